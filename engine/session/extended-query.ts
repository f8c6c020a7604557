// Parse, Bind, Describe and Execute.
import { SqlError, SqlState } from "../../types/error.ts";
import { unknown } from "../../types/pseudo.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { DONE, type Task, type Work } from "../../types/task.ts";
import type { Value } from "../../types/value.ts";
import type { Outcome, ResultColumn } from "../context.ts";
import { ALL_TEXT, deliver, type Formats } from "./client.ts";
import type { NamedStatement } from "./named-statements.ts";
import { openCursor, type Portal } from "./portals.ts";
import { beginRequest, enter, finishStatement } from "./requests.ts";
import type { Session } from "./session.ts";

const CURSOR_BATCH_ROWS = 1024;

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

/** Checks that a statement's `columns` still hold, before the client is told them. */
export function confirmColumns(session: Session, named: NamedStatement): Work {
  if (named.statement === undefined || (session.block.state === "failed" && !named.returnsRows)) return DONE;
  session.busy = true;
  enter(session, named.statement.ast, "D");
  return named.ready() === undefined ? named.refresh() : DONE;
}

/** An error closes portals at once here, but the real server keeps them to the end of the block. */
export function requirePortal(session: Session, name: string, request: string): Portal {
  const hasFailed = session.abortion !== undefined || session.block.state === "failed";
  if (hasFailed && session.portals.find(name) === undefined) enter(session, undefined, request);
  return session.portals.require(name, "portal");
}

/** Runs a portal to its end, or with a positive `rowLimit` until it has sent that many rows. */
export function execute(session: Session, name: string, rowLimit: number): Work {
  const portal = requirePortal(session, name, "E");
  const { bound } = portal;
  if (bound !== undefined && bound.statement.statement === undefined) {
    session.client.complete(undefined);
    return DONE;
  }
  beginRequest(session, portal.text);
  enter(session, bound?.statement.statement?.ast, "E");
  session.standsAlone = true;
  if (bound !== undefined && !portal.started && (rowLimit <= 0 || !bound.statement.returnsRows)) {
    portal.started = true;
    return runBound(session, bound.statement, bound.parameters, portal.formats, (outcome) => {
      portal.outcome = outcome;
      finishStatement(session, outcome);
    });
  }
  if (portal.outcome === undefined || !bound?.statement.returnsRows) {
    return fetch(session, name, portal, rowLimit > 0 ? rowLimit : Infinity);
  }
  finishStatement(session, bound.statement.isQuery ? { command: "SELECT", count: 0 } : portal.outcome);
  return DONE;
}

function* fetch(session: Session, name: string, portal: Portal, limit: number): Task<void> {
  const { bound } = portal;
  if (bound !== undefined && !portal.started) yield* beginBound(session, bound.statement, bound.parameters);
  const cursor = yield* openCursor(name, portal, Math.min(limit, CURSOR_BATCH_ROWS));
  // BINARY on a declared cursor counts only for FETCH.
  const formats = bound === undefined ? ALL_TEXT : portal.formats;
  const count = yield* deliver(cursor.fetch("forward", limit), portal.columns, formats, session.client);
  const { outcome } = cursor;
  if (count === limit || outcome === undefined) {
    session.controls.succeeded(outcome ?? { command: "SELECT", count });
    session.client.suspend();
  } else finishStatement(session, outcome.command === "SELECT" ? { command: "SELECT", count } : outcome);
}

function beginBound(session: Session, named: NamedStatement, parameters: readonly Value[]): Work {
  const { statement, parameterTypes } = named;
  return statement === undefined ? DONE : session.controls.begin(statement, parameters, parameterTypes);
}

/** Runs a statement that `statementToBind` gave, and sends its rows. An empty one has no outcome. */
export function* runBound(
  session: Session,
  statement: NamedStatement,
  parameters: readonly Value[],
  formats: Formats,
  finish: (outcome: Outcome) => void,
): Task<void> {
  const faults = beginBound(session, statement, parameters);
  if (faults !== DONE) yield* faults;
  const executable = statement.ready() ?? (yield* statement.acquire());
  if (executable === undefined) return;
  const { columns } = executable;
  if (columns !== undefined) checkResultFormats(formats, columns);
  const stream = executable.start(parameters);
  const first = stream.next();
  finish(first.done ? first.value : yield* deliver(stream, columns, formats, session.client, first));
}

function checkResultFormats(formats: Formats, columns: readonly ResultColumn[]): void {
  if (formats.length <= 1 || formats.length === columns.length) return;
  const message = `bind message has ${formats.length} result formats but query has ${columns.length} columns`;
  throw new SqlError(SqlState.protocolViolation, message);
}
