import {
  type CatalogObject,
  columnNamed,
  liveColumns,
  type Table,
  type TableColumn,
  type UserType,
} from "../../../catalog/objects/index.ts";
import type { AlterType, ColumnAction, TypeChange } from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import {
  denied,
  duplicateObject,
  invalidValue,
  undefinedColumn,
  unsupported,
  wrongKind,
} from "../../../types/refusals.ts";
import { FIRST_USER_OID } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { requireObject } from "../address.ts";
import { alterColumn } from "../alter/column.ts";
import { dropObjects, stillNeeded } from "../drop/remove.ts";
import { latestTable, save } from "../edit.ts";
import { existingColumn, failUnless, missingColumn, requireColumn } from "../errors.ts";
import { typedColumn } from "../table/columns.ts";
import { typedTablesOf } from "../table/typed.ts";
import { requireRight } from "../target.ts";
import { attributesOf, refreshUsersOfType, refuseRecursion, refuseStoredUsers, saveAttributes } from "./attributes.ts";
import { checkLabel, enumType } from "./create.ts";

type LabelChange = TypeChange & { readonly kind: "addValue" | "renameValue" };

export function requireOwnType(object: CatalogObject): UserType {
  if (object.oid < FIRST_USER_OID) throw denied(`permission denied: "${object.name}" is built in`);
  if (object.kind === "type") return object;
  throw wrongKind(`${object.name} is a table's row type`, { hint: "Use ALTER TABLE instead." });
}

function* changeLabels(object: UserType, change: LabelChange, context: SessionContext): Task<void> {
  const { labels, display } = object.type;
  if (labels === undefined) throw wrongKind(`${display} is not an enum`);
  const indexOf = (wanted: string): number => {
    const at = labels.findIndex(({ label }) => label === wanted);
    if (at < 0) throw invalidValue(`"${wanted}" is not an existing enum label`);
    return at;
  };
  const label = change.kind === "addValue" ? change.label : change.newLabel;
  checkLabel(label, context);
  const renamed = change.kind === "renameValue" ? indexOf(change.label) : undefined;
  if (labels.some((each) => each.label === label)) {
    return failUnless(
      change.kind === "addValue" && change.ifNotExists,
      duplicateObject(`enum label "${label}" already exists`),
      context,
    );
  }
  let changed = renamed === undefined ? labels : labels.with(renamed, { ...labels[renamed], label });
  if (change.kind === "addValue") {
    const { before, after } = change;
    const at = before !== undefined ? indexOf(before) : after !== undefined ? indexOf(after) + 1 : labels.length;
    const [low, high] = [labels[at - 1]?.order, labels[at]?.order];
    const order = high === undefined ? (low ?? 0) + 1 : low === undefined ? high - 1 : (low + high) / 2;
    changed = labels.toSpliced(at, 0, { oid: context.transaction.newOid(), label, order });
  }
  yield* refreshUsersOfType(save({ ...object, type: enumType(object.type, changed, context) }, context).type, context);
}

function* changeAttribute(
  object: UserType,
  change: Exclude<TypeChange, LabelChange>,
  context: SessionContext,
): Task<void> {
  const columns = attributesOf(object);
  const holder = { name: object.name, columns };
  const replace = (column: TableColumn): Task<void> =>
    saveAttributes(object, columns.toSpliced(column.number - 1, 1, column), context);
  if (change.kind === "dropAttribute") {
    const column = columnNamed(holder, change.name);
    if (column === undefined) return failUnless(change.ifExists, missingColumn(holder, change.name), context);
    if (liveColumns(holder).length === 1) throw unsupported("must have at least one column");
    return yield* dropObjects([{ object, column: column.number }], { cascade: false }, context);
  }
  const name = change.kind === "renameAttribute" ? change.newName : change.attribute.name;
  if (change.kind !== "alterAttribute" && columnNamed(holder, name) !== undefined) throw existingColumn(holder, name);
  if (change.kind === "renameAttribute" && columnNamed(holder, change.name) === undefined)
    throw undefinedColumn(`column "${change.name}" does not exist`);
  if (change.kind === "renameAttribute") return yield* replace({ ...requireColumn(holder, change.name), name });
  const number = change.kind === "addAttribute" ? columns.length + 1 : requireColumn(holder, name).number;
  const column = typedColumn(change.attribute, number, undefined, context);
  refuseRecursion(object.type, column.type, context);
  if (change.kind === "alterAttribute") refuseStoredUsers(object, context);
  yield* replace(column);
}

function requireComposite({ oid, name, definition }: UserType, cascade: boolean, context: SessionContext): void {
  if (definition.kind === "tableOf") throw wrongKind("table type does not support alter.");
  if (definition.kind !== "composite") throw new SqlError(SqlState.undefinedTable, `relation "${name}" does not exist`);
  if (cascade || typedTablesOf(oid, context).length === 0) return;
  throw stillNeeded(`cannot alter type "${name}" because it is the type of a typed table`, {
    hint: "Use ALTER ... CASCADE to alter the typed tables too.",
  });
}

function columnActionFor(change: Exclude<TypeChange, LabelChange>): ColumnAction {
  switch (change.kind) {
    case "addAttribute":
      return {
        kind: "addColumn",
        ifNotExists: false,
        column: { ...change.attribute, kind: "column", constraints: [] },
      };
    case "alterAttribute":
      return { ...change.attribute, kind: "setColumnType", column: change.attribute.name };
    case "dropAttribute":
      return { kind: "dropColumn", column: change.name, ifExists: change.ifExists, cascade: true };
    case "renameAttribute":
      return { kind: "renameColumn", column: change.name, newName: change.newName };
  }
}

/** A typed table refuses changes of its own, so it is loosed from its type meanwhile. */
function* followType(table: Table, change: Exclude<TypeChange, LabelChange>, context: SessionContext): Task<void> {
  yield* context.transaction.lockTable(table.oid, "AccessExclusive");
  yield* alterColumn(
    save({ ...latestTable(table, context), ofType: undefined }, context),
    columnActionFor(change),
    context,
  );
  save({ ...latestTable(table, context), ofType: table.ofType }, context);
}

export function* alterType({ name, changes }: AlterType, context: SessionContext): Task<string> {
  const found = requireOwnType(requireObject("type", name, context));
  requireRight(found, "alter", context);
  yield* context.transaction.lockObject(found.oid);
  const dropsFirst = changes.toSorted(
    (a, b) => Number(b.kind === "dropAttribute") - Number(a.kind === "dropAttribute"),
  );
  for (const change of dropsFirst) {
    const object = requireOwnType(requireObject("type", name, context));
    if (change.kind === "addValue" || change.kind === "renameValue") {
      yield* changeLabels(object, change, context);
    } else {
      requireComposite(object, change.cascade === true, context);
      yield* changeAttribute(object, change, context);
      for (const table of typedTablesOf(object.oid, context)) yield* followType(table, change, context);
    }
  }
  return "ALTER TYPE";
}
