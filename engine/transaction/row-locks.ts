import type { RowLockStrength } from "../../catalog/tree/index.ts";
import type { ChangeLog } from "../storage/change-log.ts";
import { ChunkedList } from "../storage/chunked-list.ts";
import { positionOf } from "../storage/reader.ts";
import { strongerOf } from "./lock-modes.ts";

/**
 * The rows of one table that one transaction has locked, by position.
 *
 * Locks are only appended to a list. The map that answers questions about them is built when another transaction
 * first asks, so a writer that is alone pays for none.
 */
export class RowLocks {
  private readonly positions = new ChunkedList<number>();
  private readonly strengths = new ChunkedList<RowLockStrength>();
  /** Only a key-share lock lets another transaction update its row. */
  private anyKeyShare = false;
  /** Locks that followed their rows through others' updates: the new position for the old. */
  private followed: Map<number, number> | undefined = undefined;
  private index: { readonly strengths: Map<number, RowLockStrength>; seen: number } | undefined = undefined;

  get count(): number {
    return this.positions.length;
  }

  add(position: number, strength: RowLockStrength): void {
    const last = this.count - 1;
    if (last >= 0 && this.positions.at(last) === position && this.strengths.at(last) === strength) return;
    this.positions.push(position);
    this.strengths.push(strength);
    this.anyKeyShare ||= strength === "keyShare";
  }

  truncate(count: number): void {
    this.positions.truncate(count);
    this.strengths.truncate(count);
    if (this.index !== undefined && this.index.seen > count) this.index = undefined;
  }

  strengthOn(position: number): RowLockStrength | undefined {
    if (this.count <= 1 && this.followed === undefined) {
      return this.positions.at(0) === position ? this.strengths.at(0) : undefined;
    }
    this.index ??= { strengths: new Map(), seen: 0 };
    const { index } = this;
    for (; index.seen < this.count; index.seen++) {
      const strength = this.strengths.at(index.seen);
      for (let at = this.positions.at(index.seen); at && strength; at = this.followed?.get(at)) {
        index.strengths.set(at, strongerOf(index.strengths.get(at), strength));
      }
    }
    return index.strengths.get(position);
  }

  /** Keeps the locks on the rows that another transaction's commit has moved. */
  follow(log: ChangeLog): void {
    if (!this.anyKeyShare) return;
    for (let at = 0; at < log.before.length; at++) {
      const before = log.before.at(at);
      const after = log.after.at(at);
      const strength = before && this.strengthOn(positionOf(before));
      if (before === undefined || after === undefined || strength === undefined) continue;
      this.followed ??= new Map();
      this.followed.set(positionOf(before), positionOf(after));
      this.index?.strengths.set(positionOf(after), strength);
    }
  }
}
