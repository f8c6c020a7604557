import type { TypeEnv } from "../env.ts";
import { integerOrdering } from "../number/integer.ts";
import { defineType, type Ordering, type TypeBehavior } from "../sql-type.ts";
import { MICROS_PER_MINUTE } from "./calendar.ts";
import { dateStyleOf } from "./date-style.ts";
import { readTimestamp } from "./input/timestamp.ts";
import {
  checkedTimestamp,
  dayOf,
  isInfinite,
  joinTimestamp,
  roundMicros,
  roundToPrecision,
  type Timestamp,
  timeOfDay,
} from "./instant.ts";
import { timestampText, timestamptzText } from "./output.ts";
import { precisionModifier } from "./precision.ts";
import { readFields, writeFields } from "./wire.ts";
import { sessionZone } from "./zone/lookup.ts";

const WIRE_INFINITY = 2n ** 63n - 1n;
const WIRE_MINUS_INFINITY = -(2n ** 63n);

/** Each type gets its own: types that share one compare without a cast. */
export function ownOrdering<V extends Timestamp>(): Ordering<V> {
  return { ...integerOrdering };
}

function receive(bytes: Buffer): Timestamp {
  const [value] = readFields(bytes, 8);
  return value === WIRE_INFINITY ? Infinity : value === WIRE_MINUS_INFINITY ? -Infinity : checkedTimestamp(value);
}

function send(value: Timestamp): Buffer {
  return writeFields(value === Infinity ? WIRE_INFINITY : value === -Infinity ? WIRE_MINUS_INFINITY : value);
}

const local: Pick<TypeBehavior<Timestamp>, "output" | "send"> = {
  output: (value: Timestamp, env: TypeEnv) => timestampText(value, dateStyleOf(env)),
  send,
};

export const timestamp = defineType<Timestamp>("timestamp", {
  ...local,
  input: (text, env) => readTimestamp(text, env, "timestamp"),
  receive,
  ordering: ownOrdering(),
  modifier: precisionModifier("timestamp", false, roundToPrecision),
});

export const timestamptz = defineType<Timestamp>("timestamptz", {
  input: (text, env) => readTimestamp(text, env, "timestamp with time zone"),
  output: (value, env) => timestamptzText(value, dateStyleOf(env), sessionZone(env)),
  receive,
  send,
  ordering: ownOrdering(),
  modifier: precisionModifier("timestamp", true, roundToPrecision),
});

export function roundToMinute(value: Timestamp): Timestamp {
  return isInfinite(value) ? value : joinTimestamp(dayOf(value), roundMicros(timeOfDay(value), MICROS_PER_MINUTE));
}

/** A timestamp in whole minutes. */
export const smalldatetime = defineType<Timestamp>("smalldatetime", {
  ...local,
  input: (text, env) => roundToMinute(readTimestamp(text, env, "smalldatetime")),
  receive: (bytes) => roundToMinute(receive(bytes)),
  ordering: ownOrdering(),
});
