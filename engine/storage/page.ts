import type { Row, Value } from "../../types/value.ts";
import { blankRow } from "../execute/arrays.ts";
import { type PackedColumn, packColumn } from "./packed-column.ts";

export const PAGE_ROWS = 1024;

/**
 * The rows at `PAGE_ROWS` positions, column by column.
 *
 * A row is several objects, and the garbage collector copies each twice before it keeps it, which is most of the time
 * of a bulk load. A page is a few objects in all. Its rows are made anew for each reader, and die young.
 */
export class Page {
  private readonly columns: readonly PackedColumn[];
  private readonly blank: Row;

  /** `start` is the first position, and a multiple of `PAGE_ROWS`. */
  constructor(
    readonly start: number,
    rows: readonly Row[],
  ) {
    this.columns = rows[0].slice(1).map((_, at) => packColumn(rows, at + 1));
    this.blank = blankRow(rows[0].length);
  }

  rowAt(position: number): Row {
    return this.rows(position - this.start, 1)[0];
  }

  rows(from = 0, count = PAGE_ROWS, slots?: readonly number[]): Row[] {
    const { start, blank, columns } = this;
    const rows: Value[][] = [];
    for (let at = from; at < from + count; at++) {
      const row = blank.slice();
      row[0] = start + at;
      rows.push(row);
    }
    for (let at = 0; at < columns.length; at++)
      if (slots?.includes(at + 1) ?? true) columns[at].fill(rows, at + 1, from);
    return rows;
  }
}
