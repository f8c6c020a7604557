import type { Subquery } from "../../../catalog/tree/index.ts";
import { SqlArray } from "../../../types/array/value.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { SqlRecord } from "../../../types/record/value.ts";
import { type Task, Wait } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import { rewrittenSubquery } from "../../plan/existence.ts";
import { type Attempt, type Compiled, suspending } from "../compiled.ts";
import { FULL_BATCH, type Operator } from "../compiler.ts";
import type { Frame } from "../frame.ts";
import { ResultCache } from "../memo.ts";
import { collect } from "../streams.ts";
import { compileTested } from "./membership.ts";
import type { Scope } from "./scope.ts";
import { compileSubplan, type Subplan } from "./subplan.ts";

/** A subquery whose value depends on its rows alone. */
function remembered({ needs, bind }: Subplan, compute: (frame: Frame) => Task<Value>): Compiled {
  const memo = new ResultCache<Value>(needs);
  const attempt: Attempt = (row, frame) => {
    bind(row, frame);
    return memo.get(frame);
  };
  return suspending(function* (row, frame) {
    const kept = attempt(row, frame);
    if (kept !== undefined) return kept;
    const value = yield* compute(frame);
    return memo.set(frame, value, value instanceof SqlArray ? value.elements.length : 1);
  }, attempt);
}

function* onlyRow(open: Operator, frame: Frame): Task<Row | undefined> {
  let only: Row | undefined;
  for (const batch of open(frame, 1)) {
    if (batch instanceof Wait) yield batch;
    else if (only === undefined && batch.length === 1) only = batch[0];
    else {
      throw new SqlError(
        SqlState.cardinalityViolation,
        "more than one row returned by a subquery used as an expression",
      );
    }
  }
  return only;
}

function* hasRow(open: Operator, frame: Frame): Task<boolean> {
  for (const batch of open(frame, 1)) {
    if (!(batch instanceof Wait)) return true;
    yield batch;
  }
  return false;
}

function compileExists(subplan: Subplan): Compiled {
  const { open, bind, isOneProbe } = subplan;
  if (!isOneProbe) return remembered(subplan, (frame) => hasRow(open, frame));
  return suspending(
    (row, frame) => {
      bind(row, frame);
      return hasRow(open, frame);
    },
    (row, frame) => {
      bind(row, frame);
      return open.hasRows?.(frame);
    },
  );
}

export function compileSubquery(expr: Subquery, scope: Scope): Compiled {
  const rewritten = rewrittenSubquery(expr, scope.columns, scope.compiler.planner);
  if (rewritten !== undefined) return scope.compile(rewritten);
  const subplan = compileSubplan(expr, scope);
  const { open } = subplan;
  if (expr.test !== undefined) return compileTested(subplan, expr.test, expr.form === "any", scope);
  if (expr.form === "exists") return compileExists(subplan);
  if (expr.form === "array") {
    return remembered(subplan, function* (frame) {
      return new SqlArray((yield* collect(open(frame, FULL_BATCH))).map((row) => row[0]));
    });
  }
  const { columns } = expr.query;
  return remembered(subplan, function* (frame) {
    const row = yield* onlyRow(open, frame);
    if (row === undefined) return null;
    return columns.length === 1 ? row[0] : new SqlRecord(expr.type.fields ?? columns, row);
  });
}
