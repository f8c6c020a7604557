import type { Accumulator } from "../../../catalog/routine.ts";
import type { AggregateCall, Column, SortKey } from "../../../catalog/tree/index.ts";
import { notBuilt } from "../../../types/error.ts";
import type { Ordering } from "../../../types/sql-type.ts";
import type { Pacing, Task } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import { requireOrdering } from "../../plan/orderings.ts";
import type { Code } from "../code.ts";
import { type Immediate, immediateRow } from "../compiled.ts";
import { type Compiler, FULL_BATCH, immediates } from "../compiler.ts";
import { callSite, missingRoutine } from "../expression/call.ts";
import type { Frame } from "../frame.ts";
import { KeyTable, keysOfValues } from "../key-table.ts";
import type { Pauses } from "../ranked-list.ts";
import { compareRows, type RowOrder, rowOrder, sortRows } from "../sorting.ts";

type Feed = (state: Accumulator, row: Row, frame: Frame) => void;

/** One aggregate call: `start` makes the state of a group, and `feed` adds a row to it. */
export interface Aggregator {
  start(frame: Frame): Accumulator;
  readonly feed: Feed;
  /** Writes `feed` for generated code that has the `row`. */
  writeFeed(code: Code, state: string): void;
}

/** Hands on the values of `operands`, unless one of the first `required` is NULL. */
function plainFeed(operands: readonly Immediate[], required: number): Feed {
  if (operands.length === 0) return (state) => state.add();
  if (operands.length === 1) {
    const [{ evaluate }] = operands;
    return (state, row, frame) => {
      const value = evaluate(row, frame);
      if (value !== null || required === 0) state.add(value);
    };
  }
  const valuesOf = immediateRow(operands);
  return (state, row, frame) => {
    const values = valuesOf(row, frame);
    const firstNull = values.indexOf(null);
    if (firstNull < 0 || firstNull >= required) state.add(...values);
  };
}

/** As `plainFeed`, for the rows that pass `filter`. */
function feeder(
  operands: readonly Immediate[],
  required: number,
  filter: Immediate | undefined,
): Omit<Aggregator, "start"> {
  const feed = plainFeed(operands, required);
  const filtered: Feed = (state, row, frame) => {
    if (filter?.evaluate(row, frame) === true) feed(state, row, frame);
  };
  return {
    feed: filter === undefined ? feed : filtered,
    writeFeed(code, state): void {
      code.line(filter === undefined ? "{" : `if (${code.value(filter)} === true) {`);
      const values = operands.map((operand) => code.value(operand));
      code.ifNoNull(values.slice(0, required), `${state}.add(${values})`);
      code.line("}");
    },
  };
}

/** Passes each list of arguments on only once. */
class DistinctInput implements Accumulator {
  private readonly seen = new KeyTable();

  constructor(
    readonly inner: Accumulator,
    private readonly orderings: readonly Ordering[],
  ) {}

  add(...values: Value[]): void {
    if (this.seen.add(keysOfValues(values, this.orderings))) this.inner.add(...values);
  }

  result(): Value {
    return this.inner.result();
  }
}

const NEVER_PAUSE: Pauses = { shouldPause: () => false, *pause(): Task<void> {} };

/** Holds back rows of arguments, which are followed by their sort keys, until it can feed them in order. */
class SortedInput implements Accumulator {
  private entries: Row[] = [];
  private settled: Accumulator | undefined = undefined;

  constructor(
    private readonly aggregate: AggregateCall,
    private readonly order: RowOrder,
    private readonly start: () => Accumulator,
  ) {}

  add(...values: Value[]): void {
    this.entries.push(values);
    this.settled = undefined;
  }

  *settle(pacing: Pauses): Task<void> {
    const { call, keep } = this.aggregate;
    const state = this.start();
    const entries = yield* sortRows(this.entries, this.order, pacing);
    const end = keep === undefined ? undefined : entries.at(keep === "first" ? 0 : -1);
    for (let at = 0; at < entries.length; at++) {
      if (at % FULL_BATCH === 0 && pacing.shouldPause()) yield* pacing.pause();
      if (end !== undefined && compareRows(this.order, entries[at], end) !== 0) continue;
      const args = entries[at].slice(0, call.args.length);
      if (!call.routine.strict || !args.includes(null)) state.add(...args);
    }
    this.entries = entries;
    this.settled = state;
  }

  result(): Value {
    if (this.settled === undefined) this.settle(NEVER_PAUSE).next();
    return this.settled?.result() ?? null;
  }
}

/**
 * The work that an aggregate has put off until its result is wanted, if there is any. It gives way, as `result`
 * cannot.
 */
export function deferredWork(state: Accumulator, pacing: Pacing): Task<void> | undefined {
  const inner = state instanceof DistinctInput ? state.inner : state;
  return inner instanceof SortedInput ? inner.settle(pacing) : undefined;
}

/** The real server sorts to find duplicates, which shows in the result of `string_agg` and its kin. */
function inputOrder({ call, distinct, orderBy }: AggregateCall): readonly SortKey[] {
  if (!distinct || call.routine.name === "count") return orderBy;
  const { collation } = call;
  return [...orderBy, ...call.args.map((expr) => ({ expr, descending: false, nullsFirst: false, collation }))];
}

export function compileAggregator(
  aggregate: AggregateCall,
  columns: readonly Column[],
  compiler: Compiler,
): Aggregator {
  const { call, distinct, filter } = aggregate;
  const { routine } = call;
  if (routine.body.kind === "user") throw notBuilt("users' aggregates");
  if (routine.body.kind !== "aggregate") throw missingRoutine(routine);
  const order = inputOrder(aggregate);
  const operands = immediates([...call.args, ...order.map(({ expr }) => expr)], columns, compiler);
  const begin = routine.body.bind(callSite(call, operands.slice(0, call.args.length)));
  const orderings = distinct ? call.args.map(({ type }) => requireOrdering(type, call.collation)) : [];
  const entryOrder = rowOrder(
    order,
    order.map((_, i) => call.args.length + i),
  );
  const start = ({ context }: Frame): Accumulator => {
    const state =
      entryOrder === undefined ? begin(context) : new SortedInput(aggregate, entryOrder, () => begin(context));
    return distinct ? new DistinctInput(state, orderings) : state;
  };
  const required = routine.strict && order.length === 0 ? call.args.length : 0;
  return { start, ...feeder(operands, required, filter && immediates([filter], columns, compiler)[0]) };
}
