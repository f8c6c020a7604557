import type { CallContext } from "../../catalog/call-context.ts";
import type { Overload } from "../../catalog/declaration.ts";
import type { CallSite } from "../../catalog/routine.ts";
import { fromByteString, toByteString } from "../../types/binary/bytes.ts";
import { bytea, raw } from "../../types/binary/types.ts";
import { bool } from "../../types/bool.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { reserveMarked } from "../../types/limits.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { TextBuilder } from "../../types/text/builder.ts";
import { countCharacters } from "../../types/text/characters.ts";
import { bpchar, name, text } from "../../types/text/types.ts";
import { defineFunction, defineOperator, overload, specialized } from "../define.ts";
import { toLower } from "../string/case.ts";
import { PatternCache } from "./cache.ts";
import { compileLike, type LikeMatcher } from "./like-match.ts";

type Fold = (call: CallContext, value: string) => string;
type Test = (call: CallContext, value: string, pattern: string) => boolean;

function likeTest(wanted: boolean, fold: Fold | undefined): Test {
  const cache = new PatternCache<LikeMatcher>();
  return (call, value, pattern) => {
    let matches = cache.get(pattern);
    if (matches === undefined) {
      reserveMarked(pattern, "%_\\", call);
      matches = cache.keep(pattern, compileLike(fold?.(call, pattern) ?? pattern));
    }
    return matches(fold?.(call, value) ?? value, call) === wanted;
  };
}

function collationFold({ collation }: CallSite): Fold | undefined {
  const fold = collation?.fold;
  return fold && ((_, value) => fold(value));
}

function onText(types: readonly SqlType<string>[], wanted: boolean, fold?: Fold): Overload[] {
  return types.map((type) => specialized([type, text], bool, (site) => likeTest(wanted, collationFold(site) ?? fold)));
}

function onBytes(type: SqlType<Uint8Array>, wanted: boolean): Overload {
  return specialized([type, type], bool, () => {
    const test = likeTest(wanted, undefined);
    return (call, value, pattern) => test(call, toByteString(value), toByteString(pattern));
  });
}

export function checkEscape(escapeCharacter: string): void {
  if (countCharacters(escapeCharacter) <= 1) return;
  throw new SqlError(SqlState.invalidEscapeSequence, "invalid escape string", {
    hint: "Escape string must be empty or one character.",
  });
}

/** Rewrites a pattern so that the backslash is its escape character. */
function withBackslashEscapes(pattern: string, escapeCharacter: string): string {
  checkEscape(escapeCharacter);
  if (escapeCharacter === "\\") return pattern;
  const result = new TextBuilder();
  let escaped = false;
  for (const character of pattern) {
    const escapes: boolean = character === escapeCharacter && !escaped;
    result.add(escapes ? "\\" : character === "\\" && !escaped ? "\\\\" : character);
    escaped = escapes;
  }
  return result.finish();
}

export const MATCHED_TYPES = [text, bpchar, name];

export const likes = [
  defineOperator({
    name: "~~",
    summary: "LIKE: whether a string fits a pattern in which _ is any character and % any run of them.",
    overloads: [...onText(MATCHED_TYPES, true), onBytes(bytea, true), onBytes(raw, true)],
  }),
  defineOperator({
    name: "!~~",
    summary: "NOT LIKE.",
    overloads: [...onText(MATCHED_TYPES, false), onBytes(bytea, false), onBytes(raw, false)],
  }),
  defineOperator({
    name: "~~*",
    summary: "ILIKE: LIKE without case.",
    overloads: onText(MATCHED_TYPES, true, toLower),
  }),
  defineOperator({ name: "!~~*", summary: "NOT ILIKE.", overloads: onText(MATCHED_TYPES, false, toLower) }),
  defineFunction({
    name: "like",
    summary: "LIKE as a function.",
    overloads: [...onText([text, name], true), onBytes(bytea, true)],
  }),
  defineFunction({
    name: "notlike",
    summary: "NOT LIKE as a function.",
    overloads: [...onText([text, name], false), onBytes(bytea, false)],
  }),
  defineFunction({
    name: "like_escape",
    summary: "Rewrites a LIKE pattern from the given escape character to the backslash.",
    overloads: [
      overload([text, text], text, (_, pattern, character) => withBackslashEscapes(pattern, character)),
      overload([bytea, bytea], bytea, (_, pattern, byte) =>
        fromByteString(withBackslashEscapes(toByteString(pattern), toByteString(byte))),
      ),
    ],
  }),
];
