import { LineReader } from "./line-reader.ts";
import type { CopyOptions } from "./options.ts";
import { badFormat } from "./records.ts";

const CONTROLS = "\b\f\n\r\t\v";
const CONTROL_LETTERS = "bfnrtv";
const BYTE_ESCAPE = /\\(?:([0-7]{1,3})|x([0-9a-fA-F]{1,2}))/g;
const ESCAPE = /((?:\\[0-7]{1,3}|\\x[0-9a-fA-F]{1,2})+)|\\(.|$)/gs;

export class TextReader extends LineReader {
  /** The first line's end, which all lines must have. */
  private eol: string | undefined = this.options.eol;

  protected takeLine(last: boolean): string | undefined {
    const { text, at } = this;
    this.eol ??= /\r\n|\r|\n/.exec(text)?.[0];
    const eol = this.eol ?? "\n";
    this.endsAtLineFeed = this.eol === "\n";
    let end = this.findUnescaped(text, eol, at);
    if (end < 0 && !last) return undefined;
    if (end < 0) end = text.length;
    this.at = end + eol.length;
    const line = text.slice(at, end);
    if (this.options.eol === undefined) this.checkLineEnds(line, eol);
    return line;
  }

  protected split(line: string): (string | null)[] {
    const { delimiter, null: nullText, noEscaping } = this.options;
    const escaped = !noEscaping && line.includes("\\");
    const fields: (string | null)[] = [];
    for (let start = 0; start <= line.length; ) {
      const found = escaped ? this.findUnescaped(line, delimiter, start) : line.indexOf(delimiter, start);
      const end = found < 0 || delimiter === "" ? line.length : found;
      const field = line.slice(start, end);
      fields.push(field === nullText ? null : escaped ? this.unescape(field) : field);
      start = end + (delimiter.length || 1);
    }
    return fields;
  }

  private checkLineEnds(line: string, eol: string): void {
    if (eol !== "\r" && this.findUnescaped(line, "\r", 0) >= 0) {
      throw badFormat("literal carriage return found in data", 'Use "\\r" to represent carriage return.');
    }
    if (eol !== "\n" && this.findUnescaped(line, "\n", 0) >= 0) {
      throw badFormat("literal newline found in data", 'Use "\\n" to represent newline.');
    }
  }

  private findUnescaped(text: string, sought: string, from: number): number {
    for (let at = text.indexOf(sought, from); at >= 0 && sought !== ""; at = text.indexOf(sought, at + 1)) {
      let start = at;
      while (start > from && text[start - 1] === "\\") start--;
      if ((at - start) % 2 === 0 || this.options.noEscaping) return at;
    }
    return -1;
  }

  private unescape(field: string): string {
    return field.replace(ESCAPE, (_, bytes: string | undefined, character: string) => {
      if (character === ".") throw badFormat("end-of-copy marker corrupt");
      if (bytes === undefined) return (character && CONTROLS[CONTROL_LETTERS.indexOf(character)]) ?? character;
      const escapes = [...bytes.matchAll(BYTE_ESCAPE)];
      return this.decodeStrictly(
        Uint8Array.from(escapes, ([, octal, hex]) => Number.parseInt(octal ?? hex, octal ? 8 : 16)),
      );
    });
  }
}

/** Gives the function that writes a value that is not NULL. */
export function textEscaper({ delimiter, noEscaping }: CopyOptions): (value: string) => string {
  const characters = noEscaping ? "" : `${CONTROLS}\\`;
  const special = new RegExp([...characters, delimiter].filter(Boolean).map(literalPattern).join("|") || "$^", "g");
  const escapeOne = (found: string): string => {
    const control = noEscaping || found.length > 1 ? -1 : CONTROLS.indexOf(found);
    return `\\${control < 0 ? found : CONTROL_LETTERS[control]}`;
  };
  const any = new RegExp(special.source);
  return (value) => (any.test(value) ? value.replace(special, escapeOne) : value);
}

export function literalPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
