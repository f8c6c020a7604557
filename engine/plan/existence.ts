// Correlated EXISTS and IN. A subquery runs for each outer row, which takes linear time in all only if each run
// finds its answer by an index or a hash table, and among few rows.
import { and, conjuncts, constant, or, test } from "../../catalog/tree/build.ts";
import type { Column, Expr, Query, Select, Subquery } from "../../catalog/tree/index.ts";
import { bool } from "../../types/bool.ts";
import { baseType, NO_TYPMOD } from "../../types/sql-type.ts";
import { conditionsOf, hashKeyOf, type SidedComparison, splitComparison } from "./conditions.ts";
import {
  type ColumnSet,
  divide,
  isSafeColumn,
  isVolatile,
  mayWait,
  refersTo,
  returnsSet,
  substitute,
} from "./expressions.ts";
import { produces } from "./from-items.ts";
import type { HashKeyPair, Plan } from "./nodes.ts";
import type { Planner } from "./planner.ts";
import { filter, over } from "./steps.ts";

/** Each arm of an OR may come to have a hash table of its own. */
const MOST_ARMS = 8;

/** Whether it has a row for each that meets its WHERE clause. */
function isPlain(query: Query): query is Select {
  if (query.kind !== "select" || query.limit || query.skip || query.ctes.length > 0) return false;
  const { grouping, having, windows, rownum, hierarchy, distinct, locks, targets } = query;
  if (grouping || having || rownum || hierarchy || distinct?.on || windows.length > 0 || locks.length > 0) return false;
  return !targets.some(({ expr }) => returnsSet(expr));
}

function ownColumns({ from }: Select): ColumnSet {
  return { has: (column) => from.some((item) => produces(item, column)) };
}

function exists(select: Select, conditions: readonly Expr[]): Expr {
  const query = { ...select, where: and(conditions) };
  return { kind: "subquery", form: "exists", query, type: bool, typmod: NO_TYPMOD };
}

/** IS NULL asks something else of a row. */
function isScalar({ type }: Expr): boolean {
  const { fields, kind } = baseType(type);
  return fields === undefined && kind !== "p";
}

function isNull(expr: Expr): Expr {
  return test(expr, "null", false);
}

/** The ways in which a condition can hold. */
function armsOf(condition: Expr): readonly Expr[] {
  if (condition.kind === "or") return condition.args;
  if (condition.kind === "quantified" && condition.quantifier === "any") {
    const [subject, list] = condition.comparison.args;
    const elements = list.kind === "array" && !list.nested ? list.elements : [];
    return elements.map((element) => ({ ...condition.comparison, args: [subject, element] }));
  }
  if (condition.kind !== "not" || condition.operand.kind !== "distinct") return [];
  const { equal } = condition.operand;
  return equal.args.every(isScalar) ? [equal, and(equal.args.map(isNull))] : [];
}

/** `EXISTS (… WHERE a OR b)` as an EXISTS for each arm, if that gives an arm an equality to search by. */
function splitAlternatives(select: Select, outer: ColumnSet): Expr | undefined {
  const own = ownColumns(select);
  const isKey = (condition: Expr): boolean => hashKeyOf(condition, own, outer) !== undefined;
  const conditions = conditionsOf(select.where);
  if (conditions.some(isKey)) return undefined;
  for (const [at, condition] of conditions.entries()) {
    const arms = armsOf(condition);
    if (arms.length > MOST_ARMS || !arms.some((arm) => conjuncts(arm).some(isKey))) continue;
    return or(arms.map((arm) => exists(select, conditions.with(at, arm))));
  }
  return undefined;
}

/** The equalities that make up the test of an IN, each between the subquery's row and the outer one. */
export function equalitiesOf(
  { columns, condition }: NonNullable<Subquery["test"]>,
  name: "=" | "<>",
  outer: ColumnSet,
): SidedComparison[] | undefined {
  const parts = name === "=" ? conjuncts(condition) : condition.kind === "or" ? condition.args : [condition];
  const inner = new Set(columns);
  const equalities = parts.flatMap((part) => splitComparison(part, inner) ?? []);
  const usable = equalities.filter((each) => each.name === name && !refersTo(each.inner, outer));
  return usable.length === parts.length ? usable : undefined;
}

/**
 * `x IN (SELECT y …)` as searches for a row where `y = x`, and then for one that makes the answer NULL. This is for
 * a subquery that is correlated by more than equalities, so that hardly two outer rows would share its result.
 */
function membershipAsSearches(
  select: Select,
  tested: NonNullable<Subquery["test"]>,
  outer: ColumnSet,
): Expr | undefined {
  const own = ownColumns(select);
  const where = conditionsOf(select.where);
  if (where.every((each) => !refersTo(each, outer) || hashKeyOf(each, own, outer) !== undefined)) return undefined;
  const overTargets = (expr: Expr): Expr =>
    substitute(expr, (column) => select.targets[tested.columns.indexOf(column)]?.expr);
  const pairs = equalitiesOf(tested, "=", outer)?.map((pair) => [overTargets(pair.inner), pair.outer]);
  // A hash table has the `y` of rows that the subquery would never give.
  if (!pairs?.every(([y, x]) => isSafeColumn(y) && isScalar(y) && isScalar(x) && !mayWait(x))) return undefined;
  const equal = overTargets(tested.condition);
  const undecided = pairs.length === 1 ? where : [...where, isNull(equal)];
  const unknowns = pairs.flatMap(([y, x]) => [
    and([isNull(x), exists(select, undecided)]),
    exists(select, [isNull(y), ...undecided]),
  ]);
  return or([exists(select, [equal, ...where]), and([or(unknowns), constant(bool, null)])]);
}

/** Gives an expression of the same value that is quicker to run for many rows of `columns`, if it finds one. */
export function rewrittenSubquery(subquery: Subquery, columns: readonly Column[], planner: Planner): Expr | undefined {
  const { form, query, test: tested } = subquery;
  if ((form !== "exists" && form !== "any") || !planner.optimizes || !isPlain(query)) return undefined;
  const outer: ColumnSet = { has: (column) => columns.includes(column) };
  const rewritten = tested === undefined ? splitAlternatives(query, outer) : membershipAsSearches(query, tested, outer);
  return rewritten !== undefined && !isVolatile(subquery) && planner.mayReplan() ? rewritten : undefined;
}

/**
 * If any row of a group is less than, greater than or unequal to a value, then its least or its greatest is.
 * So a search by one such comparison needs only those two.
 */
function searchExtremes(rows: Plan, keys: readonly HashKeyPair[], condition: Expr, outer: ColumnSet): Plan | undefined {
  const own = new Set(rows.columns);
  const varies: ColumnSet = { has: (column) => outer.has(column) && !own.has(column) };
  const [correlated, fixed] = divide(conjuncts(condition), (each) => refersTo(each, varies));
  const comparison = correlated.length === 1 ? splitComparison(correlated[0], own) : undefined;
  if (comparison === undefined || comparison.name === "=" || !isSafeColumn(comparison.inner)) return undefined;
  if (isVolatile(condition) || fixed.some(mayWait)) return undefined;
  const { inner: subject, ordering } = comparison;
  const extremes: Plan = { kind: "extremes", ...over(filter(rows, fixed)), keys, subject, ordering };
  return filter({ kind: "lookup", ...over(extremes), keys }, correlated);
}

function isWholeTable(plan: Plan): boolean {
  return plan.kind === "tableScan" && plan.access === undefined;
}

/** Trims a plan for a reader who asks only whether it has a row. */
export function forExistence(plan: Plan, outer: ColumnSet): Plan {
  if (plan.kind === "project" && plan.exprs.every(({ kind }) => kind === "constant")) {
    return forExistence(plan.input, outer);
  }
  if (plan.kind === "gate") return { ...plan, input: forExistence(plan.input, outer) };
  if (plan.kind === "adaptive") return { ...plan, hashed: forExistence(plan.hashed, outer) };
  if (plan.kind !== "filter") return plan;
  const { input, condition } = plan;
  if (input.kind === "lookup") return searchExtremes(input.input, input.keys, condition, outer) ?? plan;
  return (isWholeTable(input) ? searchExtremes(input, [], condition, outer) : undefined) ?? plan;
}

/** Whether each run of a plan only searches a hash table that was built once. */
export function isOneProbe(plan: Plan): boolean {
  return plan.kind === "lookup" && isWholeTable(plan.input.kind === "filter" ? plan.input.input : plan.input);
}
