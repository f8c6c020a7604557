import { type Int, toInt } from "../int.ts";
import { exactBytes } from "../wire.ts";

/** Reads the big-endian integers of a binary value whose fields have these sizes. */
export function readFields(bytes: Buffer, ...sizes: (4 | 8)[]): Int[] {
  exactBytes(
    bytes,
    sizes.reduce((sum, size) => sum + size, 0),
  );
  let at = 0;
  return sizes.map((size) => {
    at += size;
    return size === 4 ? bytes.readInt32BE(at - 4) : toInt(bytes.readBigInt64BE(at - 8));
  });
}

/** An optional 64-bit field, then 32-bit ones. */
export function writeFields(wide: Int | undefined, ...narrow: number[]): Buffer {
  const bytes = Buffer.allocUnsafe((wide === undefined ? 0 : 8) + narrow.length * 4);
  let at = wide === undefined ? 0 : bytes.writeBigInt64BE(BigInt(wide));
  for (const field of narrow) at = bytes.writeInt32BE(field, at);
  return bytes;
}
