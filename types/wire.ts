import { withRoom } from "./binary/growth.ts";
import type { TypeEnv } from "./env.ts";
import { SqlError, SqlState } from "./error.ts";
import type { SqlType } from "./sql-type.ts";
import { requireLength } from "./text/size.ts";
import type { Value } from "./value.ts";

const NULL_LENGTH = -1;

export function badBinary(message: string): SqlError {
  return new SqlError(SqlState.invalidBinaryRepresentation, message);
}

function noBinaryForm(type: SqlType, direction: string): never {
  throw new SqlError(SqlState.undefinedFunction, `no binary ${direction} function available for type ${type.display}`);
}

/** Writes the binary form of a value that is made of others. */
export class MemberWriter {
  private bytes: Buffer = Buffer.allocUnsafe(64);
  private length = 0;

  add(bytes: Uint8Array): this {
    this.makeRoom(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  int32(value: number): this {
    this.makeRoom(4);
    this.length = this.bytes.writeInt32BE(value | 0, this.length);
    return this;
  }

  /** Its length, then its own binary form. */
  member(value: Value, type: SqlType, env: TypeEnv): this {
    if (value === null) return this.int32(NULL_LENGTH);
    const bytes = type.send?.(value, env) ?? noBinaryForm(type, "output");
    return this.int32(bytes.length).add(bytes);
  }

  finish(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  private makeRoom(count: number): void {
    requireLength(this.length + count);
    if (this.length + count > this.bytes.length) this.bytes = withRoom(this.bytes, this.length, count);
  }
}

/** Reads the binary form of a value that is made of others. */
export class MemberReader {
  private at = 0;
  private readonly bytes: Buffer;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  take(length: number): Buffer {
    if (length < 0 || this.at + length > this.bytes.length) throw badBinary("insufficient data left in message");
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  int32(): number {
    return this.take(4).readInt32BE();
  }

  member(type: SqlType, env: TypeEnv): Value {
    const length = this.int32();
    return length === NULL_LENGTH ? null : (type.receive?.(this.take(length), env) ?? noBinaryForm(type, "input"));
  }

  /** Gives `value` back, once nothing is left over. */
  finish<T>(value: T): T {
    if (this.at < this.bytes.length) throw badBinary("incorrect binary data format");
    return value;
  }
}

/** Returns `bytes` once it is known that a binary value has exactly the length that its type needs. */
export function exactBytes(bytes: Buffer, length: number): Buffer {
  if (bytes.length < length) throw new SqlError(SqlState.protocolViolation, "insufficient data left in message");
  if (bytes.length > length) throw badBinary("incorrect binary data format");
  return bytes;
}

export function writeBytes(length: number, write: (bytes: Buffer) => void): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  write(bytes);
  return bytes;
}
