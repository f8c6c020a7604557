import { Catalog } from "../../catalog/catalog.ts";
import { integerOrdering } from "../../types/number/integer.ts";
import type { Task } from "../../types/task.ts";
import { IndexData } from "../storage/index-data.ts";
import { IndexShape } from "../storage/index-shape.ts";
import type { Connection, ConnectionHost } from "./connection.ts";
import { emptyImage } from "./database.ts";
import { Store } from "./store.ts";

export const TABLE = 20_000;
export const INDEX = 20_001;

const host: ConnectionHost = {
  timeouts: { deadlock: 1, lock: 0, rowLock: 0 },
  checkInterrupts(): void {},
  isOverdue: false,
  shouldPause: () => false,
  *pause(): Task<void> {},
  *sleep(): Task<void> {},
};

/** For tests: connections to a database whose one table has an index on its first column. */
export function connectionsToTable(count: number): Connection[] {
  const store = new Store(Catalog.of([]));
  store.createDatabase(1, emptyImage(Catalog.of([])));
  const connections = Array.from({ length: count }, (_, pid) => store.connect(1, pid, host));
  const transaction = connections[0].begin();
  transaction.storage.create(TABLE);
  transaction.storage.addIndex(TABLE, new IndexData(new IndexShape(INDEX, [integerOrdering], [1])));
  transaction.commit();
  return connections;
}

/** Runs a task up to its first wait at once, and from there as the scheduler would. */
export async function run<T>(task: Task<T>): Promise<T> {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    await new Promise<void>((resume) => step.value.begin(resume));
  }
}
