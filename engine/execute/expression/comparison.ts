import type { ComparisonName } from "../../../catalog/routine.ts";
import type { Call, Distinct, Extreme, NullIf } from "../../../catalog/tree/index.ts";
import { integerOrdering } from "../../../types/number/integer.ts";
import type { Ordering } from "../../../types/sql-type.ts";
import type { Value } from "../../../types/value.ts";
import { comparedBy, requireOrdering } from "../../plan/orderings.ts";
import { type Compiled, type Evaluator, type Immediate, known, rowOf, suspending } from "../compiled.ts";
import { applyCall, callOverArguments } from "./call.ts";
import type { Node, Scope } from "./scope.ts";

/** Whether the comparison holds when the left operand is less, equal, greater. */
const OUTCOMES: Readonly<Record<ComparisonName, readonly [boolean, boolean, boolean]>> = {
  "=": [false, true, false],
  "<>": [true, false, true],
  "<": [true, false, false],
  "<=": [true, true, false],
  ">": [false, false, true],
  ">=": [false, true, true],
};

const JAVASCRIPT_OPERATORS: Readonly<Record<ComparisonName, string>> = {
  "=": "===",
  "<>": "!==",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
};

function compare(name: ComparisonName, ordering: Ordering, left: Immediate, right: Immediate): Evaluator {
  const [less, equal, greater] = OUTCOMES[name];
  const { evaluate: a, slot } = left;
  const { evaluate: b, constant } = right;
  if (slot !== undefined && constant !== undefined && constant !== null) {
    return (row) => {
      const x = row[slot];
      if (x === null) return null;
      const order = ordering.compare(x, constant);
      return order < 0 ? less : order > 0 ? greater : equal;
    };
  }
  return (row, frame) => {
    const x = a(row, frame);
    const y = b(row, frame);
    if (x === null || y === null) return null;
    const order = ordering.compare(x, y);
    return order < 0 ? less : order > 0 ? greater : equal;
  };
}

function comparisonNode(name: ComparisonName, ordering: Ordering, left: Immediate, right: Immediate): Node {
  return {
    evaluate: compare(name, ordering, left, right),
    recipe(code): string {
      const [a, b] = [code.value(left), code.value(right)];
      const operator = JAVASCRIPT_OPERATORS[name];
      if (ordering === integerOrdering) return code.ifNoNull([a, b], `${a} ${operator} ${b}`);
      return code.ifNoNull([a, b], `${code.capture(ordering)}.compare(${a}, ${b}) ${operator} 0`);
    },
  };
}

export function compileCall(call: Call, scope: Scope): Compiled {
  const operands = scope.all(call.args);
  const name = call.operator?.comparison;
  const ordering = comparedBy(call);
  if (name === undefined || ordering === undefined) return applyCall(call, operands, scope);
  if (operands.some(({ constant }) => constant === null)) return known(null);
  return scope.eagerNode(operands, ([left, right]) => comparisonNode(name, ordering, left, right));
}

/** A node that evaluates both arguments of `equal`, and makes the call only when neither is NULL. */
function aroundEquality(equal: Call, scope: Scope, decide: (a: Value, b: Value, equal: Value) => Value): Compiled {
  const operands = scope.all(equal.args);
  const call = callOverArguments(equal, [undefined, undefined], scope);
  if (call.waits) {
    const values = rowOf(operands);
    return suspending(function* (row, frame) {
      const args = values.waits ? yield* values.evaluate(row, frame) : values.evaluate(row, frame);
      return decide(args[0], args[1], args.includes(null) ? null : yield* call.evaluate(args, frame));
    });
  }
  const build = ([{ evaluate: a }, { evaluate: b }]: readonly Immediate[]): Evaluator => {
    return (row, frame) => {
      const x = a(row, frame);
      const y = b(row, frame);
      return decide(x, y, x === null || y === null ? null : call.evaluate([x, y], frame));
    };
  };
  return scope.eager(operands, build, equal.routine.volatility);
}

export function compileNullIf({ equal }: NullIf, scope: Scope): Compiled {
  return aroundEquality(equal, scope, (a, _, same) => (same === true ? null : a));
}

export function compileDistinct({ equal }: Distinct, scope: Scope): Compiled {
  return aroundEquality(equal, scope, (a, b, same) => {
    if (a === null || b === null) return a !== b;
    return same === null ? null : !same;
  });
}

export function compileExtreme({ which, args, strict, type, collation }: Extreme, scope: Scope): Compiled {
  const ordering = requireOrdering(type, collation);
  const sign = which === "greatest" ? 1 : -1;
  return scope.overValues(args, (values) => {
    let best: Value = null;
    for (const value of values) {
      if (value === null && strict) return null;
      if (value !== null && (best === null || sign * ordering.compare(value, best) > 0)) best = value;
    }
    return best;
  });
}
