import { constant, test } from "../../catalog/tree/build.ts";
import type { AggregateCall, Column, Expr, Grouping, SortKey, Window, WindowCall } from "../../catalog/tree/index.ts";
import { aggregateExprs, visitExpr } from "../../catalog/tree/walk.ts";
import { int8 } from "../../types/number/integer.ts";
import { collecting, isVolatile, mayBeSlow, mayWait } from "./expressions.ts";
import type { Plan } from "./nodes.ts";
import { filter, Hoisting, limit, over, sort } from "./steps.ts";

/** Has the arguments that wait or are volatile evaluated beforehand, once for each row and in the rows' order. */
function readyCall(aggregate: AggregateCall, hoisting: Hoisting): AggregateCall {
  const { call, orderBy } = aggregate;
  const condition = aggregate.filter && hoisting.ifWaiting(aggregate.filter);
  const ready = (expr: Expr): Expr => {
    if (!mayWait(expr) && !isVolatile(expr) && !mayBeSlow(expr)) return expr;
    if (aggregate.filter === undefined) return hoisting.always(expr);
    const { type, typmod } = expr;
    const arms = [{ when: aggregate.filter, result: expr }];
    return hoisting.always({ kind: "case", type, typmod, arms, otherwise: constant(type, null) });
  };
  return {
    ...aggregate,
    call: { ...call, args: call.args.map(ready) },
    orderBy: orderBy.map((key) => ({ ...key, expr: ready(key.expr) })),
    filter: condition,
  };
}

/** A join has the columns that anything in the query refers to, whereas grouping reads only its own. */
function narrowed(rows: Plan, { keys, aggregates }: Grouping): Plan {
  if (rows.kind !== "join") return rows;
  const read = new Set<Column>();
  for (const expr of [rows.condition, ...keys.map((key) => key.expr), ...aggregates.flatMap(aggregateExprs)]) {
    if (expr !== undefined) visitExpr(expr, collecting(read));
  }
  return { ...rows, columns: rows.columns.filter((column) => read.has(column)) };
}

export function planAggregate(rows: Plan, grouping: Grouping): Plan {
  const hoisting = new Hoisting(narrowed(rows, grouping));
  const keys = grouping.keys.map((key) => ({ ...key, expr: hoisting.ifWaiting(hoisting.ifSet(key.expr)) }));
  const aggregates = grouping.aggregates.map((aggregate) => readyCall(aggregate, hoisting));
  const input = hoisting.plan();
  return {
    kind: "aggregate",
    input,
    columns: [...keys, ...aggregates, ...grouping.masks].map(({ column }) => column),
    rows: keys.length === 0 ? 1 : Math.max(1, input.rows / 4),
    cost: input.cost + input.rows,
    grouping: { ...grouping, keys, aggregates },
  };
}

/** For a lone `min` or `max` over all rows: the order in which the first value is the answer. */
export function extremeOrder({ keys, sets, aggregates }: Grouping): SortKey | undefined {
  if (keys.length > 0 || sets !== undefined || aggregates.length !== 1) return undefined;
  const [{ call, filter: condition, keep }] = aggregates;
  const { name, body } = call.routine;
  if ((name !== "min" && name !== "max") || body.kind !== "aggregate" || condition || keep) return undefined;
  return { expr: call.args[0], descending: name === "max", nullsFirst: name === "max", collation: call.collation };
}

/** The one row that decides a `min` or `max`, of rows that come in its `extremeOrder`. */
export function firstValue(ordered: Plan, { expr }: SortKey): Plan {
  return limit(filter(ordered, [test(expr, "null", true)]), constant(int8, 1), undefined);
}

function planWindow(rows: Plan, window: Window, calls: readonly WindowCall[]): Plan {
  const hoisting = new Hoisting(rows);
  const partitionBy = hoisting.sortKeys(window.partitionBy);
  const orderBy = hoisting.sortKeys(window.orderBy);
  const ready = calls.map((call) => readyCall(call, hoisting));
  const input = sort(hoisting.plan(), [...partitionBy, ...orderBy]);
  const columns = [...input.columns, ...calls.map(({ column }) => column)];
  return { kind: "window", ...over(input), columns, window: { ...window, partitionBy, orderBy }, calls: ready };
}

export function planWindows(rows: Plan, calls: readonly WindowCall[]): Plan {
  let plan = rows;
  for (const window of new Set(calls.map((call) => call.window))) {
    plan = planWindow(
      plan,
      window,
      calls.filter((call) => call.window === window),
    );
  }
  return plan;
}
