import { SqlError, SqlState } from "../../types/error.ts";
import type { Row, Value } from "../../types/value.ts";
import { Heap } from "./heap.ts";
import { IndexData } from "./index-data.ts";
import type { IndexShape } from "./index-shape.ts";
import { PAGE_ROWS, type Page } from "./page.ts";
import { positionOf, type TableReader } from "./reader.ts";
import { RowWriters } from "./row-writers.ts";

export interface StorageOptions {
  /** A global temporary table: each connection has its own rows. */
  readonly perConnection?: boolean;
  /** ON COMMIT DELETE ROWS. */
  readonly emptyOnCommit?: boolean;
}

/** The keys of a row in the table's computed indexes, by index OID. A partial index that leaves it out has none. */
export type ComputedKeys = ReadonlyMap<number, Row>;

/** What all versions of a table share until it is truncated or rewritten. */
interface Generation {
  /** Transactions draw from one counter, so their rows merge without being renumbered. */
  lastPosition: number;
  readonly writers: RowWriters;
}

/** What only DDL changes. Versions with the same `Layout` object can take each other's writes. */
export interface Layout {
  readonly options: StorageOptions;
  readonly generation: Generation;
  /** What columns added in this generation hold in rows that were there before, by slot. */
  readonly added: ReadonlyMap<number, Value>;
}

/** One version of a table with its indexes. It is written to only until it is shared, and forked after that. */
export class TableData implements TableReader {
  readonly layout: Layout;
  readonly indexes: readonly IndexData[];
  private readonly heap: Heap;

  private constructor(layout: Layout, heap: Heap, indexes: readonly IndexData[]) {
    this.layout = layout;
    this.heap = heap;
    this.indexes = indexes;
  }

  static empty(options: StorageOptions, shapes: readonly IndexShape[] = []): TableData {
    const indexes = shapes.map((shape) => new IndexData(shape));
    return new TableData(
      { options, generation: { lastPosition: 0, writers: new RowWriters() }, added: new Map() },
      new Heap(),
      indexes,
    );
  }

  get rowCount(): number {
    return this.heap.size;
  }

  batches(slots?: readonly number[]): Iterable<readonly Row[]> {
    return this.heap.batches(slots);
  }

  rowAt(position: number): Row | undefined {
    return this.heap.get(position);
  }

  index(oid: number): IndexData {
    for (const index of this.indexes) if (index.shape.oid === oid) return index;
    throw new SqlError(SqlState.serializationFailure, "could not serialize access due to a concurrently built index");
  }

  get hasPages(): boolean {
    return this.heap.hasPages;
  }

  /** How many rows fill the positions up to the start of the next page. */
  get rowsToNextPage(): number {
    return PAGE_ROWS - ((this.layout.generation.lastPosition + 1) % PAGE_ROWS);
  }

  /** Gives the first of `count` new positions. `writer` is the number of the transaction that asks. */
  takePositions(count: number, writer: number): number {
    const { generation } = this.layout;
    const first = generation.lastPosition + 1;
    generation.writers.add(first, writer);
    generation.lastPosition += count;
    return first;
  }

  addPage(page: Page): void {
    if (this.indexes.length === 0) this.heap.addPage(page);
    else for (const row of page.rows()) this.change(undefined, row);
  }

  /** An insert has no `before`, and a delete no `after`. */
  change(before: Row | undefined, after: Row | undefined, keys?: ComputedKeys): void {
    // In this order, a node that both rows fall in is not dropped and made again.
    if (after !== undefined) this.heap.add(positionOf(after), after);
    if (before !== undefined) this.heap.remove(positionOf(before));
    for (const index of this.indexes) index.change(before, after, keys);
  }

  fork(): TableData {
    const indexes = this.indexes.map((index) => new IndexData(index.shape, index));
    return new TableData(this.layout, this.heap.fork(), indexes);
  }

  emptied(): TableData {
    const shapes = this.indexes.map((index) => index.shape);
    return TableData.empty(this.layout.options, shapes);
  }

  /** Replaces any index with the same OID. */
  withIndex(index: IndexData): TableData {
    return new TableData({ ...this.layout }, this.heap, [...this.withoutIndex(index.shape.oid).indexes, index]);
  }

  withoutIndex(oid: number): TableData {
    const indexes = this.indexes.filter((index) => index.shape.oid !== oid);
    return new TableData({ ...this.layout }, this.heap, indexes);
  }

  /** Gives each row a further column. It stops after each batch, so that the caller can give way. */
  withColumn(slot: number, value: Value): Generator<void, TableData> {
    return this.convertedTo({ ...this.layout, added: new Map(this.layout.added).set(slot, value) }, this.indexes);
  }

  /** The same without pages, for an index to share its rows with. It stops as `withColumn` does. */
  unpacked(): Generator<void, TableData> {
    return this.convertedTo(this.layout, this.indexes);
  }

  /** These rows in the layout of a later version, for a snapshot that is older than some DDL. */
  seenAs(later: TableData): TableData {
    if (later.layout.generation === this.layout.generation) {
      const steps = this.convertedTo(later.layout, later.indexes);
      for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
    }
    // As on the real server, a table that was truncated or rewritten since looks empty.
    const empty = later.emptied();
    return new TableData(later.layout, empty.heap, empty.indexes);
  }

  private *convertedTo(layout: Layout, wanted: readonly IndexData[]): Generator<void, TableData> {
    const sources = new Map(this.indexes.map((index) => [index.shape, index]));
    const shapes = wanted.map((index) => index.shape).filter((shape) => !shape.computed || sources.has(shape));
    const indexes = shapes.map((shape) => new IndexData(shape));
    const converted = new TableData(layout, new Heap(), indexes);
    const added = [...layout.added].filter(([slot]) => !this.layout.added.has(slot)).map(([, value]) => [value]);
    for (const batch of this.batches()) {
      for (const row of batch) {
        const wider = added.length === 0 ? row : row.concat(...added);
        converted.heap.add(positionOf(row), wider);
        for (const index of indexes) {
          index.add(wider, index.shape.computed ? sources.get(index.shape)?.keyOf(row) : undefined);
        }
      }
      yield;
    }
    return converted;
  }
}
