import type { Decimal } from "decimal.js";
import { notBuilt, SqlError, SqlState } from "../error.ts";
import { toInt } from "../int.ts";
import { lazyModule, once } from "../lazy.ts";
import { divisionByZero } from "./common.ts";
import { parseInteger } from "./integer.ts";
import { integerRoot, roundedPower } from "./long-math.ts";
import {
  MAX_RESULT_SCALE,
  MAX_WHOLE_DIGITS,
  MIN_SIGNIFICANT_DIGITS,
  Numeric,
  numericOverflow,
  powerOfTen,
} from "./numeric-value.ts";

const library = lazyModule<typeof import("decimal.js")>("decimal.js");
/** A constructor of our own, so that an application's settings for decimal.js and ours never meet. */
const calculator = once(() => library().Decimal.clone({ defaults: true }));

const GUARD_DIGITS = 10;
/** Beyond this, decimal.js is slow. */
const MAX_QUICK_DIGITS = 200;
/** decimal.js knows ln(10) to 1,025 digits, and works with 12 more than it is asked for. */
const MAX_LOGARITHM_DIGITS = 1012;
const MAX_EXP_ARGUMENT = 6000;
/** Whole powers of up to this many digits are multiplied out exactly. */
const MAX_EXACT_POWER_DIGITS = 400_000;

export function negativeSquareRoot(): SqlError {
  return new SqlError(SqlState.invalidArgumentForPower, "cannot take square root of a negative number");
}

export function checkLogarithm(sign: number): void {
  if (sign <= 0) {
    const message = `cannot take logarithm of ${sign === 0 ? "zero" : "a negative number"}`;
    throw new SqlError(SqlState.invalidArgumentForLogarithm, message);
  }
}

export function checkPower(baseSign: number, exponentSign: number, exponentIsWhole: boolean): void {
  if (baseSign === 0 && exponentSign < 0) {
    throw new SqlError(SqlState.invalidArgumentForPower, "zero raised to a negative power is undefined");
  }
  if (baseSign < 0 && !exponentIsWhole) {
    const message = "a negative number raised to a non-integer power yields a complex result";
    throw new SqlError(SqlState.invalidArgumentForPower, message);
  }
}

/** Enough decimals for 16 significant digits of a result near `10^magnitude`, and no fewer than an operand has. */
function resultScale(magnitude: number, ...operands: Numeric[]): number {
  const scale = Math.max(MIN_SIGNIFICANT_DIGITS - Math.trunc(magnitude), 0, ...operands.map((each) => each.scale));
  return Math.min(scale, MAX_RESULT_SCALE);
}

function decimal(value: Numeric): Decimal {
  return new (calculator())(value.toString());
}

/** Rounds to `scale` decimals what `compute` gives, which is near `10^magnitude`. */
function approximate(magnitude: number, scale: number, compute: () => Decimal, maxDigits = Infinity): Numeric {
  const needed = Math.max(Math.ceil(magnitude) + scale, 0) + 2;
  if (needed > maxDigits) throw notBuilt(`logarithms and fractional powers of more than ${maxDigits} digits`);
  const result = withPrecision(Math.min(needed + GUARD_DIGITS, maxDigits), compute);
  return new Numeric(parseInteger(result.toFixed(scale).replace(".", "")), scale).checked();
}

/** Where the next digits of a logarithm leave its rounding in doubt, decimal.js tries ten more, which it may not have. */
function withPrecision(precision: number, compute: () => Decimal): Decimal {
  calculator().set({ precision });
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof Error && error.message.endsWith("Precision limit exceeded"))) throw error;
    return withPrecision(precision - 1, compute);
  }
}

/** `base^times` to `scale` decimals, for a result near `10^magnitude`. */
function longPower(base: Numeric, times: bigint, magnitude: number, scale: number): Numeric {
  const fraction = [BigInt(base.abs().coefficient), BigInt(powerOfTen(base.scale))];
  const [top, bottom] = times < 0n ? fraction.reverse() : fraction;
  const digits = Math.max(magnitude + scale, 0) + GUARD_DIGITS;
  const size = roundedPower(top, bottom, times < 0n ? -times : times, BigInt(powerOfTen(scale)), digits);
  return new Numeric(toInt(base.sign < 0 && times % 2n !== 0n ? -size : size), scale).checked();
}

/** Takes e to a tiny part of the power, for which its series is short, and squares that again and again. */
function longExponential(power: Numeric, magnitude: number, scale: number): Numeric {
  const times = 2n ** 200n;
  const decimals = Math.ceil(Math.max(magnitude, 0)) + scale + String(times).length + GUARD_DIGITS;
  const part = power.divide(Numeric.fromInt(times), decimals);
  return longPower(
    approximate(0, decimals, () => decimal(part).exp()),
    times,
    magnitude,
    scale,
  );
}

/** An estimate of ln |value|, also beyond the range of a float8. */
function roughLn(value: Numeric): number {
  const excess = value.abs().subtract(Numeric.ONE).toNumber();
  if (Math.abs(excess) < 0.5) return Math.log1p(excess);
  return Math.log(Number(`0.${value.digits().slice(0, 17)}`)) + (value.exponent() + 1) * Math.LN10;
}

/** The power of ten of ln(value). Near 1 that is taken from the distance to 1. */
function lnMagnitude(value: Numeric): number {
  const excess = value.subtract(Numeric.ONE);
  if (excess.isZero) return 0;
  if (excess.abs().compare(new Numeric(1, 1)) <= 0) return excess.exponent();
  return Math.trunc(Math.log10(Math.abs(roughLn(value))));
}

export function squareRoot(value: Numeric, scale = resultScale(value.leadingGroup().weight * 2 + 1, value)): Numeric {
  if (value.isNaN) return value;
  if (value.sign < 0) throw negativeSquareRoot();
  if (value.exponent() / 2 + scale <= MAX_QUICK_DIGITS) {
    return approximate(value.exponent() / 2, scale, () => decimal(value).sqrt());
  }
  const root = integerRoot(BigInt(value.truncate(2 * scale + 2).coefficient));
  return new Numeric(toInt(root), scale + 1).round(scale);
}

export function exponential(value: Numeric): Numeric {
  if (value.isNaN) return value;
  if (Math.abs(value.toNumber()) >= MAX_EXP_ARGUMENT) throw numericOverflow();
  const magnitude = value.toNumber() * Math.LOG10E;
  const scale = resultScale(magnitude, value);
  if (magnitude + scale > MAX_QUICK_DIGITS) return longExponential(value, magnitude, scale);
  return approximate(magnitude, scale, () => decimal(value).exp());
}

export function naturalLogarithm(value: Numeric): Numeric {
  if (value.isNaN) return value;
  checkLogarithm(value.sign);
  const magnitude = lnMagnitude(value);
  return approximate(magnitude, resultScale(magnitude, value), () => decimal(value).ln(), MAX_LOGARITHM_DIGITS);
}

export function logarithm(base: Numeric, value: Numeric): Numeric {
  if (base.isNaN || value.isNaN) return Numeric.NAN;
  checkLogarithm(base.sign);
  checkLogarithm(value.sign);
  if (base.compare(Numeric.ONE) === 0) throw divisionByZero();
  const magnitude = lnMagnitude(value) - lnMagnitude(base);
  const compute = (): Decimal => decimal(value).ln().div(decimal(base).ln());
  return approximate(magnitude, resultScale(magnitude, base, value), compute, MAX_LOGARITHM_DIGITS);
}

export function power(base: Numeric, exponent: Numeric): Numeric {
  if (base.isNaN || exponent.isNaN) return Numeric.NAN;
  checkPower(base.sign, exponent.sign, exponent.isInteger);
  const times = exponent.toNumber();
  if (exponent.isInteger && (times | 0) === times) return wholePower(base, times);
  if (base.isZero) return Numeric.ZERO.round(MIN_SIGNIFICANT_DIGITS);
  checkLogarithm(base.sign);
  // The scale of a result at a power of ten depends on how this estimate rounds, so it has the real server's 8 digits.
  const decimals = Math.max(8 - lnMagnitude(base), 0);
  const lnResult = Numeric.fromFloat(roughLn(base)).round(decimals).multiply(exponent).round(decimals).toNumber();
  if (Math.abs(lnResult) >= MAX_EXP_ARGUMENT) throw numericOverflow();
  const magnitude = lnResult * Math.LOG10E;
  const compute = (): Decimal => decimal(base).ln().times(decimal(exponent)).exp();
  return approximate(magnitude, resultScale(magnitude, base, exponent), compute, MAX_LOGARITHM_DIGITS);
}

function wholePower(base: Numeric, times: number): Numeric {
  const scale = resultScale(0, base);
  if (base.isZero) return (times === 0 ? Numeric.ONE : Numeric.ZERO).round(scale);
  const magnitude = roughLn(base) * Math.LOG10E * times;
  if (magnitude > MAX_WHOLE_DIGITS) throw numericOverflow();
  if (magnitude < -scale - 1) return Numeric.ZERO.round(scale);
  const count = Math.abs(times);
  if (base.digits().length * count > MAX_EXACT_POWER_DIGITS) return longPower(base, BigInt(times), magnitude, scale);
  const product = new Numeric(toInt(BigInt(base.coefficient) ** BigInt(count)), base.scale * count);
  return times < 0 ? Numeric.ONE.divide(product, scale) : product.round(scale).checked();
}
