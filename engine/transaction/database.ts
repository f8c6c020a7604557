import type { Catalog } from "../../catalog/catalog.ts";
import type { Int } from "../../types/int.ts";
import { numberMap, type SortedMap } from "../storage/sorted-map.ts";
import type { TableData } from "../storage/table-data.ts";
import type { Connection } from "./connection.ts";
import { History } from "./history.ts";
import { LockTable } from "./lock-table.ts";
import { Registry } from "./registry.ts";
import type { TableWork } from "./table-work.ts";

/** The committed tables, by OID. A connection's rows of a global temporary table have a key of their own. */
export type Tables = SortedMap<number, TableData>;

export interface SequenceState {
  readonly last: Int;
  /** Whether `last` has been handed out. */
  readonly called: boolean;
}

/** All that a database holds at one moment. Taking and restoring one costs the same whatever its size. */
export interface DatabaseImage {
  readonly catalog: Catalog;
  readonly tables: Tables;
  readonly sequences: SortedMap<number, SequenceState>;
}

/** A database's committed state, and what its open transactions know of each other. */
export class Database {
  readonly oid: number;
  catalog: Catalog;
  tables: Tables;
  /** Counters change in place and never roll back. */
  sequences: SortedMap<number, SequenceState>;
  readonly history = new History();
  openTransactions = 0;
  readonly connections = new Set<Connection>();
  /** For each table, the open transactions' work on it. */
  readonly works = new Registry<number, TableWork[]>(
    () => [],
    (works) => works.length === 0,
  );
  readonly relationLocks: LockTable;
  readonly objectLocks: LockTable;
  readonly advisoryLocks: LockTable;

  constructor(oid: number, image: DatabaseImage) {
    this.oid = oid;
    this.catalog = image.catalog;
    this.tables = image.tables;
    this.sequences = image.sequences.clone();
    this.relationLocks = new LockTable("relation", oid);
    this.objectLocks = new LockTable("object", oid);
    this.advisoryLocks = new LockTable("advisory", oid);
  }

  noteTransactionEnd(): void {
    const { history } = this;
    if (--this.openTransactions > 0 && !history.needsTrim) return;
    let oldest = history.now;
    if (this.openTransactions > 0) {
      for (const { transaction } of this.connections) oldest = Math.min(oldest, transaction?.began ?? oldest);
    }
    history.forgetBefore(oldest);
  }

  image(): DatabaseImage {
    return { catalog: this.catalog, tables: this.tables, sequences: this.sequences.clone() };
  }

  /** No open transaction may go on to commit writes that it made before. */
  restore(image: DatabaseImage): void {
    this.catalog = image.catalog;
    this.tables = image.tables;
    this.sequences = image.sequences.clone();
  }
}

export function emptyImage(catalog: Catalog): DatabaseImage {
  return { catalog, tables: numberMap(), sequences: numberMap() };
}
