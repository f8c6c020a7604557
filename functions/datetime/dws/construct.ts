import type { CallContext } from "../../../catalog/call-context.ts";
import type { Declaration } from "../../../catalog/declaration.ts";
import { dayFromCivil, MICROS_PER_DAY, MICROS_PER_SECOND, microsOfClock } from "../../../types/datetime/calendar.ts";
import { checkedDate } from "../../../types/datetime/date.ts";
import { date, type Timestamp, time, timestamp, timestamptz, timetz } from "../../../types/datetime/index.ts";
import { Source } from "../../../types/datetime/input/source.ts";
import { dayOf, epochSecondsOf, isInfinite, roundToPrecision, UNIX_EPOCH } from "../../../types/datetime/instant.ts";
import { checkPrecision } from "../../../types/datetime/precision.ts";
import { findZone, zoneOrAbbreviation } from "../../../types/datetime/zone/lookup.ts";
import { fixedZone, type TimeZone, toInstant, toLocal } from "../../../types/datetime/zone/time-zone.ts";
import { followsMySql } from "../../../types/env.ts";
import { subtractInts } from "../../../types/int.ts";
import { float8 } from "../../../types/number/float.ts";
import { int4, int8 } from "../../../types/number/integer.ts";
import { Numeric, numeric } from "../../../types/number/numeric.ts";
import { text } from "../../../types/text/types.ts";
import { overload } from "../../define.ts";
import { dateToTimestamp, datetimeOutOfRange, timestampToDate } from "../arithmetic.ts";
import { lastDay, monthsLater, nextDay, weekdayNamed } from "../calendar-steps.ts";
import { instantToTimeTz } from "../casts.ts";
import { sessionInstant, sessionLocal } from "../session-time.ts";
import { dwsFunction } from "./define.ts";
import { DAY_NUMBER_OF_EPOCH } from "./parts.ts";

/** As in MySQL itself, "now" in MySQL mode is the statement's start. */
function nowTo(call: CallContext, precision = 6): Timestamp {
  const now = followsMySql(call) ? call.statementTime : call.transactionTime;
  return roundToPrecision(now, checkPrecision(precision, `TIMESTAMP(${precision}) WITH TIME ZONE`, call));
}

function makeTime(hour: number, minute: number, seconds: number): number {
  const micros = microsOfClock(hour, minute, 0, Math.round(seconds * MICROS_PER_SECOND));
  if (hour >= 0 && minute >= 0 && minute < 60 && seconds >= 0 && seconds < 60 && micros <= MICROS_PER_DAY)
    return micros;
  throw datetimeOutOfRange("time out of range");
}

/** As in MySQL, `+08:00` lies east. */
function zoneNamed(call: CallContext, name: string): TimeZone {
  if (/^[-+]/.test(name)) return fixedZone(name, new Source(name, "time zone").zoneOffset(name), undefined);
  return findZone(name) ?? zoneOrAbbreviation(call, name);
}

function dateInModeB(call: CallContext, value: Timestamp): Timestamp {
  return call.mode === "B" ? timestampToDate(value) : value;
}

export const dwsConstructors: readonly Declaration[] = [
  dwsFunction("now", "When the transaction began, to some digits of a second.", [
    overload([], timestamptz, nowTo),
    overload([int4], timestamptz, nowTo),
  ]),
  dwsFunction("curdate", "Today.", [overload([], date, (call) => dayOf(sessionLocal(call, nowTo(call))))]),
  dwsFunction("curtime", "The time of day when the transaction began.", [
    overload([], timetz, (call) => instantToTimeTz(call, nowTo(call))),
    overload([int4], timetz, (call, precision) => instantToTimeTz(call, nowTo(call, precision))),
  ]),
  dwsFunction("unix_timestamp", "The seconds since 1970, now or at a timestamp.", [
    overload([], int8, (call) => epochSecondsOf(call.transactionTime)),
    overload([timestamptz], numeric, (_, value) =>
      isInfinite(value) ? null : new Numeric(subtractInts(value, UNIX_EPOCH), 6),
    ),
  ]),
  dwsFunction("makedate", "The date of a day of a year.", [
    overload([int4, int4], date, (_, year, day) => (day < 1 ? null : checkedDate(dayFromCivil(year, 1, day)))),
  ]),
  dwsFunction("maketime", "The time of an hour, a minute and seconds.", [
    overload([int4, int4, float8], time, (_, hour, minute, seconds) => makeTime(hour, minute, seconds)),
  ]),
  dwsFunction("from_days", "The date some days after the start of the year 0.", [
    overload([int4], date, (_, count) => checkedDate(count - DAY_NUMBER_OF_EPOCH)),
  ]),
  dwsFunction("convert_tz", "Converts a local time from one zone to another.", [
    overload([timestamp, text, text], timestamp, (call, value, from, to) =>
      toLocal(toInstant(value, zoneNamed(call, from)), zoneNamed(call, to)),
    ),
  ]),
  dwsFunction(
    "add_months",
    "In MySQL mode, adds months and keeps the type.",
    [
      {
        ...overload([date, int4], timestamp, (call, days, count) =>
          dateInModeB(call, monthsLater(call, dateToTimestamp(days), count)),
        ),
        returnsIn: { B: date },
      },
      {
        ...overload([timestamptz, int4], timestamp, (call, value, count) => {
          const moved = monthsLater(call, sessionLocal(call, value), count);
          return call.mode === "B" ? sessionInstant(call, moved) : moved;
        }),
        returnsIn: { B: timestamptz },
      },
    ].map((each) => ({ ...each, absentFromAll: true })),
  ),
  dwsFunction("last_day", "In MySQL mode, the last day of the month as a date.", [
    { ...overload([timestamp], timestamp, (call, value) => dateInModeB(call, lastDay(value))), returnsIn: { B: date } },
  ]),
  dwsFunction(
    "next_day",
    "In MySQL mode, the next such weekday as a date.",
    [
      overload([timestamp, text], timestamp, (call, value, name) =>
        dateInModeB(call, nextDay(value, weekdayNamed(name))),
      ),
      overload([timestamp, int4], timestamp, (call, value, weekday) => dateInModeB(call, nextDay(value, weekday))),
    ].map((each) => ({ ...each, returnsIn: { B: date } })),
  ),
];
