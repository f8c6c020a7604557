import { SqlError, SqlState } from "../types/error.ts";
import type { CallContext } from "./call-context.ts";
import type { Catalog } from "./catalog.ts";
import {
  type Acl,
  type CatalogObject,
  isRelation,
  type ObjectKind,
  type Privilege,
  PUBLIC_ROLE,
  type RoleAttribute,
  type TableColumn,
} from "./objects/index.ts";

type Who = Pick<CallContext, "catalog" | "sharedCatalog" | "currentRole">;

/** The privileges that an ACL leaves out for the owner, who has them by owning the object. */
const DDL_PRIVILEGES: readonly Privilege[] = ["alter", "drop", "comment", "index", "vacuum"];

const TABLE_PRIVILEGES: readonly Privilege[] = [
  ...(["insert", "select", "update", "delete", "truncate", "references", "trigger"] as const),
  ...DDL_PRIVILEGES,
];

interface KindRules {
  /** What messages call it. */
  readonly noun: string;
  readonly all: readonly Privilege[];
  readonly forPublic?: readonly Privilege[];
  /** How the privileges such as SELECT ANY TABLE end. */
  readonly any?: string;
}

const RULES: Partial<Record<ObjectKind, KindRules>> = {
  table: { noun: "relation", all: TABLE_PRIVILEGES, any: "table" },
  view: { noun: "relation", all: TABLE_PRIVILEGES, any: "table" },
  materializedView: { noun: "relation", all: TABLE_PRIVILEGES, any: "table" },
  system: { noun: "relation", all: TABLE_PRIVILEGES, forPublic: ["select"] },
  index: { noun: "relation", all: [], any: "index" },
  sequence: { noun: "sequence", all: ["select", "update", "usage", "alter", "drop", "comment"], any: "sequence" },
  schema: { noun: "schema", all: ["usage", "create", "alter", "drop", "comment"] },
  database: {
    noun: "database",
    all: ["create", "temporary", "connect", "alter", "drop", "comment"],
    forPublic: ["temporary", "connect"],
  },
  tablespace: { noun: "tablespace", all: ["create", "alter", "drop", "comment"] },
  type: { noun: "type", all: ["usage", "alter", "drop", "comment"], forPublic: ["usage"], any: "type" },
  routine: { noun: "function", all: ["execute", "alter", "drop", "comment"], forPublic: ["execute"], any: "function" },
  package: { noun: "package", all: ["execute", "alter", "drop", "comment"], any: "package" },
  largeObject: { noun: "large object", all: ["select", "update"] },
  directory: { noun: "directory", all: ["read", "write", "alter", "drop"] },
};

/** What ALL PRIVILEGES means for a kind of object. */
export function privilegesOf(kind: ObjectKind): readonly Privilege[] {
  return RULES[kind]?.all ?? [];
}

export function defaultAcl(kind: ObjectKind, owner: number): Acl {
  const privileges = privilegesOf(kind).filter((privilege) => !DDL_PRIVILEGES.includes(privilege));
  const own = { grantee: owner, grantor: owner, privileges, grantable: [] };
  const forPublic = RULES[kind]?.forPublic;
  return forPublic === undefined ? [own] : [{ ...own, grantee: PUBLIC_ROLE, privileges: forPublic }, own];
}

export function aclOf(object: CatalogObject): Acl {
  return object.acl ?? defaultAcl(object.kind, object.owner);
}

export function hasAttribute(who: Who, attribute: RoleAttribute, role: number = who.currentRole): boolean {
  return who.sharedCatalog.find("role", role)?.attributes.has(attribute) ?? false;
}

/** Whether a role is a system administrator, whom no privilege check stops. */
export function isAdministrator(who: Who, role: number = who.currentRole): boolean {
  return hasAttribute(who, "sysadmin", role) || hasAttribute(who, "superuser", role);
}

/** A role and those that it is a member of; with `inherited`, only those whose privileges it has without SET ROLE. */
export function rolesOf(sharedCatalog: Catalog, role: number, inherited: boolean): ReadonlySet<number> {
  const roles = new Set([role]);
  for (const oid of roles) {
    const member = sharedCatalog.find("role", oid);
    if (member === undefined || (inherited && !member.attributes.has("inherit"))) continue;
    for (const membership of member.memberOf) roles.add(membership.role);
  }
  return roles;
}

export function isMember(who: Who, of: number, role: number = who.currentRole): boolean {
  return isAdministrator(who, role) || rolesOf(who.sharedCatalog, role, false).has(of);
}

export function owns(who: Who, object: Pick<CatalogObject, "owner">, role: number = who.currentRole): boolean {
  return isAdministrator(who, role) || rolesOf(who.sharedCatalog, role, true).has(object.owner);
}

/** Whether a role holds a privilege such as `select any table` in this database. */
export function hasAnyPrivilege(who: Who, words: string, role: number = who.currentRole): boolean {
  const holders = who.catalog.allNamed("anyPrivilege", words, 0);
  if (holders.length === 0) return false;
  const roles = rolesOf(who.sharedCatalog, role, true);
  return holders.some((holder) => roles.has(holder.owner));
}

/** Whether an ACL gives a role the privilege, or with `grantable` the right to pass it on. */
export function aclAllows(
  who: Who,
  acl: Acl,
  privilege: Privilege,
  role: number,
  list: "privileges" | "grantable" = "privileges",
): boolean {
  const roles = rolesOf(who.sharedCatalog, role, true);
  return acl.some(
    (item) => (item.grantee === PUBLIC_ROLE || roles.has(item.grantee)) && item[list].includes(privilege),
  );
}

export function hasPrivilege(who: Who, object: CatalogObject, privilege: Privilege, role = who.currentRole): boolean {
  if (isAdministrator(who, role) || aclAllows(who, aclOf(object), privilege, role)) return true;
  if (DDL_PRIVILEGES.includes(privilege) && owns(who, object, role)) return true;
  const any = RULES[object.kind]?.any;
  if (any === undefined) return false;
  // SELECT ANY SEQUENCE also lets its holder take values.
  const verb = object.kind === "sequence" && (privilege === "usage" || privilege === "update") ? "select" : privilege;
  return hasAnyPrivilege(who, `${verb} any ${any}`, role);
}

export function hasColumnPrivilege(who: Who, column: TableColumn, privilege: Privilege, role: number): boolean {
  return column.acl !== undefined && aclAllows(who, column.acl, privilege, role);
}

function nounOf(object: CatalogObject): string {
  return RULES[object.kind]?.noun ?? object.kind;
}

export function permissionDenied(object: CatalogObject, noun: string = nounOf(object)): SqlError {
  return new SqlError(SqlState.insufficientPrivilege, `permission denied for ${noun} ${object.name}`, {
    detail: "N/A",
  });
}

export function requirePrivilege(who: Who, object: CatalogObject, privilege: Privilege, role = who.currentRole): void {
  if (!hasPrivilege(who, object, privilege, role)) throw permissionDenied(object);
}

export function requireOwnership(who: Who, object: CatalogObject): void {
  if (owns(who, object)) return;
  const noun = isRelation(object) ? "relation" : nounOf(object);
  throw new SqlError(SqlState.insufficientPrivilege, `must be owner of ${noun} ${object.name}`, { detail: "N/A" });
}
