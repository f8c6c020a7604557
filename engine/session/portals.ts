import type { CursorInfo } from "../../catalog/session-info.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { Int } from "../../types/int.ts";
import type { Task } from "../../types/task.ts";
import type { Value } from "../../types/value.ts";
import type { Outcome, ResultColumn } from "../context.ts";
import type { Formats } from "./client.ts";
import { Cursor } from "./cursor.ts";
import type { NamedStatement } from "./named-statements.ts";
import { TreePlan } from "./tree-plan.ts";

const MAX_PORTALS = 100_000;

/** A declared cursor, or what Bind makes. The two share their names, and either can be read as the other. */
export interface Portal {
  readonly text: string;
  readonly time: Int;
  readonly formats: Formats;
  /** Whether it outlives the commit of its transaction. */
  readonly hold: boolean;
  /** From Bind. */
  readonly bound?: { readonly statement: NamedStatement; readonly parameters: readonly Value[] };
  /** Absent until it has started, and when it ran whole at one go. */
  cursor?: Cursor;
  /** Of one that ran whole at one go. */
  outcome?: Outcome;
  /** What `cursor` reads. */
  tables?: readonly number[];
  /** A FOR loop is reading it, and will close it. Until then a rollback does not. */
  readonly pinned?: boolean;
  started: boolean;
  /** Known with `cursor`. */
  columns?: readonly ResultColumn[];
}

interface Entry {
  readonly name: string;
  readonly portal: Portal;
  readonly serial: number;
}

export class Portals {
  /** The protocol's unnamed portal is apart, since each statement replaces it. */
  private unnamed: Entry | undefined = undefined;
  /** Oldest first. */
  private readonly named = new Map<string, Entry>();
  private opened = 0;

  /** Of those that have names. */
  get size(): number {
    return this.named.size;
  }

  /** Only the unnamed portal gives way to a new one. */
  add(name: string, portal: Portal): void {
    const entry = { name, portal, serial: ++this.opened };
    if (name === "") {
      this.close(name);
      this.unnamed = entry;
      return;
    }
    if (this.named.has(name)) throw new SqlError(SqlState.duplicateCursor, `cursor "${name}" already exists`);
    if (this.named.size >= MAX_PORTALS) {
      throw new SqlError(SqlState.programLimitExceeded, `cannot have more than ${MAX_PORTALS} open cursors`);
    }
    this.named.set(name, entry);
  }

  find(name: string): Portal | undefined {
    return (name === "" ? this.unnamed : this.named.get(name))?.portal;
  }

  /** With their names. With a `mark`, only those opened since. */
  all(mark = 0): [string, Portal][] {
    const entries = this.unnamed === undefined ? [...this.named.values()] : [this.unnamed, ...this.named.values()];
    return entries.filter(({ serial }) => serial > mark).map(({ name, portal }) => [name, portal]);
  }

  /** Without the protocol's unnamed portal. */
  list(): CursorInfo[] {
    return this.all().flatMap(([name, { text, time, hold, formats, cursor }]) =>
      name === "" ? [] : { name, text, time, hold, binary: formats[0] ?? false, scrolls: cursor?.travel === "scroll" },
    );
  }

  require(name: string, noun: "cursor" | "portal"): Portal {
    const portal = this.find(name);
    if (portal === undefined) throw new SqlError(SqlState.undefinedCursor, `${noun} "${name}" does not exist`);
    return portal;
  }

  close(name: string): void {
    this.take(name)?.cursor?.close();
  }

  /** Hands it over, still open. */
  take(name: string): Portal | undefined {
    const portal = this.find(name);
    if (name === "") this.unnamed = undefined;
    else this.named.delete(name);
    return portal;
  }

  /** So that they outlive a transaction that a routine ends. */
  *readAll(): Task<void> {
    for (const [, portal] of this.all()) if (portal.cursor !== undefined) yield* portal.cursor.readAll();
  }

  /** For `closeSince`. */
  mark(): number {
    return this.opened;
  }

  closeSince(mark: number): void {
    if (mark === this.opened) return;
    for (const [name, portal] of this.all(mark)) if (!portal.pinned) this.close(name);
  }

  closeAll(): void {
    this.closeSince(0);
  }

  closeUnheld(): void {
    this.close("");
    if (this.size > 0) for (const { name, portal } of this.named.values()) if (!portal.hold) this.close(name);
  }

  *beforeCommit(): Task<void> {
    for (const { portal } of this.named.values()) {
      if (portal.hold && portal.cursor !== undefined) yield* portal.cursor.readAll();
    }
  }
}

/** Starts a portal that Bind made, if it has not started, for reading a few rows at a time. */
export function* openCursor(name: string, portal: Portal, batchSize?: number): Task<Cursor> {
  const pending = portal.started ? undefined : portal.bound;
  portal.started = true;
  const executable = pending && (yield* pending.statement.acquire());
  if (pending !== undefined && executable !== undefined) {
    portal.columns = executable.columns;
    if (executable instanceof TreePlan) portal.tables = executable.use.locks.map(({ oid }) => oid);
    portal.cursor = new Cursor(name, executable.start(pending.parameters, batchSize), "forward");
    // Only a query may be left half run.
    if (!pending.statement.isQuery) yield* portal.cursor.readAll();
  }
  if (portal.cursor !== undefined) return portal.cursor;
  throw new SqlError(SqlState.objectNotInPrerequisiteState, `portal "${name}" cannot be run`);
}
