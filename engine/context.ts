import type { CallContext } from "../catalog/call-context.ts";
import type { Column, Target } from "../catalog/tree/index.ts";
import type * as ast from "../sql/ast/index.ts";
import type { SqlType } from "../types/sql-type.ts";
import type { Task, Wait } from "../types/task.ts";
import type { Row, Value } from "../types/value.ts";
import type { AnalysisOptions } from "./analyze/index.ts";
import type { UserRoutines } from "./execute/user-routines.ts";
import type { Transaction } from "./transaction/transaction.ts";

/** What a running statement can see of its session. */
export interface SessionContext extends CallContext {
  /** The open transaction. Outside a transaction block, each statement has its own. */
  readonly transaction: Transaction;
  readonly userRoutines: UserRoutines;
  /** Makes a statement that this one runs within itself. Keep the result to keep its plan. */
  prepare(statement: ast.Statement, options?: AnalysisOptions): NestedStatement;
  /** Throws unless the statement has its transaction to itself, as CREATE DATABASE must. */
  requireOutsideBlock(command: string): void;
  hasOpenCursorOn(table: number): boolean;
}

/** Batches of rows, and between them whatever the producer has to wait for. A consumer yields each `Wait` on. */
export type RowStream<Result = void> = Generator<readonly Row[] | Wait, Result, void>;

export interface ResultColumn extends Column {
  readonly origin?: Target["origin"];
}

/** How a statement ended. */
export interface Outcome {
  /** The command tag without its numbers. */
  readonly command: string;
  /** The rows returned or written, where the tag tells. */
  readonly count?: number;
}

/** A statement that is ready to run, for as long as the catalog and the settings stay as they are. */
export interface Executable {
  /** Absent for a statement that returns no rows. */
  readonly columns?: readonly ResultColumn[];
  /** `columns` as the client is told them when it runs, where that differs. */
  readonly runningColumns?: readonly ResultColumn[];
  readonly parameterTypes?: readonly SqlType[];
  /** `[true]` for a FETCH from a binary cursor. */
  readonly formats?: readonly boolean[];
  /** A query takes its view of the data here, before the first row is asked for. */
  start(parameters: readonly Value[], batchSize?: number): RowStream<Outcome>;
}

export interface NestedStatement {
  /** Locks the statement's tables, and analyses it again if it has gone stale. Call it before each run. */
  acquire(): Task<Executable>;
  /** As `acquire`, when that needs no analysis and no wait. */
  ready(): Executable | undefined;
}
