import { hasCompatOption, type TypeEnv } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { checkInt4 } from "../../types/number/integer.ts";

/** What cutting needs to know of a kind of string, so that text and bytes follow the same rules. */
export interface Sequence<S> {
  length(value: S): number;
  /** From 0, without the end. The bounds may lie past the value's end. */
  slice(value: S, start: number, end: number): S;
}

/** A count that reaches the end of any value. */
export const TO_THE_END = 2 ** 32;

function negativeLength(): SqlError {
  return new SqlError(SqlState.substringError, "negative substring length not allowed");
}

/** The standard's SUBSTRING: positions before 1 exist, and hold nothing. */
export function standardSubstring<S>(sequence: Sequence<S>, value: S, start: number, count: number): S {
  if (count < 0) throw negativeLength();
  return sequence.slice(value, Math.max(start - 1, 0), Math.max(start - 1 + count, 0));
}

/** SUBSTR: position 0 is position 1, and a negative one counts from the end. */
export function relativeSubstring<S>(sequence: Sequence<S>, value: S, start: number, count: number): S {
  const from = start < 0 ? sequence.length(value) + start : Math.max(start - 1, 0);
  return from < 0 || count < 0 ? sequence.slice(value, 0, 0) : sequence.slice(value, from, from + count);
}

/** What OVERLAY keeps before and after the part that it replaces. */
export function aroundOverlay<S>(sequence: Sequence<S>, value: S, start: number, count: number): [S, S] {
  if (start <= 0) throw negativeLength();
  const end = checkInt4(start + count) - 1;
  return [sequence.slice(value, 0, start - 1), sequence.slice(value, Math.max(end, 0), TO_THE_END)];
}

export function substrIsStandard(env: TypeEnv): boolean {
  return env.mode === "PG" && hasCompatOption(env, "pgformat_substr");
}
