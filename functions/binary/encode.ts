import type { CallContext } from "../../catalog/call-context.ts";
import { asBuffer, escapeBytes, filterBytes, fromHex, toHex, unescapeBytes } from "../../types/binary/bytes.ts";
import { bytea } from "../../types/binary/types.ts";
import { invalidValue } from "../../types/refusals.ts";
import { TextBuilder } from "../../types/text/builder.ts";
import { replaceCharacters, without } from "../../types/text/rewrite.ts";
import { requireLength } from "../../types/text/size.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, overload } from "../define.ts";

interface Format {
  write(bytes: Uint8Array): string;
  read(written: string, call: CallContext): Uint8Array;
}

const BASE64_LINE_BYTES = 57;

/** Each full line ends with a line feed, the last one too. */
function writeBase64(bytes: Uint8Array): string {
  const lines = new TextBuilder();
  for (let at = 0; at < bytes.length; at += BASE64_LINE_BYTES) {
    lines.add(asBuffer(bytes).toString("base64", at, at + BASE64_LINE_BYTES));
    if (at + BASE64_LINE_BYTES <= bytes.length) lines.add("\n");
  }
  return lines.finish();
}

/** The first `=` fixes how many bytes its group of four gives, and each later group gives as many. */
function readBase64(written: string): Uint8Array {
  const symbols = without(written, /[ \t\n\r]/g);
  const [padding, stranger] = [symbols.indexOf("="), symbols.search(/[^A-Za-z0-9+/=]/)];
  if (padding >= 0 && padding % 4 < 2 && (stranger < 0 || padding < stranger)) throw invalidValue('unexpected "="');
  if (stranger >= 0) throw invalidValue("invalid symbol");
  if (symbols.length % 4 !== 0) throw invalidValue("invalid end sequence");
  const bytes = Buffer.from(
    replaceCharacters(symbols, /=/g, () => "A"),
    "base64",
  );
  if (padding < 0) return bytes;
  const [whole, kept] = [(padding >> 2) * 3, (padding % 4) - 1];
  return filterBytes(bytes, (_, at) => at < whole || at % 3 < kept);
}

const FORMATS: ReadonlyMap<string, Format> = new Map<string, Format>([
  ["base64", { write: writeBase64, read: readBase64 }],
  ["hex", { write: toHex, read: fromHex }],
  [
    "escape",
    {
      write: (bytes) => escapeBytes(bytes, /[\0\\\x80-\xff]/g),
      read: (written, call) => unescapeBytes(call.encoding.encode(written)),
    },
  ],
]);

function formatNamed(name: string): Format {
  const format = FORMATS.get(name.toLowerCase());
  if (format === undefined) throw invalidValue(`unrecognized encoding: "${name}"`);
  return format;
}

export const textEncodings = [
  defineFunction({
    name: "encode",
    summary: "Writes bytes as text, in the format base64, hex or escape.",
    overloads: [
      overload([bytea, text], text, (_, bytes, format) => {
        requireLength(bytes.length * 2);
        return formatNamed(format).write(bytes);
      }),
    ],
  }),
  defineFunction({
    name: "decode",
    summary: "Reads bytes from text in the format base64, hex or escape.",
    overloads: [overload([text, text], bytea, (call, written, format) => formatNamed(format).read(written, call))],
  }),
];
