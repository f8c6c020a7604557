import type { Accumulator, WindowPosition } from "../../../catalog/routine.ts";
import type { AggregateCall, Column, FrameBound, Window } from "../../../catalog/tree/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { type Task, Wait } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import type { RowStream } from "../../context.ts";
import type { WindowPlan } from "../../plan/nodes.ts";
import { newList } from "../arrays.ts";
import { evaluate, immediateRow, NO_ROW } from "../compiled.ts";
import { type Compiler, FULL_BATCH, immediates, type Operator } from "../compiler.ts";
import { callSite } from "../expression/call.ts";
import type { Frame } from "../frame.ts";
import { compareRows, type RowOrder } from "../sorting.ts";
import { joined } from "../streams.ts";
import { compileAggregator } from "./accumulate.ts";
import { widener } from "./row-by-row.ts";
import { orderOver } from "./sort.ts";

const DEFAULT_FRAME: NonNullable<Window["frame"]> = {
  unit: "range",
  start: { kind: "unboundedPreceding" },
  end: { kind: "currentRow" },
};

/** One row can take as long as its whole frame does. */
const ROWS_AT_A_TIME = 64;

/** Where an end of the frame lies: this many rows from the current one, or at the edge of its peers. */
type Reach = number | "peers";

/** Where sorted rows from `start` on stop being peers of `first`. */
function endOfPeers(first: Row, rows: readonly Row[], start: number, order: RowOrder | undefined): number {
  let end = start;
  while (end < rows.length && compareRows(order, first, rows[end]) === 0) end++;
  return end;
}

/** A position that moves through one partition. */
class Position implements WindowPosition {
  row = -1;
  peerGroup = -1;
  peerStart = 0;
  peerEnd = 0;
  frameStart = 0;
  frameEnd = 0;
  /** Set before each call of a window function. */
  argumentsAt: (row: number) => Row = () => NO_ROW;
  readonly partitionSize: number;

  constructor(
    readonly rows: readonly Row[],
    private readonly peerOrder: RowOrder | undefined,
    private readonly start: Reach,
    private readonly end: Reach,
  ) {
    this.partitionSize = rows.length;
  }

  advance(): void {
    const { rows, start, end } = this;
    const row = ++this.row;
    if (row === this.peerEnd) {
      this.peerGroup++;
      this.peerStart = row;
      this.peerEnd = endOfPeers(rows[row], rows, row + 1, this.peerOrder);
    }
    this.frameStart = start === "peers" ? this.peerStart : Math.min(Math.max(row + start, 0), rows.length);
    this.frameEnd = Math.max(this.frameStart, end === "peers" ? this.peerEnd : Math.min(row + end + 1, rows.length));
  }
}

/** Starts a call on a partition. What it returns gives the value at the position's current row. */
type WindowFunction = (position: Position, frame: Frame) => () => Value;

/** While the frame's start stays where it is, each row is added only once. */
function overFrames(aggregate: AggregateCall, columns: readonly Column[], compiler: Compiler): WindowFunction {
  const { start, feed } = compileAggregator(aggregate, columns, compiler);
  return (position, frame) => {
    let state: Accumulator | undefined;
    let [first, next] = [0, 0];
    let result: Value | undefined;
    return () => {
      if (state === undefined || position.frameStart !== first) {
        state = start(frame);
        first = next = position.frameStart;
        result = undefined;
      }
      if (result !== undefined && next === position.frameEnd) return result;
      for (; next < position.frameEnd; next++) feed(state, position.rows[next], frame);
      result = state.result();
      return result;
    };
  };
}

function compileWindowCall(aggregate: AggregateCall, columns: readonly Column[], compiler: Compiler): WindowFunction {
  const { call } = aggregate;
  if (call.routine.body.kind !== "window") return overFrames(aggregate, columns, compiler);
  const operands = immediates(call.args, columns, compiler);
  const run = call.routine.body.bind(callSite(call, operands));
  const argumentsOf = immediateRow(operands);
  return (position, frame) => {
    const argumentsAt = (row: number): Row => argumentsOf(position.rows[row], frame);
    return () => {
      position.argumentsAt = argumentsAt;
      return run(frame.context, position);
    };
  };
}

function compileReach(
  bound: FrameBound,
  unit: "rows" | "range",
  which: "starting" | "ending",
  compiler: Compiler,
): (frame: Frame) => Task<Reach> {
  const distance = "distance" in bound ? compiler.expression(bound.distance, []) : undefined;
  return function* (frame) {
    if (bound.kind === "currentRow") return unit === "rows" ? 0 : "peers";
    const rows = distance === undefined ? Infinity : yield* evaluate(distance, NO_ROW, frame);
    if (rows === null) throw new SqlError(SqlState.nullValueNotAllowed, `frame ${which} offset must not be null`);
    if (Number(rows) < 0)
      throw new SqlError(SqlState.invalidParameterValue, `frame ${which} offset must not be negative`);
    return bound.kind === "preceding" || bound.kind === "unboundedPreceding" ? -Number(rows) : Number(rows);
  };
}

/** Gives each partition of sorted rows as one batch. */
function* partitionsOf(sorted: RowStream, order: RowOrder | undefined): RowStream {
  let pieces: (readonly Row[])[] = [];
  for (const batch of sorted) {
    if (batch instanceof Wait) {
      yield batch;
      continue;
    }
    for (let start = 0; start < batch.length; ) {
      const end =
        pieces.length === 0
          ? endOfPeers(batch[start], batch, start + 1, order)
          : endOfPeers(pieces[0][0], batch, start, order);
      pieces.push(batch.slice(start, end));
      if (end === batch.length) break;
      yield pieces.length === 1 ? pieces[0] : joined(pieces);
      pieces = [];
      start = end;
    }
  }
  if (pieces.length > 0) yield joined(pieces);
}

/** Adds the next `count` rows of a partition to `output`, each with its `values` in its last slots. */
function addRows(
  count: number,
  position: Position,
  values: readonly (() => Value)[],
  widen: (row: Row) => Value[],
  output: Row[],
): void {
  for (let done = 0; done < count; done++) {
    position.advance();
    const wider = widen(position.rows[position.row]);
    const first = wider.length - values.length;
    for (let i = 0; i < values.length; i++) wider[first + i] = values[i]();
    output.push(wider);
  }
}

export function compileWindow({ input, window, calls }: WindowPlan, compiler: Compiler): Operator {
  const open = compiler.operator(input);
  const { columns } = input;
  const partitionOrder = orderOver(window.partitionBy, columns, compiler);
  const peerOrder = orderOver(window.orderBy, columns, compiler);
  const { unit, start, end } = window.frame ?? DEFAULT_FRAME;
  const [startOf, endOf] = [
    compileReach(start, unit, "starting", compiler),
    compileReach(end, unit, "ending", compiler),
  ];
  const widen = widener(columns.length, calls.length, compiler);
  const functions = calls.map((call) => compileWindowCall(call, columns, compiler));
  return function* (frame, batchSize) {
    const { context } = frame;
    const [startReach, endReach] = [yield* startOf(frame), yield* endOf(frame)];
    let output = newList<Row>();
    for (const partition of partitionsOf(open(frame, FULL_BATCH), partitionOrder)) {
      if (partition instanceof Wait) {
        yield partition;
        continue;
      }
      const position = new Position(partition, peerOrder, startReach, endReach);
      const values = functions.map((begin) => begin(position, frame));
      for (let left = partition.length; left > 0; ) {
        const count = Math.min(left, ROWS_AT_A_TIME, batchSize - output.length);
        addRows(count, position, values, widen.for(count), output);
        left -= count;
        if (left > 0 && context.shouldPause()) yield* context.pause();
        if (output.length < batchSize) continue;
        yield output;
        output = newList();
      }
    }
    if (output.length > 0) yield output;
  };
}
