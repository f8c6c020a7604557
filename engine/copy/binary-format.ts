import { badFormat, type RecordReader } from "./records.ts";

const SIGNATURE = "PGCOPY\n\xff\r\n\0";
/** The signature, then flags and the length of an extension, of four bytes each. */
const HEADER_BYTES = SIGNATURE.length + 8;
const END = -1;
const NULL_LENGTH = -1;

export class BinaryReader implements RecordReader<Buffer> {
  line = 0;
  readonly lineText = undefined;
  private readonly columnCount: number;
  private bytes: Buffer = Buffer.alloc(0);
  private at = 0;
  private state: "header" | "rows" | "done" = "header";
  private streamEnded = false;

  constructor(columnCount: number) {
    this.columnCount = columnCount;
  }

  feed(piece: Buffer | undefined): void {
    this.streamEnded = piece === undefined;
    if (piece === undefined) return;
    this.bytes = Buffer.concat([this.bytes.subarray(this.at), piece]);
    this.at = 0;
  }

  next(): (Buffer | null)[] | undefined {
    if (this.state === "header" && !this.readHeader()) return undefined;
    if (this.at === this.bytes.length) return undefined;
    if (this.state === "done") throw badFormat("received copy data after EOF marker");
    this.line++;
    const fields = this.readRow();
    if (fields === END) {
      this.state = "done";
      return this.next();
    }
    if (fields === undefined && this.streamEnded) throw badFormat("unexpected EOF in COPY data");
    if (fields === undefined) this.line--;
    return fields;
  }

  private readHeader(): boolean {
    const { bytes } = this;
    const length = HEADER_BYTES + (bytes.length < HEADER_BYTES ? 0 : bytes.readUInt32BE(HEADER_BYTES - 4));
    if (bytes.length < HEADER_BYTES && !this.streamEnded) return false;
    if (bytes.toString("latin1", 0, SIGNATURE.length) !== SIGNATURE)
      throw badFormat("COPY file signature not recognized");
    if (bytes.length < length && this.streamEnded) throw badFormat("invalid COPY file header (wrong length)");
    if (bytes.length < length) return false;
    if (bytes.readUInt16BE(SIGNATURE.length) !== 0) throw badFormat("unrecognized critical flags in COPY file header");
    this.at = length;
    this.state = "rows";
    return true;
  }

  private readRow(): (Buffer | null)[] | typeof END | undefined {
    const { bytes, columnCount } = this;
    let at = this.at + 2;
    if (at > bytes.length) return undefined;
    const count = bytes.readInt16BE(this.at);
    if (count !== END && count !== columnCount) throw badFormat(`row field count is ${count}, expected ${columnCount}`);
    const fields: (Buffer | null)[] = [];
    while (fields.length < count) {
      if (at + 4 > bytes.length) return undefined;
      const length = bytes.readInt32BE(at);
      if (length < NULL_LENGTH) throw badFormat("invalid field size");
      const end = at + 4 + Math.max(length, 0);
      if (end > bytes.length) return undefined;
      fields.push(length === NULL_LENGTH ? null : bytes.subarray(at + 4, end));
      at = end;
    }
    this.at = at;
    return count === END ? END : fields;
  }
}

export function binaryHeader(): Buffer {
  return Buffer.from(SIGNATURE.padEnd(HEADER_BYTES, "\0"), "latin1");
}

export function binaryRow(fields: readonly (Uint8Array | null)[]): Buffer {
  const bytes = Buffer.allocUnsafe(fields.reduce((size, field) => size + 4 + (field?.length ?? 0), 2));
  let at = bytes.writeInt16BE(fields.length);
  for (const field of fields) {
    at = bytes.writeInt32BE(field?.length ?? NULL_LENGTH, at);
    if (field !== null) bytes.set(field, at);
    at += field?.length ?? 0;
  }
  return bytes;
}
