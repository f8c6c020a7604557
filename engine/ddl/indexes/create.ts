import { requireDefinedRelation, requireSchema } from "../../../catalog/lookup.ts";
import {
  type Index,
  type IndexKey,
  isColumnStore,
  isStored,
  type Partitioning,
  type StorageOptions,
  type StoredRelation,
} from "../../../catalog/objects/index.ts";
import { leavesOf, partitionKeys } from "../../../catalog/partitions.ts";
import { hasAnyPrivilege } from "../../../catalog/privileges.ts";
import type { CreateIndex } from "../../../sql/ast/index.ts";
import { SqlError, SqlState, unreachable } from "../../../types/error.ts";
import { duplicateColumn, invalidObject, unsupported, wrongKind } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { buildIndex } from "../../modify/rebuild.ts";
import { save } from "../edit.ts";
import { failUnless, repeated, requireColumn } from "../errors.ts";
import { analyzeOverRow, asCondition, isImmutable } from "../expressions.ts";
import { chooseName, duplicateRelation, isRelationNameTaken, reserveName } from "../naming.ts";
import { indexOptions, isUstore } from "../storage-options.ts";
import { checkDistributedKey } from "../table/distribution.ts";
import { lockRelation, notOfKind, requireIdle, requireRight } from "../target.ts";
import { defineKey } from "./keys.ts";

const MAX_KEYS = 32;

/** An index before it has a name and a table. */
export type IndexPlan = Omit<Index, "kind" | "oid" | "name" | "namespace" | "owner" | "table">;

export type IndexClauses = Pick<
  CreateIndex,
  "unique" | "method" | "keys" | "include" | "scope" | "partitionNames" | "options" | "where" | "comment"
>;

function chooseMethod(table: StoredRelation, { method, unique, keys, where }: IndexClauses): string {
  if (isColumnStore(table)) {
    const chosen = method === "btree" ? "cbtree" : (method ?? (unique ? "cbtree" : "psort"));
    if (!["cbtree", "psort", "gin"].includes(chosen))
      throw unsupported(`access method "${chosen}" does not support column store`);
    if (unique && chosen !== "cbtree") throw unsupported(`access method "${chosen}" does not support unique indexes`);
    if (where !== undefined) throw unsupported(`access method "${chosen}" does not support WHERE clause`);
    if (chosen !== "gin" && keys.some(({ expression }) => expression !== undefined)) {
      throw unsupported(`access method "${chosen}" does not support index expressions`);
    }
    return chosen;
  }
  if (isUstore(table)) {
    if (method === undefined || method === "ubtree" || method === "btree") return "ubtree";
    if (!keys.some(({ prefixLength }) => prefixLength !== undefined))
      throw unsupported(`${method} index is not supported for ustore`);
  }
  if (method === "ubtree") throw wrongKind("ubtree index is only supported for ustore");
  if (method === undefined || ["btree", "hash", "gin", "gist", "spgist"].includes(method)) return method ?? "btree";
  throw unsupported(`access method "${method}" does not support row store`);
}

function checkMethod(method: string, { unique, keys, include = [] }: IndexClauses): void {
  if (unique && !method.endsWith("btree"))
    throw unsupported(`access method "${method}" does not support unique indexes`);
  if (keys.length > 1 && (method === "hash" || method === "spgist")) {
    throw unsupported(`access method "${method}" does not support multicolumn indexes`);
  }
  if (include.length > 0 && method !== "ubtree")
    throw unsupported("create a index with include columns is only supported in ubtree");
  if (keys.length > MAX_KEYS)
    throw new SqlError(SqlState.tooManyColumns, `cannot use more than ${MAX_KEYS} columns in an index`);
}

export function coversPartitionKeys(keys: readonly Pick<IndexKey, "column">[], partitioning: Partitioning): boolean {
  return partitionKeys(partitioning).every(
    ({ column }) => column !== undefined && keys.some((key) => key.column === column),
  );
}

function localNames(partitioning: Partitioning, names: readonly string[]): Index["partitionNames"] {
  const leaves = leavesOf(partitioning.partitions);
  const levels = [
    leaves,
    partitioning.partitions,
    partitioning.partitions.flatMap((each) => [each, ...each.subpartitions]),
  ];
  const named = levels.find(({ length }) => length === names.length);
  if (named === undefined) {
    throw invalidObject(
      names.length < leaves.length
        ? "Not enough index partition defined"
        : "number of partitions of LOCAL index must equal that of the underlying table",
    );
  }
  const twice = repeated(names);
  if (twice !== undefined) throw invalidObject(`duplicate partition name: "${twice}"`);
  return new Map(named.map(({ oid }, at) => [oid, names[at]]));
}

function planScope(
  table: StoredRelation,
  clauses: IndexClauses,
  keys: readonly IndexKey[],
  context: SessionContext,
): Pick<Index, "scope" | "partitionNames"> {
  const partitioning = table.kind === "table" ? table.partitioning : undefined;
  if (partitioning === undefined) {
    if (clauses.scope === undefined) return {};
    throw unsupported(`non-partitioned table does not support ${clauses.scope} partitioned indexes `);
  }
  const prefersLocal = isColumnStore(table) || context.setting("enable_default_local_index") === "on";
  const scope = clauses.scope ?? (prefersLocal ? "local" : "global");
  if (scope === "global") {
    if (clauses.where !== undefined) throw unsupported("Global partition index does not support WHERE clause.");
    if (keys.some(({ column }) => column === undefined))
      throw unsupported("Global partition index does not support EXPRESSION index");
    if (isColumnStore(table)) throw unsupported("Global partition index does not support column store.");
    if (clauses.method !== undefined && !clauses.method.endsWith("btree"))
      throw unsupported("Global partition index only support btree.");
  } else if (clauses.unique && !coversPartitionKeys(keys, partitioning)) {
    throw invalidObject(
      "unique local index columns must contain all the partition keys and collation must be default collation",
    );
  }
  const columnsOf = (list: readonly IndexKey[]): string =>
    list
      .map(({ column, value }) => column ?? value.text)
      .sort()
      .join();
  const isRival = (other: Index): boolean => other.scope !== scope && columnsOf(other.keys) === columnsOf(keys);
  if (context.catalog.indexesOf(table.oid).some(isRival))
    throw unsupported("Global and local partition index should not be on same column");
  return { scope, partitionNames: clauses.partitionNames && localNames(partitioning, clauses.partitionNames) };
}

export function planIndex(table: StoredRelation, clauses: IndexClauses, context: SessionContext): IndexPlan {
  const { unique, comment } = clauses;
  const method = chooseMethod(table, clauses);
  checkMethod(method, clauses);
  const where =
    clauses.where && asCondition(analyzeOverRow(clauses.where, table, "indexPredicate", context), "WHERE", context);
  if (where !== undefined && !isImmutable(where.expr))
    throw invalidObject("functions in index predicate must be marked IMMUTABLE");
  const keys = clauses.keys.map((key) => defineKey(key, table, method, context));
  if (repeated(keys.map(({ column, value }) => column ?? value.text)) !== undefined)
    throw duplicateColumn("duplicate column name");
  if (unique && table.kind === "table") checkDistributedKey(table, keys);
  const include = (clauses.include ?? []).map(({ name }) => requireColumn(table, name).number);
  return {
    method,
    unique,
    keys,
    include,
    where,
    comment,
    options: withStorageType(indexOptions(clauses.options), table),
    ...planScope(table, clauses, keys, context),
  };
}

/** What an index's name is made of: its keys' names, each made unique by a number. */
export function keyNames({ keys, scope }: IndexPlan): string[] {
  const names: string[] = [];
  for (const { name } of keys) {
    let pass = 0;
    while (names.includes(`${name}${pass || ""}`)) pass++;
    names.push(`${name}${pass || ""}`);
  }
  return scope === "global" ? [...names, "tableoid"] : names;
}

/** Enters the index in the catalog. It is not built yet. */
export function* saveIndex(table: StoredRelation, name: string, plan: IndexPlan, context: SessionContext): Task<Index> {
  const { namespace, owner } = table;
  yield* reserveName(namespace, name, context);
  if (isRelationNameTaken({ namespace, name }, context)) throw duplicateRelation(name);
  return save(
    { kind: "index", oid: context.transaction.newOid(), name, namespace, owner, table: table.oid, ...plan },
    context,
  );
}

export function* addIndex(
  table: StoredRelation,
  name: string | undefined,
  plan: IndexPlan,
  context: SessionContext,
): Task<void> {
  const index = yield* saveIndex(table, name ?? chooseName(table, keyNames(plan), "idx", context), plan, context);
  yield* buildIndex(table, index, context);
}

export function* rebuildIndex(index: Index, context: SessionContext, unusable = false): Task<void> {
  const table = context.catalog.relation(index.table);
  yield* buildIndex(
    isStored(table) ? table : unreachable("index on a view"),
    save({ ...index, unusable, unusablePartitions: undefined }, context),
    context,
  );
}

export function* createIndex(statement: CreateIndex, context: SessionContext): Task<string> {
  const { name, concurrently } = statement;
  if (concurrently) context.requireOutsideBlock("CREATE INDEX CONCURRENTLY");
  // Storage cannot build an index under writers, so CONCURRENTLY too keeps them out.
  const found = yield* lockRelation(statement.table, "Share", context, (relation) => {
    if (!hasAnyPrivilege(context, "create any index")) requireRight(relation, "index", context);
  });
  const table = found ?? requireDefinedRelation(context, statement.table);
  if (!isStored(table)) throw notOfKind(table.name, "table");
  if (table.kind === "table") requireIdle(table, "CREATE INDEX", context);
  if (isColumnStore(table)) chooseMethod(table, { ...statement, method: statement.method ?? "psort" });
  if (concurrently && table.kind === "table" && table.partitioning)
    throw unsupported("cannot create concurrent partitioned indexes ");
  if (name?.schema !== undefined && requireSchema(context, name.schema).oid !== table.namespace) {
    throw unsupported("index and table must be in the same schema");
  }
  const plan = planIndex(table, statement, context);
  if (name !== undefined && isRelationNameTaken({ namespace: table.namespace, name: name.name }, context)) {
    failUnless(statement.ifNotExists, duplicateRelation(name.name), context);
  } else {
    yield* addIndex(table, name?.name, plan, context);
  }
  return "CREATE INDEX";
}

/** An index of an in-place update table notes that engine among its own options. */
function withStorageType(options: StorageOptions, table: StoredRelation): StorageOptions {
  const engine = isUstore(table) ? table.options.get("storage_type") : undefined;
  return engine === undefined || options.has("storage_type")
    ? options
    : new Map([...options, ["storage_type", engine]]);
}
