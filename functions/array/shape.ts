import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration } from "../../catalog/declaration.ts";
import { sizeOf, upperOf } from "../../types/array/subscript.ts";
import { formatBounds, MAX_DIMENSIONS, tooManyDimensions } from "../../types/array/text.ts";
import { arrayOf } from "../../types/array/type.ts";
import { type Dimension, SqlArray } from "../../types/array/value.ts";
import { bool } from "../../types/bool.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { reserveElements } from "../../types/limits.ts";
import { int4 } from "../../types/number/integer.ts";
import { anyarray, anyelement } from "../../types/pseudo.ts";
import { text } from "../../types/text/types.ts";
import type { Value } from "../../types/value.ts";
import { defineFunction, nullable, overload, setReturning, variadic } from "../define.ts";

function ofDimension(
  name: string,
  summary: string,
  read: (dimension: Dimension) => number,
  whenEmpty: number | null,
): Declaration {
  return defineFunction({
    name,
    summary,
    overloads: [
      overload([anyarray, int4], int4, (_, { dimensions }, number) => {
        if (dimensions.length === 0) return whenEmpty;
        return number >= 1 && number <= dimensions.length ? read(dimensions[number - 1]) : null;
      }),
    ],
  });
}

function wrongSubscripts(detail: string): SqlError {
  return new SqlError(SqlState.arraySubscriptError, "wrong number of array subscripts", { detail });
}

function readBounds(bounds: SqlArray<number> | null): number[] {
  if (bounds === null)
    throw new SqlError(SqlState.nullValueNotAllowed, "dimension array or low bound array cannot be null");
  if (bounds.dimensions.length !== 1) throw wrongSubscripts("Dimension array must be one dimensional.");
  if (bounds.elements.length > MAX_DIMENSIONS) throw tooManyDimensions(bounds.elements.length);
  return bounds.elements.map((bound) => {
    if (bound === null) throw new SqlError(SqlState.nullValueNotAllowed, "dimension values cannot be null");
    return bound;
  });
}

function fill(
  call: CallContext,
  value: Value,
  lengths: readonly number[],
  lowers: readonly number[] = lengths.map(() => 1),
): SqlArray {
  if (lowers.length !== lengths.length)
    throw wrongSubscripts("Low bound array has different size than dimensions array.");
  const dimensions = lengths.map((length, i) => ({ lower: lowers[i], length: length < 0 ? Infinity : length }));
  const size = sizeOf(dimensions);
  reserveElements(size, call);
  return new SqlArray(new Array<Value>(size).fill(value), dimensions);
}

function* subscripts({ dimensions }: SqlArray, number: number, reverse: boolean): Iterable<number> {
  const { lower, length } = dimensions[number - 1] ?? { lower: 1, length: 0 };
  for (let i = 0; i < length; i++) yield lower + (reverse ? length - 1 - i : i);
}

export const shapeFunctions: readonly Declaration[] = [
  ofDimension("array_length", "The length of a dimension.", ({ length }) => length, 0),
  ofDimension("array_lower", "The first subscript of a dimension.", ({ lower }) => lower, null),
  ofDimension("array_upper", "The last subscript of a dimension.", upperOf, null),
  defineFunction({
    name: "array_ndims",
    summary: "Counts the dimensions.",
    overloads: [overload([anyarray], int4, (_, { dimensions }) => dimensions.length || null)],
  }),
  defineFunction({
    name: "array_dims",
    summary: "The bounds of all dimensions, as text.",
    overloads: [overload([anyarray], text, (_, { dimensions }) => formatBounds(dimensions) || null)],
  }),
  defineFunction({
    name: "array_fill",
    summary: "An array of one value, with the given lengths and lower bounds.",
    overloads: [
      nullable([anyelement, arrayOf(int4)], anyarray, (call, value, lengths) => fill(call, value, readBounds(lengths))),
      nullable([anyelement, arrayOf(int4), arrayOf(int4)], anyarray, (call, value, lengths, lowers) =>
        fill(call, value, readBounds(lengths), readBounds(lowers)),
      ),
    ],
  }),
  defineFunction({
    name: "generate_subscripts",
    summary: "A row for each subscript of a dimension, in reverse if asked.",
    overloads: [
      setReturning([anyarray, int4], int4, () => (_, array, number) => subscripts(array, number, false)),
      setReturning(
        [anyarray, int4, bool],
        int4,
        () => (_, array, number, reverse) => subscripts(array, number, reverse),
      ),
    ],
  }),
  defineFunction({
    name: "interval",
    summary: "The position of the last of the ascending limits that the first argument reaches; -1 for NULL.",
    products: ["dws"],
    overloads: [
      nullable([int4, int4, variadic(arrayOf(int4))], int4, (_, value, first, others) => {
        const limits = [first, ...(others?.elements ?? [])];
        return value === null ? -1 : limits.findLastIndex((limit) => limit === null || limit <= value) + 1;
      }),
    ],
  }),
  defineFunction({
    name: "unnest",
    summary: "A row for each element.",
    overloads: [
      setReturning(
        [anyarray],
        anyelement,
        () =>
          (_, { elements }) =>
            elements,
      ),
    ],
  }),
];
