import type { Column, Subquery } from "../../../catalog/tree/index.ts";
import type { Ordering } from "../../../types/sql-type.ts";
import { type Task, Wait } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import { splitComparison } from "../../plan/conditions.ts";
import { equalitiesOf } from "../../plan/existence.ts";
import { isSafeColumn, isVolatile } from "../../plan/expressions.ts";
import type { HashKeyPair } from "../../plan/nodes.ts";
import { type Compiled, rowOf, suspending } from "../compiled.ts";
import { FULL_BATCH, immediates } from "../compiler.ts";
import { binder } from "../dependencies.ts";
import type { Frame } from "../frame.ts";
import { ABSENT, KeyTable, keysOfValues } from "../key-table.ts";
import { ResultCache } from "../memo.ts";
import { ExtremeRows } from "../operators/extremes.ts";
import { collect } from "../streams.ts";
import { combine, negation } from "./logic.ts";
import type { Scope } from "./scope.ts";
import type { Subplan } from "./subplan.ts";

/** The memory of `Members` without any, in values. */
const EMPTY_SIZE = 16;

/** The rows of an IN subquery, as the values that they are compared by. */
class Members {
  private readonly orderings: readonly Ordering[];
  private readonly index = new KeyTable();
  /** Kept only for rows of several values, which can be partly NULL. */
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
    if (this.index.add(keysOfValues(values, this.orderings)) && values.length > 1) this.complete.push(values);
  }

  has(values: Row): Value {
    const partial = values.includes(null);
    if (!partial && this.index.find(keysOfValues(values, this.orderings)) !== ABSENT) return true;
    if (values.length === 1) return partial || this.withNulls.length > 0 ? null : false;
    const mayEqual = (member: Row): boolean =>
      values.every((value, i) => {
        const other = member[i];
        return value === null || other === null || this.orderings[i].compare(value, other) === 0;
      });
    return this.withNulls.some(mayEqual) || (partial && this.complete.some(mayEqual)) ? null : false;
  }

  get size(): number {
    return this.index.size + this.withNulls.length;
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
  const memo = new ResultCache<Members>(subplan.needs);
  function* build(frame: Frame): Task<Members> {
    const members = new Members(orderings);
    for (const batch of subplan.open(frame, FULL_BATCH)) {
      if (batch instanceof Wait) yield batch;
      else
        for (const row of batch)
          members.add(member.waits ? yield* member.evaluate(row, frame) : member.evaluate(row, frame));
    }
    return memo.set(frame, members, members.size + EMPTY_SIZE);
  }
  return suspending(
    function* (row, frame) {
      subplan.bind(row, frame);
      const members = memo.get(frame) ?? (yield* build(frame));
      if (members.size === 0) return false;
      return members.has(subject.waits ? yield* subject.evaluate(row, frame) : subject.evaluate(row, frame));
    },
    subject.waits
      ? undefined
      : (row, frame) => {
          subplan.bind(row, frame);
          const members = memo.get(frame);
          return members && members.size > 0 && members.has(subject.evaluate(row, frame));
        },
  );
}

/**
 * Where the test is one comparison by order, the least and the greatest member and a NULL decide it as all would.
 * Gives what picks those, or else what keeps all.
 */
function decidingMembers(
  { columns, condition }: NonNullable<Subquery["test"]>,
  scope: Scope,
): (members: Row[], frame: Frame) => Row[] {
  const comparison = scope.compiler.planner.optimizes ? splitComparison(condition, new Set(columns)) : undefined;
  if (comparison === undefined || comparison.name === "=" || comparison.name === "<>") return (members) => members;
  if (!isSafeColumn(comparison.inner) || isVolatile(condition)) return (members) => members;
  const [{ evaluate }] = immediates([comparison.inner], columns, scope.compiler);
  return (members, frame) => {
    const extremes = new ExtremeRows(comparison.ordering);
    for (const member of members) extremes.see(member, evaluate(member, frame));
    return extremes.rows();
  };
}

function rowByRow(subplan: Subplan, tested: NonNullable<Subquery["test"]>, decisive: boolean, scope: Scope): Compiled {
  const { columns, condition } = tested;
  const deciding = decidingMembers(tested, scope);
  const [test, needs] = scope.compiler.dependencies.track(columns, () => scope.compile(condition));
  const bindMember = binder(columns, needs);
  const memo = new ResultCache<readonly Row[]>(subplan.needs);
  return suspending(function* (row, frame) {
    subplan.bind(row, frame);
    let members = memo.get(frame);
    if (members === undefined) {
      members = deciding(yield* collect(subplan.open(frame, FULL_BATCH)), frame);
      memo.set(frame, members, members.length * (columns.length + 1));
    }
    let result: Value = !decisive;
    for (let i = 0; i < members.length && result !== decisive; i++) {
      bindMember(members[i], frame);
      result = combine(result, test.waits ? yield* test.evaluate(row, frame) : test.evaluate(row, frame), decisive);
      if (i % FULL_BATCH === 0 && frame.context.shouldPause()) yield* frame.context.pause();
    }
    return result;
  });
}

export function compileTested(
  subplan: Subplan,
  test: NonNullable<Subquery["test"]>,
  any: boolean,
  scope: Scope,
): Compiled {
  const equalities = scope.compiler.planner.optimizes
    ? equalitiesOf(test, any ? "=" : "<>", new Set(scope.columns))
    : undefined;
  if (equalities === undefined) return rowByRow(subplan, test, any, scope);
  const membership = hashedMembership(subplan, equalities, test.columns, scope);
  return any ? membership : negation(membership, scope);
}
