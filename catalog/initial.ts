import { existsIn, type Mode, type Product } from "../types/env.ts";
import { oncePerKey } from "../types/lazy.ts";
import { Catalog } from "./catalog.ts";
import { BUILTIN_NAMESPACES, type BuiltinNamespace, PG_CATALOG_OID, PUBLIC_SCHEMA_OID } from "./namespaces.ts";
import {
  type Database,
  DEFAULT_TABLESPACE_OID,
  type Extension,
  GLOBAL_TABLESPACE_OID,
  INITIAL_ROLE_OID,
  PUBLIC_ROLE,
  type Role,
  type RoleAttribute,
  type Schema,
  type Tablespace,
} from "./objects/index.ts";
import { packageTypeObjects } from "./package-types.ts";
import { defaultAcl } from "./privileges.ts";
import { standardDomains } from "./system/domains.ts";
import { systemRelations } from "./system/index.ts";

export const INITIAL_USER = "omm";

/** The role that the server's `user` option names. */
const ADMINISTRATOR_OID = 16_383;

export interface InitialServer {
  readonly user: string;
  readonly password: string | undefined;
  readonly database: string;
  readonly mode: Mode;
  readonly encoding: string;
  readonly locale: string;
}

export function builtinSchema({ oid, name }: BuiltinNamespace): Schema {
  const owner = INITIAL_ROLE_OID;
  const acl = [
    ...defaultAcl("schema", owner),
    { grantee: PUBLIC_ROLE, grantor: owner, privileges: ["usage" as const], grantable: [] },
  ];
  const comment = oid === PUBLIC_SCHEMA_OID ? "standard public schema" : undefined;
  return { kind: "schema", oid, name, namespace: 0, owner, acl, comment };
}

const EXTENSIONS = ["plpgsql", "dist_fdw", "file_fdw", "log_fdw", "hstore", "security_plugin"];

function installedExtension(name: string, place: number): Extension {
  const version = name === "hstore" ? "1.1" : "1.0";
  return {
    kind: "extension",
    oid: 14_000 + place,
    name,
    namespace: 0,
    owner: INITIAL_ROLE_OID,
    version,
    comment: name === "plpgsql" ? "PL/pgSQL procedural language" : undefined,
    schema: PG_CATALOG_OID,
  };
}

/** What a database holds before anything is made in it. */
export const initialCatalog: (product: Product) => Catalog = oncePerKey((product) =>
  Catalog.of(
    [
      ...BUILTIN_NAMESPACES.filter(({ products }) => products === undefined || existsIn(products, product)).map(
        builtinSchema,
      ),
      ...EXTENSIONS.map(installedExtension),
      ...(existsIn(["gaussdb"], product) ? packageTypeObjects() : []),
      ...standardDomains().values(),
    ],
    systemRelations(product),
  ),
);

export function newRole(oid: number, name: string, attributes: readonly RoleAttribute[]): Role {
  return {
    kind: "role",
    oid,
    name,
    namespace: 0,
    owner: oid,
    attributes: new Set(attributes),
    connectionLimit: -1,
    memberOf: [],
    settings: new Map(),
  };
}

function initialRoles({ user, password }: InitialServer): Role[] {
  const all: RoleAttribute[] = ["superuser", "sysadmin", "createdb", "createrole", "inherit", "login", "replication"];
  const initial = newRole(INITIAL_ROLE_OID, INITIAL_USER, [
    ...all,
    "auditadmin",
    "monadmin",
    "opradmin",
    "poladmin",
    "useft",
  ]);
  if (user === initial.name) return [{ ...initial, password }];
  return [initial, { ...newRole(ADMINISTRATOR_OID, user, ["sysadmin", "inherit", "login"]), password }];
}

function initialDatabases({ database, mode, encoding, locale }: InitialServer): Database[] {
  const make = (oid: number, name: string, isTemplate: boolean): Database => ({
    kind: "database",
    oid,
    name,
    namespace: 0,
    owner: INITIAL_ROLE_OID,
    mode,
    compatibility: mode,
    encoding,
    collate: locale,
    // The default locale orders by code point, but knows the case of all letters.
    ctype: locale === "C" && encoding === "UTF8" ? "C.UTF-8" : locale,
    isTemplate,
    allowConnections: name !== "template0",
    connectionLimit: -1,
    settings: new Map(),
  });
  const standard = [make(1, "template1", true), make(15_000, "template0", true), make(15_001, "postgres", false)];
  return standard.some(({ name }) => name === database) ? standard : [...standard, make(15_002, database, false)];
}

function tablespace(oid: number, name: string): Tablespace {
  return { kind: "tablespace", oid, name, namespace: 0, owner: INITIAL_ROLE_OID, location: "" };
}

/** The roles, databases and tablespaces of a new server. Each of the databases starts as `initialCatalog`. */
export function initialSharedCatalog(server: InitialServer): Catalog {
  return Catalog.of([
    ...initialRoles(server),
    ...initialDatabases(server),
    tablespace(DEFAULT_TABLESPACE_OID, "pg_default"),
    tablespace(GLOBAL_TABLESPACE_OID, "pg_global"),
  ]);
}
