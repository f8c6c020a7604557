import type { AdvisoryKey, LockScope, LockStatus, SessionLocks } from "../../catalog/locks.ts";
import type { Task } from "../../types/task.ts";
import type { Connection } from "./connection.ts";
import type { LockMode } from "./lock-modes.ts";
import { lockStatuses } from "./lock-status.ts";
import type { Grant, Lock } from "./lock-table.ts";
import { awaitGrant, patienceOf } from "./waiting.ts";

/** A connection's advisory locks. Those of the session stack, and outlive transactions. */
export class AdvisoryLocks implements SessionLocks {
  private readonly connection: Connection;
  private readonly held = new Map<Lock, Grant[]>();

  constructor(connection: Connection) {
    this.connection = connection;
  }

  get anyHeld(): boolean {
    return this.held.size > 0;
  }

  tryLock(key: AdvisoryKey, shared: boolean, scope: LockScope): boolean {
    const grant = this.lockFor(key).tryTake(this.connection, modeOf(shared));
    if (grant !== undefined) this.keep(grant, scope);
    return grant !== undefined;
  }

  *lock(key: AdvisoryKey, shared: boolean, scope: LockScope): Task<void> {
    if (this.tryLock(key, shared, scope)) return;
    const request = this.lockFor(key).enqueue(this.connection, modeOf(shared));
    try {
      yield* awaitGrant(request, patienceOf(this.connection, "lock"));
    } finally {
      if (request.granted) this.keep(request, scope);
    }
  }

  unlock(key: AdvisoryKey, shared: boolean): boolean {
    const grants = this.held.get(this.lockFor(key)) ?? [];
    const at = grants.findLastIndex((grant) => grant.mode === modeOf(shared));
    if (at < 0) return false;
    const [grant] = grants.splice(at, 1);
    if (grants.length === 0) this.held.delete(grant.lock);
    grant.lock.release(grant);
    return true;
  }

  unlockAll(): void {
    for (const [lock, grants] of this.held) for (const grant of grants.reverse()) lock.release(grant);
    this.held.clear();
  }

  all(): LockStatus[] {
    return lockStatuses(this.connection.store);
  }

  private lockFor(key: AdvisoryKey): Lock {
    return this.connection.database.advisoryLocks.at(key.join());
  }

  private keep(grant: Grant, scope: LockScope): void {
    if (scope === "transaction") this.connection.transaction?.locks.keep(grant);
    else if (this.held.get(grant.lock)?.push(grant) === undefined) this.held.set(grant.lock, [grant]);
  }
}

function modeOf(shared: boolean): LockMode {
  return shared ? "Share" : "Exclusive";
}
