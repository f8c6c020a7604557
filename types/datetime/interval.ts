import { SqlError, SqlState } from "../error.ts";
import { compareInts, remainderInts, subtractInts } from "../int.ts";
import { defineType } from "../sql-type.ts";
import { MICROS_PER_HOUR, MICROS_PER_MINUTE } from "./calendar.ts";
import { readInterval } from "./input/interval.ts";
import { roundToPrecision } from "./instant.ts";
import { partsText } from "./interval-output.ts";
import {
  ALL_FIELDS,
  displayInterval,
  fieldRangeOf,
  MAX_PRECISION,
  packIntervalTypmod,
  precisionOf,
} from "./interval-typmod.ts";
import { carryHours, type Interval, intervalParts, intervalSpan, makeInterval } from "./interval-value.ts";
import { checkPrecision } from "./precision.ts";
import { readFields, writeFields } from "./wire.ts";

/** Drops what is finer than the typmod's last field. A range of fields also turns each 24 hours into a day. */
function restrictInterval(value: Interval, typmod: number): Interval {
  const last = fieldRangeOf(typmod)?.to;
  if (last === "year") return makeInterval(value.months - (value.months % 12), 0, 0);
  if (last === "month") return makeInterval(value.months, 0, 0);
  if (last === "day") return makeInterval(value.months, value.days, 0);
  const { months, days, micros } = last === undefined ? value : carryHours(value);
  if (last === "hour" || last === "minute") {
    const dropped = remainderInts(micros, last === "hour" ? MICROS_PER_HOUR : MICROS_PER_MINUTE);
    return makeInterval(months, days, subtractInts(micros, dropped));
  }
  return makeInterval(months, days, roundToPrecision(micros, precisionOf(typmod) ?? MAX_PRECISION));
}

export const interval = defineType<Interval>("interval", {
  input: readInterval,
  output: (value, env) => partsText(intervalParts(value), env.setting("intervalstyle")),
  receive(bytes) {
    const [micros, days, months] = readFields(bytes, 8, 4, 4);
    return { months: Number(months), days: Number(days), micros };
  },
  send: ({ months, days, micros }) => writeFields(micros, days, months),
  ordering: { compare: (a, b) => compareInts(intervalSpan(a), intervalSpan(b)), key: intervalSpan },
  modifier: {
    // The one number is the precision. For a range of fields there is `intervalTypmod`.
    pack(numbers, env) {
      if (numbers.length !== 1) throw new SqlError(SqlState.invalidParameterValue, "invalid INTERVAL type modifier");
      return packIntervalTypmod(ALL_FIELDS, checkPrecision(numbers[0], `INTERVAL(${numbers[0]})`, env));
    },
    display: displayInterval,
    apply: restrictInterval,
  },
});
