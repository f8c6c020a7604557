import { SqlError, SqlState } from "../error.ts";
import { defineType } from "../sql-type.ts";
import { compareText } from "../text/characters.ts";
import { checkedJson, parseJsonb } from "./parse.ts";
import { formatJson, type Json, type JsonStyle, writeJson } from "./value.ts";

const JSONB_WIRE_VERSION = 1;
const RANKS: readonly Json["kind"][] = ["null", "string", "number", "boolean", "array", "object"];

function compareLists<T>(a: readonly T[], b: readonly T[], compare: (x: T, y: T) => number): number {
  let order = a.length - b.length;
  for (let i = 0; order === 0 && i < a.length; i++) order = compare(a[i], b[i]);
  return order;
}

export function compareJsonb(a: Json, b: Json): number {
  if (a.kind === "string" && b.kind === "string") return compareText(a.value, b.value);
  if (a.kind === "number" && b.kind === "number") return a.value.compare(b.value);
  if (a.kind === "boolean" && b.kind === "boolean") return Number(a.value) - Number(b.value);
  if (a.kind === "array" && b.kind === "array") return compareLists(a.items, b.items, compareJsonb);
  if (a.kind === "object" && b.kind === "object") {
    return compareLists(a.members, b.members, (x, y) => compareText(x[0], y[0]) || compareJsonb(x[1], y[1]));
  }
  return RANKS.indexOf(a.kind) - RANKS.indexOf(b.kind);
}

const KEY_STYLE: JsonStyle = { comma: ",", colon: ":", trimsNumbers: true };

/** The same text for documents that compare equal. */
export function jsonbKey(value: Json): string {
  return writeJson(value, KEY_STYLE);
}

/** Held as the text that was written. */
export const json = defineType<string>("json", {
  input: checkedJson,
  output: (text) => text,
  receive: (bytes, env) => checkedJson(env.encoding.decode(bytes)),
  send: (text, env) => env.encoding.encode(text),
});

export const jsonb = defineType<Json>("jsonb", {
  input: parseJsonb,
  output: formatJson,
  receive(bytes, env) {
    if (bytes[0] === JSONB_WIRE_VERSION) return parseJsonb(env.encoding.decode(bytes.subarray(1)), env);
    throw new SqlError(SqlState.invalidBinaryRepresentation, `unsupported jsonb version number ${bytes[0]}`);
  },
  send: (value, env) => Buffer.concat([Uint8Array.of(JSONB_WIRE_VERSION), env.encoding.encode(formatJson(value))]),
  ordering: { compare: compareJsonb, key: jsonbKey },
});
