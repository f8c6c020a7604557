import type { Encoding } from "../encoding.ts";
import type { TypeEnv } from "../env.ts";
import { LARGE_VALUE } from "../limits.ts";
import { defineType, type TypeBehavior } from "../sql-type.ts";
import { escapeBytes, fromHex, spellHex, toByteString, toHex, unescapeBytes } from "./bytes.ts";

const binaryBehavior = {
  // A copy, since the message's buffer is not ours to keep.
  receive: (bytes) => Buffer.from(bytes),
  send: (value) => value,
  ordering: { compare: Buffer.compare, key: toByteString },
} satisfies Partial<TypeBehavior<Uint8Array>>;

function writesEscapes(env: TypeEnv): boolean {
  return env.setting("bytea_output") === "escape";
}

/** `encoding` gives the bytes of the characters that stand for themselves. */
export function parseBytea(text: string, encoding: Encoding): Uint8Array {
  return text.startsWith("\\x") ? fromHex(text.slice(2)) : unescapeBytes(encoding.encode(text));
}

function byteaToHex(value: Uint8Array): string {
  return value.length < LARGE_VALUE ? `\\x${toHex(value)}` : spellHex("\\x", value, "0123456789abcdef");
}

export const bytea = defineType<Uint8Array>("bytea", {
  ...binaryBehavior,
  input: (text, env) => parseBytea(text, env.encoding),
  output: (value, env) => (env.derived(writesEscapes) ? escapeBytes(value, /[^ -[\]-~]/g) : byteaToHex(value)),
});

/** Reads the text form of `raw`: bare hexadecimal digits, of which the first may stand alone. */
export function hexToRaw(text: string): Uint8Array {
  return fromHex(Buffer.byteLength(text) % 2 === 0 ? text : `0${text}`);
}

export function rawToHex(value: Uint8Array): string {
  return value.length < LARGE_VALUE ? toHex(value).toUpperCase() : spellHex("", value, "0123456789ABCDEF");
}

const rawBehavior: TypeBehavior<Uint8Array> = { ...binaryBehavior, input: hexToRaw, output: rawToHex };

export const raw = defineType("raw", rawBehavior);
export const blob = defineType("blob", rawBehavior);
