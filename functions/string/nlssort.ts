import { SqlError, SqlState } from "../../types/error.ts";
import { once } from "../../types/lazy.ts";
import { trimPadding } from "../../types/text/characters.ts";
import { mapCharacters } from "../../types/text/rewrite.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, nullable } from "../define.ts";

/** A character's weights in hexadecimal: its letter, its accent and its case. A level may be empty. */
type Weights = readonly [primary: string, secondary: string, tertiary: string];

const LETTER_WEIGHTS = [
  0x1ea, 0x1ef, 0x1f4, 0x1f7, 0x1fe, 0x209, 0x20b, 0x213, 0x21b, 0x21f, 0x223, 0x226, 0x230, 0x232, 0x238, 0x23f, 0x242,
  0x245, 0x24f, 0x255, 0x25b, 0x261, 0x264, 0x266, 0x267, 0x26a,
];
const CAPITAL_WEIGHTS = "66777677866976766666676766";
const FIRST_DIGIT_WEIGHT = 0x179;

/** Punctuation counts at the last level only. The weights run on from that of the space. */
const PUNCTUATION = " !\"#%&'()*+,-./:;<=>?@[\\]^_`{|}~";
const SPACE_WEIGHT = 0x23;

const ACCENT_WEIGHTS: ReadonlyMap<string, string> = new Map([
  ["\u0301", "0B"],
  ["\u0300", "0D"],
  ["\u0306", "0F"],
  ["\u0302", "10"],
  ["\u030a", "12"],
  ["\u0308", "14"],
  ["\u0303", "17"],
  ["\u0327", "1A"],
  ["\u0328", "1B"],
  ["\u0304", "1C"],
]);

const [FIRST_HAN, LAST_HAN, FIRST_HAN_WEIGHT] = [0x4e00, 0x9fa5, 0x4000];

/** The real server has its own table. `Intl` gives the same kind of order, but not the same numbers. */
const pinyinRanks = once(() => {
  const all = Array.from({ length: LAST_HAN - FIRST_HAN + 1 }, (_, i) => String.fromCharCode(FIRST_HAN + i));
  return new Map(all.sort(new Intl.Collator("zh-u-co-pinyin").compare).map((character, rank) => [character, rank]));
});

function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

function weigh(character: string): Weights {
  if (character.length > 1) {
    throw new SqlError(SqlState.invalidParameterValue, "There is some char not supported with nlssort code!", {
      detail: "Can't find the corresponding nlssort code in all the nlssort_pinyin_map*.",
    });
  }
  const code = character.charCodeAt(0);
  if (code >= FIRST_HAN && code <= LAST_HAN) {
    return [hex(FIRST_HAN_WEIGHT + (pinyinRanks().get(character) ?? 0), 4), "01", "01"];
  }
  if (character === "$") return ["0087", "01", "01"];
  if (PUNCTUATION.includes(character)) return ["", "", hex(SPACE_WEIGHT + PUNCTUATION.indexOf(character), 2)];
  if (/\d/.test(character)) return [hex(FIRST_DIGIT_WEIGHT + Number(character), 4), "02", "02"];
  const [letter, ...accents] = character.normalize("NFD");
  if (!/[a-zA-Z]/.test(letter)) return [`FFFF${hex(code, 4)}`, "", ""];
  const index = Number.parseInt(letter, 36) - 10;
  const accentWeights = accents.map((accent) => ACCENT_WEIGHTS.get(accent) ?? "").join("");
  return [hex(LETTER_WEIGHTS[index], 4), `02${accentWeights}`, letter < "a" ? `0${CAPITAL_WEIGHTS[index]}` : "02"];
}

function sortKey(value: string, countsCase: boolean): string {
  if (value === "") return "";
  const weighed = trimPadding(value) || " ";
  const level = (index: number): string => mapCharacters(weighed, (character) => weigh(character)[index]);
  return `${level(0)}0000${level(1)}${countsCase ? `00${level(2)}` : ""}`;
}

export const nlssort = defineFunction({
  name: "nlssort",
  summary: "Gives a key that sorts by pinyin (nls_sort=schinese_pinyin_m) or without case (nls_sort=generic_m_ci).",
  overloads: [
    nullable([text, text], text, (_, value, method) => {
      if (method === null) return null;
      const known = /^\s*nls_sort\s*=\s*(?:(schinese_pinyin_m)|generic_m_ci)\s*$/i.exec(method);
      if (known !== null) return value === null ? null : sortKey(value, known[1] !== undefined);
      throw new SqlError(SqlState.invalidParameterValue, `Sort method ${method} is not supported!`, {
        detail: "Not support the given sort method.",
      });
    }),
  ],
});
