import { columnsReadBy } from "../../../catalog/dependencies.ts";
import {
  type Constraint,
  columnNamed,
  type Index,
  isColumnStore,
  type RowExpr,
  type Table,
  type TableColumn,
} from "../../../catalog/objects/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import {
  duplicateColumn,
  duplicateObject,
  invalidTable,
  notReady,
  undefinedColumn,
  undefinedObject,
  unsupported,
  wrongKind,
} from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { buildIndex, validateConstraint, validateNotNull } from "../../modify/rebuild.ts";
import { latestTable, save, saveColumn } from "../edit.ts";
import { notify, repeated, requireColumn } from "../errors.ts";
import { analyzeOverRow, asCondition } from "../expressions.ts";
import { coversPartitionKeys, type IndexPlan, keyNames, planIndex, saveIndex } from "../indexes/create.ts";
import { chooseName, duplicateRelation, isRelationNameTaken } from "../naming.ts";

export type Command = "CREATE TABLE" | "ALTER TABLE";

type Clauses = Pick<
  ast.TableConstraint,
  "name" | "deferrable" | "initiallyDeferred" | "notValid" | "comment" | "state"
>;
type Core = Omit<Constraint, "type">;

export function constraintNamed(table: Table, name: string, context: SessionContext): Constraint | undefined {
  return context.catalog.constraintsOf(table.oid).find((constraint) => constraint.name === name);
}

export function requireFreeConstraintName(table: Table, name: string | undefined, context: SessionContext): void {
  if (name === undefined || constraintNamed(table, name, context) === undefined) return;
  throw duplicateObject(`constraint "${name}" for relation "${table.name}" already exists`);
}

/** What all new constraints have. */
export function newConstraint(
  table: Table,
  name: string,
  columns: readonly number[],
  clauses: Clauses,
  context: SessionContext,
): Core {
  const { namespace, owner } = table;
  const { initiallyDeferred = false, deferrable = initiallyDeferred, comment } = clauses;
  const timing = {
    deferrable,
    initiallyDeferred,
    validated: clauses.state?.validated ?? !clauses.notValid,
    disabled: clauses.state?.enabled === false,
  };
  return {
    kind: "constraint",
    oid: context.transaction.newOid(),
    name,
    namespace,
    owner,
    table: table.oid,
    columns,
    comment,
    ...timing,
  };
}

export function refuseInColumnStore(table: Table, what: string): void {
  if (isColumnStore(table)) throw unsupported(`column/timeseries store unsupport constraint "${what}"`);
}

export function* saveCheck(
  table: Table,
  condition: RowExpr,
  clauses: Clauses & { noInherit?: boolean; onlyInherited?: boolean },
  context: SessionContext,
): Task<void> {
  const columns = columnsReadBy(condition);
  if (columns.some((number) => table.columns[number - 1].autoIncrement !== undefined)) {
    throw unsupported("check constraint cannot refer to an auto_increment column");
  }
  const name =
    clauses.name ??
    chooseName(table, columns.length === 1 ? [table.columns[columns[0] - 1].name] : [], "check", context);
  const core = newConstraint(table, name, columns, clauses, context);
  const constraint = save(
    { type: "check", condition, noInherit: clauses.noInherit, onlyInherited: clauses.onlyInherited, ...core },
    context,
  );
  if (constraint.validated) yield* validateConstraint(table, constraint, context);
}

export function* addCheck(
  table: Table,
  check: ast.CheckConstraint,
  command: Command,
  context: SessionContext,
): Task<void> {
  if (command === "ALTER TABLE" && isColumnStore(table)) throw unsupported('column store unsupport constraint "CHECK"');
  refuseInColumnStore(table, "CHECK");
  if (command === "CREATE TABLE" && check.name !== undefined && constraintNamed(table, check.name, context)) {
    throw duplicateObject(`check constraint "${check.name}" already exists`);
  }
  requireFreeConstraintName(table, check.name, context);
  yield* saveCheck(
    table,
    asCondition(analyzeOverRow(check, table, "check", context), "CHECK", context),
    check,
    context,
  );
}

export function addClusterKey(table: Table, key: ast.ClusterKeyConstraint, context: SessionContext): void {
  if (!isColumnStore(table)) throw invalidTable("partial cluster key constraint does not support row/timeseries store");
  if (context.catalog.constraintsOf(table.oid).some(({ type }) => type === "clusterKey"))
    throw duplicateObject(`cluster key for relation "${table.name}" already exists`);
  const columns = key.columns.map(({ name }) => requireColumn(table, name).number);
  save(
    {
      ...newConstraint(table, key.name ?? chooseName(table, [], "cluster", context), columns, key, context),
      type: "clusterKey",
    },
    context,
  );
}

export function* setNotNull(table: Table, number: number, context: SessionContext): Task<void> {
  const column = table.columns[number - 1];
  if (column.notNull) return;
  yield* validateNotNull(table, number, context);
  saveColumn(table, { ...column, notNull: true }, context);
}

function* preparePrimaryKey(table: Table, { keys }: IndexPlan, context: SessionContext): Task<void> {
  if (context.catalog.constraintsOf(table.oid).some(({ type }) => type === "primaryKey")) {
    throw invalidTable(`multiple primary keys for table "${table.name}" are not allowed`);
  }
  for (const { column } of keys) {
    if (column === undefined) throw unsupported("primary keys cannot be expressions");
    yield* setNotNull(latestTable(table, context), column, context);
  }
}

type KeyClauses = Clauses & Pick<ast.KeyConstraint, "kind">;

function attachKey(table: Table, index: Index, clauses: KeyClauses, context: SessionContext): Index {
  const columns = index.keys.map(({ column }) => column ?? 0);
  const core = newConstraint(table, index.name, columns, { ...clauses, notValid: false }, context);
  save({ type: clauses.kind, index: index.oid, ...core }, context);
  return save({ ...index, constraint: core.oid }, context);
}

export function* saveKey(
  table: Table,
  plan: IndexPlan,
  clauses: KeyClauses,
  command: Command,
  context: SessionContext,
): Task<void> {
  const isPrimary = clauses.kind === "primaryKey";
  if (isPrimary) yield* preparePrimaryKey(table, plan, context);
  const name =
    clauses.name ??
    (isPrimary ? chooseName(table, [], "pkey", context) : chooseName(table, keyNames(plan), "key", context));
  const clause = `${command === "ALTER TABLE" ? "ADD " : ""}${isPrimary ? "PRIMARY KEY" : "UNIQUE"}`;
  notify(context, `${command} / ${clause} will create implicit index "${name}" for table "${table.name}"`);
  const index = attachKey(table, yield* saveIndex(table, name, plan, context), clauses, context);
  yield* buildIndex(latestTable(table, context), index, context);
}

function adoptableIndex(table: Table, name: string, context: SessionContext): Index {
  const index = context.catalog.relationNamed(table.namespace, name);
  if (index === undefined) throw undefinedObject(`index "${name}" does not exist`);
  if (index.kind !== "index") throw wrongKind(`"${name}" is not an index`);
  if (index.constraint !== undefined) throw notReady(`index "${name}" is already associated with a constraint`);
  if (index.table !== table.oid) throw notReady(`index "${name}" does not belong to table "${table.name}"`);
  if (index.unusable) throw notReady(`index "${name}" is not valid`);
  const refuse = (fault: string): never => {
    throw wrongKind(fault, { detail: "Cannot create a primary key or unique constraint using such an index." });
  };
  if (!index.unique) refuse(`"${name}" is not a unique index`);
  if (index.where !== undefined) refuse(`"${name}" is a partial index`);
  if (context.mode === "B") return index;
  if (index.keys.some(({ column }) => column === undefined)) refuse(`index "${name}" contains expressions`);
  if (index.keys.some((key) => key.descending || key.nullsFirst))
    refuse(`index "${name}" does not have default sorting behavior`);
  return index;
}

function* adoptIndex(table: Table, key: ast.KeyConstraint, indexName: string, context: SessionContext): Task<void> {
  const index = adoptableIndex(table, indexName, context);
  const { name = indexName } = key;
  if (name !== indexName) {
    notify(context, `ALTER TABLE / ADD CONSTRAINT USING INDEX will rename index "${indexName}" to "${name}"`);
    if (isRelationNameTaken({ namespace: table.namespace, name }, context)) throw duplicateRelation(name);
  }
  if (key.kind === "primaryKey") yield* preparePrimaryKey(table, index, context);
  attachKey(table, { ...index, name, comment: key.comment ?? index.comment }, { ...key, comment: undefined }, context);
}

export function* addKey(table: Table, key: ast.KeyConstraint, command: Command, context: SessionContext): Task<void> {
  if (key.usingIndex !== undefined) {
    if (command === "CREATE TABLE") throw unsupported("cannot use an existing index in CREATE TABLE");
    return yield* adoptIndex(table, key, key.usingIndex, context);
  }
  const names = key.keys.flatMap(({ column }) => column ?? []);
  const missing = names.find((name) => columnNamed(table, name) === undefined);

  if (missing !== undefined) throw undefinedColumn(`column "${missing}" named in key does not exist`);
  const twice = repeated(names);
  if (twice !== undefined) {
    throw duplicateColumn(
      `column "${twice}" appears twice in ${key.kind === "unique" ? "unique" : "primary key"} constraint`,
    );
  }
  const { partitioning } = table;
  if (partitioning !== undefined && command === "CREATE TABLE" && names.length < key.keys.length)
    throw unsupported("partition table does not support expression index");
  const keyed = names.map((name) => ({ column: requireColumn(table, name).number }));
  const scope = partitioning && (coversPartitionKeys(keyed, partitioning) ? "local" : "global");
  const plan = planIndex(table, { unique: true, scope, ...key, options: key.options ?? [] }, context);
  yield* saveKey(table, plan, { ...key, comment: undefined }, command, context);
}

/** A statement's keys with the primary one first, and without those that repeat an earlier one. */
export function distinctKeys(keys: readonly ast.KeyConstraint[]): ast.KeyConstraint[] {
  const distinct = new Map<string, ast.KeyConstraint>();
  for (const key of keys.toSorted((a, b) => Number(b.kind === "primaryKey") - Number(a.kind === "primaryKey"))) {
    const parts = key.keys.map(({ column, expression, descending, prefixLength }) => [
      column ?? expression?.text,
      descending,
      prefixLength,
    ]);
    const identity = JSON.stringify([parts, key.deferrable, key.initiallyDeferred, key.usingIndex]);
    const earlier = distinct.get(identity);
    const isSecondPrimary = earlier !== undefined && key.kind === "primaryKey";
    distinct.set(
      isSecondPrimary ? `${identity} again` : identity,
      earlier ? { ...earlier, name: earlier.name ?? key.name } : key,
    );
  }
  return [...distinct.values()];
}

/** Those of a column's clauses that are constraints of its table. */
export function tableConstraintsOf({ constraints }: ast.ColumnDefinition): ast.TableConstraint[] {
  return constraints.flatMap((each) =>
    "keys" in each || each.kind === "check" || each.kind === "foreignKey" ? each : [],
  );
}

export function isInPrimaryKey(table: Table, { number }: TableColumn, context: SessionContext): boolean {
  return context.catalog
    .constraintsOf(table.oid)
    .some(({ type, columns }) => type === "primaryKey" && columns.includes(number));
}
