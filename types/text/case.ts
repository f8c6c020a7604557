import type { TypeEnv } from "../env.ts";
import { LARGE_VALUE } from "../limits.ts";
import { isAscii } from "./characters.ts";
import { mapCharacters, replaceCharacters } from "./rewrite.ts";

/** The server maps one character to one, so `ß` has no capital and a final `Σ` is not special. */
export function upperCharacter(code: number): number {
  if (code < 0x80) return code >= 0x61 && code <= 0x7a ? code - 0x20 : code;
  const mapped = String.fromCodePoint(code).toUpperCase();
  const first = mapped.codePointAt(0) ?? code;
  if (mapped.length === (first > 0xffff ? 2 : 1)) return first;
  // Greek letters with an iota below have one-character capitals that JavaScript does not give.
  if (code >= 0x1f80 && code <= 0x1faf) return code | 8;
  return code === 0x1fb3 || code === 0x1fc3 || code === 0x1ff3 ? code + 9 : code;
}

export function lowerCharacter(code: number): number {
  return String.fromCodePoint(code).toLowerCase().codePointAt(0) ?? code;
}

/** JavaScript's own mapping is faster, but beyond ASCII its result can take six times the room. */
function suitsNativeMapping(text: string): boolean {
  return text.length < LARGE_VALUE || isAscii(text);
}

function mapEach(text: string, map: (code: number) => number): string {
  return mapCharacters(text, (character) => String.fromCodePoint(map(character.codePointAt(0) ?? 0)));
}

export function upperCase(text: string): string {
  const mapped = suitsNativeMapping(text) ? text.toUpperCase() : undefined;
  return mapped?.length === text.length ? mapped : mapEach(text, upperCharacter);
}

export function lowerCase(text: string): string {
  const mapped = suitsNativeMapping(text) && !text.includes("Σ") ? text.toLowerCase() : undefined;
  return mapped?.length === text.length ? mapped : mapEach(text, lowerCharacter);
}

export function upperAscii(text: string): string {
  return isAscii(text) ? text.toUpperCase() : replaceCharacters(text, /[a-z]+/g, (run) => run.toUpperCase());
}

export function lowerAscii(text: string): string {
  return isAscii(text) ? text.toLowerCase() : replaceCharacters(text, /[A-Z]+/g, (run) => run.toLowerCase());
}

/** Under `LC_CTYPE` C, no character beyond ASCII is a letter. To be read through `env.derived`. */
export function hasPlainLocale(env: TypeEnv): boolean {
  return ["C", "POSIX"].includes(env.setting("lc_ctype"));
}
