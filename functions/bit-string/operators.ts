import type { Declaration } from "../../catalog/declaration.ts";
import { fromByteString, toByteString } from "../../types/binary/bytes.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { type Bits, bit, varbit } from "../../types/number/bit.ts";
import { float8 } from "../../types/number/float.ts";
import { int4 } from "../../types/number/integer.ts";
import { without } from "../../types/text/rewrite.ts";
import { joinText } from "../../types/text/size.ts";
import { defineFunction, defineOperator, overload } from "../define.ts";

function combiner(verb: string, combine: (a: number, b: number) => number): (a: Bits, b: Bits) => Bits {
  return (a, b) => {
    if (a.length !== b.length) {
      throw new SqlError(SqlState.stringDataLengthMismatch, `cannot ${verb} bit strings of different sizes`);
    }
    // The lowest bit of the code of "0" or "1" is the digit.
    return toByteString(fromByteString(a).map((code, at) => 0x30 | combine(code & 1, b.charCodeAt(at) & 1)));
  };
}

export const andBits = combiner("AND", (a, b) => a & b);
export const orBits = combiner("OR", (a, b) => a | b);
const xorBits = combiner("XOR", (a, b) => a ^ b);

/** Keeps the length. A negative count shifts to the right. */
function shiftLeft(bits: Bits, count: number): Bits {
  if (count >= 0) return bits.slice(count).padEnd(bits.length, "0");
  return bits.slice(0, Math.max(bits.length + count, 0)).padStart(bits.length, "0");
}

function countSet(a: Bits, b: Bits, combine: (a: Bits, b: Bits) => Bits): number {
  if (a.length !== b.length) {
    throw new SqlError(SqlState.dataException, `different bit lengths ${a.length} and ${b.length}`);
  }
  return without(combine(a, b), /0/g).length;
}

const and = {
  summary: "Keeps the bits set in both strings.",
  overloads: [overload([bit, bit], bit, (_, a, b) => andBits(a, b))],
};

export const bitOperators: readonly Declaration[] = [
  defineOperator({ name: "&", ...and }),
  defineFunction({ name: "bitand", ...and }),
  defineOperator({
    name: "|",
    summary: "Keeps the bits set in either string.",
    overloads: [overload([bit, bit], bit, (_, a, b) => orBits(a, b))],
  }),
  defineOperator({
    name: "#",
    summary: "Keeps the bits set in just one string.",
    overloads: [overload([bit, bit], bit, (_, a, b) => xorBits(a, b))],
  }),
  defineOperator({
    name: "~",
    summary: "Inverts a bit string.",
    overloads: [overload([bit], bit, (_, bits) => xorBits(bits, "1".repeat(bits.length)))],
  }),
  defineOperator({
    name: "<<",
    summary: "Shifts a bit string to the left.",
    overloads: [overload([bit, int4], bit, (_, bits, count) => shiftLeft(bits, count))],
  }),
  defineOperator({
    name: ">>",
    summary: "Shifts a bit string to the right.",
    overloads: [overload([bit, int4], bit, (_, bits, count) => shiftLeft(bits, -count))],
  }),
  defineOperator({
    name: "||",
    summary: "Joins bit strings.",
    overloads: [overload([varbit, varbit], varbit, (_, a, b) => joinText(a, b))],
  }),
  defineOperator({
    name: "<~>",
    summary: "Gives the Hamming distance: how many bits differ.",
    overloads: [overload([bit, bit], float8, (_, a, b) => countSet(a, b, xorBits))],
  }),
  defineOperator({
    name: "<%>",
    summary: "Gives the Jaccard distance of two bit strings.",
    overloads: [overload([bit, bit], float8, (_, a, b) => 1 - countSet(a, b, andBits) / (countSet(a, b, orBits) || 1))],
  }),
];
