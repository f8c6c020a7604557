import type { AdvisoryKey, LockStatus } from "../../catalog/locks.ts";
import { TransactionRequest } from "./held-locks.ts";
import type { Grant, Lock, LockTable } from "./lock-table.ts";
import type { Store } from "./store.ts";

/** As on the real server, a wait for a row or a key shows as a wait for the transaction that has it. */
export function lockStatuses(store: Store): LockStatus[] {
  const statuses = statusesOf(store.sharedLocks);
  for (const { relationLocks, objectLocks, advisoryLocks, connections } of store.databases.values()) {
    for (const status of [relationLocks, objectLocks, advisoryLocks].flatMap(statusesOf)) statuses.push(status);
    for (const { pid, transaction, request } of connections) {
      const own = transaction?.locks.assignedId;
      if (own) statuses.push(transactionStatus(own, pid, true));
      if (request instanceof TransactionRequest && !request.granted) {
        statuses.push(transactionStatus(request.awaited.transactionId, pid, false));
      }
    }
  }
  return statuses;
}

function transactionStatus(transaction: number, pid: number, granted: boolean): LockStatus {
  const kind = "transactionid";
  return {
    kind,
    transaction,
    tag: `${kind}:${transaction}`,
    pid,
    mode: granted ? "ExclusiveLock" : "ShareLock",
    granted,
  };
}

function statusesOf(locks: LockTable): LockStatus[] {
  return locks.busy().flatMap((lock) => {
    // An advisory lock that was taken several times shows once.
    const grants = new Map(lock.grants.map((grant) => [`${grant.connection.pid} ${grant.mode}`, grant]));
    return [...[...grants.values()].map(statusIn(lock, true)), ...lock.queue.map(statusIn(lock, false))];
  });
}

function statusIn({ table: { kind, database }, key }: Lock, granted: boolean): (grant: Grant) => LockStatus {
  const relation = kind === "relation" ? Number(key) : undefined;
  const [classId, objectId, form] = String(key).split(",").map(Number);
  const advisory: AdvisoryKey | undefined = kind === "advisory" ? [classId, objectId, form] : undefined;
  return ({ connection, mode }) => ({
    kind,
    database,
    relation,
    key: advisory,
    tag: `${kind}:${database}:${key}`,
    pid: connection.pid,
    mode: `${mode}Lock`,
    granted,
  });
}
