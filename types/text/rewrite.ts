// Rewriting a text character by character. V8's own `replace` and `replaceAll` take 30 bytes or more for each match.
import { enclosed, TextBuilder } from "./builder.ts";
import { widthAt } from "./characters.ts";
import { UnitBuffer } from "./unit-buffer.ts";

const SHORT_TEXT = 16_384;
const UNIT_COUNT = 0x10000;
const HEAD_UNITS = 4;
const UNKNOWN = -1;

type Mapping = (character: string) => string;

/** Measures the result first, so that one which is too long costs little, and asks `map` once for each character. */
function mapLong(text: string, map: Mapping): string {
  const mapped = new Map<number, string>();
  // For a unit that is a whole character: what it gives, if that is short.
  const lengths = new Int32Array(UNIT_COUNT).fill(UNKNOWN);
  const heads = new Uint16Array(HEAD_UNITS * UNIT_COUNT);
  const learn = (code: number): string => {
    let result = mapped.get(code);
    if (result !== undefined) return result;
    result = map(String.fromCodePoint(code));
    mapped.set(code, result);
    if (code < UNIT_COUNT && result.length <= HEAD_UNITS && (code & 0xfc00) !== 0xd800) {
      lengths[code] = result.length;
      for (let i = 0; i < result.length; i++) heads[HEAD_UNITS * code + i] = result.charCodeAt(i);
    }
    return result;
  };

  let total = 0;
  for (let at = 0; at < text.length; at++) {
    const length = lengths[text.charCodeAt(at)];
    if (length !== UNKNOWN) total += length;
    else {
      total += learn(text.codePointAt(at) ?? 0).length;
      at += widthAt(text, at) - 1;
    }
  }
  const result = new UnitBuffer(total);
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const length = lengths[unit];
    for (let i = 0; i < length; i++) result.addUnit(heads[HEAD_UNITS * unit + i]);
    if (length !== UNKNOWN) continue;
    const piece = learn(text.codePointAt(at) ?? 0);
    result.addPart(piece, 0, piece.length);
    at += widthAt(text, at) - 1;
  }
  return result.finish();
}

/** Puts what `map` gives in place of each character. It must always give the same for the same one. */
export function mapCharacters(text: string, map: Mapping): string {
  if (text.length > SHORT_TEXT) return mapLong(text, map);
  const result = new TextBuilder();
  for (const character of text) result.add(map(character));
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
  return enclosed(
    '"',
    replaceCharacters(text, /["\\]/g, (found) => `\\${found}`),
    '"',
  );
}
