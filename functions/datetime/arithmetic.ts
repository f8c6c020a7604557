import {
  addMonthsToDay,
  DAYS_PER_MONTH,
  floorMod,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  SECONDS_PER_DAY,
} from "../../types/datetime/calendar.ts";
import {
  checkedTimestamp,
  dayOf,
  isInfinite,
  isInRange,
  joinTimestamp,
  type Timestamp,
  timeOfDay,
} from "../../types/datetime/instant.ts";
import { carryHours, type Interval, makeInterval, negateInterval } from "../../types/datetime/interval-value.ts";
import { type TimeZone, toInstant, toLocal } from "../../types/datetime/zone/time-zone.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { addInts, type Int, remainderInts, subtractInts } from "../../types/int.ts";
import { divisionByZero } from "../../types/number/common.ts";
import { roundHalfEven } from "../../types/number/float.ts";

export function datetimeOutOfRange(message: string): SqlError {
  return new SqlError(SqlState.datetimeValueOutOfRange, message);
}

export function dateToTimestamp(days: number): Timestamp {
  if (isInfinite(days)) return days;
  const value = joinTimestamp(days, 0);
  if (!isInRange(value)) throw datetimeOutOfRange("date out of range for timestamp");
  return value;
}

export function timestampToDate(value: Timestamp): number {
  return isInfinite(value) ? value : dayOf(value);
}

export function addMonths(local: Timestamp, months: number): Timestamp {
  return checkedTimestamp(joinTimestamp(addMonthsToDay(dayOf(local), months), timeOfDay(local)));
}

export function addToTimestamp(value: Timestamp, { months, days, micros }: Interval): Timestamp {
  if (isInfinite(value)) return value;
  return checkedTimestamp(addInts(months === 0 ? value : addMonths(value, months), joinTimestamp(days, micros)));
}

/** Months and days follow the zone's clocks; the time is elapsed time. */
export function addToInstant(value: Timestamp, span: Interval, zone: TimeZone): Timestamp {
  if (isInfinite(value)) return value;
  let result: Timestamp = value;
  if (span.months !== 0) result = toInstant(addMonths(toLocal(result, zone), span.months), zone);
  if (span.days !== 0) result = toInstant(checkedTimestamp(joinTimestamp(span.days, toLocal(result, zone))), zone);
  return checkedTimestamp(addInts(result, span.micros));
}

/** Goes round the clock; months and days change nothing. */
export function addToTime(micros: number, span: Interval): number {
  return floorMod(micros + Number(remainderInts(span.micros, MICROS_PER_DAY)), MICROS_PER_DAY);
}

/** Turns each 24 hours into a day, and gives the days and the time one sign. */
export function justifyHours(value: Interval): Interval {
  const carried = carryHours(value);
  const { months, days, micros } = carried;
  if (days * Number(micros) >= 0) return carried;
  return makeInterval(months, days - Math.sign(days), Number(micros) + Math.sign(days) * MICROS_PER_DAY);
}

export function justifyDays(value: Interval): Interval {
  const months = value.months + Math.trunc(value.days / DAYS_PER_MONTH);
  const days = value.days % DAYS_PER_MONTH;
  const borrowed = months * days < 0 ? Math.sign(months) : 0;
  return makeInterval(months - borrowed, days + borrowed * DAYS_PER_MONTH, value.micros);
}

export function justifyInterval(value: Interval): Interval {
  const { months, days, micros } = justifyDays(carryHours(value));
  const borrowed = days === 0 && months * Number(micros) < 0 ? Math.sign(months) : 0;
  return justifyHours(makeInterval(months - borrowed, days + borrowed * DAYS_PER_MONTH, micros));
}

export function subtractTimestamps(a: Timestamp, b: Timestamp): Interval {
  if (isInfinite(a) || isInfinite(b)) throw datetimeOutOfRange("cannot subtract infinite timestamps");
  return carryHours(makeInterval(0, 0, subtractInts(a, b)));
}

/** Unlike PostgreSQL, openGauss justifies the hours after each operation on intervals. */
export function addIntervals(a: Interval, b: Interval): Interval {
  return justifyHours(makeInterval(a.months + b.months, a.days + b.days, addInts(a.micros, b.micros)));
}

export function subtractIntervals(a: Interval, b: Interval): Interval {
  return addIntervals(a, negateInterval(b));
}

/** Hides the noise of floating point, which would show as `23:59:59.999999`. */
function toMillionths(value: number): number {
  return roundHalfEven(value * 1e6) / 1e6;
}

export function microsOfFloat(micros: number): Int {
  const whole = roundHalfEven(micros);
  return Number.isSafeInteger(whole) ? whole : BigInt(whole);
}

/** Takes the scaled parts. The fraction of a month goes to the days, and that of a day to the time. */
function cascade(months: number, days: number, micros: number): Interval {
  if (!(Math.abs(months) < 2 ** 31 && Math.abs(days) < 2 ** 31 && Math.abs(micros) < 2 ** 63)) {
    throw datetimeOutOfRange("interval out of range");
  }
  if (months === 0 && days === 0) return justifyHours(makeInterval(0, 0, microsOfFloat(micros)));
  const extraDays = toMillionths((months - Math.trunc(months)) * DAYS_PER_MONTH);
  const seconds = toMillionths((days - Math.trunc(days) + extraDays - Math.trunc(extraDays)) * SECONDS_PER_DAY);
  const wholeDays = Math.trunc(days) + Math.trunc(extraDays) + Math.trunc(seconds / SECONDS_PER_DAY);
  const time = microsOfFloat(micros + (seconds % SECONDS_PER_DAY) * MICROS_PER_SECOND);
  return justifyHours(makeInterval(Math.trunc(months), wholeDays, time));
}

export function multiplyInterval(value: Interval, factor: number): Interval {
  const [months, days] = [value.months * factor, value.days * factor];
  if (Math.abs(months) >= 2 ** 31 || Math.abs(days) >= 2 ** 31) {
    const message = `interval_mul result month: ${months.toFixed(6)}, day: ${days.toFixed(6)} overflow`;
    throw new SqlError(SqlState.intervalFieldOverflow, message);
  }
  return cascade(months, days, Number(value.micros) * factor);
}

export function divideInterval({ months, days, micros }: Interval, divisor: number): Interval {
  if (divisor === 0) throw divisionByZero();
  return cascade(months / divisor, days / divisor, Number(micros) / divisor);
}
