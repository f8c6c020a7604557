import { requireDefinedRelation } from "../../catalog/lookup.ts";
import { type Index, isStored, type Relation } from "../../catalog/objects/index.ts";
import { hasPrivilege, owns } from "../../catalog/privileges.ts";
import type { Maintenance } from "../../sql/ast/index.ts";
import { undefinedObject } from "../../types/refusals.ts";
import type { Task } from "../../types/task.ts";
import type { SessionContext } from "../context.ts";
import { save } from "./edit.ts";
import { requireColumn, warn } from "./errors.ts";
import { rebuildIndex } from "./indexes/create.ts";
import { allPartitions, requirePartition, setPartitionUsable } from "./partition/local-indexes.ts";
import { notOfKind, openRelation } from "./target.ts";

function checkHousekeeping(
  { command, columns = [] }: Maintenance,
  relation: Relation | Index,
  context: SessionContext,
): void {
  const verb = command.toLowerCase();
  const database = context.sharedCatalog.require("database", context.session.databaseOid);
  if (!hasPrivilege(context, relation, "vacuum") && !owns(context, database)) {
    warn(context, `skipping "${relation.name}" --- only table or database owner can ${verb} it`);
  } else if (isStored(relation) || relation.kind === "system") {
    for (const { name } of columns) requireColumn(relation, name);
  } else {
    warn(context, `skipping "${relation.name}" --- cannot ${verb} non-tables or special system tables`);
  }
}

/** Only an unusable index has anything to gain. */
function* reindex(
  relation: Relation | Index,
  { targetKind: kind, partition }: Maintenance,
  context: SessionContext,
): Task<void> {
  const whole = partition === undefined;
  if (kind === "index" && relation.kind !== "index") throw notOfKind(relation.name, "index");
  if (kind !== "index" && !isStored(relation)) throw notOfKind(relation.name, "table or materialized view");
  for (const index of relation.kind === "index" ? [relation] : context.catalog.indexesOf(relation.oid)) {
    if (!whole && index.scope === "global") continue;
    if (index.unusable || (whole && index.unusablePartitions?.length)) yield* rebuildIndex(index, context);
  }
}

export function markClustered(table: number, index: number | undefined, context: SessionContext): void {
  for (const each of context.catalog.indexesOf(table)) save({ ...each, clustered: each.oid === index }, context);
}

function checkPartition(
  relation: Relation | Index,
  name: string,
  command: Maintenance["command"],
  context: SessionContext,
): void {
  if (relation.kind !== "table" && relation.kind !== "index") throw notOfKind(relation.name, "table");
  if (command === "REINDEX") setPartitionUsable(relation, name, true, context);
  else if (command === "CLUSTER") requirePartition(relation, name, context);
  else if (relation.kind === "index" || !allPartitions(relation).some((partition) => partition.name === name)) {
    throw undefinedObject(`partition "${name}" of relation "${relation.name}" does not exist`);
  }
}

/** VACUUM and its kin check their target, and have nothing else to do. */
export function* runMaintenance(statement: Maintenance, context: SessionContext): Task<string> {
  const { command, relation: name } = statement;
  if (statement.concurrently) context.requireOutsideBlock("REINDEX CONCURRENTLY");
  if (command === "VACUUM" || (name === undefined && command !== "CHECKPOINT")) {
    context.requireOutsideBlock(command === "REINDEX" ? "REINDEX DATABASE" : command);
  }
  if (name === undefined) return command;
  const relation = requireDefinedRelation(context, name);
  if (statement.partition !== undefined) checkPartition(relation, statement.partition, command, context);
  if (command === "VACUUM" || command === "ANALYZE") checkHousekeeping(statement, relation, context);
  else if (relation.kind === "system") return command;
  else if (command === "CLUSTER")
    cluster(yield* openRelation(name, "AccessExclusive", "vacuum", context), statement, context);
  else yield* reindex(yield* openRelation(name, "Share", "index", context), statement, context);
  return command;
}

export function requireIndexOf(relation: Relation | Index, name: string, context: SessionContext): Index {
  const index = context.catalog.indexesOf(relation.oid).find((each) => each.name === name);
  if (index === undefined) throw undefinedObject(`index "${name}" for table "${relation.name}" does not exist`);
  return index;
}

function cluster(relation: Relation | Index, { index: name }: Maintenance, context: SessionContext): void {
  if (name !== undefined) markClustered(relation.oid, requireIndexOf(relation, name, context).oid, context);
  else if (!context.catalog.indexesOf(relation.oid).some(({ clustered }) => clustered)) {
    throw undefinedObject(`there is no previously clustered index for table "${relation.name}"`);
  }
}
