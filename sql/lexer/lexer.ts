import { SqlError, SqlState } from "../../types/error.ts";
import { keywords } from "../../types/keywords.ts";
import { MAX_NAME_BYTES } from "../../types/limits.ts";
import { isDigit } from "../../types/text/characters.ts";
import { allowsUserVariables, type Dialect } from "../dialect.ts";
import { checkBackslashes, resolveBackslashes, resolveUnicodeEscapes } from "./escapes.ts";
import { errorNear, type Token, type TokenType } from "./token.ts";

const NEWLINE = 10;
const RETURN = 13;
const DOUBLE_QUOTE = 34;
const HASH = 35;
const DOLLAR = 36;
const QUOTE = 39;
const STAR = 42;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const SLASH = 47;
const AT_SIGN = 64;
const BACKSLASH = 92;
const OPERATOR_CHARACTERS = "+-*/<>=~!@#%^&|`?";
const LETS_OPERATOR_END_IN_SIGN = /[~!#%^&|`?]/;
const DOLLAR_TAG = /^\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$$/;
const UESCAPE = /^\s*uescape\s*'([^'])'/i;

function isNameStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code >= 128;
}

function isNamePart(code: number): boolean {
  return isNameStart(code) || isDigit(code) || code === DOLLAR || code === HASH;
}

function isSpace(code: number): boolean {
  return code === 32 || code === NEWLINE || code === 9 || code === RETURN || code === 12;
}

/** Cuts text into tokens, one at a time, from any position. */
export class Lexer {
  private readonly text: string;
  private readonly dialect: Dialect;
  private readonly keywords = keywords();
  /** Those of `disable_keyword_options`, which are read as plain names. */
  private readonly disabledKeywords: readonly string[] | undefined;
  private position: number;

  constructor(text: string, dialect: Dialect, position = 0) {
    this.text = text;
    this.dialect = dialect;
    this.position = position;
    const disabled = dialect.setting("disable_keyword_options");
    this.disabledKeywords = disabled === "" ? undefined : disabled.split(",").map((word) => word.trim().toLowerCase());
  }

  next(): Token {
    const { text } = this;
    const start = this.skipBlanks(this.position);
    if (start >= text.length) return this.token("end", "", text.length, text.length);
    const code = text.charCodeAt(start);
    if (isNameStart(code)) return this.prefixedString(start) ?? this.word(start);
    if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(start + 1)))) return this.number(start);
    if (code === QUOTE) return this.string("string", start, start, !this.dialect.standardConformingStrings);
    if (code === DOUBLE_QUOTE) return this.quotedName(start, start);
    if (text[start] === "`" && this.dialect.mode === "B" && this.dialect.product === "dws")
      return this.quotedName(start, start);
    if (code === DOLLAR) return this.dollar(start);
    return (code === AT_SIGN ? this.variable(start) : undefined) ?? this.punctuation(start);
  }

  private token(type: TokenType, value: string, offset: number, end: number): Token {
    this.position = end;
    if (type === "word" && this.disabledKeywords?.includes(value) && this.keywords.has(value))
      return { type, value, key: "", keyword: undefined, offset, end };
    const key = type === "word" || type === "symbol" || type === "operator" ? value : "";
    return { type, value, key, keyword: type === "word" ? this.keywords.get(value) : undefined, offset, end };
  }

  private unterminated(what: string, start: number): SqlError {
    return errorNear(`unterminated ${what}`, this.text, start, this.text.length);
  }

  private skipBlanks(from: number): number {
    const { text } = this;
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (isSpace(code)) at++;
      else if (code === MINUS && text.charCodeAt(at + 1) === MINUS) at = this.lineEnd(at);
      else if (code === SLASH && text.charCodeAt(at + 1) === STAR) at = this.commentEnd(at);
      else break;
    }
    return at;
  }

  private lineEnd(from: number): number {
    const { text } = this;
    let at = from;
    while (at < text.length && text.charCodeAt(at) !== NEWLINE && text.charCodeAt(at) !== RETURN) at++;
    return at;
  }

  private commentEnd(start: number): number {
    const { text } = this;
    let depth = 0;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === SLASH && text.charCodeAt(at + 1) === STAR) {
        depth++;
        at++;
      } else if (code === STAR && text.charCodeAt(at + 1) === SLASH) {
        at++;
        if (--depth === 0) return at + 1;
      }
    }
    throw this.unterminated("/* comment", start);
  }

  private word(start: number): Token {
    const { text } = this;
    let end = start;
    let hasCapital = false;
    let isAscii = true;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code >= 97 && code <= 122) continue;
      if (code >= 65 && code <= 90) hasCapital = true;
      else if (code >= 128) isAscii = false;
      else if (!isNamePart(code)) break;
    }
    let name = text.slice(start, end);
    // Only ASCII letters fold.
    if (hasCapital) name = isAscii ? name.toLowerCase() : name.replace(/[A-Z]+/g, (run) => run.toLowerCase());
    return this.token("word", this.truncate(name), start, end);
  }

  private truncate(name: string): string {
    if (name.length * 3 <= MAX_NAME_BYTES || Buffer.byteLength(name) <= MAX_NAME_BYTES) return name;
    const short = name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(MAX_NAME_BYTES)).read);
    const message = `identifier "${name}" will be truncated to "${short}"`;
    this.dialect.notice({ severity: "NOTICE", code: SqlState.nameTooLong, message });
    return short;
  }

  /** E'…', B'…', X'…', N'…', U&'…' and U&"…" */
  private prefixedString(start: number): Token | undefined {
    const { text } = this;
    const second = text[start + 1];
    if (second !== "'" && second !== "&") return undefined;
    switch (text.slice(start, start + 2).toLowerCase()) {
      case "e'":
        return this.string("string", start, start + 1, true);
      case "b'":
        return this.string("bitString", start, start + 1, false);
      case "x'":
        return this.string("hexString", start, start + 1, false);
      case "n'":
        return this.token("word", "nchar", start, start + 1);
      case "u&":
        return text[start + 2] === "'" || text[start + 2] === '"' ? this.unicodeQuoted(start) : undefined;
      default:
        return undefined;
    }
  }

  private unicodeQuoted(start: number): Token {
    const isString = this.text[start + 2] === "'";
    if (isString && !this.dialect.standardConformingStrings) {
      throw new SqlError(SqlState.featureNotSupported, "unsafe use of string constant with Unicode escapes", {
        detail: "String constants with Unicode escapes cannot be used when standard_conforming_strings is off.",
        offset: start,
      });
    }
    const raw = isString ? this.string("string", start, start + 2, false) : this.quotedName(start, start + 2);
    const clause = UESCAPE.exec(this.text.slice(raw.end));
    const end = raw.end + (clause?.[0].length ?? 0);
    const marker = clause?.[1] ?? "\\";
    if (/[0-9a-f+"\s]/i.test(marker)) throw errorNear("invalid Unicode escape character", this.text, end - 2, end);
    return this.token(raw.type, resolveUnicodeEscapes(raw.value, marker, start), start, end);
  }

  /** Strings with only blanks between them, a line break among those, are one string. */
  private string(type: TokenType, start: number, firstQuote: number, backslashes: boolean): Token {
    let value = "";
    for (let open = firstQuote; ; ) {
      const close = this.closingQuote(open, QUOTE, backslashes);
      if (close < 0) {
        const literal = type === "bitString" ? "bit string literal" : "hexadecimal string literal";
        throw this.unterminated(type === "string" ? "quoted string" : literal, start);
      }
      const raw = this.text.slice(open + 1, close);
      if (backslashes) checkBackslashes(raw, start, open === start, this.dialect);
      value += backslashes ? resolveBackslashes(raw, start) : raw.replaceAll("''", "'");
      open = this.continuation(close + 1);
      if (open < 0) return this.token(type, value, start, close + 1);
    }
  }

  private continuation(from: number): number {
    const { text } = this;
    let sawBreak = false;
    for (let at = from; at < text.length; ) {
      const code = text.charCodeAt(at);
      if (code === MINUS && text.charCodeAt(at + 1) === MINUS) at = this.lineEnd(at);
      else if (!isSpace(code)) return sawBreak && code === QUOTE ? at : -1;
      else {
        sawBreak ||= code === NEWLINE || code === RETURN;
        at++;
      }
    }
    return -1;
  }

  private closingQuote(open: number, quote: number, backslashes: boolean): number {
    const { text } = this;
    for (let at = open + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === quote) {
        if (text.charCodeAt(at + 1) !== quote) return at;
        at++;
      } else if (backslashes && code === BACKSLASH) at++;
    }
    return -1;
  }

  private quotedName(start: number, open: number): Token {
    const quote = this.text[open];
    const close = this.closingQuote(open, quote.charCodeAt(0), false);
    if (close < 0) throw this.unterminated("quoted identifier", start);
    if (close === open + 1) throw errorNear("zero-length delimited identifier", this.text, start, close + 1);
    const name = this.text.slice(open + 1, close).replaceAll(quote + quote, quote);
    return this.token("quotedName", this.truncate(name), start, close + 1);
  }

  private digitsEnd(from: number): number {
    let at = from;
    while (at < this.text.length && isDigit(this.text.charCodeAt(at))) at++;
    return at;
  }

  private number(start: number): Token {
    const { text } = this;
    const wholeEnd = this.digitsEnd(start);
    let end = wholeEnd;
    // In `1..10` the dots are a token of their own.
    if (text.charCodeAt(end) === DOT && text.charCodeAt(end + 1) !== DOT) end = this.digitsEnd(end + 1);
    if (text[end] === "e" || text[end] === "E") {
      const sign = text.charCodeAt(end + 1);
      const exponent = sign === PLUS || sign === MINUS ? end + 2 : end + 1;
      if (isDigit(text.charCodeAt(exponent))) end = this.digitsEnd(exponent);
    }
    return this.token(end === wholeEnd ? "integer" : "decimal", text.slice(start, end), start, end);
  }

  /** $1 or $tag$…$tag$ */
  private dollar(start: number): Token {
    const { text } = this;
    const digitsEnd = this.digitsEnd(start + 1);
    if (digitsEnd > start + 1) return this.token("parameter", text.slice(start + 1, digitsEnd), start, digitsEnd);
    const tag = text.slice(start, text.indexOf("$", start + 1) + 1);
    if (!DOLLAR_TAG.test(tag)) return this.token("symbol", "$", start, start + 1);
    const close = text.indexOf(tag, start + tag.length);
    if (close < 0) throw this.unterminated("dollar-quoted string", start);
    return this.token("string", text.slice(start + tag.length, close), start, close + tag.length);
  }

  /** Mode B's @name, @'name' and @@name. */
  private variable(start: number): Token | undefined {
    if (!allowsUserVariables(this.dialect)) return undefined;
    const { text } = this;
    const isSystem = text.charCodeAt(start + 1) === AT_SIGN;
    const nameStart = start + (isSystem ? 2 : 1);
    const quote = text.charAt(nameStart);
    if (!isSystem && (quote === "'" || quote === '"' || quote === "`")) {
      const close = text.indexOf(quote, nameStart + 1);
      if (close < 0) return undefined;
      return this.token("userVariable", text.slice(nameStart + 1, close).toLowerCase(), start, close + 1);
    }
    let end = nameStart;
    while (isNamePart(text.charCodeAt(end)) || text.charCodeAt(end) === DOT) end++;
    if (end === nameStart) return undefined;
    return this.token(
      isSystem ? "systemVariable" : "userVariable",
      text.slice(nameStart, end).toLowerCase(),
      start,
      end,
    );
  }

  private punctuation(start: number): Token {
    const { text } = this;
    let symbol = text.charAt(start);
    const second = text.charAt(start + 1);
    if (symbol === "(") {
      if (second === "+" && text[start + 2] === ")") symbol = "(+)";
    } else if (symbol === ":") {
      if (second === ":") symbol = "::";
      else if (second === "=") symbol = ":=";
    } else if (symbol === ".") {
      if (second === ".") symbol = "..";
    } else if (symbol !== "," && symbol !== ")" && OPERATOR_CHARACTERS.includes(symbol)) return this.operator(start);
    return this.token("symbol", symbol, start, start + symbol.length);
  }

  private operator(start: number): Token {
    const { text } = this;
    let end = start + 1;
    while (end < text.length && OPERATOR_CHARACTERS.includes(text.charAt(end))) {
      if (text.startsWith("--", end) || text.startsWith("/*", end)) break;
      end++;
    }
    // So that `a=-1` is read as `a = -1`.
    if (end > start + 1 && !LETS_OPERATOR_END_IN_SIGN.test(text.slice(start, end))) {
      while (end > start + 1 && (text[end - 1] === "+" || text[end - 1] === "-")) end--;
    }
    if (end - start > MAX_NAME_BYTES) throw errorNear("operator too long", text, start, end);
    const name = text.slice(start, end);
    if (name === "=>") return this.token("symbol", name, start, end);
    return this.token("operator", name === "!=" || name === "^=" ? "<>" : name, start, end);
  }
}
