import type { HashKey, Row } from "../../types/value.ts";
import type { ChangeLog } from "../storage/change-log.ts";
import { positionOf } from "../storage/reader.ts";
import type { Layout, TableData } from "../storage/table-data.ts";
import type { History } from "./history.ts";

/** Absent for a row that no search should find. */
export type KeyOf = (row: Row) => HashKey | undefined;

/** Hashing a table costs about as much as this many scans. */
const SCANS_BEFORE_HASHING = 4;

interface Hashed {
  readonly layout: Layout;
  /** Only ever added to: rows that have gone are filtered out when they are found. */
  readonly rows: Map<HashKey, Row[]>;
  ownChanges: number;
  moment: number;
}

/** Finds a table's rows by a key that has no index, so that many searches in one transaction are not quadratic. */
export class RowFinder {
  private readonly table: number;
  private readonly ownLog: ChangeLog;
  private readonly keyOf: KeyOf;
  private scans = 0;
  private hashed: Hashed | undefined = undefined;

  constructor(table: number, ownLog: ChangeLog, keyOf: KeyOf) {
    this.table = table;
    this.ownLog = ownLog;
    this.keyOf = keyOf;
  }

  find(key: HashKey, latest: TableData, history: History): Row[] {
    if (this.scans++ < SCANS_BEFORE_HASHING) {
      const found: Row[] = [];
      for (const batch of latest.batches()) for (const row of batch) if (this.keyOf(row) === key) found.push(row);
      return found;
    }
    if (this.hashed?.layout !== latest.layout) {
      this.hashed = { layout: latest.layout, rows: new Map(), ownChanges: this.ownLog.length, moment: history.now };
      for (const batch of latest.batches()) for (const row of batch) this.add(this.hashed, row);
    }
    const { hashed } = this;
    this.addWritten(hashed, this.ownLog, hashed.ownChanges);
    hashed.ownChanges = this.ownLog.length;
    for (const log of history.since(hashed.moment, this.table)) if (log) this.addWritten(hashed, log, 0);
    hashed.moment = history.now;
    return hashed.rows.get(key)?.filter((row) => latest.rowAt(positionOf(row)) !== undefined) ?? [];
  }

  private addWritten(hashed: Hashed, log: ChangeLog, from: number): void {
    for (const row of log.written(from)) this.add(hashed, row);
  }

  private add({ rows }: Hashed, row: Row): void {
    const key = this.keyOf(row);
    if (key !== undefined && rows.get(key)?.push(row) === undefined) rows.set(key, [row]);
  }
}
