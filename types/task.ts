import type { TypeEnv } from "./env.ts";

/**
 * A reason to give way to the scheduler: a lock, a sleep, a full socket, or the end of a time slice.
 *
 * Nothing is ever thrown into a coroutine. A cancel resumes it early, and the code that yielded
 * calls `checkInterrupts`, so the error starts at the place that waited, as any other error does.
 */
export class Wait {
  /** Called by the scheduler. Arranges one call of `resume`, and returns how to call that off. */
  readonly begin: (resume: () => void) => () => void;

  constructor(begin: Wait["begin"]) {
    this.begin = begin;
  }
}

/** A coroutine that ends with a `T`. Call one from another with `yield*`. */
export type Task<T> = Generator<Wait, T, void>;

/** What is left of a step that seldom has to wait: `DONE`, or a task that does the rest. Run it with `yield*`. */
export type Work = Iterable<Wait, void, void>;

export const DONE: Work = Object.freeze([]);

/** How running code shares the thread. */
export interface Pacing {
  /** Throws if the statement was cancelled or ran out of time. Long loops that cannot yield call it. */
  checkInterrupts(): void;
  /** Whether the time slice has ended. Cheap enough for each batch of rows or round of a loop. */
  shouldPause(): boolean;
  /** Whether `checkInterrupts` has found the time slice over. Cheap enough for each row, since one row can be slow. */
  readonly isOverdue: boolean;
  /** Lets other connections run, then checks for interrupts. */
  pause(): Task<void>;
  /** Waits for real time to pass, then checks for interrupts. */
  sleep(milliseconds: number): Task<void>;
}

/** What long work that cannot give way asks now and then. */
export type Watchdog = Pick<Pacing, "checkInterrupts"> & Pick<TypeEnv, "reserveMemory">;
