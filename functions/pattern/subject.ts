import { SqlError, SqlState } from "../../types/error.ts";
import type { Watchdog } from "../../types/task.ts";

/** A step is the work of scanning one character, which takes some nanoseconds. */
export const STEPS_BETWEEN_CHECKS = 50_000;
const STEPS_FOR_ANY_TEXT = 30_000_000;
const STEPS_FOR_EACH_CHARACTER = 32;
const STEPS_FOR_PROGRESS = 512;

/**
 * The text of one search, and the work that is left for it. A search cannot give way to other connections, so it gets
 * a fraction of a second, and beyond that only work that is linear in its text.
 */
export class Subject {
  readonly text: string;
  private readonly watchdog: Watchdog;
  private unchecked = 0;
  private spent = 0;
  private progress = 0;

  constructor(text: string, watchdog: Watchdog) {
    this.text = text;
    this.watchdog = watchdog;
  }

  /** Earns more work for a search that has dealt with the text before `offset`. */
  reach(offset: number): void {
    if (offset > this.progress) this.progress = offset;
  }

  spend(steps: number): void {
    this.unchecked += steps;
    if (this.unchecked >= STEPS_BETWEEN_CHECKS) this.check();
  }

  private check(): void {
    this.spent += this.unchecked;
    this.unchecked = 0;
    this.watchdog.checkInterrupts();
    this.watchdog.reserveMemory(0);
    const earned = STEPS_FOR_EACH_CHARACTER * this.text.length + STEPS_FOR_PROGRESS * this.progress;
    if (this.spent <= STEPS_FOR_ANY_TEXT + earned) return;
    throw new SqlError(SqlState.statementTooComplex, "pattern is too complex for this text", {
      detail: "Matching it would hold up gausslet's other connections.",
      hint: "See the limits on patterns in gausslet's docs/limits.md.",
    });
  }
}
