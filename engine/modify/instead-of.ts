import type { Modification } from "../../catalog/tree/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { Task } from "../../types/task.ts";
import type { Row, Value } from "../../types/value.ts";
import { evaluate, type Frame, type StatementCompiler } from "../execute/index.ts";
import { collect } from "../execute/streams.ts";
import { compileAssignments } from "./assignments.ts";
import { insertedValues } from "./insert.ts";
import { blankRow, pick, withValues } from "./rows.ts";
import { RowReport, type Tally, type WritePlan } from "./tally.ts";
import { type Change, Triggers } from "./triggers.ts";

/** A write to a view, which its INSTEAD OF triggers carry out. Nothing for any other write. */
export function planInsteadOf(tree: Modification, compiler: StatementCompiler): WritePlan | undefined {
  const view = compiler.context.catalog.relation(tree.target.relation);
  if (view.kind !== "view") return undefined;
  if (tree.kind === "merge" || (tree.kind === "insert" && tree.onDuplicate !== undefined)) {
    const statement = tree.kind === "merge" ? "MERGE INTO" : "INSERT ON DUPLICATE KEY UPDATE";
    throw new SqlError(SqlState.featureNotSupported, `${statement} is not supported on view "${view.name}"`);
  }
  const triggers = Triggers.of(view, compiler.context);
  const search = tree.kind === "insert" ? undefined : compiler.search(tree);
  const columns = search?.columns ?? tree.target.columns;
  const slots = tree.target.columns.map((column) => columns.indexOf(column));
  const report = new RowReport(tree, columns, compiler);

  function* carryOut(change: Change & { after?: Value[] }, found: Row, frame: Frame, tally: Tally): Task<void> {
    if (triggers !== undefined && !(yield* triggers.beforeRow("insteadOf", change))) return;
    tally.count++;
    const shown = change.after === undefined ? found : withValues(found, slots.slice(1), change.after.slice(1));
    yield* report.add(view, change.after, shown, frame, tally);
  }

  if (tree.kind === "insert") {
    const { query, makers } = insertedValues(tree, compiler);
    return function* ({ frame }, tally) {
      for (const input of query === undefined ? [[]] : yield* collect(query.open(frame))) {
        for (const make of makers) {
          const after = withValues(blankRow(view), tree.numbers, yield* evaluate(make, input, frame));
          yield* carryOut({ event: "insert", after }, after, frame, tally);
        }
      }
    };
  }
  const assignments = tree.kind === "update" ? compileAssignments(tree.assignments, columns, compiler) : undefined;
  return function* ({ frame }, tally) {
    for (const found of search === undefined ? [] : yield* collect(search.open(frame))) {
      const before = pick(found, slots);
      const after =
        assignments && withValues(before, assignments.numbers, yield* evaluate(assignments.values, found, frame));
      yield* carryOut({ event: tree.kind, before, after }, found, frame, tally);
    }
  };
}
