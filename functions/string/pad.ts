import type { CallContext } from "../../catalog/call-context.ts";
import type { Overload } from "../../catalog/declaration.ts";
import { followsMySql, hasCompatOption } from "../../types/env.ts";
import { int4 } from "../../types/number/integer.ts";
import { countCharacters, firstCharacters } from "../../types/text/characters.ts";
import { requireAllocation, requireLength } from "../../types/text/size.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, emptyAsNull, overload } from "../define.ts";

/** The few functions that `return_null_string` governs keep an empty result under it. */
export function emptyAsNullUnlessKept(call: CallContext, value: string): string | null {
  return value === "" && !hasCompatOption(call, "return_null_string") ? emptyAsNull(call, value) : value;
}

/** Repeats `fill`, which is not empty, until there are `count` characters. */
export function filling(fill: string, count: number): string {
  const size = fill.length === 1 ? 1 : countCharacters(fill);
  requireLength((count / size) * fill.length);
  const whole = fill.repeat(Math.floor(count / size));
  return count % size === 0 ? whole : whole + firstCharacters(fill, count % size);
}

export function padding(side: "start" | "end"): Overload[] {
  function pad(call: CallContext, value: string, length: number, fill: string): string | null {
    if (length < 0 && followsMySql(call)) return null;
    if (length <= 0) return emptyAsNullUnlessKept(call, "");
    const missing = length - countCharacters(value);
    if (missing > 0 && fill === "" && followsMySql(call)) return "";
    if (missing <= 0 || fill === "") return firstCharacters(value, length);
    requireAllocation(length * call.encoding.maxBytesPerCharacter);
    return side === "start" ? filling(fill, missing) + value : value + filling(fill, missing);
  }
  return [
    overload([text, int4], text, (call, value, length) => pad(call, value, length, " ")),
    overload([text, int4, text], text, pad),
  ];
}

function repeat(call: CallContext, value: string, count: number): string | null {
  const times = Math.max(count, 0);
  requireAllocation(call.encoding.byteLength(value) * times);
  requireLength(value.length * times);
  return emptyAsNullUnlessKept(call, value.repeat(times));
}

export const pads = [
  defineFunction({
    name: "lpad",
    summary: "Brings a string to a length, by filling it on the left or by cutting its end.",
    overloads: padding("start"),
  }),
  defineFunction({
    name: "rpad",
    summary: "Brings a string to a length, by filling it on the right or by cutting its end.",
    overloads: padding("end"),
  }),
  defineFunction({
    name: "repeat",
    summary: "Repeats a string n times.",
    overloads: [overload([text, int4], text, repeat)],
  }),
  defineFunction({
    name: "space",
    products: ["dws"],
    summary: "Gives n spaces.",
    overloads: [overload([int4], text, (call, count) => repeat(call, " ", count))],
  }),
];
