import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { checkedDate } from "../../types/datetime/date.ts";
import {
  date,
  type Interval,
  interval,
  type Timestamp,
  type TimeTz,
  time,
  timestamp,
  timestamptz,
  timetz,
} from "../../types/datetime/index.ts";
import { isInfinite } from "../../types/datetime/instant.ts";
import { makeInterval, negateInterval } from "../../types/datetime/interval-value.ts";
import { utcMicros } from "../../types/datetime/time.ts";
import { addInts } from "../../types/int.ts";
import { float8 } from "../../types/number/float.ts";
import { int4 } from "../../types/number/integer.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Datum } from "../../types/value.ts";
import { defineFunction, defineOperator, overload } from "../define.ts";
import {
  addIntervals,
  addToTime,
  addToTimestamp,
  dateToTimestamp,
  datetimeOutOfRange,
  divideInterval,
  multiplyInterval,
  subtractIntervals,
  subtractTimestamps,
} from "./arithmetic.ts";
import { addInSession, sessionInstant } from "./session-time.ts";

function eitherOrder<A extends Datum, B extends Datum, R extends Datum>(
  left: SqlType<A>,
  right: SqlType<B>,
  returns: SqlType<R>,
  run: (call: CallContext, a: A, b: B) => R,
): Overload[] {
  const body = run as (call: CallContext, a: Datum, b: Datum) => R;
  const [first, second]: SqlType[] = [left, right];
  return [
    overload([first, second], returns, body),
    overload([second, first], returns, (call, b, a) => body(call, a, b)),
  ];
}

export function addDays(days: number, count: number): number {
  return isInfinite(days) ? days : checkedDate(days + count);
}

function onDate(days: number, micros: number): Timestamp {
  return isInfinite(days) ? days : addInts(dateToTimestamp(days), micros);
}

function addToTimeTz({ micros, offset }: TimeTz, span: Interval): TimeTz {
  return { micros: addToTime(micros, span), offset };
}

export function subtractDates(a: number, b: number): number {
  if (isInfinite(a) || isInfinite(b)) throw datetimeOutOfRange("cannot subtract infinite dates");
  return a - b;
}

export const operators: readonly Declaration[] = [
  defineOperator({
    name: "+",
    summary: "Moves a date or time forwards, puts a time on a date, or adds intervals.",
    overloads: [
      ...eitherOrder(date, int4, date, (_, days, count) => addDays(days, count)),
      ...eitherOrder(date, interval, timestamp, (_, days, span) => addToTimestamp(dateToTimestamp(days), span)),
      ...eitherOrder(date, time, timestamp, (_, days, micros) => onDate(days, micros)),
      ...eitherOrder(date, timetz, timestamptz, (_, days, zoned) => onDate(days, utcMicros(zoned))),
      ...eitherOrder(time, interval, time, (_, micros, span) => addToTime(micros, span)),
      ...eitherOrder(timetz, interval, timetz, (_, zoned, span) => addToTimeTz(zoned, span)),
      ...eitherOrder(timestamp, interval, timestamp, (_, value, span) => addToTimestamp(value, span)),
      ...eitherOrder(timestamptz, interval, timestamptz, addInSession),
      overload([interval, interval], interval, (_, a, b) => addIntervals(a, b)),
    ],
  }),
  defineOperator({
    name: "-",
    summary: "Moves a date or time backwards, measures the time between two, or negates an interval.",
    overloads: [
      overload([date, date], int4, (_, a, b) => subtractDates(a, b)),
      overload([date, int4], date, (_, days, count) => addDays(days, -count)),
      overload([date, interval], timestamp, (_, days, span) =>
        addToTimestamp(dateToTimestamp(days), negateInterval(span)),
      ),
      overload([time, time], interval, (_, a, b) => makeInterval(0, 0, a - b)),
      overload([time, interval], time, (_, micros, span) => addToTime(micros, negateInterval(span))),
      overload([timetz, interval], timetz, (_, zoned, span) => addToTimeTz(zoned, negateInterval(span))),
      overload([timestamp, timestamp], interval, (_, a, b) => subtractTimestamps(a, b)),
      overload([timestamp, interval], timestamp, (_, value, span) => addToTimestamp(value, negateInterval(span))),
      overload([timestamptz, timestamptz], interval, (_, a, b) => subtractTimestamps(a, b)),
      overload([timestamptz, interval], timestamptz, (call, value, span) =>
        addInSession(call, value, negateInterval(span)),
      ),
      overload([interval, interval], interval, (_, a, b) => subtractIntervals(a, b)),
      overload([interval], interval, (_, span) => negateInterval(span)),
    ],
  }),
  defineOperator({
    name: "*",
    summary: "Multiplies an interval.",
    overloads: eitherOrder(interval, float8, interval, (_, span, factor) => multiplyInterval(span, factor)),
  }),
  defineOperator({
    name: "/",
    summary: "Divides an interval.",
    overloads: [overload([interval, float8], interval, (_, span, divisor) => divideInterval(span, divisor))],
  }),
  defineFunction({
    name: "timestamp",
    summary: "Puts a time on a date.",
    overloads: [overload([date, time], timestamp, (_, days, micros) => onDate(days, micros))],
  }),
  defineFunction({
    name: "timestamptz",
    summary: "Puts a time on a date, in its own zone or else the session's.",
    overloads: [
      overload([date, time], timestamptz, (call, days, micros) => sessionInstant(call, onDate(days, micros))),
      overload([date, timetz], timestamptz, (_, days, zoned) => onDate(days, utcMicros(zoned))),
    ],
  }),
];
