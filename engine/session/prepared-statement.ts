import type { Statement } from "../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { Task } from "../../types/task.ts";
import type { AnalysisOptions } from "../analyze/index.ts";
import type { Executable, NestedStatement } from "../context.ts";
import { namedTables } from "./named-tables.ts";
import type { Scope } from "./scope.ts";
import type { Session } from "./session.ts";
import { Command, commandExecutable } from "./statements/index.ts";
import { isTreeStatement, TreePlan, type TreeStatement } from "./tree-plan.ts";

/** A statement that a client has sent. */
export interface ClientStatement extends Pick<NestedStatement, "acquire"> {
  readonly ast: Statement;
  readonly ownText: string;
}

/** A statement with its plan, which is kept until DDL, a setting or the role changes what the statement means. */
export class PreparedStatement implements ClientStatement, NestedStatement {
  /** Whether analysing it anew might give another result even in the same scope, as with `timestamp 'now'`. */
  momentary = false;
  /** Its own part of `text`. */
  ownText: string;
  private plan: TreePlan | undefined;
  private command: Command | undefined;
  private scope: Scope | undefined;

  constructor(
    private readonly session: Session,
    readonly ast: Statement,
    /** What the offsets of `ast` point into. */
    readonly text: string,
    private readonly options: AnalysisOptions = {},
    private readonly nested = false,
  ) {
    this.ownText = text;
  }

  /** Whether DDL, a setting or the role has changed under its plan. */
  get outdated(): boolean {
    return this.scope?.holds() === false;
  }

  ready(): Executable | undefined {
    const { plan } = this;
    if (this.nested) this.enterNested();
    return plan !== undefined && this.scope?.holds() && plan.tryLock() ? plan : this.command;
  }

  *acquire(): Task<Executable> {
    const { session, ast } = this;
    const ready = this.ready();
    if (ready !== undefined) return ready;
    if (!isTreeStatement(ast)) {
      const executable = yield* commandExecutable(ast, session, this.options);
      if (executable instanceof Command) this.command = executable;
      return executable;
    }
    for (;;) {
      let plan: TreePlan;
      try {
        plan = this.plan !== undefined && this.scope?.holds() ? this.plan : this.analyze(ast);
      } catch (error) {
        // The real server locks each table before it looks at it, so DDL that is under way may yet mend the error.
        const { transaction } = session;
        const busy = namedTables(ast, session).find((oid) => !transaction.tryLockTable(oid, "AccessShare"));
        if (busy === undefined) throw error;
        yield* transaction.lockTable(busy, "AccessShare");
        continue;
      }
      if (plan.tryLock()) return plan;
      // What the statement waits for may be DDL on its tables.
      yield* plan.lock();
    }
  }

  private analyze(ast: TreeStatement): TreePlan {
    const { session } = this;
    const { momentaryEffects, variableReads, scope } = session;
    this.plan = new TreePlan(ast, session, this.options);
    this.scope = session.variableReads === variableReads ? scope : undefined;
    this.momentary = session.momentaryEffects !== momentaryEffects;
    return this.plan;
  }

  private enterNested(): void {
    this.session.standsAlone = false;
    if (endsFailedBlock(this.ast) || this.ast.kind === "begin") {
      throw new SqlError(SqlState.featureNotSupported, "cannot begin/end transactions in PL/pgSQL");
    }
  }
}

/** Whether a statement may run in a transaction block that has failed. */
export function endsFailedBlock(statement: Statement): boolean {
  const { kind } = statement;
  if (kind === "twoPhase") return statement.step === "prepare";
  return kind === "commit" || kind === "rollback" || kind === "rollbackToSavepoint";
}
