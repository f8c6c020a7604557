import type { Partition, Partitioning } from "../../../catalog/objects/index.ts";
import { leafFinder, leavesOf, partitionKeys } from "../../../catalog/partitions.ts";
import { Wait } from "../../../types/task.ts";
import type { Datum, Row } from "../../../types/value.ts";
import type { Adaptive, ComputedScan, TableScan } from "../../plan/nodes.ts";
import { evaluate, immediateRow, NO_ROW } from "../compiled.ts";
import { type Compiler, FULL_BATCH, immediates, type Operator } from "../compiler.ts";
import { elementsOf } from "../expression/comparison.ts";
import { Memo } from "../memo.ts";
import { emit } from "../streams.ts";
import { compileIndexSearch } from "./index-scan.ts";

function compileStoredScan({ table, access, meter }: TableScan, compiler: Compiler): Operator {
  const search = access && compileIndexSearch(access, compiler);
  return function* (frame) {
    const { context } = frame;
    const reader = frame.view.table(table.oid);
    let batches: Iterable<readonly Row[]>;
    if (access === undefined || search === undefined) batches = reader.batches();
    else {
      const { values } = search;
      const found = values.waits ? yield* values.evaluate(NO_ROW, frame) : values.evaluate(NO_ROW, frame);
      batches = search.read(reader.index(access.index.oid), found);
    }
    for (const batch of batches) {
      if (meter !== undefined) frame.bind(meter, Number(frame.bound(meter)) + batch.length / reader.rowCount);
      if (batch.length > FULL_BATCH) yield* emit(batch, frame);
      else if (batch.length > 0) yield batch;
      if (context.shouldPause()) yield* context.pause();
    }
  };
}

/** Gives the rows partition by partition, or when `ordered` as they come, and only those of `selected`. */
function byPartition(
  open: Operator,
  partitioning: Partitioning,
  selected: readonly number[] | undefined,
  ordered: boolean,
  compiler: Compiler,
): Operator {
  const findLeaf = leafFinder(partitioning, compiler.context);
  const keyOf = immediateRow(
    partitionKeys(partitioning).flatMap(({ value }) => immediates([value.expr], value.columns, compiler)),
  );
  const leaves = leavesOf(partitioning.partitions).filter(({ oid }) => selected?.includes(oid) ?? true);
  const places = new Map<Partition | undefined, number>(leaves.map((leaf, place) => [leaf, place]));
  return function* (frame, batchSize) {
    const groups = new Map<number, Row[]>();
    for (const batch of open(frame, batchSize)) {
      if (batch instanceof Wait) {
        yield batch;
        continue;
      }
      for (const row of batch) {
        const place = places.get(findLeaf(keyOf(row, frame)));
        if (place === undefined) continue;
        if (ordered) yield [row];
        else if (groups.get(place)?.push(row) === undefined) groups.set(place, [row]);
      }
    }
    for (const [, rows] of [...groups].sort(([a], [b]) => a - b)) yield* emit(rows, frame);
  };
}

export function compileTableScan(plan: TableScan, compiler: Compiler): Operator {
  const { table, source, access } = plan;
  const open = compileStoredScan(plan, compiler);
  if (table.kind !== "table" || table.partitioning === undefined) return open;
  return byPartition(open, table.partitioning, source.partitions, access?.direction !== undefined, compiler);
}

export function compileAdaptive({ indexed, hashed, meter }: Adaptive, compiler: Compiler): Operator {
  const [openIndexed, openHashed] = [compiler.operator(indexed), compiler.operator(hashed)];
  return (frame, batchSize) => (Number(frame.bound(meter)) > 1 ? openHashed : openIndexed)(frame, batchSize);
}

export function compileComputedScan({ relation, slots, key }: ComputedScan, compiler: Compiler): Operator {
  if (relation.kind === "sequence") return (frame) => emit([frame.context.sequences.row(relation)], frame);
  if (key === undefined) {
    const memo = new Memo<readonly Row[]>({ columns: [], volatile: false });
    return (frame) => emit(memo.get(frame) ?? memo.set(frame, relation.rows(frame.context, slots)), frame);
  }
  const wanted = compiler.expression(key.value, []);
  const newResults = (): Map<Datum, readonly Row[]> => new Map();
  return function* (frame) {
    const value = yield* evaluate(wanted, NO_ROW, frame);
    if (value === null) return;
    const results = frame.state(newResults);
    const values = key.kind === "list" ? elementsOf(value) : [value];
    const rows = results.get(value) ?? relation.rows(frame.context, slots, { column: key.column, values });
    results.set(value, rows);
    yield* emit(rows, frame);
  };
}
