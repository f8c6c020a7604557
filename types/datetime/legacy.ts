/** abstime, reltime and tinterval: whole seconds in 32 bits, with some of the values set aside. */
import type { TypeEnv } from "../env.ts";
import { defineType, NO_TYPMOD } from "../sql-type.ts";
import { DAYS_PER_MONTH, DAYS_PER_YEAR, dayFromCivil, MICROS_PER_SECOND, SECONDS_PER_DAY } from "./calendar.ts";
import { dateStyleOf } from "./date-style.ts";
import { bareIntervalUnit, readAmounts } from "./input/interval.ts";
import { Reader } from "./input/reader.ts";
import { Source } from "./input/source.ts";
import { instantOf } from "./input/timestamp.ts";
import {
  dayOf,
  epochSecondsOf,
  isInfinite,
  joinTimestamp,
  type Timestamp,
  timestampFromEpochSeconds,
} from "./instant.ts";
import { partsText } from "./interval-output.ts";
import { type Interval, intervalParts, makeInterval } from "./interval-value.ts";
import { timestamptzText } from "./output.ts";
import { ownOrdering } from "./timestamp.ts";
import { readFields, writeFields } from "./wire.ts";
import { sessionZone } from "./zone/lookup.ts";

export const INVALID = 0x7fff_fffe;
const NO_END = 0x7fff_fffc;
const NO_START = -0x8000_0000;

const SECONDS_PER_YEAR = DAYS_PER_YEAR * SECONDS_PER_DAY;
const SECONDS_PER_MONTH = DAYS_PER_MONTH * SECONDS_PER_DAY;

/** A span of abstimes, in order. Both are `INVALID` or neither is. */
export interface Tinterval {
  readonly start: number;
  readonly end: number;
}

export function isRealAbstime(seconds: number): boolean {
  return seconds > NO_START && seconds < NO_END;
}

/** `value` is a timestamptz. What does not fit is invalid, and no error. */
export function abstimeOf(value: Timestamp): number {
  if (isInfinite(value)) return value > 0 ? NO_END : NO_START;
  const seconds = epochSecondsOf(value);
  return isRealAbstime(seconds) && dayOf(value) < dayFromCivil(2038, 1, 19) ? seconds : INVALID;
}

/** `seconds` must not be `INVALID`. */
export function instantOfAbstime(seconds: number): Timestamp {
  return seconds === NO_END ? Infinity : seconds === NO_START ? -Infinity : timestampFromEpochSeconds(seconds);
}

function readAbstime(text: string, env: TypeEnv): number {
  const { fields, offset, zone, special } = new Reader(new Source(text, "abstime"), env, false).read();
  if (special === undefined) {
    return abstimeOf(instantOf(joinTimestamp(fields.days, fields.micros), offset, zone ?? sessionZone(env)));
  }
  return special === "epoch" ? 0 : special === "infinity" ? NO_END : special === "-infinity" ? NO_START : INVALID;
}

function abstimeText(seconds: number, env: TypeEnv): string {
  return seconds === INVALID
    ? "invalid"
    : timestamptzText(instantOfAbstime(seconds), dateStyleOf(env), sessionZone(env));
}

const secondsOnTheWire = {
  receive: (bytes: Buffer): number => Number(readFields(bytes, 4)[0]),
  send: (seconds: number): Buffer => writeFields(undefined, seconds),
};

/** Seconds from 1970. */
export const abstime = defineType<number>("abstime", {
  ...secondsOnTheWire,
  input: readAbstime,
  output: abstimeText,
  ordering: ownOrdering(),
});

/** May not fit a reltime. */
export function secondsInInterval({ months, days, micros }: Interval): number {
  const fromMonths = Math.trunc(months / 12) * SECONDS_PER_YEAR + (months % 12) * SECONDS_PER_MONTH;
  return Math.trunc(fromMonths + days * SECONDS_PER_DAY + Number(micros) / MICROS_PER_SECOND) + 0;
}

/** Years are split off first, so the months can come to twelve. */
function splitReltime(seconds: number): { year: number; month: number; rest: Interval } {
  const inYear = seconds % SECONDS_PER_YEAR;
  const inMonth = inYear % SECONDS_PER_MONTH;
  return {
    year: (seconds / SECONDS_PER_YEAR) | 0,
    month: (inYear / SECONDS_PER_MONTH) | 0,
    rest: makeInterval(0, inMonth / SECONDS_PER_DAY, (inMonth % SECONDS_PER_DAY) * MICROS_PER_SECOND),
  };
}

export function intervalOfReltime(seconds: number): Interval {
  const { year, month, rest } = splitReltime(seconds);
  return { ...rest, months: year * 12 + month };
}

export const reltime = defineType<number>("reltime", {
  ...secondsOnTheWire,
  input(text, env): number {
    const { year, month, day, hour, minute, second } = readAmounts(
      new Source(text, "reltime"),
      NO_TYPMOD,
      bareIntervalUnit(env),
    );
    return (year * SECONDS_PER_YEAR + month * SECONDS_PER_MONTH + ((day * 24 + hour) * 60 + minute) * 60 + second) | 0;
  },
  output(seconds, env): string {
    const { year, month, rest } = splitReltime(seconds);
    return partsText({ ...intervalParts(rest), year, month }, env.setting("intervalstyle"));
  },
  ordering: ownOrdering(),
});

export function makeTinterval(a: number, b: number): Tinterval {
  if (a === INVALID || b === INVALID) return { start: INVALID, end: INVALID };
  return { start: Math.min(a, b), end: Math.max(a, b) };
}

/** Spans sort by their length alone, and the invalid one last. */
function sortKey({ start, end }: Tinterval): number {
  return start === INVALID ? 2 ** 31 : (end - start) | 0;
}

export const tinterval = defineType<Tinterval>("tinterval", {
  input(text, env): Tinterval {
    const match = /^\s*\[\s*"([^"]*)"\s*"([^"]*)"\s*\]$/.exec(text);
    if (match === null) throw new Source(text, "tinterval").badSyntax();
    return makeTinterval(readAbstime(match[1], env), readAbstime(match[2], env));
  },
  output: ({ start, end }, env) =>
    start === INVALID ? '["Undefined Range"]' : `["${abstimeText(start, env)}" "${abstimeText(end, env)}"]`,
  receive(bytes): Tinterval {
    const [, start, end] = readFields(bytes, 4, 4, 4);
    return makeTinterval(Number(start), Number(end));
  },
  send: ({ start, end }) => writeFields(undefined, start === INVALID ? 0 : 1, start, end),
  ordering: { compare: (a, b) => Math.sign(sortKey(a) - sortKey(b)), key: sortKey },
});
