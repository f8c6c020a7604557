import type { Connection } from "./connection.ts";
import { type LockMode, modesConflict } from "./lock-modes.ts";
import { Registry } from "./registry.ts";
import { Request } from "./waiting.ts";

export type LockKind = "relation" | "object" | "advisory";

/** An OID for a relation; any text for the other kinds. */
export type LockKey = number | string;

/** One acquisition of a lock. */
export interface Grant {
  readonly lock: Lock;
  readonly connection: Connection;
  readonly mode: LockMode;
}

/** The locks of one kind in one database. */
export class LockTable extends Registry<LockKey, Lock> {
  readonly kind: LockKind;
  readonly database: number;

  constructor(kind: LockKind, database: number) {
    super(
      (key) => new Lock(this, key),
      (lock) => lock.grants.length === 0,
    );
    this.kind = kind;
    this.database = database;
  }
}

export class Lock {
  readonly table: LockTable;
  readonly key: LockKey;
  readonly grants: Grant[] = [];
  readonly queue: LockRequest[] = [];

  constructor(table: LockTable, key: LockKey) {
    this.table = table;
    this.key = key;
  }

  isHeld(connection: Connection, mode: LockMode): boolean {
    for (const grant of this.grants) if (grant.connection === connection && grant.mode === mode) return true;
    return false;
  }

  /** Takes it unless a holder or an earlier waiter is in the way. */
  tryTake(connection: Connection, mode: LockMode): Grant | undefined {
    if (this.isBlocked(connection, mode, this.queue.length === 0 ? 0 : this.placeFor(connection))) return undefined;
    const grant = { lock: this, connection, mode };
    this.grants.push(grant);
    return grant;
  }

  enqueue(connection: Connection, mode: LockMode): LockRequest {
    const request = new LockRequest(this, connection, mode);
    this.queue.splice(this.placeFor(connection), 0, request);
    return request;
  }

  release(grant: Grant): void {
    const last = this.grants.pop();
    if (last !== undefined && last !== grant) this.grants[this.grants.lastIndexOf(grant)] = last;
    this.serveQueue();
  }

  serveQueue(): void {
    for (let at = 0; at < this.queue.length; ) {
      const request = this.queue[at];
      if (this.isBlocked(request.connection, request.mode, at)) at++;
      else request.jumpQueue();
    }
  }

  private isBlocked(connection: Connection, mode: LockMode, place: number): boolean {
    for (const grant of this.grants) {
      if (grant.connection !== connection && modesConflict(grant.mode, mode)) return true;
    }
    for (let at = 0; at < place; at++) if (modesConflict(this.queue[at].mode, mode)) return true;
    return false;
  }

  /** At the end, but before anyone who is waiting for this very connection. */
  private placeFor(connection: Connection): number {
    const place = this.queue.findIndex((request) => request.holders().includes(connection));
    return place < 0 ? this.queue.length : place;
  }
}

class LockRequest extends Request implements Grant {
  readonly lock: Lock;

  constructor(lock: Lock, connection: Connection, mode: LockMode) {
    super(connection, mode);
    this.lock = lock;
  }

  get subject(): string {
    const { table, key } = this.lock;
    if (table.kind === "advisory") return `advisory lock [${table.database},${key}]`;
    return `${table.kind} ${key} of database ${table.database}`;
  }

  holders(): Connection[] {
    return this.conflicting(this.lock.grants);
  }

  rivals(): Connection[] {
    return this.conflicting(this.lock.queue.slice(0, this.lock.queue.indexOf(this)));
  }

  jumpQueue(): void {
    this.leaveQueue();
    this.lock.grants.push(this);
    this.grant();
  }

  withdraw(): void {
    this.leaveQueue();
    this.lock.serveQueue();
  }

  private leaveQueue(): void {
    this.lock.queue.splice(this.lock.queue.indexOf(this), 1);
  }

  private conflicting(others: readonly Grant[]): Connection[] {
    return others
      .filter((other) => other.connection !== this.connection && modesConflict(other.mode, this.mode))
      .map((other) => other.connection);
  }
}
