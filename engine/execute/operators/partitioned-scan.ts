// All partitions of a table share one stored table. A scan gives its rows partition by partition all the same.
import type { Partition, Partitioning } from "../../../catalog/objects/index.ts";
import { leafFinder, leavesOf, partitionKeys } from "../../../catalog/partitions.ts";
import { type Task, Wait } from "../../../types/task.ts";
import type { Row } from "../../../types/value.ts";
import type { RowStream } from "../../context.ts";
import { type KeyRange, Pruner } from "../../partitions/prune.ts";
import type { PartitionProbe, TableScan } from "../../plan/nodes.ts";
import type { TableReader } from "../../storage/reader.ts";
import { type Evaluator, immediateRow, NO_ROW } from "../compiled.ts";
import { type Compiler, FULL_BATCH, immediates, type Operator } from "../compiler.ts";
import { elementsOf } from "../expression/comparison.ts";
import type { Frame } from "../frame.ts";
import { emit, mapBatches } from "../streams.ts";

type RowsByLeaf = ReadonlyMap<Partition | undefined, readonly Row[]>;

type Router = Evaluator<Partition | undefined>;

/** A connection sorts each version of a table into its partitions once, and then reads only those that it needs. */
function newSortedVersions(): WeakMap<TableReader, { readonly partitioning: Partitioning; readonly rows: RowsByLeaf }> {
  return new WeakMap();
}

function compileRouter(partitioning: Partitioning, compiler: Compiler): Router {
  const findLeaf = leafFinder(partitioning, compiler.context);
  const keyOf = immediateRow(
    partitionKeys(partitioning).flatMap(({ value }) => immediates([value.expr], value.columns, compiler)),
  );
  return (row, frame) => findLeaf(keyOf(row, frame));
}

function* rowsByLeaf(rows: RowStream, route: Router, frame: Frame): Task<RowsByLeaf> {
  const groups = new Map<Partition | undefined, Row[]>();
  for (const batch of rows) {
    if (batch instanceof Wait) {
      yield batch;
      continue;
    }
    for (const row of batch) {
      const leaf = route(row, frame);
      if (groups.get(leaf)?.push(row) === undefined) groups.set(leaf, [row]);
    }
  }
  return groups;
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
      sorted = { partitioning, rows: yield* rowsByLeaf(open(frame, FULL_BATCH), route, frame) };
      versions.set(version, sorted);
    }
    for (const leaf of leaves) yield* emit(sorted.rows.get(leaf) ?? [], frame);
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
    const groups = yield* rowsByLeaf(open(frame, batchSize), route, frame);
    const found = [...groups.keys()].flatMap((leaf) => places.get(leaf) ?? []).sort((a, b) => a - b);
    for (const place of found) yield* emit(groups.get(leaves[place]) ?? [], frame);
  };
}
