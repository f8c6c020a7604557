import { isAdministrator } from "../../../catalog/privileges.ts";
import type { TwoPhase } from "../../../sql/ast/index.ts";
import { notBuilt, SqlError, SqlState } from "../../../types/error.ts";
import type { Task } from "../../../types/task.ts";
import type { Session } from "../session.ts";
import { noTransaction } from "./transaction.ts";

const MAX_ID_BYTES = 199;

function requirePreparable(id: string, session: Session): void {
  if (Buffer.byteLength(id) > MAX_ID_BYTES) {
    throw new SqlError(SqlState.invalidParameterValue, `transaction identifier "${id}" is too long`);
  }
  if (session.engine.preparedTransactions.has(id)) {
    throw new SqlError(SqlState.duplicateObject, `transaction identifier "${id}" is already in use`);
  }
  if (session.block.createdHeldCursor) {
    throw new SqlError(
      SqlState.featureNotSupported,
      "cannot PREPARE a transaction that has created a cursor WITH HOLD",
    );
  }
  if (session.connection.outlivesTransactions) {
    throw notBuilt("PREPARE TRANSACTION on a connection with advisory locks or rows in global temporary tables");
  }
}

/** The transaction keeps the storage connection that owns its locks, and the session goes on with a new one. */
function* prepareTransaction(id: string, session: Session): Task<string> {
  const { block, engine } = session;
  if (block.state !== "explicit") {
    noTransaction(session, "WARNING");
    block.rollback();
    return "ROLLBACK";
  }
  yield* block.end((transaction) => {
    requirePreparable(id, session);
    engine.preparedTransactions.set(id, {
      name: id,
      transaction,
      transactionId: transaction.id,
      owner: session.currentRole,
      database: session.databaseOid,
      time: session.clockTime(),
    });
    session.connection = engine.store.connect(session.databaseOid, session.id, session);
  });
  return "PREPARE TRANSACTION";
}

export function* twoPhase({ step, id }: TwoPhase, session: Session): Task<string> {
  if (step === "prepare") return yield* prepareTransaction(id, session);
  const command = `${step.toUpperCase()} PREPARED`;
  session.requireOutsideBlock(command);
  const prepared = session.engine.preparedTransactions.get(id);
  if (prepared === undefined) {
    throw new SqlError(SqlState.undefinedObject, `prepared transaction with identifier "${id}" does not exist`);
  }
  const { transaction, owner, database } = prepared;
  if (owner !== session.currentRole && !isAdministrator(session)) {
    throw new SqlError(SqlState.insufficientPrivilege, "permission denied to finish prepared transaction");
  }
  if (database !== session.databaseOid) {
    throw new SqlError(SqlState.featureNotSupported, "prepared transaction belongs to another database", {
      hint: "Connect to the database where the transaction was prepared to finish it.",
    });
  }
  session.engine.preparedTransactions.delete(id);
  if (step === "commit") transaction.commit();
  transaction.connection.close();
  return command;
}
