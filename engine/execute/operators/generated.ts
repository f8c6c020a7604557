import type { Column } from "../../../catalog/tree/index.ts";
import { childrenOf } from "../../../catalog/tree/walk.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { SqlRecord } from "../../../types/record/value.ts";
import type { Field } from "../../../types/sql-type.ts";
import { type Task, Wait } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import { returnsSet } from "../../plan/expressions.ts";
import type { Expand, FunctionScan, Values } from "../../plan/nodes.ts";
import { newList, rowOfOne } from "../arrays.ts";
import { NO_ROW, rowOf } from "../compiled.ts";
import { type Compiler, FULL_BATCH, type Operator } from "../compiler.ts";
import { setNotAccepted } from "../expression/call.ts";
import { Scope } from "../expression/scope.ts";
import { compileSet, type SetEvaluator, type ValueStream } from "../expression/sets.ts";
import type { Frame } from "../frame.ts";
import { widener } from "./row-by-row.ts";

export function compileValues({ values }: Values, compiler: Compiler): Operator {
  const rows = values.map((exprs) => rowOf(exprs.map((expr) => compiler.expression(expr, []))));
  return function* (frame, batchSize) {
    let output: Row[] = [];
    for (const row of rows) {
      if (output.push(row.waits ? yield* row.evaluate(NO_ROW, frame) : row.evaluate(NO_ROW, frame)) < batchSize)
        continue;
      yield output;
      output = [];
      if (frame.context.shouldPause()) yield* frame.context.pause();
    }
    if (output.length > 0) yield output;
  };
}

/** A function that returns a bare `record` may not return what the query says that it does. */
function checkFields(fields: readonly Field[], columns: readonly Column[]): void {
  const at = columns.findIndex(({ type }, i) => fields.at(i)?.type.oid !== type.oid);
  if (at < 0 && fields.length === columns.length) return;
  const detail =
    fields.length === columns.length
      ? `Returned type ${fields[at].type.display} at ordinal position ${at + 1}, but query expects ${columns[at].type.display}.`
      : `Returned row contains ${fields.length} attribute${fields.length === 1 ? "" : "s"}, but query expects ${columns.length}.`;
  throw new SqlError(SqlState.datatypeMismatch, "function return row and query-specified return row do not match", {
    detail,
  });
}

function rowsOf(values: readonly Value[], toRow: (value: Value) => Row): Row[] {
  const rows = newList<Row>();
  for (let at = 0; at < values.length; at++) rows.push(toRow(values[at]));
  return rows;
}

export function compileFunctionScan({ call, spread, columns }: FunctionScan, compiler: Compiler): Operator {
  if (childrenOf(call).some(returnsSet)) throw setNotAccepted();
  const values = compileSet(call, new Scope(compiler, []));
  const nulls = columns.map(() => null);
  const declared = call.kind === "call" && call.routine.returns.fields !== undefined;
  const fieldsOf = (value: Value): Row => {
    if (!(value instanceof SqlRecord)) return nulls;
    if (!declared) checkFields(value.fields, columns);
    return value.values;
  };
  return function* (frame) {
    for (const batch of values(NO_ROW, frame, FULL_BATCH)) {
      yield batch instanceof Wait ? batch : rowsOf(batch, spread ? fieldsOf : rowOfOne);
    }
  };
}

/** Reads a set value by value. */
class SetCursor {
  private readonly stream: ValueStream;
  private batch: readonly Value[] = [];
  private at = 0;

  constructor(stream: ValueStream) {
    this.stream = stream;
  }

  *next(): Task<Value | undefined> {
    while (this.at === this.batch.length) {
      const { done, value } = this.stream.next();
      if (done) return undefined;
      if (value instanceof Wait) yield value;
      else [this.batch, this.at] = [value, 0];
    }
    return this.batch[this.at++];
  }
}

/**
 * Several sets in one select list advance together. One that ends starts again, until all end at once;
 * and an empty one leaves no row.
 */
function* inStep(sets: readonly SetEvaluator[], row: Row, frame: Frame): Generator<Row | Wait, void, void> {
  const cursors = sets.map((set) => new SetCursor(set(row, frame, 1)));
  for (;;) {
    const values: (Value | undefined)[] = [];
    for (const cursor of cursors) values.push(yield* cursor.next());
    if (values.every((value) => value === undefined)) return;
    const complete: Value[] = [];
    for (let [i, value] of values.entries()) {
      if (value === undefined) {
        cursors[i] = new SetCursor(sets[i](row, frame, 1));
        value = yield* cursors[i].next();
      }
      if (value === undefined) return;
      complete.push(value);
    }
    yield complete;
  }
}

export function compileExpand({ input, sets: exprs }: Expand, compiler: Compiler): Operator {
  const open = compiler.operator(input);
  const scope = new Scope(compiler, input.columns);
  const sets = exprs.map((expr) => compileSet(expr, scope));
  const width = input.columns.length;
  const widen = widener(width, 1, compiler);
  const withValue = (row: Row, value: Value): Row => {
    const wider = widen.for(1)(row);
    wider[width] = value;
    return wider;
  };
  return function* (frame, batchSize) {
    for (const batch of open(frame, batchSize)) {
      if (batch instanceof Wait) {
        yield batch;
        continue;
      }
      for (const row of batch) {
        if (sets.length > 1) {
          for (const step of inStep(sets, row, frame))
            yield step instanceof Wait ? step : [[...row.slice(0, width), ...step]];
          continue;
        }
        for (const values of sets[0](row, frame, batchSize)) {
          yield values instanceof Wait ? values : values.map((value) => withValue(row, value));
        }
      }
    }
  };
}
