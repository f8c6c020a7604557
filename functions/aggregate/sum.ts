import type { Declaration } from "../../catalog/declaration.ts";
import { arrayOf } from "../../types/array/type.ts";
import { SqlArray } from "../../types/array/value.ts";
import { interval } from "../../types/datetime/index.ts";
import { addInts, type Int } from "../../types/int.ts";
import { float4, float8 } from "../../types/number/float.ts";
import { checkInt4, int1, int2, int4, int8 } from "../../types/number/integer.ts";
import { money } from "../../types/number/money.ts";
import { Numeric, numeric } from "../../types/number/numeric.ts";
import { addIntervals, divideInterval } from "../datetime/arithmetic.ts";
import { aggregate, defineFunction } from "../define.ts";
import { addFloats } from "../math/float-operators.ts";
import { wrapMoney } from "../math/money.ts";
import { Fold, folding } from "./fold.ts";

/** A sum and a count, which `finish` turns into the result. */
class Total<V, R> {
  private sum: V | null = null;
  private count = 0;
  private readonly plus: (a: V, b: V) => V;
  private readonly finish: (sum: V, count: number) => R;

  constructor(plus: (a: V, b: V) => V, finish: (sum: V, count: number) => R) {
    this.plus = plus;
    this.finish = finish;
  }

  add(value: V): void {
    this.sum = this.sum === null ? value : this.plus(this.sum, value);
    this.count++;
  }

  result(): R | null {
    return this.sum === null ? null : this.finish(this.sum, this.count);
  }
}

/** As `Total`. Values of one scale, which a column's mostly are, it adds up as machine numbers. */
class NumericTotal {
  private count = 0;
  /** The sum is `settled` plus `coefficient` at `scale`. */
  private settled = Numeric.ZERO;
  private coefficient = 0;
  private scale = 0;

  constructor(private readonly finish: (sum: Numeric, count: number) => Numeric) {}

  add(value: Numeric): void {
    const { coefficient, scale } = value;
    if (this.count++ === 0) this.scale = scale;
    const sum = typeof coefficient === "number" ? this.coefficient + coefficient : Infinity;
    if (scale === this.scale && Math.abs(sum) <= Number.MAX_SAFE_INTEGER && !value.isNaN) this.coefficient = sum;
    else this.settled = this.settled.add(value);
  }

  result(): Numeric | null {
    if (this.count === 0) return null;
    const recent = new Numeric(this.coefficient, this.scale);
    return this.finish(this.settled === Numeric.ZERO ? recent : this.settled.add(recent), this.count);
  }
}

function plainSum(sum: Numeric): Numeric {
  return sum;
}

function exactMean(sum: Numeric, count: number): Numeric {
  return sum.divide(Numeric.fromInt(count));
}

function integerMean(sum: Int, count: number): Numeric {
  return exactMean(Numeric.fromInt(sum), count);
}

function floatMean(sum: number, count: number): number {
  return sum / count + 0;
}

function addByPlace({ elements: a }: SqlArray<number>, { elements: b }: SqlArray<number>): SqlArray<number> {
  return new SqlArray(Array.from(a.length > b.length ? a : b, (_, i) => checkInt4((a[i] ?? 0) + (b[i] ?? 0))));
}

export const sumAggregates: readonly Declaration[] = [
  defineFunction({
    name: "sum",
    summary: "Adds the values up.",
    overloads: [
      ...[int2, int4].map((type) => aggregate([type], int8, () => new Fold(addInts))),
      aggregate([int8], numeric, () => new Total(addInts, Numeric.fromInt)),
      aggregate([numeric], numeric, () => new NumericTotal(plainSum)),
      folding(float4, (a, b) => addFloats(a, b, Math.fround)),
      folding(float8, addFloats),
      folding(money, (a, b) => wrapMoney(addInts(a, b))),
      folding(interval, addIntervals),
    ],
  }),
  defineFunction({
    name: "avg",
    summary: "Gives the arithmetic mean.",
    overloads: [
      ...[int1, int2, int4, int8].map((type) => aggregate([type], numeric, () => new Total(addInts, integerMean))),
      aggregate([numeric], numeric, () => new NumericTotal(exactMean)),
      ...[float4, float8].map((type) =>
        aggregate([type], float8, () => new Total<number, number>(addFloats, floatMean)),
      ),
      aggregate([interval], interval, () => new Total(addIntervals, divideInterval)),
    ],
  }),
  defineFunction({
    name: "array_integer_sum",
    summary: "Adds arrays of integers up, place by place.",
    overloads: [folding(arrayOf(int4), addByPlace)],
  }),
];
