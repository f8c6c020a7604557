import { existsIn, hasCompatOption, type TypeEnv } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { hasPlainLocale } from "../../types/text/case.ts";
import { showFirstByte } from "../../types/text/characters.ts";
import { PatternCache } from "./cache.ts";
import { DEFAULT_OPTIONS, OPTION_LETTERS, type RegexOptions } from "./regex/options.ts";
import { Regex } from "./regex/regex.ts";

export interface Flags {
  readonly options: RegexOptions;
  /** `g`: every match rather than the first. */
  readonly isGlobal: boolean;
}

export function invalidFlag(letter: string): SqlError {
  return new SqlError(SqlState.invalidParameterValue, `invalid regexp option: "${showFirstByte(letter)}"`);
}

/** With Oracle's rules `.` stops at a line feed, unless the flag `n` lets it pass. */
export function hasOracleRules(env: TypeEnv): boolean {
  return (env.mode === "A" || env.mode === "B") && hasCompatOption(env, "aformat_regexp_match");
}

function changeOf(letter: string, env: TypeEnv): Partial<RegexOptions> | undefined {
  if (letter === "n" && hasOracleRules(env)) return { stopsAtNewline: false };
  // As a flag, though not inside a pattern, openGauss's `e` has the effect of `b`.
  if (letter === "e" && env.product !== "dws") return { syntax: "basic" };
  // DWS's `B` chooses another library, which `regexp_replace` sees to.
  if (letter === "g" || (letter === "B" && existsIn(["dws"], env.product))) return {};
  return OPTION_LETTERS.get(letter);
}

function parseFlags(letters: string, env: TypeEnv): Flags {
  const options = { ...DEFAULT_OPTIONS, stopsAtNewline: hasOracleRules(env) };
  for (const letter of letters) {
    const change = changeOf(letter, env);
    if (change === undefined) throw invalidFlag(letter);
    Object.assign(options, change);
  }
  return { options, isGlobal: letters.includes("g") };
}

/** One call site's flags and compiled expressions. */
export class RegexSite {
  private readonly expressions = new PatternCache<{ readonly options: RegexOptions; readonly regex: Regex }>();
  private last: { readonly letters: string; readonly oracleRules: boolean; readonly flags: Flags } | undefined;

  flags(letters: string, env: TypeEnv): Flags {
    const oracleRules = env.derived(hasOracleRules);
    if (this.last?.letters !== letters || this.last.oracleRules !== oracleRules) {
      this.last = { letters, oracleRules, flags: parseFlags(letters, env) };
    }
    return this.last.flags;
  }

  compile(pattern: string, options: RegexOptions, env: TypeEnv): Regex {
    const known = this.expressions.get(pattern);
    if (known?.options === options) return known.regex;
    const regex = new Regex(pattern, { ...options, plainLocale: env.derived(hasPlainLocale) });
    return this.expressions.keep(pattern, { options, regex }).regex;
  }
}

/** Gives each call site of `run` a `RegexSite` of its own. */
export function atSite<A extends unknown[], R>(run: (site: RegexSite, ...args: A) => R): () => (...args: A) => R {
  return () => run.bind(undefined, new RegexSite());
}
