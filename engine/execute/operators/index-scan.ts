import type { Ordering } from "../../../types/sql-type.ts";
import type { Datum, Row, Value } from "../../../types/value.ts";
import type { IndexAccess, RangeEnd } from "../../plan/nodes.ts";
import { requireOrdering } from "../../plan/orderings.ts";
import { type IndexBound, type IndexReader, positionOf } from "../../storage/reader.ts";
import { type Compiled, known, rowOf } from "../compiled.ts";
import type { Compiler } from "../compiler.ts";
import { elementsOf } from "../expression/quantified.ts";

export interface IndexSearch {
  /** What to search for: a value for each match, and then the ends of the range. */
  readonly values: Compiled<Value[]>;
  read(index: IndexReader, values: Value[]): Iterable<readonly Row[]>;
}

/** Up to this many rows are given in the table's order, as the real server's bitmap scan would give them. */
const REORDERED_ROWS = 128;

function distinctElements(array: Datum, ordering: Ordering): Datum[] {
  const sorted = elementsOf(array)
    .filter((element) => element !== null)
    .sort((a, b) => ordering.compare(a, b));
  return sorted.filter((element, i) => i === 0 || ordering.compare(sorted[i - 1], element) !== 0);
}

function* inTableOrder(batches: Iterable<readonly Row[]>): Iterable<readonly Row[]> {
  let first: Row[] | undefined = [];
  for (const batch of batches) {
    if (first === undefined) yield batch;
    else if (first.push(...batch) > REORDERED_ROWS) {
      yield first;
      first = undefined;
    }
  }
  if (first !== undefined) yield first.sort((a, b) => positionOf(a) - positionOf(b));
}

export function compileIndexSearch(
  { index, matches, lower, upper, direction }: IndexAccess,
  compiler: Compiler,
): IndexSearch {
  const count = matches.length;
  const ends = [lower, upper].filter((end) => end !== undefined);
  const parts = [...matches, ...ends];
  const values = rowOf(parts.map((part) => ("value" in part ? compiler.expression(part.value, []) : known(null))));
  const wantsNull = (found: Row): boolean => parts.some((part, i) => found[i] === null && "value" in part);
  const listAt = matches.findIndex(({ kind }) => kind === "list");
  if (count === index.keys.length && listAt < 0) {
    return { values, read: (reader, key) => (wantsNull(key) ? [] : [reader.lookup(key)]) };
  }

  function range(reader: IndexReader, found: Row): Iterable<readonly Row[]> {
    const prefix = found.slice(0, count);
    const bound = (end: RangeEnd, value: Value): IndexBound => ({ key: [...prefix, value], inclusive: end.inclusive });
    const whole = { key: prefix, inclusive: true };
    const belowNulls = { key: [...prefix, null], inclusive: false };
    const from = lower === undefined ? whole : bound(lower, found[count]);
    const to = upper !== undefined ? bound(upper, found[found.length - 1]) : lower === undefined ? whole : belowNulls;
    return reader.range(from, to, direction === "backward");
  }

  function* eachListed(reader: IndexReader, found: Row): Iterable<readonly Row[]> {
    const { value, collation } = index.keys[listAt];
    for (const element of distinctElements(found[listAt] ?? [], requireOrdering(value.expr.type, collation))) {
      yield* range(reader, found.with(listAt, element));
    }
  }

  return {
    values,
    read(reader, found): Iterable<readonly Row[]> {
      if (wantsNull(found)) return [];
      const batches = listAt < 0 ? range(reader, found) : eachListed(reader, found);
      return direction === undefined ? inTableOrder(batches) : batches;
    },
  };
}
