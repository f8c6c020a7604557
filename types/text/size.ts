import { SqlError, SqlState } from "../error.ts";

/** The longest text or binary value that a function builds. JavaScript's strings end at about twice this. */
export const MAX_VALUE_LENGTH = 2 ** 28;

const MAX_REQUEST = 2 ** 31 - 1;
const MAX_ALLOCATION = 2 ** 30 - 1;
const VALUE_HEADER = 4;

/** Call with a result's length before building it. */
export function requireLength(length: number): void {
  if (length > MAX_VALUE_LENGTH) throw new SqlError(SqlState.programLimitExceeded, "requested length too large");
}

/** For the functions whose real counterparts reserve `bytes` at once, and fail in their own way just past 1 GB. */
export function requireAllocation(bytes: number): void {
  const request = bytes + VALUE_HEADER;
  if (request > MAX_ALLOCATION && request <= MAX_REQUEST) {
    throw new SqlError(SqlState.invalidParameterValue, `invalid memory alloc request size ${request}`);
  }
}

export function joinText(a: string, b: string): string {
  requireLength(a.length + b.length);
  return a + b;
}

/** V8 holds a joined string as its pieces until it is first read. This reads it. */
export function flatten(text: string): string {
  Buffer.byteLength(text);
  return text;
}
