import type { Declaration, Family, Overload } from "../../catalog/declaration.ts";
import { likes } from "./like.ts";
import { positionalSearches } from "./positional.ts";
import { regexExtractions } from "./regex-extract.ts";
import { regexTests } from "./regex-match.ts";
import { regexReplace } from "./regex-replace.ts";

function markedSlow(declaration: Declaration): Declaration {
  const mark = (overload: Overload): Overload =>
    overload.body.kind === "scalar" ? { ...overload, body: { mayBeSlow: true, ...overload.body } } : overload;
  return { ...declaration, overloads: declaration.overloads.map(mark) };
}

export const patternFamily: Family = {
  title: "Pattern matching",
  declarations: [
    ...likes,
    ...[...regexTests, ...positionalSearches, regexReplace, ...regexExtractions].map(markedSlow),
  ],
};
