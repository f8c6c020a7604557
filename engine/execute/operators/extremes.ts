import type { Ordering } from "../../../types/sql-type.ts";
import { Wait } from "../../../types/task.ts";
import type { Datum, Row, Value } from "../../../types/value.ts";
import type { Extremes } from "../../plan/nodes.ts";
import { type Compiler, FULL_BATCH, immediates, type Operator } from "../compiler.ts";
import { keyReader } from "../key-reader.ts";
import { KeyTable } from "../key-table.ts";

/** Keeps the row with the least value, that with the greatest, and one with NULL. */
export class ExtremeRows {
  private least: { readonly row: Row; readonly value: Datum } | undefined = undefined;
  private greatest: ExtremeRows["least"] = undefined;
  private withNull: Row | undefined = undefined;

  constructor(private readonly ordering: Ordering) {}

  see(row: Row, value: Value): void {
    const { least, greatest, ordering } = this;
    if (value === null) this.withNull = row;
    else if (least === undefined || greatest === undefined) this.least = this.greatest = { row, value };
    else if (ordering.compare(value, least.value) < 0) this.least = { row, value };
    else if (ordering.compare(value, greatest.value) > 0) this.greatest = { row, value };
  }

  rows(): Row[] {
    return [this.least?.row, this.greatest?.row, this.withNull].filter((row) => row !== undefined);
  }
}

export function compileExtremes({ input, keys, subject, ordering }: Extremes, compiler: Compiler): Operator {
  const open = compiler.operator(input);
  const reader = keyReader(keys, "inner", input.columns, compiler);
  const [{ evaluate }] = immediates([subject], input.columns, compiler);
  return function* (frame) {
    const numbers = new KeyTable();
    const groups: ExtremeRows[] = [];
    for (const batch of open(frame, FULL_BATCH)) {
      if (batch instanceof Wait) {
        yield batch;
        continue;
      }
      for (const [at, number] of reader.intern(batch, numbers, frame).entries()) {
        groups[number] ??= new ExtremeRows(ordering);
        groups[number].see(batch[at], evaluate(batch[at], frame));
      }
    }
    for (const group of groups) {
      yield group.rows();
      if (frame.context.shouldPause()) yield* frame.context.pause();
    }
  };
}
