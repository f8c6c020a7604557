import { SqlError, SqlState } from "../../types/error.ts";
import { MAX_NAME_BYTES } from "../../types/limits.ts";

/** Room for a 200 MB value in hexadecimal, and within what a JavaScript string can hold. */
export const MAX_MESSAGE_BYTES = 500 * 1024 * 1024;

export function protocolViolation(message: string): SqlError {
  return new SqlError(SqlState.protocolViolation, message);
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
    return this.buffer.readUInt16BE(this.advance(2));
  }

  int32(): number {
    return this.buffer.readInt32BE(this.advance(4));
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
    if (this.remaining === 0 || this.buffer[this.at] !== 0)
      return this.terminated().toString("utf8", 0, MAX_NAME_BYTES);
    this.at += 1;
    return "";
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
    const length = this.buffer.readInt32BE(this.at + typeLength);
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
