import { checkAccess } from "../../../catalog/access.ts";
import { invalidView, requireDefinedRelation } from "../../../catalog/lookup.ts";
import { isColumnStore, type MaterializedView, type Table } from "../../../catalog/objects/index.ts";
import { hasPrivilege, owns, permissionDenied, requireOwnership } from "../../../catalog/privileges.ts";
import type { Query } from "../../../catalog/tree/index.ts";
import { visitTree } from "../../../catalog/tree/walk.ts";
import type { CreateMaterializedView, RefreshMaterializedView } from "../../../sql/ast/index.ts";
import { unsupported, wrongKind } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { newFrame, planQuery } from "../../execute/index.ts";
import { buildIndex, loadTable } from "../../modify/rebuild.ts";
import { save, saveRelation } from "../edit.ts";
import { isImmutable } from "../expressions.ts";
import { newRelation, placeRelation } from "../naming.ts";
import { isUstore, tableOptions } from "../storage-options.ts";
import { queryColumns } from "../table/create-as.ts";
import { requireTablespace } from "../tablespace.ts";
import { defineQuery, lockSources, readsTemporary } from "./create.ts";
import { retypedColumns, tryReanalyze } from "./reanalyze.ts";

/** Why a query cannot be maintained incrementally: only a filtered table, or a UNION ALL of those, can. */
function obstacle(query: Query, context: SessionContext): string | undefined {
  if (query.ctes.length > 0) return "with or start with clause";
  if (query.orderBy.length > 0) return "sort clause";
  if (query.limit !== undefined || query.skip !== undefined) return "limit clause";
  if (query.kind === "setOperation") {
    if (query.operator !== "union" || !query.all) return "set operations other than UNION ALL";
    return obstacle(query.left, context) ?? obstacle(query.right, context);
  }
  if (query.grouping !== undefined)
    return query.grouping.aggregates.length > 0
      ? "aggregates on incremental materialized view creation"
      : "group clause";
  if (query.distinct !== undefined) return "distinct clause";
  if (query.windows.length > 0) return "windowfunction";
  const [source] = query.from;
  if (query.from.length > 1 || source?.kind === "join")
    return "Join is not supported on incremental materialized views";
  const table = source?.kind === "relation" ? context.catalog.find("table", source.relation) : undefined;
  if (
    table === undefined ||
    table.partitioning ||
    table.persistence !== "permanent" ||
    isColumnStore(table) ||
    isUstore(table)
  ) {
    return "only ordinary row tables are supported on incremental materialized views";
  }
  let found: string | undefined;
  visitTree(query, {
    expr(expr) {
      if (expr.kind === "subquery") found = "sublink";
      else if (expr.kind === "call" && !isImmutable(expr)) found = "mutable functions";
    },
  });
  return found;
}

function requireData({ withData }: { readonly withData: boolean }): void {
  if (!withData) throw unsupported("WITH NO DATA for materialized views not yet supported");
}

function* fill(view: MaterializedView, context: SessionContext): Task<void> {
  yield* lockSources(view.query, context);
  yield* loadTable(view, planQuery(view.query, context).open(newFrame(context)), context);
}

export function* createMaterializedView(statement: CreateMaterializedView, context: SessionContext): Task<string> {
  const { incremental } = statement;
  requireData(statement);
  const definition = yield* defineQuery(statement, "materialized views", context);
  const { query } = definition;
  if (readsTemporary(query, context) || readsTemporary(query, context, "globalTemporary"))
    throw unsupported("materialized views must not use temporary tables or views");
  const detail = incremental ? obstacle(query, context) : undefined;
  if (detail !== undefined) throw unsupported("Feature not supported", { detail });
  checkAccess(query, context);
  requireTablespace(statement.tablespace, context);
  const columns = queryColumns(
    query.columns,
    statement.columns,
    "CREATE TABLE AS specifies too many column names",
    context,
  );
  const core = newRelation(
    yield* placeRelation(statement.name, "permanent", "table", context),
    "table",
    columns,
    context,
  );
  const options = tableOptions(statement.options, context);
  context.transaction.storage.create(core.oid);
  yield* fill(save({ kind: "materializedView", ...core, ...definition, options, incremental }, context), context);
  return "CREATE MATERIALIZED VIEW";
}

/** Its tables' columns may have changed since it was filled. */
function followTables(view: MaterializedView, context: SessionContext): MaterializedView {
  const query = tryReanalyze(view, context);
  if (query === undefined) throw invalidView(view);
  const isSame = view.columns.every(
    ({ type, typmod }, at) => type.oid === query.columns[at].type.oid && typmod === query.columns[at].typmod,
  );
  return isSame ? { ...view, query } : saveRelation({ ...view, query, columns: retypedColumns(view, query) }, context);
}

/** An incremental refresh gives the same rows as a whole one, which is what runs. */
export function* refreshMaterializedView(statement: RefreshMaterializedView, context: SessionContext): Task<string> {
  requireData(statement);
  const { oid, name, kind } = requireDefinedRelation(context, statement.name, true);
  if (kind !== "materializedView") throw wrongKind(`materialized view "${name}" is missing rewrite information`);
  yield* context.transaction.lockTable(oid, "AccessExclusive");
  const old = context.catalog.find("materializedView", oid) ?? requireDefinedRelation(context, statement.name, true);
  if (old.kind !== "materializedView") return yield* refreshMaterializedView(statement, context);
  if (statement.incremental && !old.incremental) throw unsupported(`"${name}" is not an incremental materialized view`);
  if (!owns(context, old) && !(hasPrivilege(context, old, "insert") && hasPrivilege(context, old, "delete")))
    throw permissionDenied(old);
  requireOwnership(context, old);
  const view = followTables(old, context);
  checkAccess(view.query, context);
  context.transaction.storage.create(oid);
  for (const index of context.catalog.indexesOf(oid)) yield* buildIndex(view, index, context);
  yield* fill(view, context);
  return "REFRESH MATERIALIZED VIEW";
}

/** Whether an incremental materialized view follows the table's changes, which rules out TRUNCATE and new columns. */
export function feedsIncrementalView({ oid }: Pick<Table, "oid">, { catalog }: SessionContext): boolean {
  return catalog.dependentsOf(oid).some((object) => object.kind === "materializedView" && object.incremental);
}
