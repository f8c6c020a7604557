import type { Modification, RelationSource } from "../../catalog/tree/index.ts";
import type { SessionContext } from "../context.ts";
import type { WritePlan } from "./tally.ts";
import { type Change, Triggers } from "./triggers.ts";

function updateOf(assignments: readonly { readonly number: number }[]): Change {
  return { event: "update", assigned: assignments.map(({ number }) => number) };
}

/** Each target of a write, with what is done to it. */
function changesOf(tree: Modification): { readonly target: RelationSource; readonly changes: readonly Change[] }[] {
  switch (tree.kind) {
    case "insert": {
      const update = tree.onDuplicate?.action === "update" ? [updateOf(tree.onDuplicate.assignments)] : [];
      return [{ target: tree.target, changes: [{ event: "insert" }, ...update] }];
    }
    case "update":
      return [tree, ...tree.furtherTargets].map(({ target, assignments }) => ({
        target,
        changes: [updateOf(assignments)],
      }));
    case "delete":
      return [tree, ...tree.furtherTargets].map(({ target }) => ({ target, changes: [{ event: "delete" }] }));
    case "merge":
      return []; // The real server fires none for it.
  }
}

/** Puts the FOR EACH STATEMENT triggers of a write's targets around it. */
export function withStatementTriggers(write: WritePlan, tree: Modification, context: SessionContext): WritePlan {
  const watched = changesOf(tree).flatMap(({ target, changes }) => {
    const triggers = Triggers.of(context.catalog.relation(target.relation), context);
    return triggers === undefined ? [] : [{ triggers, changes }];
  });
  if (watched.length === 0) return write;
  return function* (writes, tally) {
    for (const { triggers, changes } of watched) yield* triggers.forStatement("before", changes);
    yield* write(writes, tally);
    for (const { triggers, changes } of watched)
      writes.late.atLast(() => triggers.forStatement("after", changes.toReversed()));
  };
}
