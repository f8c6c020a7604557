import { constant } from "../../../catalog/tree/build.ts";
import type { Case, Coalesce, Column, Expr, Fallback } from "../../../catalog/tree/index.ts";
import { mapExpr } from "../../../catalog/tree/walk.ts";
import { SqlError } from "../../../types/error.ts";
import {
  type Compiled,
  type Evaluator,
  evaluate,
  evaluatorsOf,
  type Immediate,
  immediate,
  known,
  noneWaits,
  suspending,
} from "../compiled.ts";
import type { Scope } from "./scope.ts";

const DATA_EXCEPTION_CLASS = "22";

/** Compiles `body` so that it sees the subject's value as its column. `use` prepares each part that refers to it. */
function withSubject(
  { column, value }: { readonly column: Column; readonly value: Expr },
  scope: Scope,
  body: (use: (part: Expr) => Expr) => Compiled,
): Compiled {
  const subject = scope.compile(value);
  if (subject.constant !== undefined || value.kind === "column" || value.kind === "parameter") {
    const plain = subject.constant === undefined ? value : constant(value.type, subject.constant, value.typmod);
    return body((part) =>
      mapExpr(part, (each) => (each.kind === "column" && each.column === column ? plain : undefined)),
    );
  }
  const [rest] = scope.compiler.dependencies.track([column], () => body((part) => part));
  if (!subject.waits && !rest.waits) {
    return immediate((row, frame) => {
      frame.bind(column, subject.evaluate(row, frame));
      return rest.evaluate(row, frame);
    });
  }
  return suspending(function* (row, frame) {
    frame.bind(column, yield* evaluate(subject, row, frame));
    return yield* evaluate(rest, row, frame);
  });
}

/** `results` ends with that of ELSE. */
function immediateArms(conditions: readonly Immediate[], results: readonly Immediate[]): Immediate {
  const tests = evaluatorsOf(conditions);
  const outcomes = evaluatorsOf(results);
  const choose: Evaluator = (row, frame) => {
    let arm = 0;
    while (arm < tests.length && tests[arm](row, frame) !== true) arm++;
    return outcomes[arm](row, frame);
  };
  return immediate(choose, undefined, (code) => {
    const chosen = code.define("null");
    code.line(`${chosen}: {`);
    for (const [arm, result] of results.entries()) {
      code.line(arm < conditions.length ? `if (${code.value(conditions[arm])} === true) {` : "{");
      code.line(`${chosen} = ${code.value(result)}; break ${chosen}; }`);
    }
    code.line("}");
    return chosen;
  });
}

/** An arm that a constant rules out is not compiled, so that folding it cannot raise an error. */
function compileArms({ arms, otherwise }: Case, scope: Scope, use: (part: Expr) => Expr): Compiled {
  const conditions: Compiled[] = [];
  const results: Compiled[] = [];
  let last = otherwise;
  for (const { when, result } of arms) {
    const condition = scope.compile(use(when));
    if (condition.constant === true) {
      last = result;
      break;
    }
    if (condition.constant !== undefined) continue;
    conditions.push(condition);
    results.push(scope.compile(result));
  }
  results.push(scope.compile(last));
  if (conditions.length === 0) return results[0];
  if (noneWaits(conditions) && noneWaits(results)) return immediateArms(conditions, results);
  return suspending(function* (row, frame) {
    let arm = 0;
    while (arm < conditions.length && (yield* evaluate(conditions[arm], row, frame)) !== true) arm++;
    return yield* evaluate(results[arm], row, frame);
  });
}

export function compileCase(expr: Case, scope: Scope): Compiled {
  if (expr.subject === undefined) return compileArms(expr, scope, (part) => part);
  return withSubject(expr.subject, scope, (use) => compileArms(expr, scope, use));
}

function immediateCoalesce(operands: readonly Immediate[]): Immediate {
  const evaluators = evaluatorsOf(operands);
  const first: Evaluator = (row, frame) => {
    for (const evaluator of evaluators) {
      const value = evaluator(row, frame);
      if (value !== null) return value;
    }
    return null;
  };
  return immediate(first, undefined, (code) => {
    const result = code.define("null");
    for (const operand of operands) {
      code.line(`if (${result} === null) {`);
      code.line(`${result} = ${code.value(operand)}; }`);
    }
    return result;
  });
}

export function compileCoalesce({ args }: Coalesce, scope: Scope): Compiled {
  const operands: Compiled[] = [];
  for (const arg of args) {
    const operand = scope.compile(arg);
    if (operand.constant === null) continue;
    operands.push(operand);
    if (operand.constant !== undefined) break;
  }
  if (operands.length <= 1) return operands.at(0) ?? known(null);
  if (noneWaits(operands)) return immediateCoalesce(operands);
  return suspending(function* (row, frame) {
    for (const operand of operands) {
      const value = yield* evaluate(operand, row, frame);
      if (value !== null) return value;
    }
    return null;
  });
}

function requireDataException(error: unknown): void {
  if (!(error instanceof SqlError && error.code.startsWith(DATA_EXCEPTION_CLASS))) throw error;
}

/** A constant default that cannot be converted is an error only for a row that needs it. */
function compileDeferringErrors(expr: Expr, scope: Scope): Compiled {
  try {
    return scope.compile(expr);
  } catch (error) {
    requireDataException(error);
    return immediate(() => {
      throw error;
    });
  }
}

function compileAttempt(attemptExpr: Expr, fallbackExpr: Expr, scope: Scope): Compiled {
  let attempt: Compiled;
  try {
    attempt = scope.compile(attemptExpr);
  } catch (error) {
    requireDataException(error);
    return scope.compile(fallbackExpr);
  }
  if (attempt.constant !== undefined) return attempt;
  const fallback = compileDeferringErrors(fallbackExpr, scope);
  if (!attempt.waits && !fallback.waits) {
    const tried = attempt.evaluate;
    return immediate((row, frame) => {
      try {
        return tried(row, frame);
      } catch (error) {
        requireDataException(error);
        return fallback.evaluate(row, frame);
      }
    });
  }
  return suspending(function* (row, frame) {
    try {
      return yield* evaluate(attempt, row, frame);
    } catch (error) {
      requireDataException(error);
      return yield* evaluate(fallback, row, frame);
    }
  });
}

export function compileFallback({ subject, attempt, fallback }: Fallback, scope: Scope): Compiled {
  return withSubject(subject, scope, (use) => compileAttempt(use(attempt), use(fallback), scope));
}
