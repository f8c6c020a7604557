import { SqlError, SqlState } from "../error.ts";
import { defineType } from "../sql-type.ts";
import { FIRST_DAY, LAST_DAY } from "./calendar.ts";
import { dateStyleOf } from "./date-style.ts";
import { readDate } from "./input/timestamp.ts";
import { dateText } from "./output.ts";
import { ownOrdering } from "./timestamp.ts";
import { readFields, writeFields } from "./wire.ts";

const WIRE_INFINITY = 2 ** 31 - 1;
const WIRE_MINUS_INFINITY = -(2 ** 31);

export function checkedDate(days: number): number {
  if (days < FIRST_DAY || days > LAST_DAY) throw new SqlError(SqlState.datetimeValueOutOfRange, "date out of range");
  return days;
}

/** Days from 2000-01-01, or `±Infinity`. In mode A the keyword DATE means `timestamp(0)`, not this type. */
export const date = defineType<number>("date", {
  input: readDate,
  output: (days, env) => dateText(days, dateStyleOf(env)),
  receive(bytes) {
    const days = Number(readFields(bytes, 4)[0]);
    return days === WIRE_INFINITY ? Infinity : days === WIRE_MINUS_INFINITY ? -Infinity : checkedDate(days);
  },
  send: (days) => writeFields(undefined, Math.max(WIRE_MINUS_INFINITY, Math.min(days, WIRE_INFINITY))),
  ordering: ownOrdering(),
});
