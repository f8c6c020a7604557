import { SqlError, SqlState } from "../../types/error.ts";
import { type Task, Wait } from "../../types/task.ts";
import { monotonicNow } from "../real-time.ts";
import type { Connection } from "./connection.ts";
import type { LockMode } from "./lock-modes.ts";

/** What a connection is waiting for: a lock, or the end of another transaction. */
export abstract class Request {
  readonly connection: Connection;
  readonly mode: LockMode;
  granted = false;
  /** Whether the alarm has rung since the waiter last looked. */
  isDue = false;
  private resume: (() => void) | undefined = undefined;

  constructor(connection: Connection, mode: LockMode) {
    this.connection = connection;
    this.mode = mode;
  }

  /** As messages name it: `transaction 7`. */
  abstract get subject(): string;
  /** Those who hold what it needs. */
  abstract holders(): Connection[];
  /** Those who only stand before it in the queue. */
  abstract rivals(): Connection[];
  /** Grants it out of turn. Called only when it has no `holders`. */
  abstract jumpQueue(): void;
  abstract withdraw(): void;

  grant(): void {
    this.granted = true;
    this.wake();
  }

  ring(): void {
    this.isDue = true;
    this.wake();
  }

  /** Ends when it is granted or the alarm rings. */
  wait(): Wait {
    return new Wait((resume) => {
      this.resume = resume;
      return () => {
        this.resume = undefined;
      };
    });
  }

  private wake(): void {
    const { resume } = this;
    this.resume = undefined;
    resume?.();
  }
}

/** How long to wait, in milliseconds with 0 for ever, and the error that ends the wait then. */
export interface Patience {
  readonly milliseconds: number;
  error(request: Request): SqlError;
}

export function patienceOf(connection: Connection, kind: "lock" | "rowLock"): Patience {
  const milliseconds = connection.host.timeouts[kind];
  return {
    milliseconds,
    error(request): SqlError {
      const [blocker] = [...request.holders(), ...request.rivals()];
      return new SqlError(
        SqlState.lockWaitTimeout,
        `Lock wait timeout: thread ${connection.pid} on node gaussdb waiting for ${request.mode}Lock ` +
          `on ${request.subject} after ${milliseconds.toFixed(3)} ms`,
        { detail: blocker && `blocked by hold lock thread ${blocker.pid}.` },
      );
    },
  };
}

/** Waits until `request` is granted. As on the real server, it looks for a deadlock once, after `deadlock_timeout`. */
export function* awaitGrant(request: Request, patience: Patience): Task<void> {
  const { connection } = request;
  const { host, alarm } = connection;
  const start = monotonicNow();
  const limit = patience.milliseconds > 0 ? patience.milliseconds : Infinity;
  let due = Math.min(host.timeouts.deadlock, limit);
  connection.request = request;
  try {
    alarm.set(start + due);
    while (!request.granted) {
      host.checkInterrupts();
      if (!request.isDue) yield request.wait();
      else {
        request.isDue = false;
        if (due === host.timeouts.deadlock) refuseDeadlock(request);
        if (due === limit && !request.granted) throw patience.error(request);
        due = limit;
        alarm.set(start + due);
      }
    }
    // The lock may have come free only because a restore aborted its holder, and this transaction with it.
    host.checkInterrupts();
  } finally {
    alarm.set(Infinity);
    connection.request = undefined;
    if (!request.granted) request.withdraw();
  }
}

function refuseDeadlock(request: Request): void {
  for (let cycle = cycleThrough(request); cycle !== undefined; cycle = cycleThrough(request)) {
    // A cycle that only the order of a queue closes is opened by changing that order.
    const queued = cycle.find((member) => member.holders().length === 0);
    if (queued === undefined) throw deadlockError(cycle);
    queued.jumpQueue();
  }
}

function cycleThrough(start: Request): Request[] | undefined {
  const seen = new Set<Request>();
  const follow = (request: Request | undefined): Request[] | undefined => {
    if (request === undefined || request.granted || seen.has(request)) return undefined;
    seen.add(request);
    for (const blocker of [...request.holders(), ...request.rivals()]) {
      const rest = blocker === start.connection ? [] : follow(blocker.request);
      if (rest !== undefined) return [request, ...rest];
    }
    return undefined;
  };
  return follow(start);
}

function deadlockError(cycle: readonly Request[]): SqlError {
  const lines = cycle.map(({ connection, mode, subject }, at) => {
    const blocker = cycle[(at + 1) % cycle.length].connection;
    return `Process ${connection.pid} waits for ${mode}Lock on ${subject}; blocked by process ${blocker.pid}.`;
  });
  return new SqlError(SqlState.deadlockDetected, "deadlock detected", {
    detail: lines.join("\n"),
    hint: "See server log for query details.",
  });
}
