import { checkDatabaseName, findSchema, type NameParts, requireSchema, schemaName } from "../../catalog/lookup.ts";
import { PG_CATALOG_OID, PUBLIC_SCHEMA_OID, temporarySchemaName } from "../../catalog/namespaces.ts";
import {
  INITIAL_ROLE_OID,
  type Persistence,
  type Relation,
  type Schema,
  type TableColumn,
} from "../../catalog/objects/index.ts";
import {
  defaultAcl,
  hasAnyPrivilege,
  hasPrivilege,
  isAdministrator,
  permissionDenied,
} from "../../catalog/privileges.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { MAX_NAME_BYTES } from "../../types/limits.ts";
import { denied, duplicateObject, invalidSyntax, invalidTable, wrongKind } from "../../types/refusals.ts";
import { FIRST_USER_OID } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import { clipToBytes } from "../../types/text/characters.ts";
import type { SessionContext } from "../context.ts";
import { compositeType, newTypeIdentity, save } from "./edit.ts";
import { initialAcl } from "./role/default-privileges.ts";

/** Where a new object goes, and whose it is. */
export interface Placement {
  readonly name: string;
  readonly namespace: number;
  readonly owner: number;
}

function temporarySchema(context: SessionContext): Schema {
  const existing = findSchema(context, "pg_temp");
  if (existing !== undefined) return existing;
  const owner = INITIAL_ROLE_OID;
  // No other connection can name it, and this one may change its role.
  const acl = defaultAcl("schema", owner).map((item) => ({ ...item, grantee: 0 }));
  const name = temporarySchemaName(context.session.id);
  return save(
    { kind: "schema", oid: context.transaction.newOid(), name, namespace: 0, owner, acl, temporary: true },
    context,
  );
}

export function creationSchema(name: NameParts, context: SessionContext): Schema {
  checkDatabaseName(context, name);
  if (name.schema === "pg_temp") return temporarySchema(context);
  if (name.schema !== undefined) return requireSchema(context, name.schema);
  if (context.setting("search_path").startsWith("pg_temp")) return temporarySchema(context);
  const first = context.searchPath.find((oid) => oid !== PG_CATALOG_OID && oid !== context.temporarySchema);
  if (first !== undefined) return context.catalog.require("schema", first);
  throw new SqlError(SqlState.undefinedSchema, "no schema has been selected to create in");
}

/** What an administrator makes in a user's own schema is that user's. */
function ownerIn(schema: Schema, context: SessionContext): number {
  const isOwnSchema = context.sharedCatalog.get(schema.owner)?.name === schema.name;
  const mayGive = isAdministrator(context) || !hasPrivilege(context, schema, "create");
  return isOwnSchema && mayGive ? schema.owner : context.currentRole;
}

/** Checks that the current role may create in a schema. `what` is the last word of CREATE ANY TABLE and its kin. */
export function requireCreate(schema: Schema, name: string, what: string, context: SessionContext): void {
  const mayCreate = hasPrivilege(context, schema, "create") || hasAnyPrivilege(context, `create any ${what}`);
  if (!mayCreate || schema.oid === PG_CATALOG_OID) throw permissionDenied(schema);
  if (schema.oid < FIRST_USER_OID && schema.oid !== PUBLIC_SCHEMA_OID) {
    throw denied(`permission denied to create "${schema.name}.${name}"`, {
      detail: "System catalog modifications are currently disallowed.",
    });
  }
}

/** Keeps other transactions from taking a name, and the schema from being dropped, until this one ends. */
export function* reserveName(namespace: number, name: string, context: SessionContext): Task<void> {
  yield* context.transaction.lockObject(namespace, "AccessShare");
  yield* context.transaction.lockObject(`${namespace}.${name}`);
  if (namespace !== 0 && context.catalog.get(namespace) === undefined) {
    throw new SqlError(SqlState.undefinedSchema, `schema with OID ${namespace} does not exist`);
  }
}

function* placeIn(schema: Schema, name: string, what: string, context: SessionContext): Task<Placement> {
  requireCreate(schema, name, what, context);
  yield* reserveName(schema.oid, name, context);
  return { name, namespace: schema.oid, owner: ownerIn(schema, context) };
}

/** Finds the schema for a new object, checks the right to create there, and reserves the name. */
export function place(name: NameParts, what: string, context: SessionContext): Task<Placement> {
  return placeIn(creationSchema(name, context), name.name, what, context);
}

export interface RelationPlacement extends Placement {
  readonly persistence: Persistence;
}

export function* placeRelation(
  name: NameParts,
  wanted: Persistence,
  what: string,
  context: SessionContext,
): Task<RelationPlacement> {
  const isImplied = wanted === "temporary" && name.schema === undefined;
  const schema = isImplied ? temporarySchema(context) : creationSchema(name, context);
  if (wanted === "temporary" && !schema.temporary) {
    throw invalidTable("cannot create temporary relation in non-temporary schema");
  }
  if (schema.temporary) {
    if (wanted !== "temporary" && wanted !== "permanent") {
      throw invalidTable("only temporary relations may be created in temporary schemas");
    }
    if (!hasPrivilege(context, context.sharedCatalog.require("database", context.session.databaseOid), "temporary")) {
      throw denied(`permission denied to create temporary tables in database "${context.databaseName}"`);
    }
  }
  return {
    ...(yield* placeIn(schema, name.name, what, context)),
    persistence: schema.temporary ? "temporary" : wanted,
  };
}

/** A composite type has a row in `pg_class` too. */
export function isRelationNameTaken({ namespace, name }: Omit<Placement, "owner">, context: SessionContext): boolean {
  const type = context.catalog.typeOwnerNamed(namespace, name);
  const isComposite = type?.kind === "type" && type.definition.kind === "composite";
  return isComposite || context.catalog.relationNamed(namespace, name) !== undefined;
}

export function duplicateRelation(name: string): SqlError {
  return new SqlError(SqlState.duplicateTable, `relation "${name}" already exists`);
}

export function requireFreeOfSynonym({ namespace, name }: Omit<Placement, "owner">, context: SessionContext): void {
  if (context.catalog.named("synonym", name, namespace) === undefined) return;
  throw wrongKind(`relation name is already used by an existing synonym in schema "${schemaName(context, namespace)}"`);
}

function requireFreeName(placement: Placement, context: SessionContext): void {
  const { namespace, name } = placement;
  if (isRelationNameTaken(placement, context)) {
    throw new SqlError(
      SqlState.duplicateTable,
      `relation "${name}" already exists in schema "${schemaName(context, namespace)}"`,
      {
        detail: "creating new table with existing name in the same schema",
      },
    );
  }
  requireFreeOfSynonym(placement, context);
  if (context.catalog.typeOwnerNamed(namespace, name) !== undefined) {
    throw duplicateObject(`type "${name}" already exists`, {
      hint: "A relation has an associated type of the same name, so you must use a name that doesn't conflict with any existing type.",
    });
  }
}

type RelationCore = RelationPlacement & Pick<Relation, "oid" | "columns" | "rowType" | "options" | "acl">;

/** What all new relations have. Throws if the name is taken. */
export function newRelation(
  placement: RelationPlacement,
  kind: "table" | "sequence",
  columns: readonly TableColumn[],
  context: SessionContext,
): RelationCore {
  requireFreeName(placement, context);
  const oid = context.transaction.newOid();
  context.transaction.tryLockTable(oid, "AccessExclusive");
  const rowType = compositeType(newTypeIdentity(placement.name, placement.namespace, context), columns, context);
  return { oid, columns, rowType, options: new Map(), acl: initialAcl(kind, placement, context), ...placement };
}

/** `table_columns_label`, where the longer of the first two parts is cut until the whole fits. */
export function joinName(table: string, columns: string | undefined, label: string, context: SessionContext): string {
  const { encoding } = context;
  const room = MAX_NAME_BYTES - label.length - (columns === undefined ? 1 : 2);
  let [first, second] = [encoding.byteLength(table), Math.min(encoding.byteLength(columns ?? ""), room)];
  while (first + second > room) {
    if (first > second) first--;
    else second--;
  }
  const parts = [clipToBytes(table, first, encoding), columns && clipToBytes(columns, second, encoding), label];
  return parts.filter((part) => part !== undefined).join("_");
}

/** A name for what the user left unnamed, with a number after `label` if need be. */
export function chooseName(
  table: Pick<Relation, "name" | "namespace">,
  columns: readonly string[],
  label: "pkey" | "key" | "idx" | "seq" | "check" | "fkey" | "cluster",
  context: SessionContext,
): string {
  const { namespace } = table;
  const isRelation = label !== "check" && label !== "fkey";
  const isConstraint = label !== "idx" && label !== "seq";
  for (let pass = 0; ; pass++) {
    const name = joinName(
      table.name,
      columns.length === 0 ? undefined : columns.join("_"),
      `${label}${pass || ""}`,
      context,
    );
    if (isRelation && isRelationNameTaken({ namespace, name }, context)) continue;
    if (!isConstraint || context.catalog.allNamed("constraint", name, namespace).length === 0) return name;
  }
}

/** Databases and roles are named outside SQL too, so quotes do not widen their choice of names. */
export function requirePlainName(name: string): void {
  if (!/^[A-Za-z_\u0080-\uffff][\w$#\-.@\u0080-\uffff]*$/.test(name)) throw invalidSyntax(`invalid name: ${name}`);
}
