import { checkAccess } from "../../catalog/access.ts";
import type { Modification, Query } from "../../catalog/tree/index.ts";
import type * as ast from "../../sql/ast/index.ts";
import { readOnlyViolation } from "../../types/refusals.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { type Task, Wait } from "../../types/task.ts";
import type { Value } from "../../types/value.ts";
import { type AnalysisOptions, analyzeStatement } from "../analyze/index.ts";
import type { Executable, Outcome, ResultColumn, RowStream } from "../context.ts";
import { isOrdered, shuffled } from "../controls/shuffle.ts";
import { Frame } from "../execute/frame.ts";
import { planQuery, settledTypmod } from "../execute/index.ts";
import { planModification } from "../modify/index.ts";
import { isQuery } from "../plan/statement.ts";
import { applyRules, type Rewritten } from "../rules/index.ts";
import type { Session } from "./session.ts";
import { type TableUse, tableUse } from "./table-use.ts";

export type TreeStatement = ast.Query | ast.DmlStatement;

const COMMANDS: Readonly<Record<TreeStatement["kind"], string>> = {
  select: "SELECT",
  values: "SELECT",
  setOperation: "SELECT",
  insert: "INSERT",
  update: "UPDATE",
  delete: "DELETE",
  merge: "MERGE",
};

/** Whether a statement is analysed into a tree and planned, rather than run as it is written. */
export function isTreeStatement(statement: ast.Statement): statement is TreeStatement {
  return statement.kind in COMMANDS;
}

function resultColumns(tree: Query | Modification): readonly ResultColumn[] | undefined {
  if (tree.kind === "setOperation") return tree.columns;
  const targets = tree.kind === "select" ? tree.targets : tree.returning;
  if (targets === undefined) return undefined;
  return tree.columns.map((column, index) => ({ ...column, origin: targets[index].origin }));
}

function runningColumns(
  tree: Query | Modification,
  columns: readonly ResultColumn[] | undefined,
  session: Session,
): readonly ResultColumn[] | undefined {
  if (tree.kind !== "select" || !tree.targets.some(({ expr }) => expr.kind === "case" || expr.kind === "coalesce"))
    return undefined;
  return columns?.map((column, index) => ({ ...column, typmod: settledTypmod(tree.targets[index].expr, session) }));
}

function* counted(rows: RowStream): RowStream<Outcome> {
  let count = 0;
  for (const batch of rows) {
    if (!(batch instanceof Wait)) count += batch.length;
    yield batch;
  }
  return { command: "SELECT", count };
}

function* withoutRows(rows: RowStream<Outcome>): RowStream<Outcome> {
  for (let step = rows.next(); ; step = rows.next()) {
    if (step.done) return step.value;
    if (step.value instanceof Wait) yield step.value;
  }
}

function isComplex(tree: Query | Modification): boolean {
  return tree.kind !== "select" || tree.where !== undefined || tree.from.some(({ kind }) => kind !== "function");
}

type Run = (frame: Frame, batchSize?: number) => RowStream<Outcome>;

/** A query or a write, analysed. It is planned when it first runs, so describing it needs no privileges. */
export class TreePlan implements Executable {
  readonly tree: Query | Modification;
  readonly parameterTypes: readonly SqlType[];
  readonly columns: readonly ResultColumn[] | undefined;
  readonly runningColumns: readonly ResultColumn[] | undefined;
  readonly use: TableUse;
  private readonly rewritten: Rewritten | undefined;
  private readonly isComplex: boolean;
  private readonly addsRows: boolean;
  private run: Run | undefined;

  constructor(
    statement: TreeStatement,
    private readonly session: Session,
    options: AnalysisOptions,
  ) {
    const { tree, parameterTypes } = analyzeStatement(statement, session, options);
    this.tree = tree;
    this.isComplex = isComplex(tree);
    this.addsRows = !isQuery(tree) && tree.kind !== "delete";
    this.parameterTypes = parameterTypes;
    this.rewritten = applyRules(
      tree,
      session.catalog,
      (passedViews) => analyzeStatement(statement, session, { ...options, passedViews }).tree,
    );
    this.columns = resultColumns(this.rewritten?.shown ?? tree);
    this.runningColumns = runningColumns(tree, this.columns, session);
    this.use = tableUse(tree, session.catalog, this.rewritten?.trees);
  }

  /** Takes its table locks if that needs no wait. */
  tryLock(): boolean {
    const { transaction } = this.session;
    for (const { oid, mode } of this.use.locks) if (!transaction.tryLockTable(oid, mode)) return false;
    return true;
  }

  *lock(): Task<void> {
    for (const { oid, mode } of this.use.locks) yield* this.session.transaction.lockTable(oid, mode);
  }

  start(parameters: readonly Value[], batchSize?: number): RowStream<Outcome> {
    const { session, tree, use } = this;
    if (use.changesPermanentData && session.block.readOnly) {
      const locking = use.rowLock === "share" || use.rowLock === "keyShare" ? " FOR SHARE" : " FOR UPDATE";
      throw readOnlyViolation(COMMANDS[tree.kind] + (isQuery(tree) && use.rowLock !== undefined ? locking : ""));
    }
    if (this.addsRows) session.engine.memory.checkBeforeWrite();
    this.run ??= this.plan();
    const { transaction } = session;
    // A view freezes the transaction's own writes, so that its next write has to copy a path through each tree.
    if (!use.reads) transaction.noteQuery();
    const frame = new Frame(session, parameters, session.callerView ?? (use.reads ? transaction.view() : undefined));
    frame.isComplex = this.isComplex;
    return this.run(frame, batchSize);
  }

  private plan(): Run {
    const { session, tree } = this;
    checkAccess(tree, session, this.rewritten?.rules);
    return this.rewritten === undefined ? this.planTree(tree) : this.planRewritten(this.rewritten);
  }

  /** Each statement sees what those before it wrote. */
  private planRewritten({ trees, counted, shown }: Rewritten): Run {
    const { session } = this;
    const command = COMMANDS[this.tree.kind];
    const runs = trees.map((tree) => this.planTree(tree));
    return function* ({ parameters }) {
      let count = 0;
      for (const [at, run] of runs.entries()) {
        const rows = run(new Frame(session, parameters, session.transaction.view()));
        const outcome = yield* trees[at] === shown ? rows : withoutRows(rows);
        if (trees[at] === counted) count = outcome.count ?? 0;
      }
      return { command, count };
    };
  }

  private planTree(tree: Query | Modification): Run {
    const { session } = this;
    if (isQuery(tree)) {
      const query = planQuery(tree, session, planModification);
      const { rowOrder } = session.controls.database;
      if (rowOrder !== undefined && !isOrdered(tree, session.catalog)) {
        return (frame) => counted(shuffled(query.open(frame), rowOrder));
      }
      return (frame, batchSize) => counted(query.open(frame, batchSize));
    }
    const write = planModification(tree, session);
    return (frame) => write.run(frame);
  }
}
