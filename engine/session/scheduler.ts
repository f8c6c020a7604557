import { SqlError, SqlState } from "../../types/error.ts";
import { type Pacing, type Task, Wait } from "../../types/task.ts";
import { Alarm } from "../alarm.ts";
import { clearRealImmediate, monotonicNow, setRealImmediate } from "../real-time.ts";

const SLICE_MILLISECONDS = 4;
/** When `shouldPause` is called this often, it reads the clock only on every few calls. */
const TIGHT_LOOP_MILLISECONDS = 0.02;
const TIGHT_LOOP_SKIPS = 47;

export const NEXT_TURN = new Wait((resume) => {
  resume();
  return () => {};
});

/** What happens when a deadline passes. */
export interface Expiry {
  readonly code: SqlState;
  readonly message: string;
  readonly endsConnection: boolean;
  /** What the client is told first. */
  readonly warning?: string;
}

export interface CoroutineOwner {
  /** The coroutine has begun to wait. */
  suspended(): void;
  /** It is about to take another time slice. */
  continues?(): void;
  /** The coroutine returned, or threw `fault`. */
  ended(fault?: unknown): void;
}

/**
 * Runs one connection's coroutine, in turns with those of the others. While the coroutine does not wait
 * it runs as plain calls, with no promise and no timer.
 */
export class Scheduler implements Pacing {
  /** Why the connection must end, once it must. */
  ending: SqlError | undefined;
  /** Set when a deadline was the reason. */
  expired: Expiry | undefined;
  isOverdue = false;
  private interruption: unknown;
  private deadline = Infinity;
  private expiry: Expiry | undefined;

  private callOff: (() => void) | undefined;
  private turn: NodeJS.Immediate | undefined;
  private readonly alarm = new Alarm(() => this.wake());

  private sliceEnd = 0;
  private lastLook = 0;
  private looksToSkip = 0;

  constructor(
    private readonly task: Task<void>,
    private readonly owner: CoroutineOwner,
  ) {}

  /** Runs the coroutine until it next waits. Only for callers that are not themselves inside a coroutine. */
  readonly run = (): void => {
    if (this.turn !== undefined) clearRealImmediate(this.turn);
    this.turn = this.callOff = undefined;
    this.sliceEnd = monotonicNow() + SLICE_MILLISECONDS;
    this.looksToSkip = 0;
    this.isOverdue = false;
    let step: IteratorResult<Wait, void>;
    try {
      step = this.task.next();
    } catch (fault) {
      this.finish(fault);
      return;
    }
    if (step.done) this.finish();
    else this.suspend(step.value);
  };

  /** Deferred, since the caller may be another connection in the middle of its commit. */
  private readonly resume = (): void => {
    this.callOff = undefined;
    this.turn ??= setRealImmediate(this.run);
  };

  private suspend(wait: Wait): void {
    try {
      const callOff = wait.begin(this.resume);
      if (this.turn === undefined) this.callOff = callOff;
      this.alarm.set(this.deadline);
      this.owner.suspended();
    } catch (fault) {
      // The coroutine throws it, and so unwinds and rolls back as after any other.
      this.interruption = fault;
      this.callOff?.();
      this.resume();
    }
    if (this.interruption !== undefined || this.ending !== undefined) this.wake();
  }

  private finish(fault?: unknown): void {
    this.alarm.stop();
    this.owner.ended(fault);
  }

  private wake(): void {
    if (this.callOff === undefined) return;
    this.callOff();
    this.resume();
  }

  /** Replaces the deadline, and forgets a cancel that came too late. Zero means no deadline. */
  expireAfter(milliseconds: number, expiry: Expiry): void {
    this.interruption = undefined;
    this.deadline = milliseconds > 0 ? monotonicNow() + milliseconds : Infinity;
    this.expiry = expiry;
  }

  cancel(): void {
    this.interrupt(new SqlError(SqlState.queryCanceled, "canceling statement due to user request"));
  }

  /** Makes the running statement throw `error`. */
  interrupt(error: unknown): void {
    this.interruption = error;
    this.wake();
  }

  end(reason: SqlError): void {
    this.ending ??= reason;
    this.wake();
  }

  checkInterrupts(): void {
    if (this.ending !== undefined) throw this.ending;
    const { interruption } = this;
    if (interruption !== undefined) {
      this.interruption = undefined;
      throw interruption;
    }
    const now = monotonicNow();
    this.isOverdue = now >= this.sliceEnd;
    if (this.isOverdue) this.looksToSkip = 0;
    if (this.expiry !== undefined && now >= this.deadline) {
      const error = new SqlError(this.expiry.code, this.expiry.message);
      this.deadline = Infinity;
      if (this.expiry.endsConnection) {
        this.ending = error;
        this.expired = this.expiry;
      }
      throw error;
    }
  }

  shouldPause(): boolean {
    if (this.looksToSkip-- > 0) return false;
    const now = monotonicNow();
    if (now >= this.sliceEnd) return true;
    this.looksToSkip = now - this.lastLook < TIGHT_LOOP_MILLISECONDS ? TIGHT_LOOP_SKIPS : 0;
    this.lastLook = now;
    return false;
  }

  *pause(): Task<void> {
    yield NEXT_TURN;
    this.owner.continues?.();
    this.checkInterrupts();
  }

  *sleep(milliseconds: number): Task<void> {
    const end = monotonicNow() + milliseconds;
    while (monotonicNow() < end) {
      yield new Wait((resume) => {
        const alarm = new Alarm(resume);
        alarm.set(end);
        return () => alarm.stop();
      });
      this.checkInterrupts();
    }
  }
}
