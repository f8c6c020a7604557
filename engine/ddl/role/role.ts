import { newRole } from "../../../catalog/initial.ts";
import { missingRole, requireRole } from "../../../catalog/lookup.ts";
import { INITIAL_ROLE_OID, ROLE_ATTRIBUTES, type Role } from "../../../catalog/objects/index.ts";
import { hasAttribute, isAdministrator } from "../../../catalog/privileges.ts";
import type { AlterRole, AlterRoleSetting, CreateRole, RoleOptions } from "../../../sql/ast/index.ts";
import { timestamptz } from "../../../types/datetime/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import type { Int } from "../../../types/int.ts";
import {
  denied,
  duplicateObject,
  invalidSyntax,
  invalidValue,
  unsupported,
  wrongKind,
} from "../../../types/refusals.ts";
import { NO_TYPMOD } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { connectionLimit, requireDatabase } from "../database.ts";
import { save } from "../edit.ts";
import { failUnless } from "../errors.ts";
import { requirePlainName } from "../naming.ts";
import { addSchema, duplicateSchema } from "../schema.ts";
import { changedDefaults } from "../setting-defaults.ts";
import { addMember, lockRole } from "./membership.ts";
import { badPassword, checkPassword } from "./password.ts";

/** What only an administrator can give. */
const HIGH_ATTRIBUTES = [
  "sysadmin",
  "auditadmin",
  "monadmin",
  "opradmin",
  "poladmin",
  "replication",
  "useft",
  "vcadmin",
];

function refuseReservedName(name: string): void {
  requirePlainName(name);
  const isPredefined = name.startsWith("gs_role_");
  if (!isPredefined && name !== "public" && name !== "none") return;
  const detail = isPredefined ? 'Role names starting with "gs_role_" are reserved.' : undefined;
  throw new SqlError(SqlState.reservedName, `role name "${name}" is reserved`, { detail });
}

export function mayManage(role: Role | undefined, context: SessionContext): boolean {
  if (role?.oid === INITIAL_ROLE_OID) return context.currentRole === INITIAL_ROLE_OID;
  return (
    isAdministrator(context) || (hasAttribute(context, "createrole") && !(role && isAdministrator(context, role.oid)))
  );
}

function mayGive({ attributes }: RoleOptions, context: SessionContext): boolean {
  return isAdministrator(context) || !HIGH_ATTRIBUTES.some((attribute) => attributes.has(attribute));
}

function withOptions(role: Role, options: RoleOptions, context: SessionContext): Role {
  const time = (text: string | undefined, old: Int | undefined): Int | undefined =>
    text === undefined ? old : timestamptz.input(text, context, NO_TYPMOD);
  if (options.attributes.has("superuser"))
    throw invalidSyntax(`unrecognized role option "${options.attributes.get("superuser") ? "" : "no"}superuser"`);
  const { password = role.password } = options;
  const [validBegin, validUntil] = [
    time(options.validBegin, role.validBegin),
    time(options.validUntil, role.validUntil),
  ];
  if (validBegin !== undefined && validUntil !== undefined && validBegin >= validUntil) {
    throw invalidValue("The expiration time could not be earlier than the starting time.");
  }
  return {
    ...role,
    attributes: new Set(
      ROLE_ATTRIBUTES.filter((attribute) => options.attributes.get(attribute) ?? role.attributes.has(attribute)),
    ),
    password: password ?? undefined,
    passwordExpired: options.passwordExpired ?? (options.password === undefined && role.passwordExpired),
    locked: options.locked ?? role.locked,
    connectionLimit: connectionLimit(options.connectionLimit ?? role.connectionLimit),
    validBegin,
    validUntil,
  };
}

function addMemberships(
  name: string,
  { inRoles = [], admins = [], members = [] }: RoleOptions,
  context: SessionContext,
): void {
  const role = (each: string): Role => requireRole(context, each);
  for (const group of inRoles) addMember(role(group), role(name), false, context);
  for (const member of [...admins, ...members]) addMember(role(name), role(member), admins.includes(member), context);
}

/** A user, unlike a role, may log in, and gets a schema of its own name in the current database. */
export function* createRole(
  { name, spelling, options, ifNotExists }: CreateRole,
  context: SessionContext,
): Task<string> {
  const isUser = spelling === "user";
  if (!mayManage(undefined, context) || !mayGive(options, context)) throw denied("Permission denied to create role.");
  refuseReservedName(name);
  yield* context.transaction.lockSharedObject(`role ${name}`);
  if (context.sharedCatalog.named("role", name) !== undefined) {
    failUnless(ifNotExists === true, wrongKind(`role "${name}" already exists`), context);
    return "CREATE ROLE";
  }
  if (options.password === undefined) throw badPassword("The password could not be NULL.");
  if (options.password !== null) checkPassword(options.password, name);
  if (isUser && name.startsWith("pg_")) {
    throw new SqlError(
      SqlState.reservedName,
      `unacceptable user name: fail to create same name schema for user "${name}"`,
      {
        detail: 'The prefix "pg_" is reserved for system schemas.',
      },
    );
  }
  const { oid } = save(
    withOptions(
      newRole(context.transaction.newOid(), name, isUser ? ["inherit", "login"] : ["inherit"]),
      options,
      context,
    ),
    context,
  );
  addMemberships(name, options, context);
  if (isUser) yield* addSchema(name, oid, context);
  return "CREATE ROLE";
}

/** Anyone may change their own password, if they know the old one. */
function checkPasswordChange(role: Role, { password, oldPassword }: RoleOptions, context: SessionContext): void {
  if (typeof password !== "string") return;
  if (role.oid === context.currentRole && role.password !== undefined) {
    if (oldPassword === undefined)
      throw badPassword("The old password can not be NULL, please input your old password with 'replace' grammar.");
    if (oldPassword !== role.password) throw badPassword("The old password is invalid.");
  }
  checkPassword(password, role.name);
  if (password === role.password) throw badPassword("New password should not equal to the old ones.");
}

export function* alterRole({ name, ifExists, options }: AlterRole, context: SessionContext): Task<string> {
  if (context.sharedCatalog.named("role", name) === undefined) {
    failUnless(ifExists, missingRole(name), context);
    return "ALTER ROLE";
  }
  const role = yield* lockRole(name, context);
  const { password, oldPassword: _old, passwordExpired: _expired, attributes, ...others } = options;
  const onlyOwnPassword =
    role.oid === context.currentRole &&
    typeof password === "string" &&
    attributes.size === 0 &&
    Object.values(others).every((value) => value === undefined);
  if (!onlyOwnPassword && !(mayManage(role, context) && mayGive(options, context))) throw denied("Permission denied.");
  checkPasswordChange(role, options, context);
  save(withOptions(role, options, context), context);
  addMemberships(name, options, context);
  return "ALTER ROLE";
}

export function* alterRoleSetting(
  { name, database, setting }: AlterRoleSetting,
  context: SessionContext,
): Task<string> {
  const role = yield* lockRole(name, context);
  if (role.oid !== context.currentRole && !mayManage(role, context)) throw denied("Permission denied.");
  const place = database === undefined ? 0 : requireDatabase(database, context).oid;
  const defaults = changedDefaults(role.settings.get(place) ?? new Map(), setting, context);
  save({ ...role, settings: new Map(role.settings).set(place, defaults) }, context);
  return "ALTER ROLE";
}

/** A user's own schema is renamed with it. */
export function* renameRole(oldName: string, name: string, context: SessionContext): Task<void> {
  const role = yield* lockRole(oldName, context);
  if (role.oid === context.sessionRole) throw unsupported("session user cannot be renamed");
  if (role.oid === context.currentRole) throw unsupported("current user cannot be renamed");
  refuseReservedName(name);
  yield* context.transaction.lockSharedObject(`role ${name}`);
  if (context.sharedCatalog.named("role", name) !== undefined) throw duplicateObject(`role "${name}" already exists`);
  if (!mayManage(role, context)) throw denied("Permission denied to rename role.");
  save({ ...role, name }, context);
  const schema = context.catalog.named("schema", oldName);
  if (schema?.owner !== role.oid) return;
  if (context.catalog.named("schema", name) !== undefined) throw duplicateSchema(name);
  save({ ...schema, name }, context);
}
