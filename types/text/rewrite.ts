// Rewriting a text character by character. V8's own `replace` and `replaceAll` take 30 bytes or more for each match.
import { TextBuilder } from "./builder.ts";

const SHORT_TEXT = 4096;
const LATIN1_COUNT = 256;

/** Remembers what `map` gives for each code, with `null` for a character that stays. */
function remembering(map: (character: string) => string): (code: number) => string | null {
  const latin1 = new Array<string | null | undefined>(LATIN1_COUNT).fill(undefined);
  const others = new Map<number, string | null>();
  return (code) => {
    let mapped = code < LATIN1_COUNT ? latin1[code] : others.get(code);
    if (mapped !== undefined) return mapped;
    mapped = changeOf(String.fromCodePoint(code), map);
    if (code < LATIN1_COUNT) latin1[code] = mapped;
    else others.set(code, mapped);
    return mapped;
  };
}

function changeOf(character: string, map: (character: string) => string): string | null {
  const mapped = map(character);
  return mapped === character ? null : mapped;
}

/** Puts what `map` gives in place of each character. It must always give the same for the same one. */
export function mapCharacters(text: string, map: (character: string) => string): string {
  const known = text.length > LATIN1_COUNT ? remembering(map) : undefined;
  const result = new TextBuilder();
  let copied = 0;
  for (let at = 0; at < text.length; ) {
    const unit = text.charCodeAt(at);
    const code = unit < 0xd800 ? unit : (text.codePointAt(at) ?? unit);
    const next = at + (code > 0xffff ? 2 : 1);
    const mapped = known === undefined ? changeOf(text.slice(at, next), map) : known(code);
    if (mapped !== null) {
      result.addPart(text, copied, at);
      result.add(mapped);
      copied = next;
    }
    at = next;
  }
  if (copied === 0) return text;
  result.addPart(text, copied, text.length);
  return result.finish();
}

/** `replace`, for a global pattern and a replacer that would do the same to each character if it stood alone. */
export function replaceCharacters(text: string, pattern: RegExp, replacer: (found: string) => string): string {
  if (text.length <= SHORT_TEXT) return text.replace(pattern, replacer);
  return text.search(pattern) < 0 ? text : mapCharacters(text, (character) => character.replace(pattern, replacer));
}

export function without(text: string, pattern: RegExp): string {
  return replaceCharacters(text, pattern, () => "");
}

export function doubled(text: string, pattern: RegExp): string {
  return replaceCharacters(text, pattern, (found) => found + found);
}

/** In double quotes, as an item of an array or an hstore. */
export function quoteEscaped(text: string): string {
  return `"${replaceCharacters(text, /["\\]/g, (found) => `\\${found}`)}"`;
}
