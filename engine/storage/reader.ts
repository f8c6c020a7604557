import type { Row } from "../../types/value.ts";

/** One version of a table. A row has its position in slot 0 and column n in slot n. */
export interface TableReader {
  readonly rowCount: number;
  /**
   * All rows by position, which is the order they were last written in. Batches are shared: never change one.
   * Given `slots`, the other columns may read as NULL.
   */
  batches(slots?: readonly number[]): Iterable<readonly Row[]>;
  rowAt(position: number): Row | undefined;
  index(oid: number): IndexReader;
}

/** Values for the first columns of an index. */
export interface IndexBound {
  readonly key: Row;
  readonly inclusive: boolean;
}

/**
 * However it was declared, an index runs upwards by each column's ordering, with NULLs last and ties by position.
 * In a key, NULL equals NULL, so `{ key: [null], inclusive: false }` as the upper bound leaves NULLs out.
 */
export interface IndexReader {
  /** The rows whose first columns equal `key`. */
  lookup(key: Row): Row[];
  /** Batches start small and grow, so stopping early is cheap. */
  range(lower: IndexBound | undefined, upper: IndexBound | undefined, backward: boolean): Iterable<readonly Row[]>;
}

export function positionOf(row: Row): number {
  return row[0] as number;
}
