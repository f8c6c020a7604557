import { SqlError, SqlState } from "../error.ts";
import {
  addInts,
  compareInts,
  divideInts,
  type Int,
  intText,
  multiplyInts,
  remainderInts,
  subtractInts,
  toInt,
} from "../int.ts";
import { once } from "../lazy.ts";
import type { HashKey } from "../value.ts";
import { divisionByZero, outOfRange } from "./common.ts";
import { FLOAT8_DIGITS } from "./float.ts";
import { formatSignificant } from "./float-format.ts";
import { parseInteger } from "./integer.ts";

export const MAX_WHOLE_DIGITS = 131072;
export const MAX_SCALE = 16383;
/** The most decimals that a division or a transcendental function gives. */
export const MAX_RESULT_SCALE = 1000;
/** The fewest significant digits that an inexact result is meant to have. */
export const MIN_SIGNIFICANT_DIGITS = 16;

/** The largest power of ten that is a safe integer. */
const MAX_SAFE_POWER = 15;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE][ \t-\r]*([+-]?\d+))?$/;
const MAX_WRITTEN_EXPONENT = 1000;

const smallPowers = once(() => Array.from({ length: 64 }, (_, exponent) => toInt(10n ** BigInt(exponent))));

/** A point and up to three decimals, at the number that a 1 and those digits spell. */
const shortFractions = once(() => Array.from({ length: 2000 }, (_, at) => `.${String(at).slice(1)}`));

export function powerOfTen(exponent: number): Int {
  return smallPowers()[exponent] ?? 10n ** BigInt(exponent);
}

function shiftLeft(value: Int, digits: number): Int {
  return digits === 0 ? value : multiplyInts(value, powerOfTen(digits));
}

function magnitude(value: Int): Int {
  return value < 0 ? -value : value;
}

/** Rounds a half away from zero. */
function divideRounding(dividend: Int, divisor: Int): Int {
  if (typeof dividend === "bigint") {
    const wide = BigInt(divisor);
    return toInt((dividend < 0 === wide < 0 ? dividend + wide / 2n : dividend - wide / 2n) / wide);
  }
  const quotient = divideInts(dividend, divisor);
  const remainder = magnitude(remainderInts(dividend, divisor));
  if (addInts(remainder, remainder) < magnitude(divisor)) return quotient;
  return addInts(quotient, dividend < 0 === divisor < 0 ? 1 : -1);
}

/** The common form, which needs no pattern: digits that make a safe integer, and at most one point. */
function parseShort(text: string): Numeric | undefined {
  if (text.length === 0 || text.length > MAX_SAFE_POWER || text === ".") return undefined;
  let coefficient = 0;
  let point = -1;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit >= 0 && digit <= 9) coefficient = coefficient * 10 + digit;
    else if (point < 0 && text[at] === ".") point = at;
    else return undefined;
  }
  return new Numeric(coefficient, point < 0 ? 0 : text.length - point - 1);
}

export function numericOverflow(): SqlError {
  return outOfRange("value overflows numeric format");
}

/** An exact decimal, `coefficient / 10^scale`, or NaN. The scale is also how many decimals it prints with. */
export class Numeric {
  static readonly NAN = new Numeric(0, 0);
  static readonly ZERO = new Numeric(0, 0);
  static readonly ONE = new Numeric(1, 0);

  readonly coefficient: Int;
  /** Never negative. */
  readonly scale: number;

  constructor(coefficient: Int, scale: number) {
    this.coefficient = coefficient;
    this.scale = scale;
  }

  static fromInt(value: Int): Numeric {
    return new Numeric(value, 0);
  }

  /** `coefficient / 10^scale` for a scale of either sign. */
  static scaled(coefficient: Int, scale: number): Numeric {
    return scale < 0 ? new Numeric(shiftLeft(coefficient, -scale), 0) : new Numeric(coefficient, scale);
  }

  /** Keeps `digits` significant digits, as the cast does. */
  static fromFloat(value: number, digits: number = FLOAT8_DIGITS): Numeric {
    if (Number.isNaN(value)) return Numeric.NAN;
    const parsed = Number.isFinite(value) ? Numeric.parse(formatSignificant(value, digits)) : undefined;
    if (parsed === undefined) throw new SqlError(SqlState.featureNotSupported, "cannot convert infinity to numeric");
    return parsed;
  }

  /** Reads digits with an optional sign, point and exponent, and nothing around them. */
  static parse(text: string): Numeric | undefined {
    const short = parseShort(text);
    if (short !== undefined) return short;
    const match = DECIMAL.exec(text);
    if (match === null) return undefined;
    const [, sign, whole, fraction = "", exponent = "0"] = match;
    if (Math.abs(Number(exponent)) > MAX_WRITTEN_EXPONENT) return undefined;
    const scale = fraction.length - Number(exponent);
    // Reading millions of digits would take minutes.
    const isHuge =
      whole.length > MAX_WHOLE_DIGITS && whole.replace(/^0+/, "").length > MAX_WHOLE_DIGITS + MAX_WRITTEN_EXPONENT;
    if (scale > MAX_SCALE || isHuge) throw numericOverflow();
    return Numeric.scaled(parseInteger(sign + whole + fraction), scale).checked();
  }

  get isNaN(): boolean {
    return this === Numeric.NAN;
  }

  get isZero(): boolean {
    return this.coefficient === 0 && !this.isNaN;
  }

  /** -1, 0 or 1; 0 for NaN. */
  get sign(): number {
    return compareInts(this.coefficient, 0);
  }

  get isInteger(): boolean {
    return this.scale === 0 || remainderInts(this.coefficient, powerOfTen(this.scale)) === 0;
  }

  /** The digits of the coefficient, without a sign. */
  digits(): string {
    return intText(magnitude(this.coefficient));
  }

  /** The power of ten of the first digit. */
  exponent(): number {
    return this.digits().length - this.scale - 1;
  }

  /** The real server keeps digits in groups of four, and picks result scales by the first group and its place. */
  leadingGroup(): { readonly weight: number; readonly value: number } {
    if (this.coefficient === 0) return { weight: 0, value: 0 };
    const digits = this.digits();
    const exponent = digits.length - this.scale - 1;
    const length = (exponent & 3) + 1;
    return { weight: exponent >> 2, value: Number(digits.slice(0, length).padEnd(length, "0")) };
  }

  /** Refuses a value that is too large for the type. */
  checked(): Numeric {
    const { coefficient } = this;
    if (typeof coefficient === "number" || BigInt.asIntN(4096, coefficient) === coefficient) return this;
    if (this.exponent() >= MAX_WHOLE_DIGITS) throw numericOverflow();
    return this;
  }

  /** The coefficient at a scale that is no less than this one's. */
  private at(scale: number): Int {
    return shiftLeft(this.coefficient, scale - this.scale);
  }

  negate(): Numeric {
    return this.coefficient === 0 ? this : new Numeric(-this.coefficient, this.scale);
  }

  abs(): Numeric {
    return this.coefficient < 0 ? this.negate() : this;
  }

  add(other: Numeric): Numeric {
    if (this.isNaN || other.isNaN) return Numeric.NAN;
    const scale = Math.max(this.scale, other.scale);
    return new Numeric(addInts(this.at(scale), other.at(scale)), scale).checked();
  }

  subtract(other: Numeric): Numeric {
    if (this.isNaN || other.isNaN) return Numeric.NAN;
    const scale = Math.max(this.scale, other.scale);
    return new Numeric(subtractInts(this.at(scale), other.at(scale)), scale).checked();
  }

  multiply(other: Numeric): Numeric {
    if (this.isNaN || other.isNaN) return Numeric.NAN;
    const product = new Numeric(multiplyInts(this.coefficient, other.coefficient), this.scale + other.scale);
    return (product.scale > MAX_SCALE ? product.round(MAX_SCALE) : product).checked();
  }

  /** Rounds to `scale` decimals; by default, to as many as the `/` operator gives. */
  divide(divisor: Numeric, scale: number = this.quotientScale(divisor)): Numeric {
    return this.quotient(divisor, scale, divideRounding);
  }

  /** The whole part of the quotient. */
  divideTruncating(divisor: Numeric): Numeric {
    return this.quotient(divisor, 0, divideInts);
  }

  private quotient(divisor: Numeric, scale: number, divide: (a: Int, b: Int) => Int): Numeric {
    if (this.isNaN || divisor.isNaN) return Numeric.NAN;
    if (divisor.coefficient === 0) throw divisionByZero();
    const shift = scale + divisor.scale - this.scale;
    const dividend = shiftLeft(this.coefficient, Math.max(shift, 0));
    return new Numeric(divide(dividend, shiftLeft(divisor.coefficient, Math.max(-shift, 0))), scale).checked();
  }

  private quotientScale(divisor: Numeric): number {
    const top = this.leadingGroup();
    const bottom = divisor.leadingGroup();
    const weight = top.weight - bottom.weight - (top.value <= bottom.value ? 1 : 0);
    return Math.min(Math.max(MIN_SIGNIFICANT_DIGITS - weight * 4, this.scale, divisor.scale), MAX_RESULT_SCALE);
  }

  /** Has the sign of the dividend. */
  remainder(divisor: Numeric): Numeric {
    if (this.isNaN || divisor.isNaN) return Numeric.NAN;
    if (divisor.coefficient === 0) throw divisionByZero();
    const scale = Math.max(this.scale, divisor.scale);
    return new Numeric(remainderInts(this.at(scale), divisor.at(scale)), scale);
  }

  /** Rounds a half away from zero, or pads. A negative scale rounds to tens, hundreds and so on. */
  round(scale: number): Numeric {
    return this.rescale(scale, divideRounding);
  }

  truncate(scale: number): Numeric {
    return this.rescale(scale, divideInts);
  }

  private rescale(scale: number, divide: (a: Int, b: Int) => Int): Numeric {
    if (scale === this.scale || this.isNaN) return this;
    if (scale > this.scale) return new Numeric(this.at(scale), scale);
    return Numeric.scaled(divide(this.coefficient, powerOfTen(this.scale - scale)), scale);
  }

  floor(): Numeric {
    const whole = this.truncate(0);
    return whole.compare(this) > 0 ? whole.subtract(Numeric.ONE) : whole;
  }

  ceil(): Numeric {
    return this.negate().floor().negate();
  }

  /** The same value without trailing zeros among its decimals. */
  trimmed(): Numeric {
    let { coefficient, scale } = this;
    if (typeof coefficient === "bigint") {
      const digits = this.digits();
      let zeros = 0;
      while (zeros < scale && digits[digits.length - 1 - zeros] === "0") zeros++;
      return this.truncate(scale - zeros);
    }
    for (; scale > 0 && coefficient % 10 === 0; scale--) coefficient /= 10;
    return scale === this.scale ? this : new Numeric(coefficient, scale);
  }

  /** NaN equals itself and is above everything else. */
  compare(other: Numeric): number {
    if (this.isNaN || other.isNaN) return Number(this.isNaN) - Number(other.isNaN);
    const scale = Math.max(this.scale, other.scale);
    return compareInts(this.at(scale), other.at(scale));
  }

  hashKey(): HashKey {
    if (this.isNaN) return NaN;
    const { coefficient, scale } = this.trimmed();
    return scale === 0 ? coefficient : `${coefficient}e-${scale}`;
  }

  /** The nearest integer. Callers rule out NaN. */
  toInt(): Int {
    return this.round(0).coefficient;
  }

  /** The nearest float8, which is infinite or 0 beyond that type's range. */
  toNumber(): number {
    const { coefficient, scale } = this;
    if (this.isNaN) return NaN;
    // Both operands are exact, so the division rounds once, as reading the text would.
    if (typeof coefficient === "number" && scale <= MAX_SAFE_POWER) return coefficient / Number(powerOfTen(scale));
    return Number(`${coefficient}e-${scale}`);
  }

  /** With all its decimals and a leading zero, whatever the settings. */
  toString(): string {
    if (this.isNaN) return "NaN";
    if (this.scale === 0) return intText(this.coefficient);
    const { coefficient, scale } = this;
    if (scale <= 3 && typeof coefficient === "number" && coefficient >= 0 && coefficient <= 0x7fff_ffff) {
      const unit = scale === 1 ? 10 : scale === 2 ? 100 : 1000;
      const whole = (coefficient / unit) | 0;
      return intText(whole) + shortFractions()[unit + coefficient - whole * unit];
    }
    const digits = this.digits().padStart(this.scale + 1, "0");
    return `${this.coefficient < 0 ? "-" : ""}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }
}
