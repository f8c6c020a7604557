import {
  type CivilDate,
  type Clock,
  civilFromDay,
  clockOf,
  DAYS_PER_MONTH,
  dayFromCivil,
  dayOfYear,
} from "../../types/datetime/calendar.ts";
import { dayOf, epochSecondsOf, type Timestamp, timeOfDay } from "../../types/datetime/instant.ts";
import { type Interval, intervalParts } from "../../types/datetime/interval-value.ts";
import { type TimeZone, toLocal } from "../../types/datetime/zone/time-zone.ts";

/** A finite timestamp or an interval, taken apart for printing. */
export class Moment {
  readonly date: CivilDate;
  readonly clock: Clock;
  readonly days: number;
  readonly isInterval: boolean;
  private readonly zoned: { readonly zone: TimeZone; readonly seconds: number } | undefined;

  private constructor(date: CivilDate, clock: Clock, days: number, isInterval: boolean, zoned?: Moment["zoned"]) {
    this.date = date;
    this.clock = clock;
    this.days = days;
    this.isInterval = isInterval;
    this.zoned = zoned;
  }

  /** With a zone, `value` is a timestamptz. */
  static ofTimestamp(value: Timestamp, zone?: TimeZone): Moment {
    const local = zone === undefined ? value : toLocal(value, zone);
    const days = dayOf(local) | 0;
    const zoned = zone && { zone, seconds: epochSecondsOf(value) };
    return new Moment(civilFromDay(days), clockOf(timeOfDay(local)), days, false, zoned);
  }

  static ofInterval(value: Interval): Moment {
    const parts = intervalParts(value);
    return new Moment(parts, parts, dayFromCivil(parts.year, parts.month, parts.day), true);
  }

  get dayOfYear(): number {
    const { year, month, day } = this.date;
    return this.isInterval ? (year * 12 + month) * DAYS_PER_MONTH + day : dayOfYear(this.days);
  }

  get hour12(): number {
    return this.clock.hour % 12 || 12;
  }

  get isAfternoon(): boolean {
    return this.clock.hour % 24 >= 12;
  }

  get zoneAbbreviation(): string {
    return this.zoned?.zone.describe(this.zoned.seconds).abbreviation ?? "";
  }

  get zoneOffset(): number {
    return this.zoned?.zone.offsetAt(this.zoned.seconds) ?? 0;
  }
}
