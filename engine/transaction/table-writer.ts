import type { RowLockStrength } from "../../catalog/tree/index.ts";
import { SqlError, SqlState, unreachable } from "../../types/error.ts";
import type { Task } from "../../types/task.ts";
import type { HashKey, Row, Value } from "../../types/value.ts";
import { PAGE_ROWS, Page } from "../storage/page.ts";
import { positionOf } from "../storage/reader.ts";
import type { ComputedKeys, TableData } from "../storage/table-data.ts";
import { strengthsConflict, type WaitPolicy } from "./lock-modes.ts";
import type { KeyOf } from "./row-finder.ts";
import type { TableWork } from "./table-work.ts";
import type { View } from "./view.ts";
import { type Patience, patienceOf } from "./waiting.ts";
import type { Workspace } from "./workspace.ts";

/** One statement's way to lock and write the rows of a table. It checks no constraint. */
export class TableWriter {
  private readonly workspace: Workspace;
  private work: TableWork;
  private readonly oid: number;
  private readonly name: string;

  constructor(workspace: Workspace, oid: number, name: string) {
    this.workspace = workspace;
    this.work = workspace.workOnRows(oid);
    this.oid = oid;
    this.name = name;
  }

  /** The newest committed rows with this transaction's changes. Not to be kept across a write or a wait. */
  get latest(): TableData {
    // A cursor's writer can outlive a rollback to a savepoint that was set before its first row.
    if (this.work.forgotten) this.work = this.workspace.workOnRows(this.oid);
    return this.work.draft.latest ?? unreachable("write to a dropped table");
  }

  /** Gives `row` its position, and keeps it. */
  insert(row: Value[], keys: ComputedKeys | undefined): void {
    this.write(undefined, row, keys);
  }

  /** For a table without indexes. Rows that make up a whole page are kept as one. */
  insertAll(rows: readonly Value[][]): void {
    const { latest, workspace } = this;
    if (rows.length === PAGE_ROWS && latest.rowsToNextPage === PAGE_ROWS) {
      workspace.touch(this.work);
      this.work.draft.writePage(new Page(latest.takePositions(PAGE_ROWS, workspace.locks.transactionId), rows));
    } else for (const row of rows) this.insert(row, undefined);
  }

  /** `before` must be locked. As in a heap, the row moves to the end. */
  update(before: Row, after: Value[], keys: ComputedKeys | undefined): void {
    this.write(before, after, keys);
  }

  /** `row` must be locked. */
  delete(row: Row): void {
    this.write(row, undefined, undefined);
  }

  isCurrent(row: Row): boolean {
    return this.latest.rowAt(positionOf(row)) !== undefined;
  }

  /** What this transaction's own writes have made of a row; absent when they deleted it. */
  ownVersion(row: Row): Row | undefined {
    return this.isCurrent(row) || !this.hasChanged(row) ? row : this.work.successors()?.newest(row);
  }

  /** Whether this transaction has updated or deleted the row. */
  hasChanged(row: Row): boolean {
    return this.work.successors()?.hasChanged(row) === true;
  }

  /** Under REPEATABLE READ, refuses to act on rows of `latest` that were committed after the snapshot. */
  requireVisible(rows: readonly Row[]): void {
    if (this.workspace.fixedSnapshot === undefined || rows.length === 0) return;
    const visible = this.workspace.view().table(this.oid);
    if (rows.some((row) => visible.rowAt(positionOf(row)) === undefined)) throw concurrentUpdate();
  }

  /** Locks a row if it is unchanged and nobody is in the way. */
  tryLock(row: Row, strength: RowLockStrength): boolean {
    if (!this.isCurrent(row) || this.holderOf(row, strength) !== undefined) return false;
    this.workspace.touch(this.work);
    this.work.locks.add(positionOf(row), strength);
    return true;
  }

  /**
   * Locks a row that `view` showed, and returns the version that it locked. When that is not `row` itself, another
   * transaction has updated it, and the caller must check its conditions again. Returns nothing when the row was
   * deleted, was changed by this transaction since `view`, or is skipped.
   */
  *lock(view: View, row: Row, strength: RowLockStrength, wait: WaitPolicy = "block"): Task<Row | undefined> {
    let version: Row | undefined = row;
    while (version !== undefined && !this.tryLock(version, strength)) {
      const holder = this.holderOf(version, strength);
      if (!this.isCurrent(version)) version = this.committedSuccessor(view, version);
      else if (wait === "skipLocked") return undefined;
      else if (holder !== undefined) yield* this.workspace.locks.waitFor(holder.owner, this.patience(wait));
    }
    return version;
  }

  /** Locks a row of `latest`. False if it has been replaced meanwhile, and the caller must look for it again. */
  *lockLatest(row: Row, strength: RowLockStrength): Task<boolean> {
    while (!this.tryLock(row, strength)) {
      const holder = this.holderOf(row, strength);
      if (holder === undefined || !this.isCurrent(row)) return false;
      yield* this.workspace.locks.waitFor(holder.owner, this.patience("block"));
    }
    return true;
  }

  /** The rows of `latest` for which `keyOf` gives `key`, where no index has them. `keyOf` also names the search. */
  rowsWithKey(keyOf: KeyOf, key: HashKey): Row[] {
    const { latest, work } = this;
    return work.finderFor(keyOf).find(key, latest, this.workspace.database.history);
  }

  /** An open transaction whose outcome decides whether `key` is taken, given the row `found` that has it now. */
  rivalFor(index: number, key: Row, found: Row | undefined): TableWork | undefined {
    const works = this.work.peers;
    if (works.length === 1) return undefined;
    const { shape } = this.latest.index(index);
    return works.find((other) => {
      if (other === this.work) return false;
      return found === undefined ? other.hasWrittenKey(shape, key) : other.successors()?.hasChanged(found);
    });
  }

  waitFor(rival: TableWork): Task<void> {
    return this.workspace.locks.waitFor(rival.owner, patienceOf(this.workspace.connection, "lock"));
  }

  private write(before: Row | undefined, after: Value[] | undefined, keys: ComputedKeys | undefined): void {
    const { latest } = this;
    if (after !== undefined) after[0] = latest.takePositions(1, this.workspace.locks.transactionId);
    this.workspace.touch(this.work);
    this.work.draft.write(before, after, keys);
  }

  private holderOf(row: Row, strength: RowLockStrength): TableWork | undefined {
    const works = this.work.peers;
    if (works.length === 1) return undefined;
    // Others know a row that this transaction has updated by its old position.
    const position = this.work.successors()?.originOf(row) ?? positionOf(row);
    return works.find((other) => {
      const held = other === this.work ? undefined : other.locks.strengthOn(position);
      return held !== undefined && strengthsConflict(held, strength);
    });
  }

  private committedSuccessor(view: View, row: Row): Row | undefined {
    if (this.hasChanged(row)) return undefined;
    if (this.workspace.fixedSnapshot !== undefined) throw concurrentUpdate();
    const newest = view.snapshot.newestVersion(this.work.key, row);
    return newest === row ? undefined : newest;
  }

  private patience(wait: Exclude<WaitPolicy, "skipLocked">): Patience {
    if (wait === "block") return patienceOf(this.workspace.connection, "rowLock");
    if (wait === "noWait" || wait === 0) {
      throw new SqlError(SqlState.lockNotAvailable, `could not obtain lock on row in relation "${this.name}"`);
    }
    return {
      milliseconds: wait * 1000,
      error: () =>
        new SqlError(SqlState.lockNotAvailable, `could not obtain lock on row in relation,waitSec = ${wait}`),
    };
  }
}

function concurrentUpdate(): SqlError {
  return new SqlError(SqlState.serializationFailure, "could not serialize access due to concurrent update");
}
