import type { Index, Partition, Table } from "../../../catalog/objects/index.ts";
import { indexPartitionName, leavesOf } from "../../../catalog/partitions.ts";
import { notBuilt } from "../../../types/error.ts";
import { duplicateObject, undefinedObject, wrongKind } from "../../../types/refusals.ts";
import type { SessionContext } from "../../context.ts";
import { save } from "../edit.ts";

// A local index is one stored index. Its partitions are only names, and whether each is usable.

export function allPartitions({ partitioning }: Table): Partition[] {
  return (partitioning?.partitions ?? []).flatMap((partition) => [partition, ...partition.subpartitions]);
}

function partitionsOf(index: Index, context: SessionContext): Partition[] {
  if (index.scope !== "local") throw wrongKind(`"${index.name}" is not a partitioned index`);
  return allPartitions(context.catalog.require("table", index.table));
}

/** The partition of a table, or of a local index's table, that goes by this name there. */
export function requirePartition(relation: Table | Index, name: string, context: SessionContext): Partition {
  const found =
    relation.kind === "table"
      ? allPartitions(relation).find((partition) => partition.name === name)
      : partitionsOf(relation, context).find((partition) => indexPartitionName(relation, partition) === name);
  if (found === undefined) throw undefinedObject(`partition "${name}" does not exist`);
  return found;
}

export function renameIndexPartition(index: Index, oldName: string, name: string, context: SessionContext): void {
  const named = (wanted: string): Partition | undefined =>
    partitionsOf(index, context).find((partition) => indexPartitionName(index, partition) === wanted);
  const partition = named(oldName);
  if (partition === undefined) throw duplicateObject(`partition index "${oldName}" does not exist`);
  if (named(name) !== undefined) throw duplicateObject(`partition index "${name}" already exists`);
  save({ ...index, partitionNames: new Map(index.partitionNames).set(partition.oid, name) }, context);
}

/** For one partition of an index, or for all the local indexes of one partition of a table. */
export function setPartitionUsable(
  relation: Table | Index,
  name: string,
  usable: boolean,
  context: SessionContext,
): void {
  const leaves = leavesOf([requirePartition(relation, name, context)]).map(({ oid }) => oid);
  const indexes =
    relation.kind === "index"
      ? [relation]
      : context.catalog.indexesOf(relation.oid).filter(({ scope }) => scope === "local");
  for (const index of indexes) {
    if (index.unique && !usable) throw notBuilt("making one partition of a unique index unusable");
    const others = (index.unusablePartitions ?? []).filter((oid) => !leaves.includes(oid));
    save({ ...index, unusablePartitions: usable ? others : [...others, ...leaves] }, context);
  }
}
