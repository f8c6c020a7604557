import { Wait } from "../../../types/task.ts";
import type { Row } from "../../../types/value.ts";
import type { Append, Recursion, SetComparison, Unique, WorkingScan } from "../../plan/nodes.ts";
import { type Compiler, FULL_BATCH, type Operator } from "../compiler.ts";
import type { Frame } from "../frame.ts";
import { columnKeyReader, type KeyReader } from "../key-reader.ts";
import { KeyTable } from "../key-table.ts";
import { emit, mapBatches } from "../streams.ts";

/** Takes out of each batch the rows whose keys it has met before. */
function firstOnly(reader: KeyReader, frame: Frame): (batch: readonly Row[]) => readonly Row[] {
  const seen = new KeyTable();
  return (batch) => {
    let next = seen.size;
    const numbers = reader.intern(batch, seen, frame);
    return batch.filter((_, at) => numbers[at] === next && ++next > 0);
  };
}

export function compileUnique({ input, keys }: Unique, compiler: Compiler): Operator {
  const open = compiler.operator(input);
  const reader = columnKeyReader(keys, input.columns, compiler);
  return (frame, batchSize) => mapBatches(open(frame, batchSize), firstOnly(reader, frame));
}

export function compileAppend({ inputs }: Append, compiler: Compiler): Operator {
  const operators = inputs.map((input) => compiler.operator(input));
  return function* (frame, batchSize) {
    for (const open of operators) yield* open(frame, batchSize);
  };
}

export function compileSetComparison(
  { operator, all, left, right, columns }: SetComparison,
  compiler: Compiler,
): Operator {
  const [openLeft, openRight] = [compiler.operator(left), compiler.operator(right)];
  const reader = columnKeyReader(columns, columns, compiler);
  return function* (frame) {
    const table = new KeyTable();
    const counts: number[] = [];
    for (const batch of openRight(frame, FULL_BATCH)) {
      if (batch instanceof Wait) {
        yield batch;
        continue;
      }
      for (const number of reader.intern(batch, table, frame)) counts[number] = (counts[number] ?? 0) + 1;
    }
    const passing = (batch: readonly Row[]): readonly Row[] => {
      const numbers = reader.intern(batch, table, frame);
      return batch.filter(
        (_, at) => (numbers[at] < counts.length && counts[numbers[at]]-- > 0) === (operator === "intersect"),
      );
    };
    const candidates = all ? (batch: readonly Row[]): readonly Row[] => batch : firstOnly(reader, frame);
    yield* mapBatches(openLeft(frame, FULL_BATCH), (batch) => passing(candidates(batch)));
  };
}

export function compileRecursion({ seed, step, working, distinct, columns }: Recursion, compiler: Compiler): Operator {
  const openSeed = compiler.operator(seed);
  const [openStep] = compiler.dependencies.track([working], () => compiler.operator(step));
  const reader = distinct ? columnKeyReader(columns, columns, compiler) : undefined;
  return function* (frame, batchSize) {
    const fresh = reader && firstOnly(reader, frame);
    for (let stream = openSeed(frame, batchSize); ; stream = openStep(frame, batchSize)) {
      const round: Row[] = [];
      for (const batch of fresh === undefined ? stream : mapBatches(stream, fresh)) {
        if (!(batch instanceof Wait)) for (const row of batch) round.push(row);
        yield batch;
      }
      if (round.length === 0) return;
      if (frame.context.shouldPause()) yield* frame.context.pause();
      frame.bind(working, round);
    }
  };
}

export function compileWorkingScan({ working }: WorkingScan, compiler: Compiler): Operator {
  compiler.dependencies.noteColumn(working);
  return (frame) => {
    const rows = frame.bound(working);
    return emit(Array.isArray(rows) ? rows : [], frame);
  };
}
