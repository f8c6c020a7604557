/** Saves another copy for the few bytes that often follow a large piece. */
const SLACK = 64;

/** A larger buffer that starts with the `used` bytes of this one, and has room for `more` or for as many again. */
export function withRoom(bytes: Buffer, used: number, more: number): Buffer {
  const grown = Buffer.allocUnsafe(used + Math.max(more + SLACK, used));
  bytes.copy(grown, 0, 0, used);
  return grown;
}
