import {
  DAY_NAMES,
  dayOfWeek,
  eraYear,
  isoWeek,
  isoWeekStart,
  isoYear,
  JULIAN_EPOCH,
  MONTH_NAMES,
} from "../../types/datetime/calendar.ts";
import { twoDigits, zeroPadded } from "../../types/datetime/digits.ts";
import type { Mode } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { ordinalSuffix } from "../number-format/symbols.ts";
import { addToStencil, type Stencil, stencilText } from "../stencil.ts";
import {
  type Dialect,
  type FieldNode,
  type FormatNode,
  fractionDigits,
  type Pattern,
  parseFormat,
  ROMAN_MONTHS,
  refuseStrayText,
} from "./model.ts";
import type { Moment } from "./moment.ts";

export type Printer = (moment: Moment) => string;

const ZERO = 0x30;
const MOST_IN_STENCIL = 9999;

/** What needs a place in the calendar, which an interval lacks. */
const CALENDAR_ONLY = /^(?:A\.?D\.?|B\.?C\.?|MONTH|MON|DAY|DY|D|ID|TZ.?)$/;

function shownYear(moment: Moment, year: number = moment.date.year): number {
  return moment.isInterval ? year : eraYear(year);
}

function shownIsoYear(moment: Moment): number {
  return shownYear(moment, isoYear(moment.days));
}

/** The width and the value of each pattern that prints a number. */
function numberField(pattern: Pattern): readonly [width: number, value: (moment: Moment) => number] | undefined {
  switch (pattern) {
    case "YYYY":
    case "RRRR":
      return [4, (moment) => shownYear(moment)];
    case "YYY":
    case "YY":
    case "RR":
    case "Y":
      return [pattern.length, (moment) => shownYear(moment) % 10 ** pattern.length];
    case "IYYY":
      return [4, shownIsoYear];
    case "IYY":
    case "IY":
    case "I":
      return [pattern.length, (moment) => shownIsoYear(moment) % 10 ** pattern.length];
    case "CC":
      return [
        2,
        ({ date, isInterval }) => (isInterval ? (date.year / 100) | 0 : Math.trunc((date.year - 1) / 100) + 1),
      ];
    case "MM":
      return [2, ({ date }) => date.month];
    case "WW":
      return [2, (moment) => Math.trunc((moment.dayOfYear - 1) / 7) + 1];
    case "W":
      return [1, ({ date }) => Math.trunc((date.day - 1) / 7) + 1];
    case "IW":
      return [2, ({ days }) => isoWeek(days)];
    case "DDD":
      return [3, (moment) => moment.dayOfYear];
    case "IDDD":
      return [3, ({ days }) => days - isoWeekStart(isoYear(days), 1) + 1];
    case "DD":
      return [2, ({ date }) => date.day];
    case "D":
      return [1, ({ days }) => dayOfWeek(days) + 1];
    case "ID":
      return [1, ({ days }) => dayOfWeek(days) || 7];
    case "J":
      return [1, ({ days }) => days + JULIAN_EPOCH];
    case "HH24":
      return [2, ({ clock }) => clock.hour];
    case "HH12":
    case "HH":
      return [2, (moment) => moment.hour12];
    case "MI":
      return [2, ({ clock }) => clock.minute];
    case "SS":
      return [2, ({ clock }) => clock.second];
    case "SSSSS":
      return [1, ({ clock }) => clock.hour * 3600 + clock.minute * 60 + clock.second];
    default:
      return undefined;
  }
}

function digitsPrinter({ pattern, prefix }: FieldNode): Printer | undefined {
  const digits = fractionDigits(pattern);
  if (digits !== undefined) return ({ clock }) => zeroPadded(Math.trunc((clock.micro * 10 ** digits) / 1e6), digits);
  if (pattern === "Q") return ({ date }) => (date.month === 0 ? "" : `${Math.trunc((date.month - 1) / 3) + 1}`);
  if (pattern === "Y,YYY")
    return (moment) => `${Math.trunc(shownYear(moment) / 1000)},${zeroPadded(shownYear(moment) % 1000, 3)}`;
  if (pattern === "SYYYY") {
    const plus = prefix === "FM" ? "" : " ";
    return (moment) =>
      (moment.date.year > 0 ? plus : "-") + zeroPadded(eraYear(moment.date.year), prefix === "FM" ? 1 : 4);
  }
  const field = numberField(pattern);
  if (field === undefined) return undefined;
  const [width, value] = field;
  if (prefix === "FM" || width === 1) return (moment) => `${value(moment)}`;
  return width === 2 ? (moment) => twoDigits(value(moment)) : (moment) => zeroPadded(value(moment), width);
}

function wordPrinter({ pattern, written, prefix }: FieldNode): Printer {
  const cased = (word: string): string =>
    written === pattern ? word.toUpperCase() : written === pattern.toLowerCase() ? word.toLowerCase() : word;
  const names = (all: readonly string[], isShort: boolean): string[] =>
    all.map((name) => cased(isShort ? name.slice(0, 3) : prefix === undefined ? name.padEnd(9) : name));
  const choice = (yes: string, no: string, test: (moment: Moment) => boolean): Printer => {
    const words = [no, yes].map((word) => cased(pattern.includes(".") ? word : word.replaceAll(".", "")));
    return (moment) => words[Number(test(moment))];
  };
  switch (pattern) {
    case "MONTH":
    case "MON": {
      const words = names(MONTH_NAMES, pattern === "MON");
      return ({ date }) => words[date.month - 1];
    }
    case "DAY":
    case "DY": {
      const words = names(DAY_NAMES, pattern === "DY");
      return ({ days }) => words[dayOfWeek(days)];
    }
    case "RM":
      return ({ date: { year, month } }) => {
        if (month === 0 && year === 0) return "";
        return cased(ROMAN_MONTHS.at(month === 0 ? (year > 0 ? -1 : 0) : month > 0 ? month - 1 : month) ?? "").padEnd(
          prefix === "FM" ? 0 : 4,
        );
      };
    case "A.D.":
    case "B.C.":
    case "AD":
    case "BC":
      return choice("B.C.", "A.D.", ({ date }) => date.year <= 0);
    case "TZ":
      return (moment) => (written === "tz" ? moment.zoneAbbreviation.toLowerCase() : moment.zoneAbbreviation);
    case "TZH":
      return ({ zoneOffset }) => (zoneOffset < 0 ? "-" : "+") + twoDigits(Math.floor(Math.abs(zoneOffset) / 3600));
    case "TZM":
      return ({ zoneOffset }) => twoDigits(Math.floor(Math.abs(zoneOffset) / 60) % 60);
    case "X":
      return () => ".";
    case "FX":
      return () => "";
    default:
      return choice("P.M.", "A.M.", (moment) => moment.isAfternoon);
  }
}

function printsNothing({ pattern }: FieldNode, dialect: Dialect): boolean {
  return dialect === "opengauss" && /^(?:RR|SYYYY)/.test(pattern);
}

function fieldPrinter(node: FieldNode, dialect: Dialect): Printer {
  if (printsNothing(node, dialect)) return () => "";
  const digits = digitsPrinter(node);
  if (digits === undefined) return wordPrinter(node);
  if (node.ordinal === undefined) return digits;
  return (moment) => {
    const text = digits(moment);
    const suffix = text === "" ? "" : ordinalSuffix(text);
    return text + (node.ordinal === "TH" ? suffix.toUpperCase() : suffix);
  };
}

export function joinPrinters(pieces: readonly (string | Printer)[]): Printer {
  return (moment) => {
    let text = "";
    for (const piece of pieces) text += typeof piece === "string" ? piece : piece(moment);
    return text;
  };
}

/** A number that has its places in a stencil. */
interface Blank {
  readonly start: number;
  readonly end: number;
  readonly value: (moment: Moment) => number;
}

/**
 * Most formats have only literals and padded numbers, whose digits can be put straight into their places.
 * `print` serves the other formats, and numbers that do not fit.
 */
function withStencil(print: Printer, nodes: readonly FormatNode[], dialect: Dialect): Printer {
  const stencil: Stencil = [];
  const blanks: Blank[] = [];
  for (const node of nodes) {
    if (node.pattern === undefined) {
      addToStencil(stencil, node.text);
      continue;
    }
    const isPadded = node.prefix !== "FM" && node.ordinal === undefined && !printsNothing(node, dialect);
    const field = isPadded ? numberField(node.pattern) : undefined;
    if (field === undefined) return print;
    const [width, value] = field;
    blanks.push({ start: stencil.length, end: stencil.length + width, value });
    addToStencil(stencil, "0".repeat(width));
  }
  return (moment) => {
    for (let i = 0; i < blanks.length; i++) {
      const { start, end, value } = blanks[i];
      let rest = value(moment);
      if (rest < 0 || rest > MOST_IN_STENCIL) return print(moment);
      for (let at = end - 1; at >= start; at--) {
        const tens = (rest / 10) | 0;
        stencil[at] = ZERO + rest - 10 * tens;
        rest = tens;
      }
      if (rest > 0) return print(moment);
    }
    return stencilText(stencil);
  };
}

export function compilePrinter(format: string, dialect: Dialect, mode: Mode): Printer {
  // The radix character is mode A's alone.
  const nodes = parseFormat(format, dialect).filter(({ pattern }) => pattern !== "X" || mode === "A");
  if (dialect === "a-format") refuseStrayText(nodes);
  const pieces = nodes.map((node) => (node.pattern === undefined ? node.text : fieldPrinter(node, dialect)));
  const print = withStencil(joinPrinters(pieces), nodes, dialect);
  if (!nodes.some(({ pattern }) => CALENDAR_ONLY.test(pattern ?? ""))) return print;
  return (moment) => {
    if (!moment.isInterval) return print(moment);
    const hint = "Intervals are not tied to specific calendar dates.";
    throw new SqlError(SqlState.invalidDatetimeFormat, "invalid format specification for an interval value", { hint });
  };
}
