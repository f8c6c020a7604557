import { numericSetting } from "../../catalog/settings/values.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { type Task, Wait } from "../../types/task.ts";
import { clearRealTimeout, setRealTimeout } from "../session/real-time.ts";
import type { Connection } from "./connection.ts";
import type { LockMode } from "./lock-modes.ts";

/** What a connection is waiting for: a lock, or the end of another transaction. */
export abstract class Request {
  readonly connection: Connection;
  readonly mode: LockMode;
  granted = false;
  wake: (() => void) | undefined;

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
    this.wake?.();
  }
}

/** How long to wait, in milliseconds with 0 for ever, and the error that ends the wait then. */
export interface Patience {
  readonly milliseconds: number;
  error(request: Request): SqlError;
}

export function patienceOf(connection: Connection, setting: "lockwait_timeout" | "update_lockwait_timeout"): Patience {
  const milliseconds = numericSetting(connection.host, setting);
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
  let failure: unknown;
  const check = (findError: () => SqlError | undefined): void => {
    if (request.granted || failure !== undefined) return;
    try {
      failure = findError();
    } catch (fault) {
      // What a timer throws would end the process.
      failure = fault;
    }
    if (failure === undefined) return;
    // At once, so that the other parties to a deadlock no longer see it.
    connection.request = undefined;
    request.wake?.();
  };
  const timers = [
    setRealTimeout(() => check(() => findDeadlock(request)), numericSetting(connection.host, "deadlock_timeout")),
  ];
  if (patience.milliseconds > 0)
    timers.push(setRealTimeout(() => check(() => patience.error(request)), patience.milliseconds));
  connection.request = request;
  try {
    while (!request.granted && failure === undefined) {
      connection.host.checkInterrupts();
      yield new Wait((resume) => {
        const stop = (): void => {
          request.wake = undefined;
        };
        request.wake = () => {
          stop();
          resume();
        };
        return stop;
      });
    }
    if (!request.granted) throw failure;
    // The lock may have come free only because a restore aborted its holder, and this transaction with it.
    connection.host.checkInterrupts();
  } finally {
    for (const timer of timers) clearRealTimeout(timer);
    connection.request = undefined;
    if (!request.granted) request.withdraw();
  }
}

function findDeadlock(request: Request): SqlError | undefined {
  for (let cycle = cycleThrough(request); cycle !== undefined; cycle = cycleThrough(request)) {
    // A cycle that only the order of a queue closes is opened by changing that order.
    const queued = cycle.find((member) => member.holders().length === 0);
    if (queued === undefined) return deadlockError(cycle);
    queued.jumpQueue();
  }
  return undefined;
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
