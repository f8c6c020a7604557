import type { Insert } from "../../catalog/tree/index.ts";
import { visitTree } from "../../catalog/tree/walk.ts";
import { Wait } from "../../types/task.ts";
import type { Value } from "../../types/value.ts";
import { type Compiled, NO_ROW, type QueryPlan, type StatementCompiler } from "../execute/index.ts";
import { planOnDuplicate } from "./on-duplicate.ts";
import { blankRow, withValues } from "./rows.ts";
import { RowReport, type WritePlan } from "./tally.ts";

/** Stands for the query of INSERT … VALUES, whose expressions need no input. */
const ONE_EMPTY_ROW = [[NO_ROW]];

/** Each of `makers` gives the values of one new row, for each row of `query` if there is one. */
export function insertedValues(
  { source }: Insert,
  compiler: StatementCompiler,
): { query: QueryPlan | undefined; makers: readonly Compiled<Value[]>[] } {
  const query = source.kind === "query" ? compiler.query(source.query) : undefined;
  const makers =
    source.kind === "query"
      ? [compiler.row(source.values, source.columns)]
      : source.rows.map((exprs) => compiler.row(exprs, []));
  return { query, makers };
}

function callsVolatileRoutine(tree: Insert): boolean {
  let calls = false;
  visitTree(tree, {
    expr(expr): void {
      calls ||= expr.kind === "call" && expr.routine.body.kind === "user" && expr.routine.volatility === "volatile";
    },
  });
  return calls;
}

export function planInsert(tree: Insert, compiler: StatementCompiler): WritePlan {
  const { numbers, target: into } = tree;
  const { query, makers } = insertedValues(tree, compiler);
  // A user's function that is called for one row sees the rows written before it.
  const batchSize = query && callsVolatileRoutine(tree) ? 1 : undefined;
  const options = { ignoreErrors: tree.ignoreErrors, partitions: into.partitions };
  const upsert = tree.onDuplicate && planOnDuplicate(tree.onDuplicate, into, options, compiler);
  const report = new RowReport(tree, into.columns, compiler);
  const blank = blankRow(compiler.context.catalog.relation(into.relation));

  return function* (writes, tally) {
    const { frame } = writes;
    writes.numbering.reusesPending = upsert !== undefined;
    const target = writes.opened(into.relation, "RowExclusive") ?? (yield* writes.open(into.relation, "RowExclusive"));
    for (const batch of query?.open(frame, batchSize) ?? ONE_EMPTY_ROW) {
      if (batch instanceof Wait) {
        yield batch;
        continue;
      }
      for (const input of batch) {
        for (const make of makers) {
          const row = withValues(
            blank,
            numbers,
            make.waits ? yield* make.evaluate(input, frame) : make.evaluate(input, frame),
          );
          const written = upsert
            ? yield* upsert(target, row, frame, tally)
            : (target.writePlain(undefined, row) || (yield* target.insert(row, options))) && row;
          if (writes.pauseIsDue()) yield* frame.context.pause();
          if (!written) continue;
          tally.count++;
          if (report.isNeeded) yield* report.add(target.table, written, written, frame, tally);
        }
      }
    }
  };
}
