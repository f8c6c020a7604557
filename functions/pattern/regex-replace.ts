import type { CallContext } from "../../catalog/call-context.ts";
import { notBuilt } from "../../types/error.ts";
import { LARGE_VALUE } from "../../types/limits.ts";
import { int4 } from "../../types/number/integer.ts";
import { TextBuilder } from "../../types/text/builder.ts";
import { isAscii, offsetAfter } from "../../types/text/characters.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, emptyAsNull, specializedNullable } from "../define.ts";
import { atSite, hasOracleRules, type RegexSite } from "./flags.ts";
import { checkAtLeast, nthMatch, positionalOptions } from "./positional.ts";
import { groupText, type Regex, type Spans } from "./regex/regex.ts";

type Text = string | null;

const EVERY_MATCH = 0;

/** `\1` to `\9` stand for groups, `\&` for the match and `\\` for a backslash. Any other backslash stays. */
function addExpanded(result: TextBuilder, template: string, value: string, spans: Spans): void {
  let copied = 0;
  for (let at = template.indexOf("\\"); at >= 0; at = template.indexOf("\\", at + 1)) {
    const sign = template.charAt(at + 1);
    const isGroup = sign === "&" || (sign >= "1" && sign <= "9");
    if (!isGroup && sign !== "\\") continue;
    result.addPart(template, copied, at);
    result.add(isGroup ? (groupText(value, spans, sign === "&" ? 0 : Number(sign)) ?? "") : sign);
    copied = ++at + 1;
  }
  result.addPart(template, copied, template.length);
}

function substitute(
  call: CallContext,
  regex: Regex,
  value: string,
  template: string,
  from: number,
  occurrence: number,
): Text {
  if (value === "") return emptyAsNull(call, value);
  const hasEscapes = template.includes("\\");
  const next = regex.matches(value, from, hasEscapes, call);
  const result = new TextBuilder();
  let copied = 0;
  for (let spans = nthMatch(next, occurrence); spans !== undefined; spans = next()) {
    result.addPart(value, copied, spans[0]);
    if (hasEscapes) addExpanded(result, template, value, spans);
    else result.add(template);
    if (template.length >= LARGE_VALUE) call.checkInterrupts();
    copied = spans[1];
    if (occurrence !== EVERY_MATCH) break;
  }
  result.addPart(value, copied, value.length);
  return emptyAsNull(call, result.finish());
}

/** DWS's flag `B` asks for Perl's rules. They give other answers than POSIX's for alternatives, `*?` and `\b`. */
function checkBoost(value: string, pattern: string, letters: string): void {
  const usesPerlRules = !/[bepqwx]/.test(letters) && isAscii(pattern) && isAscii(value);
  if (usesPerlRules && /\||[*+?}]\?|\\[bB]/.test(pattern)) {
    throw notBuilt("the regexp option B for a pattern with alternatives, non-greedy quantifiers or word boundaries");
  }
}

function replaceWithFlags(
  site: RegexSite,
  call: CallContext,
  value: Text,
  pattern: Text,
  template: Text,
  letters: Text,
): Text {
  if (value === null || pattern === null) return value;
  if (letters === null && hasOracleRules(call)) return null;
  const { options, isGlobal } = site.flags(letters ?? "", call);
  if (letters?.includes("B")) checkBoost(value, pattern, letters);
  return substitute(call, site.compile(pattern, options, call), value, template ?? "", 0, isGlobal ? EVERY_MATCH : 1);
}

function replaceWithoutFlags(site: RegexSite, call: CallContext, value: Text, pattern: Text, template: Text): Text {
  return replaceWithFlags(site, call, value, pattern, template, call.derived(hasOracleRules) ? "g" : "");
}

function replaceFrom(
  site: RegexSite,
  call: CallContext,
  value: Text,
  pattern: Text,
  template: Text = "",
  position: number | null = 1,
  occurrence: number | null = EVERY_MATCH,
  letters: Text = "",
): Text {
  checkAtLeast(position, 1);
  checkAtLeast(occurrence, EVERY_MATCH);
  const options = positionalOptions(site, call, letters);
  if (value === null || position === null || occurrence === null) return null;
  if (pattern === null) return value;
  const regex = site.compile(pattern, options, call);
  const from = offsetAfter(value, position - 1);
  return from >= value.length ? value : substitute(call, regex, value, template ?? "", from, occurrence);
}

export const regexReplace = defineFunction({
  name: "regexp_replace",
  summary:
    "Replaces the first match of a regular expression, or with the flag g or a position, every match or the nth.",
  overloads: [
    specializedNullable([text, text], text, atSite(replaceFrom)),
    specializedNullable([text, text, text], text, atSite(replaceWithoutFlags)),
    specializedNullable([text, text, text, text], text, atSite(replaceWithFlags)),
    specializedNullable([text, text, text, int4], text, atSite(replaceFrom)),
    specializedNullable([text, text, text, int4, int4], text, atSite(replaceFrom)),
    specializedNullable([text, text, text, int4, int4, text], text, atSite(replaceFrom)),
  ],
});
