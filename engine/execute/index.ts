import { checkCalls } from "../../catalog/access.ts";
import type { Column, Expr, Query } from "../../catalog/tree/index.ts";
import type { RowStream, SessionContext } from "../context.ts";
import type { Compiled } from "./compiled.ts";
import { type ModificationPlanner, type QueryPlan, StatementCompiler } from "./statement-compiler.ts";

export { type Compiled, type Evaluator, evaluate, type Immediate, NO_ROW } from "./compiled.ts";
export { explainTree } from "./explain.ts";
export { expressionFrame, type Frame, newFrame } from "./frame.ts";
export { settledTypmod } from "./settled-typmod.ts";
export {
  type ModificationPlanner,
  type QueryPlan,
  type Search,
  type SearchPlan,
  StatementCompiler,
} from "./statement-compiler.ts";

/** `columns` lines up with the rows that the result is called on. */
export function compileExpression(expr: Expr, columns: readonly Column[], context: SessionContext): Compiled {
  checkCalls(expr, context);
  return new StatementCompiler(context).expression(expr, columns);
}

/** Plans a query that is a whole statement. */
export function planQuery(query: Query, context: SessionContext, planModification?: ModificationPlanner): QueryPlan {
  const compiler = new StatementCompiler(context, planModification);
  const planned = compiler.query(query);
  if (!compiler.hasWrites) return planned;
  return {
    *open(frame, batchSize): RowStream {
      yield* planned.open(frame, batchSize);
      yield* compiler.finish(frame);
    },
  };
}
