import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, it } from "vitest";
import { toInt } from "../int.ts";
import { integerRoot } from "./long-math.ts";
import { exponential, naturalLogarithm, power, squareRoot } from "./numeric-math.ts";
import { Numeric } from "./numeric-value.ts";

const RUNS = { seed: 1, numRuns: 500 };
/** Far more digits than any operand below has, so its results are exact or round only once. */
const Exact = Decimal.clone({ precision: 300, rounding: Decimal.ROUND_HALF_UP, modulo: Decimal.ROUND_DOWN });

// The middle range straddles the step from machine integers to bigints.
const coefficients = fc.oneof(...[10n, 54n, 120n].map((bits) => fc.bigInt({ min: -(2n ** bits), max: 2n ** bits })));
const numerics = fc
  .tuple(coefficients, fc.nat(20))
  .map(([coefficient, scale]) => new Numeric(toInt(coefficient), scale));
const exact = (value: Numeric) => new Exact(value.toString());

function expectSame(actual: Numeric, expected: Decimal, scale: number) {
  expect(actual).toEqual(new Numeric(toInt(BigInt(expected.toFixed(scale).replace(".", ""))), scale));
}

it("adds, subtracts, multiplies and compares exactly", () => {
  fc.assert(
    fc.property(numerics, numerics, (a, b) => {
      expectSame(a.add(b), exact(a).plus(exact(b)), Math.max(a.scale, b.scale));
      expectSame(a.subtract(b), exact(a).minus(exact(b)), Math.max(a.scale, b.scale));
      expectSame(a.multiply(b), exact(a).times(exact(b)), a.scale + b.scale);
      expect(a.compare(b)).toBe(exact(a).cmp(exact(b)));
    }),
    RUNS,
  );
});

it("divides with correct rounding, to at least 16 digits", () => {
  fc.assert(
    fc.property(
      numerics,
      numerics.filter((b) => !b.isZero),
      (a, b) => {
        const quotient = a.divide(b);
        expectSame(quotient, exact(a).div(exact(b)), quotient.scale);
        if (!a.isZero) expect(quotient.digits().length).toBeGreaterThanOrEqual(16);
        expectSame(a.divideTruncating(b), exact(a).divToInt(exact(b)), 0);
        expectSame(a.remainder(b), exact(a).mod(exact(b)), Math.max(a.scale, b.scale));
      },
    ),
    RUNS,
  );
});

it("rounds and truncates at any place", () => {
  fc.assert(
    fc.property(numerics, fc.integer({ min: -20, max: 25 }), (a, scale) => {
      const unit = new Exact(10).pow(-scale);
      expectSame(a.round(scale), exact(a).toNearest(unit), Math.max(scale, 0));
      expectSame(a.truncate(scale), exact(a).toNearest(unit, Decimal.ROUND_DOWN), Math.max(scale, 0));
      expectSame(a.floor(), exact(a).floor(), 0);
      expectSame(a.ceil(), exact(a).ceil(), 0);
      expect(a.toNumber()).toBe(Number(a.toString()));
    }),
    RUNS,
  );
});

it("takes the root of a square back to the number", () => {
  fc.assert(
    fc.property(coefficients, fc.nat(8), (coefficient, scale) => {
      const value = new Numeric(toInt(coefficient), scale).abs();
      expect(squareRoot(power(value, Numeric.fromInt(2))).compare(value)).toBe(0);
    }),
    RUNS,
  );
});

const parsed = (text: string) => Numeric.parse(text) ?? expect.unreachable();

it("takes whole roots of any size", () => {
  const property = fc.property(fc.bigInt(1n, 2n ** 900n), fc.nat(900), (bits, shift) => {
    const root = (bits >> BigInt(shift)) + 1n;
    expect([root * root - 1n, root * root, root * root + 2n * root].map(integerRoot)).toEqual([root - 1n, root, root]);
  });
  fc.assert(property, RUNS);
});

it("agrees with decimal.js on long roots and powers", () => {
  const long = parsed(`7.${"123".repeat(80)}`);
  expectSame(squareRoot(long), exact(long).sqrt(), long.scale);
  for (const value of [long, long.negate(), parsed("500.5")]) {
    expectSame(exponential(value), exact(value).exp(), value.scale);
  }
  for (const times of [2_000_001, -2_000_000]) {
    expectSame(power(parsed("-1.00001"), Numeric.fromInt(times)), new Exact("-1.00001").pow(times), 16);
  }
});

it("gives results as long as the type holds", () => {
  expect(squareRoot(parsed("9".repeat(131_000))).toString()).toBe(`1${"0".repeat(65_500)}`);
  expect(power(parsed("10.0"), Numeric.fromInt(-131_000)).isZero).toBe(true);
  expect(power(parsed("1.5"), Numeric.fromInt(700_000)).exponent()).toBe(123_263);
});

it("takes a logarithm whose rounding decimal.js cannot settle at its full precision", () => {
  const logarithm = `2.${"3".repeat(1011)}49999999`;
  const value = new (Decimal.clone({ precision: 1030 }))(logarithm).exp().toFixed();
  expect(naturalLogarithm(parsed(value)).toString()).toBe(logarithm.slice(0, 1002));
});
