import { liveColumns, type Table, type UserType } from "../../../catalog/objects/index.ts";
import type { Column } from "../../../catalog/tree/index.ts";
import type { TypedColumn } from "../../../sql/ast/index.ts";
import type { Collation } from "../../../types/collation.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { duplicateObject, invalidObject, typeMismatch, unsupported } from "../../../types/refusals.ts";
import { isSetType, MAX_SET_MEMBERS, setBehavior } from "../../../types/set.ts";
import { makeType, NO_TYPMOD, type SqlType } from "../../../types/sql-type.ts";
import { countCharacters, trimPadding } from "../../../types/text/characters.ts";
import { text } from "../../../types/text/types.ts";
import type { SessionContext } from "../../context.ts";
import { forget, newTypeIdentity, save, userTypeFacts } from "../edit.ts";
import { notify, repeated } from "../errors.ts";
import { joinName } from "../naming.ts";
import { columnCollation } from "./collation.ts";

/** What a column needs to know of its table, which may not exist yet. */
export type ColumnHome = Pick<Table, "name" | "namespace" | "owner" | "defaultCollation"> &
  Partial<Pick<Table, "columns">>;

const MAX_MEMBER_CHARACTERS = 255;

function checkedMembers(written: readonly string[], collation: Collation | undefined): string[] {
  if (written.length > MAX_SET_MEMBERS) throw invalidObject("Too many strings for SET column");
  const members = written.map(trimPadding);
  for (const member of members) {
    if (member.includes(",")) throw new SqlError(SqlState.invalidName, `Illegal set '${member}' found during parsing`);
    if (countCharacters(member) > MAX_MEMBER_CHARACTERS) {
      throw new SqlError(SqlState.invalidName, "Too long set value for column");
    }
  }
  const keys = members.map((member) => collation?.key(member) ?? member);
  const twice = repeated(keys);
  if (twice === undefined) return members;
  if (collation === undefined) {
    const message = 'duplicate key value violates unique constraint "pg_set_typid_label_index"';
    throw new SqlError(SqlState.uniqueViolation, message);
  }
  const [first, second] = written.filter((_, at) => keys[at] === twice);
  throw invalidObject(`set has duplicate key value "${first}" = "${second}"`);
}

/** Makes the type of a column declared as SET('a', 'b'). `settleSetTypes` later ties it to the table. */
export function declareSetType(
  { name: column, type: { labels = [], charset }, collation }: TypedColumn,
  table: ColumnHome,
  command: string,
  context: SessionContext,
): Omit<Column, "name"> {
  if (context.mode !== "B") throw unsupported("set type is not yet supported.");

  const { namespace, owner, defaultCollation } = table;
  const name = joinName(table.name, column, "set", context);
  notify(context, `${command} will create implicit set "${name}" for column "${table.name}.${column}"`);
  if (context.catalog.typeOwnerNamed(namespace, name)) throw duplicateObject(`type "${name}" already exists`);
  const order = columnCollation(text, { charset, collation: collation?.name }, defaultCollation, context);
  const matching = order.collationName === undefined ? undefined : order.collation;
  const facts = userTypeFacts(newTypeIdentity(name, namespace, context), "s", "H", context);
  const type = makeType(
    { ...facts, arrayOid: 0, preferred: true },
    setBehavior(name, checkedMembers(labels, matching), matching),
  );
  save({ kind: "type", oid: type.oid, name, namespace, owner, type, definition: { kind: "set" } }, context);
  return { type, typmod: NO_TYPMOD, ...order };
}

export function borrowedSetType({ name }: SqlType): SqlError {
  return typeMismatch(`can not use existed set type ${name} for column definition`);
}

export function setTypesOf(table: number, { catalog }: SessionContext): UserType[] {
  return catalog.dependentsOf(table).flatMap((each) => (each.kind === "type" && isSetType(each.type) ? each : []));
}

/** A SET type lives as long as its one column does. */
export function settleSetTypes(table: Table, context: SessionContext): void {
  const used = liveColumns(table).flatMap(({ type }) => (isSetType(type) ? type : []));
  for (const type of used) {
    const object = context.catalog.find("type", type.oid);
    const home = object?.dependencies?.[0].on;
    if (object === undefined || (home ?? table.oid) !== table.oid) throw borrowedSetType(type);
    if (home === undefined) save({ ...object, dependencies: [{ on: table.oid, kind: "auto" }] }, context);
  }
  for (const object of setTypesOf(table.oid, context)) {
    if (!used.some(({ oid }) => oid === object.oid)) forget(object, context);
  }
}
