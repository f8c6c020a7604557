import type { Routine } from "../../catalog/routine.ts";
import type { Column, Expr, Query } from "../../catalog/tree/index.ts";
import { mapExpr, someExpr, type TreeVisitor, visitExpr, visitTree } from "../../catalog/tree/walk.ts";

export type ColumnSet = Pick<ReadonlySet<Column>, "has">;

export const ALL_COLUMNS: ColumnSet = { has: () => true };
export const NO_COLUMNS: ColumnSet = { has: () => false };

const WIDENINGS: ReadonlyMap<string, readonly string[]> = new Map([
  ["int2", ["int4", "int8", "numeric", "float8"]],
  ["int4", ["int8", "numeric", "float8"]],
  ["int8", ["numeric", "float8"]],
  ["bpchar", ["text"]],
]);

/** A new column for the values of `expr`. */
export function columnFor({ type, typmod }: Expr, name = "?column?"): Column {
  return { name, type, typmod };
}

/** A visitor that adds each column that is referred to. */
export function collecting(columns: Set<Column>): TreeVisitor {
  return {
    expr(expr): void {
      if (expr.kind === "column") columns.add(expr.column);
    },
  };
}

/** The columns that `expr` refers to, also within its subqueries. */
export function columnsOf(expr: Expr): Set<Column> {
  const columns = new Set<Column>();
  visitExpr(expr, collecting(columns));
  return columns;
}

/** The places among `columns` of those that are `used` or that `conditions` refer to. */
export function slotsRead(columns: readonly Column[], used: ColumnSet, conditions: readonly Expr[]): number[] {
  const tested = new Set<Column>();
  for (const condition of conditions) visitExpr(condition, collecting(tested));
  return [...columns.keys()].filter((slot) => used.has(columns[slot]) || tested.has(columns[slot]));
}

/** As `someExpr`, but it looks into subqueries too. */
function anywhere(expr: Expr, matches: (expr: Expr) => boolean): boolean {
  return someExpr(expr, (each) => matches(each) || (each.kind === "subquery" && anywhereIn(each.query, matches)));
}

function anywhereIn(query: Query, matches: (expr: Expr) => boolean): boolean {
  let found = false;
  visitTree(query, {
    expr(each) {
      found ||= matches(each);
    },
  });
  return found;
}

export function refersTo(expr: Expr, columns: ColumnSet): boolean {
  return anywhere(expr, (each) => each.kind === "column" && columns.has(each.column));
}

function routineOf(expr: Expr): Routine | undefined {
  switch (expr.kind) {
    case "call":
      return expr.routine;
    case "conversion":
      return expr.via.kind === "cast" && typeof expr.via.method === "object" ? expr.via.method : undefined;
    case "nullIf":
    case "distinct":
      return expr.equal.routine;
    case "quantified":
      return expr.comparison.routine;
    default:
      return undefined;
  }
}

export function callsVolatile(expr: Expr): boolean {
  return routineOf(expr)?.volatility === "volatile";
}

export function isVolatile(expr: Expr): boolean {
  return anywhere(expr, callsVolatile);
}

export function hasSubquery(expr: Expr): boolean {
  return someExpr(expr, ({ kind }) => kind === "subquery");
}

/** Whether it may compile to the suspending form. */
export function mayWait(expr: Expr): boolean {
  return someExpr(expr, (each) => {
    const body = routineOf(each)?.body.kind;
    return each.kind === "subquery" || body === "user" || body === "waiting";
  });
}

export function mayBeSlow(expr: Expr): boolean {
  return someExpr(expr, (each) => {
    const body = routineOf(each)?.body;
    return body?.kind === "scalar" && body.mayBeSlow === true;
  });
}

export function returnsSet(expr: Expr): boolean {
  return someExpr(expr, (each) => each.kind === "call" && each.routine.returnsSet);
}

/** Takes off what leaves a value as it is. */
export function unwrapped(expr: Expr): Expr {
  if (expr.kind === "collate") return unwrapped(expr.operand);
  const relabels = expr.kind === "conversion" && expr.via.kind === "cast" && expr.via.method === "relabel";
  return relabels ? unwrapped(expr.operand) : expr;
}

/** Whether it is a column, at most converted in a way that no value can fail. */
export function isSafeColumn(expr: Expr): boolean {
  const plain = unwrapped(expr);
  if (plain.kind !== "conversion" || plain.via.kind !== "cast") return plain.kind === "column";
  return WIDENINGS.get(plain.operand.type.name)?.includes(plain.type.name) === true && isSafeColumn(plain.operand);
}

/** Does not reach into subqueries. */
export function substitute(expr: Expr, replacement: (column: Column) => Expr | undefined): Expr {
  return mapExpr(expr, (each) => (each.kind === "column" ? replacement(each.column) : undefined));
}

/** The items that pass, and the others. */
export function divide<T>(items: readonly T[], passes: (item: T) => boolean): [T[], T[]] {
  const parts: [T[], T[]] = [[], []];
  for (const item of items) parts[passes(item) ? 0 : 1].push(item);
  return parts;
}
