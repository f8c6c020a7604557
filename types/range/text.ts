import { SqlError, SqlState } from "../error.ts";
import { readItem, writeItem } from "../record/item.ts";

export interface BoundText {
  readonly text: string | null;
  readonly inclusive: boolean;
}

/** The lower and upper bound; nothing for `empty`. */
export function parseRangeText(source: string): readonly [BoundText, BoundText] | undefined {
  const malformed = (detail: string): SqlError =>
    new SqlError(SqlState.invalidTextRepresentation, `malformed range literal: "${source}"`, { detail });
  const text = source.trim();
  if (text.toLowerCase() === "empty") return undefined;
  if (/^empty/i.test(text)) throw malformed(`Junk after "empty" key word.`);
  if (!/^[[(]/.test(text)) throw malformed("Missing left parenthesis or bracket.");
  let at = 1;
  const readBound = (): string | null => {
    const bound = readItem(text, at, ",)]");
    if (bound === undefined) throw malformed("Unexpected end of input.");
    at = bound.end;
    return bound.text;
  };
  const lower = readBound();
  if (text[at++] !== ",") throw malformed("Missing comma after lower bound.");
  const upper = readBound();
  const close = text[at++];
  if (close === ",") throw malformed("Too many commas.");
  if (at < text.length) throw malformed("Junk after right parenthesis or bracket.");
  return [
    { text: lower, inclusive: text[0] === "[" },
    { text: upper, inclusive: close === "]" },
  ];
}

function quoteBound({ text }: BoundText): string {
  return writeItem(text, /["\\()[\],\s]/);
}

export function formatRangeText(lower: BoundText, upper: BoundText): string {
  return `${lower.inclusive ? "[" : "("}${quoteBound(lower)},${quoteBound(upper)}${upper.inclusive ? "]" : ")"}`;
}
