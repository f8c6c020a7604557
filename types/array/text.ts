import { SqlError, SqlState } from "../error.ts";
import { requireElements } from "../limits.ts";
import { invalidText } from "../refusals.ts";
import { TextBuilder } from "../text/builder.ts";
import { isBlank } from "../text/characters.ts";
import { quoteEscaped } from "../text/rewrite.ts";
import type { Datum } from "../value.ts";
import type { Dimension, SqlArray } from "./value.ts";

export const MAX_DIMENSIONS = 6;

export function tooManyDimensions(count: number): SqlError {
  return new SqlError(
    SqlState.programLimitExceeded,
    `number of array dimensions (${count}) exceeds the maximum allowed (${MAX_DIMENSIONS})`,
  );
}

interface ArrayText {
  readonly items: readonly (string | null)[];
  readonly dimensions: readonly Dimension[];
}

function isNullWord(text: string): boolean {
  return text.length === 4 && text.toUpperCase() === "NULL";
}

function withoutEscapes(written: string): string {
  if (!written.includes("\\")) return written;
  const item = new TextBuilder();
  let copied = 0;
  for (let at = written.indexOf("\\"); at >= 0; at = written.indexOf("\\", at + 2)) {
    item.addPart(written, copied, at);
    copied = at + 1;
  }
  item.addPart(written, copied, written.length);
  return item.finish();
}

/** Reads `[1:2]={a,"b c"}` into the text of its elements. */
class ArrayReader {
  private at = 0;
  private items: (string | null)[] = [];
  private readonly lengths: number[] = [];
  private elementDepth: number | undefined;
  private readonly text: string;
  private readonly delimiter: string;

  private readonly readsNull: boolean;

  constructor(text: string, delimiter: string, readsNull: boolean) {
    this.readsNull = readsNull;
    this.text = text;
    this.delimiter = delimiter;
  }

  read(): ArrayText {
    const declared = this.readBounds();
    if (this.peek() !== "{") {
      throw invalidText(`array value must start with "{" or dimension information`);
    }
    this.readList(0);
    if (this.peek() !== undefined) throw this.malformed();
    if (declared.length === 0) {
      return { items: this.items, dimensions: this.lengths.map((length) => ({ lower: 1, length })) };
    }
    if (declared.length !== this.lengths.length || declared.some(({ length }, i) => length !== this.lengths[i])) {
      throw invalidText("array dimensions incompatible with array literal");
    }
    return { items: this.items, dimensions: declared };
  }

  private malformed(): SqlError {
    return invalidText(`malformed array literal: "${this.text}"`);
  }

  /** The next character that is not white space. */
  private peek(): string | undefined {
    while (isBlank(this.text.charCodeAt(this.at))) this.at++;
    return this.text[this.at];
  }

  private readBounds(): Dimension[] {
    const bounds: Dimension[] = [];
    while (this.peek() === "[") {
      if (bounds.length === MAX_DIMENSIONS) throw tooManyDimensions(MAX_DIMENSIONS + 1);
      const match = /^\[([+-]?\d+)(?::([+-]?\d+))?(\]?)/.exec(this.text.slice(this.at, this.at + 64));
      if (match === null || (match[2] === undefined && this.text[this.at + match[0].length] === ":"))
        throw invalidText("missing dimension value");
      if (match[3] === "") throw invalidText(`missing "]" in array dimensions`);
      const [lower, upper] = match[2] === undefined ? [1, Number(match[1])] : [Number(match[1]), Number(match[2])];
      if (upper < lower)
        throw new SqlError(SqlState.arraySubscriptError, "upper bound cannot be less than lower bound");
      bounds.push({ lower, length: upper - lower + 1 });
      this.at += match[0].length;
    }
    if (bounds.length > 0 && this.text[this.at++] !== "=") throw invalidText("missing assignment operator");
    return bounds;
  }

  private readList(depth: number): void {
    if (depth === MAX_DIMENSIONS) throw tooManyDimensions(depth + 1);
    this.at++;
    let count = 0;
    if (depth === 0 && this.peek() === "}") this.at++;
    else {
      let separator: string | undefined;
      do {
        this.readMember(depth);
        count++;
        separator = this.peek();
        this.at++;
      } while (separator === this.delimiter);
      if (separator !== "}") throw this.malformed();
    }
    if (this.lengths[depth] === 1 && count > 1) this.widen(depth, count);
    this.lengths[depth] ??= count;
    if (this.lengths[depth] !== count) {
      throw invalidText("multidimensional arrays must have array expressions with matching dimensions");
    }
  }

  /** Lists of one member may come before longer ones, such as the one just read. They are filled up with NULLs. */
  private widen(depth: number, count: number): void {
    const memberSize = this.lengths.slice(depth + 1).reduce((size, length) => size * length, 1);
    const listSize = count * memberSize;
    const earlier = (this.items.length - listSize) / memberSize;
    requireElements((earlier + 1) * listSize);
    const padded = Array.from({ length: earlier * listSize }, (_, i) =>
      i % listSize < memberSize ? this.items[Math.floor(i / listSize) * memberSize + (i % listSize)] : null,
    );
    this.items = padded.concat(this.items.slice(-listSize));
    this.lengths[depth] = count;
  }

  private readMember(depth: number): void {
    if (this.peek() === "{") {
      if (depth === this.elementDepth) throw this.malformed();
      this.readList(depth + 1);
      return;
    }
    this.elementDepth ??= depth;
    if (this.elementDepth !== depth || this.lengths.length > depth + 1) throw this.malformed();
    this.items.push(this.peek() === '"' ? this.readQuoted() : this.readBare());
  }

  private readQuoted(): string {
    const { text } = this;
    const start = ++this.at;
    for (; text[this.at] !== '"'; this.at += text[this.at] === "\\" ? 2 : 1) {
      if (this.at >= text.length) throw this.malformed();
    }
    return withoutEscapes(text.slice(start, this.at++));
  }

  private readBare(): string | null {
    const { text } = this;
    const start = this.at;
    let end = start;
    while (text[this.at] !== this.delimiter && text[this.at] !== "}") {
      const character = text[this.at];
      if (character === undefined || character === "{" || character === '"') throw this.malformed();
      this.at += character === "\\" ? 2 : 1;
      if (!isBlank(character.charCodeAt(0))) end = this.at;
    }
    if (end === start) throw this.malformed();
    const written = text.slice(start, end);
    return this.readsNull && isNullWord(written) ? null : withoutEscapes(written);
  }
}

/** Without `readsNull`, NULL is a word like any other. */
export function parseArrayText(text: string, delimiter: string, readsNull = true): ArrayText {
  return new ArrayReader(text, delimiter, readsNull).read();
}

function quoteItem(item: string, delimiter: string): string {
  const needsQuotes = item === "" || isNullWord(item) || /["\\{} \t\n\r\v\f]/.test(item) || item.includes(delimiter);
  return needsQuotes ? quoteEscaped(item) : item;
}

export function formatBounds(dimensions: readonly Dimension[]): string {
  return dimensions.map(({ lower, length }) => `[${lower}:${lower + length - 1}]`).join("");
}

/** How lists within lists are written. `separators` is for those of the outermost list, and then for all others. */
export interface ListStyle {
  readonly brackets: "{}" | "[]";
  readonly separators: readonly [string, string];
}

export function writeLists<V extends Datum>(
  { elements, dimensions }: SqlArray<V>,
  { brackets, separators }: ListStyle,
  write: (element: V | null) => string,
): string {
  const result = new TextBuilder();
  let next = 0;
  const addList = (depth: number): void => {
    result.add(brackets[0]);
    for (let i = 0; i < (dimensions[depth]?.length ?? 0); i++) {
      if (i > 0) result.add(separators[depth === 0 ? 0 : 1]);
      if (depth + 1 < dimensions.length) addList(depth + 1);
      else result.add(write(elements[next++]));
    }
    result.add(brackets[1]);
  };
  addList(0);
  return result.finish();
}

export function formatArray<V extends Datum>(
  array: SqlArray<V>,
  delimiter: string,
  write: (element: V) => string,
): string {
  const lists = writeLists(array, { brackets: "{}", separators: [delimiter, delimiter] }, (element) =>
    element === null ? "NULL" : quoteItem(write(element), delimiter),
  );
  return array.dimensions.every(({ lower }) => lower === 1) ? lists : `${formatBounds(array.dimensions)}=${lists}`;
}
