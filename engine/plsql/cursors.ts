import { isQueryNode } from "../../sql/walk.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { Field } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import type { Row, Value } from "../../types/value.ts";
import type { Outcome, RowStream } from "../context.ts";
import { collect } from "../execute/streams.ts";
import { commandName } from "../session/command-name.ts";
import { Cursor, type Direction } from "../session/cursor.ts";
import { openCursor, type Portal } from "../session/portals.ts";
import type { Session } from "../session/session.ts";
import type { Transaction } from "../transaction/transaction.ts";
import { unexpectedNull } from "./errors.ts";
import type { OpenRows } from "./sites.ts";

/** What the attributes of an open cursor tell. */
export interface CursorState {
  rowCount: number;
  found: boolean | undefined;
  /** The transaction whose uncommitted writes it may see. */
  reads?: Transaction;
  isRolledBack?: boolean;
}

export interface Fetched {
  readonly rows: readonly Row[];
  readonly columns: readonly Field[];
}

/** A connection's cursors as programs see them. They are its portals, so a client can fetch from them too. */
export class ProgramCursors {
  /** By name. One that an error has closed keeps its state until CLOSE. */
  private readonly states = new Map<string, CursorState>();
  private unnamed = 0;

  constructor(private readonly session: Session) {}

  isOpen(name: Value): boolean {
    return typeof name === "string" && this.session.portals.find(name) !== undefined;
  }

  stateOf(name: Value): CursorState | undefined {
    if (typeof name !== "string") return undefined;
    if (!this.states.has(name) && this.isOpen(name)) this.states.set(name, { rowCount: 0, found: undefined });
    return this.states.get(name);
  }

  close(name: string): void {
    this.session.portals.close(name);
    this.states.delete(name);
  }

  /** Between programs, forgets the cursors that have gone with their transactions. */
  tidy(): void {
    if (this.states.size <= 2 * this.session.portals.size) return;
    for (const name of this.states.keys()) if (!this.isOpen(name)) this.states.delete(name);
  }

  noteRollback(): void {
    for (const state of this.states.values()) state.isRolledBack ||= state.reads === this.session.transaction;
  }

  requireClosed(name: Value, statement: string): void {
    if (!this.isOpen(name)) return;
    throw new SqlError(
      SqlState.duplicateCursor,
      `cursor "${name}" already in use in ${statement === "FOR" ? "loop for row" : "OPEN statement"}.`,
    );
  }

  /** Gives the cursor's name, which is made up unless the variable holds one. */
  *open(wanted: Value, { statement, columns, stream }: OpenRows, statementName: string): Task<string> {
    if (columns === undefined) {
      const command = commandName(statement.tree);
      throw new SqlError(SqlState.invalidCursorDefinition, `cannot open ${command} query as cursor`);
    }
    const pinned = statementName === "FOR";
    const { transaction } = this.session;
    const name = typeof wanted === "string" ? wanted : this.newName();
    const cursor = new Cursor(name, stream, pinned ? "forward" : "scroll");
    this.add(name, { text: statement.text, pinned, cursor, columns });
    this.states.set(name, {
      rowCount: 0,
      found: undefined,
      reads: transaction.hasWritten && !pinned ? transaction : undefined,
    });
    // Only a query may be left half run.
    if (!isQueryNode(statement.tree)) yield* cursor.readAll();
    return name;
  }

  openRows(columns: readonly Field[], rows: readonly Row[]): string {
    function* stream(): RowStream<Outcome> {
      if (rows.length > 0) yield rows;
      return { command: "SELECT", count: rows.length };
    }
    const name = this.newName();
    this.add(name, { text: this.session.currentQuery, cursor: new Cursor(name, stream(), "scroll"), columns });
    return name;
  }

  /** `variable` and `statement` are for messages. */
  require(name: Value, variable: string, statement: string): string {
    if (typeof name !== "string")
      throw unexpectedNull(`cursor variable "${variable}" is null in ${statement} statement.`);
    if (statement === "CLOSE" ? this.stateOf(name) : this.isOpen(name)) return name;
    throw new SqlError(SqlState.undefinedCursor, `cursor "${name}" does not exist in ${statement} statement.`);
  }

  *fetch(name: string, direction: Direction, count: number): Task<Fetched> {
    const { portals, userRoutines } = this.session;
    if (this.states.get(name)?.isRolledBack)
      throw unexpectedNull("The data has been rollback, and the cursor data cannot be obtained.");
    const portal = portals.require(name, "cursor");
    const cursor = yield* openCursor(name, portal, 1);
    const rows = yield* userRoutines.transactions.withinCursor(collect(cursor.fetch(direction, count)));
    return { rows, columns: portal.columns ?? [] };
  }

  /** Brings the attributes up to date. */
  noteFetched(name: string, count: number): void {
    const state = this.stateOf(name);
    if (state === undefined) return;
    state.found = count > 0;
    state.rowCount += count;
  }

  private newName(): string {
    return `<unnamed portal ${++this.unnamed}>`;
  }

  private add(name: string, portal: Pick<Portal, "text" | "pinned" | "cursor" | "columns">): void {
    this.session.portals.add(name, {
      ...portal,
      time: this.session.statementTime,
      started: true,
      formats: [],
      hold: false,
    });
  }
}
