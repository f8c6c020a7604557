import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { followsMySql, hasCompatOption } from "../../types/env.ts";
import { addInts, type Int, multiplyInts, remainderInts, subtractInts, toInt } from "../../types/int.ts";
import { divisionByZero } from "../../types/number/common.ts";
import { float8 } from "../../types/number/float.ts";
import { checkInt1, checkInt16, int1, int2, int4, int8, int16 } from "../../types/number/integer.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { defineFunction, defineOperator, overload } from "../define.ts";
import { type IntegerTarget, NARROW_TARGETS } from "./casts.ts";

const [TINY, ...SIGNED] = NARROW_TARGETS;

/** Each pair of operands that the arithmetic operators take, with the wider of the two. */
const PAIRS: readonly (readonly [SqlType<Int>, SqlType<Int>, IntegerTarget])[] = [
  ...SIGNED.flatMap((left, i) => SIGNED.map((right, j) => [left.type, right.type, SIGNED[Math.max(i, j)]] as const)),
  [int16, int16, { type: int16, check: checkInt16 }],
];

/** Only mode PG and DWS's MySQL mode refuse `x % 0`; the others give `x`. */
export function remainderOfZero<V>(call: CallContext, dividend: V): V {
  if (call.mode === "PG" || followsMySql(call)) throw divisionByZero();
  return dividend;
}

/** Integers divide to a float8. The smallest integer over -1 is refused all the same, unless an option says not to. */
function division([left, right, { type, check }]: (typeof PAIRS)[number]): Overload {
  return overload([left, right], float8, (call, a, b) => {
    if (b === 0) throw divisionByZero(type === int16 ? "N/A" : undefined);
    if (b === -1 && left === type && !hasCompatOption(call, "unbind_divide_bound")) check(subtractInts(0, a));
    return Number(a) / Number(b) + 0;
  });
}

function remainder({ type }: IntegerTarget): Overload {
  return overload([type, type], type, (call, a, b) => (b === 0 ? remainderOfZero(call, a) : remainderInts(a, b)));
}

function absolute({ type, check }: IntegerTarget): Overload {
  return overload([type], type, (_, a) => (a < 0 ? check(-a) : a));
}

function fits32(value: Int): value is number {
  return typeof value === "number" && (value | 0) === value;
}

export function bitwiseAnd(a: Int, b: Int): Int {
  return fits32(a) && fits32(b) ? a & b : toInt(BigInt(a) & BigInt(b));
}

export function bitwiseOr(a: Int, b: Int): Int {
  return fits32(a) && fits32(b) ? a | b : toInt(BigInt(a) | BigInt(b));
}

function bitwiseXor(a: Int, b: Int): Int {
  return fits32(a) && fits32(b) ? a ^ b : toInt(BigInt(a) ^ BigInt(b));
}

function bitwise(combine: (a: Int, b: Int) => Int): Overload[] {
  return SIGNED.map(({ type }) => overload([type, type], type, (_, a, b) => combine(a, b)));
}

export const integerRemainders: readonly Overload[] = SIGNED.map(remainder);
export const integerAbsolutes: readonly Overload[] = SIGNED.map(absolute);

export const integerOperators: readonly Declaration[] = [
  defineOperator({
    name: "+",
    summary: "Adds integers.",
    overloads: [
      ...PAIRS.map(([left, right, { type, check }]) =>
        overload([left, right], type, (_, a, b) => check(addInts(a, b))),
      ),
      ...SIGNED.map(({ type }) => overload([type], type, (_, a) => a)),
    ],
  }),
  defineOperator({
    name: "-",
    summary: "Subtracts or negates integers.",
    overloads: [
      ...PAIRS.map(([left, right, { type, check }]) =>
        overload([left, right], type, (_, a, b) => check(subtractInts(a, b))),
      ),
      ...SIGNED.map(({ type, check }) => overload([type], type, (_, a) => check(subtractInts(0, a)))),
    ],
  }),
  defineOperator({
    name: "*",
    summary: "Multiplies integers.",
    overloads: PAIRS.map(([left, right, { type, check }]) =>
      overload([left, right], type, (_, a, b) => check(multiplyInts(a, b))),
    ),
  }),
  defineOperator({ name: "/", summary: "Divides integers, keeping the fraction.", overloads: PAIRS.map(division) }),
  defineOperator({ name: "%", summary: "Gives the remainder of integers.", overloads: integerRemainders }),
  defineOperator({ name: "@", summary: "Gives an integer's absolute value.", overloads: integerAbsolutes }),
  defineOperator({ name: "&", summary: "Keeps the bits set in both integers.", overloads: bitwise(bitwiseAnd) }),
  defineOperator({ name: "|", summary: "Keeps the bits set in either integer.", overloads: bitwise(bitwiseOr) }),
  defineOperator({ name: "#", summary: "Keeps the bits set in just one integer.", overloads: bitwise(bitwiseXor) }),
  defineOperator({
    name: "~",
    summary: "Inverts an integer's bits.",
    overloads: SIGNED.map(({ type }) => overload([type], type, (_, a) => subtractInts(-1, a))),
  }),
  defineOperator({
    name: "<<",
    summary: "Shifts an integer's bits to the left.",
    overloads: [
      overload([int2, int4], int2, (_, a, count) => ((a << count) << 16) >> 16),
      overload([int4, int4], int4, (_, a, count) => a << count),
      overload([int8, int4], int8, (_, a, count) => toInt(BigInt.asIntN(64, BigInt(a) << BigInt(count & 63)))),
    ],
  }),
  defineOperator({
    name: ">>",
    summary: "Shifts an integer's bits to the right.",
    overloads: [
      ...[int2, int4].map((type) => overload([type, int4], type, (_, a, count) => a >> count)),
      overload([int8, int4], int8, (_, a, count) => toInt(BigInt(a) >> BigInt(count & 63))),
    ],
  }),
  defineFunction({
    name: "bitand",
    summary: "Keeps the bits set in both integers.",
    overloads: [overload([int8, int8], int8, (_, a, b) => bitwiseAnd(a, b))],
  }),
];

function tinyBinary(compute: (a: number, b: number) => Int): Overload {
  return overload([int1, int1], int1, (_, a, b) => checkInt1(compute(a, b)));
}

const TINY_FUNCTIONS: readonly (readonly [string, string, Overload])[] = [
  ["int1pl", "Adds tinyints.", tinyBinary(addInts)],
  ["int1mi", "Subtracts tinyints.", tinyBinary(subtractInts)],
  ["int1mul", "Multiplies tinyints.", tinyBinary(multiplyInts)],
  ["int1mod", "Gives the remainder of tinyints.", remainder(TINY)],
  ["int1and", "Keeps the bits set in both tinyints.", tinyBinary(bitwiseAnd)],
  ["int1or", "Keeps the bits set in either tinyint.", tinyBinary(bitwiseOr)],
  ["int1xor", "Keeps the bits set in just one tinyint.", tinyBinary(bitwiseXor)],
  ["int1not", "Inverts a tinyint's bits.", overload([int1], int1, (_, a) => 255 - a)],
  [
    "int1shl",
    "Shifts a tinyint's bits to the left.",
    overload([int1, int4], int1, (_, a, count) => (a << count) & 255),
  ],
  ["int1shr", "Shifts a tinyint's bits to the right.", overload([int1, int4], int1, (_, a, count) => a >> count)],
  ["int1abs", "Gives a tinyint's absolute value.", absolute(TINY)],
  ["int1up", "Gives a tinyint as it is.", absolute(TINY)],
  ["int1um", "Negates a tinyint.", overload([int1], int2, (_, a) => 0 - a)],
];

/** `tinyint` has no arithmetic operators of its own, only these functions. */
export const tinyintFunctions: readonly Declaration[] = TINY_FUNCTIONS.map(([name, summary, only]) =>
  defineFunction({ name, summary, overloads: [only] }),
);
