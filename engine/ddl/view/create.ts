import { findRelation, requireDefinedRelation, requireRole, schemasFor } from "../../../catalog/lookup.ts";
import type { TableColumn, View } from "../../../catalog/objects/index.ts";
import { isAdministrator } from "../../../catalog/privileges.ts";
import type { Query } from "../../../catalog/tree/index.ts";
import { visitTree } from "../../../catalog/tree/walk.ts";
import { findViewBase } from "../../../catalog/view-base.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { namedTables } from "../../../sql/walk.ts";
import { denied, invalidTable, unsupported } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import { analyzeQuery } from "../../analyze/index.ts";
import type { SessionContext } from "../../context.ts";
import { tableUse } from "../../session/table-use.ts";
import { save, saveRelation } from "../edit.ts";
import { notify } from "../errors.ts";
import { newRelation, placeRelation } from "../naming.ts";
import { viewOptions } from "../storage-options.ts";
import { queryColumns } from "../table/create-as.ts";
import { notOfKind, requireRight } from "../target.ts";
import { basisOf, requireSameType, sourcesOf } from "./reanalyze.ts";

type Definition = Pick<View, "query" | "queryText" | "basis" | "dependencies">;

/** A query that shows columns which it does not group by leans on their table's primary key. */
function keysRelied(query: Query, context: SessionContext): number[] {
  const sources = sourcesOf(query);
  const keys: number[] = [];
  visitTree(query, {
    statement(statement) {
      for (const { expr, implied } of (statement.kind === "select" && statement.grouping?.keys) || []) {
        const source =
          implied && expr.kind === "column" ? sources.find(({ columns }) => columns.includes(expr.column)) : undefined;
        const key = source && context.catalog.constraintsOf(source.relation).find(({ type }) => type === "primaryKey");
        if (key !== undefined) keys.push(key.oid);
      }
    },
  });
  return keys;
}

/** Analysis leaves no trace of a synonym, so they are looked for in the syntax tree. */
function synonymsUsed(query: ast.Query, context: SessionContext): number[] {
  return namedTables(query)
    .filter(({ name }) => findRelation(context, name, false) === undefined)
    .flatMap(({ name }) =>
      schemasFor(context, name)
        .flatMap((schema) => context.catalog.named("synonym", name.name, schema)?.oid ?? [])
        .slice(0, 1),
    );
}

export function* lockSources(query: Query, { catalog, transaction }: SessionContext): Task<void> {
  for (const { oid, mode } of tableUse(query, catalog).locks) yield* transaction.lockTable(oid, mode);
}

/** Analyses the query of a view of either kind, and keeps its tables from being dropped meanwhile. */
export function* defineQuery(
  statement: Pick<ast.CreateView, "query" | "queryText">,
  noun: string,
  context: SessionContext,
): Task<Definition> {
  for (;;) {
    const { catalog } = context;
    const query = analyzeQuery(statement.query, context);
    yield* lockSources(query, context);
    if (context.catalog !== catalog) continue;
    if (query.ctes.some(({ query: { kind } }) => kind !== "select" && kind !== "setOperation")) {
      throw unsupported(`${noun} must not ${noun === "views" ? "contain" : "use"} data-modifying statements in WITH`);
    }
    const dependencies = [...keysRelied(query, context), ...synonymsUsed(statement.query, context)].map((on) => ({
      on,
      kind: "normal" as const,
    }));
    return { query, queryText: statement.queryText, basis: basisOf(query, context), dependencies };
  }
}

export function readsTemporary(query: Query, context: SessionContext, kind = "temporary"): boolean {
  return sourcesOf(query).some(({ relation }) => context.catalog.relation(relation).persistence === kind);
}

/** A view's CHECK OPTION is one of its options. */
export function withCheckOption(view: View, context: SessionContext): View {
  const written = view.options.get("check_option")?.toLowerCase();
  const checkOption = written === "local" || written === "cascaded" ? written : undefined;
  const base = checkOption && findViewBase(view, context);
  if (typeof base !== "string") return { ...view, checkOption };
  throw unsupported("WITH CHECK OPTION is supported only on auto-updatable views", {
    hint: `Views ${base} are not automatically updatable.`,
  });
}

/** OR REPLACE may only add columns. The old ones keep their defaults, comments and privileges. */
function replacedColumns(old: View, columns: readonly TableColumn[]): TableColumn[] {
  if (columns.length < old.columns.length) throw invalidTable("cannot drop columns from view");
  old.columns.forEach((column, at) => {
    if (column.name !== columns[at].name)
      throw invalidTable(`cannot change name of view column "${column.name}" to "${columns[at].name}"`);
    requireSameType(column, columns[at]);
  });
  return [...old.columns, ...columns.slice(old.columns.length)];
}

function definerOf({ definer }: ast.CreateView, context: SessionContext): { owner?: number } {
  if (definer === undefined) return {};
  const owner = requireRole(context, definer).oid;
  if (owner === context.currentRole || isAdministrator(context)) return { owner };
  throw denied(`only system admin can use definer other than the current user "${definer}"`);
}

export function* createView(statement: ast.CreateView, context: SessionContext): Task<string> {
  const { name, checkOption, isAlter } = statement;
  const definition = yield* defineQuery(statement, "views", context);
  const becomesTemporary = !statement.temporary && readsTemporary(definition.query, context);
  if (becomesTemporary) notify(context, `view "${name.name}" will be a temporary view`);
  const columns = queryColumns(
    definition.query.columns,
    statement.columns,
    "CREATE VIEW specifies more column names than columns",
    context,
  );
  const options = new Map(viewOptions(statement.options));
  if (checkOption !== undefined) options.set("check_option", checkOption);
  const properties = {
    ...definition,
    ...definerOf(statement, context),
    options,
    securityInvoker: statement.security === "invoker",
  };
  const placement = yield* placeRelation(
    name,
    statement.temporary || becomesTemporary ? "temporary" : "permanent",
    "table",
    context,
  );
  const old = isAlter
    ? requireDefinedRelation(context, name)
    : context.catalog.relationNamed(placement.namespace, name.name);
  if (old === undefined || !(statement.orReplace || isAlter)) {
    save(
      withCheckOption({ kind: "view", ...newRelation(placement, "table", columns, context), ...properties }, context),
      context,
    );
    return "CREATE VIEW";
  }
  if (old.kind !== "view") throw notOfKind(old.name, "view");
  requireRight(old, "alter", context);
  yield* context.transaction.lockTable(old.oid, "AccessExclusive");
  saveRelation(
    withCheckOption({ ...old, ...properties, columns: replacedColumns(old, columns), invalid: false }, context),
    context,
  );
  return isAlter ? "ALTER VIEW" : "CREATE VIEW";
}
