import { withRoom } from "../binary/growth.ts";
import { requireLength } from "./size.ts";

const STAGE_UNITS = 4096;
/** From here on a native copy is faster than a loop. */
const LONG_PIECE = 128;
const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/**
 * A large text in the making. It lies outside the JavaScript heap, as does the string that Node makes of it, so
 * building it cannot end the process before the memory budget has seen it.
 */
export class UnitBuffer {
  /** The latest units, which go to `bytes` together. */
  private readonly stage = new Uint16Array(STAGE_UNITS);
  private staged = 0;
  /** Each bit that any unit has had. */
  private bits = 0;
  private bytes: Buffer;
  /** Of a unit in `bytes`: Latin-1 for as long as that will do, and then UTF-16. */
  private width: 1 | 2 = 1;
  private length = 0;

  /** `expected` is the length to make room for at once. */
  constructor(expected: number) {
    requireLength(expected);
    this.bytes = Buffer.allocUnsafeSlow(expected);
  }

  addUnit(unit: number): void {
    this.stage[this.staged++] = unit;
    this.bits |= unit;
    if (this.staged === STAGE_UNITS) this.flush();
  }

  addPart(text: string, start: number, end: number): void {
    if (end - start >= LONG_PIECE) this.addLong(text.slice(start, end));
    else for (let at = start; at < end; at++) this.addUnit(text.charCodeAt(at));
  }

  finish(): string {
    this.flush();
    return this.bytes.toString(this.encoding, 0, this.width * this.length);
  }

  private get encoding(): BufferEncoding {
    return this.width === 1 ? "latin1" : "utf16le";
  }

  private addLong(piece: string): void {
    this.flush();
    this.makeRoom(piece.length, this.width === 2 || BEYOND_LATIN1.test(piece));
    this.bytes.write(piece, this.width * this.length, this.encoding);
    this.length += piece.length;
  }

  private flush(): void {
    if (this.staged === 0) return;
    this.makeRoom(this.staged, this.bits > 0xff);
    this.units().set(this.stage.subarray(0, this.staged), this.length);
    this.length += this.staged;
    this.staged = 0;
  }

  private units(): Uint8Array | Uint16Array {
    const { buffer, byteOffset, length } = this.bytes;
    return this.width === 1 ? this.bytes : new Uint16Array(buffer, byteOffset, length >> 1);
  }

  private makeRoom(count: number, isWide: boolean): void {
    requireLength(this.length + count);
    if (isWide && this.width === 1) {
      const narrow = this.bytes.subarray(0, this.length);
      this.bytes = Buffer.allocUnsafeSlow(2 * Math.max(this.length + count, this.bytes.length));
      this.width = 2;
      this.units().set(narrow);
    } else if (this.width * (this.length + count) > this.bytes.length) {
      this.bytes = withRoom(this.bytes, this.width * this.length, this.width * count);
    }
  }
}
