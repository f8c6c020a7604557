import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { FIRST_DAY, MICROS_PER_SECOND, SECONDS_PER_DAY, UNIX_EPOCH_DAY } from "../../types/datetime/calendar.ts";
import { date, type Timestamp, timestamp, timestamptz } from "../../types/datetime/index.ts";
import { instantOf } from "../../types/datetime/input/timestamp.ts";
import { dayOf, isInfinite, isInRange } from "../../types/datetime/instant.ts";
import { sessionZone } from "../../types/datetime/zone/lookup.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { float8 } from "../../types/number/float.ts";
import { formatSignificant } from "../../types/number/float-format.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { text } from "../../types/text/types.ts";
import { requireAFormat } from "../a-format.ts";
import { datetimeOutOfRange, microsOfFloat } from "../datetime/arithmetic.ts";
import { defineFunction, overload, specialized } from "../define.ts";
import { lastCompiled } from "../last-format.ts";
import { assemble, offsetOf } from "./assemble.ts";
import { dialectOf } from "./model.ts";
import { readPlainDate } from "./plain-date.ts";
import { compileScanner } from "./scan.ts";

/** Reads `source` by `format`, or by the setting that stands in for it. */
type Read = (call: CallContext, source: string, format?: string, language?: string) => Timestamp | null;

function isBlankToDws(call: CallContext, source: string): boolean {
  return source === "" && call.product === "dws";
}

function timestampReader(): Read {
  const scanner = lastCompiled(dialectOf, compileScanner);
  return (call, source, format = call.setting("nls_timestamp_format")) =>
    isBlankToDws(call, source) ? null : assemble(scanner(call, format)(source, call));
}

function dateReader(): Read {
  const read = timestampReader();
  return (call, source, format) => {
    const isPlain = format === undefined && call.derived(dialectOf) !== "a-format";
    const value = isPlain && !isBlankToDws(call, source) ? readPlainDate(source) : read(call, source, format);
    return call.mode === "A" || value === null ? value : dayOf(value);
  };
}

function checkLanguage(call: CallContext, language: string): void {
  requireAFormat(call, "s4", "the nlsparam of to_timestamp_tz");
  if (/^\s*nls_date_language\s*=\s*(?:english|american)\s*$/i.test(language)) return;
  const hint = "The languages of nls_date_language are ENGLISH and AMERICAN.";
  throw new SqlError(SqlState.invalidParameterValue, `invalid nls parameter: "${language}"`, { hint });
}

function instantReader(): Read {
  const scanner = lastCompiled(dialectOf, compileScanner);
  return (call, source, format = call.setting("nls_timestamp_tz_format"), language) => {
    requireAFormat(call, "s1", "to_timestamp_tz");
    if (language !== undefined) checkLanguage(call, language);
    const found = scanner(call, format)(source, call);
    return instantOf(assemble(found), offsetOf(found), sessionZone(call));
  };
}

function readers(returns: SqlType<Timestamp>, bind: () => Read): Overload[] {
  return [specialized([text], returns, bind), specialized([text, text], returns, bind)];
}

export function fromUnixSeconds(seconds: number): Timestamp {
  if (Number.isNaN(seconds)) throw new SqlError(SqlState.wrongObjectType, "timestamp cannot be NaN");
  if (isInfinite(seconds)) return seconds;
  const sinceEpoch = seconds + UNIX_EPOCH_DAY * SECONDS_PER_DAY;
  const value =
    sinceEpoch >= FIRST_DAY * SECONDS_PER_DAY && seconds < 1e13
      ? microsOfFloat(sinceEpoch * MICROS_PER_SECOND)
      : undefined;
  if (value === undefined || !isInRange(value))
    throw datetimeOutOfRange(`timestamp out of range: "${formatSignificant(seconds, 6)}"`);
  return value;
}

export const toTimestamp: readonly Declaration[] = [
  defineFunction({
    name: "to_date",
    summary: "Reads a date by a format. In mode A it keeps the time of day.",
    overloads: readers(timestamp, dateReader).map((each) => ({ ...each, returnsIn: { B: date, C: date, PG: date } })),
  }),
  defineFunction({
    name: "to_timestamp",
    summary: "Reads a timestamp by a format, by default `nls_timestamp_format`, or from seconds since 1970.",
    overloads: [
      ...readers(timestamp, timestampReader),
      overload([float8], timestamptz, (_, seconds) => fromUnixSeconds(seconds)),
    ],
  }),
  defineFunction({
    name: "to_timestamp_tz",
    summary: "Reads a timestamp with time zone by a format, by default `nls_timestamp_tz_format`.",
    products: ["gaussdb"],
    volatility: "stable",
    overloads: [...readers(timestamptz, instantReader), specialized([text, text, text], timestamptz, instantReader)],
  }),
];
