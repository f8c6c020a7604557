import type { FaultEffect, FaultPattern } from "../../catalog/controls.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { Watchdog } from "../../types/task.ts";

/** A test must be able to add and clear faults whatever it has injected, and a call's text holds its own pattern. */
const USES_CONTROLS =
  /\bgausslet"?\s*\.\s*"?(fail|delay|disconnect|clear_\w+|snapshot|restore|\w+_clock|statements)\b/i;

interface Fault {
  readonly pattern: FaultPattern;
  readonly effect: FaultEffect;
  remaining: number;
}

/** The faults that wait for a statement of one database, oldest first. */
export class Faults {
  private waiting: Fault[] = [];

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  add(pattern: FaultPattern, effect: FaultEffect, times: number): void {
    if (!Number.isInteger(times) || times < 1) {
      throw new SqlError(SqlState.invalidParameterValue, "times must be a whole number of at least 1");
    }
    this.waiting.push({ pattern, effect, remaining: times });
  }

  clear(): void {
    this.waiting = [];
  }

  /** Uses up one turn of the oldest fault that is of one of these kinds and matches. */
  take(kinds: readonly FaultEffect["kind"][], text: string, watchdog: Watchdog): FaultEffect | undefined {
    if (USES_CONTROLS.test(text)) return undefined;
    const index = this.waiting.findIndex(
      ({ effect, pattern }) => kinds.includes(effect.kind) && pattern.test(text, watchdog),
    );
    if (index < 0) return undefined;
    const fault = this.waiting[index];
    if (--fault.remaining === 0) this.waiting.splice(index, 1);
    return fault.effect;
  }
}
