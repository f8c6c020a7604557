import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { requireDefinedRelation, requireRole, requireSchema, routineByOid, splitName } from "../../catalog/lookup.ts";
import {
  type Acl,
  type CatalogObject,
  columnNamed,
  INITIAL_ROLE_OID,
  isRelation,
  liveColumns,
  type Privilege,
  PUBLIC_ROLE,
  type Relation,
  type TableColumn,
} from "../../catalog/objects/index.ts";
import {
  aclAllows,
  aclOf,
  hasAnyPrivilege,
  hasPrivilege,
  isAdministrator,
  isMember,
  owns,
  privilegesOf,
  rolesOf,
} from "../../catalog/privileges.ts";
import { LANGUAGES } from "../../catalog/system/pg/routines.ts";
import { bool } from "../../types/bool.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { int2, oid } from "../../types/number/integer.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { splitLazily } from "../../types/text/search.ts";
import { name, text } from "../../types/text/types.ts";
import { defineFunction, overload } from "../define.ts";

/** A name, or an OID. */
type Reference = string | number;

/** What privileges are asked about: an object, or something built in that all may use; nothing for an unknown OID. */
type Subject = CatalogObject | "builtin" | undefined;

interface Wanted<P> {
  readonly privilege: P;
  readonly grantable: boolean;
}

const COLUMN_PRIVILEGES: readonly Privilege[] = ["select", "insert", "update", "references", "comment"];
const ROLE_TYPES: readonly SqlType<Reference>[] = [name, oid];
const OBJECT_TYPES: readonly SqlType<Reference>[] = [text, oid];
const COLUMN_TYPES: readonly SqlType<Reference>[] = [text, int2];

/** The distinct items of a list with commas. */
function* itemsOf(written: string): Iterable<string> {
  const seen = new Set<string>();
  for (const item of splitLazily(written, ",")) if (seen.size < seen.add(item.trim()).size) yield item.trim();
}

/** Reads a list such as `select, update with grant option`. */
function readWanted<P extends string>(written: string, known: readonly P[]): Wanted<P>[] {
  return Array.from(itemsOf(written), (item) => {
    const [, word, option] = /^(.*?)( with (?:grant|admin) option)?$/s.exec(item.toLowerCase()) ?? [];
    const privilege = known.find((each) => each === (word === "temp" ? "temporary" : word));
    if (privilege !== undefined) return { privilege, grantable: option !== undefined };
    throw new SqlError(SqlState.invalidParameterValue, `unrecognized privilege type: "${item}"`);
  });
}

function roleOid(call: CallContext, role: Reference): number {
  if (typeof role === "number") return role;
  return role === "public" ? PUBLIC_ROLE : requireRole(call, role).oid;
}

function listAllows(
  call: CallContext,
  role: number,
  acl: Acl | undefined,
  { privilege, grantable }: Wanted<Privilege>,
): boolean {
  return aclAllows(call, acl ?? [], privilege, role, grantable ? "grantable" : "privileges");
}

function holds(
  call: CallContext,
  role: number,
  subject: CatalogObject | "builtin",
  wanted: Wanted<Privilege>,
): boolean {
  const { privilege, grantable } = wanted;
  if (subject === "builtin")
    return (
      (!grantable && (privilege === "usage" || privilege === "execute")) ||
      owns(call, { owner: INITIAL_ROLE_OID }, role)
    );
  return grantable
    ? owns(call, subject, role) || listAllows(call, role, aclOf(subject), wanted)
    : hasPrivilege(call, subject, privilege, role);
}

/** The overloads for each way to give the object, with a role and without. */
function inquiry(
  objectTypes: readonly SqlType<Reference>[],
  ask: (call: CallContext, role: number, object: Reference, wanted: string) => boolean | null,
): Overload[] {
  return objectTypes.flatMap((objectType) => [
    overload([objectType, text], bool, (call, object, wanted) => ask(call, call.currentRole, object, wanted)),
    ...ROLE_TYPES.map((roleType) =>
      overload([roleType, objectType, text], bool, (call, role, object, wanted) =>
        ask(call, roleOid(call, role), object, wanted),
      ),
    ),
  ]);
}

function definePrivilegeTest(
  noun: string,
  known: readonly Privilege[],
  find: (call: CallContext, object: Reference) => Subject,
): Declaration {
  return defineFunction({
    name: `has_${noun}_privilege`,
    summary: `Tells whether a role has any of some privileges on a ${noun}.`,
    overloads: inquiry(OBJECT_TYPES, (call, role, object, written) => {
      const subject = find(call, object);
      const wanted = readWanted(written, known);
      return subject === undefined ? null : wanted.some((each) => holds(call, role, subject, each));
    }),
  });
}

function findTable(call: CallContext, table: Reference): CatalogObject | undefined {
  const found = typeof table === "string" ? requireDefinedRelation(call, splitName(table)) : call.catalog.get(table);
  return isRelation(found) || found?.kind === "index" ? found : undefined;
}

function findSequence(call: CallContext, sequence: Reference): Subject {
  const found = findTable(call, sequence);
  if (found === undefined || found.kind === "sequence") return found;
  throw new SqlError(SqlState.wrongObjectType, `"${found.name}" is not a (large) sequence`);
}

function missing(kind: string, object: string): never {
  throw new SqlError(
    kind === "database" ? SqlState.undefinedDatabase : SqlState.undefinedObject,
    `${kind} "${object}" does not exist`,
  );
}

function finderOf(kind: "database" | "tablespace" | "directory"): (call: CallContext, object: Reference) => Subject {
  return (call, object) => {
    const catalog = kind === "directory" ? call.catalog : call.sharedCatalog;
    return typeof object === "number"
      ? catalog.find(kind, object)
      : (catalog.named(kind, object) ?? missing(kind, object));
  };
}

function findRoutine(call: CallContext, routine: Reference): Subject {
  const found = typeof routine === "string" ? call.objectNames.oidOf("signature", routine) : routine;
  return call.catalog.find("routine", found) ?? (routineByOid(call, found) && "builtin");
}

function findUsedType(call: CallContext, type: Reference): Subject {
  const found = typeof type === "string" ? call.objectNames.oidOf("type", type) : type;
  const owner = call.catalog.typeOwner(found);
  return owner?.kind === "type" ? owner : call.typeByOid(found) && "builtin";
}

function findLanguage(_: CallContext, language: Reference): Subject {
  if (Object.entries(LANGUAGES).some((entry) => entry.some((part) => part === language))) return "builtin";
  return typeof language === "string" ? missing("language", language) : undefined;
}

/** Whether a role has a privilege on a table, or on one of the columns that `pick` gives. */
function holdsOnColumns(
  call: CallContext,
  role: number,
  table: Reference,
  written: string,
  pick: (relation: Relation) => readonly TableColumn[] | undefined,
): boolean | null {
  const relation = findTable(call, table);
  const columns = isRelation(relation) ? pick(relation) : undefined;
  const wanted = readWanted(written, COLUMN_PRIVILEGES);
  if (relation === undefined || columns === undefined) return null;
  return wanted.some(
    (each) => holds(call, role, relation, each) || columns.some(({ acl }) => listAllows(call, role, acl, each)),
  );
}

function holdsOnColumn(
  call: CallContext,
  role: number,
  table: Reference,
  column: Reference,
  written: string,
): boolean | null {
  return holdsOnColumns(call, role, table, written, (relation) => {
    const found = typeof column === "string" ? columnNamed(relation, column) : relation.columns[column - 1];
    if (found !== undefined) return found.dropped ? undefined : [found];
    if (typeof column === "number") return column < 0 ? [] : undefined;
    throw new SqlError(SqlState.undefinedColumn, `column "${column}" of relation "${relation.name}" does not exist`);
  });
}

function hasRole(call: CallContext, role: number, other: Reference, written: string): boolean {
  const of = typeof other === "string" ? requireRole(call, other).oid : other;
  const administers = (member: number): boolean =>
    call.sharedCatalog.find("role", member)?.memberOf.some((each) => each.role === of && each.admin) ?? false;
  return readWanted(written, ["usage", "member"]).some(({ privilege, grantable }) => {
    if (grantable)
      return (
        isAdministrator(call, role) || role === of || [...rolesOf(call.sharedCatalog, role, false)].some(administers)
      );
    return privilege === "member" ? isMember(call, of, role) : owns(call, { owner: of }, role);
  });
}

export const privilegeFunctions: readonly Declaration[] = [
  definePrivilegeTest("table", privilegesOf("table"), findTable),
  definePrivilegeTest("sequence", privilegesOf("sequence"), findSequence),
  definePrivilegeTest("schema", privilegesOf("schema"), (call, schema) =>
    typeof schema === "string" ? requireSchema(call, schema) : call.catalog.find("schema", schema),
  ),
  definePrivilegeTest("database", privilegesOf("database"), finderOf("database")),
  definePrivilegeTest("tablespace", privilegesOf("tablespace"), finderOf("tablespace")),
  definePrivilegeTest("directory", privilegesOf("directory"), finderOf("directory")),
  definePrivilegeTest("function", privilegesOf("routine"), findRoutine),
  definePrivilegeTest("type", privilegesOf("type"), findUsedType),
  definePrivilegeTest("language", ["usage"], findLanguage),
  defineFunction({
    name: "has_any_column_privilege",
    summary: "Tells whether a role has any of some privileges on some column of a table.",
    overloads: inquiry(OBJECT_TYPES, (call, role, table, written) =>
      holdsOnColumns(call, role, table, written, liveColumns),
    ),
  }),
  defineFunction({
    name: "has_column_privilege",
    summary: "Tells whether a role has any of some privileges on a column.",
    overloads: OBJECT_TYPES.flatMap((tableType) =>
      COLUMN_TYPES.flatMap((columnType) => [
        overload([tableType, columnType, text], bool, (call, ...rest) =>
          holdsOnColumn(call, call.currentRole, ...rest),
        ),
        ...ROLE_TYPES.map((roleType) =>
          overload([roleType, tableType, columnType, text], bool, (call, role, ...rest) =>
            holdsOnColumn(call, roleOid(call, role), ...rest),
          ),
        ),
      ]),
    ),
  }),
  defineFunction({
    name: "has_any_privilege",
    summary: "Tells whether a role has a privilege such as SELECT ANY TABLE.",
    overloads: [
      overload([name, text], bool, (call, user, written) => {
        const role = requireRole(call, user).oid;
        return [...itemsOf(written.toLowerCase())].some((item) => {
          const [words, option] = item.split(" with ", 2);
          if (option === undefined) return hasAnyPrivilege(call, words, role);
          return call.catalog
            .allNamed("anyPrivilege", words, 0)
            .some((each) => each.admin && isMember(call, each.owner, role));
        });
      }),
    ],
  }),
  defineFunction({
    name: "pg_has_role",
    summary: "Tells whether a role is a member of another, or has its privileges.",
    overloads: inquiry(ROLE_TYPES, hasRole),
  }),
];
