import type { ComparisonName } from "../../catalog/routine.ts";
import { and, conjuncts, or } from "../../catalog/tree/build.ts";
import type { Call, Expr } from "../../catalog/tree/index.ts";
import { sameExpr } from "../../catalog/tree/same.ts";
import { type ColumnSet, columnsOf, isVolatile, refersTo } from "./expressions.ts";
import type { HashKeyPair } from "./nodes.ts";
import { comparedBy } from "./orderings.ts";

const MIRRORED: Readonly<Record<ComparisonName, ComparisonName>> = {
  "=": "=",
  "<>": "<>",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

/** A comparison, turned so that it reads `inner name outer`. */
export interface SidedComparison extends HashKeyPair {
  readonly name: ComparisonName;
  readonly call: Call;
}

/** Reads a condition as a comparison of something from `inner` with something that needs none of those columns. */
export function splitComparison(condition: Expr, inner: ColumnSet): SidedComparison | undefined {
  if (condition.kind !== "call") return undefined;
  const name = condition.operator?.comparison;
  const ordering = comparedBy(condition);
  if (name === undefined || ordering === undefined) return undefined;
  const [left, right] = condition.args;
  const leftIsInner = refersTo(left, inner);
  if (leftIsInner === refersTo(right, inner)) return undefined;
  return leftIsInner
    ? { name, call: condition, ordering, inner: left, outer: right }
    : { name: MIRRORED[name], call: condition, ordering, inner: right, outer: left };
}

/** An equality that a hash table of the `inner` rows can answer, which needs nothing from `outer` to be built. */
export function hashKeyOf(condition: Expr, inner: ColumnSet, outer: ColumnSet): HashKeyPair | undefined {
  const split = splitComparison(condition, inner);
  if (split?.name !== "=" || !refersTo(split.outer, outer) || isVolatile(condition)) return undefined;
  return [...columnsOf(split.inner)].every((column) => inner.has(column) || !outer.has(column)) ? split : undefined;
}

/** The operands of which any one makes `expr` NULL. */
function strictOperands(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "call":
      return expr.routine.strict ? expr.args : [];
    case "conversion": {
      const { via } = expr;
      return via.kind !== "cast" || typeof via.method === "string" || via.method.strict ? [expr.operand] : [];
    }
    case "collate":
    case "not":
      return [expr.operand];
    default:
      return [];
  }
}

/** Whether it is NULL when all of `columns` are. */
function propagatesNull(expr: Expr, columns: ColumnSet): boolean {
  const parts = [expr];
  // The loop also meets the parts that it adds.
  for (const part of parts) {
    if (part.kind === "column" && columns.has(part.column)) return true;
    for (const operand of strictOperands(part)) parts.push(operand);
  }
  return false;
}

/** Whether a condition cannot hold when all of `columns` are NULL, as they are where an outer join found no row. */
export function rejectsNulls(condition: Expr, columns: ColumnSet): boolean {
  switch (condition.kind) {
    case "and":
      return condition.args.some((arg) => rejectsNulls(arg, columns));
    case "or":
      return condition.args.every((arg) => rejectsNulls(arg, columns));
    case "test":
      return (condition.is === "null") === condition.negated && propagatesNull(condition.operand, columns);
    case "quantified": {
      const { routine, args } = condition.comparison;
      return condition.quantifier === "any" && routine.strict && propagatesNull(args[0], columns);
    }
    default:
      return propagatesNull(condition, columns);
  }
}

/** Takes what all arms of an OR share out of it, where a join or an index can use it. */
function factored(condition: Expr): Expr[] {
  if (condition.kind !== "or") return [condition];
  const arms = condition.args.map(conjuncts);
  const shared = arms[0].filter(
    (part) => arms.every((arm) => arm.some((other) => sameExpr(part, other))) && !isVolatile(part),
  );
  if (shared.length === 0) return [condition];
  const rests = arms.map((arm) => arm.filter((part) => !shared.some((other) => sameExpr(part, other))));
  return rests.some((rest) => rest.length === 0) ? shared : [...shared, or(rests.map(and))];
}

/** The separate conditions of a WHERE or ON clause. */
export function conditionsOf(clause: Expr | undefined): Expr[] {
  const conditions = conjuncts(clause);
  return conditions.some(({ kind }) => kind === "or") ? conditions.flatMap(factored) : conditions;
}

/** A guess at the share of rows that meet a condition. */
export function selectivity(condition: Expr): number {
  if (condition.kind === "call" && condition.operator?.comparison === "=") return 0.02;
  if (condition.kind === "quantified" && condition.quantifier === "any") return 0.05;
  return 0.4;
}
