import { findRelation } from "../../../catalog/lookup.ts";
import { columnRef } from "../../../catalog/tree/build.ts";
import type { FromItem, Query, Source } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import type { CommonTableEntry, RangeEntry, Scope } from "../scope.ts";
import { analyzeFunctionSource } from "./function-source.ts";
import { analyzeJoin, checkNameConflicts, type FromPart } from "./join.ts";
import { openRelation, relationEntry, renameColumns } from "./relation.ts";
import { spelledOut } from "./rotate.ts";

type Entry = RangeEntry & { readonly source: Source };

const UNNAMED_SUBQUERY = "__unnamed_subquery__";

export function findCommonTable({ name, schema }: ast.QualifiedName, scope: Scope): CommonTableEntry | undefined {
  if (schema !== undefined) return undefined;
  for (let level: Scope | undefined = scope; level !== undefined; level = level.parent) {
    const found = level.commonTables.find((table) => table.name === name);
    if (found !== undefined) return found;
  }
  return undefined;
}

export function sourceEntry(source: Source, alias?: ast.Alias, query?: Query): Entry {
  const columns = source.columns.map((column, i) => ({
    name: column.name,
    expr: columnRef(column),
    origin: query?.kind === "select" ? query.targets[i].origin : undefined,
  }));
  return { alias: source.alias, columns: renameColumns(columns, alias), source, reach: "both", renamed: true };
}

/** Explains a name that a WITH clause declares, but only further on. */
function refuseEarlyUse(table: ast.QualifiedName, scope: Scope): void {
  const { name, schema, offset } = table;
  for (let level: Scope | undefined = scope; level !== undefined && schema === undefined; level = level.parent) {
    if (!level.declaredTables.includes(name) || findRelation(scope.context, table) !== undefined) continue;
    throw new SqlError(SqlState.undefinedTable, `relation "${name}" does not exist`, {
      offset,
      detail: `There is a WITH item named "${name}", but it cannot be referenced from this part of the query.`,
      hint: "Use WITH RECURSIVE, or re-order the WITH items to remove forward references.",
    });
  }
}

function analyzeTable(node: ast.TableRef, scope: Scope): Entry {
  const commonTable = findCommonTable(node.name, scope);
  if (commonTable === undefined) {
    refuseEarlyUse(node.name, scope);
    const { relation, source } = openRelation(node, scope);
    return { ...relationEntry(relation, source, scope, node.alias), source };
  }
  const { name } = commonTable;
  const { columns: definition, working, query } = commonTable.reference(node.offset);
  const columns = definition.map((column) => ({ ...column }));
  return sourceEntry(
    { kind: "commonTable", name, alias: node.alias?.name ?? name, columns, definition, working },
    node.alias,
    query,
  );
}

function analyzeSubquerySource(node: ast.SubqueryRef, scope: Scope, locking: readonly ast.LockingClause[]): Entry {
  const alias = node.alias?.name ?? UNNAMED_SUBQUERY;
  const inherited = locking
    .filter(({ tables }) => tables.length === 0 || tables.some(({ name }) => name === alias))
    .map((clause) => ({ ...clause, tables: [] }));
  const query = scope.seeing([], () => scope.subquery(node.query, { locking: inherited }));
  const columns = query.columns.map((column, i) => ({
    ...column,
    name: node.alias?.columns?.[i]?.name ?? column.name,
  }));
  if (node.rotation === undefined) return sourceEntry({ kind: "query", alias, columns, query }, node.alias, query);
  const { offset } = node;
  const rotated = spelledOut(
    node.rotation,
    node,
    columns.map(({ name }) => name),
  );
  return analyzeSubquerySource(
    { kind: "subquery", offset, query: rotated, alias: { offset, name: alias } },
    scope,
    locking,
  );
}

/** A function can see the entries on its left, which `scope.visible` holds. */
export function analyzeFromItem(
  node: ast.FromItem,
  scope: Scope,
  locking: readonly ast.LockingClause[] = [],
): FromPart {
  if (node.kind === "join") {
    const left = analyzeFromItem(node.left, scope, locking);
    const right = scope.seeing([...scope.visible, ...left.entries], () => analyzeFromItem(node.right, scope, locking));
    return analyzeJoin(node, left, right, scope);
  }
  let entry: Entry;
  if (node.kind === "table") entry = analyzeTable(node, scope);
  else if (node.kind === "subquery") entry = analyzeSubquerySource(node, scope, locking);
  else entry = analyzeFunctionSource(node, scope);
  scope.entries.push(entry);
  return { item: entry.source, entries: [entry] };
}

export function addEntries(entries: readonly RangeEntry[], scope: Scope): void {
  checkNameConflicts(scope.visible, entries);
  scope.visible = [...scope.visible, ...entries];
}

export function analyzeFrom(
  nodes: readonly ast.FromItem[],
  scope: Scope,
  locking?: readonly ast.LockingClause[],
): FromItem[] {
  return nodes.map((node) => {
    const { item, entries } = analyzeFromItem(node, scope, locking);
    addEntries(entries, scope);
    return item;
  });
}
