import { builtinType } from "../../../catalog/builtin-types.ts";
import { columnsReadBy } from "../../../catalog/dependencies.ts";
import {
  isColumnStore,
  liveColumns,
  type RowExpr,
  SYSTEM_COLUMNS,
  type Table,
  type TableColumn,
} from "../../../catalog/objects/index.ts";
import { requirePrivilege } from "../../../catalog/privileges.ts";
import type { Column, Expr } from "../../../catalog/tree/index.ts";
import type { ColumnConstraint, ColumnDefinition, TypedColumn } from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import {
  duplicateColumn,
  invalidObject,
  invalidSyntax,
  invalidTable,
  typeMismatch,
  undefinedObject,
  unsupported,
} from "../../../types/refusals.ts";
import { isSetType } from "../../../types/set.ts";
import { NO_TYPMOD, type SqlType } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import { assignTo, resolveTypeName } from "../../analyze/index.ts";
import type { SessionContext } from "../../context.ts";
import { repeated, warn } from "../errors.ts";
import { analyzeDefault, analyzeOverRow, isImmutable } from "../expressions.ts";
import { columnCollation } from "./collation.ts";
import { isSerial, SERIAL_TYPES, withAutoIncrement, withSerial } from "./counters.ts";
import { borrowedSetType, type ColumnHome, declareSetType } from "./set-type.ts";

const MAX_COLUMNS = 1600;
const NOT_IN_COLUMN_STORE = [
  "raw",
  "blob",
  "name",
  "json",
  "jsonb",
  "xml",
  "uuid",
  "point",
  "macaddr",
  "tsvector",
  "hstore",
];

function declaredType({ name, type }: TypedColumn, context: SessionContext): Pick<Column, "type" | "typmod"> {
  if (type.setOf) throw invalidTable(`column "${name}" cannot be declared SETOF`);
  const serial = isSerial(type) ? SERIAL_TYPES.get(type.name) : undefined;
  if (serial === undefined) return resolveTypeName(type, context);
  if (type.arrayDimensions > 0) throw unsupported("array of serial is not implemented");
  return { type: builtinType(serial), typmod: NO_TYPMOD };
}

export function checkColumnType(name: string, type: SqlType, context: SessionContext): void {
  const owner = context.catalog.typeOwner(type.oid);
  if (owner?.kind === "type") {
    requirePrivilege(context, owner, "usage");
    if (owner.definition.kind === "shell") throw undefinedObject(`type "${type.name}" is only a shell`);
  }
  if (type.name === "pg_node_tree") throw unsupported("type pg_node_tree is not yet supported.");
  if (type.name === "unknown")
    warn(context, `column "${name}" has type "unknown"`, { detail: "Proceeding with relation creation anyway." });
  else if (type.kind === "p") throw invalidTable(`column "${name}" has pseudo-type ${type.display}`);
}

/** A column of a table or a composite type, with no constraint yet. `inherited` is the table's collation. */
export function typedColumn(
  definition: TypedColumn,
  number: number,
  inherited: string | undefined,
  context: SessionContext,
): TableColumn {
  const { name } = definition;
  const { type, typmod } = declaredType(definition, context);
  if (isSetType(type)) throw borrowedSetType(type);
  checkColumnType(name, type, context);
  const clauses = { charset: definition.type.charset, collation: definition.collation?.name };
  return { name, number, type, typmod, notNull: false, ...columnCollation(type, clauses, inherited, context) };
}

/** `typedColumn`, where the type may be a SET. */
export function tableColumn(
  definition: TypedColumn,
  number: number,
  table: ColumnHome,
  command: string,
  context: SessionContext,
): TableColumn {
  if (definition.type.labels === undefined) return typedColumn(definition, number, table.defaultCollation, context);
  const { name } = definition;
  const old = table.columns?.at(number - 1);
  if (old !== undefined && isSetType(old.type)) throw typeMismatch("can not alter column type to another set");
  return { name, number, notNull: false, ...declareSetType(definition, table, command, context) };
}

export function refuseSystemName(name: string, relation: Pick<Table, "options">): void {
  if (SYSTEM_COLUMNS.includes(name) || (name === "tid" && isColumnStore(relation)))
    throw duplicateColumn(`column name "${name}" conflicts with a system column name`);
}

export function checkColumnNames(columns: readonly TableColumn[]): void {
  if (columns.length > MAX_COLUMNS)
    throw new SqlError(SqlState.tooManyColumns, `tables can have at most ${MAX_COLUMNS} columns`);
  const twice = repeated(liveColumns({ columns }).map(({ name }) => name));
  if (twice !== undefined) throw duplicateColumn(`column "${twice}" specified more than once`);
}

function refuseCollection(type: SqlType): void {
  if (type.kind === "o") {
    throw typeMismatch(`type "${type.name}" is not supported as column type`, {
      detail: `"${type.name}" is a nest table type`,
    });
  }
  for (const field of type.fields ?? []) refuseCollection(field.type);
}

/** What a table asks of its columns beyond what any relation does. */
export function checkTableColumns(table: Pick<Table, "columns" | "options">): void {
  const columns = liveColumns(table);
  if (columns.length === 0) throw unsupported("must have at least one column");
  checkColumnNames(table.columns);
  for (const { name, type } of columns) {
    refuseSystemName(name, table);
    refuseCollection(type);
    if (isColumnStore(table) && (NOT_IN_COLUMN_STORE.includes(type.name) || (type.kind !== "b" && type.kind !== "d"))) {
      throw unsupported(`type "${type.display}" is not supported in column store`);
    }
  }
}

export function hasClause({ constraints }: ColumnDefinition, kind: ColumnConstraint["kind"]): boolean {
  return constraints.some((constraint) => constraint.kind === kind);
}

function checkClauses(definition: ColumnDefinition, tableName: string): void {
  const place = `for column "${definition.name}" of table "${tableName}"`;
  const count = (kind: ColumnConstraint["kind"]): number =>
    definition.constraints.filter((each) => each.kind === kind).length;
  const serials = Number(isSerial(definition.type));
  const defaults = count("default") + count("autoIncrement") + serials;
  if (count("null") > 0 && count("notNull") + serials > 0)
    throw invalidSyntax(`conflicting NULL/NOT NULL declarations ${place}`);
  if (defaults > 1) throw invalidSyntax(`multiple default values specified ${place}`);
  if (count("generated") > 1) throw invalidSyntax(`multiple generation clauses specified ${place}`);
  if (count("generated") > 0 && defaults > 0)
    throw invalidSyntax(`both default and generation expression specified ${place}`);
}

function domainDefault(column: TableColumn, context: SessionContext): Expr | undefined {
  const definition = context.catalog.find("type", column.type.oid)?.definition;
  return definition?.kind === "domain" && definition.default
    ? assignTo(definition.default, column, context)
    : undefined;
}

/** What can be known of a column before its table exists. `completeColumn` does the rest. */
export function declareColumn(
  definition: ColumnDefinition,
  number: number,
  table: ColumnHome,
  command: string,
  context: SessionContext,
): TableColumn {
  checkClauses(definition, table.name);
  const counts =
    isSerial(definition.type) || (hasClause(definition, "autoIncrement") && !hasClause(definition, "null"));
  const notNull = counts || hasClause(definition, "notNull");
  const column = tableColumn(definition, number, table, command, context);
  return { comment: definition.comment, default: domainDefault(column, context), ...column, notNull };
}

export function asGenerated(value: RowExpr, column: TableColumn, context: SessionContext): RowExpr {
  if (!isImmutable(value.expr)) throw invalidObject("generation expression is not immutable");
  return { ...value, expr: assignTo(value.expr, column, context, "generated column expression") };
}

/** To be called once all of a statement's columns are complete. */
export function checkGeneratedColumns(table: Table): void {
  for (const { generated } of liveColumns(table)) {
    if (generated === undefined) continue;
    if (isColumnStore(table)) throw unsupported('column/timeseries store unsupport constraint "GENERATED COL"');
    for (const number of columnsReadBy(generated)) {
      const read = table.columns[number - 1];
      if (read.autoIncrement !== undefined) throw unsupported("generated column cannot refer to auto_increment column");
      if (read.generated === undefined) continue;
      throw invalidSyntax(`cannot use generated column "${read.name}" in column generation expression`, {
        detail: "A generated column cannot reference another generated column.",
      });
    }
  }
}

/** A column that `table` already has, with its sequence and its expressions. The caller saves it. */
export function* completeColumn(
  table: Table,
  number: number,
  definition: ColumnDefinition,
  command: string,
  context: SessionContext,
): Task<TableColumn> {
  let column = table.columns[number - 1];
  if (isSerial(definition.type)) {
    if (table.persistence === "temporary")
      throw unsupported("It's not supported to create serial column on temporary table");
    column = yield* withSerial(table, column, command, context);
  }
  for (const clause of definition.constraints) {
    if (clause.kind === "autoIncrement")
      column = yield* withAutoIncrement(table, column, command, context, clause.start);
    else if (clause.kind === "default" || clause.kind === "onUpdate") {
      column = { ...column, [clause.kind]: analyzeDefault(clause.expr, table, column, context) };
    } else if (clause.kind === "generated") {
      column = {
        ...column,
        generated: asGenerated(analyzeOverRow(clause, table, "generated", context), column, context),
      };
    }
  }
  return column;
}
