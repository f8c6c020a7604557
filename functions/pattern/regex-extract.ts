import type { CallContext } from "../../catalog/call-context.ts";
import { arrayOf } from "../../types/array/type.ts";
import { SqlArray } from "../../types/array/value.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { lazyMap } from "../../types/lazy.ts";
import { requireElements } from "../../types/limits.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, emptyAsNull, nullable, setReturning, specialized } from "../define.ts";
import { emptyAsNullUnlessKept } from "../string/pad.ts";
import { atSite, type RegexSite } from "./flags.ts";
import { DEFAULT_OPTIONS } from "./regex/options.ts";
import { groupText } from "./regex/regex.ts";
import { similarToRegex } from "./similar.ts";

const textArray = arrayOf(text);

/** The first group's text, or the match's when there is no group. */
function substring(site: RegexSite, call: CallContext, value: string, pattern: string): string | null {
  const regex = site.compile(pattern, DEFAULT_OPTIONS, call);
  const spans = regex.matches(value, 0, true, call)();
  const found = spans === undefined ? null : groupText(value, spans, Math.min(regex.groupCount, 1));
  return found === null ? null : emptyAsNull(call, found);
}

function similarSubstring(
  site: RegexSite,
  call: CallContext,
  value: string,
  pattern: string,
  escapeCharacter: string,
): string | null {
  return substring(site, call, value, similarToRegex(pattern, escapeCharacter));
}

function* matches(
  site: RegexSite,
  call: CallContext,
  value: string,
  pattern: string,
  letters: string = "",
): Iterable<SqlArray<string>> {
  const { options, isGlobal } = site.flags(letters, call);
  const regex = site.compile(pattern, options, call);
  const numbers = regex.groupCount === 0 ? [0] : Array.from({ length: regex.groupCount }, (_, i) => i + 1);
  const next = regex.matches(value, 0, true, call);
  for (let spans = next(); spans !== undefined; spans = isGlobal ? next() : undefined) {
    const found = spans;
    yield new SqlArray(numbers.map((number) => groupText(value, found, number)));
  }
}

/** An empty match at either end, or right after another match, does not split. */
function* split(site: RegexSite, call: CallContext, value: string, pattern: string, letters: string): Iterable<string> {
  const { options, isGlobal } = site.flags(letters, call);
  if (isGlobal) throw new SqlError(SqlState.invalidParameterValue, "regexp_split does not support the global option");
  const next = site.compile(pattern, options, call).matches(value, 0, false, call);

  let taken = 0;
  for (let spans = next(); spans !== undefined; spans = next()) {
    if (spans[0] === value.length || spans[1] === taken) continue;
    yield value.slice(taken, spans[0]);
    taken = spans[1];
  }
  yield value.slice(taken);
}

function splitToArray(
  site: RegexSite,
  call: CallContext,
  value: string,
  pattern: string,
  letters: string = "",
): SqlArray<string> {
  const pieces: string[] = [];
  for (const piece of split(site, call, value, pattern, letters)) requireElements(pieces.push(piece));
  return new SqlArray(pieces);
}

function splitToTable(
  site: RegexSite,
  call: CallContext,
  value: string,
  pattern: string,
  letters: string = "",
): Iterable<string | null> {
  return lazyMap(split(site, call, value, pattern, letters), (piece) => emptyAsNullUnlessKept(call, piece));
}

export const regexExtractions = [
  defineFunction({
    name: "substring",
    summary: "Gives what a regular expression's first group matches, or what a SIMILAR TO pattern marks.",
    overloads: [
      specialized([text, text], text, atSite(substring)),
      specialized([text, text, text], text, atSite(similarSubstring)),
    ],
  }),
  defineFunction({
    name: "similar_escape",
    summary: "Rewrites a SIMILAR TO pattern as a regular expression.",
    overloads: [
      nullable([text, text], text, (_, pattern, character) =>
        pattern === null ? null : similarToRegex(pattern, character ?? "\\"),
      ),
    ],
  }),
  defineFunction({
    name: "regexp_matches",
    summary: "Gives the groups of a regular expression's first match, or with the flag g of each match.",
    overloads: [
      setReturning([text, text], textArray, atSite(matches)),
      setReturning([text, text, text], textArray, atSite(matches)),
    ],
  }),
  defineFunction({
    name: "regexp_split_to_array",
    summary: "Splits a string at the matches of a regular expression, into an array.",
    overloads: [
      specialized([text, text], textArray, atSite(splitToArray)),
      specialized([text, text, text], textArray, atSite(splitToArray)),
    ],
  }),
  defineFunction({
    name: "regexp_split_to_table",
    summary: "Splits a string at the matches of a regular expression, into rows.",
    overloads: [
      setReturning([text, text], text, atSite(splitToTable)),
      setReturning([text, text, text], text, atSite(splitToTable)),
    ],
  }),
];
