import { SqlError, SqlState } from "../../error.ts";
import { roundHalfEven } from "../../number/float.ts";
import { lowerAscii } from "../../text/case.ts";
import { matchAt } from "../../text/search.ts";
import { MICROS_PER_SECOND } from "../calendar.ts";
import { dateWords } from "./words.ts";

/** A `compound` is a run such as `2020-01-02`, `jan/2` or `america/new_york`; `signed` is a number with a sign. */
export interface Token {
  readonly kind: "number" | "clock" | "compound" | "signed" | "word";
  readonly text: string;
}

export interface ClockFields {
  hour: number;
  minute: number;
  second: number;
  micro: number;
}

const MAX_TOKENS = 25;
const MAX_LETTERS = 153;
const MAX_INT = 2 ** 31 - 1;

const SHAPES: readonly (readonly [Token["kind"], RegExp])[] = [
  ["clock", /\d+:[\d:.]*/y],
  ["compound", /\d+([-/.])\d+\1(?:\d|\1)*/y],
  ["number", /\d+\.\d+/y],
  ["compound", /\d+[-/]\d+|\d+([-/.])(?:[a-z\d]|\1)*/y],
  ["number", /\d+|\.\d*/y],
  ["signed", /[-+]\s*\d[-\d:.]*/y],
  ["word", /[-+]\s*[a-z]+/y],
];
const LETTERS = /[a-z]+/y;
const NAME = /[-+/_.:a-z\d]+/y;
const SEPARATORS = /[\t-\r -*,/:-@[-`{-~]*/y;

function tokenAt(text: string, at: number): Token | undefined {
  const letters = matchAt(LETTERS, text, at);
  if (letters !== "") {
    const next = text.charAt(at + letters.length);
    // `t0405` is a word and a number, where `est5edt` is one name.
    const goesOn = /[-/.]/.test(next) || (/[+\d]/.test(next) && !dateWords().has(letters));
    return goesOn ? { kind: "compound", text: matchAt(NAME, text, at) } : { kind: "word", text: letters };
  }
  for (const [kind, pattern] of SHAPES) {
    const match = matchAt(pattern, text, at);
    if (match !== "") return { kind, text: match };
  }
  return undefined;
}

/** The text of a date, time or interval, with the errors that it can raise. */
export class Source {
  readonly text: string;
  /** As messages spell it. */
  readonly typeName: string;

  constructor(text: string, typeName: string) {
    this.text = text;
    this.typeName = typeName;
  }

  badSyntax(): SqlError {
    return new SqlError(
      SqlState.invalidDatetimeFormat,
      `invalid input syntax for type ${this.typeName}: "${this.text}"`,
    );
  }

  overflow(hint?: string): SqlError {
    return this.typeName === "interval" || this.typeName === "reltime"
      ? new SqlError(SqlState.intervalFieldOverflow, `interval field value out of range: "${this.text}"`)
      : new SqlError(SqlState.datetimeFieldOverflow, `date/time field value out of range: "${this.text}"`, { hint });
  }

  outOfRange(what: string): SqlError {
    return new SqlError(SqlState.datetimeValueOutOfRange, `${what} out of range: "${this.text}"`);
  }

  obsolete(word: string = this.text): SqlError {
    return new SqlError(SqlState.featureNotSupported, `date/time value "${word}" is no longer supported`);
  }

  /** In lower case, and without the spaces after a sign. */
  tokens(): Token[] {
    const text = lowerAscii(this.text);
    const tokens: Token[] = [];
    let letters = 0;
    for (let at = matchAt(SEPARATORS, text, 0).length; at < text.length; at += matchAt(SEPARATORS, text, at).length) {
      const token = tokenAt(text, at);
      if (token === undefined) throw this.badSyntax();
      at += token.text.length;
      letters += token.text.length + 1;
      if (tokens.length === MAX_TOKENS || letters > MAX_LETTERS) throw this.badSyntax();
      tokens.push({ kind: token.kind, text: token.text.replace(/\s+/, "") });
    }
    return tokens;
  }

  /** Splits off the integer that `text` starts with. Where there is none, it is 0. */
  leadingInteger(text: string): [value: number, rest: string] {
    const digits = /^[-+]?\d+/.exec(text)?.[0] ?? "";
    const value = Number(digits) + 0;
    if (value > MAX_INT || value < -MAX_INT - 1) throw this.overflow();
    return [value, text.slice(digits.length)];
  }

  /** The value of `.25`. */
  fraction(text: string): number {
    if (!/^\.\d+$/.test(text)) throw this.badSyntax();
    return Number(text);
  }

  fractionMicros(text: string): number {
    return roundHalfEven(this.fraction(text) * MICROS_PER_SECOND);
  }

  /** `h:m:s.f`, `h:m` or `m:s.f`. With `minutesFirst`, two whole numbers are minutes and seconds as well. */
  clock(text: string, minutesFirst = false): ClockFields {
    const [first, afterFirst] = this.leadingInteger(text);
    if (!afterFirst.startsWith(":")) throw this.badSyntax();
    const [second, rest] = this.leadingInteger(afterFirst.slice(1));
    let clock = { hour: first, minute: second, second: 0, micro: 0 };
    if (rest.startsWith(":")) {
      const [third, fraction] = this.leadingInteger(rest.slice(1));
      clock = { ...clock, second: third, micro: fraction === "" ? 0 : this.fractionMicros(fraction) };
    } else if (rest !== "" || minutesFirst) {
      clock = { hour: 0, minute: first, second, micro: rest === "" ? 0 : this.fractionMicros(rest) };
    }
    const minutesAreFree = minutesFirst && rest === "";
    if (clock.minute < 0 || (clock.minute > 59 && !minutesAreFree) || clock.second < 0 || clock.second > 60) {
      throw this.overflow();
    }
    return clock;
  }

  /** Seconds east, from `+8`, `-0330` or `+05:45:10`. */
  zoneOffset(text: string): number {
    const match = /^([-+])([-+]?\d+)?(?::([-+]?\d+)?(?::([-+]?\d+)?)?)?/.exec(text);
    if (match === null) throw this.badSyntax();
    let [hours, minutes, seconds] = match.slice(2).map((digits) => Number(digits ?? 0));
    if (match[0] === text && !text.includes(":") && text.length > 3)
      [hours, minutes] = [Math.trunc(hours / 100), hours % 100];
    if (hours < 0 || hours > 15 || minutes < 0 || minutes > 59 || seconds < 0 || seconds > 59) {
      throw new SqlError(SqlState.invalidTimeZoneDisplacement, `time zone displacement out of range: "${this.text}"`);
    }
    if (match[0] !== text) throw this.badSyntax();
    const size = hours * 3600 + minutes * 60 + seconds;
    return match[1] === "-" ? 0 - size : size;
  }
}
