/** The proleptic Gregorian calendar. Days count from 2000-01-01; year 0 is 1 BC. */

export const MICROS_PER_SECOND = 1_000_000;
export const MICROS_PER_MINUTE = 60_000_000;
export const MICROS_PER_HOUR = 3_600_000_000;
export const MICROS_PER_DAY = 86_400_000_000;
export const SECONDS_PER_DAY = 86_400;
/** What an interval's month is worth where it has to become days. */
export const DAYS_PER_MONTH = 30;
export const DAYS_PER_YEAR = 365.25;
/** The Julian day number of 2000-01-01. */
export const JULIAN_EPOCH = 2_451_545;
/** 1970-01-01. */
export const UNIX_EPOCH_DAY = -10_957;
/** Julian day 0, which is 4714-11-24 BC. */
export const FIRST_DAY = -JULIAN_EPOCH;
/** 5874897-12-31. */
export const LAST_DAY = 2_145_031_948;

export const MONTH_NAMES: readonly string[] =
  "January February March April May June July August September October November December".split(" ");
export const DAY_NAMES: readonly string[] = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface Clock {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly micro: number;
}

const DAYS_PER_ERA = 146_097;
/** Years start in March here, so that the leap day comes last. This is 2000-03-01. */
const ERA_START = 60;

export function floorMod(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** A day past the month's end runs on into the next. */
export function dayFromCivil(year: number, month: number, day: number): number {
  const years = year - (month <= 2 ? 2001 : 2000);
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const beforeMonth = Math.floor((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5);
  return ERA_START + years * 365 + leapDays + beforeMonth + day - 1;
}

export function civilFromDay(days: number): CivilDate {
  const era = Math.floor((days - ERA_START) / DAYS_PER_ERA) | 0;
  // Marked as a 32-bit integer, so that the divisions below compile to multiplications.
  const ofEra = (days - ERA_START - era * DAYS_PER_ERA) | 0;
  const years = ((ofEra - ((ofEra / 1460) | 0) + ((ofEra / 36_524) | 0) - ((ofEra / 146_096) | 0)) / 365) | 0;
  const ofYear = ofEra - (365 * years + (years >> 2) - ((years / 100) | 0));
  const months = ((5 * ofYear + 2) / 153) | 0;
  const month = months < 10 ? months + 3 : months - 9;
  const day = ofYear - (((153 * months + 2) / 5) | 0) + 1;
  return { year: 2000 + era * 400 + years + (month <= 2 ? 1 : 0), month, day };
}

/** Keeps the day of the month, or takes the last one that the month has. */
export function addMonthsToDay(days: number, months: number): number {
  const { year, month, day } = civilFromDay(days);
  const total = year * 12 + month - 1 + months;
  const newYear = Math.floor(total / 12);
  const newMonth = total - newYear * 12 + 1;
  return dayFromCivil(newYear, newMonth, Math.min(day, daysInMonth(newYear, newMonth)));
}

/** 0 is Sunday. */
export function dayOfWeek(days: number): number {
  return floorMod(days + 6, 7);
}

export function dayOfYear(days: number): number {
  return days - dayFromCivil(civilFromDay(days).year, 1, 1) + 1;
}

export function mondayOf(days: number): number {
  return days - floorMod(days + 5, 7);
}

/** An ISO 8601 week belongs to the year of its Thursday. */
export function isoYear(days: number): number {
  return civilFromDay(mondayOf(days) + 3).year;
}

export function isoWeek(days: number): number {
  return Math.floor((dayOfYear(mondayOf(days) + 3) - 1) / 7) + 1;
}

export function isoWeekStart(year: number, week: number): number {
  return mondayOf(dayFromCivil(year, 1, 4)) + (week - 1) * 7;
}

/** The year as people count it, with BC or AD beside it. */
export function eraYear(year: number): number {
  return year > 0 ? year : 1 - year;
}

export function clockOf(micros: number): Clock {
  // Marked as 32-bit integers, so that no remainder is a library call and no field is boxed.
  const seconds = Math.floor(micros / MICROS_PER_SECOND) | 0;
  return {
    hour: (seconds / 3600) | 0,
    minute: ((seconds / 60) | 0) % 60,
    second: seconds % 60,
    micro: (micros - seconds * MICROS_PER_SECOND) | 0,
  };
}

export function microsOfClock(hour: number, minute: number, second: number, micro: number): number {
  return ((hour * 60 + minute) * 60 + second) * MICROS_PER_SECOND + micro;
}
