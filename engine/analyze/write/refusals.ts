import { isColumnStore, type Relation } from "../../../catalog/objects/index.ts";
import type { Assignment } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { unsupported, unsupportedFeature } from "../../../types/refusals.ts";
import { findSetCall } from "../clause.ts";
import type { Scope } from "../scope.ts";
import type { WriteTarget } from "./target.ts";

export function checkWritable(relation: Relation, verb: string): void {
  const { kind, name } = relation;
  if (kind === "sequence") throw new SqlError(SqlState.wrongObjectType, `cannot change (large) sequence "${name}"`);
  if (kind === "materializedView")
    throw unsupported("Unsupported feature", { detail: `Materialized view doesn't allow ${verb}` });
  if (kind === "system") throw new SqlError(SqlState.insufficientPrivilege, `permission denied for relation ${name}`);
}

/** What a column store cannot do. DWS's can do all of it. */
export function checkColumnStore(
  node: ast.InsertStatement | ast.UpdateStatement | ast.DeleteStatement,
  { relation }: WriteTarget,
  scope: Scope,
): void {
  if (!isColumnStore(relation) || scope.context.product === "dws") return;
  const verb = node.kind.toUpperCase();
  if (node.kind !== "delete" && node.ignoreErrors) {
    throw unsupported(`IGNORE is not supported on ${verb} column orientated table.`);
  }
  if (node.kind === "insert" && node.onDuplicateKey !== undefined) {
    throw unsupported("INSERT ON DUPLICATE KEY UPDATE is not supported on column orientated table.");
  }
  if (node.returning !== undefined)
    throw unsupportedFeature(`column stored relation doesn't support ${verb} returning`);
}

/** What a write that names several tables cannot do. The spelling is the real server's. */
export function checkSeveralTargets(
  node: ast.UpdateStatement | ast.DeleteStatement,
  targets: readonly WriteTarget[],
  assignments: readonly Assignment[],
): void {
  const refusal = `mutilple-relations modifying doesn't support ${node.kind.toUpperCase()}`;
  if (targets.some(({ relation }) => isColumnStore(relation)))
    throw unsupportedFeature(`column stored relation in ${refusal}`);
  if (targets.some(({ relation }) => relation.kind === "view"))
    throw unsupportedFeature(`view has rules or tiggers in ${refusal}`);
  if (node.orderBy?.length) throw unsupportedFeature(`${refusal} ORDER BY`);
  if (node.limit !== undefined) throw unsupportedFeature(`${refusal} LIMIT`);
  if (node.returning !== undefined) throw unsupportedFeature(`${refusal} returning`);
  if (assignments.some(({ value }) => findSetCall(value))) {
    throw unsupportedFeature("set-returning functions are not allowed in multiple UPDATE");
  }
}

export function checkNotDistributionColumn({ relation }: WriteTarget, number: number): void {
  if (relation.kind !== "table" || !relation.distribution?.columns.includes(number)) return;
  throw new SqlError(SqlState.invalidColumnReference, "Distributed key column can't be updated in current version");
}

export function checkDeleteLimit(limit: ast.Expr | undefined): void {
  if (limit?.kind !== "literal") return;
  if (limit.type === "null") throw new SqlError(SqlState.invalidRowCountInLimit, "LIMIT must not be null for delete.");
  if (Number(limit.text) > 0) return;
  throw new SqlError(SqlState.invalidRowCountInLimit, "LIMIT must not be less than 0 for delete.");
}
