import type { TypeEnv } from "../env.ts";
import { SqlError, SqlState } from "../error.ts";
import { splitLazily } from "../text/search.ts";

export interface DateStyle {
  readonly format: "ISO" | "SQL" | "Postgres" | "German";
  readonly order: "MDY" | "DMY" | "YMD";
}

const DEFAULT_STYLE: DateStyle = { format: "ISO", order: "MDY" };

function formatNamed(word: string): DateStyle["format"] | undefined {
  if (word === "iso") return "ISO";
  if (word === "sql") return "SQL";
  if (word === "german") return "German";
  return word.startsWith("postgres") ? "Postgres" : undefined;
}

function orderNamed(word: string): DateStyle["order"] | undefined {
  if (word === "ymd") return "YMD";
  if (word === "dmy" || word.startsWith("euro")) return "DMY";
  return word === "mdy" || word === "us" || word.startsWith("noneuro") ? "MDY" : undefined;
}

/** The half that `text` leaves out stays as in `current`. */
function parseDateStyle(text: string, current: DateStyle): DateStyle {
  const refuse = (detail: string): SqlError =>
    new SqlError(SqlState.invalidParameterValue, `invalid value for parameter "DateStyle": "${text}"`, { detail });
  const formats = new Set<DateStyle["format"]>();
  const orders = new Set<DateStyle["order"]>();
  let fallback = current;
  for (const item of text.trim() === "" ? [] : splitLazily(text, ",")) {
    const word = item
      .trim()
      .replace(/^"(.*)"$/, "$1")
      .toLowerCase();
    const format = formatNamed(word);
    const order = orderNamed(word);
    if (word === "" || /\s/.test(word)) throw refuse("List syntax is invalid.");
    if (format !== undefined) formats.add(format);
    else if (order !== undefined) orders.add(order);
    else if (word === "default") fallback = DEFAULT_STYLE;
    else throw refuse(`Unrecognized key word: "${word}".`);
  }
  if (formats.size > 1 || orders.size > 1) throw refuse('Conflicting "datestyle" specifications.');
  const [format = fallback.format] = formats;
  const [order = formats.has("German") ? "DMY" : fallback.order] = orders;
  return { format, order };
}

/** What SHOW prints after `SET DateStyle = text`, where it printed `current` before. Throws on a bad value. */
export function canonicalDateStyle(text: string, current = "ISO, MDY"): string {
  const { format, order } = parseDateStyle(text, parseDateStyle(current, DEFAULT_STYLE));
  return `${format}, ${order}`;
}

function readDateStyle(env: TypeEnv): DateStyle {
  return parseDateStyle(env.setting("datestyle"), DEFAULT_STYLE);
}

export function dateStyleOf(env: TypeEnv): DateStyle {
  return env.derived(readDateStyle);
}
