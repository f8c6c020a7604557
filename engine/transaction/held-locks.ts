import type { Task } from "../../types/task.ts";
import type { Connection } from "./connection.ts";
import type { LockMode } from "./lock-modes.ts";
import type { Grant, LockKey, LockTable } from "./lock-table.ts";
import { awaitGrant, type Patience, patienceOf, Request } from "./waiting.ts";

/** A wait for another transaction to end, or to give up some of its rows by going back to a savepoint. */
export class TransactionRequest extends Request {
  readonly awaited: HeldLocks;

  constructor(connection: Connection, awaited: HeldLocks) {
    super(connection, "Share");
    this.awaited = awaited;
  }

  get subject(): string {
    return `transaction ${this.awaited.transactionId}`;
  }

  holders(): Connection[] {
    return [this.awaited.connection];
  }

  rivals(): Connection[] {
    return [];
  }

  jumpQueue(): void {
    this.grant();
  }

  withdraw(): void {
    this.awaited.waiters = this.awaited.waiters.filter((waiter) => waiter !== this);
  }
}

/** The locks that one transaction holds, oldest first, and those who wait for its rows. */
export class HeldLocks {
  readonly connection: Connection;
  readonly grants: Grant[] = [];
  waiters: readonly TransactionRequest[] = [];
  /** 0 until the transaction needs one. */
  assignedId = 0;

  constructor(connection: Connection) {
    this.connection = connection;
  }

  get transactionId(): number {
    return this.assignId();
  }

  assignId(): number {
    this.assignedId ||= this.connection.store.newTransactionId();
    return this.assignedId;
  }

  keep(grant: Grant): void {
    this.grants.push(grant);
  }

  tryTake(table: LockTable, key: LockKey, mode: LockMode): boolean {
    const lock = table.at(key);
    if (lock.isHeld(this.connection, mode)) return true;
    const grant = lock.tryTake(this.connection, mode);
    if (grant !== undefined) this.keep(grant);
    return grant !== undefined;
  }

  *take(table: LockTable, key: LockKey, mode: LockMode, patience?: Patience): Task<void> {
    if (this.tryTake(table, key, mode)) return;
    const request = table.at(key).enqueue(this.connection, mode);
    try {
      yield* awaitGrant(request, patience ?? patienceOf(this.connection, "lock"));
    } finally {
      if (request.granted) this.keep(request);
    }
  }

  /** The caller then looks again: `other` may still hold what it wants. */
  *waitFor(other: HeldLocks, patience: Patience): Task<void> {
    const request = new TransactionRequest(this.connection, other);
    other.waiters = [...other.waiters, request];
    yield* awaitGrant(request, patience);
  }

  /** Frees all but the first `count` locks, and wakes the waiters in the order in which they came. */
  releaseTo(count: number): void {
    while (this.grants.length > count) {
      const grant = this.grants.pop();
      grant?.lock.release(grant);
    }
    const { waiters } = this;
    if (waiters.length === 0) return;
    this.waiters = [];
    for (const waiter of waiters) waiter.grant();
  }
}
