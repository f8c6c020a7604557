import { findType } from "../../../catalog/lookup.ts";
import { liveColumns, type Table, type TableColumn } from "../../../catalog/objects/index.ts";
import type { CreateTable, QualifiedName } from "../../../sql/ast/index.ts";
import {
  duplicateColumn,
  typeMismatch,
  undefinedColumn,
  undefinedObject,
  unsupported,
  wrongKind,
} from "../../../types/refusals.ts";
import type { SessionContext } from "../../context.ts";
import { save } from "../edit.ts";
import { repeated } from "../errors.ts";
import { hasClause } from "./columns.ts";

/** The composite type of CREATE TABLE … OF, with its attributes as a table's columns. */
export function typedColumns(name: QualifiedName, context: SessionContext): { oid: number; columns: TableColumn[] } {
  const type = findType(context, name);
  if (type === undefined) throw undefinedObject(`type "${name.name}" does not exist`);
  const definition = context.catalog.find("type", type.oid)?.definition;
  if (definition?.kind !== "composite") throw wrongKind(`type ${type.display} is not a composite type`);
  return { oid: type.oid, columns: liveColumns(definition).map((column, at) => ({ ...column, number: at + 1 })) };
}

/** Applies the NOT NULL of `name WITH OPTIONS …`. Its other clauses are added as any column's are. */
export function withColumnOptions(columns: readonly TableColumn[], { elements }: CreateTable): TableColumn[] {
  const options = elements.filter((element) => element.kind === "column");
  const twice = repeated(options.map(({ name }) => name));
  if (twice !== undefined) throw duplicateColumn(`column "${twice}" specified more than once`);
  for (const option of options) {
    if (hasClause(option, "generated")) throw unsupported("generated columns are not supported on typed tables");
    if (!columns.some(({ name }) => name === option.name))
      throw undefinedColumn(`column "${option.name}" does not exist`);
  }
  return columns.map((column) => ({
    ...column,
    notNull: options.some((option) => option.name === column.name && hasClause(option, "notNull")),
  }));
}

export function typedTablesOf(type: number, { catalog }: SessionContext): Table[] {
  return catalog.dependentsOf(type).filter((user): user is Table => user.kind === "table" && user.ofType === type);
}

/** ALTER TABLE … OF, or without a name NOT OF. */
export function setTableType(table: Table, name: QualifiedName | undefined, context: SessionContext): void {
  if (name === undefined) {
    if (table.ofType === undefined) throw wrongKind(`"${table.name}" is not a typed table`);
    save({ ...table, ofType: undefined }, context);
    return;
  }
  const { oid, columns: wanted } = typedColumns(name, context);
  if (table.parents?.length) throw wrongKind("typed tables cannot inherit");
  const columns = liveColumns(table);
  wanted.forEach((attribute, at) => {
    const column = columns.at(at);
    if (column === undefined) throw typeMismatch(`table is missing column "${attribute.name}"`);
    if (column.name !== attribute.name)
      throw typeMismatch(`table has column "${column.name}" where type requires "${attribute.name}"`);
    if (
      column.type.oid !== attribute.type.oid ||
      column.typmod !== attribute.typmod ||
      column.collationName !== attribute.collationName
    ) {
      throw typeMismatch(`table "${table.name}" has different type for column "${column.name}"`);
    }
  });
  if (columns.length > wanted.length) throw typeMismatch(`table has extra column "${columns[wanted.length].name}"`);
  save({ ...table, ofType: oid }, context);
}
