// The limits that more than one folder holds to. docs/limits.md lists them with all the others.
import type { TypeEnv } from "./env.ts";
import { SqlError, SqlState } from "./error.ts";

export const MAX_NAME_BYTES = 63;
export const MAX_PARTITIONS = 1_048_575;
/** Of an array or a collection. The real server takes eight times as many; a JavaScript `Map` ends here. */
const MAX_ELEMENTS = 2 ** 24 - 1;
/** From this length on, a value is worth a look at the memory budget. */
export const LARGE_VALUE = 2 ** 15;
/** About what an element, a node of a document or a piece of a text takes, with its place in a list. */
const BYTES_PER_VALUE = 100;

/** Call before making this many small values. */
export function reserveValues(count: number, env: Pick<TypeEnv, "reserveMemory">): void {
  if (count < LARGE_VALUE) return;
  env.reserveMemory(count * BYTES_PER_VALUE);
  requireElements(count);
}

const BYTES_PER_ELEMENT = 8;

/** Call before making an array of this many values that exist already. */
export function reserveElements(count: number, env: TypeEnv): void {
  requireElements(count);
  if (count >= LARGE_VALUE) env.reserveMemory(count * BYTES_PER_ELEMENT);
}

/** Call before reading a text that may hold a value for each of the ASCII `marks` in it. */
export function reserveMarked(text: string, marks: string, env: TypeEnv): void {
  if (text.length < LARGE_VALUE) return;
  const isMark = new Uint8Array(0x10000);
  for (const mark of marks) isMark[mark.charCodeAt(0)] = 1;
  let count = 1;
  for (let at = 0; at < text.length; at++) count += isMark[text.charCodeAt(at)];
  reserveValues(count, env);
}

const MAX_SPEC_LENGTH = 32_767;

/** Call before parsing a text that describes something, which takes far more time and room than plain text does. */
export function requireBrief(text: string, what: "format" | "name"): void {
  if (text.length <= MAX_SPEC_LENGTH) return;
  throw new SqlError(SqlState.programLimitExceeded, `a ${what} can have at most ${MAX_SPEC_LENGTH} characters`);
}

export function tooDeep(): SqlError {
  return new SqlError(SqlState.statementTooComplex, "stack depth limit exceeded");
}

/** Call with the size of an array before building it. */
export function requireElements(count: number): void {
  if (count <= MAX_ELEMENTS) return;
  throw new SqlError(SqlState.programLimitExceeded, `array size exceeds the maximum allowed (${MAX_ELEMENTS})`);
}

/** No handler of a routine catches it, since a loop that did could go on taking memory. */
export class OutOfMemory extends SqlError {
  constructor(detail: string) {
    super(SqlState.outOfMemory, "out of memory", { detail, hint: "See --max-memory in gausslet's docs/limits.md." });
  }
}

/** The SQL error for one of JavaScript's own limits, which V8 tells apart by message only. */
export function engineLimitError(thrown: unknown): SqlError | undefined {
  const message = typeof thrown === "object" && thrown !== null && "message" in thrown ? String(thrown.message) : "";
  if (/^Maximum call stack size exceeded|^Too many arguments|^Invalid regular.*Stack overflow/.test(message))
    return tooDeep();
  if (/^Invalid (string|array|typed array) length|^Cannot create a string longer/.test(message)) {
    return new SqlError(SqlState.programLimitExceeded, "a value is too large for gausslet");
  }
  if (message === "Maximum BigInt size exceeded") {
    return new SqlError(SqlState.numericValueOutOfRange, "value overflows numeric format");
  }
  if (/^(Map|Set) maximum size exceeded/.test(message)) {
    return new OutOfMemory("A hash table has more entries than JavaScript allows.");
  }
  return /^Array buffer allocation failed/.test(message) ? new OutOfMemory("A buffer cannot be allocated.") : undefined;
}
