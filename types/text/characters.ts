import type { Encoding } from "../encoding.ts";

const SURROGATE = /[\ud800-\udfff]/;
/** Up to this length, a loop is done before a pattern has started. */
const SHORT_TEXT = 12;

const BEYOND_ASCII = /[\x80-\uffff]/;

export function isAscii(text: string): boolean {
  if (text.length > SHORT_TEXT) return !BEYOND_ASCII.test(text);
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 0x7f) return false;
  return true;
}

/** Orders by code point, which is the order of UTF-8 bytes. JavaScript's `<` puts surrogates too early. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    const x = a.charCodeAt(at);
    const y = b.charCodeAt(at);
    if (x === y) continue;
    return x < 0xd800 || y < 0xd800 ? x - y : (a.codePointAt(at) ?? x) - (b.codePointAt(at) ?? y);
  }
  return a.length - b.length;
}

/** Shorter texts first, which is how `jsonb` and `hstore` keep their keys. */
export function compareKeys(a: string, b: string): number {
  return Buffer.byteLength(a) - Buffer.byteLength(b) || compareText(a, b);
}

/** Seven digits in this base are a safe integer. */
const SORT_BASE = 190;
const SORT_DIGITS = 7;

/**
 * A number that sorts as `compareText` does among texts whose earlier parts agree. The text is spelled in digits, one
 * for ASCII and three for any other code unit, with zeros after its end; a part is the next seven of them.
 */
export function abbreviateText(text: string, part: number): number {
  let packed = 0;
  let digits = -SORT_DIGITS * part;
  for (let at = 0; digits < SORT_DIGITS; at++) {
    const unit = at < text.length ? text.charCodeAt(at) : -1;
    if (unit < 0x80) {
      if (digits++ >= 0) packed = packed * SORT_BASE + unit + 1;
      continue;
    }
    // Surrogates stand for the highest characters.
    const rank = unit >= 0xd800 && unit < 0xe000 ? unit + 0x2800 : unit;
    for (let shift = 14; shift >= 0 && digits < SORT_DIGITS; shift -= 7) {
      if (digits++ >= 0) packed = packed * SORT_BASE + ((rank >> shift) & 0x7f) + (shift === 14 ? 0x81 : 0);
    }
  }
  return packed;
}

/** Without surrogates, a character's position is its offset in the string. */
export function hasSurrogates(text: string): boolean {
  if (text.length > SHORT_TEXT) return SURROGATE.test(text);
  for (let at = 0; at < text.length; at++) if ((text.charCodeAt(at) & 0xf800) === 0xd800) return true;
  return false;
}

/** How many code units the character at this offset takes. */
export function widthAt(text: string, offset: number): number {
  return (text.charCodeAt(offset) & 0xfc00) === 0xd800 ? 2 : 1;
}

export function countCharacters(text: string): number {
  return charactersBefore(text, text.length);
}

export function charactersBefore(text: string, offset: number): number {
  if (!hasSurrogates(text)) return offset;
  let count = 0;
  for (let at = 0; at < offset; at += widthAt(text, at)) count++;
  return count;
}

/** The offset after `count` characters. It lies past the end when there are fewer. */
export function offsetAfter(text: string, count: number): number {
  if (!hasSurrogates(text)) return count;
  let [at, left] = [0, count];
  for (; left > 0 && at < text.length; left--) at += widthAt(text, at);
  return at + left;
}

/** As `slice`, in characters. Neither bound may be negative. */
export function sliceCharacters(text: string, start: number, end: number): string {
  return hasSurrogates(text) ? text.slice(offsetAfter(text, start), offsetAfter(text, end)) : text.slice(start, end);
}

export function firstCharacters(text: string, count: number): string {
  return sliceCharacters(text, 0, count);
}

const LONG_STRIDE = 1024;

/** The longest run of whole characters at the start of `text` that fits in `limit` bytes. */
export function clipToBytes(text: string, limit: number, encoding: Encoding): string {
  if (text.length * encoding.maxBytesPerCharacter <= limit) return text;
  let [end, bytes] = [0, 0];
  // Long strides first, since measuring has a cost of its own.
  for (let stride = limit > LONG_STRIDE ? LONG_STRIDE : 1; end < text.length; ) {
    const next = end + stride - 1 + widthAt(text, end + stride - 1);
    const more = stride === 1 && text.charCodeAt(end) < 0x80 ? 1 : encoding.byteLength(text.slice(end, next));
    if (bytes + more <= limit) [end, bytes] = [next, bytes + more];
    else if (stride > 1) stride = 1;
    else break;
  }
  return text.slice(0, end);
}

export function trimPadding(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === 0x20) end--;
  return end === text.length ? text : text.slice(0, end);
}

/** A character as messages show it that quote only its first byte. */
export function showFirstByte(character: string): string {
  return character < "\x80" ? character : "\ufffd";
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function isBlank(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

/** Unlike `trim`, leaves the blanks beyond ASCII, which are not valid around a number. */
export function trimBlanks(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}
