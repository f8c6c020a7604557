import type { CallContext } from "../../catalog/call-context.ts";
import { bytea } from "../../types/binary/types.ts";
import type { Encoding } from "../../types/encoding.ts";
import { int4 } from "../../types/number/integer.ts";
import { lowerAscii } from "../../types/text/case.ts";
import { encodingById, findEncoding, requireEncoding, sqlAscii } from "../../types/text/encodings.ts";
import { name, text } from "../../types/text/types.ts";
import { utf8 } from "../../types/text/utf8.ts";
import { defineFunction, overload } from "../define.ts";

/** Besides those to and from UTF8, the real server has conversions within each of these groups. */
const CONVERTIBLE = [
  ["KOI8R", "ISO_8859_5", "WIN1251", "WIN866"],
  ["LATIN2", "WIN1250"],
  ["EUC_JP", "SJIS"],
];

function hasConversion(from: Encoding, to: Encoding): boolean {
  if (from === to || from === sqlAscii || to === sqlAscii) return false;
  return (
    from === utf8 || to === utf8 || CONVERTIBLE.some((group) => group.includes(from.name) && group.includes(to.name))
  );
}

/** The bytes must be valid in `from`. Where there is no conversion they pass unchanged. */
function convert(bytes: Uint8Array, from: Encoding, to: Encoding): Uint8Array {
  if (hasConversion(from, to)) return to.encode(from.decode(bytes));
  from.countCharacters(bytes);
  return bytes;
}

function convertTo({ encoding }: CallContext, value: string, target: string): Uint8Array {
  const to = requireEncoding(target, "destination ");
  return (hasConversion(encoding, to) ? to : encoding).encode(value);
}

function convertFrom({ encoding }: CallContext, bytes: Uint8Array, source: string): string {
  const from = requireEncoding(source, "source ");
  return from === encoding ? from.decode(bytes) : encoding.decode(convert(bytes, from, encoding));
}

export const conversions = [
  defineFunction({
    name: "convert",
    summary: "Converts bytes from one encoding to another.",
    overloads: [
      overload([bytea, name, name], bytea, (_, bytes, source, target) =>
        convert(bytes, requireEncoding(source, "source "), requireEncoding(target, "destination ")),
      ),
    ],
  }),
  defineFunction({
    name: "convert_from",
    summary: "Reads bytes in an encoding as text.",
    overloads: [overload([bytea, name], text, convertFrom)],
  }),
  defineFunction({
    name: "convert_to",
    summary: "Gives the bytes of a string in an encoding.",
    overloads: [overload([text, name], bytea, convertTo)],
  }),
  defineFunction({
    name: "convert_to_nocase",
    summary: "Gives the bytes of a string in an encoding, with ASCII letters in lower case.",
    overloads: [overload([text, name], bytea, (call, value, target) => convertTo(call, lowerAscii(value), target))],
  }),
  defineFunction({
    name: "length",
    summary: "Counts the characters that bytes stand for in an encoding.",
    overloads: [
      overload([bytea, name], int4, (_, bytes, encoding) => requireEncoding(encoding).countCharacters(bytes)),
    ],
  }),
  defineFunction({
    name: "pg_client_encoding",
    summary: "Names the client's encoding.",
    overloads: [overload([], name, (call) => findEncoding(call.setting("client_encoding"))?.name ?? null)],
  }),
  defineFunction({
    name: "getdatabaseencoding",
    summary: "Names the database's encoding.",
    overloads: [overload([], name, (call) => call.encoding.name)],
  }),
  defineFunction({
    name: "pg_char_to_encoding",
    summary: "Gives the number of an encoding, or -1.",
    overloads: [overload([name], int4, (_, written) => findEncoding(written)?.id ?? -1)],
  }),
  defineFunction({
    name: "pg_encoding_to_char",
    summary: "Names the encoding with this number.",
    overloads: [overload([int4], name, (_, id) => encodingById(id)?.name ?? "")],
  }),
  defineFunction({
    name: "pg_encoding_max_length",
    summary: "Gives the most bytes that a character takes in the encoding with this number.",
    overloads: [overload([int4], int4, (_, id) => encodingById(id)?.maxBytesPerCharacter ?? null)],
  }),
];
