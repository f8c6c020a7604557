/** The operators, casts and functions of abstime, reltime and tinterval. */
import type { Declaration } from "../../catalog/declaration.ts";
import { bool } from "../../types/bool.ts";
import {
  date,
  type Interval,
  interval,
  smalldatetime,
  type Timestamp,
  time,
  timestamp,
  timestamptz,
} from "../../types/datetime/index.ts";
import {
  abstime,
  abstimeOf,
  INVALID,
  instantOfAbstime,
  intervalOfReltime,
  isRealAbstime,
  makeTinterval,
  reltime,
  secondsInInterval,
  type Tinterval,
  tinterval,
} from "../../types/datetime/legacy.ts";
import { roundToMinute } from "../../types/datetime/timestamp.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { float8 } from "../../types/number/float.ts";
import { defineCasts, defineFunction, defineOperator, overload } from "../define.ts";
import { ORDER_TESTS } from "../ordering.ts";
import { timestampToDate } from "./arithmetic.ts";
import { timestampToTime } from "./casts.ts";
import { instantPart, intervalPart } from "./date-part.ts";
import { byField } from "./field-names.ts";
import { sessionInstant, sessionLocal } from "./session-time.ts";

function asInstant(seconds: number, complaint = 'cannot convert abstime "invalid" to timestamp'): Timestamp {
  if (seconds === INVALID) throw new SqlError(SqlState.featureNotSupported, complaint);
  return instantOfAbstime(seconds);
}

function asInterval(seconds: number): Interval {
  if (seconds === INVALID)
    throw new SqlError(SqlState.featureNotSupported, 'cannot convert reltime "invalid" to interval');
  return intervalOfReltime(seconds);
}

function asReltime(span: Interval): number {
  const seconds = secondsInInterval(span);
  return (seconds | 0) === seconds ? seconds : INVALID;
}

function move(start: number, seconds: number, direction: 1 | -1): number {
  const end = start + direction * seconds;
  return isRealAbstime(start) && seconds !== INVALID && isRealAbstime(end) ? end : INVALID;
}

function lengthOf({ start, end }: Tinterval): number {
  return isRealAbstime(start) && isRealAbstime(end) ? (end - start) | 0 : INVALID;
}

function relation(name: string, summary: string, test: (a: Tinterval, b: Tinterval) => boolean): Declaration {
  const holds = overload(
    [tinterval, tinterval],
    bool,
    (_, a, b) => a.start !== INVALID && b.start !== INVALID && test(a, b),
  );
  return defineOperator({ name, summary, overloads: [holds] });
}

const spanBetween = overload([abstime, abstime], tinterval, (_, a, b) => makeTinterval(a, b));

export const legacyTime: readonly Declaration[] = [
  defineCasts([
    overload([abstime], timestamptz, (_, seconds) => asInstant(seconds)),
    overload([abstime], timestamp, (call, seconds) => sessionLocal(call, asInstant(seconds))),
    overload([abstime], smalldatetime, (call, seconds) => roundToMinute(sessionLocal(call, asInstant(seconds)))),
    overload([abstime], time, (call, seconds) => timestampToTime(sessionLocal(call, asInstant(seconds)))),
    overload([abstime], date, (call, seconds) =>
      timestampToDate(sessionLocal(call, asInstant(seconds, "cannot convert reserved abstime value to date"))),
    ),
    overload([timestamptz], abstime, (_, value) => abstimeOf(value)),
    ...[timestamp, smalldatetime].map((type) =>
      overload([type], abstime, (call, value) => abstimeOf(sessionInstant(call, value))),
    ),
    overload([reltime], interval, (_, seconds) => asInterval(seconds)),
    overload([interval], reltime, (_, span) => asReltime(span)),
  ]),
  defineOperator({
    name: "+",
    summary: "Moves an abstime forwards.",
    overloads: [overload([abstime, reltime], abstime, (_, start, seconds) => move(start, seconds, 1))],
  }),
  defineOperator({
    name: "-",
    summary: "Moves an abstime backwards.",
    overloads: [overload([abstime, reltime], abstime, (_, start, seconds) => move(start, seconds, -1))],
  }),
  ...ORDER_TESTS.map(([comparison, test]) =>
    defineOperator({
      name: `#${comparison}`,
      summary: "Compares the length of a tinterval with a reltime.",
      overloads: [
        overload(
          [tinterval, reltime],
          bool,
          (_, span, seconds) => seconds !== INVALID && lengthOf(span) !== INVALID && test(lengthOf(span) - seconds),
        ),
      ],
    }),
  ),
  relation("~=", "Whether two tintervals have the same ends.", (a, b) => a.start === b.start && a.end === b.end),
  relation("<<", "Whether the first tinterval contains the second.", (a, b) => a.start <= b.start && a.end >= b.end),
  relation("&&", "Whether two tintervals overlap.", (a, b) => a.end >= b.start && a.start <= b.end),
  defineOperator({
    name: "<?>",
    summary: "Whether an abstime lies in a tinterval.",
    overloads: [
      overload([abstime, tinterval], bool, (_, at, { start, end }) => at !== INVALID && at >= start && at <= end),
    ],
  }),
  defineOperator({ name: "<#>", summary: "The tinterval between two abstimes.", overloads: [spanBetween] }),
  defineOperator({
    name: "|",
    summary: "The start of a tinterval.",
    overloads: [overload([tinterval], abstime, (_, { start }) => start)],
  }),
  defineFunction({ name: "tinterval", summary: "The tinterval between two abstimes.", overloads: [spanBetween] }),
  defineFunction({
    name: "tintervalend",
    summary: "The end of a tinterval.",
    overloads: [overload([tinterval], abstime, (_, { end }) => end)],
  }),
  defineFunction({
    name: "tintervalrel",
    summary: "The length of a tinterval.",
    overloads: [overload([tinterval], reltime, (_, span) => lengthOf(span))],
  }),
  defineFunction({
    name: "timenow",
    summary: "The time now, as an abstime.",
    overloads: [overload([], abstime, (call) => abstimeOf(call.clockTime()))],
  }),
  defineFunction({
    name: "isfinite",
    summary: "Whether an abstime is neither infinite nor invalid.",
    overloads: [
      overload([abstime], bool, (_, seconds) => seconds !== INVALID && Number.isFinite(instantOfAbstime(seconds))),
    ],
  }),
  defineFunction({
    name: "date_part",
    summary: "Takes one field from an abstime or a reltime.",
    overloads: [
      byField(abstime, float8, (call, name, seconds) => instantPart(call, name, asInstant(seconds))),
      byField(reltime, float8, (call, name, seconds) => intervalPart(call, name, asInterval(seconds))),
    ],
  }),
];
