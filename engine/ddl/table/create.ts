import { isColumnStore, type Table, type TableColumn } from "../../../catalog/objects/index.ts";
import { parseSwitch } from "../../../catalog/settings/values.ts";
import type {
  ColumnDefinition,
  CreateTable,
  TableConstraint,
  TableElement,
  TableProperties,
} from "../../../sql/ast/index.ts";
import { notBuilt } from "../../../types/error.ts";
import { invalidTable, unsupported } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { latestTable, save } from "../edit.ts";
import { failUnless, requireColumn } from "../errors.ts";
import {
  duplicateRelation,
  isRelationNameTaken,
  newRelation,
  placeRelation,
  type RelationPlacement,
} from "../naming.ts";
import { definePartitioning } from "../partition/define.ts";
import { tableOptions } from "../storage-options.ts";
import { requireTablespace } from "../tablespace.ts";
import { inheritedCollation } from "./collation.ts";
import { checkGeneratedColumns, checkTableColumns, completeColumn, declareColumn } from "./columns.ts";
import { addCheck, addClusterKey, addKey, type Command, distinctKeys, tableConstraintsOf } from "./constraints.ts";
import { lacksAutoIncrementKey, setAutoIncrement, startingAt } from "./counters.ts";
import { defaultDistribution, defineDistribution } from "./distribution.ts";
import { addForeignKey } from "./foreign-key.ts";
import { inheritChecks, inheritColumns, openParents } from "./inherit.ts";
import { Likeness } from "./like.ts";
import { settleSetTypes } from "./set-type.ts";
import { typedColumns, withColumnOptions } from "./typed.ts";

function onCommitOf({ persistence }: RelationPlacement, { onCommit, options }: TableProperties): Table["onCommit"] {
  const isTemporary = persistence === "temporary" || persistence === "globalTemporary";
  if (onCommit !== undefined && !isTemporary) throw invalidTable("ON COMMIT can only be used on temporary tables");
  if (onCommit === "drop") throw invalidTable("ON COMMIT only support PRESERVE ROWS or DELETE ROWS option");
  const byOption = options.some(({ name, value }) => name === "on_commit_delete_rows" && parseSwitch(value ?? "true"));
  if (byOption && persistence !== "globalTemporary") {
    throw unsupported(
      "The parameter on_commit_delete_rows is exclusive to the global temp table, which cannot be specified by a regular table",
    );
  }
  return isTemporary ? (onCommit ?? (byOption ? "deleteRows" : "preserveRows")) : undefined;
}

export function placeTable(
  { name, persistence }: Pick<CreateTable, "name" | "persistence">,
  context: SessionContext,
): Task<RelationPlacement> {
  if (persistence === "temporary" && name.schema !== undefined)
    throw invalidTable("temporary tables cannot specify a schema name");
  return placeRelation(name, persistence, "table", context);
}

/** A table that is not in the catalog yet, and has no partitions. */
export function newTable(
  placement: RelationPlacement,
  columns: readonly TableColumn[],
  properties: TableProperties,
  context: SessionContext,
): Table {
  const onCommit = onCommitOf(placement, properties);
  const options = new Map(tableOptions(properties.options, context));
  if (placement.persistence === "globalTemporary")
    options.set("on_commit_delete_rows", String(onCommit === "deleteRows"));
  if (placement.persistence === "globalTemporary" && isColumnStore({ options }))
    throw invalidTable("global temporary table can only support heap table");
  requireTablespace(properties.tablespace, context);
  checkTableColumns({ columns, options });
  const distribution = properties.distribution && defineDistribution(properties.distribution, { columns });
  return {
    kind: "table",
    ...newRelation(placement, "table", columns, context),
    options,
    onCommit,
    distribution,
    comment: properties.comment,
  };
}

export function storeTable(table: Table, context: SessionContext): Table {
  const options = {
    perConnection: table.persistence === "globalTemporary",
    emptyOnCommit: table.onCommit === "deleteRows",
  };
  context.transaction.storage.create(table.oid, options);
  settleSetTypes(table, context);
  return save(table, context);
}

/** Checks come first and foreign keys last, which may refer to a key of the same statement. */
export function* addConstraints(
  table: Table,
  constraints: readonly TableConstraint[],
  command: Command,
  context: SessionContext,
): Task<void> {
  const latest = (): Table => latestTable(table, context);
  for (const each of constraints) {
    if (each.kind === "check") yield* addCheck(latest(), each, command, context);
    else if (each.kind === "clusterKey") addClusterKey(latest(), each, context);
  }
  const keys = constraints.flatMap((each) => (each.kind === "primaryKey" || each.kind === "unique" ? each : []));
  for (const key of command === "CREATE TABLE" ? distinctKeys(keys) : keys)
    yield* addKey(latest(), key, command, context);
  for (const each of constraints) if (each.kind === "foreignKey") yield* addForeignKey(latest(), each, context);
}

function propertiesWith(statement: CreateTable, likes: readonly Likeness[]): TableProperties {
  const model = likes.find((like) => like.includes("reloptions"))?.model;
  if (model === undefined) return statement;
  if (statement.options.length > 0) {
    throw invalidTable('unsupport "like clause including reloptions" together with "with"', {
      detail: 'use either "like clause including reloptions" or "with" clause',
    });
  }
  const options = [...model.options].filter(([name]) => name !== "on_commit_delete_rows");
  return { ...statement, options: options.map(([name, value]) => ({ name, value, offset: statement.offset })) };
}

/** A column of a query's result, which needs no more definition. */
export interface ResultElement {
  readonly kind: "result";
  readonly column: TableColumn;
}

/** Saves the table once, since each save looks at all its columns. `start` is that of AUTO_INCREMENT = n. */
function* completeColumns(
  stored: Table,
  definitions: readonly ColumnDefinition[],
  start: string | undefined,
  context: SessionContext,
): Task<Table> {
  const columns = [...stored.columns];
  const table = { ...stored, columns };
  for (const definition of definitions) {
    const { number } = requireColumn(table, definition.name);
    columns[number - 1] = yield* completeColumn(table, number, startingAt(start, definition), "CREATE TABLE", context);
  }
  return save(table, context);
}

export function* createTable(
  statement: CreateTable,
  context: SessionContext,
  elements: readonly (TableElement | ResultElement)[] = statement.elements,
): Task<string> {
  const { name } = statement;

  const placement = yield* placeTable(statement, context);
  if (statement.ifNotExists && isRelationNameTaken(placement, context)) {
    failUnless(true, duplicateRelation(name.name), context);
    return "CREATE TABLE";
  }
  const defaultCollation =
    inheritedCollation(statement, context) ?? context.catalog.require("schema", placement.namespace).defaultCollation;
  const parents = yield* openParents(statement, placement, context);
  const typed = statement.ofType && typedColumns(statement.ofType, context);
  const columns = typed === undefined ? [] : withColumnOptions(typed.columns, statement);
  const likes: Likeness[] = [];
  for (const element of elements) {
    if (element.kind === "column" && typed === undefined)
      columns.push(
        declareColumn(element, columns.length + 1, { ...placement, defaultCollation }, "CREATE TABLE", context),
      );
    if (element.kind === "result") columns.push({ ...element.column, number: columns.length + 1 });
    if (element.kind !== "like") continue;
    const like = new Likeness(element, columns.length, context);
    likes.push(like);
    columns.push(...like.columns());
    if (parents.length > 0 && columns.some(({ generated }) => generated))
      throw notBuilt("LIKE of generated columns together with INHERITS");
  }
  let table = storeTable(
    {
      ...newTable(
        placement,
        inheritColumns(parents, columns, statement, context),
        propertiesWith(statement, likes),
        context,
      ),
      defaultCollation,
      ofType: typed?.oid,
      parents: parents.map(({ oid }) => oid),
    },
    context,
  );
  const definitions = elements.filter((element) => element.kind === "column");
  table = yield* completeColumns(table, definitions, statement.autoIncrement, context);
  checkGeneratedColumns(table);
  if (parents.length > 0) for (const like of likes) like.follow(table);
  const partitioning = statement.partitioning
    ? definePartitioning(statement.partitioning, statement.rowMovement, table, context)
    : likes.at(0)?.partitioning();
  if (partitioning !== undefined) table = save({ ...table, partitioning }, context);
  for (const like of likes) {
    yield* like.copySequences(table);
    yield* like.copyConstraints(latestTable(table, context));
  }
  const constraints = elements.flatMap((element) =>
    element.kind === "column"
      ? tableConstraintsOf(element)
      : element.kind === "like" || element.kind === "result"
        ? []
        : element,
  );
  if (table.distribution === undefined && likes.length === 0) {
    const distribution = defaultDistribution(table, constraints, context);
    if (distribution !== undefined) table = save({ ...latestTable(table, context), distribution }, context);
  }
  yield* addConstraints(
    table,
    constraints.map((each) => ({ ...each, notValid: false })),
    "CREATE TABLE",
    context,
  );
  table = latestTable(table, context);
  yield* inheritChecks(parents, table, context);
  if (lacksAutoIncrementKey(table, context))
    throw unsupported("Incorrect table definition, auto_increment column must be defined as a key");
  if (statement.autoIncrement !== undefined) setAutoIncrement(table, statement.autoIncrement, context);
  return "CREATE TABLE";
}
