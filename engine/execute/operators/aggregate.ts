import type { Accumulator } from "../../../catalog/routine.ts";
import { Wait } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import type { Aggregate } from "../../plan/nodes.ts";
import { requireOrdering } from "../../plan/orderings.ts";
import { newList } from "../arrays.ts";
import { type Recipe, Tiered } from "../code.ts";
import { type Evaluator, immediateRow, known } from "../compiled.ts";
import { type Compiler, FULL_BATCH, immediates, type Operator } from "../compiler.ts";
import type { Frame } from "../frame.ts";
import { KeyReader } from "../key-reader.ts";
import { KeyTable } from "../key-table.ts";
import { type Aggregator, compileAggregator, deferredWork } from "./accumulate.ts";

interface GroupingSet {
  readonly reader: KeyReader;
  /** The values of all keys, with NULL for those that the set leaves out. */
  readonly keysOf: Evaluator<Value[]>;
  /** Given for a set without keys, which has its one group even when there are no rows. */
  readonly blankKeys: Row | undefined;
  readonly masks: readonly number[];
}

/** Adds each row to the states of the group with its number, or without numbers, of the only group. */
type FeedAll = (
  batch: readonly Row[],
  numbers: readonly number[] | undefined,
  states: readonly Accumulator[],
  frame: Frame,
) => void;

/** It takes the batch through one aggregate at a time, which lets the processor wait for many rows' memory at once. */
function feederOfAll(aggregators: readonly Aggregator[], { context }: Compiler): Tiered<FeedAll> {
  const { length } = aggregators;
  const feedAll: FeedAll = (batch, numbers, states, frame) => {
    for (let i = 0; i < length; i++) {
      const { feed } = aggregators[i];
      for (let at = 0; at < batch.length; at++)
        feed(states[numbers === undefined ? i : numbers[at] * length + i], batch[at], frame);
    }
  };
  const recipe: Recipe = (code) => {
    for (const [i, { writeFeed }] of aggregators.entries()) {
      code.line("for (let at = 0; at < batch.length; at++) { const row = batch[at];");
      writeFeed(code, `states[numbers === undefined ? ${i} : numbers[at] * ${length} + ${i}]`);
      code.line("}");
    }
    return "undefined";
  };
  return new Tiered(feedAll, "batch, numbers, states, frame", recipe, context);
}

/** The groups of one grouping set, numbered in the order of their first rows. */
class Groups {
  /** The key values of each group. */
  readonly keys = newList<Row>();
  /** One for each aggregate, group after group. */
  readonly states = newList<Accumulator>();
  private readonly numbers = new KeyTable();

  constructor(
    private readonly set: GroupingSet,
    private readonly aggregators: readonly Aggregator[],
    private readonly frame: Frame,
  ) {
    if (set.blankKeys !== undefined) this.create(set.blankKeys);
  }

  add(batch: readonly Row[], feedAll: FeedAll): void {
    feedAll(batch, this.set.blankKeys === undefined ? this.numbersOf(batch) : undefined, this.states, this.frame);
  }

  resultRow(number: number): Row {
    const { length } = this.aggregators;
    const row = this.keys[number].slice();
    for (let i = 0; i < length; i++) row.push(this.states[number * length + i].result());
    for (const mask of this.set.masks) row.push(mask);
    return row;
  }

  private numbersOf(batch: readonly Row[]): number[] {
    const { reader, keysOf } = this.set;
    const numbers = reader.intern(batch, this.numbers, this.frame);
    for (let at = 0; this.keys.length < this.numbers.size; at++) {
      if (numbers[at] === this.keys.length) this.create(keysOf(batch[at], this.frame));
    }
    return numbers;
  }

  private create(keys: Row): void {
    this.keys.push(keys);
    for (const { start } of this.aggregators) this.states.push(start(this.frame));
  }
}

function compileSets({ input, grouping }: Aggregate, compiler: Compiler): GroupingSet[] {
  const { keys, masks } = grouping;
  const operands = immediates(
    keys.map(({ expr }) => expr),
    input.columns,
    compiler,
  );
  return (grouping.sets ?? [[...keys.keys()]]).map((members) => {
    const hashed = members.filter((i) => !keys[i].implied);
    const orderings = hashed.map((i) => requireOrdering(keys[i].column.type, keys[i].column.collation));
    return {
      reader: new KeyReader(
        hashed.map((i) => operands[i]),
        orderings,
        compiler,
      ),
      keysOf: immediateRow(
        operands.map((operand, i) => (members.includes(i) || keys[i].implied ? operand : known(null))),
      ),
      blankKeys: members.length === 0 ? keys.map(() => null) : undefined,
      masks: masks.map((mask) => mask.keys.reduce((bits, key) => bits * 2 + (members.includes(key) ? 0 : 1), 0)),
    };
  });
}

export function compileAggregate(plan: Aggregate, compiler: Compiler): Operator {
  const { input, grouping } = plan;
  const open = compiler.operator(input);
  const sets = compileSets(plan, compiler);
  const aggregators = grouping.aggregates.map((aggregate) => compileAggregator(aggregate, input.columns, compiler));
  const feedAll = feederOfAll(aggregators, compiler);
  return function* (frame, batchSize) {
    const tables = sets.map((set) => new Groups(set, aggregators, frame));
    for (const batch of open(frame, FULL_BATCH)) {
      if (batch instanceof Wait) yield batch;
      else for (const groups of tables) groups.add(batch, feedAll.for(batch.length));
    }
    const { context } = frame;
    for (const groups of tables) {
      let output: Row[] = [];
      for (let number = 0; number < groups.keys.length; number++) {
        for (let i = 0; i < aggregators.length; i++) {
          const work = deferredWork(groups.states[number * aggregators.length + i], context);
          if (work !== undefined) yield* work;
        }
        if (output.push(groups.resultRow(number)) < batchSize) continue;
        yield output;
        output = [];
        if (context.shouldPause()) yield* context.pause();
      }
      if (output.length > 0) yield output;
    }
  };
}
