import { SqlArray } from "../../../types/array/value.ts";
import type { CallContext } from "../../call-context.ts";
import { roleName } from "../../lookup.ts";
import type { AnyPrivilege, Role, RoleAttribute, SettingDefaults } from "../../objects/index.ts";
import { optionList } from "../../print/index-definition.ts";
import { hasAttribute, isAdministrator } from "../../privileges.ts";
import { arrayOrNull, type Cell, type Cells, derivedOid, type Listings, listing, maybe } from "../listing.ts";

const HIDDEN_PASSWORD = "********";
const RESOURCE_POOL = "default_pool";

function allRoles({ sharedCatalog }: CallContext): readonly Role[] {
  return sharedCatalog.allOf("role");
}

/** Those who cannot manage roles see only their own. */
function visibleRoles(context: CallContext): Role[] {
  const seesAll = isAdministrator(context) || hasAttribute(context, "createrole");
  return allRoles(context).filter(({ oid }) => seesAll || oid === context.currentRole);
}

function has(attribute: RoleAttribute): Cell<Role> {
  return (role) => role.attributes.has(attribute);
}

const settingsOf: Cell<Role> = (role) => arrayOrNull(optionList(role.settings.get(0) ?? new Map()));
const passwordOf: Cell<Role> = (role) => (role.password === undefined ? null : HIDDEN_PASSWORD);

function roleColumns(): Cells<Role> {
  return {
    oid: (role) => role.oid,
    rolname: (role) => role.name,
    rolsuper: has("superuser"),
    rolinherit: has("inherit"),
    rolcreaterole: has("createrole"),
    rolcreatedb: has("createdb"),
    rolcatupdate: has("superuser"),
    rolcanlogin: has("login"),
    rolreplication: has("replication"),
    rolauditadmin: has("auditadmin"),
    rolsystemadmin: has("sysadmin"),
    rolconnlimit: (role) => role.connectionLimit,
    rolpassword: HIDDEN_PASSWORD,
    rolvalidbegin: (role) => role.validBegin,
    rolvaliduntil: (role) => role.validUntil,
    rolrespool: RESOURCE_POOL,
    rolparentid: 0,
    rolconfig: settingsOf,
    roluseft: has("useft"),
    rolkind: ({ attributes }) =>
      ((["independent", "vcadmin", "persistence"] as const).find((each) => attributes.has(each)) ?? "n")[0],
    rolmonitoradmin: has("monadmin"),
    roloperatoradmin: has("opradmin"),
    rolpolicyadmin: has("poladmin"),
  };
}

function userColumns(): Cells<Role> {
  return {
    usename: (role) => role.name,
    usesysid: (role) => role.oid,
    usecreatedb: has("createdb"),
    usesuper: has("superuser"),
    usecatupd: has("superuser"),
    userepl: has("replication"),
    passwd: HIDDEN_PASSWORD,
    valbegin: (role) => role.validBegin,
    valuntil: (role) => role.validUntil,
    respool: RESOURCE_POOL,
    parent: 0,
    useconfig: settingsOf,
    usemonitoradmin: has("monadmin"),
    useoperatoradmin: has("opradmin"),
    usepolicyadmin: has("poladmin"),
  };
}

function settingDefaults(context: CallContext): { database: number; role: number; settings: SettingDefaults }[] {
  return [
    ...context.sharedCatalog.allOf("database").map(({ oid, settings }) => ({ database: oid, role: 0, settings })),
    ...allRoles(context).flatMap((role) =>
      Array.from(role.settings, ([database, settings]) => ({ database, role: role.oid, settings })),
    ),
  ].filter(({ settings }) => settings.size > 0);
}

export function roleListings(): Listings {
  const users = (context: CallContext): Role[] => allRoles(context).filter(({ attributes }) => attributes.has("login"));
  const anyPrivileges = ({ catalog }: CallContext): readonly AnyPrivilege[] => catalog.allOf("anyPrivilege");
  return {
    pg_authid: listing({
      items: allRoles,
      byOid: { oid: ({ sharedCatalog }, oid) => maybe(sharedCatalog.find("role", oid)) },
      columns: { ...roleColumns(), rolpassword: passwordOf },
    }),
    pg_roles: listing({ items: visibleRoles, columns: roleColumns() }),
    pg_user: listing({ items: users, columns: userColumns() }),
    pg_shadow: listing({ items: users, columns: { ...userColumns(), passwd: passwordOf } }),
    pg_group: listing<Role>({
      items: (context) => allRoles(context).filter(({ attributes }) => !attributes.has("login")),
      columns: {
        groname: (group) => group.name,
        grosysid: (group) => group.oid,
        grolist: (group, context) =>
          new SqlArray(
            allRoles(context)
              .filter(({ memberOf }) => memberOf.some(({ role }) => role === group.oid))
              .map(({ oid }) => oid),
          ),
      },
    }),
    pg_auth_members: listing({
      items: (context) =>
        allRoles(context).flatMap(({ oid, memberOf }) => memberOf.map((each) => ({ ...each, member: oid }))),
      columns: {
        roleid: (each) => each.role,
        member: (each) => each.member,
        grantor: (each) => each.grantor,
        admin_option: (each) => each.admin,
      },
    }),
    pg_user_status: listing<Role>({
      items: (context) => allRoles(context).filter(({ password }) => password !== undefined),
      columns: {
        oid: (role) => derivedOid(role.oid),
        roloid: (role) => role.oid,
        rolstatus: (role) => (role.locked ? 2 : 0),
        passwordexpired: (role) => Number(role.passwordExpired === true),
      },
    }),
    pg_db_role_setting: listing({
      items: settingDefaults,
      columns: {
        setdatabase: (each) => each.database,
        setrole: (each) => each.role,
        setconfig: (each) => arrayOrNull(optionList(each.settings)),
      },
    }),
    gs_db_privilege: listing({
      items: anyPrivileges,
      columns: {
        oid: (each) => each.oid,
        roleid: (each) => each.owner,
        privilege_type: (each) => each.name,
        admin_option: (each) => each.admin,
      },
    }),
    gs_db_privileges: listing({
      items: anyPrivileges,
      columns: {
        rolename: (each, context) => roleName(context, each.owner),
        privilege_type: (each) => each.name,
        admin_option: (each) => (each.admin ? "yes" : "no"),
      },
    }),
  };
}
