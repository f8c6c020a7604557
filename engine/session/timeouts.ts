import { numericSetting } from "../../catalog/settings/values.ts";
import type { TypeEnv } from "../../types/env.ts";
import { SqlState } from "../../types/error.ts";
import type { LockTimeouts } from "../transaction/connection.ts";
import type { Expiry } from "./scheduler.ts";

export const STATEMENT_TIMEOUT: Expiry = {
  code: SqlState.queryCanceled,
  message: "canceling statement due to statement timeout",
  endsConnection: false,
};
export const SESSION_TIMEOUT: Expiry = {
  code: SqlState.adminShutdown,
  message: "terminating connection due to administrator command",
  endsConnection: true,
  warning: "Session unused timeout.",
};
export const IDLE_BLOCK_TIMEOUT: Expiry = {
  ...SESSION_TIMEOUT,
  warning: "Idle in transaction session unused timeout.",
};

/** In milliseconds, with 0 for none. */
export interface Timeouts extends LockTimeouts {
  readonly statement: number;
  readonly idle: number;
  readonly idleBlock: number;
}

export function readTimeouts(env: TypeEnv): Timeouts {
  return {
    statement: numericSetting(env, "statement_timeout"),
    idle: numericSetting(env, "session_timeout") * 1000,
    idleBlock: numericSetting(env, "idle_in_transaction_session_timeout") * 1000,
    deadlock: numericSetting(env, "deadlock_timeout"),
    lock: numericSetting(env, "lockwait_timeout"),
    rowLock: numericSetting(env, "update_lockwait_timeout"),
  };
}
