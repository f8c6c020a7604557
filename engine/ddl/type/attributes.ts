import { typeDefinedBy } from "../../../catalog/catalog.ts";
import { userTypeOid } from "../../../catalog/dependencies.ts";
import {
  type CatalogObject,
  isRelation,
  isStored,
  liveColumns,
  type TableColumn,
} from "../../../catalog/objects/index.ts";
import { SqlArray } from "../../../types/array/value.ts";
import { unreachable } from "../../../types/error.ts";
import { SqlRecord } from "../../../types/record/value.ts";
import { invalidTable, unsupported } from "../../../types/refusals.ts";
import type { SqlType } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import type { Value } from "../../../types/value.ts";
import type { SessionContext } from "../../context.ts";
import { rewriteTable } from "../../modify/rebuild.ts";
import { compositeType, save, saveRelation } from "../edit.ts";
import { refreshViewsOf } from "../view/reanalyze.ts";

/** The columns of a relation or of a composite type. */
export function attributesOf(object: CatalogObject): readonly TableColumn[] {
  if (isRelation(object)) return object.columns;
  return object.kind === "type" && object.definition.kind === "composite" ? object.definition.columns : [];
}

/** The relations and composite types that have a column of a type, or of an array of it, with that column. */
export function usersOfType(type: SqlType, { catalog }: SessionContext): [CatalogObject, TableColumn][] {
  return catalog.dependentsOf(type.oid).flatMap((user) =>
    liveColumns({ columns: attributesOf(user) })
      .filter((column) => userTypeOid(column.type) === type.oid)
      .map((column): [CatalogObject, TableColumn] => [user, column]),
  );
}

/** Where each field of the changed type was before: its index, or -1 for a new one. */
interface Reshaping {
  readonly type: number;
  readonly sources: readonly number[];
}

function reshape(value: Value, type: SqlType, change: Reshaping): Value {
  const { element, fields } = type;
  if (value instanceof SqlArray && element !== undefined) {
    return new SqlArray(
      value.elements.map((each) => reshape(each, element, change)),
      value.dimensions,
    );
  }
  if (!(value instanceof SqlRecord) || fields === undefined) return value;
  const values = type.oid === change.type ? change.sources.map((at) => value.values[at] ?? null) : value.values;
  return new SqlRecord(
    fields,
    values.map((each, at) => reshape(each, fields[at].type, change)),
  );
}

function saveColumns(object: CatalogObject, columns: readonly TableColumn[], context: SessionContext): CatalogObject {
  if (isRelation(object)) return saveRelation({ ...object, columns }, context);
  if (object.kind !== "type" || object.definition.kind !== "composite")
    return unreachable(`attributes of a ${object.kind}`);
  const type = compositeType({ ...object.type, name: object.name, namespace: object.namespace }, columns, context);
  return save({ ...object, type, definition: { ...object.definition, columns } }, context);
}

/** Columns hold their type, and records their fields, so both follow a change of the type. */
function* updateUsers(type: SqlType, change: Reshaping | undefined, context: SessionContext): Task<void> {
  const current = (column: TableColumn): TableColumn => ({
    ...column,
    type: context.typeByOid(column.type.oid) ?? column.type,
  });
  for (const { oid } of new Set(usersOfType(type, context).map(([user]) => user))) {
    const user = context.catalog.get(oid);
    if (user === undefined || user.kind === "view") continue;
    if (isStored(user)) yield* context.transaction.lockTable(oid, "AccessExclusive");
    const saved = saveColumns(user, attributesOf(user).map(current), context);
    if (isStored(saved) && change !== undefined) {
      const convert = (value: Value, slot: number): Value =>
        slot === 0 || saved.columns[slot - 1].dropped ? value : reshape(value, saved.columns[slot - 1].type, change);
      yield* rewriteTable(saved, (row) => row.map(convert), context);
    }
    refreshViewsOf(oid, context);
    yield* updateUsers(typeDefinedBy(saved) ?? type, change, context);
  }
}

/** After a type has been renamed or moved, or an enum has changed. */
export function refreshUsersOfType(type: SqlType, context: SessionContext): Task<void> {
  return updateUsers(type, undefined, context);
}

/** Adds, drops or renames columns of a relation or a composite type, and of the values of its type that are stored. */
export function* saveAttributes(
  object: CatalogObject,
  columns: readonly TableColumn[],
  context: SessionContext,
): Task<void> {
  const before = new Map(liveColumns({ columns: attributesOf(object) }).map(({ number }, at) => [number, at]));
  const type = typeDefinedBy(saveColumns(object, columns, context)) ?? unreachable(`type of a ${object.kind}`);
  const sources = liveColumns({ columns }).map(({ number }) => before.get(number) ?? -1);
  yield* updateUsers(type, { type: type.oid, sources }, context);
}

/** Refuses a column through which a row type would hold itself. */
export function refuseRecursion(owner: SqlType, member: SqlType, context: SessionContext): void {
  const oid = userTypeOid(member.kind === "o" ? (member.element ?? member) : member);
  if (oid === owner.oid) throw invalidTable(`composite type ${owner.display} cannot be made a member of itself`);
  const type = oid === undefined ? undefined : context.catalog.typeByOid(oid);
  for (const inner of type?.fields ?? (type?.base ? [type.base] : [])) refuseRecursion(owner, inner.type, context);
}

/** Stored rows would have to change with a field's type, and the real server leaves them alone. */
export function refuseStoredUsers(object: CatalogObject, context: SessionContext, type = typeDefinedBy(object)): void {
  for (const [user, column] of type === undefined ? [] : usersOfType(type, context)) {
    if (user.kind !== "table") refuseStoredUsers(object, context, typeDefinedBy(user));
    else {
      const [what, how] = isRelation(object) ? ["table", "its row type"] : ["type", "it"];
      throw unsupported(
        `cannot alter ${what} "${object.name}" because column "${user.name}.${column.name}" uses ${how}`,
      );
    }
  }
}
