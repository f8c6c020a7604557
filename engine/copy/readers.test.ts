import fc from "fast-check";
import { expect, test } from "vitest";
import { parseStatements } from "../../sql/index.ts";
import { utf8 } from "../../types/text/utf8.ts";
import { BinaryReader, binaryHeader, binaryRow } from "./binary-format.ts";
import { CsvReader, csvEscaper } from "./csv-format.ts";
import { readOptions } from "./options.ts";
import { TextReader, textEscaper } from "./text-format.ts";

const optionsOf = (text) =>
  readOptions(
    parseStatements(`COPY t FROM stdin ${text}`, {
      mode: "PG",
      product: "opengauss",
      standardConformingStrings: true,
      setting: () => "",
    })[0].statement,
  );

function readAll(reader, bytes, pieceSize) {
  const records = [];
  for (let at = 0; at < bytes.length + pieceSize; at += pieceSize) {
    reader.feed(at < bytes.length ? bytes.subarray(at, at + pieceSize) : undefined);
    for (let fields = reader.next(); fields !== undefined; fields = reader.next()) records.push(fields);
  }
  return records;
}

const value = fc.option(fc.string({ unit: fc.constantFrom(..."a.N,;|'\"\\\t\r\n中😀"), maxLength: 5 }));
const rows = fc.array(fc.tuple(value, value), { maxLength: 6 });
const pieceSize = fc.integer({ min: 1, max: 20 });

test.each([
  ["", "\n"],
  ["", "\r\n"],
  ["(DELIMITER '|', NULL 'nil')", "\n"],
  ["(FORMAT csv)", "\r\n"],
  ["(FORMAT csv, QUOTE '''', ESCAPE '\\', DELIMITER ';')", "\n"],
])("what COPY %s writes with the line end %j reads back, however it is cut", (text, eol) => {
  const options = optionsOf(text);
  const csv = options.format === "csv";
  const write = csv ? csvEscaper(options, false, false) : textEscaper(options);
  const property = fc.property(rows, pieceSize, (rows, size) => {
    const lines = rows.map((row) => row.map((cell) => (cell === null ? options.null : write(cell))));
    const bytes = Buffer.from(lines.map((line) => line.join(options.delimiter) + eol).join(""));
    expect(readAll(new (csv ? CsvReader : TextReader)(options, utf8), bytes, size)).toEqual(rows);
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});

test("binary rows read back, however they are cut", () => {
  const property = fc.property(rows, pieceSize, (texts, size) => {
    const rows = texts.map((row) => row.map((cell) => (cell === null ? null : Buffer.from(cell))));
    const bytes = Buffer.concat([binaryHeader(), ...rows.map(binaryRow), Buffer.of(0xff, 0xff)]);
    expect(readAll(new BinaryReader(2), bytes, size)).toEqual(rows);
  });
  fc.assert(property, { seed: 4 });
});

test("binary data that is cut short, or is not binary, is refused", () => {
  const bytes = Buffer.concat([binaryHeader(), binaryRow([Buffer.from("abc")])]);
  expect(() => readAll(new BinaryReader(1), bytes.subarray(0, -1), 5)).toThrow("unexpected EOF");
  expect(() => readAll(new BinaryReader(2), bytes, 5)).toThrow("row field count is 1, expected 2");
  expect(() => readAll(new BinaryReader(1), Buffer.from("1\t2\n"), 5)).toThrow("signature not recognized");
});

test("a byte that is not text is reported on its own line, or replaced", () => {
  const bytes = Buffer.from("a\nb\nc\xff\0d\n", "latin1");
  const reader = new TextReader(optionsOf(""), utf8);
  expect(() => readAll(reader, bytes, 100)).toThrow("invalid byte sequence");
  expect(reader.line).toBe(3);
  const tolerant = new TextReader(optionsOf("(COMPATIBLE_ILLEGAL_CHARS)"), utf8);
  expect(readAll(tolerant, bytes, 100)).toEqual([["a"], ["b"], ["c? d"]]);
});
