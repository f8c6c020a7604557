import type { TypeEnv } from "../env.ts";
import { SqlError, SqlState } from "../error.ts";
import { refuseValue } from "../refusals.ts";
import { defineType, type SqlType } from "../sql-type.ts";
import { trimBlanks } from "../text/characters.ts";
import { dropLeadingZero, invalidInput, numberStyle } from "./common.ts";
import { abbreviateFloat } from "./float.ts";
import { receiveNumeric, sendNumeric } from "./numeric-binary.ts";
import { Numeric, powerOfTen } from "./numeric-value.ts";

export { Numeric };

const MAX_PRECISION = 1000;
const MIN_A_MODE_SCALE = -84;
const TYPMOD_OFFSET = 4;
/** Under `float_as_numeric`, FLOAT(n) is a numeric with this scale, and its precision counts bits. */
const BINARY_PRECISION_SCALE = -32768;
/** Asks for that as the second modifier. No number that a user writes is equal to it. */
export const BINARY_PRECISION = -Infinity;

function numericTypmod(precision: number, scale: number): number {
  return ((precision << 16) | (scale & 0xffff)) + TYPMOD_OFFSET;
}

export function numericPrecision(typmod: number): number {
  return (typmod - TYPMOD_OFFSET) >> 16;
}

export function numericScale(typmod: number): number {
  return ((typmod - TYPMOD_OFFSET) << 16) >> 16;
}

function packTypmod(numbers: readonly number[], env: TypeEnv): number {
  if (numbers.length < 1 || numbers.length > 2) refuseValue("invalid NUMERIC type modifier");
  const [precision, scale = 0] = numbers;
  if (precision < 1 || precision > MAX_PRECISION) {
    refuseValue(`NUMERIC precision ${precision} must be between 1 and ${MAX_PRECISION}`);
  }
  if (scale === BINARY_PRECISION) return numericTypmod(precision, BINARY_PRECISION_SCALE);
  if (env.mode === "A") {
    if (scale < MIN_A_MODE_SCALE || scale > MAX_PRECISION) {
      refuseValue(`NUMERIC scale must be between ${MIN_A_MODE_SCALE} and ${MAX_PRECISION}`);
    }
  } else if (scale < 0 || scale > precision) {
    refuseValue(`NUMERIC scale ${scale} must be between 0 and precision ${precision}`);
  }
  return numericTypmod(precision, scale);
}

/** Rounds to `scale`, and refuses a value that then has more than `precision` digits. */
export function fitNumeric(value: Numeric, precision: number, scale: number): Numeric {
  const rounded = value.round(scale);
  const limit = powerOfTen(precision - Math.min(scale, 0));
  if (rounded.coefficient < limit && rounded.coefficient > -limit) return rounded;
  const bound = precision === scale ? "1" : `10^${precision - scale}`;
  throw new SqlError(SqlState.numericValueOutOfRange, "numeric field overflow", {
    detail: `A field with precision ${precision}, scale ${scale} must round to an absolute value less than ${bound}.`,
  });
}

function applyTypmod(value: Numeric, typmod: number): Numeric {
  const precision = numericPrecision(typmod);
  const scale = numericScale(typmod);
  if (scale !== BINARY_PRECISION_SCALE) return fitNumeric(value, precision, scale);
  const digits = Math.ceil(precision * Math.log10(2));
  return value.round(Math.min(digits - value.exponent() - 1, value.scale));
}

function displayTypmod(typmod: number): string {
  const [precision, scale] = [numericPrecision(typmod), numericScale(typmod)];
  return scale === BINARY_PRECISION_SCALE ? `float(${precision})` : `numeric(${precision},${scale})`;
}

/** Modes B and C read blank text as 0, and mode B also text that does not start as a number does. */
function readNumeric(text: string, env: TypeEnv): Numeric {
  const trimmed = trimBlanks(text);
  const value = Numeric.parse(trimmed);
  if (value !== undefined) return value;
  if (trimmed.toLowerCase() === "nan") return Numeric.NAN;
  const isZero = env.mode === "B" ? !/^([+-]?\.?\d|nan)/i.test(trimmed) : env.mode === "C" && trimmed === "";
  if (isZero) return Numeric.ZERO;
  throw invalidInput("type numeric", text);
}

function writeNumeric(value: Numeric, env: TypeEnv): string {
  if (value.scale === 0) return value.toString();
  const style = numberStyle(env);
  const text = (style.hideTrailingZeros ? value.trimmed() : value).toString();
  return style.leadingZero || value.isZero ? text : dropLeadingZero(text);
}

export const numeric: SqlType<Numeric> = defineType<Numeric>("numeric", {
  input: readNumeric,
  output: writeNumeric,
  receive: receiveNumeric,
  send: sendNumeric,
  ordering: {
    compare: (a, b) => a.compare(b),
    key: (value) => value.hashKey(),
    abbreviate: (value) => abbreviateFloat(value.toNumber()),
  },
  modifier: {
    pack: packTypmod,
    display: displayTypmod,
    apply: applyTypmod,
  },
});
