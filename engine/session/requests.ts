// What all requests of a client have in common. Each may throw; the caller then calls `fail`.
import type { Statement } from "../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { engineLimitError } from "../../types/limits.ts";
import type { Outcome } from "../context.ts";
import { endsFailedBlock } from "./prepared-statement.ts";
import type { Session } from "./session.ts";
import { startsImplicitBlock } from "./statements/transaction.ts";
import { IDLE_BLOCK_TIMEOUT, SESSION_TIMEOUT, STATEMENT_TIMEOUT } from "./timeouts.ts";

export function beginRequest(session: Session, text: string): void {
  session.busy = true;
  session.currentQuery = text;
  session.requestTime = session.engine.clock.now();
  session.scheduler.expireAfter(session.timeouts.statement, STATEMENT_TIMEOUT);
}

/** Only ROLLBACK is spared the news that another connection has aborted the transaction. */
function meetAbortion(session: Session, abortion: SqlError, statement: Statement | undefined): void {
  if (statement?.kind === "commit") session.block.rollback();
  if (statement?.kind !== "rollback") throw abortion;
  failBlock(session);
}

function failBlock(session: Session): void {
  if (session.abortion !== undefined) session.block.abandon();
  session.abortion = undefined;
  session.block.fail();
}

/** `request` is the message's type, which the real server's error names. */
export function enter(session: Session, statement: Statement | undefined, request: string): void {
  const { block } = session;
  if (session.abortion !== undefined) meetAbortion(session, session.abortion, statement);
  if (block.state === "failed" && (statement === undefined || !endsFailedBlock(statement))) {
    const message = "current transaction is aborted, commands ignored until end of transaction block";
    throw new SqlError(SqlState.inFailedTransaction, `${message}, firstChar[${request}]`);
  }
  block.ensure();
  if (block.state === "implicit" && statement !== undefined && startsImplicitBlock(statement, session)) {
    block.state = "explicit";
  }
}

export function finishStatement(session: Session, outcome: Outcome): void {
  session.lastRowCount = outcome.command === "SELECT" ? -1 : (outcome.count ?? 0);
  session.controls.succeeded(outcome);
  session.client.complete(outcome);
}

/** Ends a request, and gives the transaction status that ReadyForQuery reports. */
export function rest(session: Session): "I" | "T" | "E" {
  const { state } = session.block;
  const { idle, idleBlock } = session.timeouts;
  session.endRequest();
  if (state !== "idle" && idleBlock > 0) session.scheduler.expireAfter(idleBlock, IDLE_BLOCK_TIMEOUT);
  else session.scheduler.expireAfter(idle, SESSION_TIMEOUT);
  return state === "idle" ? "I" : state === "failed" ? "E" : "T";
}

/** Undoes the work of a request that threw, and gives the error that the client is told. */
export function fail(session: Session, thrown: unknown, onFault: (fault: unknown) => void): SqlError {
  const error = session.abortion ?? asSqlError(thrown, onFault);
  failBlock(session);
  session.controls.failed(error);
  return error;
}

/** Turns anything that was thrown into what the client is told. `onFault` hears of faults of ours. */
export function asSqlError(thrown: unknown, onFault: (fault: unknown) => void): SqlError {
  const error = thrown instanceof SqlError ? thrown : engineLimitError(thrown);
  if (error !== undefined) return error;
  onFault(thrown);
  const message = typeof thrown === "object" && thrown !== null && "message" in thrown ? thrown.message : "";
  return new SqlError(SqlState.internalError, `internal error in gausslet: ${message}`);
}
