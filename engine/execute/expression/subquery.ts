import { conjuncts } from "../../../catalog/tree/build.ts";
import type { Column, Expr, Subquery } from "../../../catalog/tree/index.ts";
import { SqlArray } from "../../../types/array/value.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { SqlRecord } from "../../../types/record/value.ts";
import type { Ordering } from "../../../types/sql-type.ts";
import { type Task, Wait } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import { splitComparison } from "../../plan/conditions.ts";
import { refersTo } from "../../plan/expressions.ts";
import type { HashKeyPair } from "../../plan/nodes.ts";
import { type Compiled, rowOf, suspending } from "../compiled.ts";
import { FULL_BATCH, type Operator } from "../compiler.ts";
import { type Binder, binder, type Needs } from "../dependencies.ts";
import type { Frame } from "../frame.ts";
import { ABSENT, KeyTable, keysOfValues } from "../key-table.ts";
import { Memo, ResultCache } from "../memo.ts";
import { collect } from "../streams.ts";
import { combine, negation } from "./logic.ts";
import type { Scope } from "./scope.ts";

interface Subplan {
  readonly open: Operator;
  readonly needs: Needs;
  readonly bind: Binder;
}

function compileSubplan({ query, form }: Subquery, { compiler, columns }: Scope): Subplan {
  const plan = compiler.subplan(query, columns, form !== "exists");
  const [open, needs] = compiler.dependencies.track(columns, () => compiler.operator(plan));
  return { open, needs, bind: binder(columns, needs) };
}

/** A subquery whose value depends on its rows alone. */
function remembered({ needs, bind }: Subplan, compute: (frame: Frame) => Task<Value>): Compiled {
  const memo = new ResultCache(needs);
  return suspending(function* (row, frame) {
    bind(row, frame);
    const kept = memo.get(frame);
    return kept === undefined ? memo.set(frame, yield* compute(frame)) : kept;
  });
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

/** The rows of an IN subquery, as the values that they are compared by. */
class Members {
  private readonly orderings: readonly Ordering[];
  private readonly index = new KeyTable();
  private readonly complete: Row[] = [];
  private readonly withNulls: Row[] = [];

  constructor(orderings: readonly Ordering[]) {
    this.orderings = orderings;
  }

  add(values: Row): void {
    if (values.includes(null)) {
      if (values.length > 1 || this.withNulls.length === 0) this.withNulls.push(values);
      return;
    }
    if (this.index.add(keysOfValues(values, this.orderings))) this.complete.push(values);
  }

  has(values: Row): Value {
    const partial = values.includes(null);
    if (!partial && this.index.find(keysOfValues(values, this.orderings)) !== ABSENT) return true;
    const mayEqual = (member: Row): boolean =>
      values.every((value, i) => {
        const other = member[i];
        return value === null || other === null || this.orderings[i].compare(value, other) === 0;
      });
    return this.withNulls.some(mayEqual) || (partial && this.complete.some(mayEqual)) ? null : false;
  }

  get isEmpty(): boolean {
    return this.complete.length === 0 && this.withNulls.length === 0;
  }
}

function hashedMembership(
  subplan: Subplan,
  equalities: readonly HashKeyPair[],
  columns: readonly Column[],
  scope: Scope,
): Compiled {
  const member = rowOf(equalities.map(({ inner }) => scope.compiler.expression(inner, columns)));
  const subject = rowOf(scope.all(equalities.map(({ outer }) => outer)));
  const orderings = equalities.map(({ ordering }) => ordering);
  const memo = new Memo<Members>(subplan.needs);
  function* build(frame: Frame): Task<Members> {
    const members = new Members(orderings);
    for (const batch of subplan.open(frame, FULL_BATCH)) {
      if (batch instanceof Wait) yield batch;
      else
        for (const row of batch)
          members.add(member.waits ? yield* member.evaluate(row, frame) : member.evaluate(row, frame));
    }
    return memo.set(frame, members);
  }
  return suspending(function* (row, frame) {
    subplan.bind(row, frame);
    const members = memo.get(frame) ?? (yield* build(frame));
    if (members.isEmpty) return false;
    return members.has(subject.waits ? yield* subject.evaluate(row, frame) : subject.evaluate(row, frame));
  });
}

function rowByRow(
  subplan: Subplan,
  { columns, condition }: NonNullable<Subquery["test"]>,
  decisive: boolean,
  scope: Scope,
): Compiled {
  const [test, needs] = scope.compiler.dependencies.track(columns, () => scope.compile(condition));
  const bindMember = binder(columns, needs);
  const memo = new Memo<readonly Row[]>(subplan.needs);
  return suspending(function* (row, frame) {
    subplan.bind(row, frame);
    const members = memo.get(frame) ?? memo.set(frame, yield* collect(subplan.open(frame, FULL_BATCH)));
    let result: Value = !decisive;
    for (let i = 0; i < members.length && result !== decisive; i++) {
      bindMember(members[i], frame);
      result = combine(result, test.waits ? yield* test.evaluate(row, frame) : test.evaluate(row, frame), decisive);
      if (i % FULL_BATCH === 0 && frame.context.shouldPause()) yield* frame.context.pause();
    }
    return result;
  });
}

/** The equalities that make up a condition, each between a row of the subquery and the outer row. */
function equalitiesOf(
  condition: Expr,
  columns: readonly Column[],
  name: "=" | "<>",
  scope: Scope,
): HashKeyPair[] | undefined {
  const parts = name === "=" ? conjuncts(condition) : condition.kind === "or" ? condition.args : [condition];
  const inner = new Set(columns);
  const equalities = parts.flatMap((part) => splitComparison(part, inner) ?? []);
  const usable = equalities.filter((each) => each.name === name && !refersTo(each.inner, new Set(scope.columns)));
  return usable.length === parts.length ? usable : undefined;
}

function compileTested(subplan: Subplan, test: NonNullable<Subquery["test"]>, any: boolean, scope: Scope): Compiled {
  const hashable =
    scope.compiler.planner.optimizes && !subplan.needs.columns.some((each) => scope.columns.includes(each));
  const equalities = hashable ? equalitiesOf(test.condition, test.columns, any ? "=" : "<>", scope) : undefined;
  if (equalities === undefined) return rowByRow(subplan, test, any, scope);
  const membership = hashedMembership(subplan, equalities, test.columns, scope);
  return any ? membership : negation(membership, scope);
}

export function compileSubquery(expr: Subquery, scope: Scope): Compiled {
  const subplan = compileSubplan(expr, scope);
  const { open } = subplan;
  if (expr.test !== undefined) return compileTested(subplan, expr.test, expr.form === "any", scope);
  if (expr.form === "exists") return remembered(subplan, (frame) => hasRow(open, frame));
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
