import { DONE, type Task, type Work } from "../../types/task.ts";
import { type Frame, newFrame } from "../execute/index.ts";
import type { Numbering } from "./auto-increment.ts";
import { LateWork } from "./late-work.ts";
import { rulesOf } from "./table-rules.ts";
import { Target } from "./target.ts";

const ROWS_BETWEEN_PAUSES = 128;
const NO_TARGETS: readonly Target[] = [];

/** The writes of one statement: the tables that it has opened, and what is left to do after its last row. */
export class Writes {
  readonly frame: Frame;
  readonly numbering: Numbering = { reported: false, pending: undefined, reusesPending: false };
  private targets: readonly Target[] = NO_TARGETS;
  private left: LateWork | undefined = undefined;
  private steps = 0;

  constructor(frame: Frame) {
    this.frame = frame;
  }

  /** As `open`, when that needs no wait. */
  opened(oid: number, mode: "RowShare" | "RowExclusive"): Target | undefined {
    let target = this.targets.find(({ table }) => table.oid === oid);
    if (target?.lockMode === mode || target?.lockMode === "RowExclusive") return target;
    const { context } = this.frame;
    if (!context.transaction.tryLockTable(oid, mode)) return undefined;
    if (target === undefined) {
      target = new Target(rulesOf(oid, context), this);
      this.targets = this.targets === NO_TARGETS ? [target] : [...this.targets, target];
    }
    target.lockMode = mode;
    return target;
  }

  *open(oid: number, mode: "RowShare" | "RowExclusive"): Task<Target> {
    for (;;) {
      const target = this.opened(oid, mode);
      if (target !== undefined) return target;
      yield* this.frame.context.transaction.lockTable(oid, mode);
    }
  }

  /** Call it for each row of work. */
  pauseIsDue(): boolean {
    return ++this.steps % ROWS_BETWEEN_PAUSES === 0 && this.frame.context.shouldPause();
  }

  get late(): LateWork {
    this.left ??= new LateWork(this);
    return this.left;
  }

  /** Call it after the last row. */
  finish(): Work {
    return this.left?.run() ?? DONE;
  }

  /** For a check that was deferred, and so is no part of this statement. */
  anew(): Writes {
    return new Writes(newFrame(this.frame.context));
  }
}
