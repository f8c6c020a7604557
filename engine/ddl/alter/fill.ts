import type { RowExpr, Table, TableColumn } from "../../../catalog/objects/index.ts";
import { columnRef } from "../../../catalog/tree/build.ts";
import { int16 } from "../../../types/number/integer.ts";
import { NO_TYPMOD } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import { castTo } from "../../analyze/index.ts";
import type { SessionContext } from "../../context.ts";
import { compileExpression, evaluate, newFrame } from "../../execute/index.ts";
import { rewriteTable } from "../../modify/rebuild.ts";
import { compileImmediate } from "../../partitions/values.ts";

/** Gives each row the value of an expression in one column. */
export function fillColumn(
  table: Table,
  number: number,
  { expr, columns }: RowExpr,
  context: SessionContext,
): Task<void> {
  const compiled = compileExpression(expr, columns, context);
  const frame = newFrame(context);
  return rewriteTable(
    table,
    function* (row: Row): Task<Value[]> {
      return row.with(number, yield* evaluate(compiled, row, frame));
    },
    context,
  );
}

/** Gives the rows that have 0, or a NULL that may not stay, in a new AUTO_INCREMENT column their numbers. */
function* numberRows(table: Table, column: TableColumn, oid: number, context: SessionContext): Task<void> {
  const sequence = context.catalog.require("sequence", oid);
  const counter = { name: "counter", type: int16, typmod: NO_TYPMOD };
  const toColumn = compileImmediate(
    castTo(columnRef(counter), column.type, column.typmod, context),
    [counter],
    context,
  );
  const convert = (row: Row): Value[] => {
    const value = row[column.number];
    if (!value) {
      // A NULL that stays uses its number up all the same.
      const next = toColumn([context.sequences.next(sequence)]);
      return row.with(column.number, value === null && !column.notNull ? null : next);
    }
    if (typeof value === "number" || typeof value === "bigint")
      context.sequences.raise(sequence, typeof value === "number" ? Math.round(value) : value);
    return [...row];
  };
  yield* rewriteTable(table, convert, context);
}

/** Computes a column whose values differ from row to row. */
export function* computeColumn(table: Table, column: TableColumn, context: SessionContext): Task<void> {
  if (column.autoIncrement !== undefined) yield* numberRows(table, column, column.autoIncrement, context);
  else if (column.generated !== undefined) yield* rewriteTable(table, (row) => [...row], context);
}
