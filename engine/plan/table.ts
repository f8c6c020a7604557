import type { StoredRelation } from "../../catalog/objects/index.ts";
import { keyCollation, partitionKeys } from "../../catalog/partitions.ts";
import type { Expr, RelationSource, SortKey } from "../../catalog/tree/index.ts";
import { float8 } from "../../types/number/float.ts";
import { NO_TYPMOD } from "../../types/sql-type.ts";
import { type ColumnSet, mayWait, refersTo, slotsRead } from "./expressions.ts";
import { chooseIndex, isKey } from "./index-access.ts";
import type { PartitionProbe, Plan, TableScan } from "./nodes.ts";
import type { Planner } from "./planner.ts";
import { probesOf } from "./probes.ts";
import { restrict } from "./restrict.ts";
import { filter } from "./steps.ts";

/** A plan outlives the table's present size, so a small table counts as one that has grown. */
export const FEWEST_ROWS = 1000;
/** What finding the first entry of an index costs, in rows. */
const DESCENT_COST = 4;

function isLookup(plan: Plan): boolean {
  return (plan.kind === "filter" ? plan.input : plan).kind === "lookup";
}

function partitionProbes(
  table: StoredRelation,
  source: RelationSource,
  conditions: readonly Expr[],
  { outer }: Planner,
): PartitionProbe[] {
  if (table.kind !== "table" || table.partitioning === undefined) return [];
  const keys = partitionKeys(table.partitioning).map((key) => ({ collation: keyCollation(key), ...key }));
  return probesOf(conditions, source).flatMap(({ subject, collation, match, lower, upper }) => {
    const key = keys.findIndex((each) => isKey(each, subject, collation, source));
    const value = match?.kind === "null" ? undefined : (match ?? lower ?? upper)?.value;
    // A scan that depended on outer columns could not be hashed once for all runs.
    const isFixed = value === undefined || !(mayWait(value) || refersTo(value, outer));
    return key >= 0 && isFixed ? { key, match, lower, upper } : [];
  });
}

/** Plans the rows of one stored table that meet `conditions`, and if an index has them so, in `order`. */
export function planTable(
  table: StoredRelation,
  source: RelationSource,
  conditions: readonly Expr[],
  order: readonly SortKey[],
  used: ColumnSet,
  planner: Planner,
): Plan {
  const { catalog, transaction } = planner.context;
  const { columns } = source;
  const size = Math.max(FEWEST_ROWS, transaction.storage.latest(table.oid).rowCount);
  const indexes = planner.optimizes ? catalog.indexesOf(table.oid) : [];
  const choice = chooseIndex(indexes, { table, source, conditions, order });
  // Finding the columns takes longer than reading all of a small table. Partitions are told by columns of their own.
  const isPartitioned = table.kind === "table" && table.partitioning !== undefined;
  const narrows = planner.optimizes && choice === undefined && size > FEWEST_ROWS && !isPartitioned;
  const whole: TableScan = {
    kind: "tableScan",
    columns,
    rows: size,
    cost: size,
    table,
    source,
    access: undefined,
    slots: narrows ? slotsRead(columns, used, conditions) : undefined,
    pruning: planner.optimizes ? partitionProbes(table, source, conditions, planner) : [],
    meter: undefined,
  };
  if (choice === undefined) return restrict(whole, conditions, planner);
  const { access, share, remaining } = choice;
  const rows = Math.max(1, size * share);
  const scan = { ...whole, rows, cost: rows + DESCENT_COST, access, pruning: [] };
  const indexed = filter(scan, remaining);
  if (!planner.repeated || share === 0) return indexed;
  const hashed = restrict(whole, conditions, planner);
  if (!isLookup(hashed)) return indexed;
  // An index that gives the same many rows on each run loses to a hash table on the columns that change.
  if (!access.matches.some((match) => match.kind === "value" && refersTo(match.value, planner.outer))) return hashed;
  const leavesWork = remaining.some((condition) => refersTo(condition, planner.outer));
  if (!leavesWork || access.direction !== undefined || conditions.some(mayWait)) return indexed;
  const meter = { name: "share", type: float8, typmod: NO_TYPMOD };
  const metered = filter({ ...scan, meter }, remaining);
  return { kind: "adaptive", columns, rows: indexed.rows, cost: indexed.cost, indexed: metered, hashed, meter };
}
