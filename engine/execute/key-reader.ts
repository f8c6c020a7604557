import type { Column } from "../../catalog/tree/index.ts";
import type { Ordering } from "../../types/sql-type.ts";
import type { Row } from "../../types/value.ts";
import type { HashKeyPair } from "../plan/nodes.ts";
import { requireOrdering } from "../plan/orderings.ts";
import { newList } from "./arrays.ts";
import { type Recipe, Tiered } from "./code.ts";
import { type Evaluator, evaluatorsOf, type Immediate, slotReader } from "./compiled.ts";
import { type Compiler, immediates } from "./compiler.ts";
import type { Frame } from "./frame.ts";
import { ABSENT, type Key, type KeyTable } from "./key-table.ts";

/**
 * Finds the keys of rows in a `KeyTable`. It takes a batch at a time, which lets the processor wait for many rows'
 * memory at once.
 */
export class KeyReader {
  /** Used again for each row, so that a lookup allocates nothing. */
  private readonly keys: Key[];
  /** Fills `keys`, and tells whether none of them is NULL. */
  private readonly read: Tiered<Evaluator<boolean>>;

  constructor(operands: readonly Immediate[], orderings: readonly Ordering[], { context }: Compiler) {
    const keys = newList<Key>();
    while (keys.length < operands.length) keys.push(null);
    const evaluators = evaluatorsOf(operands);
    const read: Evaluator<boolean> = (row, frame) => {
      let complete = true;
      for (let i = 0; i < evaluators.length; i++) {
        const value = evaluators[i](row, frame);
        if (value === null) complete = false;
        keys[i] = value === null ? null : orderings[i].key(value);
      }
      return complete;
    };
    const recipe: Recipe = (code) => {
      const values = operands.map((operand, i) => {
        const value = code.value(operand);
        code.line(
          `${code.capture(keys)}[${i}] = ${code.ifNoNull([value], `${code.capture(orderings[i])}.key(${value})`)};`,
        );
        return value;
      });
      return values.map((value) => `${value} !== null`).join(" && ") || "true";
    };
    this.keys = keys;
    this.read = new Tiered(read, "row, frame", recipe, context);
  }

  /** The number of each row's keys, which are added where they are new. NULL is a key like any other. */
  intern(batch: readonly Row[], table: KeyTable, frame: Frame): number[] {
    const read = this.read.for(batch.length);
    const numbers = new Array<number>(batch.length);
    for (let at = 0; at < batch.length; at++) {
      read(batch[at], frame);
      numbers[at] = table.intern(this.keys);
    }
    return numbers;
  }

  /** The number of each row's keys, or `ABSENT`. As with `=`, NULL matches nothing. */
  match(batch: readonly Row[], table: KeyTable, frame: Frame): number[] {
    const read = this.read.for(batch.length);
    const numbers = new Array<number>(batch.length);
    for (let at = 0; at < batch.length; at++) numbers[at] = read(batch[at], frame) ? table.find(this.keys) : ABSENT;
    return numbers;
  }
}

/** Reads one side of some equalities. */
export function keyReader(
  keys: readonly HashKeyPair[],
  side: "inner" | "outer",
  columns: readonly Column[],
  compiler: Compiler,
): KeyReader {
  const exprs = keys.map((key) => key[side]);
  const orderings = keys.map(({ ordering }) => ordering);
  return new KeyReader(immediates(exprs, columns, compiler), orderings, compiler);
}

/** Reads some of a row's columns as keys. */
export function columnKeyReader(keys: readonly Column[], columns: readonly Column[], compiler: Compiler): KeyReader {
  return new KeyReader(
    keys.map((key) => slotReader(columns.indexOf(key))),
    keys.map(({ type, collation }) => requireOrdering(type, collation)),
    compiler,
  );
}
