// What a client can ask of its session. Each may throw; the caller then calls `fail`.

import { numericSetting } from "../../catalog/settings/values.ts";
import type { Statement } from "../../sql/ast/index.ts";
import type { TypeEnv } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { engineLimitError } from "../../types/limits.ts";
import { unknown } from "../../types/pseudo.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import type { Value } from "../../types/value.ts";
import type { Outcome, ResultColumn } from "../context.ts";
import { deliver, type Formats } from "./client.ts";
import type { NamedStatement } from "./named-statements.ts";
import { openCursor, type Portal } from "./portals.ts";
import { endsFailedBlock } from "./prepared-statement.ts";
import type { Expiry } from "./scheduler.ts";
import type { Session } from "./session.ts";
import { startsImplicitBlock } from "./statements/transaction.ts";

const NO_PARAMETERS: readonly Value[] = [];
const ALL_TEXT: Formats = [];

const STATEMENT_TIMEOUT: Expiry = {
  code: SqlState.queryCanceled,
  message: "canceling statement due to statement timeout",
  endsConnection: false,
};
const SESSION_TIMEOUT: Expiry = {
  code: SqlState.adminShutdown,
  message: "terminating connection due to administrator command",
  endsConnection: true,
  warning: "Session unused timeout.",
};
const IDLE_BLOCK_TIMEOUT: Expiry = { ...SESSION_TIMEOUT, warning: "Idle in transaction session unused timeout." };

/** In milliseconds. */
function readTimeouts(env: TypeEnv): { readonly statement: number; readonly idle: number; readonly idleBlock: number } {
  return {
    statement: numericSetting(env, "statement_timeout"),
    idle: numericSetting(env, "session_timeout") * 1000,
    idleBlock: numericSetting(env, "idle_in_transaction_session_timeout") * 1000,
  };
}

export function beginRequest(session: Session, text: string): void {
  session.busy = true;
  session.currentQuery = text;
  session.requestTime = session.engine.clock.now();
  session.scheduler.expireAfter(session.derived(readTimeouts).statement, STATEMENT_TIMEOUT);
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

function finishStatement(session: Session, outcome: Outcome): void {
  session.lastRowCount = outcome.command === "SELECT" ? -1 : (outcome.count ?? 0);
  session.controls.succeeded(outcome);
  session.client.complete(outcome);
}

/** A simple query. Its statements share a transaction, unless they end it themselves. */
export function* runQuery(session: Session, text: string): Task<void> {
  const { block, client } = session;
  beginRequest(session, text);
  session.statements.remove("");
  const statements = session.shapes.statementsOf(text);
  if (statements.length === 0) {
    if (block.state === "implicit") yield* block.commit();
    client.complete(undefined);
  } else if (session.portals.size > 0) session.portals.close("");
  for (let index = 0; index < statements.length; index++) {
    if (index > 0 && session.shouldPause()) yield* session.pause();
    const statement = statements[index];
    enter(session, statement.ast, "Q");
    session.standsAlone = statements.length === 1;
    const faults = session.controls.begin(statement);
    if (faults !== undefined) yield* faults;
    const executable = yield* statement.acquire();
    const { columns, formats = ALL_TEXT } = executable;
    const stream = executable.start(NO_PARAMETERS);
    if (columns !== undefined) client.describeRows(executable.runningColumns ?? columns, formats);
    const outcome = yield* deliver(stream, columns, formats, client);
    // The client must not hear that a statement is done before its commit has succeeded.
    if (index === statements.length - 1 && block.state === "implicit") yield* block.commit();
    finishStatement(session, outcome);
  }
}

function declaredType(session: Session, oid: number): SqlType | undefined {
  if (oid === 0 || oid === unknown.oid) return undefined;
  const type = session.typeByOid(oid);
  if (type === undefined) throw new SqlError(SqlState.undefinedObject, `type with OID ${oid} does not exist`);
  return type;
}

export function parse(session: Session, name: string, text: string, typeOids: readonly number[]): Task<void> {
  beginRequest(session, text);
  if (name === "") session.statements.remove(name);
  const types = typeOids.map((oid) => declaredType(session, oid));
  const statements = session.texts.statementsOf(text, types);
  if (statements.length > 1) {
    throw new SqlError(SqlState.syntaxError, "cannot insert multiple commands into a prepared statement");
  }
  const statement = statements.at(0);
  if (statement !== undefined) enter(session, statement.ast, "P");
  return session.statements.add(name, statement, types, false);
}

/** The first half of Bind. The caller then reads the parameters as the statement's types. */
export function statementToBind(session: Session, name: string): NamedStatement {
  const named = session.statements.require(name);
  beginRequest(session, named.statement?.text ?? "");
  enter(session, named.statement?.ast, "B");
  return named;
}

export function bind(
  session: Session,
  name: string,
  statement: NamedStatement,
  parameters: readonly Value[],
  formats: Formats,
): void {
  if (formats.length > 1 && statement.columns !== undefined) checkResultFormats(formats, statement.columns);
  const bound = { statement, parameters };
  session.portals.add(name, {
    text: session.currentQuery,
    time: session.statementTime,
    formats,
    hold: false,
    bound,
    started: false,
  });
}

export function* columnsOf(session: Session, named: NamedStatement): Task<readonly ResultColumn[] | undefined> {
  if (named.statement === undefined || (session.block.state === "failed" && !named.returnsRows)) return undefined;
  session.busy = true;
  enter(session, named.statement.ast, "D");
  return (yield* named.acquire())?.columns;
}

/** An error closes portals at once here, but the real server keeps them to the end of the block. */
export function requirePortal(session: Session, name: string, request: string): Portal {
  const hasFailed = session.abortion !== undefined || session.block.state === "failed";
  if (hasFailed && session.portals.find(name) === undefined) enter(session, undefined, request);
  return session.portals.require(name, "portal");
}

/** Runs a portal to its end, or with a positive `rowLimit` until it has sent that many rows. */
export function* execute(session: Session, name: string, rowLimit: number): Task<"complete" | "suspended"> {
  const { client } = session;
  const portal = requirePortal(session, name, "E");
  const { bound } = portal;
  // BINARY on a declared cursor counts only for FETCH.
  const formats = bound === undefined ? ALL_TEXT : portal.formats;
  if (bound !== undefined && bound.statement.statement === undefined) {
    client.complete(undefined);
    return "complete";
  }
  beginRequest(session, portal.text);
  enter(session, bound?.statement.statement?.ast, "E");
  session.standsAlone = true;
  if (bound !== undefined && !portal.started && (rowLimit <= 0 || !bound.statement.returnsRows)) {
    portal.started = true;
    const outcome = yield* runBound(session, bound.statement, bound.parameters, formats);
    portal.outcome = outcome;
    if (outcome !== undefined) finishStatement(session, outcome);
    return "complete";
  }
  if (portal.outcome !== undefined && bound?.statement.returnsRows) {
    finishStatement(session, bound.statement.isQuery ? { command: "SELECT", count: 0 } : portal.outcome);
    return "complete";
  }
  const limit = rowLimit > 0 ? rowLimit : Infinity;
  if (bound !== undefined && !portal.started) yield* beginBound(session, bound.statement, bound.parameters) ?? [];
  const cursor = yield* openCursor(name, portal, Math.min(limit, 1024));
  const count = yield* deliver(cursor.fetch("forward", limit), portal.columns, formats, client);
  if (count === limit || cursor.outcome === undefined) {
    session.controls.succeeded(cursor.outcome ?? { command: "SELECT", count });
    return "suspended";
  }
  finishStatement(session, cursor.outcome.command === "SELECT" ? { command: "SELECT", count } : cursor.outcome);
  return "complete";
}

function beginBound(session: Session, named: NamedStatement, parameters: readonly Value[]): Task<void> | undefined {
  return named.statement && session.controls.begin(named.statement, parameters, named.parameterTypes);
}

/** Runs a statement that `statementToBind` gave, and sends its rows. */
export function* runBound(
  session: Session,
  statement: NamedStatement,
  parameters: readonly Value[],
  formats: Formats,
): Task<Outcome | undefined> {
  const faults = beginBound(session, statement, parameters);
  if (faults !== undefined) yield* faults;
  const executable = yield* statement.acquire();
  if (executable === undefined) return undefined;
  const { columns } = executable;
  if (columns !== undefined) checkResultFormats(formats, columns);
  return yield* deliver(executable.start(parameters), columns, formats, session.client);
}

export function checkResultFormats(formats: Formats, columns: readonly ResultColumn[]): void {
  if (formats.length <= 1 || formats.length === columns.length) return;
  const message = `bind message has ${formats.length} result formats but query has ${columns.length} columns`;
  throw new SqlError(SqlState.protocolViolation, message);
}

/** Ends a request, and gives the transaction status that ReadyForQuery reports. */
export function rest(session: Session): "I" | "T" | "E" {
  const { state } = session.block;
  const { idle, idleBlock } = session.derived(readTimeouts);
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
