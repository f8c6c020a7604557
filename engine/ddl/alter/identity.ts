import { describeObject, routineSignature } from "../../../catalog/describe.ts";
import { membersOf, requireRole, schemaName } from "../../../catalog/lookup.ts";
import { type CatalogObject, isRelation, isTablePart, type Schema } from "../../../catalog/objects/index.ts";
import { isAdministrator, requireOwnership, requirePrivilege } from "../../../catalog/privileges.ts";
import { type Routine, sameInputs } from "../../../catalog/routine.ts";
import { sequencesOwnedBy } from "../../../catalog/sequences.ts";
import type { AlterObject } from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { duplicateObject, invalidOperation, unsupported } from "../../../types/refusals.ts";
import { FIRST_USER_OID } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { requireObject } from "../address.ts";
import { duplicateDatabase, requireUnused } from "../database.ts";
import { tagWords } from "../drop/statement.ts";
import { isShared, save, saveRelation, userTypeFacts } from "../edit.ts";
import { warn } from "../errors.ts";
import {
  creationSchema,
  duplicateRelation,
  isRelationNameTaken,
  requireCreate,
  requireFreeOfSynonym,
  reserveName,
} from "../naming.ts";
import { requireFreePolicyName } from "../policy.ts";
import { refuseMember } from "../program/drop.ts";
import { withNewOwner } from "../role/acl.ts";
import { requireMembership } from "../role/membership.ts";
import { renameRole } from "../role/role.ts";
import { duplicateSchema, refuseReservedName } from "../schema.ts";
import { setTypesOf } from "../table/set-type.ts";
import { lockForEdit, requireRight } from "../target.ts";
import { requireOwnType } from "../type/alter.ts";
import { attributesOf, refreshUsersOfType } from "../type/attributes.ts";
import { duplicateType } from "../type/create.ts";

type Identity = Pick<CatalogObject, "name" | "namespace">;

/** What stands in a table's schema and has its owner, because it is part of the table. */
function partsOf({ oid }: CatalogObject, context: SessionContext): CatalogObject[] {
  const { catalog } = context;
  return [
    ...catalog.indexesOf(oid),
    ...catalog.constraintsOf(oid),
    ...catalog.triggersOf(oid),
    ...catalog.rulesOf(oid),
    ...catalog.policiesOf(oid),
    ...setTypesOf(oid, context),
  ];
}

function requireFreeSignature(routine: Routine, { name, namespace }: Identity, context: SessionContext): void {
  const rival = context.catalog
    .allNamed("routine", name, namespace)
    .find((other) => sameInputs(other.routine, routine));
  if (rival === undefined) return;
  const signature = routineSignature(context, rival.routine).replace(/^[^(]*/, () => name);
  throw new SqlError(
    SqlState.duplicateFunction,
    `function ${signature} already exists in schema "${schemaName(context, namespace)}"`,
  );
}

function requireFreeIdentity(object: CatalogObject, identity: Identity, context: SessionContext): void {
  const { name, namespace } = identity;
  const { catalog } = context;
  const isComposite = object.kind === "type" && object.definition.kind === "composite";
  if (isRelation(object) || object.kind === "index" || isComposite) {
    if (isRelationNameTaken(identity, context)) {
      if (namespace === object.namespace) throw duplicateRelation(name);
      throw new SqlError(
        SqlState.duplicateTable,
        `relation "${name}" already exists in schema "${schemaName(context, namespace)}"`,
      );
    }
    requireFreeOfSynonym(identity, context);
  }
  if (isRelation(object) || object.kind === "type") {
    if (catalog.typeOwnerNamed(namespace, name) !== undefined) throw duplicateType(name);
  } else if (object.kind === "routine") {
    requireFreeSignature(object.routine, identity, context);
  } else if (object.kind === "policy") {
    requireFreePolicyName(object.table, name, context);
  } else if (object.kind === "trigger") {
    if (catalog.triggersOf(object.table).some((other) => other.name === name)) {
      throw duplicateObject(`trigger "${name}" for relation "${catalog.relation(object.table).name}" already exists`);
    }
  } else if (object.kind !== "index" && object.kind !== "constraint" && object.kind !== "operator") {
    if ((isShared(object) ? context.sharedCatalog : catalog).named(object.kind, name, namespace) === undefined) return;
    if (object.kind === "schema") throw duplicateSchema(name);
    throw object.kind === "database"
      ? duplicateDatabase(name)
      : duplicateObject(`${object.kind} "${name}" already exists`);
  }
}

/** Gives an object a new name or schema, and with it whatever carries the same. */
export function* reidentify(object: CatalogObject, identity: Identity, context: SessionContext): Task<void> {
  if (isShared(object)) yield* context.transaction.lockSharedObject(`${object.kind} ${identity.name}`);
  else yield* reserveName(identity.namespace, identity.name, context);
  requireFreeIdentity(object, identity, context);
  if (isRelation(object)) {
    yield* refreshUsersOfType(saveRelation({ ...object, ...identity }, context).rowType, context);
  } else if (object.kind === "type") {
    const { display } = userTypeFacts({ ...object.type, ...identity }, object.type.kind, object.type.category, context);
    yield* refreshUsersOfType(
      save({ ...object, ...identity, type: { ...object.type, ...identity, display } }, context).type,
      context,
    );
  } else if (object.kind === "routine") {
    save({ ...object, ...identity, routine: { ...object.routine, ...identity } }, context);
  } else {
    save({ ...object, ...identity }, context);
    if (object.kind === "index" && object.constraint !== undefined) {
      save({ ...context.catalog.require("constraint", object.constraint), ...identity }, context);
    }
  }
}

function* checkRename(object: CatalogObject, name: string, context: SessionContext): Task<void> {
  if (object.kind === "sequence") throw unsupported("RENAME SEQUENCE is not yet supported.");
  if (object.kind === "schema") {
    if (object.oid < FIRST_USER_OID) throw invalidOperation(`The schema '${object.name}' doesn't allow to rename`);
    refuseReservedName("schema", name);
  } else if (object.kind === "database") {
    if (object.oid === context.session.databaseOid) throw unsupported("current database cannot be renamed");
    yield* requireUnused(object, context);
  }
}

export function* rename(object: CatalogObject, name: string, context: SessionContext): Task<void> {
  yield* checkRename(object, name, context);
  const schema = context.catalog.get(object.namespace);
  if (schema !== undefined) requirePrivilege(context, schema, "create");
  yield* reidentify(object, { name, namespace: object.namespace }, context);
}

export function* moveWithParts(object: CatalogObject, identity: Identity, context: SessionContext): Task<void> {
  const { namespace } = identity;
  yield* reidentify(object, identity, context);
  for (const part of namespace === object.namespace
    ? []
    : [...partsOf(object, context), ...sequencesOwnedBy(context.catalog, object.oid)]) {
    if (isTablePart(part)) save({ ...part, namespace }, context);
    else yield* reidentify(part, { name: part.name, namespace }, context);
  }
}

export function* setSchema(object: CatalogObject, name: string, context: SessionContext): Task<void> {
  if (object.kind === "sequence") throw unsupported("ALTER SEQUENCE SET SCHEMA is not yet supported.");
  const schema: Schema = creationSchema({ schema: name, name: object.name }, context);
  if (schema.oid === object.namespace) {
    const code = isRelation(object)
      ? SqlState.duplicateTable
      : object.kind === "routine"
        ? SqlState.duplicateFunction
        : SqlState.duplicateObject;
    throw new SqlError(code, `${describeObject(context, object)} is already in schema "${schema.name}"`);
  }
  if (schema.temporary || object.namespace === context.temporarySchema)
    throw unsupported("cannot move objects into or out of temporary schemas");
  requireCreate(schema, object.name, "table", context);
  if (sequencesOwnedBy(context.catalog, object.oid).length > 0) {
    throw unsupported("There's dependent sequence, but ALTER SEQUENCE SET SCHEMA is not yet supported.");
  }
  yield* moveWithParts(object, { name: object.name, namespace: schema.oid }, context);
}

export function giveTo(object: CatalogObject, owner: number, context: SessionContext): void {
  const owned = { owner, acl: withNewOwner(object.acl, object.owner, owner) };
  if (object.kind === "package")
    for (const member of membersOf(context.catalog, object.oid)) giveTo(member, owner, context);
  if (!isRelation(object)) {
    save({ ...object, ...owned }, context);
    return;
  }
  const columns = attributesOf(object).map((column) => ({
    ...column,
    acl: withNewOwner(column.acl, object.owner, owner),
  }));
  save({ ...object, ...owned, columns }, context);
  for (const part of [...partsOf(object, context), ...sequencesOwnedBy(context.catalog, object.oid)])
    giveTo(part, owner, context);
}

export function setOwner(object: CatalogObject, roleName: string, context: SessionContext): void {
  const { oid: owner } = requireRole(context, roleName);
  if (owner === object.owner) return;
  if (object.kind === "index") {
    warn(context, `cannot change owner of index "${object.name}"`, {
      hint: "Change the ownership of the index's table, instead.",
    });
    return;
  }
  if (object.kind === "sequence" && object.ownedBy !== undefined) {
    throw unsupported(`cannot change owner of sequence "${object.name}"`, {
      detail: `Sequence "${object.name}" is linked to table "${context.catalog.relation(object.ownedBy.table).name}".`,
    });
  }
  if (object.kind === "type" && object.definition.kind === "set")
    throw unsupported("not support to change owner of set type");
  requireOwnership(context, object);
  requireMembership(owner, context);
  const schema = context.catalog.get(object.namespace);
  if (schema !== undefined && !isAdministrator(context)) requirePrivilege(context, schema, "create", owner);
  giveTo(object, owner, context);
}

export function* alterObject(
  { objectKind, object: name, change, to }: AlterObject,
  context: SessionContext,
): Task<string> {
  const tag = `ALTER ${tagWords(objectKind)}`;
  if (objectKind === "role") {
    yield* renameRole(name.name, to, context);
    return tag;
  }
  yield* lockForEdit(requireObject(objectKind, name, context), context);
  const found = requireObject(objectKind, name, context);
  const object = objectKind === "type" ? requireOwnType(found) : found;
  if (change === "setOwner") {
    setOwner(object, to, context);
    return tag;
  }
  refuseMember(object);
  requireRight(isTablePart(object) ? context.catalog.relation(object.table) : object, "alter", context);
  yield* (change === "rename" ? rename : setSchema)(object, to, context);
  return tag;
}
