import type { Index, IndexKey, RowExpr, StoredRelation } from "../../catalog/objects/index.ts";
import { columnRef, conjuncts } from "../../catalog/tree/build.ts";
import type { Column, Expr, RelationSource, SortKey } from "../../catalog/tree/index.ts";
import { sameExpr } from "../../catalog/tree/same.ts";
import type { Collation } from "../../types/collation.ts";
import { rejectsNulls } from "./conditions.ts";
import { substitute, unwrapped } from "./expressions.ts";
import type { IndexAccess, KeyMatch, RangeEnd } from "./nodes.ts";
import { sameOrdering } from "./orderings.ts";
import { type Probe, probesOf } from "./probes.ts";

/** A way to read a table through an index. */
export interface IndexChoice {
  readonly access: IndexAccess;
  /** The conditions that the index does not answer. */
  readonly remaining: readonly Expr[];
  /** A guess at the share of the table that it reads; 0 for at most one row. */
  readonly share: number;
}

const SHARE = { value: 0.002, null: 0.01, list: 0.02, rangeEnd: 0.2 } as const;

/** A stored expression, over the columns of one read of its table. */
function overSource({ columns, expr }: RowExpr, source: RelationSource): Expr {
  return substitute(expr, (column) => {
    const own: Column | undefined = source.columns[columns.indexOf(column)];
    return own && columnRef(own);
  });
}

/** Whether `expr` is the key of an index or of partitions, and is compared as the key is. */
export function isKey(
  key: Pick<IndexKey, "column" | "value" | "collation">,
  expr: Expr,
  collation: Collation | undefined,
  source: RelationSource,
): boolean {
  const plain = unwrapped(expr);
  const same =
    key.column === undefined
      ? sameExpr(plain, unwrapped(overSource(key.value, source)))
      : plain.kind === "column" && plain.column === source.columns[key.column];
  return same && sameOrdering(expr.type, collation, key.value.expr.type, key.collation);
}

/** Whether the rows that meet `conditions` are all in a partial index. */
function covers({ where }: Index, conditions: readonly Expr[], source: RelationSource): boolean {
  return conjuncts(where && overSource(where, source)).every((needed) => {
    const notNull = needed.kind === "test" && needed.is === "null" && needed.negated ? needed.operand : undefined;
    const column = notNull?.kind === "column" && notNull.type.fields === undefined ? notNull.column : undefined;
    return conditions.some(
      (condition) =>
        sameExpr(condition, needed) || (column !== undefined && rejectsNulls(condition, new Set([column]))),
    );
  });
}

/** The direction in which the index, from the key numbered `first`, gives `order`. */
function directionFor(
  order: readonly SortKey[],
  keys: readonly IndexKey[],
  table: StoredRelation,
  source: RelationSource,
): IndexAccess["direction"] {
  if (order.length === 0 || order.length > keys.length) return undefined;
  const { descending } = order[0];
  const fits = order.every((wanted, i) => {
    const { column } = keys[i];
    const nullsFit = wanted.nullsFirst === descending || (column !== undefined && table.columns[column - 1].notNull);
    return wanted.descending === descending && nullsFit && isKey(keys[i], wanted.expr, wanted.collation, source);
  });
  return fits ? (descending ? "backward" : "forward") : undefined;
}

/** What to read a table for. `order` is given when only the first rows in that order are wanted. */
export interface TableRead {
  readonly table: StoredRelation;
  readonly source: RelationSource;
  readonly conditions: readonly Expr[];
  readonly order: readonly SortKey[];
}

function choiceFor(index: Index, probes: readonly Probe[], read: TableRead): IndexChoice | undefined {
  const { table, source, conditions, order } = read;
  const matches: KeyMatch[] = [];
  const used: Probe[] = [];
  let lower: RangeEnd | undefined;
  let upper: RangeEnd | undefined;
  let share = index.where === undefined ? 1 : 0.5;
  for (const key of index.keys) {
    const usable = probes.filter(({ subject, collation }) => isKey(key, subject, collation, source));
    const exact =
      usable.find(({ match }) => match !== undefined && match.kind !== "list") ??
      usable.find(({ match }) => match !== undefined && matches.every(({ kind }) => kind !== "list"));
    if (exact?.match !== undefined) {
      matches.push(exact.match);
      used.push(exact);
      share *= SHARE[exact.match.kind];
      continue;
    }
    for (const probe of [usable.find((each) => each.lower), usable.find((each) => each.upper)]) {
      if (probe === undefined) continue;
      lower ??= probe.lower;
      upper ??= probe.upper;
      used.push(probe);
      share *= SHARE.rangeEnd;
    }
    break;
  }
  const listed = matches.some(({ kind }) => kind === "list");
  const direction = listed ? undefined : directionFor(order, index.keys.slice(matches.length), table, source);
  if (used.length === 0 && direction === undefined) return undefined;
  if (index.unique && matches.length === index.keys.length && matches.every(({ kind }) => kind === "value")) share = 0;
  const remaining = conditions.filter((condition) => !used.some((probe) => probe.condition === condition));
  return { access: { index, matches, lower, upper, direction }, remaining, share };
}

/** A read in the wanted order stops early, which is worth more than a range and less than an equality. */
function effort({ access, share }: IndexChoice): number {
  return access.direction === undefined ? share : share * 0.03;
}

export function chooseIndex(indexes: readonly Index[], read: TableRead): IndexChoice | undefined {
  if (indexes.length === 0) return undefined;
  const { source, conditions } = read;
  const probes = probesOf(conditions, source);
  let best: IndexChoice | undefined;
  for (const index of indexes) {
    if (index.unusable || !isSearchable(index) || !covers(index, conditions, source)) continue;
    const choice = choiceFor(index, probes, read);
    if (choice !== undefined && (best === undefined || effort(choice) < effort(best))) best = choice;
  }
  return best;
}

/** Other kinds of index are only declared. */
function isSearchable({ method }: Index): boolean {
  return method !== "gin" && method !== "gist" && method !== "spgist" && method !== "cgin";
}
