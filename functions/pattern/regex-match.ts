import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { bool } from "../../types/bool.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { oncePerKey } from "../../types/lazy.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { splitLazily } from "../../types/text/search.ts";
import { text } from "../../types/text/types.ts";
import {
  declareFunction,
  defineFunction,
  defineOperator,
  onlyIn,
  specialized,
  specializedNullable,
} from "../define.ts";
import { atSite, invalidFlag, RegexSite } from "./flags.ts";
import { MATCHED_TYPES } from "./like.ts";
import { DEFAULT_OPTIONS, type RegexOptions } from "./regex/options.ts";

const IGNORING_CASE: RegexOptions = { ...DEFAULT_OPTIONS, ignoresCase: true };

function matching(type: SqlType<string>, options: RegexOptions, wanted: boolean): Overload {
  return specialized([type, text], bool, () => {
    const site = new RegexSite();
    return (call, value, pattern) => site.compile(pattern, options, call).test(value, call) === wanted;
  });
}

function matchOperator(name: string, summary: string): Declaration {
  const options = name.endsWith("*") ? IGNORING_CASE : DEFAULT_OPTIONS;
  return defineOperator({
    name,
    summary,
    overloads: MATCHED_TYPES.map((type) => matching(type, options, name[0] !== "!")),
  });
}

/** The real function is a PL/SQL routine, and some NULLs make it fail in this way. */
function nullLoopBound(): SqlError {
  return new SqlError(SqlState.nullValueNotAllowed, "upper bound of FOR loop cannot be null");
}

/**
 * In openGauss only the last flag counts, and `m` only for a pattern with an anchor at one of its ends.
 * That one is tried on each line that is not empty.
 */
function likeWithFlags(
  site: RegexSite,
  call: CallContext,
  value: string | null,
  pattern: string | null,
  letters: string | null,
): boolean | null {
  if (letters === null) throw nullLoopBound();
  if (letters === "") {
    throw new SqlError(SqlState.caseNotFound, "case not found", { hint: "CASE statement is missing ELSE part." });
  }
  if (/[^icm]/.test(letters)) {
    call.notice({ severity: "INFO", message: "illegal argument for function" });
    return false;
  }
  const byLine = letters.endsWith("m") && (pattern === null || pattern.startsWith("^") || pattern.endsWith("$"));
  if (value === null || pattern === null) {
    if (byLine) throw nullLoopBound();
    return null;
  }
  const regex = site.compile(pattern, letters.endsWith("i") ? IGNORING_CASE : DEFAULT_OPTIONS, call);
  if (!byLine) return regex.test(value, call);
  for (const line of splitLazily(value, "\n")) {
    if (line !== "" && regex.test(line, call)) return true;
  }
  return false;
}

function likeByLine(site: RegexSite, call: CallContext, value: string | null, pattern: string | null): boolean | null {
  return likeWithFlags(site, call, value, pattern, "m");
}

const optionsOfKey = oncePerKey(
  (key: string): RegexOptions => ({
    ...DEFAULT_OPTIONS,
    ignoresCase: key.includes("i"),
    stopsAtNewline: !key.includes("n"),
    anchorsAtNewline: key.includes("m"),
  }),
);

/** The flags of the other products' manuals, which combine. */
function documentedOptions(letters: string): RegexOptions {
  const stranger = /[^icnm]/u.exec(letters);
  if (stranger !== null) throw invalidFlag(stranger[0]);
  const ignoresCase = letters.lastIndexOf("i") > letters.lastIndexOf("c");
  return optionsOfKey(
    `${ignoresCase ? "i" : ""}${letters.includes("n") ? "n" : ""}${letters.includes("m") ? "m" : ""}`,
  );
}

export const regexTests = [
  matchOperator("~", "Whether a string matches a regular expression."),
  matchOperator("~*", "Whether a string matches a regular expression, ignoring case."),
  matchOperator("!~", "Whether a string does not match a regular expression."),
  matchOperator("!~*", "Whether a string does not match a regular expression, ignoring case."),
  declareFunction(
    "regex_like_m",
    "As `regexp_like` with the flag m.",
    specializedNullable([text, text], bool, atSite(likeByLine)),
  ),
  defineFunction({
    name: "regexp_like",
    summary: "Whether a string matches a regular expression, with the flags i, c and m; in GaussDB and DWS also n.",
    overloads: [
      matching(text, DEFAULT_OPTIONS, true),
      specializedNullable([text, text, text], bool, atSite(likeWithFlags)),
      onlyIn(["gaussdb", "dws"], matching(text, { ...DEFAULT_OPTIONS, stopsAtNewline: true }, true)),
      onlyIn(
        ["gaussdb", "dws"],
        specialized([text, text, text], bool, () => {
          const site = new RegexSite();
          return (call, value, pattern, letters) =>
            site.compile(pattern, documentedOptions(letters), call).test(value, call);
        }),
      ),
    ],
  }),
];
