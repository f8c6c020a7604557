import type { TypeEnv } from "../env.ts";
import { SqlError, SqlState } from "../error.ts";
import { reserveMarked } from "../limits.ts";
import { joinWritten, TextBuilder } from "../text/builder.ts";
import { isBlank, showFirstByte } from "../text/characters.ts";
import { quoteEscaped } from "../text/rewrite.ts";
import { type Hstore, makeHstore, type Pair } from "./value.ts";

/** Reads `key => value, …`, where either may be in double quotes and a backslash protects the next character. */
export function parseHstore(text: string, env: TypeEnv): Hstore {
  reserveMarked(text, "=>,", env);
  let at = 0;

  function fail(): never {
    const position = Buffer.byteLength(text.slice(0, at));
    const message =
      at >= text.length
        ? "Unexpected end of string"
        : `Syntax error near '${showFirstByte(text[at])}' at position ${position}`;
    throw new SqlError(SqlState.wrongObjectType, message);
  }

  /** Skips white space, and says whether anything follows. */
  function hasMore(): boolean {
    while (isBlank(text.charCodeAt(at))) at++;
    return at < text.length;
  }

  function expect(sign: string): void {
    if (!hasMore()) fail();
    for (const character of sign) {
      if (text[at] !== character) fail();
      at++;
    }
  }

  /** A bare word ends at white space or at `stop`. */
  function readWord(stop: string): { word: string; isQuoted: boolean } {
    const isQuoted = text[at] === '"';
    if (isQuoted) at++;
    const word = new TextBuilder();
    const start = at;
    const goesOn = (): boolean =>
      isQuoted
        ? text[at] !== '"'
        : at === start || (at < text.length && text[at] !== stop && !isBlank(text.charCodeAt(at)));
    let copied = at;
    for (; goesOn(); at++) {
      if (text[at] === "\\") {
        word.addPart(text, copied, at);
        copied = ++at;
      }
      if (at >= text.length) fail();
    }
    word.addPart(text, copied, at);
    if (isQuoted) at++;
    return { word: word.finish(), isQuoted };
  }

  const pairs: Pair[] = [];
  while (hasMore()) {
    if (text[at] === "=") fail();
    const key = readWord("=").word;
    expect("=>");
    if (!hasMore()) fail();
    const { word, isQuoted } = readWord(",");
    pairs.push([key, !isQuoted && word.toLowerCase() === "null" ? null : word]);
    if (hasMore()) expect(",");
  }
  return makeHstore(pairs);
}

export function formatHstore(store: Hstore): string {
  return joinWritten(
    store,
    ", ",
    ([key, value]) => `${quoteEscaped(key)}=>${value === null ? "NULL" : quoteEscaped(value)}`,
  );
}
