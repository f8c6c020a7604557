import { type Task, Wait } from "../../../types/task.ts";
import type { Row } from "../../../types/value.ts";
import type { RowStream } from "../../context.ts";
import type { HashKeyPair, Lookup, Plan } from "../../plan/nodes.ts";
import { blankRow, newList } from "../arrays.ts";
import { NO_ROW, rowOf } from "../compiled.ts";
import { type Compiler, FULL_BATCH, type Operator } from "../compiler.ts";
import type { Frame } from "../frame.ts";
import { type KeyReader, keyReader } from "../key-reader.ts";
import { ABSENT, KeyTable, keysOfValues } from "../key-table.ts";
import { Memo } from "../memo.ts";
import { emit } from "../streams.ts";

/** So many rows are dealt with in one go. */
export const SMALL_BUCKET = 16;

/** Fewer rows stay in the processor's cache as they are, and more values would not even when packed. */
const FEWEST_PACKED = 500;
const MOST_PACKED = 250_000;
/** A column with more different texts than this seldom repeats one. */
const MOST_SHARED_TEXTS = 1000;

/** Equal texts become one string, which is then in the cache too, and is compared by its address. */
function pack(rows: readonly Row[], slots: readonly number[]): Row {
  const values = blankRow(rows.length * slots.length);
  for (const [column, slot] of slots.entries()) {
    const texts = new Map<string, string>();
    for (let at = 0; at < rows.length; at++) {
      let value = rows[at][slot];
      if (typeof value === "string" && texts.size < MOST_SHARED_TEXTS) {
        const shared = texts.get(value);
        if (shared === undefined) texts.set(value, value);
        else value = shared;
      }
      values[at * slots.length + column] = value;
    }
  }
  return values;
}

/** Rows by their keys. */
export class HashTable {
  /** In the order in which they came. */
  readonly rows = newList<Row>();
  /** The bucket numbered n is `bucketed` from `starts[n]` to `starts[n + 1]`. */
  bucketed: readonly Row[] = this.rows;
  readonly starts: number[] = [];
  readonly buckets = new KeyTable();
  largestBucket = 1;
  private readonly bucketOfRow: number[] = [];
  private packedValues: Row | undefined = undefined;

  add(batch: readonly Row[], reader: KeyReader, frame: Frame): void {
    const buckets = reader.intern(batch, this.buckets, frame);
    for (let at = 0; at < batch.length; at++) {
      this.rows.push(batch[at]);
      this.bucketOfRow.push(buckets[at]);
    }
  }

  /** Brings the rows of each bucket together, by a counting sort. */
  finish(): this {
    const { rows, starts, bucketOfRow } = this;
    const { size } = this.buckets;
    const unique = size === rows.length;
    for (let bucket = 0; bucket <= size; bucket++) starts.push(unique ? bucket : 0);
    if (unique) return this;
    for (const bucket of bucketOfRow) this.largestBucket = Math.max(this.largestBucket, ++starts[bucket]);
    for (let bucket = 1; bucket <= size; bucket++) starts[bucket] += starts[bucket - 1];
    const bucketed = rows.slice();
    for (let at = rows.length - 1; at >= 0; at--) bucketed[--starts[bucketOfRow[at]]] = rows[at];
    this.bucketed = bucketed;
    return this;
  }

  /**
   * Some `slots` of each row of `bucketed`, one row after another, if so many `searches` make that pay.
   * Rows lie all over the heap, whereas this stays in the processor's cache.
   */
  packed(slots: readonly number[], searches: number): Row | undefined {
    const { length } = this.rows;
    if (length < FEWEST_PACKED || length * slots.length > MOST_PACKED || searches < length) return undefined;
    this.packedValues ??= pack(this.bucketed, slots);
    return this.packedValues;
  }
}

/** Hashes the rows of a plan, and keeps the table for as long as the plan would give the same rows. */
export class HashTableSource {
  private readonly open: Operator;
  private readonly reader: KeyReader;
  private readonly memo: Memo<HashTable>;

  constructor(plan: Plan, keys: readonly HashKeyPair[], compiler: Compiler) {
    const [{ open, reader }, needs] = compiler.dependencies.track([], () => ({
      open: compiler.operator(plan),
      reader: keyReader(keys, "inner", plan.columns, compiler),
    }));
    this.open = open;
    this.reader = reader;
    this.memo = new Memo(needs);
  }

  kept(frame: Frame): HashTable | undefined {
    return this.memo.get(frame);
  }

  *build(frame: Frame): Task<HashTable> {
    const table = new HashTable();
    for (const batch of this.open(frame, FULL_BATCH)) {
      if (batch instanceof Wait) yield batch;
      else table.add(batch, this.reader, frame);
    }
    return this.memo.set(frame, table.finish());
  }
}

export function compileLookup({ input, keys }: Lookup, compiler: Compiler): Operator {
  const source = new HashTableSource(input, keys, compiler);
  const wanted = rowOf(keys.map(({ outer }) => compiler.expression(outer, [])));
  const orderings = keys.map(({ ordering }) => ordering);
  const bucketOf = (values: Row, { buckets }: HashTable): number =>
    values.includes(null) ? ABSENT : buckets.find(keysOfValues(values, orderings));

  function* open(frame: Frame): RowStream {
    const table = source.kept(frame) ?? (yield* source.build(frame));
    const { rows, bucketed, starts } = table;
    if (rows.length === 0) return;
    const bucket = bucketOf(
      wanted.waits ? yield* wanted.evaluate(NO_ROW, frame) : wanted.evaluate(NO_ROW, frame),
      table,
    );
    if (bucket === ABSENT) return;
    const start = starts[bucket];
    const end = starts[bucket + 1];
    if (end - start <= SMALL_BUCKET) yield bucketed.slice(start, end);
    else yield* emit(bucketed, frame, start, end);
  }

  function hasRows(frame: Frame): boolean | undefined {
    const table = source.kept(frame);
    if (table === undefined || wanted.waits) return undefined;
    return table.rows.length > 0 && bucketOf(wanted.evaluate(NO_ROW, frame), table) !== ABSENT;
  }

  return Object.assign(open, { hasRows });
}
