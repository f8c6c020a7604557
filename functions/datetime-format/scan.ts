import { DAY_NAMES, MONTH_NAMES } from "../../types/datetime/calendar.ts";
import type { TypeEnv } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { badFormat, Cursor } from "./cursor.ts";
import { fullYear, type Range, rangeFault, rangeOf } from "./field-checks.ts";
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

type Slot =
  | "year"
  | "century"
  | "beforeChrist"
  | "month"
  | "day"
  | "dayOfYear"
  | "weekday"
  | "week"
  | "weekOfMonth"
  | "julian"
  | "hour"
  | "afternoon"
  | "minute"
  | "second"
  | "secondOfDay"
  | "milli"
  | "micro"
  | "zoneHour"
  | "zoneMinute"
  | "quarter";

/** What a text gave. Each number is within its own range. */
export interface Scanned extends Partial<Record<Slot, number>> {
  yearPattern?: Pattern;
  isoWeeks?: boolean;
  twelveHours?: boolean;
  zoneIsWest?: boolean;
}

export type Scanner = (text: string, env: TypeEnv) => Scanned;

const NUMBER_FIELDS: Readonly<Partial<Record<Pattern, readonly [Slot, width: number]>>> = {
  SYYYY: ["year", 5],
  YYYY: ["year", 4],
  YYY: ["year", 3],
  YY: ["year", 2],
  Y: ["year", 1],
  RRRR: ["year", 4],
  RR: ["year", 2],
  IYYY: ["year", 4],
  IYY: ["year", 3],
  IY: ["year", 2],
  I: ["year", 1],
  CC: ["century", 2],
  Q: ["quarter", 1],
  MM: ["month", 2],
  WW: ["week", 2],
  IW: ["week", 2],
  W: ["weekOfMonth", 1],
  DDD: ["dayOfYear", 3],
  IDDD: ["dayOfYear", 3],
  DD: ["day", 2],
  D: ["weekday", 1],
  ID: ["weekday", 1],
  J: ["julian", 1],
  HH24: ["hour", 2],
  HH12: ["hour", 2],
  HH: ["hour", 2],
  MI: ["minute", 2],
  SS: ["second", 2],
  SSSSS: ["secondOfDay", 5],
  TZH: ["zoneHour", 2],
  TZM: ["zoneMinute", 2],
};

const GREGORIAN = /^(?:Y.*|MON.*|MM|RM|DD?D?|WW?)$/;
const ISO_WEEKS = /^I/;

/** One field of a compiled format. */
interface Step {
  readonly node: FieldNode;
  /** What follows in the format: a number may then take any number of digits, or only its width. */
  readonly next: "end" | "separator" | "digits";
  readonly isoWeeks: boolean | undefined;
  readonly field: readonly [Slot, width: number] | undefined;
  readonly range: Range | undefined;
}

function isNumeric(pattern: Pattern): boolean {
  return pattern in NUMBER_FIELDS || fractionDigits(pattern) !== undefined || pattern === "Y,YYY" || pattern === "X";
}

function whatFollows(node: FormatNode | undefined): Step["next"] {
  if (node === undefined) return "end";
  return (node.pattern === undefined ? /\d/.test(node.text) : isNumeric(node.pattern)) ? "digits" : "separator";
}

/** One pass of a format over a text. */
class Scan {
  private readonly found: Scanned = {};
  private readonly cursor: Cursor;
  private readonly dialect: Dialect;
  private readonly env: TypeEnv;
  /** A text of digits alone is cut by the widths of the fields, whatever the format has between them. */
  private readonly digitsOnly: boolean;
  /** The first number out of range. It is raised only once the whole text has been found to fit the format. */
  private fault: SqlError | undefined;

  constructor(text: string, dialect: Dialect, env: TypeEnv) {
    this.cursor = new Cursor(text, env.encoding);
    this.dialect = dialect;
    this.env = env;
    this.digitsOnly = this.cursor.isAllDigits;
  }

  run(steps: readonly (Step | string)[]): Scanned {
    const { cursor, found } = this;
    for (const step of steps) {
      if (cursor.atEnd) break;
      if (typeof step === "string") {
        this.skipLiteral(step);
        continue;
      }
      if (step.isoWeeks !== undefined && step.isoWeeks !== (found.isoWeeks ?? step.isoWeeks)) {
        const hint = "Do not mix Gregorian and ISO week date conventions in a formatting template.";
        throw badFormat("invalid combination of date conventions", { hint });
      }
      found.isoWeeks ??= step.isoWeeks;
      cursor.skipSpaces();
      this.readField(step);
    }
    cursor.skipSpaces();
    if (!cursor.atEnd && steps.length > 0) throw badFormat("invalid data for match  in date string");
    if (this.fault !== undefined) throw this.fault;
    return found;
  }

  /** A literal stands for any one character but a digit. */
  private skipLiteral(literal: string): void {
    const { cursor } = this;
    const length = literal < "\x80" ? 1 : this.env.encoding.encode(literal).length;
    for (let i = 0; i < length; i++) if (!cursor.atDigit || literal === cursor.text[cursor.at]) cursor.at++;
  }

  private store(slot: Slot, given: number, { node: { pattern, written }, range }: Step): void {
    if ((this.found[slot] ?? given) !== given && slot !== "quarter") {
      const detail = "This value contradicts a previous setting for the same field type.";
      throw badFormat(`conflicting values for "${written}" field in formatting string`, { detail });
    }
    const value = slot === "year" ? fullYear(pattern, given, this.cursor.used, this.env) : given;
    this.found[slot] = value;
    if (slot === "year") this.found.yearPattern = pattern;
    this.fault ??= rangeFault(range, value);
  }

  private readInteger({ node, next }: Step, width: number): number {
    const { pattern, prefix, ordinal, written } = node;
    const isFree = prefix === "FM" || ordinal !== undefined || next !== "digits";
    const isCut =
      this.dialect === "a-format" ? pattern !== "J" && pattern !== "RR" : this.digitsOnly && next === "separator";
    const value = this.cursor.integer(written, width, !isFree, isCut ? width : this.cursor.text.length);
    if (ordinal !== undefined) this.cursor.at += 2;
    return value;
  }

  private readField(step: Step): void {
    const { cursor, found } = this;
    const { node, field } = step;
    const { pattern } = node;
    const digits = field === undefined ? fractionDigits(pattern) : undefined;
    if (field !== undefined) {
      if (pattern === "TZH") found.zoneIsWest = cursor.text[cursor.at] === "-";
      this.store(field[0], this.readInteger(step, field[1]), step);
      if (pattern === "HH" || pattern === "HH12") found.twelveHours = true;
    } else if (digits !== undefined) {
      this.readFraction(step, digits);
    } else if (pattern === "Y,YYY") {
      const match = /^(\d),(\d{3})/.exec(cursor.text.slice(cursor.at));
      if (match === null) throw badFormat('invalid input string for "Y,YYY"');
      cursor.at += match[0].length + (node.ordinal === undefined ? 0 : 2);
      this.store("year", Number(match[1]) * 1000 + Number(match[2]), step);
    } else if (pattern === "TZ") {
      throw new SqlError(SqlState.featureNotSupported, '"TZ"/"tz" format patterns are not supported in to_date');
    } else if (pattern === "X") {
      if (this.dialect !== "opengauss" && cursor.text[cursor.at] === ".") cursor.at++;
    } else if (pattern !== "FX") {
      this.readWord(step);
    }
  }

  private readFraction(step: Step, digits: number): void {
    const { pattern } = step.node;
    if (pattern.length === 3 && this.dialect === "opengauss") return; // FF1 to FF6
    const value = this.readInteger(step, digits);
    const { used } = this.cursor;
    if (pattern === "MS") {
      this.store("milli", value * 10 ** Math.max(3 - used, 0), step);
    } else if (used <= digits) {
      this.store("micro", Math.trunc((value * 1e6) / 10 ** used), step);
    } else {
      const message = `input length of format 'US'/'us'/'FF'/'ff' must between 0 and ${digits}`;
      throw new SqlError(SqlState.datetimeValueOutOfRange, message);
    }
  }

  private readWord(step: Step): void {
    const { pattern, written } = step.node;
    const { cursor } = this;
    const name = (names: readonly string[], isShort: boolean): number =>
      cursor.word(written, isShort ? names.map((each) => each.slice(0, 3)) : names, isShort ? 3 : 9);
    const either = (words: readonly string[]): number =>
      cursor.word(
        written,
        pattern.includes(".") ? words : words.map((word) => word.replaceAll(".", "")),
        pattern.length,
      );
    if (pattern === "MONTH" || pattern === "MON") this.store("month", name(MONTH_NAMES, pattern === "MON") + 1, step);
    else if (pattern === "DAY" || pattern === "DY") this.store("weekday", name(DAY_NAMES, pattern === "DY"), step);
    else if (pattern === "RM") {
      const numerals = ROMAN_MONTHS.toReversed().map((numeral) => (written === "rm" ? numeral.toLowerCase() : numeral));
      this.store("month", 12 - cursor.word(written, numerals, 4), step);
    } else if (pattern.includes("M")) {
      this.store("afternoon", either(["A.M.", "P.M."]), step);
    } else this.store("beforeChrist", either(["A.D.", "B.C."]), step);
  }
}

export function compileScanner(format: string, dialect: Dialect): Scanner {
  const nodes = parseFormat(format, dialect);
  refuseStrayText(nodes);
  const steps = nodes.map((node, i): Step | string => {
    if (node.pattern === undefined) return node.text;
    const isoWeeks = ISO_WEEKS.test(node.pattern) ? true : GREGORIAN.test(node.pattern) ? false : undefined;
    const next = nodes[i + 1]?.pattern === "X" && dialect !== "opengauss" ? "separator" : whatFollows(nodes[i + 1]);
    return { node, next, isoWeeks, field: NUMBER_FIELDS[node.pattern], range: rangeOf(node.pattern) };
  });
  return (text, env) => new Scan(text, dialect, env).run(steps);
}
