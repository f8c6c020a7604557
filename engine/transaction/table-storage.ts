import type { Task } from "../../types/task.ts";
import type { Value } from "../../types/value.ts";
import type { IndexData } from "../storage/index-data.ts";
import { type StorageOptions, TableData } from "../storage/table-data.ts";
import type { Workspace } from "./workspace.ts";

/**
 * What DDL does to the storage of tables. All of it rolls back. The caller holds a lock that keeps writers out.
 * Whatever has to evaluate or check rows is in `engine/modify/rebuild.ts`.
 */
export class TableStorage {
  private readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  /** Also for a table that exists, whose rows and indexes then go. A local temporary table is an ordinary one here. */
  create(table: number, options: StorageOptions = {}): void {
    this.drop(table);
    this.workspace.replace(table, TableData.empty(options));
  }

  drop(table: number): void {
    this.change(table, () => undefined);
  }

  /** Of a global temporary table, only this connection's rows go. */
  truncate(table: number): void {
    const data = this.workspace.latest(table);
    // Suites empty all their tables before each test, and most of these have never held a row.
    if (data.layout.generation.lastPosition === 0 && data.layout.options.perConnection !== true) return;
    const { key } = this.workspace.workOnRows(table);
    this.workspace.replace(key, this.workspace.latest(key).emptied());
  }

  /** Gives every row `value` as its new last column. */
  *addColumn(table: number, number: number, value: Value): Task<void> {
    for (const key of this.keysOf(table))
      yield* this.convert(key, this.workspace.latest(key).withColumn(number, value));
  }

  /** Call it before reading the rows for a new index, which would otherwise hold copies of those in pages. */
  *unpack(table: number): Task<void> {
    for (const key of this.keysOf(table)) {
      const data = this.workspace.latest(key);
      if (data.hasPages) yield* this.convert(key, data.unpacked());
    }
  }

  /** `index` holds the rows of `latest(table)`. */
  addIndex(table: number, index: IndexData): void {
    this.change(table, (data) => data.withIndex(data.rowCount === 0 ? index.emptied() : index));
  }

  dropIndex(table: number, index: number): void {
    this.change(table, (data) => data.withoutIndex(index));
  }

  /** The newest committed rows with this transaction's changes, whatever its snapshot. Later writes do not show. */
  latest(table: number): TableData {
    const { workspace } = this;
    return (
      workspace.frozen(workspace.connection.privateKey(table)) ?? workspace.frozen(table) ?? workspace.latest(table)
    );
  }

  /** Whether another connection has rows of its own in a global temporary table. DDL must refuse then. */
  isUsedElsewhere(table: number): boolean {
    const { database, connection } = this.workspace;
    return [...database.connections].some((other) => {
      const key = other.privateKey(table);
      return other !== connection && (database.tables.has(key) || database.works.at(key).length > 0);
    });
  }

  private *convert(key: number, steps: Generator<void, TableData>): Task<void> {
    const { host } = this.workspace.connection;
    let step = steps.next();
    for (; !step.done; step = steps.next()) if (host.shouldPause()) yield* host.pause();
    this.workspace.replace(key, step.value);
  }

  private change(table: number, change: (data: TableData) => TableData | undefined): void {
    for (const key of this.keysOf(table)) this.workspace.replace(key, change(this.workspace.latest(key)));
  }

  /** The table, and this connection's own rows of it. */
  private keysOf(table: number): number[] {
    const { workspace } = this;
    return [table, workspace.connection.privateKey(table)].filter((key) => workspace.find(key) !== undefined);
  }
}
