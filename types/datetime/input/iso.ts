import { dayFromCivil, daysInMonth, microsOfClock } from "../calendar.ts";
import { joinTimestamp, type Timestamp } from "../instant.ts";

/** What the plain ISO spelling says. `offset` is in seconds east. */
export interface IsoTimestamp {
  readonly local: Timestamp;
  readonly offset: number | undefined;
}

interface IsoTime {
  readonly micros: number;
  readonly offset: number | undefined;
}

const DASH = 0x2d;
const COLON = 0x3a;

/** NaN unless all `count` characters are digits. */
function digitsAt(text: string, start: number, count: number): number {
  let value = 0;
  for (let at = start; at < start + count; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (!(digit >= 0 && digit <= 9)) return Number.NaN;
    value = value * 10 + digit;
  }
  return value;
}

/** The day of a valid `YYYY-MM-DD` at the start of `text`. */
export function readIsoDay(text: string): number | undefined {
  if (text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return undefined;
  const year = digitsAt(text, 0, 4);
  const month = digitsAt(text, 5, 2);
  const day = digitsAt(text, 8, 2);
  const valid = year >= 1 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return valid ? dayFromCivil(year, month, day) : undefined;
}

function readOffset(text: string, at: number): number {
  if (text[at] === "Z" && text.length === at + 1) return 0;
  const sign = text[at] === "+" ? 1 : text[at] === "-" ? -1 : Number.NaN;
  const hours = digitsAt(text, at + 1, 2);
  const hasMinutes = text.length === at + 6 && text[at + 3] === ":";
  const minutes = text.length === at + 3 ? 0 : hasMinutes ? digitsAt(text, at + 4, 2) : Number.NaN;
  return hours <= 15 && minutes <= 59 ? sign * (hours * 3600 + minutes * 60) + 0 : Number.NaN;
}

/** `HH:MM:SS`, with a fraction and an offset if any, from `start` to the end of `text`. */
export function readIsoTime(text: string, start: number): IsoTime | undefined {
  if (text.charCodeAt(start + 2) !== COLON || text.charCodeAt(start + 5) !== COLON) return undefined;
  const hour = digitsAt(text, start, 2);
  const minute = digitsAt(text, start + 3, 2);
  const second = digitsAt(text, start + 6, 2);
  if (!(hour < 24 && minute < 60 && second < 60)) return undefined;
  let at = start + 8;
  let micro = 0;
  if (at < text.length && text[at] === "." && digitsAt(text, at + 1, 1) >= 0) {
    at++;
    for (let unit = 100_000; unit >= 1 && digitsAt(text, at, 1) >= 0; unit /= 10)
      micro += digitsAt(text, at++, 1) * unit;
  }
  const offset = at === text.length ? undefined : readOffset(text, at);
  return Number.isNaN(offset) ? undefined : { micros: microsOfClock(hour, minute, second, micro), offset };
}

/** The spelling that drivers send, read without tokens. Anything else, valid or not, gives `undefined`. */
export function readIsoTimestamp(text: string): IsoTimestamp | undefined {
  const days = readIsoDay(text);
  if (days === undefined) return undefined;
  if (text.length === 10) return { local: joinTimestamp(days, 0), offset: undefined };
  const time = text[10] === " " || text[10] === "T" ? readIsoTime(text, 11) : undefined;
  return time && { local: joinTimestamp(days, time.micros), offset: time.offset };
}
