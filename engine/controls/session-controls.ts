import type { Controls } from "../../catalog/controls.ts";
import type { Statement } from "../../sql/ast/index.ts";
import type { Place } from "../../sql/script/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { DONE, type Task, type Work } from "../../types/task.ts";
import type { Value } from "../../types/value.ts";
import type { Outcome } from "../context.ts";
import { monotonicNow } from "../real-time.ts";
import type { ClientStatement } from "../session/prepared-statement.ts";
import type { Session } from "../session/session.ts";
import { randomId } from "./chance.ts";
import type { DatabaseState } from "./database-state.ts";
import { imageSeenBy, restoreDatabase } from "./snapshots.ts";
import { areSmall, clipped, clippedParameters } from "./statement-log.ts";

const NONE: readonly never[] = [];
/** A write that called `restore` would go on writing to tables that are gone. */
const MAY_RESTORE: readonly Statement["kind"][] = ["select", "values", "callRoutine", "do", "execute"];

/** One connection's part in the controls. Its hooks see the statements that the client sends, not those within them. */
export class SessionControls implements Controls {
  /** The client's statement that is running. */
  running: ClientStatement | undefined;
  /** Where that statement stands in a script, while coverage is measured. */
  place: Place | undefined;
  private parameters: readonly Value[] = NONE;
  private parameterTypes: readonly SqlType[] = NONE;
  private startedAt = 0;

  constructor(
    private readonly session: Session,
    readonly database: DatabaseState,
  ) {}

  snapshot(name: string): void {
    this.database.snapshots.set(name, imageSeenBy(this.session.transaction));
  }

  *restore(name: string): Task<void> {
    const { session, running } = this;
    const image = this.database.snapshotNamed(name);
    if (running === undefined || !MAY_RESTORE.includes(running.ast.kind)) {
      throw new SqlError(SqlState.activeTransaction, "gausslet.restore can only be called by SELECT, CALL or a block");
    }
    yield* session.userRoutines.transactions.startOver();
    restoreDatabase(session.engine, session.databaseOid, image, session);
  }

  newId(): string {
    return randomId(this.database.ids);
  }

  /** Gives work, which the caller must run first, if a fault may be waiting for the statement. */
  begin(
    statement: ClientStatement,
    parameters: readonly Value[] = NONE,
    parameterTypes: readonly SqlType[] = NONE,
  ): Work {
    this.running = statement;
    this.parameters = parameters;
    this.parameterTypes = parameterTypes;
    this.startedAt = monotonicNow();
    return this.database.faults.isEmpty ? DONE : this.suffer(statement);
  }

  succeeded(outcome: Outcome): void {
    if (this.running !== undefined) this.record(outcome, undefined);
  }

  /** Also for a text that never began to run, as with a syntax error. */
  failed({ code, message }: SqlError): void {
    this.record(undefined, { code, message: clipped(message) });
  }

  private record(outcome: Outcome | undefined, error: { code: string; message: string } | undefined): void {
    const { session, running, database } = this;
    let { parameters, parameterTypes } = this;
    if (!areSmall(parameters, parameterTypes)) {
      ({ parameters, parameterTypes } = clippedParameters(parameters, parameterTypes, session));
    }
    database.log.add({
      id: database.log.nextId,
      backendId: session.id,
      text: clipped(running?.ownText ?? session.currentQuery),
      parameters,
      parameterTypes,
      startTime: session.statementTime,
      milliseconds: running === undefined ? 0 : monotonicNow() - this.startedAt,
      command: outcome?.command,
      count: outcome?.count,
      error,
    });
    this.running = undefined;
    this.parameters = NONE;
  }

  private *suffer({ ast, ownText }: ClientStatement): Task<void> {
    const { session } = this;
    const { faults } = this.database;
    const delay = faults.take(["delay"], ownText, session);
    if (delay?.kind === "delay") yield* session.sleep(delay.milliseconds);
    const fault = faults.take(["fail", "disconnect"], ownText, session);
    if (fault?.kind === "fail") {
      // A COMMIT that fails has ended its transaction.
      if (ast.kind === "commit") session.block.rollback();
      throw new SqlError(fault.code, "fault injected by gausslet.fail");
    }
    if (fault?.kind === "disconnect") {
      this.failed(new SqlError(SqlState.connectionFailure, "connection ended by gausslet.disconnect"));
      session.client.hangUp();
      session.checkInterrupts();
    }
  }
}
