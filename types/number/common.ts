import { hasCompatOption, type TypeEnv } from "../env.ts";
import { SqlError, SqlState } from "../error.ts";

/** The settings that change how numbers are printed. */
export interface NumberStyle {
  /** Without it, every mode prints 0.5 as `.5`. The examples of DWS's manual all have the zero. */
  readonly leadingZero: boolean;
  readonly hideTrailingZeros: boolean;
  readonly extraFloatDigits: number;
  /** `Inf` and `Nan` for `Infinity` and `NaN`. */
  readonly shortSpecialFloats: boolean;
}

function readNumberStyle(env: TypeEnv): NumberStyle {
  return {
    leadingZero: env.product === "dws" || hasCompatOption(env, "display_leading_zero"),
    hideTrailingZeros: hasCompatOption(env, "hide_tailing_zero") || hasCompatOption(env, "truncate_numeric_tail_zero"),
    shortSpecialFloats: env.setting("enable_binary_special_o_format") === "on",
    extraFloatDigits: Number(env.setting("extra_float_digits")),
  };
}

export function numberStyle(env: TypeEnv): NumberStyle {
  return env.derived(readNumberStyle);
}

export function dropLeadingZero(text: string): string {
  if (text.startsWith("0.")) return text.slice(1);
  return text.startsWith("-0.") ? `-${text.slice(2)}` : text;
}

export function outOfRange(message: string, detail?: string): SqlError {
  return new SqlError(SqlState.numericValueOutOfRange, message, { detail });
}

export function divisionByZero(detail?: string): SqlError {
  return new SqlError(SqlState.divisionByZero, "division by zero", { detail });
}

/** `subject` is what follows "for": `type real`, or just `integer`. */
export function invalidInput(subject: string, text: string, detail?: string): SqlError {
  return new SqlError(SqlState.invalidTextRepresentation, `invalid input syntax for ${subject}: "${text}"`, { detail });
}
