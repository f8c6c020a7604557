/** The range of each number that a format reads. The wording and spacing of the messages are the real server's. */
import { civilFromDay } from "../../types/datetime/calendar.ts";
import { dayOf } from "../../types/datetime/instant.ts";
import type { TypeEnv } from "../../types/env.ts";
import type { SqlError } from "../../types/error.ts";
import { datetimeOutOfRange } from "../datetime/arithmetic.ts";
import { sessionLocal } from "../datetime/session-time.ts";
import type { Pattern } from "./model.ts";

export type Range = readonly [name: string, low: number, high: number];

const YEAR: Range = ["year", 1, 9999];
const ROUNDED_YEAR: Range = ["year(RR/RRRR)", 0, 9999];
const HOUR_OF_TWELVE: Range = ["hour", 1, 12];
const MICROSECOND: Range = ["microsecond", 1, 999_999];

const RANGES: Readonly<Partial<Record<Pattern, Range>>> = {
  "Y,YYY": YEAR,
  YYYY: YEAR,
  YYY: YEAR,
  YY: YEAR,
  Y: YEAR,
  SYYYY: ["year", -4712, 9999],
  RRRR: ROUNDED_YEAR,
  RR: ROUNDED_YEAR,
  MM: ["month", 1, 12],
  DD: ["day of month", 1, 31],
  DDD: ["days of year", 1, 366],
  D: ["day", 1, 7],
  WW: ["week number of year", 1, 53],
  W: ["week of month ", 1, 5],
  J: ["julian day ", 1, 5_373_484],
  HH24: ["hour", 0, 24],
  HH12: HOUR_OF_TWELVE,
  HH: HOUR_OF_TWELVE,
  MI: ["minute", 0, 60],
  SS: ["second", 0, 60],
  SSSSS: ["seconds past midnight", 0, 86_400],
  MS: ["millisecond", 0, 999],
  TZH: ["time zone hour", -15, 15],
  TZM: ["time zone minute", 0, 59],
};

export function invalidData(name: string, value: number, rule: string): SqlError {
  return datetimeOutOfRange(`invalid data for "${name} =  ${value}" ,value must be ${rule}`);
}

export function rangeOf(pattern: Pattern): Range | undefined {
  return RANGES[pattern] ?? (/^(?:US|FF)/.test(pattern) ? MICROSECOND : undefined);
}

export function rangeFault(range: Range | undefined, value: number): SqlError | undefined {
  if (range === undefined || (range === MICROSECOND && value === 0)) return undefined;
  const [name, low, high] = range;
  const isYear = name === "year";
  if (value >= low && value <= high && !(isYear && value === 0)) return undefined;
  return invalidData(name, value, `between ${low} and ${high}${isYear ? ", and not be 0" : ""}`);
}

/** Gives a year written with few digits its century: for YY the one nearest 2020, for RR the one nearest today. */
export function fullYear(pattern: Pattern, year: number, length: number, env: TypeEnv): number {
  if (pattern === "RR" || pattern === "RRRR") {
    if (length > 2) return year;
    if (year < 0) throw datetimeOutOfRange(" RR/RRRR should be between 0 - 9999");
    const now = civilFromDay(dayOf(sessionLocal(env, env.transactionTime))).year;
    return now - (now % 100) + year + (Number(now % 100 >= 50) - Number(year >= 50)) * 100;
  }
  if (pattern.length >= 4 || length >= 4) return year;
  return year + (year < 70 || (year >= 100 && year < 520) ? 2000 : year < 100 ? 1900 : 1000);
}
