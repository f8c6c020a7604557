import { invalidText, invalidValue } from "../refusals.ts";
import { isAscii, isDigit, showFirstByte } from "../text/characters.ts";
import { replaceCharacters } from "../text/rewrite.ts";

/** The same bytes, without a copy. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A string with one character for each byte, so that code written for text can work on bytes. */
export function toByteString(bytes: Uint8Array): string {
  return asBuffer(bytes).toString("latin1");
}

export function fromByteString(text: string): Uint8Array {
  return Buffer.from(text, "latin1");
}

export function toHex(bytes: Uint8Array): string {
  return asBuffer(bytes).toString("hex");
}

/** A text of more than a megabyte that Node makes of bytes lies outside the heap, unlike one that is changed or joined. */
export function spellHex(prefix: string, bytes: Uint8Array, digits: string): string {
  const spelled = Buffer.allocUnsafe(prefix.length + 2 * bytes.length);
  for (let from = 0, to = spelled.write(prefix); from < bytes.length; from++) {
    spelled[to++] = digits.charCodeAt(bytes[from] >> 4);
    spelled[to++] = digits.charCodeAt(bytes[from] & 0xf);
  }
  return toByteString(spelled);
}

function hexDigitAt(text: string, at: number): number {
  if (at >= text.length) throw invalidValue("invalid hexadecimal data: odd number of digits");
  const code = text.charCodeAt(at);
  if (isDigit(code)) return code - 0x30;
  if ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x66) return (code | 0x20) - 0x57;
  throw invalidValue(`invalid hexadecimal digit: "${showFirstByte(text[at])}"`);
}

/** Reads pairs of hexadecimal digits. White space may stand between pairs. */
export function fromHex(text: string): Uint8Array {
  // Node stops at the first character that is no digit, but looks only at its low byte.
  const plain = Buffer.from(text, "hex");
  if (2 * plain.length === text.length && isAscii(text)) return plain;
  const bytes = Buffer.allocUnsafe(text.length >> 1);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x20 || code === 0x09 || code === 0x0a || code === 0x0d) continue;
    bytes[length++] = (hexDigitAt(text, at) << 4) | hexDigitAt(text, ++at);
  }
  return bytes.subarray(0, length);
}

const BACKSLASH = 0x5c;

/** Reads the escape format, in which `\\` is a backslash and `\ooo` a byte. */
export function unescapeBytes(escaped: Uint8Array): Uint8Array {
  if (!escaped.includes(BACKSLASH)) return escaped;
  const digitAt = (at: number, most: number): number => {
    if (escaped[at] >= 0x30 && escaped[at] <= 0x30 + most) return escaped[at] - 0x30;
    throw invalidText("invalid input syntax for type bytea");
  };
  const plain = Buffer.allocUnsafe(escaped.length);
  let length = 0;
  for (let at = 0; at < escaped.length; at++) {
    const isItself = escaped[at] !== BACKSLASH || escaped[++at] === BACKSLASH;
    plain[length++] = isItself ? escaped[at] : 64 * digitAt(at, 3) + 8 * digitAt(++at, 7) + digitAt(++at, 7);
  }
  return plain.subarray(0, length);
}

/** As `filter`, which would hold the bytes as a list of numbers. */
export function filterBytes(bytes: Uint8Array, isKept: (byte: number, offset: number) => boolean): Uint8Array {
  const kept = Buffer.allocUnsafe(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) if (isKept(bytes[at], at)) kept[length++] = bytes[at];
  return kept.subarray(0, length);
}

/** Writes the escape format. `special` is a global pattern for the backslash and the bytes to write in octal. */
export function escapeBytes(bytes: Uint8Array, special: RegExp): string {
  return replaceCharacters(toByteString(bytes), special, (byte) =>
    byte === "\\" ? "\\\\" : `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
}
