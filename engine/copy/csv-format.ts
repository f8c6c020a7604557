import type { Encoding } from "../../types/encoding.ts";
import { replaceCharacters } from "../../types/text/rewrite.ts";
import { LineReader } from "./line-reader.ts";
import type { CopyOptions } from "./options.ts";
import { badFormat } from "./records.ts";
import { literalPattern } from "./text-format.ts";

export class CsvReader extends LineReader {
  /** Finds the next line end or opening quote. */
  private readonly landmark: RegExp;

  constructor(options: CopyOptions, encoding: Encoding) {
    super(options, encoding, options.quote);
    this.endsAtLineFeed = true;
    this.landmark = new RegExp(`[\\r\\n]|${literalPattern(options.quote)}`, "g");
  }

  protected takeLine(last: boolean): string | undefined {
    const { text, at, landmark } = this;
    landmark.lastIndex = at;
    while (landmark.test(text)) {
      const found = landmark.lastIndex - 1;
      if (text[found] !== this.options.quote) {
        this.at = found + (text.startsWith("\r\n", found) ? 2 : 1);
        return text.slice(at, found);
      }
      const close = this.closingQuote(text, found + 1);
      if (close < 0) break;
      landmark.lastIndex = close + 1;
    }
    if (!last) return undefined;
    this.at = text.length;
    return text.slice(at);
  }

  protected split(line: string): (string | null)[] {
    const { delimiter, quote, null: nullText } = this.options;
    const fields: (string | null)[] = [];
    const endFrom = (from: number): number => {
      const end = delimiter === "" ? -1 : line.indexOf(delimiter, from);
      return end < 0 ? line.length : end;
    };
    let open = line.indexOf(quote);
    for (let start = 0; start <= line.length; ) {
      let end = endFrom(start);
      // Quotes may open and close anywhere in a field.
      let quoted: string | undefined;
      while (open >= 0 && open < end) {
        const close = this.closingQuote(line, open + 1);
        if (close < 0) throw badFormat("unterminated CSV quoted field");
        quoted = (quoted ?? "") + line.slice(start, open) + this.unescape(line.slice(open + 1, close));
        start = close + 1;
        end = endFrom(start);
        open = line.indexOf(quote, start);
      }
      const rest = line.slice(start, end);
      fields.push(quoted !== undefined ? quoted + rest : rest === nullText ? null : rest);
      start = end + (delimiter.length || 1);
    }
    return fields;
  }

  private isEscape(text: string, at: number): boolean {
    const { quote, escape: escaper } = this.options;
    return text[at] === escaper && (text[at + 1] === quote || text[at + 1] === escaper);
  }

  private closingQuote(text: string, from: number): number {
    for (let at = from; at < text.length; at++) {
      if (this.isEscape(text, at)) at++;
      else if (text[at] === this.options.quote) return at;
    }
    return -1;
  }

  private unescape(quoted: string): string {
    if (!quoted.includes(this.options.escape)) return quoted;
    let text = "";
    for (let at = 0; at < quoted.length; at++) text += quoted[this.isEscape(quoted, at) ? ++at : at];
    return text;
  }
}

/** Gives the function that writes a value that is not NULL. `alone` is for the only column, where `\.` would end the data. */
export function csvEscaper(options: CopyOptions, force: boolean, alone: boolean): (value: string) => string {
  const { delimiter, quote, escape: escaper } = options;
  const special = new RegExp(["\r", "\n", quote, delimiter].filter(Boolean).map(literalPattern).join("|"));
  const inner = new RegExp(`${literalPattern(quote)}|${literalPattern(escaper)}`, "g");
  return (value) => {
    const plain = !force && value !== options.null && !(alone && value === "\\.") && !special.test(value);
    return plain ? value : quote + replaceCharacters(value, inner, (found) => escaper + found) + quote;
  };
}
