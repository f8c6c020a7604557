import type { Expr } from "../../../catalog/tree/index.ts";
import { Wait } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import { isVolatile } from "../../plan/expressions.ts";
import type { Filter, Gate, Numbering, Project } from "../../plan/nodes.ts";
import { blankRow, newList } from "../arrays.ts";
import { Tiered } from "../code.ts";
import { type Attempt, type Compiled, evaluate, NO_ROW, rowOf, tiered } from "../compiled.ts";
import type { Compiler, Operator } from "../compiler.ts";
import type { Frame } from "../frame.ts";

/** What a filter or a projection makes of a row, given the value that its expression has there. */
type Keep<T> = (value: T, row: Row) => Row | undefined;

function ifTrue(value: Value, row: Row): Row | undefined {
  return value === true ? row : undefined;
}

function asRow(values: Row): Row {
  return values;
}

/**
 * Goes through a batch from `start`, until `output` is full, it is time to give way or the evaluator gives nothing,
 * and tells where it stopped. V8 optimises a loop much better outside a generator.
 */
function keepRows<T>(
  batch: readonly Row[],
  start: number,
  evaluator: Attempt<T>,
  keep: Keep<T>,
  output: Row[],
  frame: Frame,
  batchSize: number,
): number {
  const { context } = frame;
  let at = start;
  do {
    const value = evaluator(batch[at], frame);
    if (value === undefined) break;
    const kept = keep(value, batch[at++]);
    if (kept !== undefined && output.push(kept) === batchSize) break;
  } while (at < batch.length && !context.isOverdue);
  return at;
}

function eachRow<T>(
  open: Operator,
  exprs: readonly Expr[],
  compiled: Compiled<T>,
  keep: Keep<T>,
  compiler: Compiler,
): Operator {
  const attempt =
    compiled.waits && compiler.planner.optimizes && !exprs.some(isVolatile) ? compiled.attempt : undefined;
  const forms = compiled.waits ? undefined : tiered(compiled, compiler.context);
  return function* (frame, batchSize) {
    for (const batch of open(frame, batchSize)) {
      if (batch instanceof Wait) {
        yield batch;
        continue;
      }
      const evaluator = forms?.for(batch.length) ?? attempt;
      let output = newList<Row>();
      for (let at = 0; at < batch.length; ) {
        if (frame.context.isOverdue) yield* frame.context.pause();
        const start = at;
        if (evaluator !== undefined) at = keepRows(batch, at, evaluator, keep, output, frame, batchSize);
        if (at === start) {
          const row = batch[at++];
          const kept = keep(compiled.waits ? yield* compiled.evaluate(row, frame) : compiled.evaluate(row, frame), row);
          if (kept !== undefined) output.push(kept);
        }
        if (output.length < batchSize) continue;
        yield output;
        output = newList();
      }
      if (output.length > 0) yield output;
    }
  };
}

export function compileFilter({ input, condition }: Filter, compiler: Compiler): Operator {
  const test = compiler.part(condition, input.columns);
  const open = compiler.operator(input);
  return test.constant === true ? open : eachRow(open, [condition], test, ifTrue, compiler);
}

export function compileProject({ input, exprs }: Project, compiler: Compiler): Operator {
  const operands = exprs.map((expr) => compiler.part(expr, input.columns));
  const open = compiler.operator(input);
  if (operands.length === input.columns.length && operands.every(({ slot }, i) => slot === i)) return open;
  return eachRow(open, exprs, rowOf(operands), asRow, compiler);
}

export function compileGate({ input, condition }: Gate, compiler: Compiler): Operator {
  const test = compiler.expression(condition, []);
  if (test.constant === true) return compiler.operator(input);
  if (test.constant !== undefined) return function* () {};
  const open = compiler.operator(input);
  return function* (frame, batchSize) {
    if ((yield* evaluate(test, NO_ROW, frame)) === true) yield* open(frame, batchSize);
  };
}

/** Copies the first `width` values of rows into rows with room for `more`. */
export function widener(width: number, more: number, { context }: Compiler): Tiered<(row: Row) => Value[]> {
  const blank = blankRow(width + more);
  const widen = (row: Row): Value[] => {
    const wider = blank.slice();
    for (let i = 0; i < width; i++) wider[i] = row[i];
    return wider;
  };
  return new Tiered(widen, "row", (code) => code.row(blank.map((_, i) => (i < width ? `row[${i}]` : "null"))), context);
}

export function compileNumbering({ input, columns, condition, proceed }: Numbering, compiler: Compiler): Operator {
  const open = compiler.operator(input);
  const width = input.columns.length;
  const widen = widener(width, 1, compiler);
  const test = condition && compiler.expression(condition, columns);
  const goesOn = proceed && compiler.expression(proceed, [columns[width]]);
  return function* (frame, batchSize) {
    let rownum = 1;
    let stops = goesOn !== undefined && (yield* evaluate(goesOn, [rownum], frame)) !== true;
    if (stops) return;
    for (const batch of open(frame, goesOn === undefined ? batchSize : 1)) {
      if (batch instanceof Wait) {
        yield batch;
        continue;
      }
      let output = newList<Row>();
      for (let i = 0; i < batch.length && !stops; i++) {
        const row = widen.for(1)(batch[i]);
        row[width] = rownum;
        if (test !== undefined && (yield* evaluate(test, row, frame)) !== true) continue;
        rownum++;
        stops = goesOn !== undefined && (yield* evaluate(goesOn, [rownum], frame)) !== true;
        if (output.push(row) < batchSize) continue;
        yield output;
        output = newList();
      }
      if (output.length > 0) yield output;
      if (stops) return;
    }
  };
}
