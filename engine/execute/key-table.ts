import type { Ordering } from "../../types/sql-type.ts";
import type { HashKey, Row } from "../../types/value.ts";
import { newList } from "./arrays.ts";
import type { Code } from "./code.ts";

export type Key = HashKey | null;

export const ABSENT = -1;

const FIRST_CAPACITY = 8;
const GOLDEN_RATIO = 0x9e3779b1;

function hashOf(key: Key): number {
  if (typeof key === "number") return (key | 0) === key ? key : key ^ (key / 2 ** 32) ^ ((key % 1) * 2 ** 32);
  if (typeof key !== "string")
    return typeof key === "bigint" ? Number(BigInt.asIntN(32, key ^ (key >> 32n))) : Number(key);
  let hash = key.length;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return hash;
}

/**
 * Numbers lists of keys, all of one length, from 0 in the order in which they are added. Unlike a `Map` it takes
 * several keys without joining them into a string, and allocates nothing for an entry.
 */
export class KeyTable {
  size = 0;
  /** The lists one after another. */
  private readonly keys = newList<Key>();
  /** Open addressing. A place is two numbers: a hash, and one more than its list's number, or 0 when it is free. */
  private places = new Int32Array(2 * FIRST_CAPACITY);
  private shift = Math.clz32(FIRST_CAPACITY) + 1;
  /** Whether each list so far is one 32-bit integer. No two of those share a hash. */
  private hashesDiffer = true;

  /** The number of a list, or `ABSENT`. */
  find(keys: readonly Key[]): number {
    return this.places[this.placeOf(keys, hashOfAll(keys)) + 1] - 1;
  }

  /** The number of a list, which is added if it is new. The caller may overwrite the array afterwards. */
  intern(keys: readonly Key[]): number {
    const hash = hashOfAll(keys);
    const place = this.placeOf(keys, hash);
    const { places } = this;
    if (places[place + 1] !== 0) return places[place + 1] - 1;
    for (let i = 0; i < keys.length; i++) this.keys.push(keys[i]);
    this.hashesDiffer &&= keys.length === 1 && isInteger(keys[0]);
    places[place] = hash;
    places[place + 1] = ++this.size;
    if (4 * this.size > places.length) this.grow();
    return this.size - 1;
  }

  /** Adds a list, and tells whether it is new. */
  add(keys: readonly Key[]): boolean {
    const { size } = this;
    return this.intern(keys) === size;
  }

  /** Writes `find` for a generated function that has the table as `table`. It saves the loops over a list. */
  static writeFind(code: Code, keys: readonly string[]): string {
    const hash = code.define(keys.reduce((sofar, key) => `${code.capture(mixed)}(${sofar}, ${key})`, "0"));
    const same = keys.map((key, i) => `${code.capture(isSame)}(table.keys[number * ${keys.length} + ${i}], ${key})`);
    const quick = keys.length === 1 ? `table.hashesDiffer && ${code.capture(isInteger)}(${keys[0]}) || ` : "";
    const found = code.define(`${ABSENT}`);
    code.line(`for (let { places } = table, place = 2 * (${hash} >>> table.shift); places[place + 1] !== 0;`);
    code.line("  place = (place + 2) & (places.length - 1)) { const number = places[place + 1] - 1;");
    code.line(
      `  if (places[place] === ${hash} && (${quick}${same.join(" && ") || "true"})) { ${found} = number; break; } }`,
    );
    return found;
  }

  private placeOf(keys: readonly Key[], hash: number): number {
    const { places } = this;
    let place = 2 * (hash >>> this.shift);
    while (places[place + 1] !== 0 && !(places[place] === hash && this.holds(places[place + 1] - 1, keys))) {
      place = (place + 2) & (places.length - 1);
    }
    return place;
  }

  private holds(number: number, keys: readonly Key[]): boolean {
    if (this.hashesDiffer && keys.length === 1 && isInteger(keys[0])) return true;
    for (let i = 0; i < keys.length; i++) if (!isSame(this.keys[number * keys.length + i], keys[i])) return false;
    return true;
  }

  private grow(): void {
    const old = this.places;
    const places = new Int32Array(4 * old.length);
    this.shift -= 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let place = 2 * (old[from] >>> this.shift);
      while (places[place + 1] !== 0) place = (place + 2) & (places.length - 1);
      places[place] = old[from];
      places[place + 1] = old[from + 1];
    }
    this.places = places;
  }
}

function isInteger(key: Key): boolean {
  return typeof key === "number" && (key | 0) === key;
}

/** Numbers are compared apart, which V8 does without a call. NaN is the same as itself. */
function isSame(a: Key, b: Key): boolean {
  if (typeof a !== "number" || typeof b !== "number") return a === b;
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
}

function mixed(hash: number, key: Key): number {
  return Math.imul((hash >>> 15) ^ (hash << 17) ^ hashOf(key), GOLDEN_RATIO);
}

function hashOfAll(keys: readonly Key[]): number {
  let hash = 0;
  for (let i = 0; i < keys.length; i++) hash = mixed(hash, keys[i]);
  return hash;
}

export function keysOfValues(values: Row, orderings: readonly Ordering[]): Key[] {
  return orderings.map((ordering, i) => {
    const value = values[i];
    return value === null ? null : ordering.key(value);
  });
}
