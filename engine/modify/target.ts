import type { StoredRelation } from "../../catalog/objects/index.ts";
import type { RowLockStrength } from "../../catalog/tree/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { warn, zeroValue } from "../../types/salvage.ts";
import type { Task } from "../../types/task.ts";
import type { Row, Value } from "../../types/value.ts";
import type { SessionContext } from "../context.ts";
import { evaluate, type Frame, NO_ROW } from "../execute/index.ts";
import type { ComputedKeys } from "../storage/table-data.ts";
import type { TableWriter } from "../transaction/table-writer.ts";
import { computeKey, type IndexRule } from "./index-rule.ts";
import { looksSame, sameSlots } from "./rows.ts";
import type { TableRules } from "./table-rules.ts";
import type { Change } from "./triggers.ts";
import { type Conflict, claimedKey, conflictOn, lastingConflict } from "./unique-keys.ts";
import { checkViolation, notNullViolation, uniqueViolation } from "./violations.ts";
import type { Writes } from "./writes.ts";

export interface WriteOptions {
  /** The `ignore_error` hint: a row that breaks NOT NULL, a unique key or the partitioning gives a warning. */
  readonly ignoreErrors: boolean;
  /** The only partitions that an insert may go to. */
  readonly partitions?: readonly number[];
}

const STRICT: WriteOptions = { ignoreErrors: false };

/** What `admit` gives for a row that may be written, when the table has no computed index. */
const NO_KEYS: ComputedKeys = new Map();

/** A table that a statement writes to. Every row goes through here, whichever statement or action writes it. */
export class Target {
  readonly rules: TableRules;
  readonly table: StoredRelation;
  readonly writer: TableWriter;
  lockMode: "RowShare" | "RowExclusive" = "RowShare";
  /** Whether the table computes nothing for a new row. */
  private readonly isPlain: boolean;
  private readonly writes: Writes;
  private readonly frame: Frame;
  private readonly context: SessionContext;

  constructor(rules: TableRules, writes: Writes) {
    this.rules = rules;
    this.table = rules.table;
    const { triggers, autoIncrement, partitions, generated, onUpdate, computedIndexes } = rules;
    this.isPlain =
      !triggers && !autoIncrement && !partitions && generated.length + onUpdate.length + computedIndexes.length === 0;
    this.writes = writes;
    this.frame = writes.frame;
    this.context = writes.frame.context;
    this.writer = this.context.transaction.writer(rules.table.oid, rules.table.name);
  }

  /**
   * As `insert` or `update`, for the common row that is complete and breaks no rule. It spares two generators for
   * each row. False, with nothing done, for any other. `before` is locked strongly enough.
   */
  writePlain(before: Row | undefined, row: Value[]): boolean {
    if (!this.admitsPlain(row) || this.conflict(row, NO_KEYS, before) !== undefined) return false;
    this.store(before, row, NO_KEYS);
    return true;
  }

  /** Whether the row is complete, and is known without a wait to pass NOT NULL and CHECK. */
  admitsPlain(row: Row): boolean {
    const { rules, frame } = this;
    if (!this.isPlain) return false;
    for (const { number } of rules.notNull) if (row[number] === null) return false;
    for (const { condition } of rules.checks) {
      if (condition.waits || condition.evaluate(row, frame) === false) return false;
    }
    return true;
  }

  /** Completes `row` and stores it. False if it was passed over. */
  *insert(row: Value[], options: WriteOptions = STRICT): Task<boolean> {
    const keys = yield* this.prepareInsert(row, options);
    if (keys === undefined) return false;
    if (this.conflict(row, keys, undefined) !== undefined && !(yield* this.settle(row, keys, undefined, options))) {
      return false;
    }
    this.store(undefined, row, keys);
    return true;
  }

  /** All of an insert that comes before its unique keys. Absent if the row is passed over. */
  prepareInsert(row: Value[], options: WriteOptions): Task<ComputedKeys | undefined> {
    return this.rules.triggers === undefined
      ? this.admit(row, undefined, options)
      : this.admitAfterTriggers(row, options);
  }

  private *admitAfterTriggers(row: Value[], options: WriteOptions): Task<ComputedKeys | undefined> {
    return (yield* this.allows({ event: "insert", after: row }))
      ? yield* this.admit(row, undefined, options)
      : undefined;
  }

  /** `before` is locked. `assigned` are the numbers of the columns that the statement sets. */
  *update(before: Row, row: Value[], assigned: readonly number[], options: WriteOptions = STRICT): Task<boolean> {
    if (this.rules.onUpdate.length > 0) yield* this.stamp(before, row, assigned);
    if (this.rules.triggers !== undefined && !(yield* this.allows({ event: "update", before, after: row, assigned })))
      return false;
    const keys = yield* this.admit(row, before, options);
    if (keys === undefined) return false;
    const strength = this.strengthFor(before, row);
    if (strength === "update" && !this.writer.tryLock(before, strength))
      yield* this.writer.lockLatest(before, strength);
    if (this.conflict(row, keys, before) !== undefined && !(yield* this.settle(row, keys, before, options))) {
      return false;
    }
    this.store(before, row, keys, assigned);
    return true;
  }

  /** `row` is locked. False if a trigger has kept it. */
  *delete(row: Row, heedsTriggers = true): Task<boolean> {
    const isVetoed = this.rules.triggers !== undefined && !(yield* this.allows({ event: "delete", before: row }));
    if (isVetoed && heedsTriggers) return false;
    this.writer.delete(row);
    if (this.rules.referrers.length > 0) this.writes.late.noteChange(this, row, undefined);
    if (this.rules.triggers !== undefined)
      this.writes.late.noteForTriggers(this.rules.triggers, { event: "delete", before: row });
    return true;
  }

  /** Fires the BEFORE triggers of a row, which may change it. False if the write is off. */
  *allows(change: Change & { readonly after?: Value[] }): Task<boolean> {
    const { before } = change;
    if (this.rules.triggers !== undefined && !(yield* this.rules.triggers.beforeRow("before", change))) return false;
    if (before === undefined || this.writer.ownVersion(before) === before) return true;
    throw new SqlError(
      SqlState.triggeredDataChange,
      "tuple to be updated was already modified by an operation triggered by the current command",
      {
        hint: "Consider using an AFTER trigger instead of a BEFORE trigger to propagate changes to other rows.",
      },
    );
  }

  /** Locks a row of the statement's view, and gives its newest version. Absent if there is none to change. */
  *lock(row: Row, strength: RowLockStrength, verb: "update" | "delete"): Task<Row | undefined> {
    if (this.writer.tryLock(row, strength)) return row;
    const patient = this.context.setting("allow_concurrent_tuple_update") === "on";
    const newest = yield* this.writer.lock(this.frame.view, row, strength, patient ? "block" : "skipLocked");
    if (newest === row || this.writer.hasChanged(row)) return newest;
    if (!patient) {
      throw new SqlError(SqlState.serializationFailure, "abort transaction due to concurrent update");
    }
    this.rules.partitions?.checkConcurrentChange(row, newest, verb);
    return newest;
  }

  /** An update that keeps every key that could be referred to does not get in the way of foreign keys' checks. */
  strengthFor(before: Row, after: Row): RowLockStrength {
    for (const { columns, orderings } of this.rules.uniqueIndexes) {
      if (columns !== undefined && !sameSlots(before, after, columns, orderings)) return "update";
    }
    return "noKeyUpdate";
  }

  /** Fills in the columns that the table computes, and checks all that needs no other row. */
  private *admit(row: Value[], before: Row | undefined, options: WriteOptions): Task<ComputedKeys | undefined> {
    const { rules, frame } = this;
    for (const { number, value } of rules.generated) row[number] = yield* evaluate(value, row, frame);
    const counter = before === undefined ? rules.autoIncrement : undefined;
    let warned = false;
    for (const column of rules.notNull) {
      if (row[column.number] !== null || column === counter?.column) continue;
      if (!warned) this.tolerate(notNullViolation(this.table, column, row, this.context), options);
      warned = true;
      if (this.context.setting("sql_ignore_strategy") === "ignore_null") return undefined;
      row[column.number] = zeroValue(column.type, this.context);
    }
    for (const { name, condition } of rules.checks) {
      const holds = condition.waits ? yield* condition.evaluate(row, frame) : condition.evaluate(row, frame);
      if (holds === false) throw checkViolation(this.table, name);
    }
    if (counter !== undefined) yield* counter.fill(row, this.writes.numbering, frame);
    if (rules.partitions !== undefined) {
      const allowed = before === undefined ? options.partitions : undefined;
      const fault =
        rules.partitions.unplaced(row, before !== undefined, options.ignoreErrors) ??
        (allowed && rules.partitions.misplaced(row, allowed));
      if (fault !== undefined) return this.tolerate(fault, options);
      if (before !== undefined) rules.partitions.checkMove(before, row);
    }
    return rules.computedIndexes.length === 0 ? NO_KEYS : yield* this.computeKeys(row);
  }

  /** The first unique index that stands in the way. Deferrable ones are checked later, unless `all` is set. */
  conflict(row: Row, keys: ComputedKeys, before: Row | undefined, all = false): Conflict | undefined {
    for (const rule of this.rules.uniqueIndexes) {
      const key = rule.deferrable && !all ? undefined : claimedKey(rule, row, keys, before, this.writer);
      const conflict = key && conflictOn(rule, key, this.writer);
      if (conflict !== undefined) return conflict;
    }
    return undefined;
  }

  /** Writes a row that was admitted and has no conflict. */
  store(before: Row | undefined, row: Value[], keys: ComputedKeys, assigned?: readonly number[]): void {
    const { rules, writer } = this;
    for (const rule of rules.uniqueIndexes) if (rule.deferrable) this.watchDeferrable(rule, row, keys, before);
    if (before === undefined) writer.insert(row, keys);
    else writer.update(before, row, keys);
    if (rules.triggers !== undefined)
      this.writes.late.noteForTriggers(rules.triggers, {
        event: before ? "update" : "insert",
        before,
        after: row,
        assigned,
      });
    rules.autoIncrement?.follow(row, before === undefined ? this.writes.numbering : undefined, this.context);
    if (rules.references.length > 0 || (before !== undefined && rules.referrers.length > 0)) {
      this.writes.late.noteChange(this, before, row);
    }
  }

  private *computeKeys(row: Row): Task<ComputedKeys> {
    const keys = new Map<number, Row>();
    for (const rule of this.rules.computedIndexes) {
      const key = yield* computeKey(rule, row, this.frame);
      if (key !== undefined) keys.set(rule.index.oid, key);
    }
    return keys;
  }

  /** Waits until no open transaction has a say in the row's keys. True if they are then free. */
  private *settle(row: Row, keys: ComputedKeys, before: Row | undefined, options: WriteOptions): Task<boolean> {
    let conflict = this.conflict(row, keys, before);
    for (; conflict?.rival !== undefined; conflict = this.conflict(row, keys, before)) {
      yield* this.writer.waitFor(conflict.rival);
    }
    if (conflict === undefined) return true;
    if (!options.ignoreErrors) throw this.violation(conflict);
    warn(`duplicate key value violates unique constraint in table "${this.table.name}"`, this.context);
    return false;
  }

  private watchDeferrable(rule: IndexRule, row: Row, keys: ComputedKeys, before: Row | undefined): void {
    const key = claimedKey(rule, row, keys, before, this.writer);
    if (key === undefined || rule.deferrable === undefined || conflictOn(rule, key, this.writer) === undefined) return;
    this.writes.late.checkLater(rule.deferrable, this.table.oid, () => this.recheck(rule, row));
  }

  private *recheck(rule: IndexRule, row: Row): Task<void> {
    const conflict = yield* lastingConflict(rule, row, this.writer);
    if (conflict !== undefined) throw this.violation(conflict);
  }

  /** Mode B's ON UPDATE, for a row that the update really changes. */
  private *stamp(before: Row, row: Value[], assigned: readonly number[]): Task<void> {
    const { columns } = this.table;
    const same = (number: number): boolean =>
      looksSame(before[number], row[number], columns[number - 1].type, this.context);
    if (assigned.every(same)) return;
    for (const { number, value } of this.rules.onUpdate) {
      if (!assigned.includes(number)) row[number] = yield* evaluate(value, NO_ROW, this.frame);
    }
  }

  private violation({ rule, key }: Conflict): SqlError {
    return uniqueViolation(rule.index, key, this.context);
  }

  private tolerate(error: SqlError, options: WriteOptions): undefined {
    if (!options.ignoreErrors) throw error;
    warn(error.message, this.context, error.detail);
  }
}
