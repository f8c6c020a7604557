import type { Partition, PartitionScheme } from "../../../catalog/objects/index.ts";
import { boundComparison, listKeyOf, upperBound } from "../../../catalog/partitions.ts";
import type { PartitionAction } from "../../../sql/ast/index.ts";
import { duplicateObject, invalidValue, unsupported, unsupportedFeature } from "../../../types/refusals.ts";
import type { Datum, Row } from "../../../types/value.ts";
import type { SessionContext } from "../../context.ts";
import { invalidPartition } from "../../partitions/values.ts";
import { repeated } from "../errors.ts";
import { firstTooLow, type PartitionPlan, planPartition } from "./bounds.ts";
import { newPartitions, partitionNames, planPartitions } from "./define.ts";
import { type PartitionedTable, replacePartition, savePartitions } from "./rows.ts";

// Rows are routed by their key whenever they are read, so neither a split nor a merge moves any.

type Split = PartitionAction & { readonly kind: "splitPartition" };

function startOf({ bound }: Partition): Datum | undefined {
  return bound.kind === "range" ? bound.from : undefined;
}

export function mergePartitions(
  table: PartitionedTable,
  sources: readonly Partition[],
  name: string,
  context: SessionContext,
): void {
  const { partitioning } = table;
  const { partitions } = partitioning;
  const first = partitions.indexOf(sources[0]);
  const follows = (source: Partition, at: number): boolean => {
    const from = startOf(source);
    return (
      partitions[first + at] === source &&
      (at === 0 || from === undefined || boundComparison(partitioning)([from], upperBound(sources[at - 1])) === 0)
    );
  };
  if (!sources.every(follows))
    throw invalidValue("source partitions must be continuous and in ascending order of boundary");
  const last = sources[sources.length - 1];
  if (name !== last.name && partitionNames(partitions).includes(name))
    throw duplicateObject(`target partition's name "${name}" already exists`);
  const merged: Partition = {
    ...last,
    name,
    bound: { kind: "range", from: startOf(sources[0]), below: upperBound(last) },
  };
  savePartitions(table, partitions.toSpliced(first, sources.length, merged), context);
}

function splitRange(
  partition: Partition,
  below: Row | undefined,
  { at, into }: Split,
  scheme: PartitionScheme,
  context: SessionContext,
): PartitionPlan[] {
  const compare = boundComparison(scheme);
  const top = upperBound(partition);
  if (at !== undefined) {
    const low = planPartition({ ...into[0], bound: at }, scheme, context);
    if (below !== undefined && compare(upperBound(low), below) <= 0) throw unsupported("split point is too low");
    if (compare(upperBound(low), top) >= 0) throw unsupported("split point is too high");
    return [low, { name: into[1].name, bound: { kind: "range", below: top } }];
  }
  const plans = planPartitions(into, scheme, { below, top }, context);
  if (plans.length < 2) throw invalidPartition("the number of resulting partitions must be more than one");
  const tooLow = firstTooLow(plans, scheme);
  if (tooLow !== undefined) throw invalidPartition(`the bound of resulting partition "${tooLow.name}" is too low`);
  if (below !== undefined && compare(upperBound(plans[0]), below) <= 0)
    throw invalidPartition("the bound of the first resulting partition is too low");
  if (compare(upperBound(plans[plans.length - 1]), top) === 0) return plans;
  throw invalidPartition("the bound of the last resulting partition is not equal with specified partition bound");
}

function splitList(
  partition: Partition,
  siblings: readonly Partition[],
  { at, into }: Split,
  scheme: PartitionScheme,
  context: SessionContext,
): PartitionPlan[] {
  if (partition.bound.kind !== "default")
    throw invalidPartition("Only the default boundary subpartition can be splited.");
  if (into.length !== 2) throw invalidPartition("a list subpartition must be split into two");
  const listed = planPartition({ ...into[0], bound: at ?? into[0].bound }, scheme, context);
  const keys = [...siblings, listed].flatMap(({ bound }) =>
    bound.kind === "list" ? bound.values.map(listKeyOf(scheme)) : [],
  );
  if (repeated(keys) !== undefined) throw invalidPartition(`list subpartition ${listed.name} has overlapped value`);
  return [listed, { name: into[1].name, bound: partition.bound }];
}

export function splitPartition(
  table: PartitionedTable,
  partition: Partition,
  action: Split,
  context: SessionContext,
): void {
  const { partitioning } = table;
  const parent = partitioning.partitions.find(({ subpartitions }) => subpartitions.includes(partition));
  const siblings = parent?.subpartitions ?? partitioning.partitions;
  const scheme = (parent && partitioning.subpartitionBy) ?? partitioning;
  if (scheme.strategy === "hash") throw unsupportedFeature("Hash subpartition does not support split.");
  const from = startOf(partition);
  const before = scheme.strategy === "range" ? siblings[siblings.indexOf(partition) - 1] : undefined;
  const below = from === undefined ? before && upperBound(before) : [from];
  const plans =
    scheme.strategy === "list"
      ? splitList(partition, siblings, action, scheme, context)
      : splitRange(partition, below, action, scheme, context);
  const names = plans.map(({ name }) => name);
  const twice = repeated(names);
  if (twice !== undefined) throw duplicateObject(`duplicate partition name: "${twice}"`);
  // A list's first part may keep the name of the whole.
  const fresh = scheme.strategy === "list" ? names.filter((name) => name !== partition.name) : names;
  const taken = fresh.find((name) => partitionNames(partitioning.partitions).includes(name));
  if (taken !== undefined)
    throw duplicateObject(
      `resulting ${action.partition.level} "${taken}" name conflicts with ${parent ? "" : "that of "}an existing ${action.partition.level}`,
    );
  const [first, ...rest] = newPartitions(plans, siblings, undefined, context);
  replacePartition(
    table,
    partition,
    [first.bound.kind === "range" ? { ...first, bound: { ...first.bound, from } } : first, ...rest],
    context,
  );
}
