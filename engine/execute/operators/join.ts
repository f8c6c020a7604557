import { Wait } from "../../../types/task.ts";
import type { Row } from "../../../types/value.ts";
import type { RowStream } from "../../context.ts";
import type { JoinPlan, Plan } from "../../plan/nodes.ts";
import { blankRow } from "../arrays.ts";
import { type Recipe, Tiered } from "../code.ts";
import type { Compiled } from "../compiled.ts";
import { type Compiler, FULL_BATCH, type Operator } from "../compiler.ts";
import { binder } from "../dependencies.ts";
import type { Frame } from "../frame.ts";
import { keyReader } from "../key-reader.ts";
import { ABSENT } from "../key-table.ts";
import { collect, emit, mapBatches } from "../streams.ts";
import { type HashTable, HashTableSource, SMALL_BUCKET } from "./hash-table.ts";

/** Makes the join's row, in which the columns of the left side come first. The right row starts at `base`. */
type Combine = (left: Row, right: Row, base: number) => Row;

function slotsIn(side: Plan, { columns }: JoinPlan): number[] {
  return columns.map((column) => side.columns.indexOf(column)).filter((slot) => slot >= 0);
}

function combiner(leftSlots: readonly number[], rightSlots: readonly number[], { context }: Compiler): Tiered<Combine> {
  const blank = blankRow(leftSlots.length + rightSlots.length);
  const combine: Combine = (left, right, base) => {
    const row = blank.slice();
    let at = 0;
    for (let i = 0; i < leftSlots.length; i++) row[at++] = left[leftSlots[i]];
    for (let i = 0; i < rightSlots.length; i++) row[at++] = right[base + rightSlots[i]];
    return row;
  };
  const recipe: Recipe = (code) =>
    code.row([...leftSlots.map((slot) => `left[${slot}]`), ...rightSlots.map((slot) => `right[base + ${slot}]`)]);
  return new Tiered(combine, "left, right, base", recipe, context);
}

/** What both kinds of join need to make their rows. */
interface Pairing {
  readonly combine: Tiered<Combine>;
  readonly condition: Compiled | undefined;
  /** What a left row without a match is joined to. Absent in an inner join. */
  readonly noRight: Row | undefined;
}

function compilePairing(plan: JoinPlan, compiler: Compiler): Pairing {
  return {
    combine: combiner(slotsIn(plan.left, plan), slotsIn(plan.right, plan), compiler),
    condition: plan.condition && compiler.expression(plan.condition, plan.columns),
    noRight: plan.type === "inner" ? undefined : blankRow(plan.right.columns.length),
  };
}

/** The rows of one run of a join, which it gathers into batches. */
class Output {
  private rows: Row[] = [];
  private work = 0;

  constructor(
    private readonly pairing: Pairing,
    private readonly frame: Frame,
    private readonly batchSize: number,
    /** In a full join, gathers the right rows that have found a partner. */
    private readonly matched?: Set<Row>,
  ) {}

  /** Joins `left` with the `candidates` from `start` to `end`, and gives the batches that this fills. */
  *join(left: Row, candidates: readonly Row[], start: number, end: number): RowStream {
    const { frame, batchSize } = this;
    const { context } = frame;
    const { condition, noRight } = this.pairing;
    const combine = this.pairing.combine.for(end - start);
    let found = false;
    for (let at = start; at < end; at++) {
      if (context.isOverdue || (++this.work % FULL_BATCH === 0 && context.shouldPause())) yield* context.pause();
      const joined = combine(left, candidates[at], 0);
      if (condition !== undefined) {
        const holds = condition.waits ? yield* condition.evaluate(joined, frame) : condition.evaluate(joined, frame);
        if (holds !== true) continue;
      }
      found = true;
      this.matched?.add(candidates[at]);
      if (this.rows.push(joined) >= batchSize) yield this.take();
    }
    if (!found && noRight !== undefined && this.rows.push(combine(left, noRight, 0)) >= batchSize) yield this.take();
  }

  *rest(): RowStream {
    if (this.rows.length > 0) yield this.take();
  }

  private take(): Row[] {
    const { rows } = this;
    this.rows = [];
    return rows;
  }
}

/** The common case, in which a batch is quickly done. V8 optimises it much better outside a generator. */
function batchJoiner(
  plan: JoinPlan,
  { combine: ofRows, noRight }: Pairing,
  compiler: Compiler,
): (batch: readonly Row[], buckets: readonly number[], table: HashTable) => Row[] {
  const slots = slotsIn(plan.right, plan);
  const ofPacked = combiner(slotsIn(plan.left, plan), [...slots.keys()], compiler);
  return (batch, buckets, table) => {
    const { bucketed, starts } = table;
    const packed = table.packed(slots, plan.left.rows);
    const combine = (packed === undefined ? ofRows : ofPacked).for(batch.length);
    // Most rows have one partner, so a copy has the right length and need not grow.
    const rows = batch.slice();
    let count = 0;
    for (let i = 0; i < batch.length; i++) {
      const bucket = buckets[i];
      if (bucket === ABSENT) {
        if (noRight !== undefined) rows[count++] = combine(batch[i], noRight, 0);
        continue;
      }
      for (let at = starts[bucket]; at < starts[bucket + 1]; at++) {
        rows[count++] =
          packed === undefined ? combine(batch[i], bucketed[at], 0) : combine(batch[i], packed, at * slots.length);
      }
    }
    rows.length = count;
    return rows;
  };
}

function compileLateralJoin(plan: JoinPlan, compiler: Compiler): Operator {
  const { left, right } = plan;
  const openLeft = compiler.operator(left);
  const [openRight, needs] = compiler.dependencies.track(left.columns, () => compiler.operator(right));
  const bind = binder(left.columns, needs);
  const pairing = compilePairing(plan, compiler);
  return function* (frame, batchSize) {
    const output = new Output(pairing, frame, batchSize);
    for (const batch of openLeft(frame, batchSize)) {
      if (batch instanceof Wait) {
        yield batch;
        continue;
      }
      for (const row of batch) {
        bind(row, frame);
        const candidates = yield* collect(openRight(frame, FULL_BATCH));
        yield* output.join(row, candidates, 0, candidates.length);
      }
    }
    yield* output.rest();
  };
}

function compileHashJoin(plan: JoinPlan, compiler: Compiler): Operator {
  const { type, left, right, keys } = plan;
  const openLeft = compiler.operator(left);
  const source = new HashTableSource(right, keys, compiler);
  const probe = keyReader(keys, "outer", left.columns, compiler);
  const pairing = compilePairing(plan, compiler);
  const joinBatch =
    type !== "full" && pairing.condition === undefined ? batchJoiner(plan, pairing, compiler) : undefined;
  const noLeft = blankRow(left.columns.length);
  return function* (frame, batchSize) {
    const matched = type === "full" ? new Set<Row>() : undefined;
    const output = new Output(pairing, frame, batchSize, matched);
    let table: HashTable | undefined;
    for (const batch of openLeft(frame, batchSize)) {
      if (batch instanceof Wait) {
        yield batch;
        continue;
      }
      table ??= source.kept(frame) ?? (yield* source.build(frame));
      if (type === "inner" && table.rows.length === 0) return;
      const { bucketed, starts } = table;
      const ahead = batchSize === FULL_BATCH ? probe.match(batch, table.buckets, frame) : undefined;
      if (ahead !== undefined && joinBatch !== undefined && table.largestBucket <= SMALL_BUCKET) {
        const rows = joinBatch(batch, ahead, table);
        if (rows.length > 0) yield rows;
        continue;
      }
      for (let i = 0; i < batch.length; i++) {
        const bucket = ahead?.[i] ?? probe.match([batch[i]], table.buckets, frame)[0];
        if (bucket !== ABSENT) yield* output.join(batch[i], bucketed, starts[bucket], starts[bucket + 1]);
        else if (type !== "inner") yield* output.join(batch[i], bucketed, 0, 0);
      }
    }
    yield* output.rest();
    if (matched === undefined) return;
    table ??= source.kept(frame) ?? (yield* source.build(frame));
    yield* mapBatches(emit(table.rows, frame), (batch) =>
      batch.filter((row) => !matched.has(row)).map((row) => pairing.combine.for(1)(noLeft, row, 0)),
    );
  };
}

export function compileJoin(plan: JoinPlan, compiler: Compiler): Operator {
  return plan.lateral ? compileLateralJoin(plan, compiler) : compileHashJoin(plan, compiler);
}
