import type { Declaration } from "../../catalog/declaration.ts";
import { arrayOf } from "../../types/array/type.ts";
import { bool } from "../../types/bool.ts";
import { compareJsonb, jsonb, jsonbKey } from "../../types/json/types.ts";
import { isScalar, type Json } from "../../types/json/value.ts";
import { reserveValues } from "../../types/limits.ts";
import { int4 } from "../../types/number/integer.ts";
import type { Watchdog } from "../../types/task.ts";
import { compareKeys } from "../../types/text/characters.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, overload } from "../define.ts";

/** Up to here, looking through a list for each sought item beats hashing it. */
const FEW_ITEMS = 8;

function memberIn({ members }: Extract<Json, { kind: "object" }>, key: string): Json | undefined {
  if (members.length <= FEW_ITEMS) return members.find(([name]) => name === key)?.[1];
  let [low, high] = [0, members.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compareKeys(members[middle][0], key) < 0) low = middle + 1;
    else high = middle;
  }
  return members[low][0] === key ? members[low][1] : undefined;
}

/** Gives a test of whether one of `items` covers a part, for `count` such parts. */
function coveredBy(items: readonly Json[], count: number, watchdog: Watchdog): (part: Json) => boolean {
  const search = (part: Json): boolean => items.some((item) => covers(item, part, watchdog));
  if (count <= FEW_ITEMS) return search;
  reserveValues(items.length, watchdog);
  const scalars = new Set(items.filter(isScalar).map(jsonbKey));
  return (part) => {
    if (isScalar(part)) return scalars.has(jsonbKey(part));
    watchdog.checkInterrupts();
    return search(part);
  };
}

function covers(whole: Json | undefined, part: Json, watchdog: Watchdog): boolean {
  if (whole?.kind !== part.kind) return false;
  if (part.kind === "object" && whole.kind === "object") {
    return part.members.every(([key, value]) => covers(memberIn(whole, key), value, watchdog));
  }
  if (part.kind !== "array" || whole.kind !== "array") return compareJsonb(whole, part) === 0;
  return part.items.every(coveredBy(whole.items, part.items.length, watchdog));
}

/** At the top, an array also contains each of its scalars. */
function contains(watchdog: Watchdog, whole: Json, part: Json): boolean {
  return covers(whole, whole.kind === "array" && isScalar(part) ? { kind: "array", items: [part] } : part, watchdog);
}

/** Gives a test of whether a string is a key or an element at the top, for `count` such strings. */
function existenceTest(watchdog: Watchdog, document: Json, count: number): (key: string) => boolean {
  if (document.kind === "object") return (key) => memberIn(document, key) !== undefined;
  const isCovered = coveredBy(document.kind === "array" ? document.items : [document], count, watchdog);
  return (key) => isCovered({ kind: "string", value: key });
}

export const containFunctions: readonly Declaration[] = [
  defineFunction({
    name: "jsonb_contains",
    summary: "Whether the first document holds all of the second; the operator `@>`.",
    overloads: [overload([jsonb, jsonb], bool, contains)],
  }),
  defineFunction({
    name: "jsonb_contained",
    summary: "Whether the second document holds all of the first; the operator `<@`.",
    overloads: [overload([jsonb, jsonb], bool, (call, part, whole) => contains(call, whole, part))],
  }),
  defineFunction({
    name: "jsonb_exists",
    summary: "Whether a string is a key or an element at the top; the operator `?`.",
    overloads: [overload([jsonb, text], bool, (call, document, key) => existenceTest(call, document, 1)(key))],
  }),
  defineFunction({
    name: "jsonb_exists_any",
    summary: "Whether any of the strings is a key or an element at the top.",
    overloads: [
      overload([jsonb, arrayOf(text)], bool, (call, document, { elements }) =>
        elements.filter((key) => key !== null).some(existenceTest(call, document, elements.length)),
      ),
    ],
  }),
  defineFunction({
    name: "jsonb_exists_all",
    summary: "Whether each of the strings is a key or an element at the top; the operator `?&`.",
    overloads: [
      overload([jsonb, arrayOf(text)], bool, (call, document, { elements }) =>
        elements.filter((key) => key !== null).every(existenceTest(call, document, elements.length)),
      ),
    ],
  }),
  defineFunction({
    name: "jsonb_cmp",
    summary: "-1, 0 or 1 as the first document sorts before, with or after the second.",
    overloads: [overload([jsonb, jsonb], int4, (_, a, b) => Math.sign(compareJsonb(a, b)))],
  }),
];
