import { type Task, Wait } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import type { Expand } from "../../plan/nodes.ts";
import type { Compiler, Operator } from "../compiler.ts";
import { Scope } from "../expression/scope.ts";
import { compileSet, type SetEvaluator, type ValueStream } from "../expression/sets.ts";
import type { Frame } from "../frame.ts";
import { widener } from "./row-by-row.ts";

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
