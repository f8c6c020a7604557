import type { SortKey } from "../../catalog/tree/index.ts";
import type { Ordering } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import type { Row } from "../../types/value.ts";
import type { RowStream } from "../context.ts";
import { requireOrdering } from "../plan/orderings.ts";
import { FULL_BATCH } from "./compiler.ts";
import type { Frame } from "./frame.ts";
import { mergeSort } from "./merge-sort.ts";
import { type Pauses, RankedList, SHORT_RUN, WORK_STEP } from "./ranked-list.ts";
import { emit } from "./streams.ts";

/** Values that agree in this many abbreviated parts are sorted by comparing them. */
const MOST_PARTS = 16;
/** So many rows stay in the processor's cache. */
const TIES_STEP = 256;

/** An order of rows: by one slot, and then by the rest. */
export interface RowOrder {
  readonly slot: number;
  readonly ordering: Ordering;
  /** 1 or -1: for values as they ascend, and for NULL against a value. */
  readonly sign: number;
  readonly nullSign: number;
  readonly rest: RowOrder | undefined;
}

/** For rows that hold the value of each key at its entry of `slots`. Without keys there is no order. */
export function rowOrder(keys: readonly SortKey[], slots: readonly number[]): RowOrder | undefined {
  return keys.reduceRight<RowOrder | undefined>(
    (rest, { expr, descending, nullsFirst, collation }, i) => ({
      slot: slots[i],
      ordering: requireOrdering(expr.type, collation),
      sign: descending ? -1 : 1,
      nullSign: nullsFirst ? -1 : 1,
      rest,
    }),
    undefined,
  );
}

function compareByKey(key: RowOrder, a: Row, b: Row): number {
  const x = a[key.slot];
  const y = b[key.slot];
  if (x === y) return 0;
  if (x === null) return key.nullSign;
  return y === null ? -key.nullSign : key.sign * key.ordering.compare(x, y);
}

export function compareRows(order: RowOrder | undefined, a: Row, b: Row): number {
  for (let key = order; key !== undefined; key = key.rest) {
    const result = compareByKey(key, a, b);
    if (result !== 0) return result;
  }
  return 0;
}

/**
 * Sorts by numbers that abbreviate the first key, which is several times quicker than comparing rows,
 * and then sorts each run of equal numbers by what these leave out.
 */
class Sorter {
  private readonly list: RankedList;
  /** Only there so that V8 does not drop the reads of `fetchTies`. */
  private fetched = 0;

  constructor(
    private readonly rows: readonly Row[],
    private readonly pacing: Pauses,
  ) {
    this.list = new RankedList(rows.length);
  }

  /** The sorted rows from `start` to `end`. */
  slice(start: number, end: number): Row[] {
    const { rows } = this;
    const { items } = this.list;
    const sorted = rows.slice(start, end);
    for (let at = 0; at < sorted.length; at++) sorted[at] = rows[items[start + at]];
    return sorted;
  }

  *sort(start: number, end: number, key: RowOrder, part: number): Task<void> {
    let from = yield* this.begin(start, end, key, part);
    while (from < end) from = yield* this.breakTies(from, end, key, part);
  }

  /** Sorts by rank. Like `breakTies`, it returns how far the order is now final. */
  *begin(start: number, end: number, key: RowOrder, part: number): Task<number> {
    const { list, rows, pacing } = this;
    if (key.ordering.abbreviate === undefined || part === MOST_PARTS) {
      yield* mergeSort(list, start, end, (a, b) => compareRows(key, rows[a], rows[b]), pacing);
      return end;
    }
    for (let from = start; from < end; from += WORK_STEP) {
      this.rank(from, Math.min(from + WORK_STEP, end), key, part);
      if (pacing.shouldPause()) yield* pacing.pause();
    }
    yield* list.sort(start, end, pacing);
    return start;
  }

  /** Sorts the next runs of equal ranks. */
  *breakTies(start: number, end: number, key: RowOrder, part: number): Task<number> {
    const { list, pacing } = this;
    const from = this.sortShortRuns(start, end, key);
    if (pacing.shouldPause()) yield* pacing.pause();
    const to = list.runEnd(from, end);
    if (to - from <= SHORT_RUN) return from;
    if (!this.allEqual(from, to, key)) yield* this.sort(from, to, key, part + 1);
    else if (key.rest !== undefined) yield* this.sort(from, to, key.rest, 0);
    return to;
  }

  private rank(start: number, end: number, { slot, ordering, sign, nullSign }: RowOrder, part: number): void {
    const { rows } = this;
    const { items, ranks } = this.list;
    for (let at = start; at < end; at++) {
      const value = rows[items[at]][slot];
      ranks[at] = value === null ? nullSign * Infinity : sign * (ordering.abbreviate?.(value, part) ?? 0);
    }
  }

  /** Goes on until a long run, or for `TIES_STEP` rows. Returns where it stopped. */
  private sortShortRuns(start: number, end: number, key: RowOrder): number {
    const { list } = this;
    this.fetchTies(start, Math.min(end, start + TIES_STEP), key);
    let from = start;
    while (from < end && from - start < TIES_STEP) {
      const to = list.runEnd(from, end);
      if (to - from > SHORT_RUN) break;
      if (to - from > 1) this.sortShortRun(from, to, key);
      from = to;
    }
    return from;
  }

  /** Reads the keys of rows that tie in a loop so short that the processor waits for many rows' memory at once. */
  private fetchTies(start: number, end: number, order: RowOrder): void {
    const { rows } = this;
    const { items, ranks } = this.list;
    const [slot, nextSlot] = [order.slot, (order.rest ?? order).slot];
    let { fetched } = this;
    for (let at = start; at < end; at++) {
      if (ranks[at] !== ranks[at === start ? at : at - 1] && ranks[at] !== ranks[at + 1 === end ? at : at + 1])
        continue;
      const row = rows[items[at]];
      fetched ^= +(typeof row[slot] === "string") ^ +(typeof row[nextSlot] === "string");
    }
    this.fetched = fetched;
  }

  /** By insertion, and first by the ranks of the next key. */
  private sortShortRun(start: number, end: number, key: RowOrder): void {
    const { rows } = this;
    const { items, ranks } = this.list;
    const order = this.allEqual(start, end, key) ? key.rest : key;
    if (order === undefined) return;
    if (order !== key) this.rank(start, end, order, 0);
    for (let next = start + 1; next < end; next++) {
      const item = items[next];
      const rank = ranks[next];
      let at = next;
      for (; at > start && ranks[at - 1] >= rank; at--) {
        if (ranks[at - 1] === rank && compareRows(order, rows[items[at - 1]], rows[item]) <= 0) break;
        items[at] = items[at - 1];
        ranks[at] = ranks[at - 1];
      }
      items[at] = item;
      ranks[at] = rank;
    }
  }

  private allEqual(start: number, end: number, key: RowOrder): boolean {
    const { rows } = this;
    const { items } = this.list;
    for (let at = start + 1; at < end; at++)
      if (compareByKey(key, rows[items[start]], rows[items[at]]) !== 0) return false;
    return true;
  }
}

/** As `sortRows`, in batches. Each is handed on while the rows that its ties were broken by are still in the cache. */
export function* emitSorted(rows: Row[], order: RowOrder | undefined, frame: Frame): RowStream {
  const { context } = frame;
  if (order === undefined || rows.length <= FULL_BATCH)
    return yield* emit(yield* sortRows(rows, order, context), frame);
  const sorter = new Sorter(rows, context);
  let sorted = yield* sorter.begin(0, rows.length, order, 0);
  for (let start = 0; start < rows.length; ) {
    if (start === sorted) sorted = yield* sorter.breakTies(start, rows.length, order, 0);
    const end = Math.min(sorted, start + FULL_BATCH);
    yield sorter.slice(start, end);
    start = end;
    if (context.shouldPause()) yield* context.pause();
  }
}

/** A stable sort that gives way to other connections, as `Array.prototype.sort` cannot. It uses up `rows`. */
export function* sortRows(rows: Row[], order: RowOrder | undefined, pacing: Pauses): Task<Row[]> {
  if (order === undefined) return rows;
  if (rows.length <= FULL_BATCH) return rows.sort((a, b) => compareRows(order, a, b));
  const sorter = new Sorter(rows, pacing);
  yield* sorter.sort(0, rows.length, order, 0);
  return sorter.slice(0, rows.length);
}
