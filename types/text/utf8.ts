import { isUtf8 } from "node:buffer";
import { asBuffer } from "../binary/bytes.ts";
import type { Encoding } from "../encoding.ts";
import { SqlError, SqlState } from "../error.ts";
import { countCharacters, isAscii } from "./characters.ts";

function sequenceLength(lead: number): number {
  if (lead >= 0xf8 || lead < 0xc0) return 1;
  return lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
}

/** The first sequence that is a zero byte or does not survive decoding. */
function firstInvalidSequence(bytes: Buffer, decoded: string): Buffer {
  let at = 0;
  for (let index = 0; index < decoded.length; index++) {
    const unit = decoded.charCodeAt(index);
    if (unit === 0 || (unit === 0xfffd && (bytes[at] !== 0xef || bytes[at + 1] !== 0xbf || bytes[at + 2] !== 0xbd)))
      break;
    // Each half of a surrogate pair stands for two bytes.
    at += unit < 0x80 ? 1 : unit < 0x800 || (unit & 0xf800) === 0xd800 ? 2 : 3;
  }
  return bytes.subarray(at, at + sequenceLength(bytes[at]));
}

export function showBytes(sequence: Uint8Array): string {
  return Array.from(sequence, (byte) => `0x${byte.toString(16).padStart(2, "0")}`).join(" ");
}

export function invalidByteSequence(encoding: string, sequence: Uint8Array): SqlError {
  const shown = showBytes(sequence);
  return new SqlError(SqlState.characterNotInRepertoire, `invalid byte sequence for encoding "${encoding}": ${shown}`);
}

/** Up to this length looking for ASCII costs less than a call into the runtime. */
const SHORT_TEXT = 24;

export const utf8: Encoding = {
  name: "UTF8",
  id: 7,
  maxBytesPerCharacter: 4,
  byteLength: (text) => (text.length <= SHORT_TEXT && isAscii(text) ? text.length : Buffer.byteLength(text)),
  encode: (text) => Buffer.from(text),
  decode(bytes): string {
    const buffer = asBuffer(bytes);
    const text = buffer.toString();
    if (text.includes("\0") || (text.includes("\ufffd") && !isUtf8(buffer))) {
      throw invalidByteSequence("UTF8", firstInvalidSequence(buffer, text));
    }
    return text;
  },
  countCharacters: (bytes) => countCharacters(utf8.decode(bytes)),
};
