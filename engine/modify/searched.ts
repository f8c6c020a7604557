import { and, conjuncts } from "../../catalog/tree/build.ts";
import type { Assignment, Delete, Update } from "../../catalog/tree/index.ts";
import { Wait } from "../../types/task.ts";
import type { StatementCompiler } from "../execute/index.ts";
import { policyConditions } from "../plan/row-security.ts";
import { FoundRows } from "./found-rows.ts";
import { type Reported, RowReport, type WritePlan } from "./tally.ts";
import type { Target } from "./target.ts";

/** UPDATE and DELETE, of one table or of several. */
export function planSearched(tree: Update | Delete, compiler: StatementCompiler): WritePlan {
  const policies = [tree, ...tree.furtherTargets].flatMap(({ target }) =>
    policyConditions(target, tree.kind, compiler.context),
  );
  const search = compiler.search(
    policies.length === 0 ? tree : { ...tree, where: and([...policies, ...conjuncts(tree.where)]) },
  );
  const options = { ignoreErrors: tree.ignoreErrors };
  const parts: readonly (Reported & { assignments?: readonly Assignment[] })[] = [tree, ...tree.furtherTargets];
  const changes = parts.map(({ target, assignments }) => new FoundRows(search, target, assignments, options, compiler));
  const reports = parts.map((part) => new RowReport(part, search.columns, compiler));

  return function* (writes, tally) {
    const { frame } = writes;
    const targets: Target[] = [];
    for (const { table } of changes) {
      targets.push(writes.opened(table, "RowExclusive") ?? (yield* writes.open(table, "RowExclusive")));
    }
    for (const batch of search.open(frame)) {
      if (batch instanceof Wait) {
        yield batch;
        continue;
      }
      for (const found of batch) {
        for (let at = 0; at < changes.length; at++) {
          const row = yield* changes[at].change(found, changes[at].storedRow(found, frame), targets[at], frame);
          if (row === undefined) continue;
          tally.count++;
          if (!reports[at].isNeeded) continue;
          const written = tree.kind === "update" ? row : undefined;
          yield* reports[at].add(targets[at].table, written, changes[at].withVersion(found, row), frame, tally);
        }
        if (writes.pauseIsDue()) yield* frame.context.pause();
      }
    }
  };
}
