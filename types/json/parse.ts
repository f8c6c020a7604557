import type { TypeEnv } from "../env.ts";
import { SqlError, SqlState } from "../error.ts";
import { reserveMarked, tooDeep } from "../limits.ts";
import { Numeric } from "../number/numeric.ts";
import { TextBuilder } from "../text/builder.ts";
import { compareKeys } from "../text/characters.ts";
import { matchAt } from "../text/search.ts";
import type { Json, JsonMember } from "./value.ts";

const MAX_DEPTH = 2000;
/** One of these comes before each value but the first. A list or an object takes the room of three values. */
const VALUE_MARKS = ",:[]{}";
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /[\w\u0080-\uffff]*/y;
/** What a string holds without an escape: no quote, backslash or control character. */
const PLAIN = /[ !#-[\]-\uffff]*/y;
const ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ '"': '"', "\\": "\\", "/": "/", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" }),
);

export function isJsonNumber(text: string): boolean {
  return matchAt(NUMBER, text, 0) === text && text !== "";
}

function invalid(detail: string): SqlError {
  return new SqlError(SqlState.invalidTextRepresentation, "invalid input syntax for type json", { detail });
}

/** In key order, with the last value of each key. */
export function jsonbObject(members: readonly JsonMember[]): Json {
  return { kind: "object", members: [...new Map(members)].sort(([a], [b]) => compareKeys(a, b)) };
}

/** To `check` keeps nothing, and takes half a surrogate pair, which `json` refuses only when the strings are needed. */
type Purpose = "check" | "json" | "jsonb";

const NULL: Json = { kind: "null" };

class JsonReader {
  private at = 0;
  private readonly source: string;
  private readonly purpose: Purpose;

  constructor(source: string, purpose: Purpose) {
    this.source = source;
    this.purpose = purpose;
  }

  readDocument(): Json {
    const json = this.readValue(0);
    if (this.peek() !== undefined) throw this.expected("end of input");
    return json;
  }

  private peek(): string | undefined {
    for (; ; this.at++) {
      const character = this.source[this.at];
      if (character !== " " && character !== "\n" && character !== "\t" && character !== "\r") return character;
    }
  }

  private accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private expected(what: string): SqlError {
    const next = this.peek();
    if (next === undefined) return invalid("The input string ended unexpectedly.");
    return invalid(`Expected ${what}, but found "${matchAt(WORD, this.source, this.at) || next}".`);
  }

  private readValue(depth: number): Json {
    if (depth > MAX_DEPTH) throw tooDeep();
    this.peek();
    const start = this.at;
    let json: Json;
    if (this.accept("[")) json = { kind: "array", items: this.readList("]", () => this.readValue(depth + 1)) };
    else if (this.accept("{")) json = this.readObject(depth);
    else if (this.accept('"')) json = { kind: "string", value: this.readString() };
    else json = this.readWord();
    return this.purpose === "json" ? { text: this.source.slice(start, this.at), ...json } : json;
  }

  private readList<T>(close: string, readItem: () => T): T[] {
    const items: T[] = [];
    if (this.accept(close)) return items;
    do {
      const item = readItem();
      if (this.purpose !== "check") items.push(item);
    } while (this.accept(","));
    if (!this.accept(close)) throw this.expected(`"," or "${close}"`);
    return items;
  }

  private readObject(depth: number): Json {
    const members = this.readList("}", (): JsonMember => {
      if (!this.accept('"')) throw this.expected("string");
      const key = this.readString();
      if (!this.accept(":")) throw this.expected('":"');
      return [key, this.readValue(depth + 1)];
    });
    return this.purpose === "jsonb" ? jsonbObject(members) : { kind: "object", members };
  }

  private readWord(): Json {
    const { source, at } = this;
    const number = matchAt(NUMBER, source, at);
    const token = number + matchAt(WORD, source, at + number.length);
    if (token === "") throw this.expected("JSON value");
    this.at += token.length;
    if (token === "null") return NULL;
    if (token === "true" || token === "false") return { kind: "boolean", value: token === "true" };
    if (token !== number) throw invalid(`Token "${token}" is invalid.`);
    // `json` keeps the text, which may be beyond what a numeric holds.
    return { kind: "number", value: (this.purpose === "jsonb" ? Numeric.parse(number) : undefined) ?? Numeric.ZERO };
  }

  private readString(): string {
    const { source } = this;
    const start = this.at - 1;
    let unescaped: TextBuilder | undefined;
    for (;;) {
      const plain = source[this.at] === "\\" ? "" : matchAt(PLAIN, source, this.at);
      this.at += plain.length;
      const character = source[this.at++];
      if (character === '"' && unescaped === undefined) return plain;
      unescaped ??= new TextBuilder();
      unescaped.add(plain);
      if (character === '"') return unescaped.finish();
      if (character === undefined) throw invalid(`Token "${source.slice(start)}" is invalid.`);
      if (character !== "\\") {
        throw invalid(
          `Character with value 0x${character.charCodeAt(0).toString(16).padStart(2, "0")} must be escaped.`,
        );
      }
      const letter = source[this.at++] ?? "";
      const escaped = letter === "u" ? this.readUnicode() : ESCAPES.get(letter);
      if (escaped === undefined) throw invalid(`Escape sequence "\\${letter}" is invalid.`);
      unescaped.add(escaped);
    }
  }

  private readCodeUnit(): number {
    const digits = this.source.slice(this.at, this.at + 4);
    if (!/^[\da-f]{4}$/i.test(digits)) throw invalid('"\\u" must be followed by four hexadecimal digits.');
    this.at += 4;
    return Number.parseInt(digits, 16);
  }

  private readUnicode(): string {
    const unit = this.readCodeUnit();
    // Text cannot hold a zero, so the real server leaves that escape as it is.
    if (unit === 0) return "\\u0000";
    if (this.purpose === "check" || unit < 0xd800 || unit > 0xdfff) return String.fromCharCode(unit);
    const continues = unit < 0xdc00 && this.source.startsWith("\\u", this.at);
    if (continues) this.at += 2;
    const low = continues ? this.readCodeUnit() : 0;
    if (low >= 0xdc00 && low <= 0xdfff) return String.fromCharCode(unit, low);
    throw invalid("Unicode low surrogate must follow a high surrogate.");
  }
}

export function checkedJson(source: string): string {
  new JsonReader(source, "check").readDocument();
  return source;
}

export function parseJson(source: string, env: TypeEnv): Json {
  reserveMarked(source, VALUE_MARKS, env);
  return new JsonReader(source, "json").readDocument();
}

export function parseJsonb(source: string, env: TypeEnv): Json {
  reserveMarked(source, VALUE_MARKS, env);
  return new JsonReader(source, "jsonb").readDocument();
}
