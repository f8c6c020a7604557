import type { CallContext } from "../../catalog/call-context.ts";
import type { Overload } from "../../catalog/declaration.ts";
import { followsMySql } from "../../types/env.ts";
import { checkInt4, int4, int8 } from "../../types/number/integer.ts";
import {
  clipToBytes,
  countCharacters,
  firstCharacters,
  isAscii,
  sliceCharacters,
  widthAt,
} from "../../types/text/characters.ts";
import { joinText } from "../../types/text/size.ts";
import { modeCountsCharacters, text } from "../../types/text/types.ts";
import { defineFunction, emptyAsNull, overload } from "../define.ts";
import {
  aroundOverlay,
  relativeSubstring,
  type Sequence,
  standardSubstring,
  substrIsStandard,
  TO_THE_END,
} from "./spans.ts";

export const characters: Sequence<string> = { length: countCharacters, slice: sliceCharacters };

type Cut = (call: CallContext, value: string, start: number, count: number) => string | null;

/** The overloads with and without a count. */
export function cutting(cut: Cut): Overload[] {
  return [
    overload([text, int4], text, (call, value, start) => cut(call, value, start, TO_THE_END)),
    overload([text, int4, int4], text, cut),
  ];
}

const MYSQL_SUBSTR_OFF = "disable_compat_substr_mysql";

function substr(call: CallContext, value: string, start: number, count: number): string | null {
  if (start === 0 && followsMySql(call, MYSQL_SUBSTR_OFF)) return "";
  if (count !== TO_THE_END && (start < 1 || count < 0) && substrIsStandard(call)) {
    return standardSubstring(characters, value, start, count);
  }
  return emptyAsNull(call, relativeSubstring(characters, value, start, count));
}

function substring(finish: (call: CallContext, part: string) => string | null): Cut {
  return (call, value, start, count) =>
    followsMySql(call, MYSQL_SUBSTR_OFF)
      ? substr(call, value, start, count)
      : finish(call, standardSubstring(characters, value, start, count));
}

/** Cuts by bytes. Each byte that is taken from a character without the others becomes a space. */
function bytesOfText({ encoding }: CallContext): Sequence<string> {
  return {
    length: (value) => encoding.byteLength(value),
    slice(value, start, end): string {
      const stop = Math.min(end, encoding.byteLength(value));
      if (start >= stop) return "";
      let skipped = clipToBytes(value, start, encoding);
      if (encoding.byteLength(skipped) < start)
        skipped = value.slice(0, skipped.length + widthAt(value, skipped.length));
      const from = Math.min(encoding.byteLength(skipped), stop);
      const whole = clipToBytes(value.slice(skipped.length), stop - from, encoding);
      return " ".repeat(from - start) + whole + " ".repeat(stop - from - encoding.byteLength(whole));
    },
  };
}

function overlay(_: CallContext, value: string, insert: string, start: number, count: number): string {
  const [before, after] = aroundOverlay(characters, value, start, count);
  return joinText(before + insert, after);
}

/** How many characters come before the cut that `left` or `right` makes. */
function cutPoint(call: CallContext, value: string, count: number): number {
  if (call.product === "gaussdb" || call.product === "dws" || !modeCountsCharacters(call)) return count;
  // In modes B and PG, openGauss measures those characters in bytes, and then takes that many characters.
  return call.encoding.byteLength(firstCharacters(value, count));
}

/** In DWS's MySQL mode a negative count takes nothing. */
function takesNothing(call: CallContext, count: number): boolean {
  return count < 0 && followsMySql(call);
}

function left(call: CallContext, value: string, count: number): string | null {
  if (takesNothing(call, count)) return "";
  const end = count < 0 ? Math.max(countCharacters(value) + count, 0) : count;
  return emptyAsNull(call, firstCharacters(value, cutPoint(call, value, end)));
}

function right(call: CallContext, value: string, count: number): string | null {
  if (takesNothing(call, count)) return "";
  const start = Math.max(count < 0 ? -count | 0 : countCharacters(value) - count, 0);
  return emptyAsNull(call, sliceCharacters(value, cutPoint(call, value, start), TO_THE_END));
}

export const substrings = [
  defineFunction({
    name: "substr",
    summary: "Takes characters from a position on. A negative position counts from the end.",
    overloads: [
      ...cutting(substr),
      overload([text, int8], text, (call, value, start) => substr(call, value, checkInt4(start), TO_THE_END)),
      overload([text, int8, int8], text, (call, value, start, count) =>
        substr(call, value, checkInt4(start), checkInt4(count)),
      ),
    ],
  }),
  defineFunction({
    name: "substrb",
    summary: "As substr, counting bytes. What is left of a character that is cut becomes spaces.",
    overloads: cutting((call, value, start, count) =>
      emptyAsNull(call, relativeSubstring(isAscii(value) ? characters : bytesOfText(call), value, start, count)),
    ),
  }),
  defineFunction({
    name: "substring",
    summary: "Takes characters from a position on, as the SQL standard defines it.",
    overloads: cutting(substring(emptyAsNull)),
  }),
  defineFunction({
    name: "substring_inner",
    summary: "As substring, but an empty result stays empty in mode A.",
    overloads: cutting(substring((_, part) => part)),
  }),
  defineFunction({
    name: "overlay",
    summary: "Replaces the characters from a position on with another string.",
    overloads: [
      overload([text, text, int4], text, (call, value, insert, start) =>
        overlay(call, value, insert, start, countCharacters(insert)),
      ),
      overload([text, text, int4, int4], text, overlay),
    ],
  }),
  defineFunction({
    name: "left",
    summary: "Takes the first n characters, or for a negative n all but the last.",
    overloads: [overload([text, int4], text, left)],
  }),
  defineFunction({
    name: "right",
    summary: "Takes the last n characters, or for a negative n all but the first.",
    overloads: [overload([text, int4], text, right)],
  }),
];
