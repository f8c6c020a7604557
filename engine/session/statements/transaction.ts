import { requireOwnership } from "../../../catalog/privileges.ts";
import { checkSetting } from "../../../catalog/settings/change.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { DONE, type Task } from "../../../types/task.ts";
import type { Outcome } from "../../context.ts";
import type { Session } from "../session.ts";

/** Mode B with `autocommit` off: whether a statement opens a block without BEGIN. */
export function startsImplicitBlock(statement: ast.Statement, session: Session): boolean {
  if (session.mode !== "B" || session.setting("autocommit") === "on") return false;
  return statement.kind !== "set" || statement.name !== "autocommit";
}

/** The settings that `modes` stand for, without the `default_` that the session's have. */
function modeSettings({ isolation, readOnly, deferrable }: ast.TransactionModes): [string, string][] {
  if (isolation === undefined && readOnly === undefined && deferrable === undefined) return [];
  const given = { isolation, read_only: readOnly, deferrable };
  return Object.entries(given).flatMap(([name, value]) =>
    value === undefined ? [] : [[`transaction_${name}`, `${value}`]],
  );
}

/** BEGIN, COMMIT or ROLLBACK. */
export function* runBoundary(statement: ast.Statement, session: Session): Task<Outcome> {
  if (statement.kind === "begin") return { command: begin(statement, session) };
  if (statement.kind === "rollback" || session.block.state === "failed") return { command: rollback(session) };
  noTransaction(session, "WARNING");
  const rest = session.block.commit();
  if (rest !== DONE) yield* rest;
  return { command: "COMMIT" };
}

function begin(statement: ast.Begin, session: Session): string {
  if (session.block.state === "explicit") {
    const message = "there is already a transaction in progress";
    session.notice({ severity: "WARNING", code: SqlState.activeTransaction, message });
  }
  session.block.state = "explicit";
  for (const [name, value] of modeSettings(statement.modes)) session.settings.change(name, value, true);
  return statement.spelling;
}

export function noTransaction(session: Session, severity: "WARNING" | "NOTICE"): void {
  if (session.block.state !== "implicit") return;
  session.notice({ severity, code: SqlState.noActiveTransaction, message: "there is no transaction in progress" });
}

function rollback(session: Session): string {
  noTransaction(session, "NOTICE");
  session.block.rollback();
  return "ROLLBACK";
}

const SAVEPOINT_COMMANDS = {
  savepoint: "SAVEPOINT",
  releaseSavepoint: "RELEASE SAVEPOINT",
  rollbackToSavepoint: "ROLLBACK TO SAVEPOINT",
} as const;

export function savepoint({ kind, name }: ast.SavepointStatement, { block }: Session): string {
  if (block.state === "implicit") {
    const message = `${SAVEPOINT_COMMANDS[kind]} can only be used in transaction blocks`;
    throw new SqlError(SqlState.noActiveTransaction, message);
  }
  if (kind === "savepoint") block.defineSavepoint(name);
  else if (kind === "releaseSavepoint") block.releaseSavepoint(name);
  else block.rollbackToSavepoint(name);
  return SAVEPOINT_COMMANDS[kind].split(" ")[0];
}

export function setTransaction({ scope, modes }: ast.SetTransaction, session: Session): string {
  for (const [name, value] of modeSettings(modes)) {
    if (scope === "global") setDatabaseDefault(session, `default_${name}`, value);
    else session.settings.change(scope === "session" ? `default_${name}` : name, value, false);
  }
  return "SET";
}

/** Mode B's SET GLOBAL TRANSACTION reaches the database's later connections. */
function setDatabaseDefault(session: Session, name: string, text: string): void {
  const value = checkSetting(name, text, session);
  requireOwnership(session, session.sharedCatalog.require("database", session.databaseOid));
  session.transaction.changeSharedCatalog((catalog) => {
    const database = catalog.require("database", session.databaseOid);
    return catalog.with({ ...database, settings: new Map(database.settings).set(name, value) });
  });
}
