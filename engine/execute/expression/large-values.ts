// A batch of rows is worked out between two pauses. With large values that is too long to go without a check.

import type { Expr } from "../../../catalog/tree/index.ts";
import { SqlArray } from "../../../types/array/value.ts";
import { LARGE_VALUE } from "../../../types/limits.ts";
import { flatten } from "../../../types/text/size.ts";
import type { Value } from "../../../types/value.ts";
import type { Frame } from "../frame.ts";
import type { CallShape } from "./call.ts";

/** Sees a result, and hands it on. */
type Watcher = (value: Value, frame: Frame) => Value;

const BYTES_PER_CHARACTER = 2;

function lengthOf(value: Value): number {
  if (typeof value === "string" || value instanceof Uint8Array) return value.length;
  return value instanceof SqlArray ? value.elements.length : 0;
}

/** `v := v || piece` shares the old text with the new, which keeps a loop of appends linear. */
function appendsToVariable({ args }: CallShape): boolean {
  let leftmost: Expr | undefined = args[0];
  while (leftmost?.kind === "call" || leftmost?.kind === "conversion") {
    leftmost = leftmost.kind === "call" ? leftmost.args[0] : leftmost.operand;
  }
  return leftmost?.kind === "parameter";
}

/** The test by which generated code saves calling a watcher for a short text. */
export function mayBeLarge(value: string): string {
  return `typeof ${value} !== "string" || ${value}.length >= ${LARGE_VALUE}`;
}

/** Checks the memory budget and the clock after each large result. */
export function resultWatcher(call: CallShape): Watcher | undefined {
  if (call.type.length >= 0 || call.type.category === "N") return undefined;
  const flattens = !appendsToVariable(call);
  return (value, frame) => {
    if (lengthOf(value) < LARGE_VALUE) return value;
    checkLarge(value, frame);
    // What it takes must be taken here, where it is counted.
    if (flattens && typeof value === "string") flatten(value);
    return value;
  };
}

/** A text needs room for a copy on the heap. */
export function checkLarge(value: Value, { context }: Frame): void {
  context.checkInterrupts();
  context.reserveMemory(typeof value === "string" ? value.length * BYTES_PER_CHARACTER : 0);
}
