import { Wait } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import type { RowStream } from "../../context.ts";
import type { Filter, Gate, Numbering, Project } from "../../plan/nodes.ts";
import { blankRow, type Compiled, evaluate, NO_ROW, rowOf } from "../compiled.ts";
import type { Compiler, Operator } from "../compiler.ts";
import type { Frame } from "../frame.ts";

/** The shape of an operator that looks at one row at a time. It gives `compiled`'s value to `keep`. */
function* eachRow<T>(
  input: RowStream,
  compiled: Compiled<T>,
  keep: (value: T, row: Row) => Row | undefined,
  frame: Frame,
  batchSize: number,
): RowStream {
  for (const batch of input) {
    if (batch instanceof Wait) {
      yield batch;
      continue;
    }
    let output: Row[] = [];
    for (let i = 0; i < batch.length; i++) {
      if (frame.context.isOverdue) yield* frame.context.pause();
      const row = batch[i];
      const kept = keep(compiled.waits ? yield* compiled.evaluate(row, frame) : compiled.evaluate(row, frame), row);
      if (kept === undefined || output.push(kept) < batchSize) continue;
      yield output;
      output = [];
    }
    if (output.length > 0) yield output;
  }
}

function ifTrue(value: Value, row: Row): Row | undefined {
  return value === true ? row : undefined;
}

function asRow(values: Row): Row {
  return values;
}

export function compileFilter({ input, condition }: Filter, compiler: Compiler): Operator {
  const test = compiler.expression(condition, input.columns);
  const open = compiler.operator(input);
  if (test.constant === true) return open;
  return (frame, batchSize) => eachRow(open(frame, batchSize), test, ifTrue, frame, batchSize);
}

export function compileProject({ input, exprs }: Project, compiler: Compiler): Operator {
  const operands = exprs.map((expr) => compiler.expression(expr, input.columns));
  const open = compiler.operator(input);
  if (operands.length === input.columns.length && operands.every(({ slot }, i) => slot === i)) return open;
  const values = rowOf(operands);
  return (frame, batchSize) => eachRow(open(frame, batchSize), values, asRow, frame, batchSize);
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
export function widener(width: number, more: number): (row: Row) => Value[] {
  const blank = blankRow(width + more);
  return (row) => {
    const wider = blank.slice();
    for (let i = 0; i < width; i++) wider[i] = row[i];
    return wider;
  };
}

export function compileNumbering({ input, columns, condition, proceed }: Numbering, compiler: Compiler): Operator {
  const open = compiler.operator(input);
  const width = input.columns.length;
  const widen = widener(width, 1);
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
      let output: Row[] = [];
      for (let i = 0; i < batch.length && !stops; i++) {
        const row = widen(batch[i]);
        row[width] = rownum;
        if (test !== undefined && (yield* evaluate(test, row, frame)) !== true) continue;
        rownum++;
        stops = goesOn !== undefined && (yield* evaluate(goesOn, [rownum], frame)) !== true;
        if (output.push(row) < batchSize) continue;
        yield output;
        output = [];
      }
      if (output.length > 0) yield output;
      if (stops) return;
    }
  };
}
