import { clearRealTimeout, monotonicNow, setRealTimeout } from "./real-time.ts";

const LONGEST_TIMER_MILLISECONDS = 2 ** 30;

/**
 * Calls `ring` when `monotonicNow()` reaches the time that was last set. A timer that turns out to be too early is
 * left to go off and is then set again, so moving the time for each statement sets few timers.
 */
export class Alarm {
  private time = Infinity;
  private timer: NodeJS.Timeout | undefined = undefined;
  private timerTime = Infinity;

  /** `ring` must not throw. */
  constructor(private readonly ring: () => void) {}

  /** `Infinity` turns it off. It keeps the process alive only while it is on. */
  set(time: number): void {
    this.time = time;
    if (time === Infinity) this.timer?.unref();
    else if (time >= this.timerTime) this.timer?.ref();
    else {
      clearRealTimeout(this.timer);
      const now = monotonicNow();
      this.timerTime = Math.min(time, now + LONGEST_TIMER_MILLISECONDS);
      this.timer = setRealTimeout(() => this.goOff(), Math.max(Math.ceil(this.timerTime - now), 1));
    }
  }

  /** Turns it off, and lets go of its timer. */
  stop(): void {
    clearRealTimeout(this.timer);
    this.timer = undefined;
    this.time = this.timerTime = Infinity;
  }

  private goOff(): void {
    const { time, timerTime } = this;
    this.stop();
    if (time <= timerTime || monotonicNow() >= time) this.ring();
    else this.set(time);
  }
}
