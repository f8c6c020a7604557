import type { Row } from "../../types/value.ts";
import type { TableData } from "../storage/table-data.ts";
import type { Database, Tables } from "./database.ts";
import { Successors } from "./successors.ts";

/** The committed data at one moment. */
export class Snapshot {
  private readonly database: Database;
  private readonly tables: Tables;
  private readonly moment: number;
  private converted: Map<number, TableData> | undefined = undefined;
  private histories: Map<number, { readonly versions: Successors; upTo: number }> | undefined = undefined;

  constructor(database: Database) {
    this.database = database;
    this.tables = database.tables;
    this.moment = database.history.now;
  }

  /** The catalog is always the newest, so the rows come in the newest layout. */
  table(key: number): TableData | undefined {
    const data = this.tables.get(key);
    if (this.tables === this.database.tables) return data;
    const latest = this.database.tables.get(key);
    if (latest === undefined || latest.layout === data?.layout) return data;
    this.converted ??= new Map();
    let converted = this.converted.get(key);
    if (converted?.layout !== latest.layout) {
      converted = (data ?? latest.emptied()).seenAs(latest);
      this.converted.set(key, converted);
    }
    return converted;
  }

  /** What later commits have made of a row; absent when they deleted it. */
  newestVersion(key: number, row: Row): Row | undefined {
    this.histories ??= new Map();
    const history = this.histories.get(key) ?? { versions: new Successors(), upTo: this.moment };
    this.histories.set(key, history);
    for (const log of this.database.history.since(history.upTo, key)) if (log) history.versions.read(log, 0);
    history.upTo = this.database.history.now;
    return history.versions.newest(row);
  }
}
