import type { CallContext } from "../../catalog/call-context.ts";
import { LARGE_VALUE } from "../../types/limits.ts";
import { TextBuilder } from "../../types/text/builder.ts";
import { hasSurrogates, isAscii, widthAt } from "../../types/text/characters.ts";
import { mapCharacters } from "../../types/text/rewrite.ts";
import { findText } from "../../types/text/search.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, emptyAsNull, nullable, overload, specialized } from "../define.ts";

/** NULL for `sought` finds nothing, and NULL for `replacement` deletes. */
function replace(
  call: CallContext,
  value: string | null,
  sought: string | null,
  replacement: string | null,
): string | null {
  if (value === null || sought === null || sought === "") return value;
  const inserted = replacement ?? "";
  if (sought.length === 1 && value.length >= LARGE_VALUE) {
    return emptyAsNull(
      call,
      mapCharacters(value, (character) => (character === sought ? inserted : character)),
    );
  }
  const result = new TextBuilder();
  let copied = 0;
  for (let at = findText(value, sought); at >= 0; at = findText(value, sought, copied)) {
    result.addPart(value, copied, at);
    result.add(inserted);
    copied = at + sought.length;
  }
  if (copied === 0) return value;
  result.addPart(value, copied, value.length);
  return emptyAsNull(call, result.finish());
}

/** Maps each character of `from` to its counterpart in `to`, or else to `missing`. The first of duplicates counts. */
export function translationTable(from: string, to: string, missing: string): ReadonlyMap<number, string> {
  const table = new Map<number, string>();
  for (let at = 0, inTo = 0; at < from.length; at += widthAt(from, at), inTo += widthAt(to, inTo)) {
    const code = from.codePointAt(at) ?? 0;
    if (!table.has(code)) table.set(code, to.slice(inTo, inTo + widthAt(to, inTo)) || missing);
  }
  return table;
}

export function translate(value: string, table: ReadonlyMap<number, string>): string {
  if (value.length >= LARGE_VALUE)
    return mapCharacters(value, (character) => table.get(character.codePointAt(0) ?? 0) ?? character);
  const result = new TextBuilder();
  let copied = 0;
  for (let at = 0; at < value.length; at += widthAt(value, at)) {
    const target = table.get(value.codePointAt(at) ?? 0);
    if (target === undefined) continue;
    result.addPart(value, copied, at);
    result.add(target);
    copied = at + widthAt(value, at);
  }
  result.addPart(value, copied, value.length);
  return result.finish();
}

export const translation = specialized([text, text, text], text, ({ constants: [, fixedFrom, fixedTo] }) => {
  const isFixed = typeof fixedFrom === "string" && typeof fixedTo === "string";
  const fixed = isFixed ? translationTable(fixedFrom, fixedTo, "") : undefined;
  return (call, value, from, to) => emptyAsNull(call, translate(value, fixed ?? translationTable(from, to, "")));
});

const SHORT_TEXT = 256;

function reverseLong(value: string): string {
  if (isAscii(value)) return Buffer.from(value, "latin1").reverse().toString("latin1");
  const result = new TextBuilder();
  for (let end = value.length, start = end; end > 0; end = start) {
    start = end - widthAt(value, end - 2);
    result.addPart(value, start, end);
  }
  return result.finish();
}

function reverse(value: string): string {
  if (value.length > SHORT_TEXT || hasSurrogates(value)) return reverseLong(value);
  const codes: number[] = [];
  for (let at = value.length - 1; at >= 0; at--) codes.push(value.charCodeAt(at));
  return String.fromCharCode(...codes);
}

export const replacements = [
  defineFunction({
    name: "replace",
    summary: "Replaces each occurrence of a substring, or deletes it.",
    overloads: [
      nullable([text, text], text, (call, value, sought) => replace(call, value, sought, null)),
      nullable([text, text, text], text, replace),
    ],
  }),
  defineFunction({
    name: "translate",
    summary: "Replaces each character of one set with its counterpart in another, and deletes those that have none.",
    overloads: [translation],
  }),
  defineFunction({
    name: "reverse",
    summary: "Reverses the order of the characters.",
    overloads: [overload([text], text, (_, value) => reverse(value))],
  }),
];
