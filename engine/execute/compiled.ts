import type { TypeEnv } from "../../types/env.ts";
import type { Task } from "../../types/task.ts";
import type { Row, Value } from "../../types/value.ts";
import { blankRow } from "./arrays.ts";
import { type Recipe, Tiered } from "./code.ts";
import type { Frame } from "./frame.ts";

export type Evaluator<T = Value> = (row: Row, frame: Frame) => T;

export type Attempt<T = Value> = Evaluator<T | undefined>;

export interface Immediate<T = Value> {
  readonly waits: false;
  readonly evaluate: Evaluator<T>;
  /** Set when the result is known already. */
  readonly constant?: T;
  /** Set when it only reads this slot of the row. */
  readonly slot?: number;
  /** Set when it is the same all through a statement: a parameter, or what is computed from such alone. */
  readonly invariant?: "given" | "computed";
  /** Set when it can be written out as part of a generated function. */
  readonly recipe?: Recipe;
}

export interface Suspending<T = Value> {
  readonly waits: true;
  readonly evaluate: Evaluator<Task<T>>;
  /**
   * Gives the value if the subqueries in it are answered already, and otherwise nothing. A caller then evaluates it
   * from the start, so it is of no use where a part is volatile.
   */
  readonly attempt: Attempt<T> | undefined;
  readonly constant?: undefined;
  readonly slot?: undefined;
}

/** Hot loops write `c.waits ? yield* c.evaluate(row, frame) : c.evaluate(row, frame)`; others call `evaluate`. */
export type Compiled<T = Value> = Immediate<T> | Suspending<T>;

export const NO_ROW: Row = [];

export function immediate<T>(
  evaluate: Evaluator<T>,
  invariant?: Immediate["invariant"],
  recipe?: Recipe,
): Immediate<T> {
  return { waits: false, evaluate, constant: undefined, slot: undefined, invariant, recipe };
}

export function suspending<T>(evaluate: Evaluator<Task<T>>, attempt?: Attempt<T>): Suspending<T> {
  return { waits: true, evaluate, attempt, constant: undefined, slot: undefined };
}

export function known(constant: Value): Immediate {
  return { waits: false, evaluate: () => constant, constant, slot: undefined, invariant: "given", recipe: undefined };
}

export function slotReader(slot: number): Immediate {
  return {
    waits: false,
    evaluate: (row) => row[slot],
    constant: undefined,
    slot,
    invariant: undefined,
    recipe: undefined,
  };
}

/** For a caller that evaluates it on many rows at a time. */
export function tiered<T>(compiled: Immediate<T>, env: TypeEnv): Tiered<Evaluator<T>> {
  return new Tiered(compiled.evaluate, "row, frame", (code) => code.value(compiled), env);
}

export function* evaluate<T>(compiled: Compiled<T>, row: Row, frame: Frame): Task<T> {
  return compiled.waits ? yield* compiled.evaluate(row, frame) : compiled.evaluate(row, frame);
}

export function noneWaits(operands: readonly Compiled[]): operands is readonly Immediate[] {
  return operands.every((operand) => !operand.waits);
}

/** What attempts each operand, if all can be attempted. */
export function attemptsOf<T>(operands: readonly Compiled<T>[]): Attempt<T>[] | undefined {
  const attempts = operands.map((operand) => (operand.waits ? operand.attempt : operand.evaluate));
  return attempts.every((attempt) => attempt !== undefined) ? attempts : undefined;
}

export function evaluatorsOf(operands: readonly Immediate[]): Evaluator[] {
  return operands.map((operand) => operand.evaluate);
}

export function immediateRow(operands: readonly Immediate[]): Evaluator<Value[]> {
  const evaluators = evaluatorsOf(operands);
  const slots = operands.map(({ slot }) => slot ?? -1);
  const blank = blankRow(operands.length);
  return (row, frame) => {
    const values = blank.slice();
    for (let i = 0; i < slots.length; i++) values[i] = slots[i] < 0 ? evaluators[i](row, frame) : row[slots[i]];
    return values;
  };
}

function attemptedRow(attempts: readonly Attempt[]): Attempt<Value[]> {
  const blank = blankRow(attempts.length);
  return (row, frame) => {
    const values = blank.slice();
    for (let i = 0; i < attempts.length; i++) {
      const value = attempts[i](row, frame);
      if (value === undefined) return undefined;
      values[i] = value;
    }
    return values;
  };
}

/** Evaluates `operands`, in order, into a new array. */
export function rowOf(operands: readonly Compiled[]): Compiled<Value[]> {
  if (noneWaits(operands)) {
    return immediate(immediateRow(operands), undefined, (code) => code.row(operands.map((each) => code.value(each))));
  }
  const attempts = attemptsOf(operands);
  return suspending(function* (row, frame) {
    const values: Value[] = [];
    for (const operand of operands) {
      values.push(operand.waits ? yield* operand.evaluate(row, frame) : operand.evaluate(row, frame));
    }
    return values;
  }, attempts && attemptedRow(attempts));
}
