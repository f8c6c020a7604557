import type { Row } from "../../types/value.ts";
import { ChunkedList } from "./chunked-list.ts";
import type { Page } from "./page.ts";
import type { ComputedKeys, TableData } from "./table-data.ts";

/** One transaction's writes to one table, in order. An insert has no `before`, and a delete no `after`. */
export class ChangeLog {
  readonly after = new ChunkedList<Row | undefined>();
  /** These end at their last entry that is set, so plain inserts add nothing to them. */
  readonly before = new ChunkedList<Row | undefined>();
  readonly keys = new ChunkedList<ComputedKeys | undefined>();
  /** A page of inserts is one entry, with no `after`. */
  private pages: ChunkedList<Page | undefined> | undefined = undefined;

  get length(): number {
    return this.after.length;
  }

  push(before: Row | undefined, after: Row | undefined, keys: ComputedKeys | undefined): void {
    if (before !== undefined) setAt(this.before, this.length, before);
    if (keys !== undefined && keys.size > 0) setAt(this.keys, this.length, keys);
    this.after.push(after);
  }

  pushPage(page: Page): void {
    this.pages ??= new ChunkedList();
    setAt(this.pages, this.length, page);
    this.after.push(undefined);
  }

  /** The rows that were inserted, or made by updates. */
  *written(from: number): Iterable<Row> {
    for (let at = from; at < this.length; at++) {
      const row = this.after.at(at);
      if (row !== undefined) yield row;
      else yield* this.pages?.at(at)?.rows() ?? [];
    }
  }

  truncate(length: number): void {
    for (const entries of [this.before, this.after, this.keys, this.pages]) entries?.truncate(length);
  }

  /** A copy of its first changes. */
  prefix(length: number): ChangeLog {
    const copy = new ChangeLog();
    for (let at = 0; at < length; at++) {
      const page = this.pages?.at(at);
      if (page !== undefined) copy.pushPage(page);
      else copy.push(this.before.at(at), this.after.at(at), this.keys.at(at));
    }
    return copy;
  }

  /** Row locks keep transactions off each other's rows, so their logs can be replayed in either order. */
  replay(data: TableData, from = 0, to = this.length): void {
    for (let at = from; at < to; at++) {
      const page = this.pages?.at(at);
      if (page !== undefined) data.addPage(page);
      else data.change(this.before.at(at), this.after.at(at), this.keys.at(at));
    }
  }
}

function setAt<T>(entries: ChunkedList<T | undefined>, at: number, entry: T): void {
  while (entries.length < at) entries.push(undefined);
  entries.push(entry);
}
