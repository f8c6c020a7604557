import type { Row } from "../../types/value.ts";
import { IndexData } from "../storage/index-data.ts";
import type { IndexShape } from "../storage/index-shape.ts";
import type { Database } from "./database.ts";
import type { HeldLocks } from "./held-locks.ts";
import { type KeyOf, RowFinder } from "./row-finder.ts";
import { RowLocks } from "./row-locks.ts";
import { Successors } from "./successors.ts";
import { type DraftState, TableDraft } from "./table-draft.ts";

/** What one transaction has written and locked in one table. The indexes of its log are built on the first question. */
export class TableWork {
  /** The work of all open transactions on the table, this one's too. */
  readonly peers: TableWork[];
  readonly draft: TableDraft;
  readonly locks = new RowLocks();
  /** Whether it has changed since its state was last recorded. */
  dirty = false;
  /** Whether a rollback has undone all of it, or the transaction has ended. */
  forgotten = false;
  private links: { readonly successors: Successors; seen: number } | undefined = undefined;
  private claims: Map<IndexShape, { readonly keys: IndexData; seen: number }> | undefined = undefined;
  private finders: Map<KeyOf, RowFinder> | undefined = undefined;

  constructor(
    readonly key: number,
    readonly owner: HeldLocks,
    database: Database,
  ) {
    this.peers = database.works.at(key);
    this.peers.push(this);
    this.draft = new TableDraft(database, key);
  }

  /** Ends its claims on rows and keys. */
  leave(): void {
    const { peers } = this;
    this.forgotten = true;
    for (let at = peers.indexOf(this) + 1; at < peers.length; at++) peers[at - 1] = peers[at];
    peers.pop();
  }

  revert(draft: DraftState, lockCount: number): void {
    const { changes } = draft;
    if (changes < this.draft.log.length) this.finders = undefined;
    this.draft.revert(draft);
    this.locks.truncate(lockCount);
    this.dirty = false;
    if (this.links !== undefined && this.links.seen > changes) this.links = undefined;
    for (const [shape, { seen }] of this.claims ?? []) if (seen > changes) this.claims?.delete(shape);
  }

  /** What it has made of rows, and made rows from. Absent while it has updated and deleted none. */
  successors(): Successors | undefined {
    const { log } = this.draft;
    if (log.before.length === 0) return undefined;
    this.links ??= { successors: new Successors(), seen: 0 };
    this.links.successors.read(log, this.links.seen);
    this.links.seen = log.length;
    return this.links.successors;
  }

  finderFor(keyOf: KeyOf): RowFinder {
    this.finders ??= new Map();
    const finder = this.finders.get(keyOf) ?? new RowFinder(this.key, this.draft.log, keyOf);
    this.finders.set(keyOf, finder);
    return finder;
  }

  /** Whether it has written a row with this key. */
  hasWrittenKey(shape: IndexShape, key: Row): boolean {
    const { log } = this.draft;
    if (log.length === 0) return false;
    this.claims ??= new Map();
    const claim = this.claims.get(shape) ?? { keys: new IndexData(shape), seen: 0 };
    this.claims.set(shape, claim);
    for (; claim.seen < log.length; claim.seen++) {
      const row = log.after.at(claim.seen);
      if (row !== undefined) claim.keys.add(row, log.keys.at(claim.seen)?.get(shape.oid));
    }
    return claim.keys.first(key) !== undefined;
  }
}
