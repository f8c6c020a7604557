import type { CallContext } from "../../catalog/call-context.ts";
import { fromByteString, toByteString } from "../../types/binary/bytes.ts";
import { bytea } from "../../types/binary/types.ts";
import { emptyIsNull } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { int4 } from "../../types/number/integer.ts";
import { findBytes } from "../../types/text/search.ts";
import { requireLength } from "../../types/text/size.ts";
import { defineFunction, defineOperator, overload } from "../define.ts";
import { comparer } from "../ordering.ts";
import { aroundOverlay, relativeSubstring, type Sequence, standardSubstring, TO_THE_END } from "../string/spans.ts";
import { trimBoth } from "../string/trim.ts";

const bytes: Sequence<Uint8Array> = {
  length: (value) => value.length,
  slice: (value, start, end) => value.subarray(start, end),
};

export function joinBytes(...parts: readonly Uint8Array[]): Uint8Array {
  requireLength(parts.reduce((sum, part) => sum + part.length, 0));
  return Buffer.concat(parts);
}

function substr(call: CallContext, value: Uint8Array, start: number, count: number): Uint8Array | null {
  if (call.mode === "B" && count !== TO_THE_END && (count < 0 || Math.abs(start) > value.length)) return null;
  const part = relativeSubstring(bytes, value, start, count);
  return part.length === 0 && emptyIsNull(call) ? null : part;
}

function overlay(_: CallContext, value: Uint8Array, insert: Uint8Array, start: number, count: number): Uint8Array {
  const [before, after] = aroundOverlay(bytes, value, start, count);
  return joinBytes(before, insert, after);
}

function checkIndex(index: number, size: number): number {
  if (index >= 0 && index < size) return index;
  throw new SqlError(SqlState.arraySubscriptError, `index ${index} out of valid range, 0..${size - 1}`);
}

function withByte(value: Uint8Array, index: number, byte: number): Uint8Array {
  const copy = Buffer.from(value);
  copy[checkIndex(index, value.length)] = byte;
  return copy;
}

/** Within a byte, bits are numbered from the least significant. */
function setBit(_: CallContext, value: Uint8Array, index: number, bit: number): Uint8Array {
  const at = checkIndex(index, value.length * 8) >> 3;
  if (bit !== 0 && bit !== 1) throw new SqlError(SqlState.invalidParameterValue, "new bit must be 0 or 1");
  return withByte(value, at, (value[at] & ~(1 << (index % 8))) | (bit << (index % 8)));
}

export const byteaFunctions = [
  defineOperator({
    name: "||",
    summary: "Joins two binary strings.",
    overloads: [overload([bytea, bytea], bytea, (_, a, b) => joinBytes(a, b))],
  }),
  defineFunction({
    name: "length",
    aliases: ["octet_length"],
    summary: "Counts the bytes of a binary string.",
    overloads: [overload([bytea], int4, (_, value) => value.length)],
  }),
  defineFunction({
    name: "bit_length",
    summary: "Counts the bits of a binary string.",
    overloads: [overload([bytea], int4, (_, value) => value.length * 8)],
  }),
  defineFunction({
    name: "substr",
    summary: "Takes bytes from a position on. A negative position counts from the end.",
    overloads: [
      overload([bytea, int4], bytea, (call, value, start) => substr(call, value, start, TO_THE_END)),
      overload([bytea, int4, int4], bytea, substr),
    ],
  }),
  defineFunction({
    name: "substring",
    summary: "Takes bytes from a position on, as the SQL standard defines it.",
    overloads: [
      overload([bytea, int4], bytea, (_, value, start) => standardSubstring(bytes, value, start, TO_THE_END)),
      overload([bytea, int4, int4], bytea, (_, value, start, count) => standardSubstring(bytes, value, start, count)),
    ],
  }),
  defineFunction({
    name: "overlay",
    summary: "Replaces the bytes from a position on with other bytes.",
    overloads: [
      overload([bytea, bytea, int4], bytea, (call, value, insert, start) =>
        overlay(call, value, insert, start, insert.length),
      ),
      overload([bytea, bytea, int4, int4], bytea, overlay),
    ],
  }),
  defineFunction({
    name: "position",
    summary: "Gives the position of a run of bytes, or 0.",
    overloads: [overload([bytea, bytea], int4, (_, value, sought) => findBytes(value, sought) + 1)],
  }),
  defineFunction({
    name: "btrim",
    summary: "Removes the given bytes from both ends.",
    overloads: [
      overload([bytea, bytea], bytea, (_, value, unwanted) =>
        fromByteString(trimBoth(toByteString(value), toByteString(unwanted))),
      ),
    ],
  }),
  defineFunction({
    name: "get_byte",
    summary: "Gives the byte at an offset.",
    overloads: [overload([bytea, int4], int4, (_, value, index) => value[checkIndex(index, value.length)])],
  }),
  defineFunction({
    name: "set_byte",
    summary: "Changes the byte at an offset.",
    overloads: [overload([bytea, int4, int4], bytea, (_, value, index, byte) => withByte(value, index, byte))],
  }),
  defineFunction({
    name: "get_bit",
    summary: "Gives the bit at an offset.",
    overloads: [
      overload(
        [bytea, int4],
        int4,
        (_, value, index) => (value[checkIndex(index, value.length * 8) >> 3] >> (index % 8)) & 1,
      ),
    ],
  }),
  defineFunction({
    name: "set_bit",
    summary: "Changes the bit at an offset.",
    overloads: [overload([bytea, int4, int4], bytea, setBit)],
  }),
  comparer("byteacmp", bytea),
];
