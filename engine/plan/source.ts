import { inheritedSources } from "../../catalog/inheritance.ts";
import type { View } from "../../catalog/objects/index.ts";
import { parseSwitch } from "../../catalog/settings/values.ts";
import { conjuncts, constant } from "../../catalog/tree/build.ts";
import type {
  Column,
  CommonTableSource,
  Expr,
  RelationSource,
  RowLock,
  SortKey,
  Source,
} from "../../catalog/tree/index.ts";
import { bool } from "../../types/bool.ts";
import { notBuilt } from "../../types/error.ts";
import { ALL_COLUMNS, type ColumnSet, divide, mayWait, refersTo } from "./expressions.ts";
import { freshCopy } from "./fresh-copy.ts";
import type { Plan } from "./nodes.ts";
import type { Planner } from "./planner.ts";
import { restrict } from "./restrict.ts";
import { policyConditions } from "./row-security.ts";
import { append, filter, project, refsTo } from "./steps.ts";
import { planSystemRelation } from "./system-relation.ts";
import { FEWEST_ROWS, planTable } from "./table.ts";

/** What the sources of one FROM clause are planned for. */
export interface FromContext {
  readonly planner: Planner;
  /** The columns that anything refers to. */
  readonly used: ColumnSet;
  readonly locks: readonly RowLock[];
}

const UNKNOWN_ROWS = 100;
const WORKING_ROWS = 10;

function presenceValue(source: Source, { type }: Column): Expr {
  return constant(type, source.kind === "relation" && type.oid !== bool.oid ? source.relation : true);
}

/** A table with those that inherit from it. */
function planFamily(
  parent: RelationSource,
  descendants: readonly RelationSource[],
  filters: readonly Expr[],
  { planner, locks }: FromContext,
): Plan {
  if (locks.some(({ source }) => source === parent)) throw notBuilt("row locks on a table that others inherit from");
  const { presence } = parent;
  const columns = presence === undefined ? parent.columns : [...parent.columns, presence];
  const inputs = [parent, ...descendants].map((source) => {
    const table = planner.context.catalog.require("table", source.relation);
    const values = [...refsTo(parent.columns), ...(presence === undefined ? [] : [presenceValue(source, presence)])];
    return project(planTable(table, source, filters, [], ALL_COLUMNS, planner), values, columns);
  });
  return append(inputs, columns);
}

function planView(view: View, source: RelationSource, filters: readonly Expr[], from: FromContext): Plan {
  const { planner, used, locks } = from;
  const query = freshCopy(view.query);
  const columns = query.columns.map((column, i) => source.columns.at(i + 1) ?? column);
  // A security barrier keeps its readers' functions from seeing the rows that it leaves out.
  const isBarrier = parseSwitch(view.options.get("security_barrier") ?? "off") === true;
  const [late, early] = divide(filters, (condition) => isBarrier && mayWait(condition));
  const lock = locks.find((each) => each.source === source);
  return filter(planner.query(query, { columns, used, filters: early, lock }), late);
}

function planCommonTable(source: CommonTableSource, filters: readonly Expr[], { planner, used }: FromContext): Plan {
  const { name, columns, definition } = source;
  const { inlined, working } = planner.commonTable(definition);
  if (inlined !== undefined) return planner.query(inlined, { columns, used, filters });
  if (source.working) {
    return filter({ kind: "workingScan", columns, rows: WORKING_ROWS, cost: WORKING_ROWS, name, working }, filters);
  }
  return restrict(
    { kind: "commonTableScan", columns, rows: FEWEST_ROWS, cost: FEWEST_ROWS, name, definition },
    filters,
    planner,
  );
}

/** What limits a table's rows before the query's conditions do. */
function ownConditions(source: RelationSource, { planner: { context }, locks }: FromContext): Expr[] {
  const locking = locks.some((lock) => lock.source === source) ? policyConditions(source, "update", context) : [];
  return [...conjuncts(source.sample), ...policyConditions(source, "select", context), ...locking];
}

function planColumns(source: Source, filters: readonly Expr[], from: FromContext, order: readonly SortKey[]): Plan {
  const { planner, used } = from;
  const { columns } = source;
  switch (source.kind) {
    case "query":
      return planner.query(source.query, { columns, used, filters });
    case "commonTable":
      return planCommonTable(source, filters, from);
    case "values": {
      const { length } = source.rows;
      return restrict({ kind: "values", columns, rows: length, cost: length, values: source.rows }, filters, planner);
    }
    case "function": {
      const { alias, call, spread } = source;
      const scan: Plan = { kind: "functionScan", columns, rows: UNKNOWN_ROWS, cost: UNKNOWN_ROWS, alias, call, spread };
      return restrict(scan, filters, planner);
    }
    case "relation": {
      const relation = planner.context.catalog.relation(source.relation);
      if (relation.kind === "view") return planView(relation, source, filters, from);
      if (relation.kind === "table" || relation.kind === "materializedView") {
        const descendants = inheritedSources(planner.context.catalog, source);
        const conditions = [...ownConditions(source, from), ...filters];
        if (descendants.length > 0) return planFamily(source, descendants, conditions, from);
        return planTable(relation, source, conditions, order, used, planner);
      }
      if (relation.kind === "system") return planSystemRelation(relation, source, filters, used, planner);
      return restrict(
        { kind: "computedScan", columns, rows: 1, cost: 1, relation, slots: [...columns.keys()] },
        filters,
        planner,
      );
    }
  }
}

/** Plans the rows of a source that meet `filters`. A table may give them in `order`. */
export function planSource(
  source: Source,
  filters: readonly Expr[],
  from: FromContext,
  order: readonly SortKey[] = [],
): Plan {
  const { presence } = source;
  if (presence === undefined) return planColumns(source, filters, from, order);
  const [late, early] = divide(filters, (condition) => refersTo(condition, new Set([presence])));
  const rows = planColumns(source, early, from, order);
  if (rows.columns.includes(presence)) return filter(rows, late);
  return filter(
    project(rows, [...refsTo(rows.columns), presenceValue(source, presence)], [...rows.columns, presence]),
    late,
  );
}

/** Whether a plan from `planSource` gives its rows in the order that was asked for. */
export function isOrdered(plan: Plan): boolean {
  if (plan.kind === "filter" || plan.kind === "gate") return isOrdered(plan.input);
  return plan.kind === "tableScan" && plan.access?.direction !== undefined;
}
