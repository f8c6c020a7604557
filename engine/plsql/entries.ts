import { SqlArray } from "../../types/array/value.ts";
import { requireElements } from "../../types/limits.ts";
import { compareText } from "../../types/text/characters.ts";
import type { Value } from "../../types/value.ts";

// To SQL, a collection is an array of its elements. A variable that is being changed element by element holds
// `Entries` instead, which change in place, and goes back to an array whenever it is read as a whole.

export type Key = number | string;

/** An index-by table: its elements in the order in which they were added, and their keys. */
export class KeyedArray extends SqlArray {
  private lookup: KeyedEntries | undefined = undefined;

  constructor(
    elements: readonly Value[],
    readonly keys: readonly Key[],
  ) {
    super(elements);
  }

  get entries(): Entries {
    this.lookup ??= new KeyedEntries(this.keys, this.elements);
    return this.lookup;
  }
}

export abstract class Entries {
  abstract get count(): number;
  abstract get(key: Key): Value;
  abstract has(key: Key): boolean;
  /** With no key, the first. */
  abstract next(key?: Key): Key | null;
  /** With no key, the last. */
  abstract prior(key?: Key): Key | null;
  abstract set(key: Key, value: Value): void;
  abstract delete(key: Key): void;
  /** The entries may not change afterwards. */
  abstract toArray(): SqlArray;
}

/** A varray, a nested table or a plain array. */
export class ListEntries extends Entries {
  constructor(
    private items: Value[],
    private lower: number,
  ) {
    super();
  }

  get count(): number {
    return this.items.length;
  }

  get(key: Key): Value {
    return this.items[Number(key) - this.lower] ?? null;
  }

  has(key: Key): boolean {
    return Number(key) >= this.lower && Number(key) < this.lower + this.count;
  }

  next(key: Key = -Infinity): Key | null {
    const next = Math.max(Number(key) + 1, this.lower);
    return this.has(next) ? next : null;
  }

  prior(key: Key = Infinity): Key | null {
    const prior = Math.min(Number(key) - 1, this.lower + this.count - 1);
    return this.has(prior) ? prior : null;
  }

  set(key: Key, value: Value): void {
    const index = Number(key);
    if (this.count === 0) this.lower = index;
    if (index < this.lower) {
      requireElements(this.count + this.lower - index);
      this.items = new Array<Value>(this.lower - index).fill(null).concat(this.items);
      this.lower = index;
    } else if (index - this.lower >= this.count) this.resize(index - this.lower + 1);
    this.items[index - this.lower] = value;
  }

  /** The later elements move down. */
  delete(key: Key): void {
    if (this.has(key)) this.items.splice(Number(key) - this.lower, 1);
  }

  resize(count: number): void {
    requireElements(count);
    if (count < this.count) this.items.length = Math.max(count, 0);
    while (this.items.length < count) this.items.push(null);
  }

  /** EXTEND starts an empty collection at 1. */
  extend(count: number): void {
    if (this.count === 0) this.lower = 1;
    this.resize(this.count + count);
  }

  toArray(): SqlArray {
    return new SqlArray(this.items, [{ lower: this.lower, length: this.count }]);
  }
}

function compareKeys(a: Key, b: Key): number {
  return typeof a === "number" && typeof b === "number" ? a - b : compareText(String(a), String(b));
}

export class KeyedEntries extends Entries {
  private readonly map: Map<Key, Value>;
  /** Made when the order is first asked for, and kept up from then on. */
  private order: Key[] | undefined = undefined;

  constructor(keys: readonly Key[], elements: readonly Value[]) {
    super();
    this.map = new Map(keys.map((key, i) => [key, elements[i]]));
  }

  get count(): number {
    return this.map.size;
  }

  get(key: Key): Value {
    return this.map.get(key) ?? null;
  }

  has(key: Key): boolean {
    return this.map.has(key);
  }

  next(key?: Key): Key | null {
    return this.sorted[key === undefined ? 0 : this.rank(key) + Number(this.has(key))] ?? null;
  }

  prior(key?: Key): Key | null {
    return this.sorted[(key === undefined ? this.count : this.rank(key)) - 1] ?? null;
  }

  set(key: Key, value: Value): void {
    if (this.order !== undefined && !this.has(key)) this.order.splice(this.rank(key), 0, key);
    this.map.set(key, value);
  }

  delete(key: Key): void {
    if (this.map.delete(key)) this.order?.splice(this.rank(key), 1);
  }

  toArray(): SqlArray {
    return new KeyedArray([...this.map.values()], [...this.map.keys()]);
  }

  private get sorted(): readonly Key[] {
    this.order ??= [...this.map.keys()].sort(compareKeys);
    return this.order;
  }

  /** How many keys come before `key`. */
  private rank(key: Key): number {
    const { sorted } = this;
    let low = 0;
    for (let high = sorted.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (compareKeys(sorted[middle], key) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
