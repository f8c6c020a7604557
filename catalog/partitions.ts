import type { Collation } from "../types/collation.ts";
import { keyPart } from "../types/composite-key.ts";
import type { TypeEnv } from "../types/env.ts";
import { unreachable } from "../types/error.ts";
import { type Ordering, orderingOf } from "../types/sql-type.ts";
import type { Row } from "../types/value.ts";
import type { Index, Partition, Partitioning, PartitionKey, PartitionScheme } from "./objects/index.ts";
import { hashPartitionKey } from "./partition-hash.ts";

/** Finds the partition of one level that takes a key. */
export type PartitionFinder = (key: Row) => Partition | undefined;

export function keyCollation({ column, value }: PartitionKey): Collation | undefined {
  return column === undefined ? undefined : value.columns[column].collation;
}

export function keyOrdering(key: PartitionKey): Ordering {
  return orderingOf(key.value.expr.type, keyCollation(key)) ?? unreachable("partition key without an order");
}

/** Orders keys and range bounds. NULL, which in a bound is MAXVALUE, comes last. */
export function boundComparison(scheme: PartitionScheme): (a: Row, b: Row) => number {
  const orderings = scheme.keys.map(keyOrdering);
  return (a, b) => {
    for (let at = 0; at < orderings.length; at++) {
      const x = a[at];
      const y = b[at];
      const order = x === null || y === null ? Number(x === null) - Number(y === null) : orderings[at].compare(x, y);
      if (order !== 0) return order;
    }
    return 0;
  };
}

/** The same string for keys that a list takes as equal. */
export function listKeyOf(scheme: PartitionScheme): (key: Row) => string {
  const orderings = scheme.keys.map(keyOrdering);
  return (key) => key.map((value, at) => keyPart(value === null ? null : orderings[at].key(value))).join("");
}

export function upperBound({ bound }: Pick<Partition, "bound">): Row {
  return bound.kind === "range" ? bound.below : unreachable("partition without a range");
}

function rangeFinder(scheme: PartitionScheme, partitions: readonly Partition[]): PartitionFinder {
  const compare = boundComparison(scheme);
  const bounds = partitions.map(upperBound);
  const isBelow = (key: Row, bound: Row): boolean => {
    const order = compare(key, bound);
    return order < 0 || (bound[0] === null && key[0] === null) || (order === 0 && bound.includes(null));
  };
  return (key) => {
    let low = 0;
    for (let high = bounds.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (isBelow(key, bounds[middle])) high = middle;
      else low = middle + 1;
    }
    const found = partitions.at(low);
    const from = found?.bound.kind === "range" ? found.bound.from : undefined;
    return from === undefined || compare(key, [from]) >= 0 ? found : undefined;
  };
}

function listFinder(scheme: PartitionScheme, partitions: readonly Partition[]): PartitionFinder {
  const keyOf = listKeyOf(scheme);
  const byKey = new Map<string, Partition>();
  for (const partition of partitions) {
    if (partition.bound.kind === "list") for (const key of partition.bound.values) byKey.set(keyOf(key), partition);
  }
  const otherwise = partitions.find(({ bound }) => bound.kind === "default");
  return (key) => byKey.get(keyOf(key)) ?? otherwise;
}

/** Buckets count from the last partition, and NULL goes to the first. */
function hashFinder(scheme: PartitionScheme, partitions: readonly Partition[], env: TypeEnv): PartitionFinder {
  const { type } = scheme.keys[0].value.expr;
  const count = partitions.length;
  return ([value]) => partitions[value === null ? 0 : count - 1 - ((hashPartitionKey(type, value, env) >>> 0) % count)];
}

export function partitionFinder(
  scheme: PartitionScheme,
  partitions: readonly Partition[],
  env: TypeEnv,
): PartitionFinder {
  if (scheme.strategy === "hash") return hashFinder(scheme, partitions, env);
  return scheme.strategy === "range" ? rangeFinder(scheme, partitions) : listFinder(scheme, partitions);
}

/** The keys of both levels. */
export function partitionKeys({ keys, subpartitionBy }: Partitioning): readonly PartitionKey[] {
  return subpartitionBy === undefined ? keys : [...keys, ...subpartitionBy.keys];
}

/** Finds the partition, or where there are any the subpartition, for the values of `partitionKeys`. */
export function leafFinder(partitioning: Partitioning, env: TypeEnv): PartitionFinder {
  const { keys, partitions, subpartitionBy } = partitioning;
  const findPartition = partitionFinder(partitioning, partitions, env);
  if (subpartitionBy === undefined) return findPartition;
  const finders = new Map<Partition, PartitionFinder>();
  return (key) => {
    const parent = findPartition(key.slice(0, keys.length));
    if (parent === undefined) return undefined;
    const find = finders.get(parent) ?? partitionFinder(subpartitionBy, parent.subpartitions, env);
    finders.set(parent, find);
    return find(key.slice(keys.length));
  };
}

/** What rows are routed to: the subpartitions of `partitions`, or where there are none these themselves. */
export function leavesOf(partitions: readonly Partition[]): Partition[] {
  return partitions.flatMap((partition) => (partition.subpartitions.length > 0 ? partition.subpartitions : partition));
}

/** What a local index calls its part for one partition of the table. */
export function indexPartitionName({ partitionNames, keys }: Index, { oid, name }: Partition): string {
  return partitionNames?.get(oid) ?? [name, ...keys.map((key) => key.name), "idx"].join("_");
}
