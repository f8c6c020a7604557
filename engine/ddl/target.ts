import { findRelation, findType, type NameParts, requireDefinedRelation } from "../../catalog/lookup.ts";
import {
  type CatalogObject,
  type Index,
  isRelation,
  type Privilege,
  type Relation,
  type Table,
} from "../../catalog/objects/index.ts";
import { hasPrivilege, owns, permissionDenied } from "../../catalog/privileges.ts";
import type { RelationKind } from "../../sql/ast/index.ts";
import { notBuilt, SqlError, SqlState } from "../../types/error.ts";
import { denied, unsupported, wrongKind } from "../../types/refusals.ts";
import type { Task } from "../../types/task.ts";
import type { SessionContext } from "../context.ts";
import type { LockMode } from "../transaction/lock-modes.ts";
import { isShared } from "./edit.ts";

export const RELATION_NOUNS: Record<RelationKind, string> = {
  table: "table",
  index: "index",
  view: "view",
  materializedView: "materialized view",
  sequence: "sequence",
};

export function isRelationKind(kind: string): kind is RelationKind {
  return Object.hasOwn(RELATION_NOUNS, kind);
}

export function notOfKind(name: string, noun: string, hint?: string): SqlError {
  return wrongKind(`"${name}" is not ${noun === "index" ? "an" : "a"} ${noun}`, { hint });
}

export function refuseSystemRelation(relation: Relation | Index): void {
  if (relation.kind === "system") throw denied(`permission denied: "${relation.name}" is a system catalog`);
}

/** DDL needs its own privilege, or ownership. An index is ruled by its table's INDEX privilege. */
export function requireRight(object: CatalogObject, privilege: Privilege, context: SessionContext): void {
  if (owns(context, object) || hasPrivilege(context, object, privilege)) return;
  if (object.kind === "index" && hasPrivilege(context, context.catalog.relation(object.table), "index")) return;
  throw permissionDenied(object, object.kind === "sequence" ? "relation" : undefined);
}

/** Finds a relation and locks it, or for an index its table. `check` sees it before any wait. */
export function* lockRelation(
  name: NameParts,
  mode: LockMode,
  context: SessionContext,
  check?: (relation: Relation | Index) => void,
): Task<Relation | Index | undefined> {
  for (;;) {
    const found = findRelation(context, name, false);
    if (found === undefined) return undefined;
    check?.(found);
    refuseSystemRelation(found);
    yield* context.transaction.lockTable(found.kind === "index" ? found.table : found.oid, mode);
    // During a wait the name may have come to mean something else.
    if (findRelation(context, name, false) === found) return found;
  }
}

export function isCompositeType(name: NameParts, context: SessionContext): boolean {
  return findType(context, name, false)?.kind === "c";
}

/** A relation that must exist, and on which the current role must have `privilege`. */
export function* openRelation(
  name: NameParts,
  mode: LockMode,
  privilege: Privilege,
  context: SessionContext,
): Task<Relation | Index> {
  const found = yield* lockRelation(name, mode, context, (relation) => requireRight(relation, privilege, context));
  if (found === undefined && isCompositeType(name, context)) {
    throw wrongKind(`"${name.name}" is a composite type`, { hint: "Use ALTER TYPE instead." });
  }
  return found ?? requireDefinedRelation(context, name);
}

/** A table's structure cannot change under cursors, deferred checks, or under other connections' rows. */
export function requireIdle(table: Table, command: string, context: SessionContext): void {
  const { transaction } = context;
  if (context.hasOpenCursorOn(table.oid)) {
    const message = `cannot ${command} "${table.name}" because it is being used by active queries in this session`;
    throw new SqlError(SqlState.objectInUse, message);
  }
  if (transaction.deferred.concern(table.oid)) {
    throw new SqlError(SqlState.objectInUse, `cannot ${command} "${table.name}" because it has pending trigger events`);
  }
  if (
    table.persistence === "globalTemporary" &&
    command !== "TRUNCATE" &&
    transaction.storage.isUsedElsewhere(table.oid)
  ) {
    if (command === "CREATE INDEX")
      throw notBuilt("indexing a global temporary table that another connection has used");
    throw unsupported(`can not alter/drop table ${table.name} when other backend attached this global temp table`);
  }
}

/** For a change that readers and writers need not wait for. Look the object up again afterwards. */
export function lockForEdit(object: CatalogObject, { transaction }: SessionContext): Task<void> {
  if (isRelation(object)) return transaction.lockTable(object.oid, "ShareUpdateExclusive");
  if ("table" in object) return transaction.lockTable(object.table, "ShareUpdateExclusive");
  if (isShared(object)) return transaction.lockSharedObject(`${object.kind} ${object.name}`);
  // Whoever creates in a schema holds a weak lock on it, which this one lets be.
  return transaction.lockObject(object.oid, "ShareUpdateExclusive");
}

/** For what only a relation's owner may add to it. */
export function* openOwnRelation(name: NameParts, context: SessionContext): Task<Relation | Index> {
  const found = yield* lockRelation(name, "AccessExclusive", context, (relation) => {
    refuseSystemRelation(relation);
    if (!owns(context, relation)) throw denied(`must be owner of relation ${relation.name}`);
  });
  return found ?? requireDefinedRelation(context, name);
}
