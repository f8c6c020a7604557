import { columnRef, constant } from "../../../catalog/tree/build.ts";
import type { Call, Case, Expr } from "../../../catalog/tree/index.ts";
import { childrenOf, mapChildren } from "../../../catalog/tree/walk.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { int4 } from "../../../types/number/integer.ts";
import { Wait } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import { columnFor, returnsSet } from "../../plan/expressions.ts";
import { newList } from "../arrays.ts";
import { evaluate, rowOf } from "../compiled.ts";
import type { Frame } from "../frame.ts";
import { callSite, missingRoutine, setNotAccepted } from "./call.ts";
import type { Scope } from "./scope.ts";

export type ValueStream = Generator<readonly Value[] | Wait, void, void>;

/** Gives the values of a set-valued expression, in batches that are never empty. */
export type SetEvaluator = (row: Row, frame: Frame, batchSize: number) => ValueStream;

/** The nodes that the real server repeats for each value of an operand that is a set. */
const PASSES_SETS_ON: readonly Expr["kind"][] = ["call", "conversion", "test", "field", "collate", "not"];

function refusal({ kind }: Expr): SqlError {
  const construct = kind === "quantified" ? "op ANY/ALL (array)" : kind === "nullIf" ? "NULLIF" : undefined;
  if (construct === undefined) return setNotAccepted();
  return new SqlError(SqlState.datatypeMismatch, `${construct} does not support set arguments`);
}

/** V8 optimises a loop much better outside a generator. */
function take(iterator: Iterator<Value>, most: number): Value[] {
  const values = newList<Value>();
  while (values.length < most) {
    const next = iterator.next();
    if (next.done) break;
    values.push(next.value);
  }
  return values;
}

function compileSetCall(call: Call, scope: Scope): SetEvaluator {
  const { routine } = call;
  const { body } = routine;
  if (body.kind !== "set" && body.kind !== "user") throw missingRoutine(routine);
  if (routine.volatility === "volatile") scope.compiler.dependencies.noteVolatile();
  const operands = scope.all(call.args);
  const site = callSite(call, operands);
  const values = rowOf(operands);
  const run = body.kind === "set" ? body.bind(site) : undefined;
  const userCall = { routine, site };
  return function* (row, frame, batchSize) {
    const { context } = frame;
    const args = yield* evaluate(values, row, frame);
    if (routine.strict && args.includes(null)) return;
    const set = run?.(context, ...args) ?? (yield* context.userRoutines.callSet(userCall, args, frame));
    const iterator = set[Symbol.iterator]();
    for (;;) {
      const batch = take(iterator, batchSize);
      if (batch.length > 0) yield batch;
      if (batch.length < batchSize) return;
      if (context.shouldPause()) yield* context.pause();
    }
  };
}

function compileSetCase(expr: Case, scope: Scope): SetEvaluator {
  const arms = expr.arms.map(({ when }, i) => ({ when, result: constant(int4, i) }));
  const chosen = scope.compile({ ...expr, type: int4, arms, otherwise: constant(int4, arms.length) });
  const results = [...expr.arms.map(({ result }) => result), expr.otherwise].map((result) => compileSet(result, scope));
  return function* (row, frame, batchSize) {
    yield* results[Number(yield* evaluate(chosen, row, frame))](row, frame, batchSize);
  };
}

/** Evaluates `expr` once for each value of its child `set`. */
function compileOverSet(expr: Expr, set: Expr, scope: Scope): SetEvaluator {
  const column = columnFor(set);
  const source = compileSet(set, scope);
  const rest = mapChildren(expr, (child) => (child === set ? columnRef(column) : child));
  const [each] = scope.compiler.dependencies.track([column], () => compileSet(rest, scope));
  return function* (row, frame, batchSize) {
    for (const batch of source(row, frame, batchSize)) {
      if (batch instanceof Wait) {
        yield batch;
        continue;
      }
      for (const value of batch) {
        frame.bind(column, value);
        yield* each(row, frame, batchSize);
      }
    }
  };
}

/** Compiles an expression that may hold set-returning calls. One that holds none is a set of one value. */
export function compileSet(expr: Expr, scope: Scope): SetEvaluator {
  if (!returnsSet(expr)) {
    const single = scope.compile(expr);
    return function* (row, frame) {
      yield [single.waits ? yield* single.evaluate(row, frame) : single.evaluate(row, frame)];
    };
  }
  if (expr.kind === "case") return compileSetCase(expr, scope);
  if (!PASSES_SETS_ON.includes(expr.kind)) throw refusal(expr);
  const sets = childrenOf(expr).filter(returnsSet);
  if (sets.length > 1) {
    throw new SqlError(SqlState.featureNotSupported, "functions and operators can take at most one set argument");
  }
  return expr.kind === "call" && sets.length === 0 ? compileSetCall(expr, scope) : compileOverSet(expr, sets[0], scope);
}
