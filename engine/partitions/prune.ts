import type { Partition, Partitioning, PartitionScheme } from "../../catalog/objects/index.ts";
import {
  keyCollation,
  keyOrdering,
  type PartitionFinder,
  partitionFinder,
  upperBound,
} from "../../catalog/partitions.ts";
import type { TypeEnv } from "../../types/env.ts";
import type { Ordering } from "../../types/sql-type.ts";
import type { Datum, Value } from "../../types/value.ts";

interface Limit {
  readonly value: Datum;
  readonly inclusive: boolean;
}

/** Where one key must lie: among `values`, in which NULL stands for IS NULL, or else within the limits. */
export interface KeyRange {
  /** The key's place among `partitionKeys`. */
  readonly key: number;
  readonly values?: readonly Value[];
  readonly lower?: Limit;
  readonly upper?: Limit;
}

/** Whether `a` comes before `b`, or if that is `orEqual`, equals it. */
function precedes(a: Datum, b: Datum, orEqual: boolean, ordering: Ordering): boolean {
  const order = ordering.compare(a, b);
  return order < 0 || (orEqual && order === 0);
}

function contains({ values, lower, upper }: KeyRange, value: Value, ordering: Ordering): boolean {
  if (value === null) return values?.includes(null) ?? false;
  if (values !== undefined) return values.some((each) => each !== null && ordering.compare(each, value) === 0);
  if (lower !== undefined && !precedes(lower.value, value, lower.inclusive, ordering)) return false;
  return upper === undefined || precedes(value, upper.value, upper.inclusive, ordering);
}

/** Whether a range meets the keys from `from` up to `to`. NULL leaves that end open, and NULL keys come last. */
function overlaps(range: KeyRange, from: Value, to: Value, takesTo: boolean, ordering: Ordering): boolean {
  const isBelowEnd = (value: Datum): boolean => to === null || precedes(value, to, takesTo, ordering);
  const reachesStart = (value: Datum, inclusive: boolean): boolean =>
    from === null || precedes(from, value, inclusive, ordering);
  const { values, lower, upper } = range;
  if (values !== undefined) {
    return values.some((value) => (value === null ? to === null : isBelowEnd(value) && reachesStart(value, true)));
  }
  return (!lower || isBelowEnd(lower.value)) && (!upper || reachesStart(upper.value, upper.inclusive));
}

/** Finds the partitions that can have rows whose keys lie in some ranges. */
export class Pruner {
  private readonly finders = new Map<readonly Partition[], PartitionFinder>();

  constructor(
    private readonly partitioning: Partitioning,
    private readonly env: TypeEnv,
  ) {}

  /** In the order of `leavesOf`. */
  leaves(ranges: readonly KeyRange[]): readonly Partition[] {
    const { partitions, keys, subpartitionBy } = this.partitioning;
    const kept = this.ofLevel(this.partitioning, partitions, 0, ranges);
    if (subpartitionBy === undefined) return kept;
    return kept.flatMap(({ subpartitions }) => this.ofLevel(subpartitionBy, subpartitions, keys.length, ranges));
  }

  private ofLevel(
    scheme: PartitionScheme,
    partitions: readonly Partition[],
    firstKey: number,
    ranges: readonly KeyRange[],
  ): readonly Partition[] {
    const tests = ranges
      .filter(({ key }) => key >= firstKey && key < firstKey + scheme.keys.length)
      .map((range) => this.test(scheme, partitions, range.key - firstKey, range));
    return partitions.filter((partition, at) => tests.every((mayHold) => mayHold(partition, at)));
  }

  private test(
    scheme: PartitionScheme,
    partitions: readonly Partition[],
    column: number,
    range: KeyRange,
  ): (partition: Partition, at: number) => boolean {
    const { strategy, keys } = scheme;
    const ordering = keyOrdering(keys[column]);
    // Texts that a collation takes as equal need not hash alike.
    if (range.values !== undefined && keys.length === 1 && (strategy !== "hash" || !keyCollation(keys[0]))) {
      const find = this.finders.get(partitions) ?? partitionFinder(scheme, partitions, this.env);
      this.finders.set(partitions, find);
      const found = new Set(range.values.map((value) => find([value])));
      return (partition) => found.has(partition);
    }
    if (strategy === "list") {
      return ({ bound }) => bound.kind !== "list" || bound.values.some((key) => contains(range, key[column], ordering));
    }
    if (strategy === "hash" || column > 0) return () => true;
    // With further keys, a partition can have rows whose first key is that of its bound.
    return (partition, at) =>
      overlaps(
        range,
        at === 0 ? null : upperBound(partitions[at - 1])[0],
        upperBound(partition)[0],
        keys.length > 1,
        ordering,
      );
  }
}
