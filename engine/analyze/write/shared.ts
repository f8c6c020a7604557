import type { CommonTable, Modification, WrittenRelation } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { analyzeTargets, columnsOf, settleTargets } from "../query/targets.ts";
import type { Scope } from "../scope.ts";
import type { WriteTarget } from "./target.ts";
import { writtenRelation } from "./target.ts";

type Shared = Pick<Modification, keyof WrittenRelation | "ctes" | "returning" | "columns" | "ignoreErrors">;

/** What every write has. It analyses RETURNING, so the statement's tables must be visible. */
export function sharedParts(
  node: { readonly returning?: readonly ast.SelectTarget[]; readonly ignoreErrors?: boolean },
  target: WriteTarget,
  ctes: readonly CommonTable[],
  scope: Scope,
): Shared {
  const { returning: nodes } = node;
  const returning =
    nodes &&
    settleTargets(
      scope.within("returning", () => analyzeTargets(nodes, scope)),
      scope,
    );
  return {
    ctes,
    ...writtenRelation(target),
    returning,
    columns: columnsOf(returning ?? [], scope),
    ignoreErrors: node.ignoreErrors === true,
  };
}
