import type { Column } from "../../../catalog/tree/index.ts";
import { Wait } from "../../../types/task.ts";
import type { Row } from "../../../types/value.ts";
import type { JoinPlan } from "../../plan/nodes.ts";
import { blankRow } from "../compiled.ts";
import { type Compiler, FULL_BATCH, type Operator } from "../compiler.ts";
import { type Binder, binder } from "../dependencies.ts";
import type { Frame } from "../frame.ts";
import { ABSENT } from "../key-table.ts";
import { collect, emit, mapBatches } from "../streams.ts";
import { type HashTable, HashTableSource, keyReader } from "./hash-table.ts";

const NO_ROWS: readonly Row[] = [];
const SMALL_BUCKET = 16;

function slotsIn(side: readonly Column[], columns: readonly Column[]): number[] {
  return columns.map((column) => side.indexOf(column)).filter((slot) => slot >= 0);
}

/** Makes the join's row, in which the columns of the left side come first. */
function combiner({ left, right, columns }: JoinPlan): (left: Row, right: Row) => Row {
  const leftSlots = slotsIn(left.columns, columns);
  const rightSlots = slotsIn(right.columns, columns);
  const blank = blankRow(columns.length);
  return (leftRow, rightRow) => {
    const row = blank.slice();
    let at = 0;
    for (let i = 0; i < leftSlots.length; i++) row[at++] = leftRow[leftSlots[i]];
    for (let i = 0; i < rightSlots.length; i++) row[at++] = rightRow[rightSlots[i]];
    return row;
  };
}

function compileLateralSide({ left, right }: JoinPlan, compiler: Compiler): { open: Operator; bind: Binder } {
  const [open, needs] = compiler.dependencies.track(left.columns, () => compiler.operator(right));
  return { open, bind: binder(left.columns, needs) };
}

export function compileJoin(plan: JoinPlan, compiler: Compiler): Operator {
  const { type, left, right, keys } = plan;
  const openLeft = compiler.operator(left);
  const other = plan.lateral ? compileLateralSide(plan, compiler) : new HashTableSource(right, keys, compiler);
  const probe = keyReader(
    keys.map(({ outer }) => outer),
    keys.map(({ ordering }) => ordering),
    left.columns,
    compiler,
  );
  const condition = plan.condition && compiler.expression(plan.condition, plan.columns);
  const combine = combiner(plan);
  const noLeft = left.columns.map(() => null);
  const noRight = right.columns.map(() => null);
  const isPlain = condition === undefined && type !== "full";

  /** The common case, in which a batch is quickly done. V8 optimises it much sooner outside a generator. */
  function joinBatch(batch: readonly Row[], table: HashTable, frame: Frame): Row[] {
    const { bucketed, starts } = table;
    const rows: Row[] = [];
    // Finding all buckets first lets the processor wait for many rows' memory at once.
    const buckets = batch.map((row) => table.bucketOf(row, probe, frame));
    for (let i = 0; i < batch.length; i++) {
      const bucket = buckets[i];
      if (bucket !== ABSENT)
        for (let at = starts[bucket]; at < starts[bucket + 1]; at++) rows.push(combine(batch[i], bucketed[at]));
      else if (type === "left") rows.push(combine(batch[i], noRight));
    }
    return rows;
  }

  return function* (frame, batchSize) {
    const { context } = frame;
    const matched = type === "full" ? new Set<Row>() : undefined;
    let table: HashTable | undefined;
    let output: Row[] = [];
    let work = 0;
    for (const batch of openLeft(frame, batchSize)) {
      if (batch instanceof Wait) {
        yield batch;
        continue;
      }
      if (other instanceof HashTableSource) {
        table ??= other.kept(frame) ?? (yield* other.build(frame));
        if (type === "inner" && table.rows.length === 0) return;
        if (isPlain && batchSize === FULL_BATCH && table.largestBucket <= SMALL_BUCKET) {
          const rows = joinBatch(batch, table, frame);
          if (rows.length > 0) yield rows;
          continue;
        }
      }
      for (let i = 0; i < batch.length; i++) {
        const row = batch[i];
        let candidates = table?.bucketed ?? NO_ROWS;
        let start = 0;
        let end = 0;
        if (other instanceof HashTableSource) {
          const bucket = table?.bucketOf(row, probe, frame) ?? ABSENT;
          if (table !== undefined && bucket !== ABSENT) [start, end] = [table.starts[bucket], table.starts[bucket + 1]];
        } else {
          other.bind(row, frame);
          candidates = yield* collect(other.open(frame, FULL_BATCH));
          end = candidates.length;
        }
        let found = false;
        for (let j = start; j < end; j++) {
          if (context.isOverdue || (++work % FULL_BATCH === 0 && context.shouldPause())) yield* context.pause();
          const joined = combine(row, candidates[j]);
          if (condition !== undefined) {
            const holds = condition.waits
              ? yield* condition.evaluate(joined, frame)
              : condition.evaluate(joined, frame);
            if (holds !== true) continue;
          }
          found = true;
          matched?.add(candidates[j]);
          if (output.push(joined) < batchSize) continue;
          yield output;
          output = [];
        }
        if (found || type === "inner" || output.push(combine(row, noRight)) < batchSize) continue;
        yield output;
        output = [];
      }
    }
    if (output.length > 0) yield output;
    if (matched === undefined || !(other instanceof HashTableSource)) return;
    table ??= other.kept(frame) ?? (yield* other.build(frame));
    yield* mapBatches(emit(table.rows, frame), (batch) =>
      batch.filter((row) => !matched.has(row)).map((row) => combine(noLeft, row)),
    );
  };
}
