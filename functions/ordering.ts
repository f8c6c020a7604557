// What the families build on a type's order.
import type { Declaration, Overload } from "../catalog/declaration.ts";
import type { ComparisonName } from "../catalog/routine.ts";
import { unreachable } from "../types/error.ts";
import { int4 } from "../types/number/integer.ts";
import { orderingOf, type SqlType } from "../types/sql-type.ts";
import type { Datum } from "../types/value.ts";
import { declareFunction, specialized } from "./define.ts";

/** Each comparison operator, with its test of an order that is negative, zero or positive. */
export const ORDER_TESTS: readonly (readonly [ComparisonName, (order: number) => boolean])[] = [
  ["=", (order) => order === 0],
  ["<>", (order) => order !== 0],
  ["<", (order) => order < 0],
  ["<=", (order) => order <= 0],
  [">", (order) => order > 0],
  [">=", (order) => order >= 0],
];

/** Gives `answer` the order of two values under the call's collation. */
export function byOrder<V extends Datum, R extends Datum>(
  type: SqlType<V>,
  returns: SqlType<R>,
  answer: (order: number, a: V, b: V) => R,
): Overload {
  return specialized([type, type], returns, ({ collation }) => {
    const ordering = orderingOf(type, collation) ?? unreachable(`type ${type.name} without an order`);
    return (_, a, b) => answer(ordering.compare(a, b), a, b);
  });
}

export function comparer(name: string, type: SqlType): Declaration {
  const summary = "Compares two values, giving a negative number, zero or a positive one.";
  return declareFunction(
    name,
    summary,
    byOrder(type, int4, (order) => order),
  );
}

/** The functions `…larger` and `…smaller`. Of two equal values, those of strings give the first and others the second. */
export function choosers(prefix: string, type: SqlType): Declaration[] {
  const keepsFirst = type.category === "S";
  return (["larger", "smaller"] as const).map((which) =>
    declareFunction(
      prefix + which,
      `Gives the ${which} of two values.`,
      byOrder(type, type, (order, a, b) => ((order === 0 ? keepsFirst : order > 0 === (which === "larger")) ? a : b)),
    ),
  );
}
