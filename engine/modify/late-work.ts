import type { Constraint } from "../../catalog/objects/index.ts";
import type { Task } from "../../types/task.ts";
import type { Row } from "../../types/value.ts";
import { ChunkedList } from "../storage/chunked-list.ts";
import { applyAction, checkParent } from "./foreign-keys.ts";
import type { ReferenceRule } from "./reference-rule.ts";
import type { Target } from "./target.ts";
import type { Change, Triggers } from "./triggers.ts";
import type { Writes } from "./writes.ts";

/** A check that runs at the end of the statement, or at commit if its constraint is deferred. */
export type LateCheck = (writes: Writes) => Task<unknown>;

type Deferrable = Pick<Constraint, "oid" | "deferrable" | "initiallyDeferred">;

const NOTHING: Iterable<never> = [];

/** What is left to do after a statement's last row: foreign keys, deferrable unique checks and AFTER triggers. */
export class LateWork {
  /** The changed rows that foreign keys have an interest in. Actions add theirs at the end. */
  private readonly changedIn = new ChunkedList<Target>();
  private readonly before = new ChunkedList<Row | undefined>();
  private readonly after = new ChunkedList<Row | undefined>();
  private readonly checks: LateCheck[] = [];
  /** The AFTER triggers of rows, and then those of the statement. */
  private readonly firings: (() => Task<unknown>)[] = [];
  private readonly lastly: (() => Task<void>)[] = [];

  constructor(private readonly writes: Writes) {}

  noteChange(target: Target, before: Row | undefined, after: Row | undefined): void {
    this.changedIn.push(target);
    this.before.push(before);
    this.after.push(after);
  }

  noteForTriggers(triggers: Triggers, change: Change): void {
    for (const trigger of triggers.matching("after", true, change)) {
      const fire = (): Task<unknown> => triggers.fire(trigger, change);
      const constraint = trigger.constraint && { ...trigger.constraint, oid: trigger.oid };
      if (constraint !== undefined && this.isDeferred(constraint)) this.defer(constraint, trigger.table, fire);
      else this.firings.push(fire);
    }
  }

  atLast(task: () => Task<void>): void {
    this.lastly.push(task);
  }

  checkLater(constraint: Constraint, table: number, check: LateCheck): void {
    if (this.isDeferred(constraint)) this.defer(constraint, table, check);
    else this.checks.push(check);
  }

  *run(): Task<void> {
    for (let at = 0, target = this.changedIn.at(0); target !== undefined; target = this.changedIn.at(++at)) {
      const before = this.before.at(at);
      const after = this.after.at(at);
      if (before !== undefined) {
        for (const rule of target.rules.referrers) {
          if (after === undefined || !rule.sameParentKey(before, after)) yield* this.parentChanged(rule, before, after);
        }
      }
      if (after !== undefined) {
        for (const rule of target.rules.references) {
          if (before === undefined || !rule.sameChildKey(before, after)) yield* this.childChanged(rule, target, after);
        }
      }
      if (this.writes.pauseIsDue()) yield* this.writes.frame.context.pause();
    }
    for (const check of this.checks) {
      yield* check(this.writes);
      if (this.writes.pauseIsDue()) yield* this.writes.frame.context.pause();
    }
    for (const fire of this.firings) yield* fire();
    for (const task of this.lastly) yield* task();
  }

  private parentChanged(rule: ReferenceRule, before: Row, after: Row | undefined): Iterable<never> | Task<void> {
    const { constraint } = rule;
    const action = after === undefined ? constraint.onDelete : constraint.onUpdate;
    if (action !== "noAction" || !this.isDeferred(constraint))
      return applyAction(rule, action, before, after, this.writes);
    this.defer(constraint, rule.parent.oid, (writes) => applyAction(rule, action, before, after, writes));
    return NOTHING;
  }

  /** The row may have changed again by the time of the check, which is then of its last version. */
  private childChanged(rule: ReferenceRule, target: Target, row: Row): Iterable<never> | Task<void> {
    if (!this.isDeferred(rule.constraint)) {
      const current = target.writer.ownVersion(row);
      return current === undefined ? NOTHING : checkParent(rule, current, this.writes);
    }
    this.defer(rule.constraint, rule.child.oid, function* (writes) {
      const current = target.writer.ownVersion(row);
      if (current !== undefined) yield* checkParent(rule, current, writes);
    });
    return NOTHING;
  }

  private isDeferred({ oid, deferrable, initiallyDeferred }: Deferrable): boolean {
    return deferrable && this.writes.frame.context.transaction.deferred.isDeferred(oid, initiallyDeferred);
  }

  private defer(constraint: Deferrable, table: number, check: LateCheck): void {
    const { writes } = this;
    const { context } = writes.frame;
    context.transaction.deferred.add({
      constraint: constraint.oid,
      table,
      *run(): Task<void> {
        if (context.catalog.get(constraint.oid) !== undefined) yield* check(writes.anew());
        if (context.shouldPause()) yield* context.pause();
      },
    });
  }
}
