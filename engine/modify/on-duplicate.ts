import type { OnDuplicate, RelationSource } from "../../catalog/tree/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { Task } from "../../types/task.ts";
import type { Row, Value } from "../../types/value.ts";
import { evaluate, type Frame, type StatementCompiler } from "../execute/index.ts";
import { compileAssignments } from "./assignments.ts";
import { withValues } from "./rows.ts";
import type { Tally } from "./tally.ts";
import type { Target, WriteOptions } from "./target.ts";

/** Inserts a row or deals with its duplicate, and returns the row that it wrote. */
export type Upsert = (target: Target, row: Value[], frame: Frame, tally: Tally) => Task<Row | undefined>;

/** ON DUPLICATE KEY UPDATE, and REPLACE. */
export function planOnDuplicate(
  clause: OnDuplicate,
  into: RelationSource,
  options: WriteOptions,
  compiler: StatementCompiler,
): Upsert {
  const update = clause.action === "update" ? planUpdate(clause, into, options, compiler) : undefined;
  const strength = clause.action === "replace" ? "update" : "noKeyUpdate";

  return function* (target, row, frame, tally) {
    const { writer, rules } = target;
    if (clause.action !== "replace" && rules.uniqueIndexes.some((rule) => rule.deferrable)) {
      const message =
        "INSERT ON DUPLICATE KEY UPDATE does not support deferrable unique constraints/exclusion constraints.";
      throw new SqlError(SqlState.featureNotSupported, message);
    }
    let keys = yield* target.prepareInsert(row, options);
    while (keys !== undefined) {
      const { holder, rival } = target.conflict(row, keys, undefined, true) ?? {};
      if (rival !== undefined) {
        yield* writer.waitFor(rival);
      } else if (holder === undefined) {
        target.store(undefined, row, keys);
        return row;
      } else if (clause.action === "nothing" || (yield* writer.lockLatest(holder, strength))) {
        writer.requireVisible([holder]);
        if (clause.action !== "replace") return update && (yield* update(target, holder, row, frame));
        // A trigger cannot stop REPLACE from deleting.
        yield* target.delete(holder, false);
        tally.count++;
        // The real server starts the insert over, which only triggers can tell.
        if (rules.triggers !== undefined) keys = yield* target.prepareInsert(row, options);
      }
    }
    return undefined;
  };
}

function planUpdate(
  clause: Extract<OnDuplicate, { action: "update" }>,
  into: RelationSource,
  options: WriteOptions,
  compiler: StatementCompiler,
): (target: Target, existing: Row, excluded: Row, frame: Frame) => Task<Row | undefined> {
  const columns = [...into.columns, ...clause.excluded];
  const numbers = clause.assignments.map(({ number }) => number);
  // In mode B each assignment sees those on its left.
  const groups = compiler.context.mode === "B" ? clause.assignments.map((each) => [each]) : [clause.assignments];
  const steps = groups.map((group) => compileAssignments(group, columns, compiler));
  const where = clause.where && compiler.expression(clause.where, columns);

  return function* (target, existing, excluded, frame) {
    if (options.partitions !== undefined) target.rules.partitions?.checkDuplicate(existing, options.partitions);
    let both = existing.concat(excluded);
    if (where !== undefined && (yield* evaluate(where, both, frame)) !== true) return undefined;
    for (const step of steps) both = withValues(both, step.numbers, yield* evaluate(step.values, both, frame));
    const row = both.slice(0, existing.length);
    return (yield* target.update(existing, row, numbers, options)) ? row : undefined;
  };
}
