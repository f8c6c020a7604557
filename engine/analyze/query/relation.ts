import { builtinType } from "../../../catalog/builtin-types.ts";
import { childrenOf } from "../../../catalog/inheritance.ts";
import { requireRelation } from "../../../catalog/lookup.ts";
import { liveColumns, type Relation } from "../../../catalog/objects/index.ts";
import { columnRef } from "../../../catalog/tree/build.ts";
import type { Column, RelationSource } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { tid } from "../../../types/number/identifiers.ts";
import { int8 } from "../../../types/number/integer.ts";
import { NO_TYPMOD } from "../../../types/sql-type.ts";
import { resolvePartitions } from "../../partitions/select.ts";
import { isCollatable } from "../collation-derivation.ts";
import type { RangeEntry, Scope } from "../scope.ts";
import { analyzeSample } from "./sample.ts";

function firstSlot(relation: Pick<Relation, "columns">): Column {
  if ("hasOids" in relation && relation.hasOids) return { name: "oid", type: builtinType("oid"), typmod: NO_TYPMOD };
  // A stored row's position serves as its address.
  if (!("relationKind" in relation)) return { name: "ctid", type: tid, typmod: NO_TYPMOD };
  // No identifier is empty, so the position cannot be named.
  return { name: "", type: int8, typmod: NO_TYPMOD };
}

/** One use of a relation, with columns of its own. */
export function relationSource(
  relation: Pick<Relation, "oid" | "name" | "columns">,
  alias: string = relation.name,
): RelationSource {
  const own = relation.columns.map(({ name, type, typmod, collation, collationName }) => ({
    name,
    type,
    typmod,
    collation,
    collationName,
  }));
  return { kind: "relation", relation: relation.oid, alias, columns: [firstSlot(relation), ...own] };
}

/** Gives the first columns the names that an alias lists. */
export function renameColumns<Named extends { readonly name: string }>(
  columns: readonly Named[],
  alias: ast.Alias | undefined,
): readonly Named[] {
  const names = alias?.columns;
  if (alias === undefined || names === undefined) return columns;
  if (names.length > columns.length) {
    const message = `table "${alias.name}" has ${columns.length} columns available but ${names.length} columns specified`;
    throw new SqlError(SqlState.invalidColumnReference, message);
  }
  return columns.map((column, i) => (i < names.length ? { ...column, name: names[i].name } : column));
}

export function relationEntry(relation: Relation, source: RelationSource, scope: Scope, alias?: ast.Alias): RangeEntry {
  const live = liveColumns(relation).filter(({ number }) => number < source.columns.length);
  scope.analysis.collates ||= live.some(({ type, collationName }) => collationName !== undefined && isCollatable(type));
  const columns = live.map(({ name, number }) => ({
    name,
    expr: columnRef(source.columns[number]),
    origin: { relation: relation.oid, number },
  }));
  return {
    alias: source.alias,
    columns: renameColumns(columns, alias),
    source,
    relation,
    renamed: alias !== undefined,
    reach: "both",
    rowType: relation.rowType,
    hasDescendants: source.withDescendants && childrenOf(scope.context.catalog, relation.oid).length > 0,
  };
}

export interface OpenedRelation {
  readonly relation: Relation;
  readonly source: RelationSource;
}

export function openRelation(node: ast.TableRef, scope: Scope): OpenedRelation {
  const { context } = scope;
  const relation = requireRelation(context, node.name);
  for (const { name, offset } of node.indexHints ?? []) {
    if (context.catalog.indexesOf(relation.oid).some((index) => index.name === name)) continue;
    throw new SqlError(SqlState.undefinedObject, `index not exists in relation ${relation.name}`, { offset });
  }
  const { alias, columns } = relationSource(relation, node.alias?.name ?? node.name.name);
  const sample = node.sample && analyzeSample(node.sample, relation, columns[0], scope);
  const source = {
    kind: "relation",
    relation: relation.oid,
    alias,
    columns,
    sample: sample?.condition,
    sampledBy: sample?.clause,
    withDescendants: !node.only,
  } as const;
  if (node.partition === undefined) return { relation, source };
  const selector = { ...node.partition, values: node.partition.values?.map((value) => scope.expression(value)) };
  return { relation, source: { ...source, partitions: resolvePartitions(selector, relation, context) } };
}
