import type { Declaration, Overload } from "../../../catalog/declaration.ts";
import { filterBytes } from "../../../types/binary/bytes.ts";
import { hexToRaw, raw, rawToHex } from "../../../types/binary/types.ts";
import { int4 } from "../../../types/number/integer.ts";
import { MAX_VALUE_LENGTH, requireLength } from "../../../types/text/size.ts";
import { text } from "../../../types/text/types.ts";
import { joinBytes } from "../../binary/bytea.ts";
import { nullable, overload } from "../../define.ts";
import { inRange, memberOf, optional, required } from "../routine.ts";

const dbe = memberOf("dbe_raw", ["gaussdb"], "immutable");
const utl = memberOf("utl_raw", ["dws"], "immutable");

type Bytes = Uint8Array;
type Combine = (a: number, b: number) => number;

const NONE: Bytes = Buffer.alloc(0);
const MAYBE_RAW = optional(raw, null);
const MAYBE_INTEGER = optional(int4, null);
const BYTE_VALUES = 256;
const CONCAT_NAMES = Array.from({ length: 12 }, (_, at) => `r${at + 1}`);

/** The first byte of an argument that stands for one. */
function byteOf(bytes: Bytes | null, fallback = 0): number {
  return bytes?.at(0) ?? fallback;
}

/** What the longer value has beyond the shorter one stays as it is. */
function combine(a: Bytes, b: Bytes, both: Combine): Bytes {
  const [longer, shorter] = a.length < b.length ? [b, a] : [a, b];
  return longer.map((byte, at) => (at < shorter.length ? both(byte, shorter[at]) : byte));
}

function bitwise(both: Combine): Overload {
  return overload([raw, raw], raw, (_, a, b) => combine(a, b, both));
}

const or: Combine = (a, b) => a | b;

/** A negative position counts from the end. */
const substring = nullable([raw, optional(int4, "1"), MAYBE_INTEGER], raw, (_, bytes, given, length) => {
  if (bytes === null || bytes.length === 0) return null;
  const position = inRange(2, given ?? 1, -bytes.length, bytes.length);
  const start = position < 0 ? bytes.length + position : Math.max(position - 1, 0);
  const rest = bytes.length - start;
  return bytes.subarray(start, start + inRange(3, length ?? rest, 1, rest));
});

const compare = nullable([raw, raw, MAYBE_RAW], int4, (_, a, b, pad) => {
  const [left, right, filler] = [a ?? NONE, b ?? NONE, byteOf(pad)];
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    if ((at < left.length ? left[at] : filler) !== (at < right.length ? right[at] : filler)) return at + 1;
  }
  return 0;
});

const concat = nullable(
  CONCAT_NAMES.map(() => MAYBE_RAW),
  raw,
  (_, ...given) => {
    const parts = given.filter((part) => part !== null);
    return parts.length === 0 ? null : joinBytes(...parts);
  },
);

const copies = nullable([raw, int4], raw, (_, given, count) => {
  const bytes = required(1, given);
  const length = bytes.length * inRange(2, count, 1, MAX_VALUE_LENGTH);
  requireLength(length);
  return length === 0 ? NONE : Buffer.alloc(length, bytes);
});

const overlay = nullable(
  [raw, raw, optional(int4, "1"), MAYBE_INTEGER, MAYBE_RAW],
  raw,
  (_, over, under, position, length, pad) => {
    const [piece, target] = [required(1, over), required(2, under)];
    const start = inRange(3, position ?? 1, 1, MAX_VALUE_LENGTH) - 1;
    const end = start + inRange(4, length ?? piece.length, 0, MAX_VALUE_LENGTH - start);
    const result = Buffer.alloc(Math.max(target.length, end), byteOf(pad));
    result.set(target);
    result.fill(byteOf(pad), start, end).set(piece.subarray(0, end - start), start);
    return result;
  },
);

/** Replaces each byte of `from` by the one at its place in `to`, or else by `missing`, or else leaves it out. */
function replaceBytes(bytes: Bytes, from: Bytes, to: Bytes, missing: number | undefined): Bytes {
  const table = Array.from({ length: BYTE_VALUES }, (_, byte) => {
    const at = from.indexOf(byte);
    return at < 0 ? byte : (to.at(at) ?? missing);
  });
  return filterBytes(bytes, (byte) => table[byte] !== undefined).map((byte) => table[byte] ?? byte);
}

/** Wraps round from FF to 00. */
function byteRange(first: number, last: number): Bytes {
  return Uint8Array.from({ length: ((last - first + BYTE_VALUES) % BYTE_VALUES) + 1 }, (_, at) => first + at);
}

const length = overload([raw], int4, (_, bytes) => bytes.length);

export const rawByteDeclarations: readonly Declaration[] = [
  dbe("get_length value", "Counts bytes.", length),
  utl("length r", "Counts bytes.", length),
  dbe("substr lob_loc off_set amount", "The bytes from a position on.", substring),
  dbe(
    "bit_and r1 r2",
    "The bitwise AND of two values.",
    bitwise((a, b) => a & b),
  ),
  dbe(
    "bit_or str1 str2",
    "The bitwise OR of two values, which may be given as hexadecimal text.",
    bitwise(or),
    overload([text, text], text, (_, a, b) => rawToHex(combine(hexToRaw(a), hexToRaw(b), or))),
  ),
  dbe(
    "bit_xor r1 r2",
    "The bitwise exclusive OR of two values.",
    bitwise((a, b) => a ^ b),
  ),
  dbe(
    "bit_complement r",
    "Flips each bit.",
    overload([raw], raw, (_, bytes) => bytes.map((byte) => ~byte)),
  ),
  dbe("compare r1 r2 pad", "The position of the first byte in which two values differ, or 0.", compare),
  dbe(`concat ${CONCAT_NAMES.join(" ")}`, "Joins up to 12 values.", concat),
  dbe("copies r n", "Repeats a value.", copies),
  dbe("overlay overlay_str target pos len pad", "Writes one value over part of another.", overlay),
  dbe(
    "reverse r",
    "The bytes in the opposite order.",
    overload([raw], raw, (_, bytes) => bytes.toReversed()),
  ),
  dbe(
    "translate r from_set to_set",
    "Replaces bytes, and drops those that have no replacement.",
    overload([raw, raw, raw], raw, (_, bytes, from, to) => replaceBytes(bytes, from, to, undefined)),
  ),
  dbe(
    "transliterate r to_set from_set pad",
    "Replaces bytes, by `pad` where they have no replacement.",
    nullable([raw, MAYBE_RAW, MAYBE_RAW, MAYBE_RAW], raw, (_, bytes, to, from, pad) =>
      replaceBytes(required(1, bytes), from ?? byteRange(0, BYTE_VALUES - 1), to ?? NONE, byteOf(pad)),
    ),
  ),
  dbe(
    "xrange start_byte end_byte",
    "Each byte from one to another.",
    nullable([MAYBE_RAW, MAYBE_RAW], raw, (_, first, last) => byteRange(byteOf(first), byteOf(last, BYTE_VALUES - 1))),
  ),
];
