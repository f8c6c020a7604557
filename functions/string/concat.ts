import type { CallContext } from "../../catalog/call-context.ts";
import type { CallSite } from "../../catalog/routine.ts";
import { hasCompatOption } from "../../types/env.ts";
import { anynonarray } from "../../types/pseudo.ts";
import { joinText } from "../../types/text/size.ts";
import { text } from "../../types/text/types.ts";
import type { Value } from "../../types/value.ts";
import {
  defineFunction,
  defineOperator,
  emptyAsNull,
  nullable,
  onlyIn,
  specialized,
  specializedNullable,
  variadicAny,
} from "../define.ts";
import { castToText } from "./as-text.ts";
import { textLister } from "./listed.ts";

/** In mode A, NULL is the empty string, so it does not swallow the other operand. Nor does it in DWS's mode TD. */
function skipsNull(call: CallContext): boolean {
  if (call.mode !== "C" || call.product !== "dws") return call.mode === "A";
  return !hasCompatOption(call, "strict_text_concat_td");
}

function concatenate(call: CallContext, a: string | null, b: string | null): string | null {
  if (a !== null && b !== null) return joinText(a, b);
  return skipsNull(call) ? (a ?? b) : null;
}

/** `concatenate` where one operand is not text. */
function concatenateMixed(call: CallContext, a: string | null, b: string | null): string | null {
  const isNull = (a === null || b === null) && hasCompatOption(call, "strict_concat_functions");
  return isNull ? null : concatenate(call, a, b);
}

/** Joins the pieces that are not NULL. */
function join(pieces: readonly (string | null)[], separator: string): string {
  let joined: string | undefined;
  for (const piece of pieces) {
    if (piece !== null) joined = joined === undefined ? piece : joinText(joined + separator, piece);
  }
  return joined ?? "";
}

type Joiner = (call: CallContext, values: readonly Value[], separator: string) => string | null;

function joinerFor(site: CallSite, fixed: number): Joiner {
  const list = textLister(site, fixed);
  const listUnspread = textLister({ ...site, variadic: false }, fixed);
  return (call, values, separator) => {
    const staysWhole = site.variadic && values[0] !== null && hasCompatOption(call, "compat_concat_variadic");
    const pieces = (staysWhole ? listUnspread : list)(call, values);
    const joined = pieces && join(pieces, separator);
    if (joined !== "" || site.variadic) return joined;
    return call.mode === "C" ? null : emptyAsNull(call, joined);
  };
}

export const concatenation = [
  defineOperator({
    name: "||",
    summary: "Joins two strings, or a string and the text of another value.",
    overloads: [
      nullable([text, text], text, concatenate),
      specializedNullable([text, anynonarray], text, ({ argumentTypes }) => {
        const convert = castToText(argumentTypes[1]);
        return (call, a, b) => concatenateMixed(call, a, b === null ? null : convert(call, b));
      }),
      specialized([anynonarray, text], text, ({ argumentTypes }) => {
        const convert = castToText(argumentTypes[0]);
        return (call, a, b) => concatenate(call, convert(call, a), b);
      }),
      onlyIn(
        ["dws"],
        specializedNullable([anynonarray, text], text, ({ argumentTypes }) => {
          const convert = castToText(argumentTypes[0]);
          return (call, a, b) => concatenateMixed(call, a === null ? null : convert(call, a), b);
        }),
      ),
    ],
  }),
  defineFunction({
    name: "concat",
    summary: "Joins the text of its arguments. NULLs are skipped, except in mode B, where they make the result NULL.",
    overloads: [
      specializedNullable([variadicAny], text, (site) => {
        const joiner = joinerFor(site, 0);
        return (call, values) => (call.mode === "B" && values.includes(null) ? null : joiner(call, values, ""));
      }),
    ],
  }),
  defineFunction({
    name: "concat_ws",
    summary: "Joins the text of the arguments that are not NULL, with the first argument between them.",
    overloads: [
      specializedNullable([text, variadicAny], text, (site) => {
        const joiner = joinerFor(site, 1);
        return (call, separator, values) => (separator === null ? null : joiner(call, values, separator));
      }),
    ],
  }),
];
