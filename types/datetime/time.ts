import { SqlError, SqlState } from "../error.ts";
import type { Int } from "../int.ts";
import { defineType } from "../sql-type.ts";
import { MICROS_PER_DAY, MICROS_PER_SECOND } from "./calendar.ts";
import { clockText, offsetText } from "./digits.ts";
import { readTime } from "./input/time.ts";
import { roundToPrecision } from "./instant.ts";
import { precisionModifier } from "./precision.ts";
import { ownOrdering } from "./timestamp.ts";
import { readFields, writeFields } from "./wire.ts";

export interface TimeTz {
  /** Since midnight, on the zone's clocks. */
  readonly micros: number;
  /** Seconds east of Greenwich. */
  readonly offset: number;
}

const OFFSET_LIMIT = 16 * 3600;

function roundTime(micros: number, precision: number): number {
  return Number(roundToPrecision(micros, precision));
}

function receivedTime(micros: Int): number {
  if (micros < 0 || micros > MICROS_PER_DAY) throw new SqlError(SqlState.datetimeValueOutOfRange, "time out of range");
  return Number(micros);
}

/** Microseconds since midnight, up to and including 24:00:00. */
export const time = defineType<number>("time", {
  input: (text, env) => readTime(text, env, "time").micros,
  output: clockText,
  receive: (bytes) => receivedTime(readFields(bytes, 8)[0]),
  send: (micros) => writeFields(micros),
  ordering: ownOrdering(),
  modifier: precisionModifier("time", false, roundTime),
});

/** May lie outside the day. */
export function utcMicros({ micros, offset }: TimeTz): number {
  return micros - offset * MICROS_PER_SECOND;
}

export const timetz = defineType<TimeTz>("timetz", {
  input: (text, env) => readTime(text, env, "time with time zone"),
  output: ({ micros, offset }) => clockText(micros) + offsetText(offset),
  receive(bytes) {
    const [micros, west] = readFields(bytes, 8, 4);
    if (Math.abs(Number(west)) >= OFFSET_LIMIT) {
      throw new SqlError(SqlState.invalidTimeZoneDisplacement, "time zone displacement out of range");
    }
    return { micros: receivedTime(micros), offset: 0 - Number(west) };
  },
  send: ({ micros, offset }) => writeFields(micros, -offset),
  ordering: {
    // The same instant in two zones makes two values.
    compare: (a, b) => Math.sign(utcMicros(a) - utcMicros(b) || b.offset - a.offset),
    key: ({ micros, offset }) => `${micros} ${offset}`,
  },
  modifier: precisionModifier<TimeTz>("time", true, ({ micros, offset }, precision) => ({
    micros: roundTime(micros, precision),
    offset,
  })),
});
