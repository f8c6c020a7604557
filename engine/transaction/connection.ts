import type { Pacing } from "../../types/task.ts";
import { Alarm } from "../alarm.ts";
import { AdvisoryLocks } from "./advisory-locks.ts";
import type { Database } from "./database.ts";
import type { Store } from "./store.ts";
import { type Isolation, Transaction } from "./transaction.ts";
import type { Request } from "./waiting.ts";

/** In milliseconds. The last two are 0 for no limit. */
export interface LockTimeouts {
  readonly deadlock: number;
  readonly lock: number;
  readonly rowLock: number;
}

/** What storage needs of the session. */
export interface ConnectionHost extends Pacing {
  readonly timeouts: LockTimeouts;
}

const OID_RANGE = 2 ** 32;

/** A session as storage knows it: the owner of locks, and of its own rows in global temporary tables. */
export class Connection {
  readonly store: Store;
  readonly database: Database;
  readonly pid: number;
  readonly host: ConnectionHost;
  readonly advisoryLocks = new AdvisoryLocks(this);
  transaction: Transaction | undefined = undefined;
  /** What it is waiting for. */
  request: Request | undefined = undefined;
  /** Times that wait. */
  readonly alarm = new Alarm(() => this.request?.ring());
  private readonly number: number;

  constructor(store: Store, database: Database, number: number, pid: number, host: ConnectionHost) {
    this.store = store;
    this.database = database;
    this.number = number;
    this.pid = pid;
    this.host = host;
    database.connections.add(this);
  }

  begin(isolation: Isolation = "readCommitted"): Transaction {
    this.transaction = new Transaction(this, isolation);
    return this.transaction;
  }

  /** Rolls back, and frees its locks and its rows in global temporary tables. No statement may still be running. */
  close(): void {
    this.transaction?.rollback();
    this.advisoryLocks.unlockAll();
    this.alarm.stop();
    const { database } = this;
    database.tables = database.tables.withoutRange(this.privateKey(0), this.privateKey(OID_RANGE), false, true);
    database.connections.delete(this);
  }

  /** Whether it holds advisory locks of the session, or committed rows of global temporary tables. */
  get outlivesTransactions(): boolean {
    const next = this.database.tables.nextHigherKey(this.privateKey(0)) ?? Infinity;
    return this.advisoryLocks.anyHeld || next < this.privateKey(OID_RANGE);
  }

  /** The key under which its own rows of a global temporary table are stored. */
  privateKey(table: number): number {
    return this.number * OID_RANGE + table;
  }
}
