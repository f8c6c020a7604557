import type { Declaration } from "../../catalog/declaration.ts";
import { bool } from "../../types/bool.ts";
import { int4 } from "../../types/number/integer.ts";
import { compareText, trimPadding } from "../../types/text/characters.ts";
import { bpchar, internalChar, name, text } from "../../types/text/types.ts";
import { defineFunction, defineOperator, overload } from "../define.ts";
import { byOrder, choosers, comparer } from "../ordering.ts";

function bytewise(operator: string, holds: (order: number) => boolean): Declaration {
  return defineOperator({
    name: operator,
    summary: "Compares two strings by their bytes, whatever their collation.",
    overloads: [
      overload([text, text], bool, (_, a, b) => holds(compareText(a, b))),
      overload([bpchar, bpchar], bool, (_, a, b) => holds(compareText(trimPadding(a), trimPadding(b)))),
    ],
  });
}

export const comparisons = [
  bytewise("~<~", (order) => order < 0),
  bytewise("~<=~", (order) => order <= 0),
  bytewise("~>=~", (order) => order >= 0),
  bytewise("~>~", (order) => order > 0),
  comparer("bttextcmp", text),
  comparer("bpcharcmp", bpchar),
  comparer("btnamecmp", name),
  comparer("btcharcmp", internalChar),
  ...choosers("text_", text),
  ...choosers("bpchar_", bpchar),
  defineFunction({
    name: "strcmp",
    products: ["dws"],
    summary: "Compares two strings, giving -1, 0 or 1.",
    overloads: [byOrder(text, int4, Math.sign)],
  }),
];
