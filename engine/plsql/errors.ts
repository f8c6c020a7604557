import type * as ast from "../../sql/ast/index.ts";
import { type ErrorFields, SqlError, SqlState, unreachable } from "../../types/error.ts";
import { engineLimitError, OutOfMemory } from "../../types/limits.ts";
import { int4 } from "../../types/number/integer.ts";
import { field } from "../../types/record/type.ts";
import { isSqlState } from "../../types/sql-state.ts";
import { text } from "../../types/text/types.ts";

/** What RAISE gives for an exception that PRAGMA EXCEPTION_INIT has numbered. */
export class NumberedError extends SqlError {
  constructor(
    code: SqlState,
    message: string,
    fields: ErrorFields,
    readonly number: number,
  ) {
    super(code, message, fields);
  }
}

function checked(code: string): SqlState {
  return isSqlState(code) ? code : unreachable(`SQLSTATE ${code}`);
}

/** The real server reads the number as five characters of six bits each, whatever they turn out to be. */
export function codeOfNumber(number: number): SqlState {
  return String.fromCharCode(...[0, 6, 12, 18, 24].map((shift) => ((number >> shift) & 63) + 48)) as SqlState;
}

export function numberOfCode(code: SqlState): number {
  return [...code].reduce((number, character, i) => number + ((character.charCodeAt(0) - 48) << (6 * i)), 0);
}

/** An element of SQL%BULK_EXCEPTIONS. */
export const BULK_EXCEPTION = [field("error_index", int4), field("error_code", int4), field("error_message", text)];

/** The code of the exception that a connection declares as its `count`th. */
export function codeOfException(count: number): SqlState {
  return checked(`P1${(count % 36 ** 3).toString(36).toUpperCase().padStart(3, "0")}`);
}

/** SQLSTATE, SQLCODE and SQLERRM. */
export function errorVariable(name: string): ((error: SqlError) => string) | undefined {
  if (name === "sqlerrm") return (error) => error.message;
  if (name !== "sqlstate" && name !== "sqlcode") return undefined;
  return (error) => (error instanceof NumberedError ? String(error.number) : error.code);
}

/** What a program can handle, or say where it happened. A fault of ours, or a lack of memory, is thrown on. */
export function catchable(thrown: unknown): SqlError {
  const error = thrown instanceof SqlError ? thrown : engineLimitError(thrown);
  if (error === undefined || error instanceof OutOfMemory) throw thrown;
  return error;
}

export function syntaxError(message: string, offset?: number): SqlError {
  return new SqlError(SqlState.syntaxError, message, { offset });
}

export function unexpectedNull(message: string): SqlError {
  return new SqlError(SqlState.nullValueNotAllowed, message);
}

/** From mode B's SIGNAL, with the items that it set. */
export class SignalledError extends SqlError {
  constructor(
    code: SqlState,
    message: string,
    readonly items: ReadonlyMap<string, string>,
  ) {
    super(code, message);
  }
}

export function noDestination(isQuery: boolean): SqlError {
  const hint = isQuery ? "If you want to discard the results of a SELECT, use PERFORM instead." : undefined;
  return new SqlError(SqlState.syntaxError, "query has no destination for result data", { hint });
}

/**
 * Runs `compile`, and moves the position of its error from the body to the statement. `added` is what was put in
 * front.
 */
export function placed<T>(body: ast.Body | undefined, added: number, compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    if (error instanceof SqlError && error.offset !== undefined)
      error.offset = body && error.offset + body.offset - Math.max(added, 0);
    throw error;
  }
}
