import type { TypeEnv } from "../env.ts";
import { compareInts, type Int, intText, toInt } from "../int.ts";
import { defineType, type Ordering, type SqlType } from "../sql-type.ts";
import { exactBytes, writeBytes } from "../wire.ts";
import { invalidInput, outOfRange } from "./common.ts";

export const integerOrdering: Ordering<Int> = {
  compare: compareInts,
  key: (value) => value,
  abbreviate: (value) => Number(value),
};

const INT8_MAX = 2n ** 63n - 1n;
const INT16_MAX = 2n ** 127n - 1n;

export function fitsInt8(value: Int): boolean {
  return typeof value === "number" || (value <= INT8_MAX && value >= -INT8_MAX - 1n);
}

function fitsUint8(value: Int): boolean {
  return value >= 0 && value <= INT8_MAX * 2n + 1n;
}

export function fitsInt16(value: Int): boolean {
  return typeof value === "number" || (value <= INT16_MAX && value >= -INT16_MAX - 1n);
}

/** Each `check…` returns a result that fits the type, and raises the type's error for one that does not. */
export function checkInt1(value: Int): number {
  if (typeof value === "number" && value >= 0 && value <= 255) return value;
  throw outOfRange("tinyint out of range");
}

export function checkInt2(value: Int): number {
  if (typeof value === "number" && value >= -32768 && value <= 32767) return value;
  throw outOfRange("smallint out of range");
}

export function checkInt4(value: Int): number {
  if (typeof value === "number" && (value | 0) === value) return value;
  throw outOfRange("integer out of range");
}

export function checkInt8(value: Int): Int {
  if (fitsInt8(value)) return value;
  throw outOfRange("bigint out of range");
}

export function checkUint8(value: Int): Int {
  if (fitsUint8(value)) return value;
  throw outOfRange("bigint unsigned out of range");
}

export function checkInt16(value: Int): Int {
  if (fitsInt16(value)) return value;
  throw outOfRange("int16 out of range", "result is too large for int16");
}

/** Reads decimal digits with an optional sign. */
export function parseInteger(digits: string): Int {
  return digits.length <= 15 ? Number(digits) + 0 : toInt(BigInt(digits));
}

/** More than any integer type has, in any base from 8 up. */
const MOST_DIGITS = 50;

/** The digits that decide whether a number fits an integer type. Reading millions would take minutes. */
export function decisiveDigits(digits: string): string {
  return digits.length <= MOST_DIGITS ? digits : `0${digits.replace(/^0+/, "").slice(0, MOST_DIGITS)}`;
}

const INTEGER_PARTS = /^[ \t-\r]*([+-]?)(\d*)[ \t-\r]*/;

/** Text taken apart: `value` is absent when it starts with no digits. */
interface Scanned {
  readonly value: Int | undefined;
  readonly signed: boolean;
  readonly hasRest: boolean;
}

const ZERO = 0x30;
/** So many digits always make a safe integer. */
const SAFE_DIGITS = 15;

/** The usual case, for which a pattern is slow: digits and nothing else. */
function plainDigits(text: string): number | undefined {
  if (text.length === 0 || text.length > SAFE_DIGITS) return undefined;
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return value;
}

function scanInteger(text: string): Scanned {
  const plain = plainDigits(text);
  if (plain !== undefined) return { value: plain, signed: false, hasRest: false };
  const [matched, sign, digits] = INTEGER_PARTS.exec(text) ?? ["", "", ""];
  const value = digits === "" ? undefined : parseInteger(sign + decisiveDigits(digits));
  return { value, signed: sign !== "", hasRest: matched.length < text.length };
}

/** Mode B reads text that starts with no digits as 0. Mode C does so only for blank text or a lone sign. */
function readsAsZero({ hasRest }: Scanned, env: TypeEnv): boolean {
  return env.mode === "B" || (env.mode === "C" && !hasRest);
}

/** Up to `integer`, mode B also ignores whatever follows the digits. */
function smallInput(name: string, min: number, max: number): (text: string, env: TypeEnv) => number {
  return (text, env) => {
    const scanned = scanInteger(text);
    const { value } = scanned;
    if (value === undefined) {
      const loneSignOfUnsigned = min === 0 && scanned.signed && env.mode === "C";
      if (readsAsZero(scanned, env) && !loneSignOfUnsigned) return 0;
      throw invalidInput("integer", text);
    }
    // Digits that overflow are noticed before what follows them, but for the one value just past the maximum.
    const overflows = value < min || value > Math.max(max, -min);
    if (scanned.hasRest && env.mode !== "B" && !overflows) throw invalidInput("integer", text);
    if (typeof value === "number" && value >= min && value <= max) return value;
    throw outOfRange(`value "${text}" is out of range for ${name}`);
  };
}

interface WideErrorDetails {
  readonly noDigits?: string;
  readonly tooLarge?: string;
  readonly rest?: string;
}

function wideInput(
  name: string,
  fits: (value: Int) => boolean,
  details: WideErrorDetails,
): (text: string, env: TypeEnv) => Int {
  return (text, env) => {
    const scanned = scanInteger(text);
    const { value } = scanned;
    if (value === undefined) {
      if (readsAsZero(scanned, env)) return 0;
      throw invalidInput(`type ${name}`, text, env.mode === "C" ? details.rest : details.noDigits);
    }
    if (scanned.hasRest && (fits(value) || (value > 0 && fits(-value))))
      throw invalidInput(`type ${name}`, text, details.rest);
    if (fits(value)) return value;
    throw outOfRange(`value "${text}" is out of range for type ${name}`, details.tooLarge);
  };
}

export const int1: SqlType<number> = defineType<number>("int1", {
  input: smallInput("8-bit integer", 0, 255),
  output: intText,
  receive: (bytes) => exactBytes(bytes, 1).readUInt8(),
  send: (value) => Uint8Array.of(value),
  ordering: integerOrdering,
});

export const int2: SqlType<number> = defineType<number>("int2", {
  input: smallInput("type smallint", -32768, 32767),
  output: intText,
  receive: (bytes) => exactBytes(bytes, 2).readInt16BE(),
  send: (value) => writeBytes(2, (bytes) => bytes.writeInt16BE(value)),
  ordering: integerOrdering,
});

export const int4: SqlType<number> = defineType<number>("int4", {
  input: smallInput("type integer", -2147483648, 2147483647),
  output: intText,
  receive: (bytes) => exactBytes(bytes, 4).readInt32BE(),
  send: (value) => writeBytes(4, (bytes) => bytes.writeInt32BE(value)),
  ordering: integerOrdering,
});

export function receiveInt8(bytes: Buffer): Int {
  return toInt(exactBytes(bytes, 8).readBigInt64BE());
}

export function sendInt8(value: Int): Buffer {
  return writeBytes(8, (bytes) => bytes.writeBigInt64BE(BigInt(value)));
}

export const int8: SqlType<Int> = defineType<Int>("int8", {
  input: wideInput("bigint", fitsInt8, {}),
  output: intText,
  receive: receiveInt8,
  send: sendInt8,
  ordering: integerOrdering,
});

export const int16: SqlType<Int> = defineType<Int>("int16", {
  input: wideInput("int16", fitsInt16, {
    noDigits: "cannot convert input text to int16",
    tooLarge: "text exceeds the length of int16",
    rest: "text contain invalid character",
  }),
  output: intText,
  receive: (bytes) => toInt((exactBytes(bytes, 16).readBigInt64BE() << 64n) + bytes.readBigUInt64BE(8)),
  send: (value) => Buffer.concat([sendInt8(BigInt(value) >> 64n), sendInt8(BigInt.asIntN(64, BigInt(value)))]),
  ordering: integerOrdering,
});

export function receiveUint8(bytes: Buffer): Int {
  return toInt(exactBytes(bytes, 8).readBigUInt64BE());
}

export function sendUint8(value: Int): Buffer {
  return writeBytes(8, (bytes) => bytes.writeBigUInt64BE(BigInt(value)));
}

/** What `CAST(x AS UNSIGNED)` gives. It has no operators of its own, and computes as `numeric`. */
export const uint8: SqlType<Int> = defineType<Int>("uint8", {
  products: ["gaussdb"],
  input: wideInput("bigint unsigned", fitsUint8, {}),
  output: intText,
  receive: receiveUint8,
  send: sendUint8,
  ordering: integerOrdering,
});

/** A negative number stands for the unsigned one with the same 32 bits. */
function readOid(text: string): number {
  const { value, hasRest } = scanInteger(text);
  if (value === undefined || (hasRest && fitsUint8(value < 0 ? -value : value))) throw invalidInput("type oid", text);
  if (typeof value === "number" && value >= -2147483648 && value <= 4294967295) return value >>> 0;
  throw outOfRange(`value "${text}" is out of range for type oid`);
}

export const oid: SqlType<number> = defineType<number>("oid", {
  input: readOid,
  output: intText,
  receive: (bytes) => exactBytes(bytes, 4).readUInt32BE(),
  send: (value) => writeBytes(4, (bytes) => bytes.writeUInt32BE(value)),
  ordering: integerOrdering,
});
