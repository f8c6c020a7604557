import { columnRef } from "../../catalog/tree/build.ts";
import type { Column, OutputOrder, SetOperation, SortKey } from "../../catalog/tree/index.ts";
import { leftChain } from "../../catalog/tree/walk.ts";
import { ALL_COLUMNS, divide, hasSubquery, isVolatile } from "./expressions.ts";
import type { Plan, SetStep } from "./nodes.ts";
import type { Demand, Planner } from "./planner.ts";
import { restrict } from "./restrict.ts";
import { append, limit, over, renamed, sort, totalCost } from "./steps.ts";

export function outputSortKeys(orderBy: readonly OutputOrder[], columns: readonly Column[]): SortKey[] {
  return orderBy.map(({ index, descending, nullsFirst, collation }) => ({
    expr: columnRef(columns[index]),
    descending,
    nullsFirst,
    collation,
  }));
}

function setChain(first: Plan, steps: readonly SetStep[], columns: readonly Column[]): Plan {
  const cost = first.cost + totalCost(steps.map(({ right }) => right));
  return { kind: "setChain", columns, rows: first.rows, cost, first, steps };
}

/** However many there are, the last that takes out duplicates does so for all before it. */
function unions(first: Plan, steps: readonly SetStep[], columns: readonly Column[]): Plan {
  if (steps.length === 0) return first;
  const inputs = [first, ...steps.map(({ right }) => right)];
  const distinct = steps.findLastIndex(({ all }) => !all) + 2;
  if (distinct === 1) return append(inputs, columns);
  const unique: Plan = { kind: "unique", ...over(append(inputs.slice(0, distinct), columns)), keys: columns };
  return distinct === inputs.length ? unique : append([unique, ...inputs.slice(distinct)], columns);
}

/** A chain is planned as a whole, since it is as deep as it is long. */
function combined(first: Plan, steps: readonly SetStep[], columns: readonly Column[]): Plan {
  const start = steps.findIndex(({ operator }) => operator !== "union");
  if (start < 0) return unions(first, steps, columns);
  const end = steps.findLastIndex(({ operator }) => operator !== "union") + 1;
  const compared = setChain(unions(first, steps.slice(0, start), columns), steps.slice(start, end), columns);
  return unions(compared, steps.slice(end), columns);
}

function isBare({ orderBy, limit: count, skip, ctes }: SetOperation): boolean {
  return orderBy.length === 0 && count === undefined && skip === undefined && ctes.length === 0;
}

export function planSetOperation(query: SetOperation, demand: Demand, planner: Planner): Plan {
  const { columns } = demand;
  const open = planner.optimizes && query.limit === undefined && query.skip === undefined;
  const [filters, remaining] = divide(demand.filters, (each) => open && !isVolatile(each) && !hasSubquery(each));
  const { operations, first } = leftChain(query, (each) => each === query || isBare(each));
  const appendsOnly =
    query.orderBy.length === 0 && operations.every(({ operator, all }) => operator === "union" && all);
  const branches = { columns, filters, used: appendsOnly ? demand.used : ALL_COLUMNS };
  const left = planner.query(first, branches);
  const steps = operations
    .reverse()
    .map(({ operator, all, right }) => ({ operator, all, right: planner.query(right, branches) }));
  const sorted = sort(combined(left, steps, columns), outputSortKeys(query.orderBy, columns));
  return restrict(limit(sorted, query.limit, query.skip), remaining, planner);
}

export function planRecursion(query: SetOperation, working: Column, planner: Planner): Plan {
  const { columns } = query;
  const seed = renamed(planner.query(query.left), columns);
  const step = planner.within([], () => planner.query(query.right));
  const cost = seed.cost + 10 * step.cost;
  return {
    kind: "recursion",
    columns,
    rows: seed.rows + 10 * step.rows,
    cost,
    seed,
    step,
    working,
    distinct: !query.all,
  };
}
