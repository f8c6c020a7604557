import { isAscii } from "node:buffer";
import type { Encoding } from "../../types/encoding.ts";
import { SqlError } from "../../types/error.ts";
import { invalidByteSequence } from "../../types/text/utf8.ts";
import type { CopyOptions } from "./options.ts";
import type { RecordReader } from "./records.ts";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const BACKSLASH = 0x5c;

/** What the text and CSV formats share: decoding, counting lines, and the end marker `\.`. */
export abstract class LineReader implements RecordReader<string> {
  line = 0;
  /** Where `text` has the line that was read last. */
  private lineStart = 0;
  private lineEnd = -1;
  /** Whether a lone line feed is known to end a line. */
  protected endsAtLineFeed = false;
  protected readonly options: CopyOptions;
  /** Decoded, and read up to `at`. */
  protected text = "";
  protected at = 0;
  private readonly encoding: Encoding;
  private readonly skippedLines: number;
  private readonly quote: number;
  /** The bytes of `text`, if there is one for each character. They are quicker to scan. */
  private ascii: Buffer | undefined = undefined;
  private width = 0;
  private undecoded: Buffer[] = [];
  /** What stopped the decoding. It is raised once the lines before it have been read, so that it names its own. */
  private fault: SqlError | undefined = undefined;
  private streamEnded = false;
  private markerSeen = false;

  /** `quote` is the character that makes a field other than it looks, if the format has one. */
  constructor(options: CopyOptions, encoding: Encoding, quote = "\\") {
    this.options = options;
    this.encoding = encoding;
    this.skippedLines = Math.max(options.skip, Number(options.header));
    this.quote = quote.charCodeAt(0);
  }

  get lineText(): string | undefined {
    return this.lineEnd < 0 ? undefined : this.text.slice(this.lineStart, this.lineEnd);
  }

  feed(piece: Buffer | undefined): void {
    if (this.markerSeen) return;
    // No encoding has a line feed inside a character, so whole lines can be decoded by themselves.
    const cut = piece === undefined ? 0 : piece.lastIndexOf(LINE_FEED) + 1;
    if (piece !== undefined && cut === 0) {
      this.undecoded.push(Buffer.from(piece));
      return;
    }
    const bytes = Buffer.concat(piece === undefined ? this.undecoded : [...this.undecoded, piece.subarray(0, cut)]);
    this.undecoded = piece === undefined || cut === piece.length ? [] : [Buffer.from(piece.subarray(cut))];
    this.streamEnded = piece === undefined;
    const unread = this.text.slice(this.at);
    this.text = unread + this.decode(bytes);
    this.ascii = unread === "" && isAscii(bytes) && this.text.length === bytes.length ? bytes : undefined;
    this.at = 0;
  }

  next(): (string | null)[] | undefined {
    while (!this.markerSeen) {
      this.lineStart = this.at;
      this.lineEnd = -1;
      const isSkipped = ++this.line <= this.skippedLines;
      const plain = isSkipped || !this.endsAtLineFeed ? undefined : this.takePlainFields();
      if (plain !== undefined) return plain;
      const line = this.at < this.text.length ? this.takeLine(this.streamEnded && !this.fault) : undefined;
      if (line === undefined && this.fault !== undefined) throw this.fault;
      if (line === undefined) {
        this.line--;
        return undefined;
      }
      this.markerSeen = line === "\\.";
      if (this.markerSeen || isSkipped) continue;
      this.lineEnd = this.lineStart + line.length;
      return this.split(line);
    }
    return undefined;
  }

  /** Moves past the next line and gives it without its end. With `last`, the end of `text` ends a line too. */
  protected abstract takeLine(last: boolean): string | undefined;

  protected abstract split(line: string): (string | null)[];

  protected decodeStrictly(bytes: Uint8Array): string {
    if (bytes.includes(0)) throw invalidByteSequence(this.encoding.name, Uint8Array.of(0));
    return this.encoding.decode(bytes);
  }

  /** Reads the usual line in one pass: it has no quote, carriage return or backslash, unless in the text for NULL. */
  private takePlainFields(): (string | null)[] | undefined {
    const { text, ascii, quote } = this;
    const { delimiter, null: nullText } = this.options;
    if (delimiter.length !== 1) return undefined;
    const separator = delimiter.charCodeAt(0);
    const fields = new Array<string | null>(this.width);
    let count = 0;
    let isEscaped = false;
    for (let start = this.at, at = start; at < text.length; at++) {
      const code = ascii === undefined ? text.charCodeAt(at) : ascii[at];
      if (code === CARRIAGE_RETURN) return undefined;
      if (code === BACKSLASH || code === quote) isEscaped = true;
      else if (code === separator || code === LINE_FEED) {
        const isNull = at - start === nullText.length && text.startsWith(nullText, start);
        if (isEscaped && !(isNull && nullText === "\\N")) return undefined;
        fields[count++] = isNull ? null : text.slice(start, at);
        isEscaped = false;
        start = at + 1;
        if (code !== LINE_FEED) continue;
        this.lineEnd = at;
        this.at = start;
        if (count !== this.width) fields.length = this.width = count;
        return fields;
      }
    }
    return undefined;
  }

  private decode(bytes: Buffer): string {
    const whole = this.attempt(bytes);
    if (typeof whole === "string") return whole;
    let text = "";
    for (let start = 0; start < bytes.length; ) {
      const end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
      const line = this.attempt(bytes.subarray(start, end));
      if (typeof line !== "string" && !this.options.tolerateIllegalCharacters) {
        this.fault = line;
        break;
      }
      text += typeof line === "string" ? line : this.repair(bytes.subarray(start, end));
      start = end;
    }
    return text;
  }

  private attempt(bytes: Buffer): string | SqlError {
    try {
      return this.decodeStrictly(bytes);
    } catch (error) {
      if (error instanceof SqlError) return error;
      throw error;
    }
  }

  private repair(bytes: Buffer): string {
    let text = "";
    for (let at = 0; at < bytes.length; ) {
      let width = 1;
      let character = this.attempt(bytes.subarray(at, at + width));
      while (typeof character !== "string" && width < this.encoding.maxBytesPerCharacter) {
        character = this.attempt(bytes.subarray(at, at + ++width));
      }
      text += typeof character === "string" ? character : bytes[at] === 0 ? " " : "?";
      at += typeof character === "string" ? width : 1;
    }
    return text;
  }
}
