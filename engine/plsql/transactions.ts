import type * as ast from "../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import type { Task } from "../../types/task.ts";
import type { Session } from "../session/session.ts";
import type { Mark } from "../session/transaction-block.ts";

/** What a block with handlers goes back to when it fails. */
interface Guard {
  mark: Mark;
  /** How many savepoints stand outside it. */
  savepoints: number;
}

export const IN_COMPLEX_SQL = "can not use commit rollback in Complex SQL";
const IN_CURSOR = "transaction statement in store procedure used as cursor is not supported";

export function isTransactionControl({ kind }: ast.Statement): boolean {
  return ["begin", "commit", "rollback", "savepoint", "releaseSavepoint", "rollbackToSavepoint"].includes(kind);
}

/** COMMIT, ROLLBACK and savepoints within programs, and the subtransactions of their handlers. */
export class ProgramTransactions {
  /** Why the running program may not end its transaction. */
  refusal: string | undefined = undefined;
  /** The savepoints that the client had set before the outermost program began. */
  outerSavepoints = 0;
  private guards: Guard[] = [];

  constructor(private readonly session: Session) {}

  *withinCursor<T>(task: Task<T>): Task<T> {
    const { refusal } = this;
    this.refusal ??= IN_CURSOR;
    try {
      return yield* task;
    } finally {
      this.refusal = refusal;
    }
  }

  guard(): void {
    const { block } = this.session;
    this.guards.push({ mark: block.mark(), savepoints: block.savepointCount });
  }

  /** Ends the innermost guard, and with `undo` what was done under it: since the last savepoint, if it has set any. */
  release(undo: boolean): void {
    const guard = this.guards.pop();
    if (guard === undefined || !undo) return;
    const { block } = this.session;
    if (block.savepointCount > guard.savepoints) block.rewindToSavepoint();
    else block.rollbackTo(guard.mark);
  }

  /** Under `plstmt_implicit_savepoint` an error undoes only the statement that it ends. */
  afterStatement(): void {
    if (this.guards.length > 0 && this.session.hasOption("behavior_compat_options", "plstmt_implicit_savepoint"))
      this.keepWork();
  }

  /** What has been done so far stays, even if a handler then takes an error. */
  keepWork(): void {
    for (const guard of this.guards) {
      guard.mark = this.session.block.mark();
      guard.savepoints = this.session.block.savepointCount;
    }
  }

  *run(statement: ast.Statement): Task<void> {
    const { block } = this.session;
    if (statement.kind === "begin") {
      throw unsupported("only support commit/rollback transaction statements.", {
        hint: "Use a BEGIN block with an EXCEPTION clause instead of begin/end transaction.",
      });
    }
    if (this.refusal !== undefined) throw new SqlError(SqlState.invalidTransactionTermination, this.refusal);
    if (statement.kind === "savepoint") block.defineSavepoint(statement.name);
    else if (statement.kind === "releaseSavepoint") {
      block.releaseSavepoint(statement.name);
      for (const guard of this.guards) guard.savepoints = Math.min(guard.savepoints, block.savepointCount);
    } else if (statement.kind === "rollbackToSavepoint") {
      block.rewindToSavepoint(statement.name);
      this.renewGuards(block.savepointCount);
    } else yield* this.end(statement.kind === "commit");
  }

  /** Drops all work so far, for a restore. The statement goes on in a new transaction, with its settings. */
  *startOver(): Task<void> {
    if (this.refusal !== undefined || this.session.suspensions > 0) {
      throw new SqlError(
        SqlState.invalidTransactionTermination,
        "cannot restore a snapshot where ROLLBACK may not run",
      );
    }
    const { block, settings } = this.session;
    const { state } = settings.values;
    yield* block.restart(false);
    settings.values.state = state;
    this.renewGuards(0);
  }

  /** Runs `task` in a transaction of its own, while the present one waits. */
  *autonomously<T>(task: Task<T>, keptCursors: (result: T) => readonly string[]): Task<T> {
    const { refusal, outerSavepoints, guards, session } = this;
    const resume = session.suspend();
    const { portals, block } = session;
    this.refusal = undefined;
    this.outerSavepoints = 0;
    this.guards = [];
    const kept = [];
    try {
      const result = yield* task;
      for (const name of keptCursors(result)) {
        const portal = portals.take(name);
        yield* portal?.cursor?.readAll() ?? [];
        if (portal !== undefined) kept.push({ name, portal });
      }
      yield* block.commit();
      return result;
    } finally {
      resume();
      for (const { name, portal } of kept) session.portals.add(name, portal);
      this.refusal = refusal;
      this.outerSavepoints = outerSavepoints;
      this.guards = guards;
    }
  }

  private *end(commits: boolean): Task<void> {
    if (this.outerSavepoints > 0) throw unsupported("commit/rollback is not allowed in outer sub transaction block.");
    yield* this.withinCursor(this.session.portals.readAll());
    if (!commits) this.session.userRoutines.cursors.noteRollback();
    try {
      yield* this.session.block.restart(commits);
    } finally {
      this.renewGuards(0);
    }
  }

  /** Guards cannot reach back past a commit, nor to work that has been undone. They start again from here. */
  private renewGuards(savepoints: number): void {
    for (const guard of this.guards) {
      if (guard.savepoints < savepoints) continue;
      guard.mark = this.session.block.mark();
      guard.savepoints = savepoints;
    }
  }
}
