import { and } from "../../../catalog/tree/build.ts";
import type { Delete, Update } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { analyzeSortKeys } from "../expression/sort.ts";
import { analyzeLimit } from "../query/order.ts";
import { analyzeCondition } from "../query/where.ts";
import { analyzeWith } from "../query/with.ts";
import type { Scope } from "../scope.ts";
import { analyzeSetList, toAssignments, withoutQualifier } from "./assign.ts";
import { checkColumnStore, checkDeleteLimit, checkSeveralTargets } from "./refusals.ts";
import { sharedParts } from "./shared.ts";
import { type ChangeTables, openDeleteTables, openUpdateTables } from "./tables.ts";
import type { WriteTarget } from "./target.ts";
import { writtenRelation } from "./target.ts";

type Change = ast.UpdateStatement | ast.DeleteStatement;
type Search = Pick<Delete, "from" | "where" | "rownum" | "orderBy" | "limit">;

function analyzeSearch(node: Change, tables: ChangeTables, scope: Scope): Search {
  for (const target of tables.several ? [] : tables.targets) checkColumnStore(node, target, scope);
  const { from } = tables;
  const where = node.where && analyzeCondition(node.where, "where", "WHERE", scope);
  const conditions = [...tables.conditions, ...(where === undefined ? [] : [where])];
  const orderBy = analyzeSortKeys(node.orderBy, scope);
  const { limit } = analyzeLimit(node, scope);
  return { from, where: conditions.length === 0 ? undefined : and(conditions), orderBy, limit };
}

/** Of several targets, the one that a SET item writes to. Two aliases of one table count as the first. */
function ownerOf(
  column: ast.ColumnTarget,
  targets: readonly WriteTarget[],
): { owner: WriteTarget; column: ast.ColumnTarget } {
  const qualified = targets.filter((target) => withoutQualifier(column, target) !== column);
  const named = qualified.find(({ entry }) => entry.alias === column.name) ?? qualified.at(0);
  const [found = targets[0], rival] = named
    ? [named]
    : targets.filter(({ columns }) => columns.some(({ name }) => name === column.name));
  if (rival !== undefined) {
    throw new SqlError(SqlState.ambiguousColumn, `column reference "${column.name}" is ambiguous`, {
      offset: column.offset,
    });
  }
  return {
    owner: targets.find(({ named }) => named.oid === found.named.oid) ?? found,
    column: withoutQualifier(column, found),
  };
}

export function analyzeUpdate(node: ast.UpdateStatement, scope: Scope): Update {
  scope.analysis.ignoresErrors ||= node.ignoreErrors;
  const ctes = analyzeWith(node.with, scope);
  const tables = openUpdateTables(node, scope);
  const { targets } = tables;
  const items = analyzeSetList(node.assignments, scope).map(({ column, value }) => ({
    value,
    ...ownerOf(column, targets),
  }));
  const search = analyzeSearch(node, tables, scope);
  const written = targets.filter((target) => items.some(({ owner }) => owner === target));
  const shared = sharedParts(node, written[0], ctes, scope);
  const [first, ...furtherTargets] = written.map((target) => ({
    assignments: toAssignments(
      items.filter(({ owner }) => owner === target),
      target,
      scope,
    ),
    ...writtenRelation(target),
  }));
  if (tables.several)
    checkSeveralTargets(
      node,
      written,
      [first, ...furtherTargets].flatMap((each) => each.assignments),
    );
  return { kind: "update", ...search, ...shared, rownum: scope.rownum, assignments: first.assignments, furtherTargets };
}

export function analyzeDelete(node: ast.DeleteStatement, scope: Scope): Delete {
  const ctes = analyzeWith(node.with, scope);
  const tables = openDeleteTables(node, scope);
  const { targets } = tables;
  if (tables.several) checkSeveralTargets(node, targets, []);
  checkDeleteLimit(node.limit);
  const search = analyzeSearch(node, tables, scope);
  const furtherTargets = targets.slice(1).map(writtenRelation);
  return {
    kind: "delete",
    ...search,
    ...sharedParts(node, targets[0], ctes, scope),
    rownum: scope.rownum,
    furtherTargets,
  };
}
