import { requireDefinedRelation, requireRole, requireSchema } from "../../../catalog/lookup.ts";
import {
  type Acl,
  type CatalogObject,
  columnNamed,
  type DefaultPrivileges,
  isRelation,
  type Privilege,
  PUBLIC_ROLE,
  type Relation,
} from "../../../catalog/objects/index.ts";
import {
  aclAllows,
  aclOf,
  defaultAcl,
  hasPrivilege,
  isAdministrator,
  owns,
  permissionDenied,
  privilegesOf,
  rolesOf,
} from "../../../catalog/privileges.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { type ErrorFields, notBuilt, SqlError, SqlState } from "../../../types/error.ts";
import { denied, notReady, undefinedColumn, wrongKind } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { requireObject } from "../address.ts";
import { stillNeeded } from "../drop/remove.ts";
import { forget, isShared, save } from "../edit.ts";
import { warn } from "../errors.ts";
import { withGrant, withoutGrant, withoutOrphans } from "./acl.ts";
import { findDefaults } from "./default-privileges.ts";
import { requireMembership } from "./membership.ts";

const COLUMN_PRIVILEGES: readonly Privilege[] = ["insert", "select", "update", "references", "comment"];

function invalidGrant(message: string, fields: ErrorFields = { detail: "N/A" }): SqlError {
  return new SqlError(SqlState.invalidGrantOperation, message, fields);
}

function privilegesNamed(written: readonly ast.Privilege[], valid: readonly Privilege[], noun: string): Privilege[] {
  return written.flatMap(({ name }) => {
    if (name === "all") return valid;
    const privilege = valid.find((each) => each === (name === "temp" ? "temporary" : name));
    if (privilege === undefined) throw invalidGrant(`invalid privilege type ${name.toUpperCase()} for ${noun}`);
    return privilege;
  });
}

function granteesOf({ kind, grantees, grantOption }: ast.Grant, context: SessionContext): number[] {
  const roles = grantees.map((name) => (name === "public" ? PUBLIC_ROLE : requireRole(context, name).oid));
  if (kind === "revoke" || !grantOption || !roles.includes(PUBLIC_ROLE)) return roles;
  throw invalidGrant("invalid grant operation", { detail: "Grant options can only be granted to roles." });
}

function applied(
  acl: Acl,
  statement: ast.Grant,
  privileges: readonly Privilege[],
  grantor: number,
  context: SessionContext,
): Acl {
  const { kind, grantOption } = statement;
  const grantable = grantOption ? privileges : [];
  return granteesOf(statement, context).reduce((result, grantee) => {
    if (kind === "grant") return withGrant(result, { grantee, grantor, privileges, grantable });
    return withoutGrant(result, { grantee, grantor, privileges: grantOption ? [] : privileges, grantable });
  }, acl);
}

/** In whose name the current role grants, and which of `wanted` it can pass on. */
function authority(
  object: CatalogObject,
  acl: Acl,
  wanted: readonly Privilege[],
  context: SessionContext,
): [number, readonly Privilege[]] {
  if (owns(context, object)) return [object.owner, wanted];
  const held = [...aclOf(object), ...acl];
  const offers = [...rolesOf(context.sharedCatalog, context.currentRole, true)].map((role): [number, Privilege[]] => [
    role,
    wanted.filter((privilege) =>
      held.some(({ grantee, grantable }) => grantee === role && grantable.includes(privilege)),
    ),
  ]);
  const [best] = offers.sort((a, b) => b[1].length - a[1].length);
  const hasSome = (privilege: Privilege): boolean =>
    hasPrivilege(context, object, privilege) || aclAllows(context, acl, privilege, context.currentRole);
  if (best[1].length === 0 && !privilegesOf(object.kind).some(hasSome)) throw permissionDenied(object);
  return best;
}

function changedAcl(
  object: CatalogObject,
  acl: Acl,
  wanted: readonly Privilege[],
  statement: ast.Grant,
  context: SessionContext,
): Acl {
  const [grantor, allowed] = authority(object, acl, wanted, context);
  const done = statement.kind === "grant" ? "were granted" : "could be revoked";
  const asksAll = statement.privileges.some(({ name }) => name === "all");
  if (allowed.length === 0) warn(context, `no privileges ${done} for "${object.name}"`);
  else if (allowed.length < wanted.length && !asksAll) warn(context, `not all privileges ${done} for "${object.name}"`);
  const result = applied(acl, statement, allowed, grantor, context);
  // A grant on a column may lean on an option that is held on the table, so only the table's own are traced.
  const traced = statement.kind === "revoke" && acl === object.acl ? withoutOrphans(result, object.owner) : result;
  if (traced !== result && !statement.cascade)
    throw stillNeeded("dependent privileges exist", { hint: "Use CASCADE to revoke them too." });
  return traced;
}

function withColumnGrants(
  relation: Relation,
  statement: ast.Grant,
  whole: readonly Privilege[],
  context: SessionContext,
): Relation {
  const wanted = new Map<number, Privilege[]>();
  for (const privilege of statement.privileges) {
    for (const { name } of privilege.columns ?? []) {
      const privileges = privilegesNamed([privilege], COLUMN_PRIVILEGES, "column");
      const column = columnNamed(relation, name);
      if (column === undefined)
        throw undefinedColumn("undefined column", {
          detail: `column "${name}" of relation "${relation.name}" does not exist`,
        });
      wanted.set(column.number, [...(wanted.get(column.number) ?? []), ...privileges]);
    }
  }
  const columns = relation.columns.map((column) => {
    // What is revoked on a table is revoked on each of its columns too.
    const implied =
      statement.kind === "revoke" && column.acl !== undefined
        ? whole.filter((each) => COLUMN_PRIVILEGES.includes(each))
        : [];
    const privileges = [...(wanted.get(column.number) ?? []), ...implied];
    return privileges.length === 0
      ? column
      : { ...column, acl: changedAcl(relation, column.acl ?? [], privileges, statement, context) };
  });
  return { ...relation, columns };
}

function grantOn(object: CatalogObject, statement: ast.Grant, context: SessionContext): void {
  if (object.kind === "system") {
    if (statement.privileges.some(({ columns }) => columns))
      throw notReady("All attribute of system table columns are hard coded, and they should not be updated.");
    if (statement.kind === "grant" && statement.privileges.every(({ name }) => name === "select")) return;
    throw notBuilt("changing the privileges on a system catalog");
  }
  const noun = object.kind === "sequence" ? object.kind : statement.objectKind;
  const whole = privilegesNamed(
    statement.privileges.filter(({ columns }) => columns === undefined),
    privilegesOf(object.kind),
    noun,
  );
  const changed =
    whole.length === 0 ? object : { ...object, acl: changedAcl(object, aclOf(object), whole, statement, context) };
  if (!isRelation(changed) && statement.privileges.some(({ columns }) => columns))
    throw invalidGrant("column privileges are only valid for relations");
  save(isRelation(changed) ? withColumnGrants(changed, statement, whole, context) : changed, context);
}

function kindForDefaults(kind: ast.ObjectKind): DefaultPrivileges["objectKind"] {
  if (kind === "function" || kind === "procedure") return "routine";
  if (kind === "table" || kind === "sequence" || kind === "type") return kind;
  throw new SqlError(SqlState.unrecognizedNodeType, `alter default privileges is not support ${kind} yet.`);
}

function objectsNamed(
  { objectKind, allInSchema }: ast.Grant,
  name: ast.ObjectName,
  context: SessionContext,
): readonly CatalogObject[] {
  if (allInSchema) {
    const kinds =
      objectKind === "table"
        ? ["table", "view", "materializedView"]
        : [objectKind === "package" ? objectKind : kindForDefaults(objectKind)];
    return context.catalog
      .dependentsOf(requireSchema(context, name.name).oid)
      .filter(({ kind }) => kinds.includes(kind));
  }
  if (objectKind !== "table" && objectKind !== "sequence") return [requireObject(objectKind, name, context)];
  const relation = requireDefinedRelation(context, name);
  if (relation.kind === "index")
    throw wrongKind("unsupported object type", { detail: `"${relation.name}" is an index` });
  if (objectKind === "sequence" && relation.kind !== objectKind)
    throw wrongKind("wrong object type", { detail: `"${relation.name}" is not a sequence` });
  return [relation];
}

export function* runGrant(statement: ast.Grant, context: SessionContext): Task<string> {
  for (const { oid, ...object } of statement.objects.flatMap((name) => objectsNamed(statement, name, context))) {
    granteesOf(statement, context);
    yield* context.transaction.lockObject(`privileges on ${oid}`);
    const latest = (isShared(object) ? context.sharedCatalog : context.catalog).get(oid);
    if (latest !== undefined) grantOn(latest, statement, context);
  }
  return statement.kind.toUpperCase();
}

export function* alterDefaultPrivileges(
  { roles, schemas, action }: ast.AlterDefaultPrivileges,
  context: SessionContext,
): Task<string> {
  const objectKind = kindForDefaults(action.objectKind);
  const privileges = privilegesNamed(
    action.privileges,
    privilegesOf(objectKind),
    action.objectKind === "table" ? "relation" : action.objectKind,
  );
  for (const owner of roles.length === 0
    ? [context.currentRole]
    : roles.map((name) => requireRole(context, name).oid)) {
    requireMembership(owner, context);
    yield* context.transaction.lockObject(`default privileges of ${owner}`);
    for (const namespace of schemas.length === 0 ? [0] : schemas.map((name) => requireSchema(context, name).oid)) {
      const old = findDefaults(objectKind, namespace, owner, context);
      const standard = namespace === 0 ? defaultAcl(objectKind, owner) : [];
      const acl = applied(old?.acl ?? standard, action, privileges, owner, context);
      const oid = old?.oid ?? context.transaction.newOid();
      const defaults: DefaultPrivileges = {
        kind: "defaultPrivileges",
        oid,
        name: objectKind,
        namespace,
        owner,
        objectKind,
        acl,
      };
      (JSON.stringify(acl) === JSON.stringify(standard) ? forget : save)(defaults, context);
    }
  }
  return "ALTER DEFAULT PRIVILEGES";
}

/** GRANT SELECT ANY TABLE and its kin, which hold in the current database. */
export function* grantAny(
  { kind, privileges, grantees, adminOption }: ast.GrantAny,
  context: SessionContext,
): Task<string> {
  for (const name of privileges) {
    yield* context.transaction.lockObject(name);
    const holders = context.catalog.allNamed("anyPrivilege", name, 0);
    const own = rolesOf(context.sharedCatalog, context.currentRole, true);
    if (!isAdministrator(context) && !holders.some(({ owner, admin }) => admin && own.has(owner)))
      throw denied("Permission denied.");
    for (const { oid: owner } of grantees.map((grantee) => requireRole(context, grantee))) {
      const old = holders.find((holder) => holder.owner === owner);
      const admin = kind === "grantAny" && (adminOption || old?.admin === true);
      const holder = {
        kind: "anyPrivilege" as const,
        oid: old?.oid ?? context.transaction.newOid(),
        name,
        namespace: 0,
        owner,
        admin,
      };
      (kind === "grantAny" || (adminOption && old !== undefined) ? save : forget)(holder, context);
    }
  }
  return kind === "grantAny" ? "GRANT" : "REVOKE";
}
