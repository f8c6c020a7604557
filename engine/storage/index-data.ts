import type { Row } from "../../types/value.ts";
import { EntryTree } from "./entry-tree.ts";
import { Heap } from "./heap.ts";
import { AFTER, BEFORE, type IndexShape } from "./index-shape.ts";
import { type IndexBound, type IndexReader, positionOf } from "./reader.ts";

const FIRST_BATCH_ROWS = 8;
const BATCH_ROWS = 512;

/** One version of an index. */
export class IndexData implements IndexReader {
  readonly shape: IndexShape;
  private readonly entries: EntryTree;
  /** Of a computed index: each row's entry, so that removing a row needs no key. */
  private readonly byPosition: Heap | undefined;

  constructor(shape: IndexShape, origin?: IndexData) {
    this.shape = shape;
    this.entries = new EntryTree(shape, origin?.entries);
    this.byPosition = shape.computed ? (origin?.byPosition?.fork() ?? new Heap()) : undefined;
  }

  emptied(): IndexData {
    return new IndexData(this.shape);
  }

  /** A computed index leaves the row out when it has no `key`. */
  add(row: Row, key: Row | undefined): void {
    if (this.byPosition === undefined) {
      this.entries.add(row);
    } else if (key !== undefined) {
      const entry = [row[0], ...key, row];
      this.entries.add(entry);
      this.byPosition.add(positionOf(row), entry);
    }
  }

  remove(row: Row): void {
    const entry = this.entryOf(row);
    if (entry === undefined) return;
    this.entries.remove(entry);
    this.byPosition?.remove(positionOf(row));
  }

  change(before: Row | undefined, after: Row | undefined, keys: ReadonlyMap<number, Row> | undefined): void {
    const { computed, oid } = this.shape;
    if (before !== undefined && after !== undefined && !computed && this.entries.replace(before, after)) return;
    if (before !== undefined) this.remove(before);
    if (after !== undefined) this.add(after, computed ? keys?.get(oid) : undefined);
  }

  /** Absent for a row that a partial index leaves out. */
  keyOf(row: Row): Row | undefined {
    const entry = this.entryOf(row);
    return entry && this.shape.keyOf(entry);
  }

  lookup(key: Row): Row[] {
    const { shape } = this;
    const found: Row[] = [];
    this.entries.gather(shape.probe(key, BEFORE), shape.probe(key, AFTER), false, AFTER, found);
    return this.rowsOf(found);
  }

  /** The first row with this key, which for a unique index is the only one. */
  first(key: Row): Row | undefined {
    const probe = this.shape.probe(key, BEFORE);
    const entry = this.entries.firstAfter(probe);
    return entry !== undefined && this.shape.matches(entry, probe) ? this.shape.rowOf(entry) : undefined;
  }

  *range(lower: IndexBound | undefined, upper: IndexBound | undefined, backward: boolean): Iterable<readonly Row[]> {
    const { shape, entries } = this;
    let low = shape.probe(lower?.key ?? [], lower?.inclusive === false ? AFTER : BEFORE);
    let high = shape.probe(upper?.key ?? [], upper?.inclusive === false ? BEFORE : AFTER);
    for (let limit = FIRST_BATCH_ROWS; ; limit = Math.min(limit * 4, BATCH_ROWS)) {
      const found: Row[] = [];
      entries.gather(low, high, backward, limit, found);
      if (found.length > 0) yield this.rowsOf(found);
      if (found.length < limit) return;
      const last = found[limit - 1];
      if (backward) high = shape.probe(shape.keyOf(last), positionOf(last) - 1);
      else low = last;
    }
  }

  private rowsOf(entries: Row[]): Row[] {
    return this.shape.computed ? entries.map((entry) => this.shape.rowOf(entry)) : entries;
  }

  private entryOf(row: Row): Row | undefined {
    return this.byPosition === undefined ? row : this.byPosition.get(positionOf(row));
  }
}
