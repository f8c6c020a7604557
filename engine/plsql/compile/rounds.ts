import type { Range } from "../../../sql/plsql/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { int4 } from "../../../types/number/integer.ts";
import type { Task } from "../../../types/task.ts";
import type { Value } from "../../../types/value.ts";
import { type Activation, type Completion, isTask, type Run, type Step } from "../activation.ts";
import { unexpectedNull } from "../errors.ts";
import type { Expression } from "../expression.ts";
import type { Storing } from "../places.ts";
import type { Compiler } from "./compiler.ts";

// What all loops share.

/** Whether there is a further round. */
export type More = boolean | Task<boolean>;

export interface Rounds {
  readonly label: string | undefined;
  readonly body: Run;
  /** Whether FOUND tells afterwards if there was a round. */
  readonly setsFound: boolean;
}

/** Counts in a variable. V8 inlines a method into `iterate`, and would not a closure. */
class Count {
  constructor(
    private readonly values: Value[],
    private readonly slot: number,
    private next: number,
    private readonly last: number,
    private readonly step: number,
  ) {}

  advance(): boolean {
    if (this.step < 0 ? this.next < this.last : this.next > this.last) return false;
    this.values[this.slot] = this.next;
    this.next += this.step;
    return true;
  }
}

/**
 * Runs rounds for as long as each simply ends and the time slice lasts, and tells how the last one ended.
 * V8 optimises a loop much better outside a generator.
 */
function countOn(a: Activation, body: Run, count: Count): Step {
  const { session } = a;
  for (;;) {
    const step = body(a);
    if (step !== undefined || session.shouldPause() || !count.advance()) return step;
  }
}

/** `advance` readies each round. */
export function* iterate(
  a: Activation,
  { label, body, setsFound }: Rounds,
  advance: Count | (() => More),
): Task<Completion> {
  const { session, position } = a;
  let found = false;
  let leaving: Completion;
  for (;;) {
    a.position = position;
    const more = typeof advance === "function" ? advance() : advance.advance();
    if (!(typeof more === "boolean" ? more : yield* more)) break;
    found = true;
    const step = typeof advance === "function" ? body(a) : countOn(a, body, advance);
    const jump = isTask(step) ? yield* step : step;
    if (jump !== undefined) {
      const isOurs = jump.target === undefined ? jump.kind !== "return" : jump.target === label && jump.kind !== "goto";
      if (!isOurs) leaving = jump;
      if (!isOurs || jump.kind === "exit") break;
    }
    if (session.shouldPause()) yield* session.pause();
  }
  if (setsFound) a.found = found;
  return leaving;
}

function* afterStoring(storing: Task<unknown>): Task<boolean> {
  yield* storing;
  return true;
}

export function stored(storing: Storing): More {
  return storing === undefined ? true : afterStoring(storing);
}

function* bound(expression: Expression, a: Activation, noun: string): Task<number> {
  const value = yield* expression.evaluateAs(a, int4);
  if (value === null) throw unexpectedNull(`${noun} of FOR loop cannot be null`);
  return Number(value);
}

/** The counter of a FOR or FORALL over integers. It is declared in `inner`. */
export class Counter {
  readonly slot: number;
  private readonly from: Expression;
  private readonly to: Expression;
  private readonly by: Expression | undefined;

  constructor(
    private readonly range: Range,
    outer: Compiler,
    inner: Compiler,
  ) {
    const { name } = range.variable;
    this.slot = inner.names.declare(name, inner.names.unit.newVariable(name, int4)).slot;
    this.from = outer.expression(range.from);
    this.to = outer.expression(range.to);
    this.by = range.step && outer.expression(range.step);
  }

  *count(a: Activation, rounds: Rounds): Task<Completion> {
    const first = yield* bound(this.from, a, "lower bound");
    const last = yield* bound(this.to, a, "upper bound");
    const step = this.by === undefined ? 1 : yield* bound(this.by, a, "BY value");
    if (step <= 0) throw new SqlError(SqlState.invalidParameterValue, "BY value of FOR loop must be greater than zero");
    return yield* iterate(a, rounds, new Count(a.values, this.slot, first, last, this.range.reverse ? -step : step));
  }
}
