import { and, columnRef } from "../../catalog/tree/build.ts";
import type { Column, Expr, SortKey } from "../../catalog/tree/index.ts";
import { selectivity } from "./conditions.ts";
import { columnFor, divide, mayWait, returnsSet, unwrapped } from "./expressions.ts";
import type { Plan } from "./nodes.ts";

/** The one empty row that a query without FROM starts with. */
export const SINGLE_ROW: Plan = { kind: "values", columns: [], rows: 1, cost: 1, values: [[]] };

/** What a node has that passes its input's rows on. */
export function over(input: Plan): Pick<Plan, "columns" | "rows" | "cost"> & { readonly input: Plan } {
  return { input, columns: input.columns, rows: input.rows, cost: input.cost };
}

/** All of `conditions`, with those that need a subquery or a user's routine last. */
export function allOf(conditions: readonly Expr[]): Expr | undefined {
  if (conditions.length <= 1) return conditions.at(0);
  const [costly, cheap] = divide(conditions, mayWait);
  return and([...cheap, ...costly]);
}

export function remainingRows(rows: number, conditions: readonly Expr[]): number {
  return Math.max(
    1,
    conditions.reduce((left, condition) => left * selectivity(condition), rows),
  );
}

export function filter(input: Plan, conditions: readonly Expr[]): Plan {
  const condition = allOf(conditions);
  if (condition === undefined) return input;
  return { kind: "filter", ...over(input), rows: remainingRows(input.rows, conditions), condition };
}

export function gate(input: Plan, conditions: readonly Expr[]): Plan {
  const condition = allOf(conditions);
  return condition === undefined ? input : { kind: "gate", ...over(input), condition };
}

export function project(input: Plan, exprs: readonly Expr[], columns: readonly Column[]): Plan {
  return { kind: "project", input, columns, rows: input.rows, cost: input.cost, exprs };
}

export function totalCost(plans: readonly Plan[]): number {
  return plans.reduce((sum, { cost }) => sum + cost, 0);
}

export function append(inputs: readonly Plan[], columns: readonly Column[]): Plan {
  const rows = inputs.reduce((sum, input) => sum + input.rows, 0);
  return { kind: "append", columns, rows, cost: totalCost(inputs), inputs };
}

export function refsTo(columns: readonly Column[]): Expr[] {
  return columns.map((column) => columnRef(column));
}

/** The first columns of `input`, as `columns`. */
export function renamed(input: Plan, columns: readonly Column[]): Plan {
  return input.columns === columns ? input : project(input, refsTo(input.columns.slice(0, columns.length)), columns);
}

export function limit(input: Plan, count: Expr | undefined, skip: Expr | undefined): Plan {
  if (count === undefined && skip === undefined) return input;
  const most = count?.kind === "constant" && typeof count.value === "number" ? count.value : input.rows;
  return { kind: "limit", ...over(input), rows: Math.max(1, Math.min(input.rows, most)), limit: count, skip };
}

/** Moves expressions into further columns of a plan, for a node that cannot evaluate them itself. */
export class Hoisting {
  private readonly input: Plan;
  private readonly exprs: Expr[] = [];
  private readonly columns: Column[] = [];
  private readonly sets: Expr[] = [];
  private readonly setColumns: Column[] = [];

  constructor(input: Plan) {
    this.input = input;
  }

  /** Has `expr` evaluated once for each row. */
  always(expr: Expr): Expr {
    const plain = unwrapped(expr);
    if (plain.kind === "column" && this.input.columns.includes(plain.column)) return expr;
    const column = columnFor(expr);
    this.exprs.push(expr);
    this.columns.push(column);
    return columnRef(column);
  }

  ifWaiting(expr: Expr): Expr {
    return mayWait(expr) ? this.always(expr) : expr;
  }

  ifSet(expr: Expr): Expr {
    if (!returnsSet(expr)) return expr;
    const column = columnFor(expr);
    this.sets.push(expr);
    this.setColumns.push(column);
    return columnRef(column);
  }

  sortKeys(keys: readonly SortKey[]): SortKey[] {
    return keys.map((key) => ({ ...key, expr: returnsSet(key.expr) ? this.ifSet(key.expr) : this.always(key.expr) }));
  }

  plan(): Plan {
    const { input, exprs, sets } = this;
    const wider =
      exprs.length === 0
        ? input
        : project(input, [...refsTo(input.columns), ...exprs], [...input.columns, ...this.columns]);
    if (sets.length === 0) return wider;
    return {
      kind: "expand",
      ...over(wider),
      columns: [...wider.columns, ...this.setColumns],
      rows: wider.rows * 10,
      sets,
    };
  }
}

export function sort(input: Plan, keys: readonly SortKey[]): Plan {
  if (keys.length === 0) return input;
  const hoisting = new Hoisting(input);
  const plainKeys = hoisting.sortKeys(keys);
  return { kind: "sort", ...over(hoisting.plan()), keys: plainKeys };
}
