import { toByteString } from "../binary/bytes.ts";
import { declaredLength } from "../declared-length.ts";
import { SqlError, SqlState } from "../error.ts";
import { defineType, type SqlType, type TypeBehavior, type TypeModifier } from "../sql-type.ts";
import { replaceCharacters } from "../text/rewrite.ts";
import { exactBytes } from "../wire.ts";

/** A bit string is held as its text: `0`s and `1`s. */
export type Bits = string;

const MAX_BITS = 83886080;

function readBits(text: string): Bits {
  const isHex = /^x/i.test(text);
  const digits = isHex || /^b/i.test(text) ? text.slice(1) : text;
  const invalid = (isHex ? /[^\da-f]/iu : /[^01]/u).exec(digits);
  if (invalid !== null) {
    const message = `"${invalid[0]}" is not a valid ${isHex ? "hexadecimal" : "binary"} digit`;
    throw new SqlError(SqlState.invalidTextRepresentation, message);
  }
  return isHex
    ? replaceCharacters(digits, /./g, (digit) => Number.parseInt(digit, 16).toString(2).padStart(4, "0"))
    : digits;
}

function receiveBits(bytes: Buffer): Bits {
  const length = bytes.length < 4 ? 0 : bytes.readUInt32BE();
  const packed = exactBytes(bytes, 4 + Math.ceil(length / 8)).subarray(4);
  return replaceCharacters(toByteString(packed), /./gs, (byte) =>
    byte.charCodeAt(0).toString(2).padStart(8, "0"),
  ).slice(0, length);
}

function sendBits(bits: Bits): Buffer {
  const bytes = Buffer.alloc(4 + Math.ceil(bits.length / 8));
  bytes.writeUInt32BE(bits.length);
  for (let i = 0; i < bits.length; i++) {
    if (bits[i] === "1") bytes[4 + (i >> 3)] |= 0x80 >> (i & 7);
  }
  return bytes;
}

function lengthModifier(name: string, display: string, apply: TypeModifier<Bits>["apply"]): TypeModifier<Bits> {
  return {
    pack: (numbers) => declaredLength(numbers, name, MAX_BITS),
    display: (length) => `${display}(${length})`,
    apply,
  };
}

const behavior: TypeBehavior<Bits> = {
  input: readBits,
  output: (bits) => bits,
  receive: receiveBits,
  send: sendBits,
  ordering: { compare: (a, b) => (a < b ? -1 : a > b ? 1 : 0), key: (bits) => bits },
};

export const bit: SqlType<Bits> = defineType<Bits>("bit", {
  ...behavior,
  modifier: lengthModifier("bit", "bit", (bits, length, explicit) => {
    if (explicit || bits.length === length) return bits.slice(0, length).padEnd(length, "0");
    const message = `bit string length ${bits.length} does not match type bit(${length})`;
    throw new SqlError(SqlState.stringDataLengthMismatch, message);
  }),
});

export const varbit: SqlType<Bits> = defineType<Bits>("varbit", {
  ...behavior,
  modifier: lengthModifier("varbit", "bit varying", (bits, length, explicit) => {
    if (explicit || bits.length <= length) return bits.slice(0, length);
    throw new SqlError(SqlState.stringDataRightTruncation, `bit string too long for type bit varying(${length})`);
  }),
});
