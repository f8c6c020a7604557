// All partitions of a table share one stored table. A scan gives its rows partition by partition all the same.

import type { Partition, Partitioning } from "../../../catalog/objects/index.ts";
import { leafFinder, leavesOf, partitionKeys } from "../../../catalog/partitions.ts";
import { unreachable } from "../../../types/error.ts";
import { type Task, Wait } from "../../../types/task.ts";
import type { Row } from "../../../types/value.ts";
import type { RowStream } from "../../context.ts";
import { type KeyRange, Pruner } from "../../partitions/prune.ts";
import type { PartitionProbe, TableScan } from "../../plan/nodes.ts";
import { positionOf, type TableReader } from "../../storage/reader.ts";
import { type Evaluator, immediateRow, NO_ROW } from "../compiled.ts";
import { type Compiler, FULL_BATCH, immediates, type Operator } from "../compiler.ts";
import { elementsOf } from "../expression/quantified.ts";
import type { Frame } from "../frame.ts";
import { emit, mapBatches } from "../streams.ts";

type ByLeaf<T> = ReadonlyMap<Partition | undefined, readonly T[]>;

type Router = Evaluator<Partition | undefined>;

/** The positions of each partition's rows in one version of a table. */
interface SortedVersion {
  readonly partitioning: Partitioning;
  readonly positions: ByLeaf<number>;
}

/** A connection sorts each version of a table into its partitions once, and then reads only those that it needs. */
function newSortedVersions(): WeakMap<TableReader, SortedVersion> {
  return new WeakMap();
}

function compileRouter(partitioning: Partitioning, compiler: Compiler): Router {
  const findLeaf = leafFinder(partitioning, compiler.context);
  const keyOf = immediateRow(
    partitionKeys(partitioning).flatMap(({ value }) => immediates([value.expr], value.columns, compiler)),
  );
  return (row, frame) => findLeaf(keyOf(row, frame));
}

function* byLeaf<T>(rows: RowStream, route: Router, keep: (row: Row) => T, frame: Frame): Task<ByLeaf<T>> {
  const groups = new Map<Partition | undefined, T[]>();
  for (const batch of rows) {
    if (batch instanceof Wait) {
      yield batch;
      continue;
    }
    for (const row of batch) {
      const leaf = route(row, frame);
      if (groups.get(leaf)?.push(keep(row)) === undefined) groups.set(leaf, [keep(row)]);
    }
  }
  return groups;
}

function* rowsAt(positions: readonly number[], table: TableReader, { context }: Frame): RowStream {
  for (let from = 0; from < positions.length; from += FULL_BATCH) {
    yield positions.slice(from, from + FULL_BATCH).map((position) => table.rowAt(position) ?? unreachable("lost row"));
    if (context.shouldPause()) yield* context.pause();
  }
}

function compileKeyRange({ key, match, lower, upper }: PartitionProbe, compiler: Compiler): (frame: Frame) => KeyRange {
  const probe = match ?? lower ?? upper;
  if (probe === undefined || !("value" in probe)) return () => ({ key, values: [null] });
  const [{ evaluate }] = immediates([probe.value], [], compiler);
  return (frame) => {
    const value = evaluate(NO_ROW, frame);
    if (value === null) return { key, values: [] };
    if (match === undefined) {
      return {
        key,
        lower: lower && { value, inclusive: lower.inclusive },
        upper: upper && { value, inclusive: upper.inclusive },
      };
    }
    return { key, values: match.kind === "list" ? elementsOf(value).filter((each) => each !== null) : [value] };
  };
}

function compileWholeScan(
  { table, pruning }: TableScan,
  partitioning: Partitioning,
  open: Operator,
  isNamed: (leaf: Partition) => boolean,
  compiler: Compiler,
): Operator {
  const route = compileRouter(partitioning, compiler);
  const pruner = new Pruner(partitioning, compiler.context);
  const ranges = pruning.map((probe) => compileKeyRange(probe, compiler));
  return function* (frame) {
    const leaves = pruner.leaves(ranges.map((range) => range(frame))).filter(isNamed);
    if (leaves.length === 0) return;
    const versions = frame.context.derived(newSortedVersions);
    const version = frame.view.table(table.oid);
    let sorted = versions.get(version);
    if (sorted?.partitioning !== partitioning) {
      sorted = { partitioning, positions: yield* byLeaf(open(frame, FULL_BATCH), route, positionOf, frame) };
      versions.set(version, sorted);
    }
    for (const leaf of leaves) yield* rowsAt(sorted.positions.get(leaf) ?? [], version, frame);
  };
}

/** `open` reads the stored table. */
export function compilePartitionedScan(
  plan: TableScan,
  partitioning: Partitioning,
  open: Operator,
  compiler: Compiler,
): Operator {
  const { source, access } = plan;
  const named = source.partitions && new Set(source.partitions);
  const isNamed = ({ oid }: Partition): boolean => named?.has(oid) ?? true;
  if (access === undefined) return compileWholeScan(plan, partitioning, open, isNamed, compiler);
  const route = compileRouter(partitioning, compiler);
  const leaves = leavesOf(partitioning.partitions).filter(isNamed);
  const places = new Map<Partition | undefined, number>(leaves.map((leaf, place) => [leaf, place]));
  if (access.direction !== undefined) {
    return (frame, batchSize) =>
      mapBatches(open(frame, batchSize), (batch) => batch.filter((row) => places.has(route(row, frame))));
  }
  return function* (frame, batchSize) {
    const groups = yield* byLeaf(open(frame, batchSize), route, (row) => row, frame);
    const found = [...groups.keys()].flatMap((leaf) => places.get(leaf) ?? []).sort((a, b) => a - b);
    for (const place of found) yield* emit(groups.get(leaves[place]) ?? [], frame);
  };
}
