import { type Interval, intervalSpan } from "../types/datetime/interval-value.ts";
import type { TypeEnv } from "../types/env.ts";
import { SqlError, SqlState } from "../types/error.ts";
import type { Int } from "../types/int.ts";
import { isSqlState } from "../types/sql-state.ts";
import type { SqlType } from "../types/sql-type.ts";
import type { Task, Watchdog } from "../types/task.ts";
import type { Value } from "../types/value.ts";
import type { CallContext } from "./call-context.ts";
import { isAdministrator } from "./privileges.ts";

export interface FaultPattern {
  test(text: string, watchdog: Watchdog): boolean;
}

export type FaultEffect =
  | { readonly kind: "fail"; readonly code: SqlState }
  | { readonly kind: "delay"; readonly milliseconds: number }
  | { readonly kind: "disconnect" };

/** A statement that a client sent, once it has ended. */
export interface LoggedStatement {
  /** Counts from 1 in each database. */
  readonly id: number;
  readonly backendId: number;
  readonly text: string;
  readonly parameters: readonly Value[];
  readonly parameterTypes: readonly SqlType[];
  readonly startTime: Int;
  readonly milliseconds: number;
  /** Absent when it failed. */
  readonly command: string | undefined;
  readonly count: number | undefined;
  readonly error: { readonly code: string; readonly message: string } | undefined;
}

/** What tests can do to one database that no real server allows. */
export interface DatabaseControls {
  /** Where the clock stands, as a timestamptz; absent while it runs. */
  readonly frozenTime: Int | undefined;
  setClock(time: Int): void;
  /** Days and months are those of the time zone of `env`. */
  advanceClock(span: Interval, env: TypeEnv): void;
  resetClock(): void;
  addFault(pattern: FaultPattern, effect: FaultEffect, times: number): void;
  clearFaults(): void;
  /** Oldest first. */
  statements(): readonly LoggedStatement[];
  clearStatements(): void;
}

/** The controls as one connection has them. */
export interface Controls {
  readonly database: DatabaseControls;
  snapshot(name: string): void;
  restore(name: string): Task<void>;
  /** 32 random hexadecimal digits, which the server's seed makes repeat. */
  newId(): string;
}

export function requireAdministrator(call: CallContext): void {
  if (isAdministrator(call)) return;
  throw new SqlError(SqlState.insufficientPrivilege, "must be system admin to use gausslet's controls");
}

export function failure(sqlstate: string): FaultEffect {
  const code = sqlstate.toUpperCase();
  if (isSqlState(code) && !code.startsWith("00")) return { kind: "fail", code };
  throw new SqlError(SqlState.invalidParameterValue, `"${sqlstate}" is not the SQLSTATE of an error`, {
    hint: "Give five digits or letters, such as 40001.",
  });
}

export function delay(span: Interval): FaultEffect {
  const milliseconds = Number(intervalSpan(span)) / 1000;
  if (milliseconds >= 0) return { kind: "delay", milliseconds };
  throw new SqlError(SqlState.invalidParameterValue, "a delay must not be negative");
}
