import type { Collation } from "../collation.ts";
import type { Encoding } from "../encoding.ts";
import { SqlError, SqlState } from "../error.ts";
import { once, oncePerKey } from "../lazy.ts";
import { upperAscii } from "./case.ts";
import { compareText, isAscii, trimPadding } from "./characters.ts";
import { findEncoding } from "./encodings.ts";
import { replaceCharacters } from "./rewrite.ts";

/** A row of `pg_collation`. */
export interface NamedCollation {
  readonly oid: number;
  readonly name: string;
  /** The number of the encoding it is for, or -1 for any. */
  readonly encoding: number;
  /** Absent where text is ordered by code point, and for `default`, which stands for the database's order. */
  readonly order: Collation | undefined;
  /** Present for the collations that only mode B has. */
  readonly modeB?: { readonly padsSpaces: boolean; readonly isDefault: boolean };
}

export const DEFAULT_COLLATION_OID = 100;

const ANY_ENCODING = -1;
const [SQL_ASCII, GBK, UTF8, GB18030] = [0, 6, 7, 36];

function plain(oid: number, name: string, encoding: number): NamedCollation {
  return { oid, name, encoding, order: undefined };
}

/** Texts that a locale ranks alike still differ: their code points decide. */
function ofLocale(oid: number, name: string, tag: string): NamedCollation {
  const collator = once(() => new Intl.Collator(tag));
  const compare = (a: string, b: string): number => (a === b ? 0 : collator().compare(a, b) || compareText(a, b));
  return { oid, name, encoding: UTF8, order: { oid, name, compare, key: (text) => text } };
}

/** The shorter text counts as if spaces followed it. */
function comparePadded(a: string, b: string): number {
  return compareText(a.padEnd(b.length), b.padEnd(a.length));
}

function ofModeB(oid: number, name: string, encoding: number, weigh: (text: string) => string): NamedCollation {
  const padsSpaces = name !== "binary";
  const key = padsSpaces ? (text: string) => weigh(trimPadding(text)) : weigh;
  const compare = padsSpaces ? comparePadded : compareText;
  const fold = name.endsWith("_ci") ? weigh : undefined;
  return {
    oid,
    name,
    encoding,
    order: { oid, name, compare: (a, b) => compare(weigh(a), weigh(b)), key, fold },
    modeB: { padsSpaces, isDefault: !padsSpaces || /^(gb.*_ci|utf8mb4_general_ci)$/.test(name) },
  };
}

function unchanged(text: string): string {
  return text;
}

/** Each character counts as its capital without accents, and all beyond the basic plane count alike. */
function foldCaseAndAccents(text: string): string {
  return replaceCharacters(text, /[a-z]+|[^ -~]/gu, (run) => {
    if (run < "\x80") return run.toUpperCase();
    if (run.length > 1) return "\ufffd";
    const letter = run < "\u2000" && run.toUpperCase() !== "Й" ? run.normalize("NFD")[0] : run;
    return letter.toUpperCase().length === 1 ? letter.toUpperCase() : letter;
  });
}

/** Gives each character the weight of its bytes in a Chinese encoding, where the common ones are in pinyin order. */
function chineseWeights(encodingName: string, foldsCase: boolean): (text: string) => string {
  return (text) =>
    replaceCharacters(foldsCase ? upperAscii(text) : text, /[^\0-\x7f]/gu, (character) => {
      const bytes = findEncoding(encodingName)?.encode(character) ?? [];
      return bytes.length === 2 ? String.fromCharCode(bytes[0] * 192 + bytes[1] - 0x40) : character;
    });
}

/** The order of `C` is that of the bytes, which in these encodings is not that of the code points. */
const byteOrder = oncePerKey((encoding: Encoding): Collation | undefined => {
  if (["UTF8", "LATIN1", "SQL_ASCII"].includes(encoding.name)) return undefined;
  const compare = (a: string, b: string): number =>
    isAscii(a) || isAscii(b) ? compareText(a, b) : Buffer.compare(encoding.encode(a), encoding.encode(b));
  return { oid: DEFAULT_COLLATION_OID, name: "default", compare, key: unchanged };
});

/** The order of a database's text, where it is not by code point. */
export function databaseOrder(locale: string, encoding: Encoding): Collation | undefined {
  return (locale === "C" ? undefined : findCollation(locale)?.order) ?? byteOrder(encoding);
}

export const allCollations: () => readonly NamedCollation[] = once(() => [
  plain(DEFAULT_COLLATION_OID, "default", ANY_ENCODING),
  plain(950, "C", ANY_ENCODING),
  plain(951, "POSIX", ANY_ENCODING),
  ofModeB(1026, "binary", SQL_ASCII, unchanged),
  ofModeB(1327, "gbk_chinese_ci", GBK, chineseWeights("GBK", true)),
  ofModeB(1328, "gbk_bin", GBK, chineseWeights("GBK", false)),
  ofModeB(1537, "utf8mb4_general_ci", UTF8, foldCaseAndAccents),
  ofModeB(1538, "utf8mb4_unicode_ci", UTF8, foldCaseAndAccents),
  ofModeB(1539, "utf8mb4_bin", UTF8, unchanged),
  ofModeB(1551, "utf8_general_ci", UTF8, foldCaseAndAccents),
  ofModeB(1552, "utf8_unicode_ci", UTF8, foldCaseAndAccents),
  ofModeB(1553, "utf8_bin", UTF8, unchanged),
  ofModeB(1800, "gb18030_chinese_ci", GB18030, chineseWeights("GB18030", true)),
  ofModeB(1801, "gb18030_bin", GB18030, chineseWeights("GB18030", false)),
  plain(13612, "C.utf8", UTF8),
  plain(13613, "ucs_basic", UTF8),
  // On the real server these come from the operating system, and their OIDs vary.
  ofLocale(13614, "en_US", "en-US"),
  ofLocale(13615, "en_US.utf8", "en-US"),
  ofLocale(13616, "zh_CN", "zh-CN"),
  ofLocale(13617, "zh_CN.utf8", "zh-CN"),
]);

/** Finds a collation by its name, or by the name of its locale, such as `en_US.UTF-8`. */
export function findCollation(name: string): NamedCollation | undefined {
  const spelling = name.replace(/\.utf-?8$/i, ".utf8");
  return allCollations().find((collation) => collation.name === spelling);
}

export function collationByOid(oid: number): NamedCollation | undefined {
  return allCollations().find((collation) => collation.oid === oid);
}

/** The collation that a character set has in mode B when none is named. */
export function defaultCollationFor(encoding: Encoding): string {
  const collation = allCollations().find((each) => each.encoding === encoding.id && each.modeB?.isDefault);
  if (collation !== undefined) return collation.name;
  throw new SqlError(SqlState.undefinedObject, `default collation for encoding "${encoding.name}" does not exist`);
}
