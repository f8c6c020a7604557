import type { TypeEnv } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { once } from "../../types/lazy.ts";
import { requireBrief } from "../../types/limits.ts";
import { hasAFormat } from "../a-format.ts";

// biome-ignore format: by topic
const PATTERNS = [
  "Y,YYY", "SYYYY", "YYYY", "YYY", "YY", "Y", "RRRR", "RR", "IYYY", "IYY", "IY", "I", "CC", "A.D.", "B.C.", "AD", "BC",
  "Q", "MONTH", "MON", "MM", "RM", "WW", "W", "IW", "DAY", "DY", "DDD", "DD", "D", "IDDD", "ID", "J",
  "HH24", "HH12", "HH", "A.M.", "P.M.", "AM", "PM", "MI", "SSSSS", "SS", "X", "MS", "US", "TZ", "FX",
  "FF", "FF1", "FF2", "FF3", "FF4", "FF5", "FF6",
] as const;
const GAUSSDB_PATTERNS = ["FF7", "FF8", "FF9", "TZH", "TZM"] as const;
const CAPITALIZED = ["Month", "Mon", "Day", "Dy"];

export type Pattern = (typeof PATTERNS)[number] | (typeof GAUSSDB_PATTERNS)[number];

export interface FieldNode {
  readonly pattern: Pattern;
  /** As the format spells it, which decides the case of a name. */
  readonly written: string;
  /** FM: no padding. TM: no padding of names. */
  readonly prefix: "FM" | "TM" | undefined;
  readonly ordinal: "TH" | "th" | undefined;
}

/** One character that is not part of a pattern. */
export interface LiteralNode {
  readonly pattern?: undefined;
  readonly text: string;
  readonly quoted: boolean;
}

export type FormatNode = FieldNode | LiteralNode;

/**
 * Whose rules apply. openGauss prints nothing for RR and SYYYY and reads nothing for FF1 to FF6, which its commercial
 * kin do handle. GaussDB's `a_format_version` brings more patterns and other checks.
 */
export type Dialect = "opengauss" | "commercial" | "a-format";

export function dialectOf(env: TypeEnv): Dialect {
  if (hasAFormat(env, "s1")) return "a-format";
  return env.product === "all" || env.product === "opengauss" ? "opengauss" : "commercial";
}

export const ROMAN_MONTHS: readonly string[] = "I II III IV V VI VII VIII IX X XI XII".split(" ");

/** How many digits of a second's fraction a pattern stands for. */
export function fractionDigits(pattern: Pattern): number | undefined {
  if (pattern === "MS") return 3;
  if (pattern === "US" || pattern === "FF") return 6;
  return pattern.startsWith("FF") ? Number(pattern[2]) : undefined;
}

function nodeMatcher(patterns: readonly string[]): RegExp {
  const spellings = [...patterns, ...patterns.map((pattern) => pattern.toLowerCase()), ...CAPITALIZED];
  const choices = spellings
    .sort((a, b) => b.length - a.length)
    .join("|")
    .replaceAll(".", "\\.");
  return new RegExp(`(FM|fm|TM|tm)?(?:(${choices})(TH|th|SP)?|"((?:\\\\.|[^"])*)"?|\\\\(")|(.)|$)`, "gsu");
}

const plainMatcher = once(() => nodeMatcher(PATTERNS));
const gaussdbMatcher = once(() => nodeMatcher([...PATTERNS, ...GAUSSDB_PATTERNS]));

export function parseFormat(format: string, dialect: Dialect): FormatNode[] {
  requireBrief(format, "format");
  const matches = format.matchAll(dialect === "a-format" ? gaussdbMatcher() : plainMatcher());
  return Array.from(matches).flatMap(([, prefix, written, suffix, quoted, quote, other]): FormatNode[] => {
    if (written !== undefined) {
      const ordinal = suffix === "TH" || suffix === "th" ? suffix : undefined;
      const fill = prefix === undefined ? undefined : prefix.toUpperCase() === "FM" ? "FM" : "TM";
      return [{ pattern: written.toUpperCase() as Pattern, written, prefix: fill, ordinal }];
    }
    const text = quoted?.replace(/\\(.?)/gs, "$1") ?? quote ?? other ?? "";
    return Array.from(text, (character) => ({ text: character, quoted: quoted !== undefined }));
  });
}

/** A letter or digit outside quotes is a pattern gone wrong. */
export function refuseStrayText(nodes: readonly FormatNode[]): void {
  if (nodes.some((node) => node.pattern === undefined && !node.quoted && /[a-z\d]/i.test(node.text))) {
    throw new SqlError(SqlState.invalidDatetimeFormat, "invalid data for match in format string");
  }
}
