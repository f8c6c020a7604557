import type { Column, Expr, Query } from "../../catalog/tree/index.ts";
import { unreachable } from "../../types/error.ts";
import type { RowStream, SessionContext } from "../context.ts";
import type { Plan } from "../plan/nodes.ts";
import type { Planner } from "../plan/planner.ts";
import { type Compiled, type Immediate, noneWaits } from "./compiled.ts";
import type { Dependencies } from "./dependencies.ts";
import type { Frame } from "./frame.ts";

export const FULL_BATCH = 1024;

/**
 * Starts a compiled plan. Its batches are never empty, and may have any length; but it evaluates expressions for no
 * more than `batchSize` rows ahead of its reader, who passes 1 when it may stop early.
 */
export interface Operator {
  (frame: Frame, batchSize: number): RowStream;
  /** Whether a run would give a row, where that can be told without one. */
  readonly hasRows?: (frame: Frame) => boolean | undefined;
}

/** What the compilers of expressions and of plan nodes call each other through. */
export interface Compiler {
  readonly context: SessionContext;
  readonly planner: Planner;
  readonly dependencies: Dependencies;
  /** Whether the code being compiled is part of a plan, and so runs in a frame whose parameters stay as they are. */
  readonly insidePlan: boolean;
  expression(expr: Expr, columns: readonly Column[]): Compiled;
  /** As `expression`, for a caller that puts it into generated code of its own. */
  part(expr: Expr, columns: readonly Column[]): Compiled;
  operator(plan: Plan): Operator;
  /** Reads a common table that is worked out once for all its readers. */
  commonTable(definition: readonly Column[]): Operator;
  /** Plans a query that stands in an expression over rows of `columns`. */
  subplan(query: Query, columns: readonly Column[], outputWanted: boolean): Plan;
}

/** Compiles expressions that the planner has freed of all that can wait. */
export function immediates(
  exprs: readonly Expr[],
  columns: readonly Column[],
  compiler: Compiler,
): readonly Immediate[] {
  const operands = exprs.map((expr) => compiler.part(expr, columns));
  return noneWaits(operands) ? operands : unreachable("expression that waits");
}
