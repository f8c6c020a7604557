import type { Column, CommonTable, Expr, Modification, Query, SortKey } from "../../catalog/tree/index.ts";
import { unreachable } from "../../types/error.ts";
import type { Task } from "../../types/task.ts";
import type { Value } from "../../types/value.ts";
import type { RowStream, SessionContext } from "../context.ts";
import { forExistence } from "../plan/existence.ts";
import { ALL_COLUMNS, NO_COLUMNS } from "../plan/expressions.ts";
import type { Plan } from "../plan/nodes.ts";
import { planRows, type RowClauses, recheckCondition } from "../plan/rows.ts";
import { isQuery, StatementPlanner } from "../plan/statement.ts";
import { limit, sort } from "../plan/steps.ts";
import { requireStack } from "../stack.ts";
import { type Compiled, immediate, rowOf, tiered } from "./compiled.ts";
import { type Compiler, FULL_BATCH, type Operator } from "./compiler.ts";
import { Dependencies, type Needs } from "./dependencies.ts";
import { compileExpr } from "./expression/index.ts";
import type { Frame } from "./frame.ts";
import { Memo } from "./memo.ts";
import { compileOperator } from "./operators/index.ts";
import { Spool } from "./spool.ts";
import { collect, emit } from "./streams.ts";

export interface QueryPlan {
  /** Rows line up with the query's columns. A reader that may stop early, such as a cursor, passes a size of 1. */
  open(frame: Frame, batchSize?: number): RowStream;
}

/** The rows that a write looks for. */
export interface Search extends RowClauses {
  readonly orderBy?: readonly SortKey[];
  readonly limit?: Expr;
}

export interface SearchPlan extends QueryPlan {
  /** Has every column of every source. A lone table's rows are the stored ones; all rows may have further slots. */
  readonly columns: readonly Column[];
  /** Whether a row, into which the caller has put a newer version of a table's row, still meets the conditions. */
  readonly recheck: Compiled;
}

/** Plans a write that stands in a WITH clause. It shares the compiler, to see the other common tables. */
export type ModificationPlanner = (
  tree: Modification,
  context: SessionContext,
  compiler: StatementCompiler,
) => { run(frame: Frame): RowStream<unknown> };

interface SharedTable {
  readonly open: Operator;
  readonly needs: Needs;
}

function optimizes(context: Pick<SessionContext, "setting">): boolean {
  return context.setting("gausslet.optimize") !== "off";
}

/** Compiles the parts of one statement, which share its common tables. */
export class StatementCompiler implements Compiler {
  readonly context: SessionContext;
  readonly dependencies = new Dependencies();
  insidePlan = false;
  private readonly planModification: ModificationPlanner | undefined;
  private lazyPlanner: StatementPlanner | undefined = undefined;
  private sharedTables: Map<readonly Column[], SharedTable> | undefined = undefined;
  private nesting = 0;
  private readonly writes: Operator[] = [];

  constructor(context: SessionContext, planModification?: ModificationPlanner) {
    this.context = context;
    this.planModification = planModification;
  }

  get planner(): StatementPlanner {
    this.lazyPlanner ??= new StatementPlanner(this.context, this.context.derived(optimizes));
    return this.lazyPlanner;
  }

  /** Makes a statement's WITH clause known. Call it first. */
  declare(ctes: readonly CommonTable[], owner?: Query): void {
    if (ctes.length === 0) return;
    this.planner.declare(ctes, owner);
    for (const { query, columns } of ctes) if (!isQuery(query)) this.writes.push(this.commonTable(columns));
  }

  expression(expr: Expr, columns: readonly Column[]): Compiled {
    const compiled = this.part(expr, columns);
    if (compiled.waits || compiled.recipe === undefined || compiled.invariant === "given") return compiled;
    const forms = tiered(compiled, this.context);
    return immediate((row, frame) => forms.for(1)(row, frame), compiled.invariant, compiled.recipe);
  }

  part(expr: Expr, columns: readonly Column[]): Compiled {
    requireStack(this.nesting++);
    const compiled = compileExpr(expr, columns, this);
    this.nesting--;
    return compiled;
  }

  /** Evaluates `exprs` into a new array. */
  row(exprs: readonly Expr[], columns: readonly Column[]): Compiled<Value[]> {
    return rowOf(exprs.map((expr) => this.expression(expr, columns)));
  }

  query(query: Query): QueryPlan {
    this.declare(query.ctes, query);
    return this.runnable(this.planner.query(query));
  }

  search(search: Search): SearchPlan {
    const rows = planRows(search, [], { planner: this.planner, used: ALL_COLUMNS, locks: [] });
    const plan = limit(sort(rows, search.orderBy ?? []), search.limit, undefined);
    const { columns } = plan;
    let recheck: Compiled | undefined;
    const compileRecheck = (): Compiled => this.expression(recheckCondition(search), columns);
    return {
      ...this.runnable(plan),
      columns,
      get recheck(): Compiled {
        recheck ??= compileRecheck();
        return recheck;
      },
    };
  }

  get hasWrites(): boolean {
    return this.writes.length > 0;
  }

  /**
   * Runs the writes in WITH that nothing has read, and then the checks that they left. The outermost statement
   * calls it last.
   */
  *finish(frame: Frame): Task<void> {
    for (const open of this.writes.toReversed()) yield* collect(open(frame, FULL_BATCH));
    for (const ending of frame.endings ?? []) yield* ending;
  }

  operator(plan: Plan): Operator {
    const { insidePlan } = this;
    this.insidePlan = true;
    const operator = compileOperator(plan, this);
    this.insidePlan = insidePlan;
    return operator;
  }

  subplan(query: Query, columns: readonly Column[], outputWanted: boolean): Plan {
    const demand = { columns: query.columns, used: outputWanted ? ALL_COLUMNS : NO_COLUMNS, filters: [] };
    const { planner } = this;
    const plan = planner.within(columns, () => planner.query(query, demand));
    return outputWanted || !planner.optimizes ? plan : forExistence(plan, planner.outer);
  }

  commonTable(definition: readonly Column[]): Operator {
    this.sharedTables ??= new Map();
    const shared = this.sharedTables.get(definition) ?? this.share(definition);
    this.sharedTables.set(definition, shared);
    this.dependencies.note(shared.needs);
    return shared.open;
  }

  private share(definition: readonly Column[]): SharedTable {
    const known = this.planner.commonTable(definition);
    const { query } = known.cte;
    const [fill, needs] = this.dependencies.track([], () =>
      isQuery(query) ? this.operator(this.planner.commonTableQuery(known, query)) : this.write(query),
    );
    const memo = new Memo<Spool>(needs, true);
    const open: Operator = (frame, batchSize) =>
      (memo.get(frame) ?? memo.set(frame, new Spool(fill(frame, batchSize)))).read(frame);
    return { open, needs };
  }

  /** A write runs to its end before its first row is read. */
  private write(tree: Modification): Operator {
    const planned = this.planModification?.(tree, this.context, this) ?? unreachable("write within a plain query");
    return function* (frame) {
      yield* emit(yield* collect(planned.run(frame)), frame);
    };
  }

  private runnable(plan: Plan): QueryPlan {
    const open = this.operator(plan);
    return { open: (frame, batchSize = FULL_BATCH) => open(frame, batchSize) };
  }
}
