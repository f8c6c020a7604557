import { unreachable } from "../../types/error.ts";
import { numberMap, type SortedMap } from "../storage/sorted-map.ts";
import type { TableData } from "../storage/table-data.ts";
import type { Connection } from "./connection.ts";
import type { Database, Tables } from "./database.ts";
import type { HeldLocks } from "./held-locks.ts";
import { Snapshot } from "./snapshot.ts";
import { TableWork } from "./table-work.ts";
import { View } from "./view.ts";
import { WorkState } from "./work-state.ts";

export type WorkspaceMark = SortedMap<number, WorkState> | undefined;

/** A transaction's private versions of the tables that it writes, kept level with what others commit. */
export class Workspace {
  readonly connection: Connection;
  readonly database: Database;
  readonly locks: HeldLocks;
  /** Under REPEATABLE READ, from the first query on. */
  fixedSnapshot: Snapshot | undefined = undefined;
  private works: Map<number, TableWork> | undefined = undefined;
  private readonly dirty: TableWork[] = [];
  private states: SortedMap<number, WorkState> | undefined = undefined;
  /** The committed tables when `states` were last recorded. */
  private recordedOver: Tables | undefined = undefined;

  constructor(connection: Connection, locks: HeldLocks) {
    this.connection = connection;
    this.database = connection.database;
    this.locks = locks;
  }

  get hasWritten(): boolean {
    return this.works !== undefined && this.works.size > 0;
  }

  view(): View {
    return new View(this, this.fixedSnapshot ?? new Snapshot(this.database), this.mark());
  }

  /** The newest committed version with this transaction's changes. It may change under the caller. */
  find(key: number): TableData | undefined {
    const work = this.works?.get(key);
    return work === undefined ? this.database.tables.get(key) : work.draft.latest;
  }

  /** As `find`, but later writes do not show. */
  frozen(key: number): TableData | undefined {
    return this.works?.get(key)?.draft.frozen() ?? this.find(key);
  }

  latest(key: number): TableData {
    return this.find(key) ?? unreachable(`table ${key} without storage`);
  }

  /** The work on the rows of the table `oid` that this connection sees. */
  workOnRows(oid: number): TableWork {
    const definition = this.latest(oid);
    if (definition.layout.options.perConnection !== true) return this.workOn(oid);
    const key = this.connection.privateKey(oid);
    if (this.find(key) === undefined) this.replace(key, definition.emptied());
    return this.workOn(key);
  }

  replace(key: number, data: TableData | undefined): void {
    const work = this.workOn(key);
    work.draft.replace(data);
    this.touch(work);
  }

  /** Call before each change to `work`. */
  touch(work: TableWork): void {
    if (work.dirty) return;
    work.dirty = true;
    this.dirty.push(work);
  }

  /** Records the works that have changed, so that a view or a savepoint can keep them. */
  mark(): WorkspaceMark {
    const { works, database, dirty } = this;
    if (works === undefined) return undefined;
    if (this.recordedOver !== database.tables) {
      for (const work of works.values()) if (!work.draft.isShort && !this.isLevel(work)) this.touch(work);
      this.recordedOver = database.tables;
    }
    if (dirty.length === 0) return this.states;
    const states = this.states?.clone() ?? numberMap<WorkState>();
    for (let work = dirty.pop(); work !== undefined; work = dirty.pop()) {
      states.set(work.key, new WorkState(work, database, this.fixedSnapshot, states.get(work.key)));
      work.dirty = false;
    }
    this.states = states;
    return states;
  }

  revert(mark: WorkspaceMark): void {
    for (const work of this.works?.values() ?? []) {
      const state = mark?.get(work.key);
      if (state === undefined) this.forget(work);
      else state.restore();
    }
    this.dirty.length = 0;
    this.states = mark;
    this.recordedOver = undefined;
  }

  tablesIfCommitted(): Tables {
    const committed = this.database.tables;
    let tables = committed;
    for (const { key, draft } of this.works?.values() ?? []) {
      if (draft.isEmpty) continue;
      if (tables === committed) tables = committed.clone();
      const data = draft.frozen();
      if (data === undefined) tables.delete(key);
      else tables.set(key, data.layout.options.emptyOnCommit === true ? data.emptied() : data);
    }
    return tables;
  }

  /** Makes the changes everyone's. */
  publish(): void {
    const { works, database } = this;
    if (works === undefined) return;
    database.tables = this.tablesIfCommitted();
    if (database.openTransactions === 1) return;
    for (const work of works.values()) {
      const { isEmpty, replaced, log } = work.draft;
      if (isEmpty) continue;
      database.history.add(work.key, replaced ? undefined : log);
      for (const other of work.peers) if (other !== work) other.locks.follow(log);
    }
  }

  /** Ends its claims on rows and keys. */
  close(): void {
    if (this.works !== undefined) for (const work of this.works.values()) work.leave();
    this.works = undefined;
  }

  private workOn(key: number): TableWork {
    this.works ??= new Map();
    let work = this.works.get(key);
    if (work === undefined) {
      this.locks.assignId();
      work = new TableWork(key, this.locks, this.database);
      this.works.set(key, work);
      this.touch(work);
    }
    return work;
  }

  private forget(work: TableWork): void {
    work.leave();
    this.works?.delete(work.key);
  }

  /** Whether nobody has committed to the work's table since its state was recorded. */
  private isLevel({ key }: TableWork): boolean {
    return this.recordedOver?.get(key) === this.database.tables.get(key);
  }
}
