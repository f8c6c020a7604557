import type { Row } from "../../types/value.ts";
import type { ChangeLog } from "../storage/change-log.ts";
import { positionOf } from "../storage/reader.ts";

/** Links each version of a row to the next, from change logs. */
export class Successors {
  /** By position. NULL for a row that was deleted. */
  private readonly next = new Map<number, Row | null>();
  /** For a row made by updates, the position that it had before the first of them. */
  private readonly origins = new Map<number, number>();

  read(log: ChangeLog, from: number): void {
    for (let at = from; at < log.before.length; at++) {
      const before = log.before.at(at);
      const after = log.after.at(at);
      if (before === undefined) continue;
      this.next.set(positionOf(before), after ?? null);
      if (after !== undefined) this.origins.set(positionOf(after), this.originOf(before));
    }
  }

  hasChanged(row: Row): boolean {
    return this.next.has(positionOf(row));
  }

  originOf(row: Row): number {
    return this.origins.get(positionOf(row)) ?? positionOf(row);
  }

  /** The last version that is known here; absent when it was deleted. */
  newest(row: Row): Row | undefined {
    let version = row;
    for (;;) {
      const next = this.next.get(positionOf(version));
      if (next === undefined) return version;
      if (next === null) return undefined;
      version = next;
    }
  }
}
