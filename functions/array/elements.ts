import type { CallSite } from "../../catalog/routine.ts";
import { subscriptError } from "../../types/array/subscript.ts";
import { SqlArray } from "../../types/array/value.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { requireElements } from "../../types/limits.ts";
import { baseType, orderingOf } from "../../types/sql-type.ts";
import type { Datum, HashKey, Value } from "../../types/value.ts";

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

/** The keys and the values of a list that has them in turn, or of an array of two columns. */
export function keysAndValues<V extends Datum>({ elements, dimensions }: SqlArray<V>): (V | null)[][] {
  if (dimensions.length > 2) throw subscriptError("wrong number of array subscripts");
  if (dimensions.length === 2 && dimensions[1].length !== 2) throw subscriptError("array must have two columns");
  if (elements.length % 2 !== 0) throw subscriptError("array must have even number of elements");
  return [0, 1].map((parity) => elements.filter((_, i) => i % 2 === parity));
}

/** The elements of an array that may have only one dimension. */
export function listOf<V extends Datum>({ elements, dimensions }: SqlArray<V>): readonly (V | null)[] {
  if (dimensions.length > 1) throw subscriptError("wrong number of array subscripts");
  return elements;
}
