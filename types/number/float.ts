import type { TypeEnv } from "../env.ts";
import { defineType, type Ordering, type SqlType } from "../sql-type.ts";
import { trimBlanks } from "../text/characters.ts";
import { exactBytes, writeBytes } from "../wire.ts";
import { dropLeadingZero, invalidInput, numberStyle, outOfRange } from "./common.ts";
import { formatSignificant } from "./float-format.ts";

/** The decimal digits that each type is sure to hold. */
export const FLOAT4_DIGITS = 6;
export const FLOAT8_DIGITS = 15;

/** NaN equals itself and is above everything else. */
function compareFloats(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a === b ? 0 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** NaN sorts last. */
export function abbreviateFloat(value: number): number {
  return Number.isNaN(value) ? Infinity : value;
}

const floatOrdering: Ordering<number> = {
  compare: compareFloats,
  key: (value) => value + 0,
  abbreviate: abbreviateFloat,
};

/** Refuses an infinite or zero result that the operands do not explain. */
export function checkFloat(result: number, mayBeInfinite: boolean, mayBeZero: boolean): number {
  if (!mayBeInfinite && isInfinite(result)) throw outOfRange("value out of range: overflow");
  if (!mayBeZero && result === 0) throw outOfRange("value out of range: underflow");
  return result;
}

export function isInfinite(value: number): boolean {
  return value === Infinity || value === -Infinity;
}

export function toFloat4(value: number): number {
  return checkFloat(Math.fround(value), isInfinite(value), value === 0);
}

/** C's `rint`: a half goes to the even neighbour. */
export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

function writeFloat(value: number, digits: number, env: TypeEnv): string {
  const style = numberStyle(env);
  if (!Number.isFinite(value)) {
    return style.shortSpecialFloats ? String(value).replace("Infinity", "Inf").replace("NaN", "Nan") : String(value);
  }
  const text = formatSignificant(value, Math.max(1, digits + style.extraFloatDigits));
  return style.leadingZero ? text : dropLeadingZero(text);
}

const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:e[+-]?\d+)?/i;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?/i;
const SPECIAL = /^([+-]?)(?:(nan)|inf(?:inity)?)/i;

interface ScannedFloat {
  readonly value: number;
  /** The written number is too large or too small for a float8. */
  readonly outOfRange: boolean;
  /** Something other than blanks follows it. */
  readonly hasRest: boolean;
}

/** Reads the number that `source` starts with, in any of the forms of C's `strtod`. */
export function scanFloat(source: string): ScannedFloat | undefined {
  const text = trimBlanks(source);
  const finite = (value: number, digits: string, length: number): ScannedFloat => ({
    value,
    outOfRange: isInfinite(value) || (value === 0 && /[1-9a-f]/i.test(digits)),
    hasRest: length < text.length,
  });
  const hex = HEXADECIMAL.exec(text);
  if (hex !== null) {
    const [matched, sign, whole, fraction = "", power = "0"] = hex;
    const size = Number(`0x${whole}${fraction}`) * 2 ** (Number(power) - 4 * fraction.length);
    return finite(sign === "-" ? -size : size, whole + fraction, matched.length);
  }
  const decimal = DECIMAL.exec(text);
  if (decimal !== null) return finite(Number(decimal[0]), decimal[1], decimal[0].length);
  const special = SPECIAL.exec(text);
  if (special === null) return undefined;
  const value = special[2] === undefined ? Number(`${special[1]}Infinity`) : NaN;
  return { value, outOfRange: false, hasRest: special[0].length < text.length };
}

function readFloat(text: string, name: string): number {
  const scanned = scanFloat(text);
  if (scanned?.outOfRange) throw outOfRange(`"${text}" is out of range for type ${name}`);
  if (scanned === undefined || scanned.hasRest) throw invalidInput(`type ${name}`, text);
  return scanned.value + 0; // Adding 0 turns -0 into 0.
}

export const float4: SqlType<number> = defineType<number>("float4", {
  input: (text) => toFloat4(readFloat(text, "real")),
  output: (value, env) => writeFloat(value, FLOAT4_DIGITS, env),
  receive: (bytes) => exactBytes(bytes, 4).readFloatBE(),
  send: (value) => writeBytes(4, (bytes) => bytes.writeFloatBE(value)),
  ordering: floatOrdering,
});

export const float8: SqlType<number> = defineType<number>("float8", {
  input: (text) => readFloat(text, "double precision"),
  output: (value, env) => writeFloat(value, FLOAT8_DIGITS, env),
  receive: (bytes) => exactBytes(bytes, 8).readDoubleBE(),
  send: (value) => writeBytes(8, (bytes) => bytes.writeDoubleBE(value)),
  ordering: floatOrdering,
});
