import { SqlError, SqlState } from "../error.ts";
import { addInts, type Int, multiplyInts, remainderInts, remainderOfSafe, subtractInts } from "../int.ts";
import { FIRST_DAY, floorMod, MICROS_PER_DAY, MICROS_PER_SECOND, SECONDS_PER_DAY, UNIX_EPOCH_DAY } from "./calendar.ts";

/** Microseconds from 2000-01-01 00:00, or `±Infinity`. */
export type Timestamp = Int;

const DAY = BigInt(MICROS_PER_DAY);
const FIRST_TIMESTAMP = BigInt(FIRST_DAY) * DAY;
/** The real server spends the largest 64-bit integer on `infinity`. */
const LAST_TIMESTAMP = 2n ** 63n - 2n;

export const UNIX_EPOCH = UNIX_EPOCH_DAY * MICROS_PER_DAY;

export function isInfinite(value: Timestamp): value is number {
  return value === Infinity || value === -Infinity;
}

export function timestampOutOfRange(): SqlError {
  return new SqlError(SqlState.datetimeValueOutOfRange, "timestamp out of range");
}

export function isInRange(value: Timestamp): boolean {
  return typeof value === "number" || (value >= FIRST_TIMESTAMP && value <= LAST_TIMESTAMP);
}

export function checkedTimestamp(value: Timestamp): Timestamp {
  if (!isInRange(value)) throw timestampOutOfRange();
  return value;
}

/** `micros` may lie outside the day. The result may be out of range. */
export function joinTimestamp(days: number, micros: Int): Timestamp {
  return addInts(multiplyInts(days, MICROS_PER_DAY), micros);
}

/** The microseconds since midnight of a finite value. */
export function timeOfDay(value: Timestamp): number {
  const rest = typeof value === "number" ? remainderOfSafe(value, MICROS_PER_DAY) : Number(value % DAY);
  return rest < 0 ? rest + MICROS_PER_DAY : rest + 0;
}

/** The day of a finite value. */
export function dayOf(value: Timestamp): number {
  if (typeof value !== "number") return Number((value - BigInt(timeOfDay(value))) / DAY);
  const rest = remainderOfSafe(value, MICROS_PER_DAY);
  return (value - rest) / MICROS_PER_DAY - (rest < 0 ? 1 : 0);
}

/** The timestamptz of a JavaScript time. A fraction of a millisecond is kept. */
export function timestampFromEpochMillis(millis: number): Timestamp {
  const whole = Math.floor(millis);
  return addInts(multiplyInts(whole, 1000), UNIX_EPOCH + Math.floor((millis - whole) * 1000));
}

export function epochMillisOf(value: Timestamp): number {
  return (Number(value) - UNIX_EPOCH) / 1000;
}

/** Whole seconds from 1970, rounded down. */
export function epochSecondsOf(value: Timestamp): number {
  return (dayOf(value) - UNIX_EPOCH_DAY) * SECONDS_PER_DAY + Math.floor(timeOfDay(value) / MICROS_PER_SECOND);
}

export function timestampFromEpochSeconds(seconds: number): Timestamp {
  const days = Math.floor(seconds / SECONDS_PER_DAY) + UNIX_EPOCH_DAY;
  return joinTimestamp(days, floorMod(seconds, SECONDS_PER_DAY) * MICROS_PER_SECOND);
}

/** Rounds to a multiple of `unit`, with halves away from zero. */
export function roundMicros(micros: Int, unit: number): Int {
  const rest = Number(remainderInts(micros, unit));
  if (rest === 0) return micros;
  return subtractInts(micros, Math.abs(rest) * 2 >= unit ? rest - Math.sign(rest) * unit : rest);
}

/** Keeps `precision` digits of the second's fraction. */
export function roundToPrecision(micros: Int, precision: number): Int {
  return precision >= 6 || isInfinite(micros) ? micros : roundMicros(micros, 10 ** (6 - precision));
}
