import type { Modification } from "../../catalog/tree/index.ts";
import { DONE } from "../../types/task.ts";
import type { Outcome, RowStream, SessionContext } from "../context.ts";
import { type Frame, StatementCompiler } from "../execute/index.ts";
import { planInherited } from "./inherited.ts";
import { planInsert } from "./insert.ts";
import { planInsteadOf } from "./instead-of.ts";
import { planMerge } from "./merge.ts";
import { planSearched } from "./searched.ts";
import { withStatementTriggers } from "./statement-triggers.ts";
import type { Tally, WritePlan } from "./tally.ts";
import { Writes } from "./writes.ts";

export interface ModificationPlan {
  /** Gives the rows of RETURNING once all is written and checked, and then the outcome. */
  run(frame: Frame): RowStream<Outcome>;
}

/** A write in a WITH clause gets the compiler of the statement that holds it. */
export function planModification(
  tree: Modification,
  context: SessionContext,
  enclosing?: StatementCompiler,
): ModificationPlan {
  const compiler = enclosing ?? new StatementCompiler(context, planModification);
  compiler.declare(tree.ctes);
  const write = withStatementTriggers(
    planInsteadOf(tree, compiler) ?? planInherited(tree, compiler) ?? planWrite(tree, compiler),
    tree,
    context,
  );
  const replaces = tree.kind === "insert" && tree.onDuplicate?.action === "replace";
  const command = replaces ? "REPLACE" : tree.kind.toUpperCase();
  return {
    *run(frame): RowStream<Outcome> {
      const writes = new Writes(frame);
      const tally: Tally = { count: 0, returned: [] };
      yield* write(writes, tally);
      if (enclosing === undefined) {
        if (compiler.hasWrites) yield* compiler.finish(frame);
        const rest = writes.finish();
        if (rest !== DONE) yield* rest;
      } else {
        frame.atEnd(writes.late.run());
      }
      if (tally.returned.length > 0) yield tally.returned;
      return { command, count: tally.count };
    },
  };
}

function planWrite(tree: Modification, compiler: StatementCompiler): WritePlan {
  switch (tree.kind) {
    case "insert":
      return planInsert(tree, compiler);
    case "merge":
      return planMerge(tree, compiler);
    default:
      return planSearched(tree, compiler);
  }
}
