import { LARGE_VALUE } from "../limits.ts";
import type { Numeric } from "../number/numeric.ts";
import { enclosed, TextBuilder } from "../text/builder.ts";
import { replaceCharacters } from "../text/rewrite.ts";

export type JsonMember = readonly [key: string, value: Json];

/** A parsed document. For `json`, `text` is each part as it was written; `jsonb` has none, and prints its own form. */
export type Json = { readonly text?: string } & (
  | { readonly kind: "null" }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "number"; readonly value: Numeric }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "array"; readonly items: readonly Json[] }
  | { readonly kind: "object"; readonly members: readonly JsonMember[] }
);

export function isScalar(json: Json): boolean {
  return json.kind !== "array" && json.kind !== "object";
}

/** Of a repeated key, the last. */
export function memberOf(json: Json, key: string): Json | undefined {
  return json.kind === "object" ? json.members.findLast(([name]) => name === key)?.[1] : undefined;
}

function escapeJson(text: string): string {
  return replaceCharacters(text, /[^ !#-[\]-\uffff]/g, (special) => JSON.stringify(special).slice(1, -1));
}

export function quoteJson(text: string): string {
  return text.length < LARGE_VALUE ? JSON.stringify(text) : enclosed('"', escapeJson(text), '"');
}

/** How a document is written, where its parts have no text of their own. */
export interface JsonStyle {
  readonly comma: string;
  readonly colon: string;
  /** Puts each member on a line of its own. */
  readonly indent?: string;
  /** Drops trailing zeros, so that equal documents get the same text. */
  readonly trimsNumbers?: boolean;
}

export function writeJson(document: Json, { comma, colon, indent, trimsNumbers }: JsonStyle): string {
  const result = new TextBuilder();

  const addList = <T>(brackets: string, items: readonly T[], depth: number, addItem: (item: T) => void): void => {
    result.add(brackets[0]);
    for (let i = 0; i < items.length; i++) {
      if (i > 0) result.add(comma);
      if (indent !== undefined) result.add(`\n${indent.repeat(depth + 1)}`);
      addItem(items[i]);
    }
    if (indent !== undefined) result.add(`\n${indent.repeat(depth)}`);
    result.add(brackets[1]);
  };
  const add = (json: Json, depth: number): void => {
    if (json.text !== undefined) result.add(json.text);
    else if (json.kind === "null") result.add("null");
    else if (json.kind === "string") result.add(quoteJson(json.value));
    else if (json.kind === "array") addList("[]", json.items, depth, (item) => add(item, depth + 1));
    else if (json.kind === "object") {
      addList("{}", json.members, depth, ([key, value]) => {
        result.add(quoteJson(key));
        result.add(colon);
        add(value, depth + 1);
      });
    } else result.add((json.kind === "number" && trimsNumbers ? json.value.trimmed() : json.value).toString());
  };
  add(document, 0);
  return result.finish();
}

const JSONB_STYLE: JsonStyle = { comma: ", ", colon: ": " };

export function formatJson(json: Json): string {
  return json.text ?? writeJson(json, JSONB_STYLE);
}

/** What `->>` gives: a string without its quotes, and NULL for `null`. */
export function unquoteJson(json: Json): string | null {
  if (json.kind === "null") return null;
  return json.kind === "string" ? json.value : formatJson(json);
}
