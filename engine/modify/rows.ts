import type { Relation } from "../../catalog/objects/index.ts";
import type { TypeEnv } from "../../types/env.ts";
import { type Ordering, orderingOf, type SqlType } from "../../types/sql-type.ts";
import type { Row, Value } from "../../types/value.ts";
import { blankRow as nulls } from "../execute/arrays.ts";

/** A stored row of NULLs. Copies of it take no more memory than they need. */
export function blankRow(relation: Pick<Relation, "columns">): Value[] {
  return nulls(relation.columns.length + 1).slice();
}

export function pick<T>(row: readonly T[], slots: readonly number[]): T[] {
  return slots.map((slot) => row[slot]);
}

/** Stores `values` in the given slots of a copy of `row`. */
export function withValues(row: Row, slots: readonly number[], values: Row): Value[] {
  const copy = row.slice();
  for (let at = 0; at < slots.length; at++) copy[slots[at]] = values[at];
  return copy;
}

/** NULL counts as equal to NULL. */
export function sameValue(a: Value, b: Value, ordering: Ordering): boolean {
  return a === b || (a !== null && b !== null && ordering.compare(a, b) === 0);
}

export function sameSlots(a: Row, b: Row, slots: readonly number[], orderings: readonly Ordering[]): boolean {
  for (let at = 0; at < slots.length; at++) if (!sameValue(a[slots[at]], b[slots[at]], orderings[at])) return false;
  return true;
}

/** As `sameValue`, also for types that have no equality. */
export function looksSame(a: Value, b: Value, type: SqlType, env: TypeEnv): boolean {
  const ordering = orderingOf(type, undefined);
  if (ordering !== undefined) return sameValue(a, b, ordering);
  return a === b || (a !== null && b !== null && type.output(a, env) === type.output(b, env));
}
