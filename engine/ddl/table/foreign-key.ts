import { requireDefinedRelation } from "../../../catalog/lookup.ts";
import { columnNamed, type ForeignKey, type Index, type Table } from "../../../catalog/objects/index.ts";
import { hasColumnPrivilege, hasPrivilege, permissionDenied } from "../../../catalog/privileges.ts";
import { canCoerce } from "../../../catalog/resolve/coercion.ts";
import type { ForeignKeyConstraint, Name } from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import {
  invalidSyntax,
  invalidTable,
  notReady,
  typeMismatch,
  undefinedColumn,
  undefinedObject,
  unsupported,
  wrongKind,
} from "../../../types/refusals.ts";
import { baseType } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { validateConstraint } from "../../modify/rebuild.ts";
import { save } from "../edit.ts";
import { chooseName } from "../naming.ts";
import { lockRelation } from "../target.ts";
import { newConstraint, refuseInColumnStore, requireFreeConstraintName } from "./constraints.ts";

function numbersOf(table: Table, names: readonly Name[]): number[] {
  return names.map(({ name }) => {
    const column = columnNamed(table, name);
    if (column === undefined)
      throw undefinedColumn(`column "${name}" referenced in foreign key constraint does not exist`);
    return column.number;
  });
}

function checkPersistence(table: Table, parent: Table, context: SessionContext): void {
  const { persistence } = table;
  if (persistence !== parent.persistence && !(persistence === "unlogged" && parent.persistence === "permanent")) {
    const own = persistence === "globalTemporary" ? "global temporary" : persistence;
    throw invalidTable(
      `constraints on ${own} tables may reference only ${own === "unlogged" ? "permanent or unlogged" : own} tables`,
    );
  }
  if (parent.onCommit !== "deleteRows" || table.onCommit === "deleteRows") return;
  const refuse = (): never => {
    throw unsupported("unsupported ON COMMIT and foreign key combination", {
      detail: `Table "${table.name}" references "${parent.name}", but they do not have the same ON COMMIT setting.`,
    });
  };
  // For a local temporary table the real server finds out only when it comes to empty the parent.
  if (persistence === "temporary") context.transaction.deferred.add({ constraint: 0, table: 0, run: refuse });
  else refuse();
}

function primaryIndex(parent: Table, context: SessionContext): Index {
  const key = context.catalog.constraintsOf(parent.oid).find(({ type }) => type === "primaryKey");
  if (key?.type !== "primaryKey")
    throw undefinedObject(`there is no primary key for referenced table "${parent.name}"`);
  if (key.deferrable) throw notReady(`cannot use a deferrable primary key for referenced table "${parent.name}"`);
  return context.catalog.require("index", key.index);
}

function uniqueIndexOn(parent: Table, numbers: readonly number[], { catalog }: SessionContext): Index {
  const wanted = numbers.toSorted().join();
  const fits = ({ unique, where, keys }: Index): boolean =>
    unique &&
    where === undefined &&
    keys
      .map(({ column }) => column)
      .sort()
      .join() === wanted;
  const candidates = catalog.indexesOf(parent.oid).filter(fits);
  const index = candidates.find(
    ({ constraint }) => constraint === undefined || !catalog.require("constraint", constraint).deferrable,
  );
  if (index !== undefined) return index;
  if (candidates.length > 0)
    throw notReady(`cannot use a deferrable unique constraint for referenced table "${parent.name}"`);
  throw new SqlError(
    SqlState.invalidForeignKey,
    `there is no unique constraint matching given keys for referenced table "${parent.name}"`,
  );
}

function requireReferences(table: Table, numbers: readonly number[], context: SessionContext): void {
  if (hasPrivilege(context, table, "references")) return;
  if (
    numbers.every((number) => hasColumnPrivilege(context, table.columns[number - 1], "references", context.currentRole))
  )
    return;
  throw permissionDenied(table);
}

/** Checks that a foreign key's columns can be compared, and that its actions leave generated columns alone. */
export function checkForeignKeyColumns(key: ForeignKey, context: SessionContext): void {
  const [table, parent] = [key.table, key.referencedTable].map((oid) => context.catalog.require("table", oid));
  key.columns.forEach((number, at) => {
    const column = table.columns[number - 1];
    const referenced = parent.columns[key.referencedColumns[at] - 1];
    const [from, to] = [baseType(column.type), baseType(referenced.type)];
    const areDates = [from, to].every(({ name }) => name === "date" || name.startsWith("timestamp"));
    const compareDirectly =
      from.ordering !== undefined &&
      from.ordering === to.ordering &&
      from.category === to.category &&
      from.kind !== "e";
    if (!areDates && !compareDirectly && !canCoerce(from, to, "implicit", context)) {
      throw typeMismatch(`foreign key constraint "${key.name}" cannot be implemented`, {
        detail: `Key columns "${column.name}" and "${referenced.name}" are of incompatible types: ${column.type.display} and ${referenced.type.display}.`,
      });
    }
    if (column.generated === undefined) return;
    const writesOnUpdate = key.onUpdate !== "noAction" && key.onUpdate !== "restrict";
    if (writesOnUpdate || key.onDelete === "setNull" || key.onDelete === "setDefault") {
      throw invalidSyntax(
        `invalid ON ${writesOnUpdate ? "UPDATE" : "DELETE"} action for foreign key constraint containing generated column`,
      );
    }
  });
}

export function* addForeignKey(table: Table, clause: ForeignKeyConstraint, context: SessionContext): Task<void> {
  refuseInColumnStore(table, "FOREIGN KEY");
  if (context.product === "dws") throw unsupported("FOREIGN KEY ... REFERENCES constraint is not yet supported.");
  requireFreeConstraintName(table, clause.name, context);
  const parent =
    (yield* lockRelation(clause.table, "ShareRowExclusive", context)) ?? requireDefinedRelation(context, clause.table);
  if (parent.kind !== "table") throw wrongKind(`referenced relation "${parent.name}" is not a table`);
  checkPersistence(table, parent, context);
  const columns = numbersOf(table, clause.columns);
  const named = clause.referencedColumns && numbersOf(parent, clause.referencedColumns);
  const index = named === undefined ? primaryIndex(parent, context) : uniqueIndexOn(parent, named, context);
  const referencedColumns = named ?? index.keys.map(({ column }) => column ?? 0);
  requireReferences(parent, referencedColumns, context);
  requireReferences(table, columns, context);
  if (columns.length !== referencedColumns.length) {
    throw new SqlError(
      SqlState.invalidForeignKey,
      "number of referencing and referenced columns for foreign key disagree",
    );
  }
  const name = clause.name ?? chooseName(table, [clause.columns[0].name], "fkey", context);
  const { match, onDelete, onUpdate } = clause;
  const reference = { referencedTable: parent.oid, referencedColumns, index: index.oid, match, onDelete, onUpdate };
  const key: ForeignKey = { type: "foreignKey", ...newConstraint(table, name, columns, clause, context), ...reference };
  checkForeignKeyColumns(key, context);
  save(key, context);
  if (key.validated) yield* validateConstraint(table, key, context);
}
