import type { Int } from "../../types/int.ts";
import { monotonicNow, realDateNow } from "../real-time.ts";

const UNIX_MILLISECONDS_AT_2000 = 946_684_800_000;
const RECHECK_MILLISECONDS = 1000;
const TOLERATED_DRIFT_MILLISECONDS = 20;

/** The time of day to the microsecond, which `Date` alone does not give. */
export class Clock {
  private origin = 0;
  private nextCheck = 0;

  /** As a timestamptz. */
  now(): Int {
    const elapsed = monotonicNow();
    if (elapsed >= this.nextCheck) this.followSystemClock(elapsed);
    return Math.round((this.origin + elapsed) * 1000);
  }

  private followSystemClock(elapsed: number): void {
    const origin = realDateNow() - UNIX_MILLISECONDS_AT_2000 - elapsed;
    if (Math.abs(origin - this.origin) > TOLERATED_DRIFT_MILLISECONDS) this.origin = origin;
    this.nextCheck = elapsed + RECHECK_MILLISECONDS;
  }
}
