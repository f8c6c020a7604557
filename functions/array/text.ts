import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration } from "../../catalog/declaration.ts";
import type { CallSite } from "../../catalog/routine.ts";
import { arrayOf } from "../../types/array/type.ts";
import { SqlArray } from "../../types/array/value.ts";
import { LARGE_VALUE, reserveValues } from "../../types/limits.ts";
import { anyarray } from "../../types/pseudo.ts";
import { baseType } from "../../types/sql-type.ts";
import { TextBuilder } from "../../types/text/builder.ts";
import { countOccurrences, splitLazily } from "../../types/text/search.ts";
import { requireLength } from "../../types/text/size.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, emptyAsNull, nullable, specialized, specializedNullable } from "../define.ts";

type Text = string | null;

function joiner({
  argumentTypes: [type],
}: CallSite): (call: CallContext, array: SqlArray | null, separator: Text, forNull?: Text) => Text {
  const element = baseType(type).element ?? type;
  return (call, array, separator, forNull) => {
    if (array === null || separator === null) return null;
    const shown = typeof forNull === "string" ? array.elements : array.elements.filter((value) => value !== null);
    requireLength(Math.max(shown.length - 1, 0) * separator.length);
    let joined: TextBuilder | undefined;
    for (const value of shown) {
      joined?.add(separator);
      joined ??= new TextBuilder();
      joined.add(value === null ? (forNull ?? "") : element.output(value, call));
    }
    return emptyAsNull(call, joined?.finish() ?? "");
  };
}

function piecesOf(call: CallContext, whole: string, separator: Text): string[] {
  if (whole === "" || separator === null) {
    reserveValues(whole.length, call);
    return Array.from(whole);
  }
  if (separator === "") return [whole];
  if (whole.length < LARGE_VALUE) return whole.split(separator);
  reserveValues(countOccurrences(whole, separator) + 1, call);
  return Array.from(splitLazily(whole, separator));
}

/** Without a separator, each character is an element. */
function split(call: CallContext, whole: Text, separator: Text, forNull?: Text): SqlArray<string> | null {
  if (whole === null) return null;
  return new SqlArray(piecesOf(call, whole, separator).map((item) => (item === forNull ? null : item)));
}

export const textFunctions: readonly Declaration[] = [
  defineFunction({
    name: "array_to_string",
    summary: "Joins the elements with a separator. NULLs are left out unless a text is given for them.",
    overloads: [specialized([anyarray, text], text, joiner), specializedNullable([anyarray, text, text], text, joiner)],
  }),
  defineFunction({
    name: "split",
    summary: "Splits at a separator.",
    products: ["dws"],
    overloads: [nullable([text, text], arrayOf(text), split)],
  }),
  defineFunction({
    name: "string_to_array",
    summary: "Splits at a separator. Pieces that equal the third argument become NULL.",
    overloads: [nullable([text, text], arrayOf(text), split), nullable([text, text, text], arrayOf(text), split)],
  }),
];
