import timers from "node:timers";

// Test runners replace the timers and `Date` with fakes. These are taken before a test can do so.
export const { setTimeout: setRealTimeout, clearTimeout: clearRealTimeout } = timers;
export const { setImmediate: setRealImmediate, clearImmediate: clearRealImmediate } = timers;
export const realDateNow: () => number = Date.now;

/** Milliseconds on a clock that never jumps. Unlike `performance.now` and `hrtime`, no test runner fakes it. */
export function monotonicNow(): number {
  return process.uptime() * 1000;
}
