import { hasCompatOption, type TypeEnv } from "../../types/env.ts";
import { type Int, intText, multiplyInts } from "../../types/int.ts";
import { dropLeadingZero, numberStyle } from "../../types/number/common.ts";
import { FLOAT4_DIGITS, FLOAT8_DIGITS, float4, float8, roundHalfEven } from "../../types/number/float.ts";
import { formatExponential, formatFixed, withoutTrailingZeros } from "../../types/number/float-format.ts";
import { checkInt4, checkInt8, int4 } from "../../types/number/integer.ts";
import { Numeric, powerOfTen } from "../../types/number/numeric-value.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { BIGINT_TARGET, numericToInt } from "../math/casts.ts";
import type { FigureWriter } from "./layout.ts";
import type { NumberModel } from "./model.ts";
import { romanNumeral } from "./symbols.ts";

/** How one type's values become figures. The types differ in rounding, and in how they overflow. */
export interface Writer<V> {
  /** With a sign, and with the decimals of `decimals`. */
  fixed(value: V, model: NumberModel, decimals: number, env: TypeEnv): string;
  /** How many of the model's decimals the type can fill. */
  decimals?(value: V, model: NumberModel): number;
  /** Absent for NaN and the infinities. */
  scientific(value: V, decimals: number): string | undefined;
  exact(value: V): Numeric;
  /** The nearest integer, for a Roman numeral. */
  whole(value: V): number;
  /** The nearest integer's two's complement. */
  unsigned(value: V): bigint;
  /** Whether the `#`s of a value that does not fit have a point among them. */
  readonly overflowHasPoint: boolean;
  /** Whether the option `hide_tailing_zero` applies. */
  readonly hidesZeros?: boolean;
}

const POINT = 0x2e;
const FEW_ZEROS = ["", ".0", ".00", ".000", ".0000"];

function withZeros(whole: Int, decimals: number): string {
  return intText(whole) + (FEW_ZEROS[decimals] ?? `.${"0".repeat(decimals)}`);
}

function floatScientific(value: number, decimals: number): string | undefined {
  return Number.isFinite(value) ? formatExponential(value, decimals) : undefined;
}

/** The exponent is chosen before rounding, so 9.99 can become `10.0e+00`. */
function numericScientific(value: Numeric, decimals: number): string | undefined {
  if (value.isNaN) return undefined;
  const exponent = value.isZero ? 0 : value.exponent();
  const mantissa = Numeric.scaled(value.coefficient, value.scale + exponent).round(decimals);
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

export const int4Writer: Writer<number> = {
  // The product with `V` wraps around, as it does on the real server.
  fixed: (value, { shift }, decimals) =>
    withZeros(shift === 0 ? value : Math.imul(value, shift > 9 ? -(2 ** 31) : 10 ** shift), decimals),
  scientific: floatScientific,
  exact: Numeric.fromInt,
  whole: (value) => value,
  unsigned: (value) => BigInt(value >>> 0),
  overflowHasPoint: true,
};

export const int8Writer: Writer<Int> = {
  fixed: (value, { shift }, decimals) =>
    withZeros(checkInt8(multiplyInts(value, checkInt8(powerOfTen(shift)))), decimals),
  scientific: (value, decimals) => numericScientific(Numeric.fromInt(value), decimals),
  exact: Numeric.fromInt,
  whole: checkInt4,
  unsigned: (value) => BigInt.asUintN(64, BigInt(value)),
  overflowHasPoint: false,
};

export const numericWriter: Writer<Numeric> = {
  fixed(value, { shift }, decimals, env): string {
    const rounded = (shift === 0 ? value : value.multiply(Numeric.fromInt(powerOfTen(shift)))).round(decimals);
    const text = rounded.toString();
    return numberStyle(env).leadingZero || rounded.isZero ? text : dropLeadingZero(text);
  },
  scientific: numericScientific,
  exact: (value) => value,
  whole: (value) => Number(numericToInt(value, { type: int4, check: checkInt4 })),
  unsigned: (value) => int8Writer.unsigned(numericToInt(value, BIGINT_TARGET)),
  overflowHasPoint: true,
  hidesZeros: true,
};

function floatWriter(type: SqlType<number>): Writer<number> {
  const isSingle = type === float4;
  const digits = isSingle ? FLOAT4_DIGITS : FLOAT8_DIGITS;
  const narrow = (value: number): number => (isSingle ? Math.fround(value) : value);
  const exact = (value: number): Numeric => Numeric.fromFloat(value, digits);
  const shifted = (value: number, { shift }: NumberModel): number => narrow(value * narrow(10 ** shift));
  return {
    fixed: (value, model, decimals) => formatFixed(shifted(value, model), decimals),
    decimals(value, model): number {
      const wholeDigits = formatFixed(Math.abs(shifted(value, model)), 0).length;
      return Math.max(Math.min(model.decimals, digits - wholeDigits), 0);
    },
    scientific: floatScientific,
    exact,
    whole: roundHalfEven,
    unsigned: (value) =>
      isSingle ? int4Writer.unsigned(numericWriter.whole(exact(value))) : numericWriter.unsigned(exact(value)),
    overflowHasPoint: !isSingle,
  };
}

export const float4Writer: Writer<number> = floatWriter(float4);
export const float8Writer: Writer<number> = floatWriter(float8);

function writeScientific<V>(writer: Writer<V>, value: V, { wholePlaces, decimals }: NumberModel): string {
  const text = writer.scientific(value, decimals) ?? `${"#".repeat(wholePlaces)}.${"#".repeat(decimals + 4)}`;
  return text.startsWith("-") ? text : ` ${text}`;
}

function hexadecimal(value: bigint, model: NumberModel): string {
  const digits = value.toString(16);
  return (model.lowerCaseHex ? digits : digits.toUpperCase()) + withZeros(0, model.decimals).slice(1);
}

/** As `indexOf`, whose call alone takes longer than this search of a few figures. */
function pointIn(text: string): number {
  let at = text.length - 1;
  while (at >= 0 && text.charCodeAt(at) !== POINT) at--;
  return at;
}

export function writeNumber<V>(writer: Writer<V>, value: V, figures: FigureWriter, env: TypeEnv): string {
  const { model } = figures;
  if (model.has.RN) {
    return figures.write(
      { text: romanNumeral(writer.whole(value)), point: -1, negative: false, padding: 0, decimals: 0 },
      env,
    );
  }
  const hidesZeros = writer.hidesZeros && hasCompatOption(env, "hide_tailing_zero");
  if (model.has.EEEE) {
    const written = writeScientific(writer, value, model);
    return hidesZeros ? written.replace(/[^e]*/, withoutTrailingZeros) : written;
  }
  const decimals = writer.decimals?.(value, model) ?? model.decimals;
  const isHex = model.has.X && !model.has.V;
  const full = isHex ? hexadecimal(writer.unsigned(value), model) : writer.fixed(value, model, decimals, env);
  const signed = hidesZeros ? withoutTrailingZeros(full) : full;
  if (hidesZeros && signed === "0") return signed;
  const negative = signed[0] === "-";
  const text = negative ? signed.slice(1) : signed;
  const places = model.wholePlaces + model.shift;
  const point = pointIn(text);
  const padding = places - (point < 0 ? text.length : point);
  if (padding >= 0) return figures.write({ text, point, negative, padding, decimals }, env);
  const overflow = "#".repeat(places) + (writer.overflowHasPoint ? "." : "#") + "#".repeat(decimals);
  return figures.write({ text: overflow, point: pointIn(overflow), negative, padding: 0, decimals }, env);
}
