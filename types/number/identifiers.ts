import { type Int, toInt } from "../int.ts";
import { defineType, type SqlType, type TypeBehavior } from "../sql-type.ts";
import { exactBytes, writeBytes } from "../wire.ts";
import { invalidInput } from "./common.ts";
import { decisiveDigits, integerOrdering, oid, receiveUint8, sendUint8 } from "./integer.ts";

/** Reads a leading decimal, octal or hexadecimal number as C does, and 0 when there is none. */
function readUnsigned(text: string, bits: number): Int {
  const [, sign, hex, octal, decimal] = /^\s*([+-]?)(?:0x([\da-f]+)|(0[0-7]*)|(\d+))/i.exec(text) ?? [];
  const prefix = hex !== undefined ? "0x" : octal !== undefined ? "0o" : "";
  const size = BigInt(prefix + decisiveDigits(hex ?? octal ?? decimal ?? "0"));
  const value = size >> 64n > 0n ? -1n : sign === "-" ? -size : size;
  return toInt(BigInt.asUintN(bits, value));
}

const unsigned32: TypeBehavior<number> = {
  input: (text) => Number(readUnsigned(text, 32)),
  output: String,
  receive: oid.receive,
  send: oid.send,
  ordering: integerOrdering,
};

export const cid: SqlType<number> = defineType("cid", unsigned32);
export const xid32: SqlType<number> = defineType("xid32", unsigned32);

export const xid: SqlType<Int> = defineType<Int>("xid", {
  input: (text) => readUnsigned(text, 64),
  output: String,
  receive: receiveUint8,
  send: sendUint8,
  ordering: integerOrdering,
});

const OFFSETS_PER_BLOCK = 0x10000;

/** A `tid` is held as one 48-bit number: the block, then the offset in it. */
export function makeTid(block: number, offset: number): number {
  return block * OFFSETS_PER_BLOCK + offset;
}

export const tid: SqlType<number> = defineType<number>("tid", {
  input(text) {
    const match = /^[^,()]*\(\s*([+-]?\d+),\s*(\+?\d+)\)/.exec(text);
    if (match === null || Number(match[2]) >= OFFSETS_PER_BLOCK) throw invalidInput("type tid", text);
    return makeTid(Number(match[1]) >>> 0, Number(match[2]));
  },
  output: (value) => `(${Math.floor(value / OFFSETS_PER_BLOCK)},${value % OFFSETS_PER_BLOCK})`,
  receive: (bytes) => exactBytes(bytes, 6).readUIntBE(0, 6),
  send: (value) => writeBytes(6, (bytes) => bytes.writeUIntBE(value, 0, 6)),
  ordering: integerOrdering,
});
