import { SqlError, SqlState } from "../../types/error.ts";
import { MAX_NAME_BYTES } from "../../types/limits.ts";
import { asciiText } from "../../types/text/ascii-bytes.ts";

/** Room for a 200 MB value in hexadecimal, and within what a JavaScript string can hold. */
export const MAX_MESSAGE_BYTES = 500 * 1024 * 1024;

const SHORT_TEXT_BYTES = 64;

export function protocolViolation(message: string): SqlError {
  return new SqlError(SqlState.protocolViolation, message);
}

function int32At(bytes: Buffer, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}

/** One message, with a place in its body from which fields are read. It shares the bytes that arrived. */
export class Message {
  constructor(
    /** Empty for the messages that open a connection. */
    readonly type: string,
    private readonly buffer: Buffer,
    private at: number,
    private readonly limit: number,
  ) {}

  get remaining(): number {
    return this.limit - this.at;
  }

  private advance(length: number): number {
    if (length < 0 || length > this.remaining) throw protocolViolation("insufficient data left in message");
    this.at += length;
    return this.at - length;
  }

  character(): string {
    return String.fromCharCode(this.buffer[this.advance(1)]);
  }

  uint16(): number {
    const at = this.advance(2);
    return (this.buffer[at] << 8) | this.buffer[at + 1];
  }

  int32(): number {
    return int32At(this.buffer, this.advance(4));
  }

  bytes(length: number): Buffer {
    const start = this.advance(length);
    return this.buffer.subarray(start, start + length);
  }

  /** The bytes up to a zero byte. */
  terminated(): Buffer {
    const end = this.buffer.indexOf(0, this.at);
    if (end < 0 || end >= this.limit) throw protocolViolation("invalid string in message");
    const bytes = this.bytes(end - this.at);
    this.at += 1;
    return bytes;
  }

  /** Of a statement or a portal. As in SQL, only its start counts. */
  name(): string {
    const { buffer, at, limit } = this;
    let end = at;
    while (end < limit && buffer[end] !== 0) end++;
    if (end === limit) throw protocolViolation("invalid string in message");
    this.at = end + 1;
    return end === at ? "" : buffer.toString("utf8", at, Math.min(end, at + MAX_NAME_BYTES));
  }

  /** The next bytes, to be read later. It is cheaper to make than a `Buffer`. */
  part(length: number): Message {
    const start = this.advance(length);
    return new Message(this.type, this.buffer, start, start + length);
  }

  /** All that is left, without moving on. */
  rest(): Buffer {
    return this.buffer.subarray(this.at, this.limit);
  }

  /** `rest` as text, if it is short and reads the same in every encoding. */
  restAsAscii(): string | undefined {
    const { buffer, at, limit } = this;
    if (limit - at > SHORT_TEXT_BYTES) return undefined;
    for (let index = at; index < limit; index++) if (buffer[index] === 0 || buffer[index] > 0x7f) return undefined;
    return asciiText(buffer, at, limit);
  }

  end(): void {
    if (this.remaining > 0) throw protocolViolation("invalid message format");
  }
}

const NO_BYTES = Buffer.alloc(0);

/** Cuts a byte stream into messages. Pieces are joined only once a whole message is there. */
export class Framer {
  private buffer: Buffer = NO_BYTES;
  private at = 0;
  private later: Buffer[] = [];
  private laterLength = 0;

  get buffered(): number {
    return this.buffer.length - this.at + this.laterLength;
  }

  push(piece: Buffer): void {
    if (this.buffered === 0) {
      this.buffer = piece;
      this.at = 0;
    } else {
      this.later.push(piece);
      this.laterLength += piece.length;
    }
  }

  /** The next whole message, if it has arrived. The messages that open a connection have no type byte. */
  next(typed: boolean, maxLength: number): Message | undefined {
    const typeLength = typed ? 1 : 0;
    if (!this.gather(typeLength + 4)) return undefined;
    const length = int32At(this.buffer, this.at + typeLength);
    if (length < 4 || length > maxLength) {
      throw protocolViolation(typed ? "invalid message length" : "invalid length of startup packet");
    }
    if (!this.gather(typeLength + length)) return undefined;
    const { buffer, at } = this;
    this.at += typeLength + length;
    return new Message(typed ? String.fromCharCode(buffer[at]) : "", buffer, at + typeLength + 4, this.at);
  }

  /** Whether these are the last bytes that wait. */
  endsWith(bytes: Buffer): boolean {
    this.gather(this.buffered);
    return this.buffer.subarray(this.at).subarray(-bytes.length).equals(bytes);
  }

  private gather(length: number): boolean {
    if (this.buffer.length - this.at >= length) return true;
    if (this.buffered < length) return false;
    this.buffer = Buffer.concat([this.buffer.subarray(this.at), ...this.later]);
    this.at = this.laterLength = 0;
    this.later = [];
    return true;
  }
}
