import type { Encoding } from "../../types/encoding.ts";

const FIRST_SLAB_BYTES = 2048;
const SLAB_BYTES = 64 * 1024;
/** Up to this length a loop copies ASCII faster than a call into the runtime does. */
const SHORT_TEXT = 48;
const LONG_TEXT = 16 * 1024;

/** Builds messages one after another in a slab. Bytes that `take` has handed out are never overwritten. */
export class MessageWriter {
  /** Absent for UTF-8. */
  encoding: Encoding | undefined;
  private slab = Buffer.allocUnsafe(FIRST_SLAB_BYTES);
  private taken = 0;
  /** The end of the last whole message. */
  private complete = 0;
  private at = 0;

  get pending(): number {
    return this.complete - this.taken;
  }

  /** The whole messages written since the last call. */
  take(): Buffer {
    const bytes = this.slab.subarray(this.taken, this.complete);
    this.taken = this.at = this.complete;
    this.shrink();
    return bytes;
  }

  /** Offers the whole messages to `write`, which tells how many bytes it is done with. Their room is used again. */
  offer(write: (bytes: Buffer, start: number, end: number) => number): void {
    const start = this.taken;
    this.taken += write(this.slab, start, this.complete);
    if (this.taken < this.complete) return;
    this.taken = this.at = this.complete = start;
    this.shrink();
  }

  /** Starts a message, and drops one that an error left unfinished. */
  begin(type: string): this {
    this.at = this.complete;
    this.reserve(5);
    this.slab[this.at] = type.charCodeAt(0);
    this.at += 5;
    return this;
  }

  end(): void {
    this.putInt32(this.complete + 1, this.at - this.complete - 1);
    this.complete = this.at;
  }

  character(character: string): this {
    this.reserve(1);
    this.slab[this.at++] = character.charCodeAt(0);
    return this;
  }

  int16(value: number): this {
    this.reserve(2);
    this.slab[this.at++] = value >> 8;
    this.slab[this.at++] = value;
    return this;
  }

  int32(value: number): this {
    this.reserve(4);
    this.putInt32(this.at, value);
    this.at += 4;
    return this;
  }

  bytes(bytes: Uint8Array): this {
    this.reserve(bytes.length);
    this.slab.set(bytes, this.at);
    this.at += bytes.length;
    return this;
  }

  text(text: string): this {
    if (text.length <= SHORT_TEXT && this.ascii(text)) return this;
    if (this.encoding !== undefined) return this.bytes(this.encoding.encode(text));
    this.reserve(text.length < LONG_TEXT ? text.length * 3 : Buffer.byteLength(text));
    this.at += this.slab.write(text, this.at);
    return this;
  }

  texts(texts: readonly string[]): void {
    this.reserve(texts.length * SHORT_TEXT);
    let { slab, at } = this;
    for (let index = 0; index < texts.length; index++) {
      const text = texts[index];
      const end = text.length <= SHORT_TEXT ? putAscii(text, slab, at) : -1;
      if (end >= 0) at = end;
      else {
        this.at = at;
        this.text(text).reserve((texts.length - index) * SHORT_TEXT);
        ({ slab, at } = this);
      }
    }
    this.at = at;
  }

  terminated(text: string): this {
    return this.text(text).character("\0");
  }

  /** Text after its length in bytes. */
  counted(text: string): void {
    // Measured from `complete`, since making room may move the message.
    const start = this.int32(0).at - this.complete;
    this.text(text);
    this.putInt32(this.complete + start - 4, this.at - this.complete - start);
  }

  private ascii(text: string): boolean {
    this.reserve(text.length);
    const end = putAscii(text, this.slab, this.at);
    if (end >= 0) this.at = end;
    return end >= 0;
  }

  private putInt32(at: number, value: number): void {
    const { slab } = this;
    slab[at] = value >> 24;
    slab[at + 1] = value >> 16;
    slab[at + 2] = value >> 8;
    slab[at + 3] = value;
  }

  private reserve(length: number): void {
    if (this.at + length <= this.slab.length) return;
    const kept = this.at - this.taken;
    this.moveTo(Math.max(2 * kept + length, Math.min(2 * this.slab.length, SLAB_BYTES)));
  }

  /** Lets go of the room that a large message took. */
  private shrink(): void {
    if (this.slab.length > 2 * SLAB_BYTES) this.moveTo(FIRST_SLAB_BYTES);
  }

  private moveTo(size: number): void {
    const slab = Buffer.allocUnsafe(size);
    this.slab.copy(slab, 0, this.taken, this.at);
    this.slab = slab;
    this.at -= this.taken;
    this.complete -= this.taken;
    this.taken = 0;
  }
}

/** Gives the place after the text, or -1 if it is not all ASCII. */
function putAscii(text: string, bytes: Buffer, at: number): number {
  const { length } = text;
  let bits = 0;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    bits |= code;
    bytes[at + index] = code;
  }
  return bits > 0x7f ? -1 : at + length;
}
