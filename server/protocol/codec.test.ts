import { serialize } from "pg-protocol";
import { Parser } from "pg-protocol/dist/parser.js";
import { describe, expect, test } from "vitest";
import { SqlError, SqlState } from "../../types/error.ts";
import { int4 } from "../../types/number/integer.ts";
import { plainEnv } from "../../types/plain-env.ts";
import { varchar } from "../../types/text/types.ts";
import { frame, int32 } from "../test-client.ts";
import * as backend from "./backend.ts";
import { Framer, type Message } from "./framing.ts";
import * as frontend from "./frontend.ts";
import { MessageWriter } from "./writer.ts";

/** The stream cut in two at every byte, and then into single bytes. */
function cuts(bytes: Buffer) {
  const halves = Array.from(bytes.keys(), (at) => [bytes.subarray(0, at), bytes.subarray(at)]);
  return [...halves, Array.from(bytes, (byte) => Buffer.of(byte))];
}

function decode(message: Message) {
  const readers = {
    "": frontend.readOpening,
    Q: frontend.readText,
    p: frontend.readText,
    f: frontend.readText,
    P: frontend.readParse,
    B: (bind) => {
      const read = frontend.readBind(bind);
      return { ...read, values: read.values.map((value) => value?.rest() ?? null) };
    },
    D: frontend.readTarget,
    C: frontend.readTarget,
    E: frontend.readExecute,
    U: frontend.readBatch,
  };
  return [message.type, readers[message.type]?.(message) ?? message.bytes(message.remaining)];
}

function read(pieces: Buffer[], typed: boolean) {
  const framer = new Framer();
  const decoded = [];
  for (const piece of pieces) {
    framer.push(piece);
    for (let message = framer.next(typed, 1000); message; message = framer.next(typed, 1000))
      decoded.push(decode(message));
  }
  return decoded;
}

describe("what pg-protocol serializes", () => {
  const [bytes, none] = [Buffer.from, Buffer.alloc(0)];

  test("opens a connection", () => {
    const stream = Buffer.concat([serialize.requestSsl(), serialize.cancel(7, -9), serialize.startup({ user: "安" })]);
    const parameters = new Map(Object.entries({ user: "安", client_encoding: "UTF8" }));
    for (const pieces of cuts(stream)) {
      expect(read(pieces, false)).toEqual([
        ["", { kind: "ssl" }],
        ["", { kind: "cancel", backendId: 7, secret: -9 }],
        ["", { kind: "startup", minorVersion: 0, parameters }],
      ]);
    }
  });

  test("reads back wherever the stream is cut", () => {
    const stream = Buffer.concat([
      serialize.password("secret"),
      serialize.query("SELECT '高斯😀'"),
      serialize.parse({ name: "s", text: "SELECT $1", types: [23, 4_000_000_000] }),
      serialize.bind({ portal: "p", statement: "s", values: ["é", null, Buffer.of(0, 1)], binary: true }),
      serialize.describe({ type: "P", name: "p" }),
      serialize.execute({ portal: "p", rows: 5 }),
      serialize.close({ type: "S", name: "s" }),
      serialize.copyData(bytes("1\n")),
      serialize.copyDone(),
      serialize.copyFail("no"),
      serialize.flush(),
      serialize.sync(),
      serialize.end(),
    ]);
    const values = [bytes("é"), null, Buffer.of(0, 1)];
    for (const pieces of cuts(stream)) {
      expect(read(pieces, true)).toEqual([
        ["p", bytes("secret")],
        ["Q", bytes("SELECT '高斯😀'")],
        ["P", { name: "s", text: bytes("SELECT $1"), typeOids: [23, 4_000_000_000], modes: "" }],
        ["B", { portal: "p", statement: "s", parameterFormats: [false, false, true], values, resultFormats: [true] }],
        ["D", { of: "portal", name: "p" }],
        ["E", { portal: "p", rowLimit: 5 }],
        ["C", { of: "statement", name: "s" }],
        ["d", bytes("1\n")],
        ["c", none],
        ["f", bytes("no")],
        ["H", none],
        ["S", none],
        ["X", none],
      ]);
    }
  });

  test.each([
    ["a string without its end", frame("Q", "abc")],
    ["bytes after the last field", frame("E", "\0", int32(0), "x")],
    ["a value longer than its message", frame("B", "\0\0\0\0\0\x01", int32(9), "x")],
    ["a negative value length", frame("B", "\0\0\0\0\0\x01", int32(-2), "\0\0")],
    ["a length below four", Buffer.from("Q\0\0\0\x03")],
    ["a length over the limit", Buffer.from("Q\x7f\0\0\0")],
    ["an empty batch", frame("U", int32(0))],
  ])("%s is a protocol violation", (_, message) => {
    expect(() => read([message], true)).toThrow(expect.objectContaining({ code: "08P01" }));
  });
});

describe("what the server writes", () => {
  const envs = { text: plainEnv("A"), binary: plainEnv("A") };
  const columns = [
    { name: "编号", type: int4, typmod: -1, origin: { relation: 16400, number: 2 } },
    { name: "note", type: varchar, typmod: 24 },
  ];

  function parse(pieces: Buffer[]) {
    const parser = new Parser();
    const messages = [];
    for (const piece of pieces)
      parser.parse(Buffer.from(piece), (message) => messages.push({ ...message, message: message.message }));
    return messages;
  }

  test("is read by pg-protocol wherever the stream is cut", () => {
    const out = new MessageWriter();
    backend.writeAuthentication(out, 5, Buffer.of(1, 2, 3, 4));
    backend.writeParameterStatus(out, "TimeZone", "UTC");
    backend.writeBackendKey(out, 1001, -5);
    backend.writeParameterDescription(out, [int4, varchar]);
    backend.writeRowDescription(out, columns, [true, false]);
    backend.writeDataRow(out, [-7, "高😀"], columns, [], envs);
    backend.writeDataRow(out, [null, ""], columns, [], envs);
    backend.writeCommandComplete(out, "SELECT 2");
    backend.writeCopyResponse(out, "in", true, 2);
    backend.writeNotice(out, { severity: "WARNING", message: "careful" });
    const fields = { detail: "D.", hint: "H.", context: "W", offset: 3 };
    backend.writeError(out, "ERROR", new SqlError(SqlState.syntaxError, "bad", fields), "😀 x");
    for (const signal of Object.values(backend.Signal)) backend.writeSignal(out, signal);
    backend.writeReady(out, "E");
    const signals = "parseComplete bindComplete closeComplete noData portalSuspended emptyQuery copyDone".split(" ");
    for (const pieces of cuts(out.take())) {
      expect(parse(pieces)).toMatchObject([
        { name: "authenticationMD5Password" },
        { parameterName: "TimeZone", parameterValue: "UTC" },
        { processID: 1001, secretKey: -5 },
        { dataTypeIDs: [23, 1043] },
        {
          fields: [
            { name: "编号", tableID: 16400, columnID: 2, dataTypeID: 23, dataTypeSize: 4, format: "binary" },
            { name: "note", tableID: 0, dataTypeID: 1043, dataTypeSize: -1, dataTypeModifier: 24, format: "text" },
          ],
        },
        { fields: ["-7", "高😀"] },
        { fields: [null, ""] },
        { text: "SELECT 2" },
        { name: "copyInResponse", binary: true, columnTypes: [1, 1] },
        { name: "notice", severity: "WARNING", code: "01000", message: "careful" },
        { name: "error", code: "42601", message: "bad", detail: "D.", hint: "H.", where: "W", position: "3" },
        ...signals.map((name) => ({ name })),
        { status: "E" },
      ]);
    }
  });

  test("survives the buffer's growth, and leaves out a row that failed halfway", () => {
    const out = new MessageWriter();
    const texts = Array.from({ length: 60 }, (_, index) => "é".repeat(index ** 3));
    const pieces = [];
    for (const [index, text] of texts.entries()) {
      out.begin("D").int16(2).counted("unfinished");
      backend.writeDataRow(out, [index, text], columns, [], envs);
      if (index % 7 === 0) pieces.push(out.take());
    }
    const rows = parse([...pieces, out.take()]).map(({ fields }) => fields);
    expect(rows).toEqual(texts.map((text, index) => [String(index), text]));
  });
});

test("the bytes stay in order, however many of them each offer takes", () => {
  const out = new MessageWriter();
  const [sent, expected] = [[], []];
  for (let index = 0; index < 300; index++) {
    const text = String(index).repeat((index * index * 37) % (index % 50 === 0 ? 90_000 : 900));
    out.begin("d").texts([text, "é", "x"]);
    out.end();
    expected.push(frame("d", Buffer.from(`${text}éx`)));
    out.offer((slab, start, end) => {
      const length = Math.floor(((end - start) * (index % 3)) / 2);
      sent.push(Buffer.from(slab.subarray(start, start + length)));
      return length;
    });
    if (out.pending > 0) sent.push(out.take());
  }
  expect(Buffer.concat(sent).equals(Buffer.concat(expected))).toBe(true);
});
