import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration } from "../../catalog/declaration.ts";
import { toHex } from "../../types/binary/bytes.ts";
import { blob, bytea, hexToRaw, raw, rawToHex } from "../../types/binary/types.ts";
import { int4 } from "../../types/number/integer.ts";
import { any } from "../../types/pseudo.ts";
import { NO_TYPMOD } from "../../types/sql-type.ts";
import { firstCharacters } from "../../types/text/characters.ts";
import { text, varchar } from "../../types/text/types.ts";
import { requireAFormat } from "../a-format.ts";
import { defineFunction, overload, specialized } from "../define.ts";
import { comparer } from "../ordering.ts";
import { joinBytes } from "./bytea.ts";

function leadingBytes(name: string, count: number): Declaration {
  const read = (call: CallContext, value: string): number => {
    requireAFormat(call, "s2", name);
    const bytes = Buffer.alloc(4);
    bytes.set(call.encoding.encode(firstCharacters(value, count)).subarray(0, count));
    return bytes.readInt32LE();
  };
  return defineFunction({
    name,
    products: ["gaussdb"],
    volatility: "stable",
    summary: `Reads a string's first ${count} bytes as a little-endian integer.`,
    overloads: [overload([text], int4, read)],
  });
}

export const rawFunctions = [
  defineFunction({
    name: "hextoraw",
    summary: "Reads hexadecimal digits as raw.",
    overloads: [overload([text], raw, (_, digits) => hexToRaw(digits))],
  }),
  defineFunction({
    name: "unhex",
    products: ["dws"],
    summary: "Reads hexadecimal digits as bytea. Any other character makes the result NULL.",
    overloads: [overload([text], bytea, (_, digits) => (/^[0-9a-f]*$/i.test(digits) ? hexToRaw(digits) : null))],
  }),
  defineFunction({
    name: "rawtohex",
    summary: "Writes a raw value, or a string read as bytea, in hexadecimal.",
    overloads: [
      overload([raw], text, (_, value) => rawToHex(value)),
      overload([text], text, (call, value) => toHex(bytea.input(value, call, NO_TYPMOD))),
    ],
  }),
  defineFunction({
    name: "rawtohex2",
    products: ["gaussdb"],
    volatility: "stable",
    summary: "Writes a binary value, or the bytes of any other value's text, in upper-case hexadecimal.",
    overloads: [
      specialized([any], text, ({ argumentTypes: [type] }) => (call, value) => {
        requireAFormat(call, "s2", "rawtohex2");
        return rawToHex(value instanceof Uint8Array ? value : call.encoding.encode(type.output(value, call)));
      }),
    ],
  }),
  defineFunction({
    name: "rawcat",
    summary: "Joins two raw values.",
    overloads: [overload([raw, raw], raw, (_, a, b) => joinBytes(a, b))],
  }),
  defineFunction({
    name: "empty_blob",
    summary: "Gives a blob of no bytes.",
    overloads: [overload([], blob, () => Buffer.alloc(0))],
  }),
  defineFunction({
    name: "to_blob",
    products: ["gaussdb"],
    volatility: "stable",
    summary: "Converts raw to blob.",
    overloads: [
      overload([raw], blob, (call, value) => {
        requireAFormat(call, "s2", "to_blob");
        return value;
      }),
    ],
  }),
  defineFunction({
    name: "cast_varchar2_to_raw_for_histogram",
    products: ["gaussdb"],
    summary: "Gives the bytes of a string as raw.",
    overloads: [overload([varchar], raw, (call, value) => call.encoding.encode(value))],
  }),
  leadingBytes("bit2coding", 2),
  leadingBytes("bit4coding", 4),
  comparer("rawcmp", raw),
];
