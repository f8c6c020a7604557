import type { CallContext } from "../../catalog/call-context.ts";
import { columnNamed, type Relation, type TableColumn } from "../../catalog/objects/index.ts";
import type { ErrorFields, SqlError } from "../../types/error.ts";
import { duplicateColumn, undefinedColumn } from "../../types/refusals.ts";

export function notify(context: CallContext, message: string, detail?: string): void {
  context.notice({ severity: "NOTICE", message, detail });
}

export function warn(context: CallContext, message: string, fields: Pick<ErrorFields, "detail" | "hint"> = {}): void {
  context.notice({ severity: "WARNING", message, ...fields });
}

/** What IF EXISTS and IF NOT EXISTS do: with `skip` the error becomes a notice. */
export function failUnless(skip: boolean, error: SqlError, context: CallContext): void {
  if (!skip) throw error;
  notify(context, `${error.message}, skipping`);
}

type HasColumns = Pick<Relation, "name" | "columns">;

export function missingColumn(relation: HasColumns, name: string): SqlError {
  return undefinedColumn(`column "${name}" of relation "${relation.name}" does not exist`);
}

export function requireColumn(relation: HasColumns, name: string): TableColumn {
  const column = columnNamed(relation, name);
  if (column === undefined) throw missingColumn(relation, name);
  return column;
}

/** The first that occurs twice. */
export function repeated<T>(items: readonly T[]): T | undefined {
  const seen = new Set<T>();
  return items.find((item) => seen.size === seen.add(item).size);
}

export function existingColumn(relation: HasColumns, name: string): SqlError {
  return duplicateColumn(`column "${name}" of relation "${relation.name}" already exists`);
}
