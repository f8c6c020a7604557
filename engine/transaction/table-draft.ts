import type { Row } from "../../types/value.ts";
import { ChangeLog } from "../storage/change-log.ts";
import type { Page } from "../storage/page.ts";
import type { ComputedKeys, TableData } from "../storage/table-data.ts";
import type { Database, Tables } from "./database.ts";

/** Up to this many changes are cheaper to replay when someone reads them than to keep applied. */
const FEW_CHANGES = 4;

/** A draft as it stood at one moment. */
export interface DraftState {
  readonly log: ChangeLog;
  readonly changes: number;
  readonly replaced: boolean;
  readonly version: TableData | undefined;
  readonly base: TableData | undefined;
  readonly merged: number;
  readonly applied: number;
}

/**
 * A table with one transaction's changes.
 *
 * The first write to a shared version copies a path through each of its trees, and does so again on top of each
 * commit of another transaction. So a short transaction only logs its writes, until it reads them or commits.
 */
export class TableDraft {
  log = new ChangeLog();
  /** Whether DDL replaced the table. Its lock keeps other writers out, so there is then nothing to merge. */
  replaced = false;
  /** `base`, which was the committed version at the moment `merged`, with the first `applied` changes. */
  private version: TableData | undefined;
  private base: TableData | undefined;
  private merged: number;
  private applied = 0;
  /** Whether others may hold `version` too. */
  private shared = true;
  /** The committed tables when `base` was last found to be current. */
  private checked: Tables | undefined;

  constructor(
    private readonly database: Database,
    private readonly key: number,
  ) {
    this.checked = database.tables;
    this.version = this.base = database.tables.get(key);
    this.merged = database.history.now;
  }

  get isEmpty(): boolean {
    return !this.replaced && this.log.length === 0;
  }

  get isShort(): boolean {
    return !this.replaced && this.log.length <= FEW_CHANGES;
  }

  /** Whether another transaction has committed a change that it has yet to take in. */
  private get isBehind(): boolean {
    const { tables } = this.database;
    if (this.replaced || this.checked === tables) return false;
    if (this.base !== tables.get(this.key)) return true;
    this.checked = tables;
    return false;
  }

  /** The newest committed rows with all its changes; absent once it has dropped the table. The next write changes it. */
  get latest(): TableData | undefined {
    if (this.isBehind) this.merge();
    if (this.applied < this.log.length) this.apply();
    return this.version;
  }

  /** As `latest`, but no later write shows in it. */
  frozen(): TableData | undefined {
    const { latest } = this;
    this.shared = true;
    return latest;
  }

  write(before: Row | undefined, after: Row | undefined, keys: ComputedKeys | undefined): void {
    this.log.push(before, after, keys);
    if (!this.isShort) this.apply();
  }

  writePage(page: Page): void {
    this.log.pushPage(page);
    this.apply();
  }

  replace(data: TableData | undefined): void {
    this.replaced = true;
    this.adopt(data, this.log.length);
  }

  state(): DraftState {
    this.shared = true;
    const { log, replaced, version, base, merged, applied } = this;
    return { log, changes: log.length, replaced, version, base, merged, applied };
  }

  /** Whether it has the changes that it had then, and no others. */
  isAt({ log, changes, replaced }: DraftState): boolean {
    return this.log === log && log.length === changes && this.replaced === replaced;
  }

  revert({ changes, replaced, version, base, merged, applied }: DraftState): void {
    // A view that outlives the rollback may have yet to replay the first changes.
    if (changes < Math.min(this.log.length, FEW_CHANGES)) this.log = this.log.prefix(changes);
    else this.log.truncate(changes);
    this.replaced = replaced;
    this.base = base;
    this.merged = merged;
    this.checked = undefined;
    this.adopt(version, applied);
  }

  /** Either side's log can be replayed on the other's version. Taking the shorter keeps a long transaction linear. */
  private merge(): void {
    const { tables, history } = this.database;
    const theirs = this.isShort ? [] : history.since(this.merged, this.key);
    const length = theirs.reduce((sum, log) => sum + (log?.length ?? Infinity), 0);
    this.checked = tables;
    this.base = tables.get(this.key);
    this.merged = history.now;
    if (length === 0 || length >= this.applied) this.adopt(this.base, 0);
    else for (const log of theirs) this.replay(log, 0);
  }

  private apply(): void {
    this.replay(this.log, this.applied);
    this.applied = this.log.length;
  }

  private replay(log: ChangeLog | undefined, from: number): void {
    if (this.shared) this.version = this.version?.fork();
    this.shared = false;
    if (this.version !== undefined) log?.replay(this.version, from);
  }

  private adopt(version: TableData | undefined, applied: number): void {
    this.version = version;
    this.applied = applied;
    this.shared = true;
  }
}
