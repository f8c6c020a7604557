import { once, oncePerKey } from "../../lazy.ts";
import { SECONDS_PER_DAY } from "../calendar.ts";
import { offsetText } from "../digits.ts";
import { ZONE_TABLE } from "./names.ts";
import { fixedZone, type TimeZone, type ZoneState } from "./time-zone.ts";

/** Offsets are looked up for each span of this length. No zone changes its clocks twice within one. */
const SPAN = 6 * SECONDS_PER_DAY;
/** The years 1800 and 2100. No zone changes before the first; after the second, the rules repeat every 400 years. */
const HISTORY_START = -5_364_662_400;
const HISTORY_END = 4_102_444_800;
const CYCLE = 146_097 * SECONDS_PER_DAY;
const SEASONS = [60, 120, 180, 270, 330];
const YEAR_1967 = -94_694_400;
const YEAR_1977 = 220_924_800;

interface Listing {
  readonly name: string;
  readonly standardOffset: number;
  readonly standard: string;
  readonly summer: string | undefined;
}

interface Span {
  readonly before: number;
  readonly change: number;
  readonly after: number;
}

const listings = once(() => {
  const byKey = new Map<string, Listing>();
  for (const line of ZONE_TABLE.trim().split("\n")) {
    const [minutes, standard, summer, ...names] = line.replace(":", "").split(" ");
    const times = { standardOffset: Number(minutes) * 60, standard, summer: summer === "-" ? undefined : summer };
    for (const name of names) byKey.set(name.toLowerCase(), { name, ...times });
  }
  return byKey;
});

function askIntl(format: Intl.DateTimeFormat, seconds: number): number {
  const text = format.formatToParts(seconds * 1000).find(({ type }) => type === "timeZoneName")?.value ?? "";
  const [, sign, hours = 0, minutes = 0, rest = 0] = /([-+−])(\d+):(\d+)(?::(\d+))?$/.exec(text) ?? [];
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(rest);
  return sign === "+" ? size : 0 - size;
}

function findSpan(format: Intl.DateTimeFormat, index: number): Span {
  let low = index * SPAN;
  let high = low + SPAN;
  const before = askIntl(format, low);
  const after = askIntl(format, high);
  while (before !== after && high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (askIntl(format, middle) === before) low = middle;
    else high = middle;
  }
  return { before, change: high, after };
}

/** Names like `PST8PDT` and `CET` stand for a rule, where `Intl` would lend them the early history of a city. */
function firstChange(name: string): number {
  return /^\wST\d\wDT$/.test(name) ? YEAR_1967 : /^[CEMW]ET$/.test(name) ? YEAR_1977 : -Infinity;
}

function zoneFromIntl({ name, standardOffset, standard, summer }: Listing): TimeZone {
  const timeZone = name === "Asia/Beijing" ? "Asia/Shanghai" : name;
  const format = once(
    () => new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset", year: "numeric" }),
  );
  const spanAt = oncePerKey((index: number) => findSpan(format(), index));
  const start = firstChange(name);
  const offsetAt = (time: number): number => {
    if (time < start) return standardOffset;
    const seconds = time > HISTORY_END ? HISTORY_END + ((time - HISTORY_END) % CYCLE) : Math.max(time, HISTORY_START);
    const span = spanAt(Math.floor(seconds / SPAN));
    return seconds < span.change ? span.before : span.after;
  };
  const describe = (seconds: number): ZoneState => {
    const offset = offsetAt(seconds);
    // Summer time is an offset that the clocks fall short of within the year on either side.
    const isPeak = (side: number): boolean =>
      SEASONS.some((days) => offsetAt(seconds + side * days * SECONDS_PER_DAY) < offset);
    const daylightSaving = isPeak(-1) && isPeak(1);
    if (offset !== standardOffset && offset === offsetAt(HISTORY_START)) return { abbreviation: "LMT", daylightSaving };
    const isKnown = Math.abs(offset - standardOffset) <= 3600;
    const abbreviation = isKnown ? (daylightSaving ? summer : standard) : undefined;
    return { abbreviation: abbreviation ?? offsetText(offset).replace(":", ""), daylightSaving };
  };
  return { name, offsetAt, describe };
}

/** A zone of the IANA database, by its name in lower case. */
export const namedZone = oncePerKey((key: string): TimeZone | undefined => {
  if (key === "utc") return fixedZone("UTC", 0, "UTC");
  const listing = listings().get(key);
  if (listing === undefined) return undefined;
  const isFixed = /^(?:etc\/|gmt|greenwich|uct|universal|zulu|[ehm]st$)/.test(key);
  return isFixed ? fixedZone(listing.name, listing.standardOffset, listing.standard) : zoneFromIntl(listing);
});

export function allNamedZones(): TimeZone[] {
  return Array.from(listings().keys()).flatMap((key) => namedZone(key) ?? []);
}
