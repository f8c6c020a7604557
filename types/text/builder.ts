import { LARGE_VALUE } from "../limits.ts";
import { flatten } from "./size.ts";
import { UnitBuffer } from "./unit-buffer.ts";

/** Up to here pieces are joined as strings, which is the fastest way for a few. */
const MOST_JOINED_PIECES = 512;
/** V8 holds a joined string as its pieces, at 32 bytes each, until it is read. */
const MOST_KEPT_PIECES = 8;

/** Builds a text from any number of pieces, in not much more memory than its characters take. Refuses one that is too long. */
export class TextBuilder {
  private joined = "";
  private pieces = 0;
  private large: UnitBuffer | undefined = undefined;

  add(piece: string): void {
    if (this.large !== undefined) this.large.addPart(piece, 0, piece.length);
    else if (++this.pieces < MOST_JOINED_PIECES && this.joined.length + piece.length < LARGE_VALUE)
      this.joined += piece;
    else {
      this.large = new UnitBuffer(this.joined.length + piece.length);
      this.add(this.joined);
      this.add(piece);
    }
  }

  /** As `add(text.slice(start, end))`. */
  addPart(text: string, start: number, end: number): void {
    if (this.large !== undefined) this.large.addPart(text, start, end);
    else if (start < end) this.add(text.slice(start, end));
  }

  /** More may be added afterwards. */
  finish(): string {
    return this.large?.finish() ?? (this.pieces > MOST_KEPT_PIECES ? flatten(this.joined) : this.joined);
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

/** `before + text + after`. V8 would copy a large one on the heap as soon as it was read. */
export function enclosed(before: string, text: string, after: string): string {
  return text.length < LARGE_VALUE ? before + text + after : joinWritten([before, text, after], "", String);
}
