import type { Expr, Join, Merge } from "../../catalog/tree/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { type Task, Wait } from "../../types/task.ts";
import type { Row } from "../../types/value.ts";
import { type Compiled, evaluate, type Frame, type StatementCompiler } from "../execute/index.ts";
import { compileAssignments } from "./assignments.ts";
import { FoundRows } from "./found-rows.ts";
import { blankRow, withValues } from "./rows.ts";
import { RowReport, type WritePlan } from "./tally.ts";
import type { Target } from "./target.ts";

export function planMerge(tree: Merge, compiler: StatementCompiler): WritePlan {
  const { target: into, matched, notMatched } = tree;
  const join: Join = { kind: "join", type: notMatched ? "left" : "inner", left: tree.source, right: into, on: tree.on };
  const search = compiler.search({ from: [join], rownum: tree.rownum });
  const options = { ignoreErrors: tree.ignoreErrors, partitions: into.partitions };
  const condition = (where: Expr | undefined): Compiled | undefined =>
    where && compiler.expression(where, search.columns);
  const matches = new FoundRows(search, into, matched?.assignments ?? [], options, compiler);
  const updateIf = condition(matched?.where);
  const insertIf = condition(notMatched?.where);
  const insertion = notMatched && compileAssignments(notMatched.assignments, search.columns, compiler);
  const report = new RowReport(tree, into.columns, compiler);
  const blank = blankRow(compiler.context.catalog.relation(into.relation));

  const on = compiler.expression(tree.on, search.columns);

  function* holds(where: Compiled | undefined, row: Row, frame: Frame): Task<boolean> {
    return where === undefined || (yield* evaluate(where, row, frame)) === true;
  }

  function* insertRow(found: Row, target: Target, frame: Frame): Task<Row | undefined> {
    if (insertion === undefined || !(yield* holds(insertIf, found, frame))) return undefined;
    const row = withValues(blank, insertion.numbers, yield* evaluate(insertion.values, found, frame));
    return (yield* target.insert(row, options)) ? row : undefined;
  }

  /** A match that another transaction deletes, or changes so that it no longer joins, counts as none. */
  function* updateRow(found: Row, existing: Row, target: Target, frame: Frame): Task<Row | undefined> {
    if (matched === undefined || !(yield* holds(updateIf, found, frame))) return undefined;
    const newest = yield* target.lock(existing, "noKeyUpdate", "update");
    if (newest === existing) return yield* matches.change(found, existing, target, frame);
    if (newest === undefined && target.writer.hasChanged(existing)) {
      if (frame.context.hasOption("behavior_compat_options", "merge_update_multi")) return undefined;
      throw new SqlError(SqlState.tooManyRows, "unable to get a stable set of rows in the source tables");
    }
    const again = matches.withVersion(found, newest ?? blank);
    if (newest === undefined || !(yield* holds(on, again, frame))) return yield* insertRow(found, target, frame);
    return yield* updateRow(again, newest, target, frame);
  }

  return function* (writes, tally) {
    const { frame } = writes;
    const target = yield* writes.open(into.relation, "RowExclusive");
    for (const batch of search.open(frame)) {
      if (batch instanceof Wait) {
        yield batch;
        continue;
      }
      for (const found of batch) {
        const existing = matches.storedRow(found, frame);
        const written = yield* existing === undefined
          ? insertRow(found, target, frame)
          : updateRow(found, existing, target, frame);
        if (writes.pauseIsDue()) yield* frame.context.pause();
        if (written === undefined) continue;
        tally.count++;
        if (report.isNeeded) yield* report.add(target.table, written, written, frame, tally);
      }
    }
  };
}
