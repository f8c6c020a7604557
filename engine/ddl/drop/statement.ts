import { typeDefinedBy } from "../../../catalog/catalog.ts";
import { relationNoun } from "../../../catalog/describe.ts";
import { findType, requireDefinedRelation, requireQualifier } from "../../../catalog/lookup.ts";
import { PUBLIC_SCHEMA_OID } from "../../../catalog/namespaces.ts";
import {
  type CatalogObject,
  type Index,
  isRelation,
  isTablePart,
  type Relation,
} from "../../../catalog/objects/index.ts";
import { owns } from "../../../catalog/privileges.ts";
import { isAutoIncrement } from "../../../catalog/sequences.ts";
import type { Drop, ObjectKind, ObjectName, RelationKind } from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { unsupported } from "../../../types/refusals.ts";
import { FIRST_USER_OID } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { findObject, missingObject } from "../address.ts";
import { dropDatabase } from "../database.ts";
import { forget, isShared } from "../edit.ts";
import { failUnless, notify } from "../errors.ts";
import { checkProgramDrop, dropParts, isInOtherSchema, skippedProgram } from "../program/drop.ts";
import { requireAutoIncrementKey } from "../table/counters.ts";
import {
  isCompositeType,
  isRelationKind,
  lockRelation,
  notOfKind,
  RELATION_NOUNS,
  refuseSystemRelation,
  requireIdle,
  requireRight,
} from "../target.ts";
import { dropObjects, requiredBy, stillNeeded } from "./remove.ts";

/** The words for a kind in a command tag. */
export function tagWords(kind: ObjectKind): string {
  return kind === "policy" ? "ROW LEVEL SECURITY POLICY" : kind.replace(/[A-Z]/, " $&").toUpperCase();
}

/** The owner of a schema may drop whatever stands in it. */
function requireDropRight(object: CatalogObject, context: SessionContext): void {
  const schema = context.catalog.get(object.namespace);
  if (schema !== undefined && owns(context, schema)) return;
  requireRight(isTablePart(object) ? context.catalog.relation(object.table) : object, "drop", context);
}

function* findRelationToDrop(
  kind: RelationKind,
  name: ObjectName,
  { large, ifExists }: Drop,
  context: SessionContext,
): Task<CatalogObject | undefined> {
  const noun = large ? "large sequence" : RELATION_NOUNS[kind];
  const check = (relation: Relation | Index): void => {
    const actual = relationNoun(relation);
    if (actual !== noun) {
      throw notOfKind(
        relation.name,
        noun,
        `Use DROP ${actual.toUpperCase()} to remove ${actual === "index" ? "an" : "a"} ${actual}.`,
      );
    }
    refuseSystemRelation(relation);
    requireDropRight(relation, context);
  };
  const relation = yield* lockRelation(name, "AccessExclusive", context, check);
  if (relation === undefined) {
    if (isCompositeType(name, context)) throw notOfKind(name.name, noun, "Use DROP TYPE to remove a type.");
    const error = large
      ? new SqlError(SqlState.undefinedTable, `${noun} "${name.name}" does not exist`)
      : missingObject(kind, name, context);
    failUnless(ifExists, error, context);
  }
  if (relation?.kind === "table") requireIdle(relation, "DROP TABLE", context);
  if (relation?.kind === "sequence" && isAutoIncrement(context.catalog, relation)) {
    throw unsupported("cannot drop sequence owned by auto_increment column");
  }
  return relation;
}

function requiredBySystem(what: string): SqlError {
  return stillNeeded(`cannot drop ${what} because it is required by the database system`);
}

function findOtherToDrop(
  kind: ObjectKind,
  name: ObjectName,
  statement: Drop,
  context: SessionContext,
): CatalogObject | undefined {
  const { ifExists } = statement;
  const type = kind === "type" ? findType(context, name, false) : undefined;
  if (type !== undefined && type.oid < FIRST_USER_OID) throw requiredBySystem(`type ${type.display}`);
  if (name.table !== undefined && !ifExists) requireDefinedRelation(context, name.table);
  const object = findObject(kind, name, context);
  if (object === undefined || (ifExists && isInOtherSchema(object, name, context))) {
    const skipped = ifExists ? skippedProgram(kind, name) : undefined;
    if (skipped !== undefined) notify(context, skipped);
    else failUnless(ifExists, missingObject(kind, name, context), context);
    return undefined;
  }
  checkProgramDrop(statement, name, object, context);
  requireDropRight(object, context);
  const isArray = type !== undefined && typeDefinedBy(object)?.oid !== type.oid;
  if (type !== undefined && (isRelation(object) || isArray)) throw requiredBy(`type ${type.display}`, object, context);
  if (object.oid < FIRST_USER_OID && object.oid !== PUBLIC_SCHEMA_OID && object.dependencies === undefined) {
    throw requiredBySystem(`${object.kind} ${object.name}`);
  }
  return object;
}

export function* runDrop(statement: Drop, context: SessionContext): Task<string> {
  const { objectKind: kind, cascade } = statement;
  const tag = `DROP ${statement.large ? "LARGE " : ""}${tagWords(kind)}`;
  if (kind === "database") {
    yield* dropDatabase(statement.objects[0].name, statement.ifExists, context);
    return tag;
  }
  if (statement.concurrently) context.requireOutsideBlock("DROP INDEX CONCURRENTLY");
  const objects: CatalogObject[] = [];
  for (const name of statement.objects) {
    if (name.schema !== "pg_temp" && kind !== "trigger") requireQualifier(context, name);
    const object = isRelationKind(kind)
      ? yield* findRelationToDrop(kind, name, statement, context)
      : findOtherToDrop(kind, name, statement, context);
    if (object !== undefined && isShared(object)) forget(object, context);
    else if (object?.kind === "package" && kind === "packageBody") yield* dropParts(object, "body", context);
    else if (object !== undefined) objects.push(object);
  }
  yield* dropObjects(
    objects.map((object) => ({ object })),
    { cascade: cascade || kind === "package" },
    context,
  );
  for (const object of objects) if (object.kind === "index") requireAutoIncrementKey(object.table, context);
  return tag;
}
