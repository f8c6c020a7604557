import type { Datum, Row } from "../../../types/value.ts";
import type { Adaptive, ComputedScan, TableScan } from "../../plan/nodes.ts";
import { evaluate, NO_ROW } from "../compiled.ts";
import { type Compiler, FULL_BATCH, type Operator } from "../compiler.ts";
import { elementsOf } from "../expression/quantified.ts";
import { Memo } from "../memo.ts";
import { emit } from "../streams.ts";
import { compileIndexSearch } from "./index-scan.ts";
import { compilePartitionedScan } from "./partitioned-scan.ts";

function compileStoredScan({ table, access, slots, meter }: TableScan, compiler: Compiler): Operator {
  const search = access && compileIndexSearch(access, compiler);
  return function* (frame) {
    const { context } = frame;
    const reader = frame.view.table(table.oid);
    let batches: Iterable<readonly Row[]>;
    if (access === undefined || search === undefined) batches = reader.batches(slots);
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

export function compileTableScan(plan: TableScan, compiler: Compiler): Operator {
  const { table } = plan;
  const open = compileStoredScan(plan, compiler);
  if (table.kind !== "table" || table.partitioning === undefined) return open;
  return compilePartitionedScan(plan, table.partitioning, open, compiler);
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
