import type { Catalog } from "../../../catalog/catalog.ts";
import { invalidView } from "../../../catalog/lookup.ts";
import {
  columnNamed,
  INITIAL_ROLE_OID,
  isRelation,
  type KnownRelation,
  liveColumns,
  type MaterializedView,
  type QueryBasis,
  type Relation,
  type TableColumn,
  type View,
} from "../../../catalog/objects/index.ts";
import type { Query, RelationSource } from "../../../catalog/tree/index.ts";
import { visitTree } from "../../../catalog/tree/walk.ts";
import { parseStatements } from "../../../sql/index.ts";
import { isQueryNode } from "../../../sql/walk.ts";
import { SqlError, unreachable } from "../../../types/error.ts";
import { invalidTable } from "../../../types/refusals.ts";
import { displayType } from "../../../types/sql-type.ts";
import { analyzeQuery, relationSource } from "../../analyze/index.ts";
import type { SessionContext } from "../../context.ts";
import { dialectOf } from "../../dialect.ts";
import { save, saveRelation } from "../edit.ts";

export function sourcesOf(query: Query): RelationSource[] {
  const sources: RelationSource[] = [];
  visitTree(query, { source: (source) => source.kind === "relation" && sources.push(source) });
  return sources;
}

export function basisOf(query: Query, context: SessionContext): QueryBasis {
  const relations = [...new Set(sourcesOf(query).map(({ relation }) => relation))].map((oid) => {
    const relation = context.catalog.relation(oid);
    const columns = liveColumns(relation).map(({ name, number }) => ({ name, number }));
    return { oid, name: relation.name, namespace: relation.namespace, columns };
  });
  return { searchPath: context.searchPath, relations };
}

/** The columns that a view knows, as they are now. One that was dropped is replaced by a new one of its name. */
function presentColumns(known: KnownRelation, relation: Relation): TableColumn[] {
  return known.columns.map(({ name, number }) => {
    const column = relation.columns[number - 1];
    return { ...((column.dropped && columnNamed(relation, name)) || column), name };
  });
}

/** Analyses a view's text against the relations' present types, under the names that they had when it was written. */
function reanalyzeQuery(view: View | MaterializedView, context: SessionContext): Query {
  const { relations, searchPath } = view.basis;
  const shown = new Map<number, TableColumn[]>();
  const catalog = relations.reduce((earlier: Catalog, known) => {
    const relation = context.catalog.relation(known.oid);
    if (relation.kind === "system") return earlier;
    const columns = presentColumns(known, relation);
    shown.set(known.oid, columns);
    return earlier.with({
      ...relation,
      name: known.name,
      namespace: known.namespace,
      columns: columns.map((column, at) => ({ ...column, number: at + 1 })),
    });
  }, context.catalog);
  const past: SessionContext = Object.create(context, {
    catalog: { value: catalog },
    searchPath: { value: searchPath },
    currentRole: { value: INITIAL_ROLE_OID },
  });
  const [{ statement }] = parseStatements(view.queryText, dialectOf(context));

  const query = analyzeQuery(isQueryNode(statement) ? statement : unreachable("view without a query"), past);
  if (query.columns.length !== view.columns.length) throw invalidView(view);
  // The tree is not shared yet, so its sources can still be given the columns' true numbers.
  for (const source of sourcesOf(query)) {
    const columns = [...relationSource(context.catalog.relation(source.relation)).columns].with(0, source.columns[0]);
    shown.get(source.relation)?.forEach(({ number }, at) => {
      columns[number] = source.columns[at + 1];
    });
    if (shown.has(source.relation)) Object.assign(source, { columns });
  }
  return query;
}

export function requireSameType(column: TableColumn, { type, typmod }: Pick<TableColumn, "type" | "typmod">): void {
  if (column.type.oid === type.oid && column.typmod === typmod) return;
  throw invalidTable(
    `cannot change data type of view column "${column.name}" from ${displayType(column.type, column.typmod)} to ${displayType(type, typmod)}`,
  );
}

export function tryReanalyze(view: View | MaterializedView, context: SessionContext): Query | undefined {
  try {
    return reanalyzeQuery(view, context);
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

export function retypedColumns(view: View | MaterializedView, query: Query): TableColumn[] {
  return view.columns.map((column, at) => {
    const { type, typmod, collation, collationName } = query.columns[at];
    return { ...column, type, typmod, collation, collationName };
  });
}

/** Lets the views that read a relation follow a change of its columns. With `strict`, their own types must stay. */
export function refreshViewsOf(
  relation: number,
  context: SessionContext,
  strict = false,
  seen = new Set([relation]),
): void {
  for (const { oid } of context.catalog.dependentsOf(relation)) {
    const view = context.catalog.get(oid);
    if (!isRelation(view) || !("query" in view) || seen.has(oid)) continue;
    const mustHold = strict && view.kind === "view" && !view.invalid;
    const query = mustHold ? reanalyzeQuery(view, context) : tryReanalyze(view, context);
    if (view.kind === "materializedView") {
      if (query !== undefined) save({ ...view, query }, context);
      continue;
    }
    const columns = query === undefined ? view.columns : retypedColumns(view, query);
    if (mustHold) for (const column of view.columns) requireSameType(column, columns[column.number - 1]);
    saveRelation({ ...view, query: query ?? view.query, columns, invalid: query === undefined }, context);
    refreshViewsOf(oid, context, strict, new Set([...seen, oid]));
  }
}
