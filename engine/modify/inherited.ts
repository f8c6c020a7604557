import { inheritedSources } from "../../catalog/inheritance.ts";
import type { Delete, FromItem, Modification, RelationSource, Update } from "../../catalog/tree/index.ts";
import { notBuilt } from "../../types/error.ts";
import type { StatementCompiler } from "../execute/index.ts";
import { planSearched } from "./searched.ts";
import type { WritePlan } from "./tally.ts";

function retargeted(tree: Update | Delete, target: RelationSource): Update | Delete {
  const replaced = (item: FromItem): FromItem => {
    if (item.kind === "join") return { ...item, left: replaced(item.left), right: replaced(item.right) };
    return item.kind === "relation" && item.columns === tree.target.columns ? target : item;
  };
  const from = tree.from.map(replaced);
  if (tree.kind === "delete") return { ...tree, target, from };
  const renumbered = (number: number): number => target.columns.indexOf(tree.target.columns[number]);
  return {
    ...tree,
    target,
    from,
    assignments: tree.assignments.map((each) => ({ ...each, number: renumbered(each.number) })),
  };
}

/** An UPDATE or DELETE of a table that others inherit from runs on each of them in turn. Absent for other writes. */
export function planInherited(tree: Modification, compiler: StatementCompiler): WritePlan | undefined {
  if (tree.kind === "insert") return undefined;
  const { catalog } = compiler.context;
  const further = tree.kind === "merge" ? [] : tree.furtherTargets;
  const descendants = inheritedSources(catalog, tree.target);
  if (descendants.length === 0 && further.every(({ target }) => inheritedSources(catalog, target).length === 0))
    return undefined;
  if (tree.kind === "merge" || further.length > 0 || tree.limit !== undefined || tree.rownum !== undefined) {
    throw notBuilt("this kind of write to a table that others inherit from");
  }
  const targets = [{ ...tree.target, withDescendants: false }, ...descendants];
  const plans = targets.map((target) => planSearched(retargeted(tree, target), compiler));
  return function* (writes, tally) {
    for (const plan of plans) yield* plan(writes, tally);
  };
}
