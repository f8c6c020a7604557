import { SqlError, SqlState } from "../error.ts";
import { requireElements } from "../limits.ts";
import type { Value } from "../value.ts";
import { MAX_DIMENSIONS, tooManyDimensions } from "./text.ts";
import { type Dimension, SqlArray } from "./value.ts";

export function subscriptError(message: string): SqlError {
  return new SqlError(SqlState.arraySubscriptError, message);
}

/** Refuses dimensions that are too large. */
export function sizeOf(dimensions: readonly Dimension[]): number {
  const size = dimensions.reduce((product, { length }) => product * length, 1);
  requireElements(size);
  return size;
}

function between(lower: number, upper: number): Dimension {
  return { lower, length: upper - lower + 1 };
}

export function upperOf({ lower, length }: Dimension): number {
  return lower + length - 1;
}

/** Visits, in row-major order, the offsets that the elements of the block `part` have in an array of `dimensions`. */
function eachOffset(
  part: readonly Dimension[],
  dimensions: readonly Dimension[],
  visit: (offset: number) => void,
): void {
  const descend = (d: number, outer: number): void => {
    const first = outer * dimensions[d].length + part[d].lower - dimensions[d].lower;
    for (let offset = first; offset < first + part[d].length; offset++) {
      if (d + 1 < part.length) descend(d + 1, offset);
      else visit(offset);
    }
  };
  if (part.length > 0) descend(0, 0);
}

export function elementAt({ elements, dimensions }: SqlArray, subscripts: readonly number[]): Value {
  if (subscripts.length !== dimensions.length) return null;
  let offset = 0;
  for (const [d, { lower, length }] of dimensions.entries()) {
    const position = subscripts[d] - lower;
    if (position < 0 || position >= length) return null;
    offset = offset * length + position;
  }
  return elements[offset];
}

/** The part of the array within the bounds, numbered from 1. Dimensions without bounds are taken whole. */
export function sliceOf(
  { elements, dimensions }: SqlArray,
  lowers: readonly number[],
  uppers: readonly number[],
): SqlArray {
  const part = dimensions.map((whole, d) =>
    d < uppers.length ? between(Math.max(lowers[d], whole.lower), Math.min(uppers[d], upperOf(whole))) : whole,
  );
  if (uppers.length > dimensions.length || part.some(({ length }) => length <= 0)) return new SqlArray([]);
  const taken: Value[] = [];
  eachOffset(part, dimensions, (offset) => taken.push(elements[offset]));
  return new SqlArray(
    taken,
    part.map(({ length }) => ({ lower: 1, length })),
  );
}

/** Only an array of one dimension grows to take the block. */
function withBlock(array: SqlArray, part: readonly Dimension[], values: readonly Value[]): SqlArray {
  let { dimensions } = array;
  let elements: Value[];
  if (dimensions.length === 0) return new SqlArray(values.slice(0, sizeOf(part)), part);
  if (dimensions.length === 1) {
    const [old] = dimensions;
    dimensions = [between(Math.min(old.lower, part[0].lower), Math.max(upperOf(old), upperOf(part[0])))];
    const shift = old.lower - dimensions[0].lower;
    const nulls = (count: number): Value[] => new Array<Value>(count).fill(null);
    const after = sizeOf(dimensions) - shift - old.length;
    elements = nulls(shift).concat(array.elements, nulls(after));
  } else if (part.some((each, d) => each.lower < dimensions[d].lower || upperOf(each) > upperOf(dimensions[d]))) {
    throw subscriptError("array subscript out of range");
  } else elements = array.elements.slice();
  let next = 0;
  eachOffset(part, dimensions, (offset) => {
    elements[offset] = values[next++];
  });
  return new SqlArray(elements, dimensions);
}

export function withElement(array: SqlArray, subscripts: readonly number[], value: Value): SqlArray {
  const count = array.dimensions.length;
  if (count > 0 && count !== subscripts.length) throw subscriptError("wrong number of array subscripts");
  return withBlock(
    array,
    subscripts.map((lower) => ({ lower, length: 1 })),
    [value],
  );
}

export function withSlice(
  array: SqlArray,
  lowers: readonly number[],
  uppers: readonly number[],
  source: SqlArray,
): SqlArray {
  const count = array.dimensions.length;
  if (count > 0 && count < uppers.length) throw subscriptError("wrong number of array subscripts");
  const part = [...uppers.map((upper, d) => between(lowers[d], upper)), ...array.dimensions.slice(uppers.length)];
  if (part.some(({ length }) => length <= 0)) throw subscriptError("upper bound cannot be less than lower bound");
  if (source.elements.length < sizeOf(part)) throw subscriptError("source array too small");
  return withBlock(array, part, source.elements);
}

/** Makes arrays of one shape the rows of an array with a further dimension. */
export function stackArrays(arrays: readonly (SqlArray | null)[]): SqlArray {
  const shapeOf = (array: SqlArray | null): string =>
    array?.dimensions.map(({ lower, length }) => `${lower}+${length}`).join() ?? "";
  if (arrays.some((array) => shapeOf(array) !== shapeOf(arrays[0]))) {
    throw subscriptError("multidimensional arrays must have array expressions with matching dimensions");
  }
  const dimensions = [{ lower: 1, length: arrays.length }, ...(arrays[0]?.dimensions ?? [])];
  if (dimensions.length > MAX_DIMENSIONS) throw tooManyDimensions(dimensions.length);
  sizeOf(dimensions);
  return new SqlArray(
    arrays.flatMap((array) => array?.elements ?? []),
    dimensions,
  );
}
