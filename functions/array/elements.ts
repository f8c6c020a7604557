import type { CallSite } from "../../catalog/routine.ts";
import { SqlArray } from "../../types/array/value.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { requireElements } from "../../types/limits.ts";
import { baseType, orderingOf } from "../../types/sql-type.ts";
import type { HashKey, Value } from "../../types/value.ts";

export type KeyOf = (element: Value) => HashKey | null;

/** Gives equal elements of the call's first argument the same key. NULL equals NULL here. */
export function elementKeys({ argumentTypes: [array], collation }: CallSite): KeyOf {
  const element = baseType(array).element ?? array;
  const ordering = orderingOf(baseType(element), collation);
  if (ordering !== undefined) return (value) => (value === null ? null : ordering.key(value));
  throw new SqlError(SqlState.undefinedFunction, `could not identify an equality operator for type ${element.display}`);
}

/** A list of `elements` that starts where `like` does. */
export function listLike(like: SqlArray | null, elements: readonly Value[]): SqlArray {
  requireElements(elements.length);
  return new SqlArray(elements, [{ lower: like?.dimensions[0]?.lower ?? 1, length: elements.length }]);
}
