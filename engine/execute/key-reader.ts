import type { Column } from "../../catalog/tree/index.ts";
import type { Ordering } from "../../types/sql-type.ts";
import type { Row } from "../../types/value.ts";
import type { HashKeyPair } from "../plan/nodes.ts";
import { requireOrdering } from "../plan/orderings.ts";
import { newList } from "./arrays.ts";
import { type Code, type Recipe, Tiered } from "./code.ts";
import { evaluatorsOf, type Immediate, slotReader } from "./compiled.ts";
import { type Compiler, immediates } from "./compiler.ts";
import type { Frame } from "./frame.ts";
import { ABSENT, type Key, KeyTable } from "./key-table.ts";

/** Gives the number of each row's keys. */
type Numbering = (batch: readonly Row[], table: KeyTable, adds: boolean, frame: Frame) => number[];

function plainNumbering(operands: readonly Immediate[], orderings: readonly Ordering[]): Numbering {
  const evaluators = evaluatorsOf(operands);
  // Used again for each row, so that a lookup allocates nothing.
  const keys = newList<Key>();
  return (batch, table, adds, frame) => {
    const numbers = new Array<number>(batch.length);
    for (let at = 0; at < batch.length; at++) {
      let complete = true;
      for (let i = 0; i < evaluators.length; i++) {
        const value = evaluators[i](batch[at], frame);
        if (value === null) complete = false;
        keys[i] = value === null ? null : orderings[i].key(value);
      }
      numbers[at] = adds ? table.intern(keys) : complete ? table.find(keys) : ABSENT;
    }
    return numbers;
  };
}

function writeNumbering(code: Code, operands: readonly Immediate[], orderings: readonly Ordering[]): string {
  const numbers = code.define("new Array(batch.length)");
  code.line("for (let at = 0; at < batch.length; at++) { const row = batch[at];");
  const keys = operands.map((operand, i) => {
    const value = code.value(operand);
    return code.ifNoNull([value], `${code.capture(orderings[i])}.key(${value})`);
  });
  for (const key of keys) code.line(`if (${key} === null && !adds) { ${numbers}[at] = ${ABSENT}; continue; }`);
  const found = KeyTable.writeFind(code, keys);
  code.line(`if (${found} === ${ABSENT} && adds) {`);
  code.line(`${found} = table.intern(${code.row(keys)}); }`);
  code.line(`${numbers}[at] = ${found}; }`);
  return numbers;
}

/**
 * Finds the keys of rows in a `KeyTable`. It takes a batch at a time, which lets the processor wait for many rows'
 * memory at once.
 */
export class KeyReader {
  private readonly numbering: Tiered<Numbering>;

  constructor(operands: readonly Immediate[], orderings: readonly Ordering[], { context }: Compiler) {
    const recipe: Recipe = (code) => writeNumbering(code, operands, orderings);
    this.numbering = new Tiered(plainNumbering(operands, orderings), "batch, table, adds, frame", recipe, context);
  }

  /** The number of each row's keys, which are added where they are new. NULL is a key like any other. */
  intern(batch: readonly Row[], table: KeyTable, frame: Frame): number[] {
    return this.numbering.for(batch.length)(batch, table, true, frame);
  }

  /** The number of each row's keys, or `ABSENT`. As with `=`, NULL matches nothing. */
  match(batch: readonly Row[], table: KeyTable, frame: Frame): number[] {
    return this.numbering.for(batch.length)(batch, table, false, frame);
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
