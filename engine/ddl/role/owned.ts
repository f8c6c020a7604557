import type { Catalog } from "../../../catalog/catalog.ts";
import { describeObject } from "../../../catalog/describe.ts";
import { missingRole, requireRole } from "../../../catalog/lookup.ts";
import {
  type Acl,
  type CatalogObject,
  INITIAL_ROLE_OID,
  isRelation,
  type Role,
} from "../../../catalog/objects/index.ts";
import { isMember } from "../../../catalog/privileges.ts";
import type { DropOwned, DropRole, ReassignOwned } from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { denied } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { giveTo } from "../alter/identity.ts";
import { dropObjects, stillNeeded } from "../drop/remove.ts";
import { forget, isShared, save } from "../edit.ts";
import { failUnless } from "../errors.ts";
import { lockForEdit } from "../target.ts";
import { mentions, withoutOrphans } from "./acl.ts";
import { lockRole, requireMembership } from "./membership.ts";
import { mayManage } from "./role.ts";

/** Parts of a table have its owner, and go where it goes. */
function isOwnedBy(object: CatalogObject, role: number): boolean {
  return object.owner === role && object.kind !== "role" && !("table" in object);
}

function visibleObjects(context: SessionContext): CatalogObject[] {
  return [...context.catalog.all(), ...context.sharedCatalog.all()];
}

/** How a role is tied to an object, as the error of DROP ROLE lists it. */
function ties(object: CatalogObject, role: number, describe: (object: CatalogObject) => string): string[] {
  if (isOwnedBy(object, role)) return [`owner of ${describe(object)}`];
  const columns = isRelation(object) ? object.columns.filter(({ acl }) => mentions(acl, role)) : [];
  const lines = columns.map(({ name }) => `privileges for ${describe(object)} column ${name}`);
  return mentions(object.acl, role) ? [`privileges for ${describe(object)}`, ...lines] : lines;
}

function tiesElsewhere(role: number, context: SessionContext): string[] {
  const count = (catalog: Catalog): number => catalog.all().flatMap((object) => ties(object, role, () => "")).length;
  return context.sharedCatalog.allOf("database").flatMap(({ oid, name }) => {
    const objects = oid === context.session.databaseOid ? 0 : count(context.transaction.store.database(oid).catalog);
    return objects === 0 ? [] : `${objects} object${objects === 1 ? "" : "s"} in database ${name}`;
  });
}

function* dropOwnedBy(role: number, cascade: boolean, quiet: boolean, context: SessionContext): Task<void> {
  const owned = context.catalog.all().filter((object) => isOwnedBy(object, role));
  yield* dropObjects(
    owned.map((object) => ({ object })),
    { cascade, quiet },
    context,
  );
  for (const object of visibleObjects(context)) {
    if (isOwnedBy(object, role) || ties(object, role, () => "").length === 0) continue;
    const strip = (acl: Acl): Acl =>
      withoutOrphans(
        acl.filter(({ grantee }) => grantee !== role),
        object.owner,
      );
    const stripped = object.acl === undefined ? object : { ...object, acl: strip(object.acl) };
    if (!isRelation(stripped)) save(stripped, context);
    else
      save(
        {
          ...stripped,
          columns: stripped.columns.map((column) => ({ ...column, acl: column.acl && strip(column.acl) })),
        },
        context,
      );
  }
}

function checkDroppable(role: Role, context: SessionContext): void {
  if (role.oid === context.currentRole) throw new SqlError(SqlState.objectInUse, "current user cannot be dropped");
  if (role.oid === context.sessionRole) throw new SqlError(SqlState.objectInUse, "session user cannot be dropped");
  if (!mayManage(role, context) || role.oid === INITIAL_ROLE_OID) throw denied("Permission denied to drop role.");
}

export function* dropRole({ names, ifExists, cascade, spelling }: DropRole, context: SessionContext): Task<string> {
  if (!mayManage(undefined, context)) throw denied("Permission denied to drop role.");
  for (const name of names) {
    if (context.sharedCatalog.named("role", name) === undefined) {
      failUnless(ifExists, missingRole(name), context);
      continue;
    }
    const role = yield* lockRole(name, context);
    const { oid } = role;
    checkDroppable(role, context);
    const schema = context.catalog.named("schema", name);
    if (cascade) yield* dropOwnedBy(oid, true, true, context);
    else if (spelling === "user" && schema?.owner === oid)
      yield* dropObjects([{ object: schema }], { cascade }, context);
    const here = visibleObjects(context).flatMap((object) =>
      ties(object, oid, (each) => describeObject(context, each)),
    );
    const lines = [...here.reverse(), ...tiesElsewhere(oid, context)];
    if (lines.length > 0)
      throw stillNeeded(`role "${name}" cannot be dropped because some objects depend on it`, {
        detail: lines.join("\n"),
      });
    for (const member of context.sharedCatalog.allOf("role")) {
      const memberOf = member.memberOf.filter((each) => each.role !== oid);
      if (memberOf.length < member.memberOf.length) save({ ...member, memberOf }, context);
    }
    forget(role, context);
  }
  return "DROP ROLE";
}

function ownRoles(names: readonly string[], verb: string, context: SessionContext): number[] {
  const roles = names.map((name) => requireRole(context, name).oid);
  if (!roles.every((role) => isMember(context, role))) throw denied(`Permission denied to ${verb} objects.`);
  if (!roles.includes(INITIAL_ROLE_OID)) return roles;
  throw stillNeeded(
    `cannot ${verb} objects owned by the initial role because they are required by the database system`,
  );
}

export function* dropOwned({ roles, cascade }: DropOwned, context: SessionContext): Task<string> {
  for (const role of ownRoles(roles, "drop", context)) yield* dropOwnedBy(role, cascade, false, context);
  return "DROP OWNED";
}

export function* reassignOwned({ roles, newOwner }: ReassignOwned, context: SessionContext): Task<string> {
  const givers = ownRoles(roles, "reassign", context);
  const { oid: owner } = requireRole(context, newOwner);
  requireMembership(owner, context);
  for (const object of visibleObjects(context)) {
    const isProperty = object.kind !== "defaultPrivileges" && object.kind !== "anyPrivilege";
    if (!isProperty || !givers.some((role) => isOwnedBy(object, role))) continue;
    yield* lockForEdit(object, context);
    const latest = (isShared(object) ? context.sharedCatalog : context.catalog).get(object.oid);
    if (latest !== undefined) giveTo(latest, owner, context);
  }
  return "REASSIGN OWNED";
}
