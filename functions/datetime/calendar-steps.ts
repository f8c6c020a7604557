import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration } from "../../catalog/declaration.ts";
import { civilFromDay, DAY_NAMES, dayOfWeek, daysInMonth, floorMod } from "../../types/datetime/calendar.ts";
import { type Timestamp, timestamp } from "../../types/datetime/index.ts";
import { checkedTimestamp, dayOf, isInfinite, joinTimestamp } from "../../types/datetime/instant.ts";
import { hasCompatOption } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { int4 } from "../../types/number/integer.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, overload } from "../define.ts";
import { addMonths, datetimeOutOfRange } from "./arithmetic.ts";

export function lastDay(value: Timestamp): Timestamp {
  if (isInfinite(value)) throw datetimeOutOfRange("timestamp out of range.");
  const { year, month, day } = civilFromDay(dayOf(value));
  return checkedTimestamp(joinTimestamp(daysInMonth(year, month) - day, value));
}

export function monthsLater(call: CallContext, value: Timestamp, months: number): Timestamp {
  if (isInfinite(value)) return value;
  const result = addMonths(value, months);
  const keepsMonthEnd = hasCompatOption(call, "end_month_calculate") && lastDay(value) === value;
  return keepsMonthEnd ? lastDay(result) : result;
}

/** 1 is Sunday. */
export function weekdayNamed(name: string): number {
  const word = name.toLowerCase();
  const index = DAY_NAMES.findIndex((day) => [day, day.slice(0, 3)].some((each) => each.toLowerCase() === word));
  if (index < 0) throw datetimeOutOfRange(`Invalid day format: '${name}' of the week`);
  return index + 1;
}

export function nextDay(value: Timestamp, weekday: number): Timestamp {
  if (weekday < 1 || weekday > 7) throw datetimeOutOfRange("Week day out of range, the range is 1 ... 7");
  if (isInfinite(value)) throw new SqlError(SqlState.unexpectedNullValue, "function returned NULL");
  return checkedTimestamp(joinTimestamp(floorMod(weekday - 2 - dayOfWeek(dayOf(value)), 7) + 1, value));
}

export const calendarSteps: readonly Declaration[] = [
  defineFunction({
    name: "add_months",
    summary: "Adds months. Under `end_month_calculate` the last day of a month stays the last.",
    overloads: [overload([timestamp, int4], timestamp, monthsLater)],
  }),
  defineFunction({
    name: "last_day",
    summary: "The same time on the last day of the month.",
    overloads: [overload([timestamp], timestamp, (_, value) => lastDay(value))],
  }),
  defineFunction({
    name: "next_day",
    summary: "The same time on the next such weekday, given by name or by number from Sunday's 1.",
    overloads: [
      overload([timestamp, text], timestamp, (_, value, name) => nextDay(value, weekdayNamed(name))),
      overload([timestamp, int4], timestamp, (_, value, weekday) => nextDay(value, weekday)),
    ],
  }),
];
