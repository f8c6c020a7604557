import type { Volatility } from "../../../catalog/routine.ts";
import type { Column, Expr } from "../../../catalog/tree/index.ts";
import type { Value } from "../../../types/value.ts";
import {
  attemptsOf,
  type Compiled,
  type Evaluator,
  type Immediate,
  immediate,
  immediateRow,
  known,
  NO_ROW,
  noneWaits,
  rowOf,
  slotReader,
  suspending,
} from "../compiled.ts";
import type { Compiler } from "../compiler.ts";
import { expressionFrame, type Frame } from "../frame.ts";

/** How one node of an expression is evaluated. */
export type Node = Pick<Immediate, "evaluate" | "recipe">;

/** Saves working out for each row what is the same for all, such as `now() - $1` or a list of parameters. */
function onceInFrame(operand: Immediate): Immediate {
  if (operand.invariant !== "computed") return operand;
  const { evaluate } = operand;
  const create = (): { value: Value | undefined } => ({ value: undefined });
  return immediate((row, frame) => {
    const state = frame.state(create);
    if (state.value === undefined) state.value = evaluate(row, frame);
    return state.value;
  });
}

/** Where an expression is compiled: over rows of `columns`. */
export class Scope {
  readonly compiler: Compiler;
  readonly columns: readonly Column[];

  constructor(compiler: Compiler, columns: readonly Column[]) {
    this.compiler = compiler;
    this.columns = columns;
  }

  compile(expr: Expr): Compiled {
    return this.compiler.part(expr, this.columns);
  }

  all(exprs: readonly Expr[]): Compiled[] {
    return exprs.map((expr) => this.compile(expr));
  }

  /**
   * Compiles a node that evaluates all its operands. `build` never sees one that waits: those are evaluated
   * beforehand into a row of their own. An immutable node over constants is worked out now.
   */
  eager(
    operands: readonly Compiled[],
    build: (operands: readonly Immediate[]) => Evaluator,
    volatility: Volatility = "immutable",
  ): Compiled {
    return this.eagerNode(operands, (ready) => ({ evaluate: build(ready), recipe: undefined }), volatility);
  }

  /** As `eager`, for a node that may have a recipe. */
  eagerNode(
    operands: readonly Compiled[],
    build: (operands: readonly Immediate[]) => Node,
    volatility: Volatility = "immutable",
  ): Compiled {
    if (noneWaits(operands)) {
      if (volatility === "volatile" || operands.some(({ invariant }) => invariant === undefined)) {
        const repeats = this.compiler.insidePlan && this.columns.length > 0;
        const { evaluate, recipe } = build(repeats ? operands.map(onceInFrame) : operands);
        return immediate(evaluate, undefined, recipe);
      }
      const { evaluate, recipe } = build(operands);
      if (volatility === "stable" || operands.some(({ constant }) => constant === undefined))
        return immediate(evaluate, "computed", recipe);
      return known(evaluate(NO_ROW, expressionFrame(this.compiler.context)));
    }
    const { evaluate: evaluator } = build(
      operands.map(({ constant }, i) => (constant === undefined ? slotReader(i) : known(constant))),
    );
    const values = rowOf(operands);
    const attempt = attemptsOf([values])?.[0];
    return suspending(
      function* (row, frame) {
        return evaluator(values.waits ? yield* values.evaluate(row, frame) : values.evaluate(row, frame), frame);
      },
      attempt &&
        ((row, frame) => {
          const ready = attempt(row, frame);
          return ready && evaluator(ready, frame);
        }),
    );
  }

  /** As `eager`, for a node that works its value out from that of one operand. */
  unary(operand: Compiled, compute: (value: Value, frame: Frame) => Value, volatility?: Volatility): Compiled {
    const build = ([ready]: readonly Immediate[]): Node => {
      const { evaluate } = ready;
      return {
        evaluate: (row, frame) => compute(evaluate(row, frame), frame),
        recipe: (code) => code.define(`${code.capture(compute)}(${code.value(ready)}, frame)`),
      };
    };
    return this.eagerNode([operand], build, volatility);
  }

  /** As `eager`, for a node that takes the values of its operands as a list. */
  overValues(exprs: readonly Expr[], compute: (values: Value[]) => Value): Compiled {
    return this.eager(this.all(exprs), (operands) => {
      const values = immediateRow(operands);
      return (row, frame) => compute(values(row, frame));
    });
  }
}
