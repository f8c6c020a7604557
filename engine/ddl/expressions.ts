import type { RowExpr, StoredRelation } from "../../catalog/objects/index.ts";
import { columnRef } from "../../catalog/tree/build.ts";
import type { Column, Expr } from "../../catalog/tree/index.ts";
import { someExpr, visitExpr } from "../../catalog/tree/walk.ts";
import type * as ast from "../../sql/ast/index.ts";
import { parseExpression } from "../../sql/index.ts";
import { namedColumns } from "../../sql/walk.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { voidType } from "../../types/pseudo.ts";
import { wrongKind } from "../../types/refusals.ts";
import { NO_TYPMOD } from "../../types/sql-type.ts";
import type { Clause } from "../analyze/clause.ts";
import { analyzeExpression, assignTo, relationSource, toCondition } from "../analyze/index.ts";
import type { SessionContext } from "../context.ts";
import { dialectOf } from "../dialect.ts";

export function parseStored(text: string, context: SessionContext): ast.StoredExpr {
  return { expr: parseExpression(text, dialectOf(context)), text };
}

export function analyzeOverRow(
  { expr, text }: ast.StoredExpr,
  table: StoredRelation,
  clause: Clause,
  context: SessionContext,
): RowExpr {
  const source = relationSource(table);
  return { columns: source.columns, expr: analyzeExpression(expr, context, { clause, source, relation: table }), text };
}

export function asCondition(value: RowExpr, construct: "CHECK" | "WHERE", context: SessionContext): RowExpr {
  return { ...value, expr: toCondition(value.expr, construct, context) };
}

export function columnValue(table: StoredRelation, number: number): RowExpr {
  const { columns } = relationSource(table);
  return { columns, expr: columnRef(columns[number]) };
}

/** Analyses an expression anew after its columns' types have changed. They may have been renamed since it was written. */
export function reanalyze(value: RowExpr, table: StoredRelation, clause: Clause, context: SessionContext): RowExpr {
  const { text, expr } = value;
  if (text === undefined)
    return expr.kind === "column" ? columnValue(table, value.columns.indexOf(expr.column)) : value;
  const read = new Set<Column | undefined>();
  visitExpr(expr, { expr: (part) => part.kind === "column" && read.add(part.column) });
  const columns = table.columns.map((column) => {
    const written = value.columns.at(column.number);
    return { ...column, name: written?.name ?? column.name, dropped: !read.has(written) };
  });
  return analyzeOverRow(parseStored(text, context), { ...table, columns }, clause, context);
}

const ABSENT: Column = { name: "", type: voidType, typmod: NO_TYPMOD };

/** For a table whose columns stand in another order: `order[n - 1]` is the old number of the column now numbered n. */
export function reorder(value: RowExpr, order: readonly number[]): RowExpr {
  return {
    ...value,
    columns: [value.columns[0], ...order.map((old) => (old > 0 && value.columns[old]) || { ...ABSENT })],
  };
}

export function isImmutable(expr: Expr): boolean {
  return !someExpr(expr, (part) => part.kind === "call" && part.routine.volatility !== "immutable");
}

export function isVolatile(expr: Expr): boolean {
  return someExpr(expr, (part) => part.kind === "call" && part.routine.volatility === "volatile");
}

export function callsNextval(expr: Expr): boolean {
  return someExpr(expr, (part) => part.kind === "call" && part.routine.name === "nextval");
}

/** A column's DEFAULT or ON UPDATE. A plain NULL is the same as none. */
export function analyzeDefault(
  node: ast.Expr,
  table: StoredRelation | undefined,
  column: Column,
  context: SessionContext,
): Expr | undefined {
  // The table is in sight only so that naming one of its columns gets the error below.
  const source = table !== undefined && namedColumns(node).length > 0 ? relationSource(table) : undefined;
  const expr = analyzeExpression(node, context, { clause: "default", source });
  if (someExpr(expr, (part) => part.kind === "column")) {
    throw new SqlError(SqlState.invalidColumnReference, "cannot use column references in default expression");
  }
  const isComputedName = (part: Expr): boolean =>
    part.kind === "call" && part.routine.name === "nextval" && part.args[0].kind !== "constant";
  if (someExpr(expr, isComputedName)) {
    throw new SqlError(SqlState.unrecognizedNodeType, "argument of nextval() must be plain const value");
  }
  const value = assignTo(expr, column, context, "default expression");
  return expr.kind === "constant" && expr.value === null && column.type.base === undefined ? undefined : value;
}

/** ALTER refuses before it looks the column up, and in other words than CREATE. */
export function refuseColumnInDefault(node: ast.Expr): void {
  if (namedColumns(node).some((name) => name !== "nextval" && name !== "currval"))
    throw wrongKind("default value cannot reference to a column");
}
