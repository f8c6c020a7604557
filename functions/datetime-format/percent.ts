/** The `%Y-%m-%d` formats that DWS has from MySQL. */
import type { Declaration } from "../../catalog/declaration.ts";
import { dayOfWeek } from "../../types/datetime/calendar.ts";
import { time, timestamp } from "../../types/datetime/index.ts";
import { timeOfDay } from "../../types/datetime/instant.ts";
import { sessionZone } from "../../types/datetime/zone/lookup.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { requireBrief } from "../../types/limits.ts";
import { float8 } from "../../types/number/float.ts";
import { text } from "../../types/text/types.ts";
import { dwsFunction } from "../datetime/dws/define.ts";
import { sessionLocal } from "../datetime/session-time.ts";
import { emptyAsNull, overload, specialized } from "../define.ts";
import { lastCompiled } from "../last-format.ts";
import { assemble } from "./assemble.ts";
import { dialectOf } from "./model.ts";
import { Moment } from "./moment.ts";
import { compilePrinter, joinPrinters, type Printer } from "./print.ts";
import { compileScanner, type Scanner } from "./scan.ts";
import { timestampFormatters } from "./to-char.ts";
import { fromUnixSeconds } from "./to-timestamp.ts";

/** Each specifier as a format of `to_char`. */
const TIME_SPECIFIERS: Readonly<Record<string, string>> = {
  f: "US",
  H: "HH24",
  h: "HH12",
  I: "HH12",
  i: "MI",
  k: "FMHH24",
  l: "FMHH12",
  p: "AM",
  r: "HH12:MI:SS AM",
  S: "SS",
  s: "SS",
  T: "HH24:MI:SS",
};
const DATE_SPECIFIERS: Readonly<Record<string, string>> = {
  a: "Dy",
  b: "Mon",
  c: "FMMM",
  D: "FMDDth",
  d: "DD",
  e: "FMDD",
  j: "DDD",
  M: "FMMonth",
  m: "MM",
  W: "FMDay",
  w: "Q",
  Y: "YYYY",
  y: "YY",
};
/** What `time_format` prints for a date's numbers. Any other part of a date makes its result NULL. */
const EMPTY_DATE: Readonly<Record<string, string>> = { c: "0", d: "00", e: "0", m: "00", Y: "0000", y: "00" };

/** Splits a format into its specifiers, without their `%`, and the text between them. */
function translate<T>(
  format: string,
  specifier: (letter: string, pattern: string) => T,
  literal: (text: string) => T,
): T[] {
  requireBrief(format, "format");
  return Array.from(format.matchAll(/%(.)|[^%]+|%/gsu), ([whole, letter]) => {
    if (letter === undefined) return literal(whole);
    if ("UuVvXx".includes(letter))
      throw new SqlError(SqlState.featureNotSupported, `format "${whole}" is not supported`);
    const pattern = TIME_SPECIFIERS[letter] ?? DATE_SPECIFIERS[letter];
    return pattern === undefined ? literal(letter) : specifier(letter, pattern);
  });
}

function specifierPrinter(letter: string, pattern: string): Printer {
  return letter === "w" ? ({ days }) => `${dayOfWeek(days)}` : compilePrinter(pattern, "commercial", "A");
}

function datePrinter(format: string): Printer {
  return joinPrinters(translate<string | Printer>(format, specifierPrinter, (literal) => literal));
}

function timePrinter(format: string): Printer | undefined {
  const pieces = translate<string | Printer | undefined>(
    format,
    (letter, pattern) => (letter in TIME_SPECIFIERS ? specifierPrinter(letter, pattern) : EMPTY_DATE[letter]),
    (literal) => literal,
  );
  return pieces.includes(undefined) ? undefined : joinPrinters(pieces.filter((piece) => piece !== undefined));
}

/** `%w` is read as a quarter, which is to say read and dropped. The empty quotes keep two patterns apart. */
function percentScanner(format: string): Scanner {
  const quote = (literal: string): string => `"${literal.replace(/["\\]/g, "\\$&")}"`;
  return compileScanner(translate(format, (_, pattern) => `${pattern}""`, quote).join(""), "commercial");
}

export const percentFormats: readonly Declaration[] = [
  dwsFunction("date_format", "Writes a timestamp in a format such as `%Y-%m-%d`.", timestampFormatters(datePrinter)),
  dwsFunction("time_format", "Writes a time in a format such as `%H:%i:%s`.", [
    specialized([time, text], text, () => {
      const printer = lastCompiled(dialectOf, timePrinter);
      return (call, micros, format) => printer(call, format)?.(Moment.ofTimestamp(micros)) || null;
    }),
  ]),
  dwsFunction("str_to_date", "Reads a timestamp by a format such as `%Y-%m-%d`.", [
    specialized([text, text], timestamp, () => {
      const scanner = lastCompiled(dialectOf, percentScanner);
      return (call, source, format) => assemble(scanner(call, format)(source, call));
    }),
  ]),
  dwsFunction("str_to_time", "Reads a time by a format such as `%H:%i:%s`.", [
    specialized([text, text], time, () => {
      const scanner = lastCompiled(dialectOf, percentScanner);
      return (call, source, format) => timeOfDay(assemble(scanner(call, format)(source, call)));
    }),
  ]),
  dwsFunction("from_unixtime", "The local time at some seconds since 1970, or its text in a format.", [
    overload([float8], timestamp, (call, seconds) => sessionLocal(call, fromUnixSeconds(seconds))),
    specialized([float8, text], text, () => {
      const printer = lastCompiled(dialectOf, datePrinter);
      return (call, seconds, format) =>
        Number.isFinite(seconds)
          ? emptyAsNull(call, printer(call, format)(Moment.ofTimestamp(fromUnixSeconds(seconds), sessionZone(call))))
          : null;
    }),
  ]),
];
