import type { Catalog } from "../../catalog/catalog.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { Engine } from "../engine.ts";
import type { Session } from "../session/session.ts";
import type { DatabaseImage } from "../transaction/database.ts";
import type { Transaction } from "../transaction/transaction.ts";

export interface ServerImage {
  readonly sharedCatalog: Catalog;
  readonly databases: ReadonlyMap<number, DatabaseImage>;
}

/** The newest committed state with the transaction's own changes, since many drivers are always in a transaction. */
export function imageSeenBy(transaction: Transaction): DatabaseImage {
  const { catalog, connection } = transaction;
  return { ...connection.database.image(), catalog, tables: transaction.tablesIfCommitted() };
}

function abortTransactions(engine: Engine, database: number, caller: Session | undefined): void {
  for (const session of engine.sessions.values()) {
    if (session.databaseOid !== database) continue;
    session.sequences.forgetReserves();
    if (session === caller || session.block.state === "idle") continue;
    // Not 40001, which retry code would take as a reason to write into the restored database.
    const message = "transaction was aborted because the database was restored from a snapshot";
    session.abort(new SqlError(SqlState.transactionRollback, message));
  }
  for (const [name, prepared] of engine.preparedTransactions) {
    if (prepared.database !== database) continue;
    prepared.transaction.connection.close();
    engine.preparedTransactions.delete(name);
  }
}

/** The transaction of `caller` must have no changes. Plans need no care: one lasts only as long as its catalog. */
export function restoreDatabase(engine: Engine, oid: number, image: DatabaseImage, caller?: Session): void {
  abortTransactions(engine, oid, caller);
  engine.store.database(oid).restore(image);
}

export function serverImage({ store }: Engine): ServerImage {
  const { sharedCatalog } = store;
  const images = sharedCatalog.allOf("database").map(({ oid }) => [oid, store.database(oid).image()] as const);
  return { sharedCatalog, databases: new Map(images) };
}

/** Ends only the connections whose database or role does not exist in `image`. */
export function restoreServer(engine: Engine, { sharedCatalog, databases }: ServerImage): void {
  const { store } = engine;
  for (const session of engine.sessions.values()) {
    const roles = [session.loginRole, session.sessionRole, session.currentRole];
    if (databases.has(session.databaseOid) && roles.every((role) => sharedCatalog.find("role", role))) continue;
    const message = "terminating connection because its database or role does not exist in the restored snapshot";
    session.scheduler.end(new SqlError(SqlState.adminShutdown, message));
  }
  for (const oid of store.databases.keys()) {
    if (databases.has(oid)) continue;
    abortTransactions(engine, oid, undefined);
    store.dropDatabase(oid);
  }
  for (const [oid, image] of databases) {
    if (store.databases.has(oid)) restoreDatabase(engine, oid, image);
    else store.createDatabase(oid, image);
  }
  store.sharedCatalog = sharedCatalog;
}
