import type { SettingsState } from "../../catalog/settings/settings.ts";
import type { TypeEnv } from "../../types/env.ts";
import { SqlError, SqlState, unreachable } from "../../types/error.ts";
import type { Int } from "../../types/int.ts";
import { DONE, type Task, type Work } from "../../types/task.ts";
import type { Isolation, Savepoint, Transaction } from "../transaction/transaction.ts";
import type { Session } from "./session.ts";

type ModeName = "transaction_isolation" | "transaction_read_only" | "transaction_deferrable";
type Modes = Readonly<Record<ModeName, string>>;

/** These settings belong to the transaction, so that starting one changes no setting and so drops no plan. */
export function isTransactionMode(key: string): key is ModeName {
  return key === "transaction_isolation" || key === "transaction_read_only" || key === "transaction_deferrable";
}

function defaultModes(env: TypeEnv): Modes {
  return {
    transaction_isolation: env.setting("default_transaction_isolation"),
    transaction_read_only: env.setting("default_transaction_read_only"),
    transaction_deferrable: env.setting("default_transaction_deferrable"),
  };
}

function isolationOf(modes: Modes): Isolation {
  return modes.transaction_isolation === "repeatable read" ? "repeatableRead" : "readCommitted";
}

function commitData(transaction: Transaction): void {
  transaction.commit();
}

/** All that a subtransaction undoes: data, settings, modes and cursors. */
export interface Mark {
  readonly data: Savepoint;
  readonly settings: SettingsState;
  readonly modes: Modes;
  readonly portals: number;
}

/** A session's transaction: one for each statement, or a block from BEGIN to its end. */
export class TransactionBlock {
  /** `implicit` ends with the query or at Sync; `failed` is a block that waits for ROLLBACK. */
  state: "idle" | "implicit" | "explicit" | "failed" = "idle";
  startTime: Int = 0;
  private current: Transaction | undefined;
  private modes: Modes | undefined;
  private settingsAtStart: SettingsState | undefined;
  private portalsAtStart = 0;
  private savepoints: { readonly name: string; readonly mark: Mark }[] = [];

  constructor(private readonly session: Session) {}

  get transaction(): Transaction {
    return this.current ?? unreachable("statement outside a transaction");
  }

  get readOnly(): boolean {
    return this.modes?.transaction_read_only === "on";
  }

  get createdHeldCursor(): boolean {
    return this.session.portals.all(this.portalsAtStart).some(([, portal]) => portal.hold);
  }

  /** Starts a transaction unless one is open. */
  ensure(): void {
    if (this.state !== "idle") return;
    const { session } = this;
    this.state = "implicit";
    this.startTime = session.requestTime;
    this.modes = session.derived(defaultModes);
    this.settingsAtStart = session.settings.values.state;
    this.portalsAtStart = session.portals.mark();
    this.current = session.connection.begin(isolationOf(this.modes));
  }

  mode(name: ModeName): string {
    return (this.modes ?? this.session.derived(defaultModes))[name];
  }

  setMode(name: ModeName, value: string): void {
    if (this.modes === undefined || (this.modes[name] === value && name !== "transaction_deferrable")) return;
    const refusal = this.modeRefusal(name, value);
    if (refusal !== undefined) throw new SqlError(SqlState.activeTransaction, refusal);
    this.modes = { ...this.modes, [name]: value };
    if (name === "transaction_isolation") this.transaction.isolation = isolationOf(this.modes);
  }

  private modeRefusal(name: ModeName, value: string): string | undefined {
    const nested = this.savepoints.length > 0;
    const { hasQueried } = this.transaction;
    if (name === "transaction_read_only") {
      if (value === "on") return undefined;
      if (nested) return "cannot set transaction read-write mode inside a read-only transaction";
      return hasQueried ? "transaction read-write mode must be set before any query" : undefined;
    }
    if (name === "transaction_deferrable") {
      if (nested) return "SET TRANSACTION [NOT] DEFERRABLE cannot be called within a subtransaction";
      return hasQueried ? "SET TRANSACTION [NOT] DEFERRABLE must be called before any query" : undefined;
    }
    if (hasQueried) return "SET TRANSACTION ISOLATION LEVEL must be called before any query";
    return nested ? "SET TRANSACTION ISOLATION LEVEL must not be called in a subtransaction" : undefined;
  }

  /** Most commits are done at once. The caller runs what it gets back. */
  commit(): Work {
    return this.end(commitData);
  }

  /** Does what is due before a commit, and hands the transaction to `settle`. If either fails, it is rolled back. */
  end(settle: (transaction: Transaction) => void): Work {
    const isDue = this.current?.deferred.isEmpty === false || this.session.portals.size > 0;
    if (isDue && this.session.abortion === undefined) return this.endAfterChecks(settle);
    this.settle(settle);
    return DONE;
  }

  private *endAfterChecks(settle: (transaction: Transaction) => void): Task<void> {
    try {
      yield* this.session.portals.beforeCommit();
      yield* this.transaction.deferred.run(() => true);
    } catch (error) {
      this.rollback();
      throw error;
    }
    this.settle(settle);
  }

  private settle(settle: (transaction: Transaction) => void): void {
    const { session } = this;
    try {
      if (session.abortion !== undefined) throw session.abortion;
      settle(this.transaction);
    } catch (error) {
      this.rollback();
      throw error;
    }
    session.settings.values.commit();
    this.forget();
  }

  /** A routine's COMMIT or ROLLBACK: the statement, its cursors and any block go on in a new transaction. */
  *restart(commits: boolean): Task<void> {
    const { session, transaction } = this;
    const { values } = session.settings;
    if (session.abortion !== undefined) throw session.abortion;
    try {
      if (commits) {
        yield* transaction.deferred.run(() => true);
        transaction.commit();
        values.commit();
      } else values.state = this.settingsAtStart ?? values.state;
    } finally {
      transaction.rollback();
      this.savepoints = [];
      this.settingsAtStart = values.state;
      this.current = session.connection.begin(transaction.isolation);
    }
  }

  rollback(): void {
    this.undoAll();
    this.forget();
  }

  /** Undoes all its work, past any savepoint. The client still has to end the block. */
  abandon(): void {
    this.savepoints = [];
    this.undoAll();
  }

  /** After an error. As on the real server, the failed work and its locks go at once, not at ROLLBACK. */
  fail(): void {
    if (this.state === "idle" || this.state === "failed") return;
    if (this.state === "implicit") {
      this.rollback();
      return;
    }
    const innermost = this.savepoints.at(-1);
    if (innermost === undefined) this.undoAll();
    else this.rollbackTo(innermost.mark);
    this.state = "failed";
  }

  mark(): Mark {
    const { settings, portals } = this.session;
    const modes = this.modes ?? unreachable("savepoint outside a transaction");
    return { data: this.transaction.savepoint(), settings: settings.values.state, modes, portals: portals.mark() };
  }

  rollbackTo(mark: Mark): void {
    this.session.portals.closeSince(mark.portals);
    this.transaction.rollbackTo(mark.data);
    this.session.settings.values.state = mark.settings;
    this.modes = mark.modes;
  }

  defineSavepoint(name: string): void {
    this.savepoints.push({ name, mark: this.mark() });
  }

  releaseSavepoint(name: string): void {
    const index = this.savepointIndex(name);
    this.modes = this.savepoints[index].mark.modes;
    this.savepoints.length = index;
  }

  rollbackToSavepoint(name: string): void {
    this.rewindToSavepoint(name);
    this.state = "explicit";
  }

  /** Goes back to a savepoint, by default the last, and keeps it. */
  rewindToSavepoint(name?: string): void {
    const index = name === undefined ? this.savepoints.length - 1 : this.savepointIndex(name);
    this.rollbackTo(this.savepoints[index].mark);
    this.savepoints.length = index + 1;
  }

  get savepointCount(): number {
    return this.savepoints.length;
  }

  private savepointIndex(name: string): number {
    const index = this.savepoints.findLastIndex((savepoint) => savepoint.name === name);
    if (index < 0) throw new SqlError(SqlState.invalidSavepoint, "no such savepoint");
    return index;
  }

  private undoAll(): void {
    if (this.current === undefined) return;
    const { portals, settings } = this.session;
    portals.closeSince(this.portalsAtStart);
    this.current.rollback();
    this.current = undefined;
    settings.values.state = this.settingsAtStart ?? settings.values.state;
  }

  private forget(): void {
    this.state = "idle";
    this.current = this.modes = undefined;
    if (this.savepoints.length > 0) this.savepoints = [];
    this.session.portals.closeUnheld();
  }
}
