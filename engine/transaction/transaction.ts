import type { Catalog } from "../../catalog/catalog.ts";
import type { Task } from "../../types/task.ts";
import { CatalogDraft, type CatalogEdit } from "./catalog-draft.ts";
import type { Connection } from "./connection.ts";
import type { SequenceState, Tables } from "./database.ts";
import { DeferredChecks, type DeferredMark } from "./deferred-checks.ts";
import { HeldLocks } from "./held-locks.ts";
import type { LockMode } from "./lock-modes.ts";
import { Snapshot } from "./snapshot.ts";
import type { Store } from "./store.ts";
import { TableStorage } from "./table-storage.ts";
import { TableWriter } from "./table-writer.ts";
import type { View } from "./view.ts";
import type { Patience } from "./waiting.ts";
import { Workspace, type WorkspaceMark } from "./workspace.ts";

/** READ UNCOMMITTED runs as the first, and SERIALIZABLE as the second. */
export type Isolation = "readCommitted" | "repeatableRead";

/** A state to go back to, any number of times. One that is no longer wanted is simply dropped. */
export interface Savepoint {
  readonly workspace: WorkspaceMark;
  readonly draft: CatalogDraft | undefined;
  readonly sharedDraft: CatalogDraft | undefined;
  readonly locks: number;
  readonly endings: number;
  readonly deferred: DeferredMark;
}

/**
 * A statement locks its tables, analyses itself again if `catalog` has changed meanwhile, and then takes a `view`.
 * One that fails may leave writes behind: the caller rolls back, wholly or to a savepoint.
 */
export class Transaction {
  readonly connection: Connection;
  /** May be changed until `hasQueried`. */
  isolation: Isolation;
  hasQueried = false;
  readonly locks: HeldLocks;
  readonly deferred = new DeferredChecks();
  /** The moment of the database's history at which it began. */
  readonly began: number;
  private readonly workspace: Workspace;
  private draft: CatalogDraft | undefined = undefined;
  private sharedDraft: CatalogDraft | undefined = undefined;
  private readonly endings: ((committed: boolean) => void)[] = [];
  private open = true;

  constructor(connection: Connection, isolation: Isolation) {
    this.connection = connection;
    this.isolation = isolation;
    this.began = connection.database.history.now;
    this.locks = new HeldLocks(connection);
    this.workspace = new Workspace(connection, this.locks);
    connection.database.openTransactions++;
  }

  get store(): Store {
    return this.connection.store;
  }

  /** As `txid_current` gives it. */
  get id(): number {
    return this.locks.transactionId;
  }

  /** The newest committed catalog with its own changes, at any isolation level. The same object until either changes. */
  get catalog(): Catalog {
    const committed = this.connection.database.catalog;
    return this.draft?.over(committed) ?? committed;
  }

  get sharedCatalog(): Catalog {
    const committed = this.store.sharedCatalog;
    return this.sharedDraft?.over(committed) ?? committed;
  }

  get storage(): TableStorage {
    return new TableStorage(this.workspace);
  }

  /** `edit` runs again whenever another transaction commits DDL, so it must be pure and must not fail. */
  changeCatalog(edit: CatalogEdit): void {
    this.draft = new CatalogDraft(this.draft, this.connection.database.catalog, edit);
  }

  changeSharedCatalog(edit: CatalogEdit): void {
    this.sharedDraft = new CatalogDraft(this.sharedDraft, this.store.sharedCatalog, edit);
  }

  get hasWritten(): boolean {
    return this.workspace.hasWritten;
  }

  newOid(): number {
    return this.store.newOid();
  }

  /** What a statement that starts now sees. */
  view(): View {
    this.noteQuery();
    return this.workspace.view();
  }

  /** All tables as they would be if it committed now. */
  tablesIfCommitted(): Tables {
    return this.workspace.tablesIfCommitted();
  }

  /** Under REPEATABLE READ the first call fixes the snapshot. */
  noteQuery(): void {
    if (!this.hasQueried && this.isolation === "repeatableRead") {
      this.workspace.fixedSnapshot = new Snapshot(this.connection.database);
    }
    this.hasQueried = true;
  }

  /** For one statement's writes and row locks. `name` is the table's, for messages. */
  writer(table: number, name: string): TableWriter {
    return new TableWriter(this.workspace, table, name);
  }

  /** Takes the lock if that needs no wait. */
  tryLockTable(oid: number, mode: LockMode): boolean {
    return this.locks.tryTake(this.connection.database.relationLocks, oid, mode);
  }

  /** After a wait the catalog may have changed, and the table may be gone. */
  lockTable(oid: number, mode: LockMode, patience?: Patience): Task<void> {
    return this.locks.take(this.connection.database.relationLocks, oid, mode, patience);
  }

  /** Locks anything else that DDL must keep to itself, such as a name that it is about to use. */
  lockObject(key: number | string, mode: LockMode = "AccessExclusive"): Task<void> {
    return this.locks.take(this.connection.database.objectLocks, key, mode);
  }

  /** As `lockObject`, across databases. */
  lockSharedObject(key: number | string, mode: LockMode = "AccessExclusive"): Task<void> {
    return this.locks.take(this.store.sharedLocks, key, mode);
  }

  sequence(oid: number): SequenceState | undefined {
    return this.connection.database.sequences.get(oid);
  }

  /** Shows at once to everyone, and does not roll back. */
  setSequence(oid: number, state: SequenceState): void {
    this.connection.database.sequences.set(oid, state);
  }

  createSequence(oid: number, state: SequenceState): void {
    this.setSequence(oid, state);
    this.onEnd((committed) => committed || this.connection.database.sequences.delete(oid));
  }

  dropSequence(oid: number): void {
    this.onEnd((committed) => committed && this.connection.database.sequences.delete(oid));
  }

  /** Calls `action` once, when what is being done now is committed or undone. It must not fail. */
  onEnd(action: (committed: boolean) => void): void {
    this.endings.push(action);
  }

  savepoint(): Savepoint {
    return {
      workspace: this.workspace.mark(),
      draft: this.draft,
      sharedDraft: this.sharedDraft,
      locks: this.locks.grants.length,
      endings: this.endings.length,
      deferred: this.deferred.mark(),
    };
  }

  /** Undoes all that came after `savepoint`, and frees the locks taken since. Later savepoints are void. */
  rollbackTo(savepoint: Savepoint): void {
    this.workspace.revert(savepoint.workspace);
    this.draft = savepoint.draft;
    this.sharedDraft = savepoint.sharedDraft;
    this.deferred.revert(savepoint.deferred);
    this.undoEndings(savepoint.endings);
    this.locks.releaseTo(savepoint.locks);
  }

  /** The caller has run the deferred checks. */
  commit(): void {
    if (!this.open) return;
    try {
      this.workspace.publish();
      this.connection.database.catalog = this.catalog;
      this.store.sharedCatalog = this.sharedCatalog;
      if (this.endings.length > 0) for (const action of this.endings.splice(0)) action(true);
    } finally {
      this.rollback();
    }
  }

  /** Does nothing once the transaction has ended. */
  rollback(): void {
    if (!this.open) return;
    this.open = false;
    this.draft = undefined;
    this.sharedDraft = undefined;
    this.undoEndings(0);
    this.workspace.close();
    if (this.connection.transaction === this) this.connection.transaction = undefined;
    this.connection.database.noteTransactionEnd();
    this.locks.releaseTo(0);
  }

  private undoEndings(count: number): void {
    while (this.endings.length > count) this.endings.pop()?.(false);
  }
}
