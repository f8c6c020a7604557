import { withRoom } from "../binary/growth.ts";
import { LARGE_VALUE } from "../limits.ts";
import { flatten, requireLength } from "./size.ts";

/** Up to here pieces are joined as strings, which is the fastest way for a few. */
const MOST_JOINED_PIECES = 512;
/** V8 holds a joined string as its pieces, at 32 bytes each, until it is read. */
const MOST_KEPT_PIECES = 8;
/** From here on a native copy is faster than a loop. */
const LONG_PIECE = 48;
const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/**
 * Builds a text from any number of pieces, and refuses one that is too long. A large text is put together outside the
 * JavaScript heap and stays there, so building it cannot end the process before the memory budget has seen it.
 */
export class TextBuilder {
  private joined = "";
  private pieces = 0;
  private bytes: Buffer | undefined = undefined;
  /** Whether `bytes` holds UTF-16 rather than Latin-1. */
  private isWide = false;
  private length = 0;

  add(piece: string): void {
    if (
      this.bytes === undefined &&
      ++this.pieces < MOST_JOINED_PIECES &&
      this.joined.length + piece.length < LARGE_VALUE
    ) {
      this.joined += piece;
    } else this.copy(piece, 0, piece.length);
  }

  /** As `add(text.slice(start, end))`. */
  addPart(text: string, start: number, end: number): void {
    if (start >= end) return;
    if (this.bytes === undefined) this.add(text.slice(start, end));
    else this.copy(text, start, end);
  }

  finish(): string {
    if (this.bytes === undefined) return this.pieces > MOST_KEPT_PIECES ? flatten(this.joined) : this.joined;
    return this.isWide
      ? this.bytes.toString("utf16le", 0, 2 * this.length)
      : this.bytes.toString("latin1", 0, this.length);
  }

  private copy(text: string, start: number, end: number): void {
    let bytes = this.roomFor(end - start);
    if (end - start >= LONG_PIECE) {
      const piece = text.slice(start, end);
      if (!this.isWide && BEYOND_LATIN1.test(piece)) bytes = this.widen(piece.length);
      if (this.isWide) bytes.write(piece, 2 * this.length, "utf16le");
      else bytes.write(piece, this.length, "latin1");
      this.length += piece.length;
      return;
    }
    for (let at = start; at < end; at++, this.length++) {
      const unit = text.charCodeAt(at);
      if (unit > 0xff && !this.isWide) bytes = this.widen(end - at);
      if (this.isWide) {
        bytes[2 * this.length] = unit;
        bytes[2 * this.length + 1] = unit >> 8;
      } else bytes[this.length] = unit;
    }
  }

  private roomFor(count: number): Buffer {
    if (this.bytes === undefined) {
      this.bytes = Buffer.allocUnsafe(0);
      this.copy(this.joined, 0, this.joined.length);
    }
    const width = this.isWide ? 2 : 1;
    requireLength(this.length + count);
    if (width * (this.length + count) > this.bytes.length) {
      this.bytes = withRoom(this.bytes, width * this.length, width * count);
    }
    return this.bytes;
  }

  private widen(room: number): Buffer {
    const narrow = this.roomFor(0);
    const wide = Buffer.alloc(2 * (this.length + room));
    for (let at = 0; at < this.length; at++) wide[2 * at] = narrow[at];
    this.isWide = true;
    this.bytes = wide;
    return wide;
  }
}

/** As `items.map(write).join(separator)`, without holding all the pieces at once. */
export function joinWritten<T>(
  items: Iterable<T>,
  separator: string,
  write: (item: T, index: number) => string,
): string {
  const result = new TextBuilder();
  let index = 0;
  for (const item of items) {
    if (index > 0 && separator !== "") result.add(separator);
    result.add(write(item, index++));
  }
  return result.finish();
}
