import { not } from "../../../catalog/tree/build.ts";
import type { Logical, Test } from "../../../catalog/tree/index.ts";
import { SqlRecord } from "../../../types/record/value.ts";
import { baseType, type SqlType } from "../../../types/sql-type.ts";
import type { Value } from "../../../types/value.ts";
import {
  attemptsOf,
  type Compiled,
  type Evaluator,
  evaluatorsOf,
  type Immediate,
  immediate,
  known,
  noneWaits,
  suspending,
} from "../compiled.ts";
import type { Scope } from "./scope.ts";

/** One step of a three-valued OR, where true is `decisive`, or of an AND, where false is. */
export function combine(sofar: Value, next: Value, decisive: boolean): Value {
  return next === decisive || next === null ? next : sofar;
}

/** Stops at an operand that decides it, or that gives nothing. */
function connected<T extends Value | undefined>(
  operands: readonly Evaluator<T>[],
  decisive: boolean,
): Evaluator<T | Value> {
  return (row, frame) => {
    let result: Value = !decisive;
    for (let i = 0; i < operands.length && result !== decisive; i++) {
      const value = operands[i](row, frame);
      if (value === undefined) return value;
      result = combine(result, value, decisive);
    }
    return result;
  };
}

function immediateLogical(operands: readonly Immediate[], decisive: boolean): Immediate {
  return immediate(connected(evaluatorsOf(operands), decisive), undefined, (code) => {
    const result = code.define(`${!decisive}`);
    for (const operand of operands) {
      code.line(`if (${result} !== ${decisive}) {`);
      code.line(`${result} = ${code.capture(combine)}(${result}, ${code.value(operand)}, ${decisive}); }`);
    }
    return result;
  });
}

export function compileLogical({ kind, args }: Logical, scope: Scope): Compiled {
  const decisive = kind === "or";
  const operands: Compiled[] = [];
  for (const arg of args) {
    const operand = scope.compile(arg);
    // What follows a deciding constant is not compiled, so that folding it cannot raise an error.
    if (operand.constant === decisive) return operand;
    if (operand.constant !== !decisive) operands.push(operand);
  }
  if (operands.length === 0) return known(!decisive);
  if (operands.length === 1 || operands.every(({ constant }) => constant === null)) return operands[0];
  if (noneWaits(operands)) return immediateLogical(operands, decisive);
  const attempts = attemptsOf(operands);
  return suspending(function* (row, frame) {
    let result: Value = !decisive;
    for (let i = 0; i < operands.length && result !== decisive; i++) {
      const operand = operands[i];
      result = combine(
        result,
        operand.waits ? yield* operand.evaluate(row, frame) : operand.evaluate(row, frame),
        decisive,
      );
    }
    return result;
  }, attempts && connected(attempts, decisive));
}

export function negation(operand: Compiled, scope: Scope): Compiled {
  return scope.unary(operand, (value) => (value === null ? null : !value));
}

function isRowType(type: SqlType): boolean {
  const { fields, name, kind } = baseType(type);
  return fields !== undefined || (kind === "p" && name === "record");
}

export function compileTest(test: Test, scope: Scope): Compiled {
  const { operand, is, negated } = test;
  if (is === "null" && isRowType(operand.type)) {
    if (negated && scope.compiler.context.hasOption("behavior_compat_options", "aformat_null_test")) {
      return scope.compile(not({ ...test, negated: false }));
    }
    return scope.unary(scope.compile(operand), (value) =>
      value instanceof SqlRecord ? value.values.every((field) => (field === null) !== negated) : !negated,
    );
  }
  const wanted = is === "null" ? null : is === "true";
  return scope.unary(scope.compile(operand), (value) => (value === wanted) !== negated);
}
