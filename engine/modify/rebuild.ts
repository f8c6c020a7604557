import { type Constraint, type Index, liveColumns, type StoredRelation } from "../../catalog/objects/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { type Task, Wait } from "../../types/task.ts";
import type { Row, Value } from "../../types/value.ts";
import type { RowStream, SessionContext } from "../context.ts";
import { compileExpression, evaluate, newFrame } from "../execute/index.ts";
import { IndexData } from "../storage/index-data.ts";
import { IndexShape } from "../storage/index-shape.ts";
import { checkParent } from "./foreign-keys.ts";
import { computeKey, indexRule } from "./index-rule.ts";
import { ReferenceRule } from "./reference-rule.ts";
import { blankRow, pick, withValues } from "./rows.ts";
import { describeIndexKey } from "./violations.ts";
import { Writes } from "./writes.ts";

// What DDL does with the rows of a table. The catalog already has the new definitions, and the table is locked.

/** Builds an index, or builds it anew. */
export function* buildIndex(table: StoredRelation, index: Index, context: SessionContext): Task<void> {
  const rule = indexRule(index, context);
  if (rule === undefined) return;
  const { transaction } = context;
  // CREATE INDEX lets others of its kind run, but two new versions of a table's storage cannot be merged.
  yield* transaction.lockObject(`indexes of ${table.oid}`);
  yield* transaction.storage.unpack(table.oid);
  const { columns, orderings } = rule;
  const isUnique = index.unique && !index.unusable;
  const frame = newFrame(context);
  const data = new IndexData(new IndexShape(index.oid, orderings, columns));
  for (const batch of transaction.storage.latest(table.oid).batches()) {
    for (const row of batch) {
      const key = columns === undefined ? yield* computeKey(rule, row, frame) : pick(row, columns);
      if (isUnique && key !== undefined && !key.includes(null) && data.first(key) !== undefined) {
        throw new SqlError(SqlState.uniqueViolation, `could not create unique index "${index.name}"`, {
          detail: `${describeIndexKey(index, key, context)} is duplicated.`,
        });
      }
      data.add(row, key);
    }
    if (context.shouldPause()) yield* context.pause();
  }
  transaction.storage.addIndex(table.oid, data);
}

/** Gives a new array that is laid out as a stored row, or nothing to leave the row out. */
export type RowConversion = (row: Row) => Value[] | undefined | Task<Value[] | undefined>;

/** Replaces each row, appends `added`, computes generated columns and indexes again, and checks NOT NULL, CHECK and unique keys. */
export function* rewriteTable(
  table: StoredRelation,
  convert: RowConversion,
  context: SessionContext,
  added: readonly Value[][] = [],
): Task<void> {
  const { transaction } = context;
  const old = transaction.storage.latest(table.oid);
  transaction.storage.create(table.oid, old.layout.options);
  const writer = transaction.writer(table.oid, table.name);
  const frame = newFrame(context);
  const generated = liveColumns(table).flatMap(({ number, generated }) =>
    generated ? { number, value: compileExpression(generated.expr, generated.columns, context) } : [],
  );
  for (const batch of old.batches()) {
    for (const before of batch) {
      const converted = convert(before);
      const row = converted === undefined || Array.isArray(converted) ? converted : yield* converted;
      if (row === undefined) continue;
      for (const { number, value } of generated) row[number] = yield* evaluate(value, row, frame);
      writer.insert(row, undefined);
    }
    if (context.shouldPause()) yield* context.pause();
  }
  for (const row of added) writer.insert(row, undefined);
  for (const { number, notNull } of liveColumns(table)) if (notNull) yield* validateNotNull(table, number, context);
  for (const constraint of context.catalog.constraintsOf(table.oid)) {
    if (constraint.type === "check" && constraint.validated) yield* validateConstraint(table, constraint, context);
  }
  for (const index of context.catalog.indexesOf(table.oid)) yield* buildIndex(table, index, context);
}

/** Checks the rows against a CHECK or a foreign key. Building its index checks a unique key. */
export function* validateConstraint(
  table: StoredRelation,
  constraint: Constraint,
  context: SessionContext,
): Task<void> {
  const frame = newFrame(context);
  if (constraint.type === "foreignKey") {
    const rule = new ReferenceRule(constraint, context);
    const writes = new Writes(frame);
    yield* forEachRow(table, context, (row) => checkParent(rule, row, writes));
  } else if (constraint.type === "check") {
    const condition = compileExpression(constraint.condition.expr, constraint.condition.columns, context);
    yield* forEachRow(table, context, function* (row) {
      if ((yield* evaluate(condition, row, frame)) !== false) return;
      throw new SqlError(SqlState.checkViolation, `check constraint "${constraint.name}" is violated by some row`);
    });
  }
}

export function* validateNotNull(table: StoredRelation, number: number, context: SessionContext): Task<void> {
  for (const batch of context.transaction.storage.latest(table.oid).batches()) {
    if (batch.some((row) => row[number] === null)) {
      throw new SqlError(SqlState.notNullViolation, `column "${table.columns[number - 1].name}" contains null values`);
    }
    if (context.shouldPause()) yield* context.pause();
  }
}

/** Inserts a query's rows, which have a value for each column that is not dropped. Returns their number. */
export function* loadTable(table: StoredRelation, rows: RowStream<unknown>, context: SessionContext): Task<number> {
  const writes = new Writes(newFrame(context));
  const target = yield* writes.open(table.oid, "RowExclusive");
  const blank = blankRow(table);
  const numbers = liveColumns(table).map(({ number }) => number);
  let count = 0;
  for (const batch of rows) {
    if (batch instanceof Wait) {
      yield batch;
      continue;
    }
    for (const values of batch) {
      const row = withValues(blank, numbers, values);
      if (!target.writePlain(undefined, row)) yield* target.insert(row);
    }
    count += batch.length;
    if (context.shouldPause()) yield* context.pause();
  }
  yield* writes.finish();
  return count;
}

function* forEachRow(table: StoredRelation, context: SessionContext, visit: (row: Row) => Task<void>): Task<void> {
  for (const batch of context.transaction.storage.latest(table.oid).batches()) {
    for (const row of batch) yield* visit(row);
    if (context.shouldPause()) yield* context.pause();
  }
}
