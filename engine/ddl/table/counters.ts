// The columns that a sequence numbers: serial, and mode B's AUTO_INCREMENT.

import { PG_CATALOG_OID } from "../../../catalog/namespaces.ts";
import { liveColumns, type Table, type TableColumn } from "../../../catalog/objects/index.ts";
import { constant } from "../../../catalog/tree/build.ts";
import type { Expr } from "../../../catalog/tree/index.ts";
import type { ColumnDefinition, TypeName } from "../../../sql/ast/index.ts";
import { int16 } from "../../../types/number/integer.ts";
import { regclass } from "../../../types/object-id.ts";
import { invalidTable, unsupported } from "../../../types/refusals.ts";
import { NO_TYPMOD } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import { assignTo } from "../../analyze/index.ts";
import type { SessionContext } from "../../context.ts";
import { addColumnSequence, restartSequence } from "../sequence.ts";

export const SERIAL_TYPES = new Map([
  ["smallserial", "int2"],
  ["serial2", "int2"],
  ["serial", "int4"],
  ["serial4", "int4"],
  ["bigserial", "int8"],
  ["serial8", "int8"],
  ["largeserial", "numeric"],
  ["serial16", "numeric"],
]);

const AUTO_INCREMENT_TYPES = ["bool", "int1", "int2", "int4", "int8", "int16", "float4", "float8"];

export function isSerial({ name, schema, reference }: TypeName): boolean {
  return schema === undefined && reference === undefined && SERIAL_TYPES.has(name);
}

function nextvalOf(sequence: number, column: TableColumn, context: SessionContext): Expr {
  const [routine] = context.builtins.routinesNamed(PG_CATALOG_OID, "nextval");
  const args = [constant(regclass, sequence)];
  return assignTo({ kind: "call", routine, args, type: routine.returns, typmod: NO_TYPMOD }, column, context);
}

export function* withSerial(
  table: Table,
  column: TableColumn,
  command: string,
  context: SessionContext,
): Task<TableColumn> {
  const sequence = yield* addColumnSequence(table, column, { large: column.type.name === "numeric", command }, context);
  return { ...column, default: nextvalOf(sequence.oid, column, context) };
}

export function checkAutoIncrementType({ name, type }: TableColumn): void {
  if (!AUTO_INCREMENT_TYPES.includes(type.name))
    throw unsupported(`The datatype of column '${name}' does not support auto_increment`);
}

export function* withAutoIncrement(
  table: Table,
  column: TableColumn,
  command: string,
  context: SessionContext,
  start?: string,
): Task<TableColumn> {
  checkAutoIncrementType(column);
  if (liveColumns(table).some((other) => other.autoIncrement !== undefined && other.number !== column.number)) {
    const what = command === "CREATE TABLE" ? "table" : "column";
    throw unsupported(`Incorrect ${what} definition, there can be only one auto_increment column`);
  }
  const sequence = yield* addColumnSequence(table, column, { large: true, command, start }, context);
  return { ...column, autoIncrement: sequence.oid };
}

/** An AUTO_INCREMENT column must lead a unique index. */
export function lacksAutoIncrementKey(table: Table, context: SessionContext): boolean {
  const column = liveColumns(table).find(({ autoIncrement }) => autoIncrement !== undefined);
  if (column === undefined) return false;
  return !context.catalog.indexesOf(table.oid).some(({ unique, keys }) => unique && keys[0].column === column.number);
}

export function startingAt(start: string | undefined, definition: ColumnDefinition): ColumnDefinition {
  if (start === undefined || /^0+$/.test(start)) return definition;
  return {
    ...definition,
    constraints: definition.constraints.map((clause) =>
      clause.kind === "autoIncrement" ? { ...clause, start } : clause,
    ),
  };
}

export function requireAutoIncrementKey(table: number, context: SessionContext): void {
  const latest = context.catalog.find("table", table);
  if (latest !== undefined && lacksAutoIncrementKey(latest, context)) {
    throw invalidTable("auto_increment column must be defined as a unique or primary key");
  }
}

/** Mode B's AUTO_INCREMENT = n, which never moves the counter back. */
export function setAutoIncrement(table: Table, text: string, context: SessionContext): void {
  const oid = liveColumns(table).find(({ autoIncrement }) => autoIncrement !== undefined)?.autoIncrement;
  const value = int16.input(text, context, NO_TYPMOD);
  if (oid === undefined || value <= (context.transaction.sequence(oid)?.last ?? 0)) return;
  restartSequence(context.catalog.require("sequence", oid), value, context);
}
