import type { IndexAccess, JoinPlan, Plan, TableScan } from "./nodes.ts";

const SET_OPERATORS = { union: "Union", intersect: "Intersect", except: "Except" } as const;

function describeAccess({ index, matches, lower, upper }: IndexAccess): string {
  const tests = matches.map(
    ({ kind }, i) => `${index.keys[i].name} ${{ value: "= ?", list: "IN (?)", null: "IS NULL" }[kind]}`,
  );
  const ranged = index.keys.at(matches.length)?.name;
  if (lower !== undefined) tests.push(`${ranged} ${lower.inclusive ? ">=" : ">"} ?`);
  if (upper !== undefined) tests.push(`${ranged} ${upper.inclusive ? "<=" : "<"} ?`);
  return tests.length === 0 ? "" : ` (${tests.join(" AND ")})`;
}

function describeScan({ table, source: { alias }, access, pruning }: TableScan): string {
  const target = alias === table.name ? alias : `${table.name} ${alias}`;
  if (access === undefined) return `${pruning.length > 0 ? "Pruned" : "Seq"} Scan on ${target}`;
  const backward = access.direction === "backward" ? " Backward" : "";
  return `Index Scan${backward} using ${access.index.name} on ${target}${describeAccess(access)}`;
}

function describeJoin({ type, lateral, keys }: JoinPlan): string {
  const method = lateral ? "Nested Loop" : keys.length > 0 ? "Hash" : "Materialized Loop";
  return `${method} ${{ inner: "", left: "Left ", full: "Full " }[type]}Join`;
}

/** The line of EXPLAIN for one node. */
export function describePlan(plan: Plan): string {
  switch (plan.kind) {
    case "tableScan":
      return describeScan(plan);
    case "computedScan":
      return `Catalog Scan on ${plan.relation.name}`;
    case "values":
      return plan.columns.length === 0 ? "Result" : "Values Scan";
    case "functionScan":
      return `Function Scan on ${plan.alias}`;
    case "commonTableScan":
      return `CTE Scan on ${plan.name}`;
    case "workingScan":
      return `WorkTable Scan on ${plan.name}`;
    case "lookup":
      return "Hash Lookup";
    case "gate":
      return "One-Time Filter";
    case "filter":
      return "Filter";
    case "numbering":
      return "Rownum";
    case "project":
      return "Project";
    case "expand":
      return "Project Set";
    case "join":
      return describeJoin(plan);
    case "aggregate":
      return plan.grouping.keys.length === 0 ? "Aggregate" : "Hash Aggregate";
    case "window":
      return "Window";
    case "sort":
      return "Sort";
    case "unique":
      return "Unique";
    case "limit":
      return plan.input.kind === "sort" ? "Top-N Sort" : "Limit";
    case "append":
      return "Append";
    case "setChain":
      return plan.steps.map(({ operator, all }) => SET_OPERATORS[operator] + (all ? " All" : "")).join(", ");
    case "adaptive":
      return "Index or Hash";
    case "extremes":
      return "Hash Extremes";
    case "recursion":
      return "Recursive Union";
    case "traversal":
      return "Connect By";
    case "lock":
      return "Lock Rows";
  }
}
