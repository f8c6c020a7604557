import type { ChangeLog } from "../storage/change-log.ts";

const FIRST_TRIM = 32;

/**
 * What commits have done to a database's tables, for as long as an open transaction may ask.
 * A *moment* is the number of entries that there have been.
 */
export class History {
  private keys: number[] = [];
  private logs: (ChangeLog | undefined)[] = [];
  private forgotten = 0;
  private trimAt = FIRST_TRIM;

  get now(): number {
    return this.forgotten + this.keys.length;
  }

  get needsTrim(): boolean {
    return this.keys.length >= this.trimAt;
  }

  /** A table that DDL replaced has no log. */
  add(key: number, log: ChangeLog | undefined): void {
    this.keys.push(key);
    this.logs.push(log);
  }

  /** The entries of one table, oldest first. */
  since(moment: number, key: number): (ChangeLog | undefined)[] {
    const found = [];
    for (let at = Math.max(moment - this.forgotten, 0); at < this.keys.length; at++) {
      if (this.keys[at] === key) found.push(this.logs[at]);
    }
    return found;
  }

  forgetBefore(moment: number): void {
    const count = moment - this.forgotten;
    if (count > 0) {
      this.keys = this.keys.slice(count);
      this.logs = this.logs.slice(count);
      this.forgotten = moment;
    }
    this.trimAt = FIRST_TRIM + 2 * this.keys.length;
  }
}
