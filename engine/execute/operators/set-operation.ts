import { Wait } from "../../../types/task.ts";
import type { Row } from "../../../types/value.ts";
import type { RowStream } from "../../context.ts";
import type { Append, Recursion, SetChain, SetStep, Unique, WorkingScan } from "../../plan/nodes.ts";
import { type Compiler, FULL_BATCH, type Operator } from "../compiler.ts";
import type { Frame } from "../frame.ts";
import { columnKeyReader, type KeyReader } from "../key-reader.ts";
import { KeyTable } from "../key-table.ts";
import { collect, emit, mapBatches } from "../streams.ts";

/** Takes out of each batch the rows whose keys it has met before. */
function firstOnly(reader: KeyReader, frame: Frame): (batch: readonly Row[]) => readonly Row[] {
  const seen = new KeyTable();
  return (batch) => {
    let next = seen.size;
    const numbers = reader.intern(batch, seen, frame);
    return batch.filter((_, at) => {
      if (numbers[at] < next) return false;
      next++;
      return true;
    });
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

/** INTERSECT or EXCEPT. */
function* compared(
  left: RowStream,
  right: RowStream,
  { operator, all }: SetStep,
  reader: KeyReader,
  frame: Frame,
): RowStream {
  const table = new KeyTable();
  const counts: number[] = [];
  for (const batch of right) {
    if (batch instanceof Wait) yield batch;
    else for (const number of reader.intern(batch, table, frame)) counts[number] = (counts[number] ?? 0) + 1;
  }
  const takeOne = (number: number): boolean => number < counts.length && counts[number]-- > 0;
  yield* mapBatches(all ? left : mapBatches(left, firstOnly(reader, frame)), (batch) => {
    const numbers = reader.intern(batch, table, frame);
    return batch.filter((_, at) => takeOne(numbers[at]) === (operator === "intersect"));
  });
}

function* concatenated(left: RowStream, right: RowStream): RowStream {
  yield* left;
  yield* right;
}

function applyStep(left: RowStream, right: RowStream, step: SetStep, reader: KeyReader, frame: Frame): RowStream {
  if (step.operator !== "union") return compared(left, right, step, reader, frame);
  return step.all ? concatenated(left, right) : mapBatches(concatenated(left, right), firstOnly(reader, frame));
}

export function compileSetChain({ first, steps, columns }: SetChain, compiler: Compiler): Operator {
  const openFirst = compiler.operator(first);
  const rights = steps.map(({ right }) => compiler.operator(right));
  const reader = columnKeyReader(columns, columns, compiler);
  return function* (frame) {
    let rows = openFirst(frame, FULL_BATCH);
    for (const [at, step] of steps.entries()) {
      // Streams within streams would use up the stack.
      if (at > 0) rows = emit(yield* collect(rows), frame);
      rows = applyStep(rows, rights[at](frame, FULL_BATCH), step, reader, frame);
    }
    yield* rows;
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
