import type { Declaration } from "../../catalog/declaration.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { type Int, toInt } from "../../types/int.ts";
import { type Bits, bit } from "../../types/number/bit.ts";
import { outOfRange } from "../../types/number/common.ts";
import { int4, int8 } from "../../types/number/integer.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { findText } from "../../types/text/search.ts";
import { joinText } from "../../types/text/size.ts";
import { defineCasts, defineFunction, overload } from "../define.ts";
import { aroundOverlay, type Sequence, standardSubstring, TO_THE_END } from "../string/spans.ts";

const digits: Sequence<Bits> = { length: (bits) => bits.length, slice: (bits, start, end) => bits.slice(start, end) };

function overlay(bits: Bits, replacement: Bits, start: number, count: number): Bits {
  const [before, after] = aroundOverlay(digits, bits, start, count);
  return joinText(before + replacement, after);
}

function checkIndex(bits: Bits, index: number): number {
  if (index >= 0 && index < bits.length) return index;
  throw new SqlError(SqlState.arraySubscriptError, `bit index ${index} out of valid range (0..${bits.length - 1})`);
}

/** The lowest bits of the two's complement, or one bit when there is no typmod. */
function integerToBits(value: Int, typmod: number): Bits {
  const length = Math.max(typmod, 1);
  return BigInt.asUintN(length, BigInt(value)).toString(2).padStart(length, "0");
}

function bitsToInteger(bits: Bits, type: SqlType): Int {
  const width = type.length * 8;
  if (bits.length > width) throw outOfRange(`${type.display} out of range`);
  return toInt(BigInt.asIntN(width, BigInt(`0b0${bits}`)));
}

const fromIntegers = [int4, int8].map((type) =>
  overload([type, int4], bit, (_, value, typmod) => integerToBits(value, typmod)),
);

export const bitFunctions: readonly Declaration[] = [
  defineCasts([
    ...fromIntegers,
    ...[int4, int8].map((type) => overload([bit], type, (_, bits) => bitsToInteger(bits, type))),
  ]),
  defineFunction({ name: "bit", summary: "Gives the lowest bits of an integer.", overloads: fromIntegers }),
  defineFunction({
    name: "length",
    aliases: ["bit_length"],
    summary: "Counts the bits of a bit string.",
    overloads: [overload([bit], int4, (_, bits) => bits.length)],
  }),
  defineFunction({
    name: "octet_length",
    summary: "Counts the bytes that a bit string fills.",
    overloads: [overload([bit], int4, (_, bits) => Math.ceil(bits.length / 8))],
  }),
  defineFunction({
    name: "position",
    summary: "Finds a bit string in another, from 1; 0 when it is absent.",
    overloads: [overload([bit, bit], int4, (_, bits, sought) => (bits === "" ? 0 : findText(bits, sought) + 1))],
  }),
  defineFunction({
    name: "substring",
    summary: "Takes a part of a bit string.",
    overloads: [
      overload([bit, int4], bit, (_, bits, start) => standardSubstring(digits, bits, start, TO_THE_END)),
      overload([bit, int4, int4], bit, (_, bits, start, count) => standardSubstring(digits, bits, start, count)),
    ],
  }),
  defineFunction({
    name: "overlay",
    summary: "Replaces a part of a bit string.",
    overloads: [
      overload([bit, bit, int4], bit, (_, bits, part, start) => overlay(bits, part, start, part.length)),
      overload([bit, bit, int4, int4], bit, (_, bits, part, start, count) => overlay(bits, part, start, count)),
    ],
  }),
  defineFunction({
    name: "get_bit",
    summary: "Gives one bit of a bit string, from 0.",
    overloads: [overload([bit, int4], int4, (_, bits, index) => Number(bits[checkIndex(bits, index)]))],
  }),
  defineFunction({
    name: "set_bit",
    summary: "Changes one bit of a bit string, from 0.",
    overloads: [
      overload([bit, int4, int4], bit, (_, bits, index, value) => {
        checkIndex(bits, index);
        if (value !== 0 && value !== 1) throw new SqlError(SqlState.invalidParameterValue, "new bit must be 0 or 1");
        return overlay(bits, String(value), index + 1, 1);
      }),
    ],
  }),
];
