import type { Row } from "../../../types/value.ts";
import type { Values } from "../../plan/nodes.ts";
import { NO_ROW, rowOf } from "../compiled.ts";
import type { Compiler, Operator } from "../compiler.ts";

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
