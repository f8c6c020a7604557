import type { CallContext, ConnectionState } from "../../../catalog/call-context.ts";
import { blob, raw } from "../../../types/binary/types.ts";
import type { SqlType } from "../../../types/sql-type.ts";
import {
  charactersBefore,
  compareText,
  countCharacters,
  offsetAfter,
  sliceCharacters,
} from "../../../types/text/characters.ts";
import { findBytes, findText } from "../../../types/text/search.ts";
import { joinText, requireLength } from "../../../types/text/size.ts";
import { clob, varchar } from "../../../types/text/types.ts";
import type { Datum } from "../../../types/value.ts";
import { emptyAsNull } from "../../define.ts";

export const LOBMAXSIZE = 1_073_741_771;
export const MAX_PIECE = 32_767;

/** What differs between a BLOB, which counts bytes, and a CLOB, which counts characters. Positions start at 0. */
export interface LobKind<V extends Datum> {
  readonly lob: SqlType<V>;
  /** The type of the pieces that are read and written. */
  readonly piece: SqlType<V>;
  readonly empty: V;
  length(call: CallContext, value: V): number;
  slice(call: CallContext, value: V, start: number, end: number): V;
  /** What fills a gap: zero bytes, or spaces. */
  filler(count: number): V;
  append(call: CallContext, value: V, more: V): V;
  compare(a: V, b: V): number;
  /** Where the `nth` occurrence from `start` on begins, or -1. Occurrences may overlap. */
  find(value: V, pattern: V, start: number, nth: number): number;
  /** A piece as a function returns it. */
  result(call: CallContext, piece: V): V | null;
}

/** Below this size, copying a BLOB for each piece costs less than spare room does. */
const LEAST_GROWING_BYTES = 65_536;

/** How much is in use of each buffer that has room to spare. */
function newFillLevels(): WeakMap<ArrayBufferLike, number> {
  return new WeakMap();
}

/** A large BLOB grows into spare room after its end, which no other value sees, so a loop of appends is linear. */
function appendBytes(call: CallContext, value: Uint8Array, more: Uint8Array): Uint8Array {
  const length = value.length + more.length;
  requireLength(length);
  if (value.length === 0) return more;
  if (length < LEAST_GROWING_BYTES) return Buffer.concat([value, more]);
  const levels = call.stateOf(newFillLevels);
  const fits = value.byteOffset === 0 && levels.get(value.buffer) === value.length && length <= value.buffer.byteLength;
  const grown = Buffer.from(fits ? value.buffer : new ArrayBuffer(length + (length >> 1)), 0, length);
  if (!fits) grown.set(value);
  grown.set(more, value.length);
  levels.set(grown.buffer, length);
  return grown;
}

export const BINARY: LobKind<Uint8Array> = {
  lob: blob,
  piece: raw,
  empty: Buffer.alloc(0),
  length: (_, value) => value.length,
  slice: (_, value, start, end) => value.subarray(start, end),
  filler: (count) => Buffer.alloc(count),
  append: appendBytes,
  compare: Buffer.compare,
  find: findBytes,
  result: (_, piece) => (piece.length === 0 ? null : piece),
};

/** The last large CLOB that was counted. Counting reads all of it, which would make a loop over its pieces quadratic. */
class LastCounted implements ConnectionState {
  text = "";
  length = 0;

  endRequest(): void {
    this.text = "";
  }
}

function newLastCounted(): LastCounted {
  return new LastCounted();
}

function lengthOfText(call: CallContext, text: string): number {
  if (text.length <= MAX_PIECE) return countCharacters(text);
  const last = call.stateOf(newLastCounted);
  if (last.text !== text) Object.assign(last, { text, length: countCharacters(text) });
  return last.length;
}

function sliceText(call: CallContext, text: string, start: number, end: number): string {
  const length = lengthOfText(call, text);
  if (start === 0 && end >= length) return text;
  return length === text.length ? text.slice(start, end) : sliceCharacters(text, start, end);
}

function appendText(call: CallContext, value: string, more: string): string {
  const text = joinText(value, more);
  if (value.length <= MAX_PIECE) return text;
  const last = call.stateOf(newLastCounted);
  if (last.text === value) Object.assign(last, { text, length: last.length + countCharacters(more) });
  return text;
}

export const CHARACTER: LobKind<string> = {
  lob: clob,
  piece: varchar,
  empty: "",
  length: lengthOfText,
  slice: sliceText,
  filler: (count) => " ".repeat(count),
  append: appendText,
  compare: compareText,
  find(value, pattern, start, nth): number {
    const at = findText(value, pattern, offsetAfter(value, start), nth);
    return at < 0 ? at : charactersBefore(value, at);
  },
  result: emptyAsNull,
};

/** `lob` with `piece` written over it from `start` on. NULL counts as empty, as an empty CLOB is NULL in mode A. */
export function overwrite<V extends Datum>(
  kind: LobKind<V>,
  call: CallContext,
  lob: V | null,
  start: number,
  piece: V,
): V {
  const value = lob ?? kind.empty;
  const length = kind.length(call, value);
  const end = start + kind.length(call, piece);
  if (end === start) return value;
  requireLength(end);
  const head =
    start > length ? kind.append(call, value, kind.filler(start - length)) : kind.slice(call, value, 0, start);
  const written = kind.append(call, head, piece);
  return end < length ? kind.append(call, written, kind.slice(call, value, end, length)) : written;
}
