import type { TypeEnv } from "../../types/env.ts";
import { TextBuilder } from "../../types/text/builder.ts";
import { hasPlainLocale, lowerAscii, lowerCase, upperAscii, upperCase, upperCharacter } from "../../types/text/case.ts";
import { isDigit, widthAt } from "../../types/text/characters.ts";
import { text } from "../../types/text/types.ts";
import { utf8 } from "../../types/text/utf8.ts";
import { defineFunction, overload } from "../define.ts";
import { isWordCharacter } from "../pattern/regex/classes.ts";

/** In other encodings only ASCII letters change, since the other case of a letter may not exist there. */
function changesAllLetters(env: TypeEnv): boolean {
  return env.encoding === utf8 && !env.derived(hasPlainLocale);
}

function toUpper(env: TypeEnv, value: string): string {
  return changesAllLetters(env) ? upperCase(value) : upperAscii(value);
}

export function toLower(env: TypeEnv, value: string): string {
  return changesAllLetters(env) ? lowerCase(value) : lowerAscii(value);
}

function initcap(env: TypeEnv, value: string): string {
  const lowered = toLower(env, value);
  const hasMoreLetters = changesAllLetters(env);
  const result = new TextBuilder();
  let copied = 0;
  let inWord = false;
  for (let at = 0; at < lowered.length; at += widthAt(lowered, at)) {
    const code = lowered.codePointAt(at) ?? 0;
    const isLetter = code < 0x80 ? code >= 0x61 && code <= 0x7a : hasMoreLetters && isWordCharacter(code);
    if (isLetter && !inWord) {
      result.addPart(lowered, copied, at);
      result.add(String.fromCodePoint(upperCharacter(value.codePointAt(at) ?? 0)));
      copied = at + widthAt(lowered, at);
    }
    inWord = isLetter || isDigit(code);
  }
  result.addPart(lowered, copied, lowered.length);
  return result.finish();
}

export const upper = overload([text], text, toUpper);
export const lower = overload([text], text, toLower);
export const capitalized = overload([text], text, initcap);

export const cases = [
  defineFunction({ name: "upper", summary: "Converts to upper case.", overloads: [upper] }),
  defineFunction({ name: "lower", summary: "Converts to lower case.", overloads: [lower] }),
  defineFunction({ name: "ucase", products: ["dws"], summary: "Converts to upper case.", overloads: [upper] }),
  defineFunction({ name: "lcase", products: ["dws"], summary: "Converts to lower case.", overloads: [lower] }),
  defineFunction({
    name: "initcap",
    summary: "Converts each word's first letter to upper case and the others to lower case.",
    overloads: [capitalized],
  }),
];
