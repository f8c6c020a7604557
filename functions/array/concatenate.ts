import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration } from "../../catalog/declaration.ts";
import { SqlArray } from "../../types/array/value.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { reserveElements } from "../../types/limits.ts";
import { anyarray, anyelement } from "../../types/pseudo.ts";
import type { Value } from "../../types/value.ts";
import { defineFunction, nullable } from "../define.ts";
import { listLike } from "./elements.ts";

function listElements(array: SqlArray | null): readonly Value[] {
  if (array === null || array.dimensions.length <= 1) return array?.elements ?? [];
  throw new SqlError(SqlState.dataException, "argument must be empty or one-dimensional array");
}

/** An array with one dimension fewer than the other becomes one more of its members. */
function concatenate(call: CallContext, first: SqlArray | null, second: SqlArray | null): SqlArray | null {
  if (first === null || first.elements.length === 0) return second ?? first;
  if (second === null || second.elements.length === 0) return first;
  const [outer, inner] = first.dimensions.length >= second.dimensions.length ? [first, second] : [second, first];
  const [{ lower, length }, ...member] = outer.dimensions;
  const level = outer.dimensions.length === inner.dimensions.length;
  const other = level ? inner.dimensions.slice(1) : inner.dimensions;
  if (
    other.length !== member.length ||
    member.some((each, i) => each.length !== other[i].length || each.lower !== other[i].lower)
  ) {
    const detail =
      other.length === member.length
        ? `Arrays with differing ${level ? "element " : ""}dimensions are not compatible for concatenation.`
        : `Arrays of ${first.dimensions.length} and ${second.dimensions.length} dimensions are not compatible for concatenation.`;
    throw new SqlError(SqlState.arraySubscriptError, "cannot concatenate incompatible arrays", { detail });
  }
  reserveElements(first.elements.length + second.elements.length, call);
  const grown = { lower, length: length + (level ? inner.dimensions[0].length : 1) };
  return new SqlArray(first.elements.concat(second.elements), [grown, ...member]);
}

export const concatenateFunctions: readonly Declaration[] = [
  defineFunction({
    name: "array_append",
    summary: "Adds an element at the end.",
    overloads: [
      nullable([anyarray, anyelement], anyarray, (_, array, element) =>
        listLike(array, [...listElements(array), element]),
      ),
    ],
  }),
  defineFunction({
    name: "array_prepend",
    summary: "Adds an element at the start.",
    overloads: [
      nullable([anyelement, anyarray], anyarray, (_, element, array) =>
        listLike(array, [element, ...listElements(array)]),
      ),
    ],
  }),
  defineFunction({
    name: "array_cat",
    summary: "Joins two arrays.",
    overloads: [nullable([anyarray, anyarray], anyarray, concatenate)],
  }),
];
