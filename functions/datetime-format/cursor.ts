import type { Encoding } from "../../types/encoding.ts";
import { type ErrorFields, SqlError, SqlState } from "../../types/error.ts";
import { isBlank, isDigit } from "../../types/text/characters.ts";

const FIXED_WIDTH_HINT = 'If your source string is not fixed-width, try using the "FM" modifier.';

export function badFormat(message: string, fields?: ErrorFields): SqlError {
  return new SqlError(SqlState.invalidDatetimeFormat, message, fields);
}

/** A position in the text that a format reads. The real server steps by bytes, so each character here is one. */
export class Cursor {
  readonly text: string;
  at = 0;
  /** How many characters the last number took. */
  used = 0;

  constructor(text: string, encoding: Encoding) {
    this.text = Buffer.byteLength(text) === text.length ? text : Buffer.from(encoding.encode(text)).toString("latin1");
  }

  get atEnd(): boolean {
    return this.at >= this.text.length;
  }

  get atDigit(): boolean {
    return isDigit(this.text.charCodeAt(this.at));
  }

  get isAllDigits(): boolean {
    for (let i = 0; i < this.text.length; i++) if (!isDigit(this.text.charCodeAt(i))) return false;
    return true;
  }

  skipSpaces(): void {
    while (!this.atEnd && isBlank(this.text.charCodeAt(this.at))) this.at++;
  }

  private invalid(shown: string, name: string, fields: ErrorFields): SqlError {
    return badFormat(`invalid value "${Buffer.from(shown, "latin1")}" for "${name}"`, fields);
  }

  /** Reads exactly `width` characters if `isFixed`, and otherwise the digits that there are, up to `limit`. */
  integer(name: string, width: number, isFixed: boolean, limit: number): number {
    const { text, at: start } = this;
    if (isFixed && start + width > text.length) {
      const detail = `Field requires ${width} characters, but only ${text.length - start} remain.`;
      throw badFormat(`source string too short for "${name}" formatting field`, { detail, hint: FIXED_WIDTH_HINT });
    }
    const first = text[start] === "-" || text[start] === "+" ? start + 1 : start;
    const last = isFixed ? start + width : Math.min(first + limit, text.length);
    let value = 0;
    let end = first;
    for (; end < last && isDigit(text.charCodeAt(end)); end++) value = value * 10 + text.charCodeAt(end) - 48;
    if (end === first)
      throw this.invalid(text.slice(start, start + width), name, { detail: "Value must be an integer." });
    if (isFixed && end < last) {
      const detail = `Field requires ${width} characters, but only ${end - start} could be parsed.`;
      throw this.invalid(text.slice(start, last), name, { detail, hint: FIXED_WIDTH_HINT });
    }
    if (text[start] === "-") value = 0 - value;
    if ((value | 0) !== value) {
      const detail = "Value must be in the range -2147483648 to 2147483647.";
      throw new SqlError(SqlState.datetimeValueOutOfRange, `value for "${name}" in source string is out of range`, {
        detail,
      });
    }
    this.used = end - start;
    this.at = end;
    return value;
  }

  /** The index of the first of `words` that stands here, in any case. */
  word(name: string, words: readonly string[], width: number): number {
    const ahead = this.text.slice(this.at, this.at + width);
    const lower = ahead.toLowerCase();
    const index = words.findIndex((word) => lower.startsWith(word.toLowerCase()));
    if (index >= 0) {
      this.at += words[index].length;
      return index;
    }
    // The message shows the text in the words' case, as far as it was compared with any of them.
    const agreed = (word: string): number => [...word.toLowerCase()].findIndex((letter, i) => letter !== lower[i]);
    const compared = Math.max(...words.map(agreed)) + 1;
    const shown = ahead.replace(/[a-z]/gi, (letter, i: number) => {
      if (i >= compared) return letter;
      const model = words[0][Math.min(i, 1)];
      return model === model.toUpperCase() ? letter.toUpperCase() : letter.toLowerCase();
    });
    throw this.invalid(shown, name, {
      detail: "The given value did not match any of the allowed values for this field.",
    });
  }
}
