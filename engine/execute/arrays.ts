// V8 lays an array out by what it holds. Code that meets several layouts is slower, and is compiled anew for each.
import type { Value } from "../../types/value.ts";

const NOTHING: readonly never[] = [null].filter((value) => value !== null);

/** An empty array that is laid out for values of any kind, whereas `[]` starts as one of small integers. */
export function newList<T>(): T[] {
  return NOTHING.slice();
}

/** As `[value]`, in the layout of all other rows. */
export function rowOfOne(value: Value): Value[] {
  const row: Value[] = [NOTHING];
  row[0] = value;
  return row;
}

/**
 * Rows are copied from a blank one. V8 would watch an array literal or constructor here, and once one sort had kept
 * its rows for long, allocate those of all later statements in the old generation, which halves their speed.
 */
export function blankRow(width: number): Value[] {
  const row = newList<Value>();
  while (row.length < width) row.push(null);
  return row;
}
