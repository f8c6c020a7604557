import type Iconv from "iconv-lite";
import { asBuffer, fromByteString, toByteString } from "../binary/bytes.ts";
import type { Encoding } from "../encoding.ts";
import { notBuilt, SqlError, SqlState } from "../error.ts";
import { lazyModule, once } from "../lazy.ts";
import { invalidValue } from "../refusals.ts";
import { isAscii } from "./characters.ts";
import { mapCharacters, without } from "./rewrite.ts";
import { invalidByteSequence, showBytes, utf8 } from "./utf8.ts";

const iconv = lazyModule<typeof Iconv>("iconv-lite");

/** The real server's encodings in the order of their numbers: name, iconv-lite's name, other spellings. */
const ENCODING_TABLE = `SQL_ASCII,;EUC_JP,eucjp;EUC_CN,gb2312;EUC_KR,euckr;EUC_TW,;EUC_JIS_2004,;\
GBK,cp936,win936,windows936;UTF8,,unicode,utf8mb4;MULE_INTERNAL,;LATIN1,latin1,iso88591;LATIN2,latin2,iso88592;\
LATIN3,latin3,iso88593;LATIN4,latin4,iso88594;LATIN5,latin5,iso88599;LATIN6,latin6,iso885910;\
LATIN7,latin7,iso885913;LATIN8,latin8,iso885914;LATIN9,latin9,iso885915;LATIN10,latin10,iso885916;\
WIN1256,win1256,windows1256;WIN1258,win1258,windows1258,abc,tcvn,tcvn5712,vscii;WIN866,cp866,windows866,alt;\
WIN874,win874,windows874;KOI8R,koi8r,koi8;WIN1251,win1251,windows1251,win;WIN1252,win1252,windows1252;\
ISO_8859_5,iso88595;ISO_8859_6,iso88596;ISO_8859_7,iso88597;ISO_8859_8,iso88598;WIN1250,win1250,windows1250;\
WIN1253,win1253,windows1253;WIN1254,win1254,windows1254;WIN1255,win1255,windows1255;WIN1257,win1257,windows1257;\
KOI8U,koi8u;GB18030,gb18030;GB18030_2022,gb18030;SJIS,shiftjis,shiftjis,mskanji,win932,windows932;\
BIG5,cp950,win950,windows950;UHC,cp949,win949,windows949;JOHAB,;SHIFT_JIS_2004,`;

const FIRST_CLIENT_ONLY_ID = 38;
const SINGLE_BYTE = /^(LATIN|WIN|KOI|ISO)/;

/** Declares no character set, so each byte is a character, held as the one with that code. */
export const sqlAscii: Encoding = {
  name: "SQL_ASCII",
  id: 0,
  maxBytesPerCharacter: 1,
  byteLength: (text) => text.length,
  encode: fromByteString,
  decode(bytes): string {
    if (bytes.includes(0)) throw invalidByteSequence("SQL_ASCII", Uint8Array.of(0));
    return toByteString(bytes);
  },
  countCharacters: (bytes) => sqlAscii.decode(bytes).length,
};

function untranslatable(sequence: Uint8Array, from: string, to: string): SqlError {
  return new SqlError(
    SqlState.untranslatableCharacter,
    `character with byte sequence ${showBytes(sequence)} in encoding "${from}" has no equivalent in encoding "${to}"`,
  );
}

function widestCharacter(name: string): number {
  if (SINGLE_BYTE.test(name)) return 1;
  return name.startsWith("GB18030") ? 4 : name === "EUC_JP" ? 3 : 2;
}

/** How many bytes the character that starts with these two takes. */
function sequenceLength(name: string, widest: number, lead: number, next: number): number {
  if (lead < 0x80 || (name === "SJIS" && lead >= 0xa1 && lead <= 0xdf)) return 1;
  if ((widest === 4 && next >= 0x30 && next <= 0x39) || (widest === 3 && lead === 0x8f)) return widest;
  return Math.min(widest, 2);
}

function isWellFormed(name: string, sequence: Uint8Array): boolean {
  if (sequence.includes(0)) return false;
  if (sequence.length === 1) return true;
  const [lead, next] = sequence;
  if (name.startsWith("EUC")) {
    const hasShift = name === "EUC_JP" && (lead === 0x8e || lead === 0x8f);
    return sequence.subarray(hasShift ? 1 : 0).every((byte) => byte > 0xa0 && byte < 0xff);
  }
  if (!name.startsWith("GB")) return true;
  if (lead === 0x80 || lead === 0xff) return false;
  if (sequence.length === 2) return next >= 0x40 && next !== 0x7f && next !== 0xff;
  return sequence[2] > 0x80 && sequence[2] < 0xff && sequence[3] >= 0x30 && sequence[3] <= 0x39;
}

/** Throws on a malformed sequence. `visit` sees each distinct one beyond ASCII, once. Gives the number of characters. */
function checkSequences(name: string, bytes: Buffer, visit?: (sequence: Buffer) => void): number {
  const widest = widestCharacter(name);
  const seen = new Set<number>();
  let count = 0;
  for (let at = 0, length = 1; at < bytes.length; at += length, count++) {
    length = sequenceLength(name, widest, bytes[at], bytes[at + 1]);
    if (bytes[at] < 0x80 && bytes[at] !== 0) continue;
    if (at + length > bytes.length) throw invalidByteSequence(name, bytes.subarray(at));
    if (seen.size === seen.add(bytes.readIntBE(at, length)).size) continue;
    const sequence = bytes.subarray(at, at + length);
    if (!isWellFormed(name, sequence)) throw invalidByteSequence(name, sequence);
    visit?.(sequence);
  }
  return count;
}

function converted(name: string, id: number, codec: string): Encoding {
  const write = (text: string): Buffer => iconv().encode(text, codec);
  const read = (bytes: Buffer): string => iconv().decode(bytes, codec, { stripBOM: false });

  function checkEquivalents(bytes: Buffer): void {
    // A malformed sequence comes before one without an equivalent, wherever it stands.
    checkSequences(name, bytes);
    checkSequences(name, bytes, (sequence) => {
      if (sequence.length < 4 && read(sequence).includes("\ufffd")) throw untranslatable(sequence, name, "UTF8");
    });
  }

  return {
    name,
    id,
    maxBytesPerCharacter: widestCharacter(name),
    byteLength: (text) => (isAscii(text) ? text.length : write(text).length),
    encode(text): Uint8Array {
      if (isAscii(text)) return Buffer.from(text, "latin1");
      const bytes = write(text);
      if (read(bytes) === text && (widestCharacter(name) === 4 || !text.includes("\ufffd"))) return bytes;
      mapCharacters(text, (character) => {
        if (character !== "\ufffd" && read(write(character)) === character) return character;
        throw untranslatable(Buffer.from(character), "UTF8", name);
      });
      throw untranslatable(Buffer.from(text.slice(0, 1)), "UTF8", name);
    },
    decode(bytes): string {
      const buffer = asBuffer(bytes);
      const text = read(buffer);
      if (text.includes("\ufffd") || text.includes("\0") || text.includes("€")) checkEquivalents(buffer);
      return text;
    },
    countCharacters: (bytes) => checkSequences(name, asBuffer(bytes)),
  };
}

function unbuilt(name: string, id: number): Encoding {
  const refuse = (): never => {
    throw notBuilt(`the encoding ${name}`);
  };
  return {
    name,
    id,
    maxBytesPerCharacter: 4,
    byteLength: refuse,
    encode: refuse,
    decode: refuse,
    countCharacters: refuse,
  };
}

function normalize(name: string): string {
  return without(name.toLowerCase(), /[^a-z0-9]/g);
}

const encodings = once(() => {
  const byName = new Map<string, Encoding>();
  const byId = ENCODING_TABLE.split(";").map((entry, id) => {
    const [name, codec, ...aliases] = entry.split(",");
    const encoding =
      [utf8, sqlAscii].find((each) => each.id === id) ??
      (codec === "" ? unbuilt(name, id) : converted(name, id, codec));
    for (const spelling of [normalize(name), ...aliases]) byName.set(spelling, encoding);
    return encoding;
  });
  return { byName, byId };
});

/** Case and punctuation do not matter: `utf-8` is `UTF8`. */
export function findEncoding(name: string): Encoding | undefined {
  return name === "UTF8" ? utf8 : encodings().byName.get(normalize(name));
}

export function requireEncoding(name: string, role: "source " | "destination " | "" = ""): Encoding {
  const encoding = findEncoding(name);
  if (encoding !== undefined) return encoding;
  throw invalidValue(`invalid ${role}encoding name "${name}"`);
}

export function encodingById(id: number): Encoding | undefined {
  return encodings().byId[id];
}

/** Whether a database can have this encoding. The others are for clients only. */
export function isServerEncoding(encoding: Encoding): boolean {
  return encoding.id < FIRST_CLIENT_ONLY_ID;
}
