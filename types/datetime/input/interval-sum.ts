import { addInts, multiplyInts } from "../../int.ts";
import { roundHalfEven } from "../../number/float.ts";
import { DAYS_PER_MONTH, MICROS_PER_SECOND, SECONDS_PER_DAY } from "../calendar.ts";
import { type Interval, makeInterval } from "../interval-value.ts";
import { type Unit, YEARS_IN } from "../units.ts";

export type Amounts = Record<"year" | "month" | "day" | "hour" | "minute" | "second" | "micro", number>;

export function noAmounts(): Amounts {
  return { year: 0, month: 0, day: 0, hour: 0, minute: 0, second: 0, micro: 0 };
}

function spillSeconds(amounts: Amounts, seconds: number): void {
  amounts.second += Math.trunc(seconds);
  amounts.micro += roundHalfEven((seconds - Math.trunc(seconds)) * MICROS_PER_SECOND);
}

function spillDays(amounts: Amounts, days: number): void {
  amounts.day += Math.trunc(days);
  spillSeconds(amounts, (days - Math.trunc(days)) * SECONDS_PER_DAY);
}

/** Adds a count of a unit; its fraction spills into the smaller ones. False for a unit that intervals lack. */
export function addAmount(amounts: Amounts, unit: Unit, whole: number, fraction: number): boolean {
  switch (unit) {
    case "microsecond":
      amounts.micro += roundHalfEven(whole + fraction);
      return true;
    case "millisecond":
      amounts.second += Math.trunc(whole / 1000);
      amounts.micro += roundHalfEven(((whole % 1000) + fraction) * 1000);
      return true;
    case "second":
    case "minute":
    case "hour":
      amounts[unit] += whole;
      spillSeconds(amounts, fraction * (unit === "hour" ? 3600 : unit === "minute" ? 60 : 1));
      return true;
    case "day":
    case "week":
      amounts.day += whole * (unit === "week" ? 7 : 1);
      spillDays(amounts, fraction * (unit === "week" ? 7 : 1));
      return true;
    case "month":
      amounts.month += whole;
      spillDays(amounts, fraction * DAYS_PER_MONTH);
      return true;
    default: {
      const years = YEARS_IN[unit];
      if (years === undefined) return false;
      amounts.year += whole * years;
      amounts.month = Math.trunc(amounts.month + fraction * 12 * years);
      return true;
    }
  }
}

export function intervalOfAmounts({ year, month, day, hour, minute, second, micro }: Amounts): Interval {
  const seconds = hour * 3600 + minute * 60 + second;
  return makeInterval(year * 12 + month, day, addInts(multiplyInts(seconds, MICROS_PER_SECOND), micro));
}
