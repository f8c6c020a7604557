import type { TypeEnv } from "../types/env.ts";
import { notBuilt } from "../types/error.ts";
import type { SqlType } from "../types/sql-type.ts";
import { trimPadding } from "../types/text/characters.ts";
import type { Datum } from "../types/value.ts";

// A query can name a hash partition, so rows must fall where the real server puts them. It hashes with
// Bob Jenkins's lookup3, from this seed.
const SEED = 0x9e3779b9 + 3_923_095;
const MIX_ROTATIONS = [4, 6, 8, 16, 19, 4];
const FINAL_ROTATIONS = [14, 11, 25, 16, 4, 14, 24];

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

function mix(state: Int32Array): void {
  MIX_ROTATIONS.forEach((bits, round) => {
    const [x, y, z] = [round % 3, (round + 1) % 3, (round + 2) % 3];
    state[x] = (state[x] - state[z]) ^ rotate(state[z], bits);
    state[z] += state[y];
  });
}

function finish(state: Int32Array): number {
  FINAL_ROTATIONS.forEach((bits, round) => {
    const [x, y] = [(round + 2) % 3, (round + 1) % 3];
    state[x] = (state[x] ^ state[y]) - rotate(state[y], bits);
  });
  return state[2];
}

function hashWord(word: number): number {
  const state = new Int32Array(3).fill(SEED + 4);
  state[0] += word;
  return finish(state);
}

export function hashBytes(bytes: Uint8Array): number {
  const state = new Int32Array(3).fill(SEED + bytes.length);
  const tail = bytes.length - (bytes.length % 12);
  for (let at = 0; at < bytes.length; at++) {
    const place = at % 12;
    // In the last block, the lowest byte of the third word is kept for the length.
    const shift = at >= tail && place >= 8 ? place - 7 : place % 4;
    state[place >> 2] += bytes[at] << (8 * shift);
    if (place === 11) mix(state);
  }
  return finish(state);
}

/** Agrees with `hashWord` on what fits 32 bits. */
function hashInteger(value: number | bigint): number {
  if (typeof value === "number" && (value | 0) === value) return hashWord(value);
  const whole =
    typeof value === "number" && !Number.isFinite(value) ? (value > 0 ? 2n ** 63n - 1n : -(2n ** 63n)) : BigInt(value);
  const high = Number(BigInt.asIntN(32, whole >> 32n));
  return hashWord(Number(BigInt.asIntN(32, whole)) ^ (whole >= 0 ? high : ~high));
}

/** Over the number's digits in base 10000, without the zeros at either end, and its weight. */
function hashDecimal(text: string): number {
  if (text === "NaN") return 0;
  const [whole, fraction = ""] = text.replace("-", "").split(".");
  const wholeDigits = Math.ceil(whole.length / 4);
  const padded = whole.padStart(wholeDigits * 4, "0") + fraction.padEnd(Math.ceil(fraction.length / 4) * 4, "0");
  const digits = (padded.match(/.{4}/g) ?? []).map(Number);
  const first = digits.findIndex((digit) => digit !== 0);
  if (first < 0) return -1;
  const significant = Int16Array.from(digits.slice(first, digits.findLastIndex((digit) => digit !== 0) + 1));
  return hashBytes(new Uint8Array(significant.buffer)) ^ (wholeDigits - 1 - first);
}

/** The real server's 32-bit hash of a value of a type that can be a hash partition's key. */
export function hashPartitionKey(type: SqlType, value: Datum, env: TypeEnv): number {
  if (typeof value === "string") {
    return hashBytes(env.encoding.encode(type.name === "bpchar" ? trimPadding(value) : value));
  }
  if (typeof value === "number" || typeof value === "bigint") return hashInteger(value);
  if (type.name === "numeric") return hashDecimal(type.output(value, env));
  throw notBuilt(`hash partitions on the type ${type.display}`);
}
