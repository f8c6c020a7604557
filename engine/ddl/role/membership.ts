import { requireRole, roleName } from "../../../catalog/lookup.ts";
import type { Role } from "../../../catalog/objects/index.ts";
import { hasAttribute, isAdministrator, isMember, rolesOf } from "../../../catalog/privileges.ts";
import type { GrantRole } from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { denied } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { save } from "../edit.ts";
import { notify, warn } from "../errors.ts";

export function requireMembership(role: number, context: SessionContext): void {
  if (!isMember(context, role)) throw denied(`must be member of role "${roleName(context, role)}"`);
}

export function* lockRole(name: string, context: SessionContext): Task<Role> {
  yield* context.transaction.lockSharedObject(`role ${name}`);
  return requireRole(context, name);
}

function requireAdminOption(role: Role, context: SessionContext): void {
  if (isAdministrator(context) || (hasAttribute(context, "createrole") && !isAdministrator(context, role.oid))) return;
  const { sharedCatalog } = context;
  const holdsOption = (oid: number): boolean =>
    sharedCatalog.require("role", oid).memberOf.some((each) => each.role === role.oid && each.admin);
  if ([...rolesOf(sharedCatalog, context.currentRole, false)].some(holdsOption)) return;
  throw denied(`must have admin option on role "${role.name}"`);
}

export function addMember(role: Role, member: Role, admin: boolean, context: SessionContext): void {
  requireAdminOption(role, context);
  if (rolesOf(context.sharedCatalog, role.oid, false).has(member.oid)) {
    throw new SqlError(SqlState.invalidGrantOperation, `role "${role.name}" is a member of role "${member.name}"`);
  }
  const old = member.memberOf.find((each) => each.role === role.oid);
  if (old !== undefined && (old.admin || !admin)) {
    notify(context, `role "${member.name}" is already a member of role "${role.name}"`);
    return;
  }
  const others = member.memberOf.filter((each) => each !== old);
  save({ ...member, memberOf: [...others, { role: role.oid, grantor: context.currentRole, admin }] }, context);
}

function removeMember(role: Role, member: Role, onlyAdmin: boolean, context: SessionContext): void {
  requireAdminOption(role, context);
  const old = member.memberOf.find((each) => each.role === role.oid);
  if (old === undefined) {
    warn(context, `role "${member.name}" is not a member of role "${role.name}"`);
    return;
  }
  const others = member.memberOf.filter((each) => each !== old);
  save({ ...member, memberOf: onlyAdmin ? [...others, { ...old, admin: false }] : others }, context);
}

export function* grantRole({ kind, roles, grantees, adminOption }: GrantRole, context: SessionContext): Task<string> {
  for (const name of roles) {
    for (const grantee of grantees) {
      const member = yield* lockRole(grantee, context);
      (kind === "grantRole" ? addMember : removeMember)(requireRole(context, name), member, adminOption, context);
    }
  }
  return kind === "grantRole" ? "GRANT ROLE" : "REVOKE ROLE";
}
