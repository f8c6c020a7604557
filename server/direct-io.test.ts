import { once } from "node:events";
import { connect, createServer } from "node:net";
import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { SharedReader } from "./direct-io.ts";

test("each socket's pieces stay whole, though all are read into one buffer", async () => {
  const reader = new SharedReader();
  const received = [];
  const listener = createServer({ pauseOnConnect: true }, (accepted) => {
    const pieces = [];
    const socket = reader.open(accepted, (piece) => pieces.push(piece));
    socket.on("end", () => {
      received.push([Buffer.concat(pieces).toString(), socket !== accepted]);
      socket.end();
    });
  }).listen(0, "127.0.0.1");
  await once(listener, "listening");
  const texts = ["a".repeat(200_000), "b", "c".repeat(300)];
  await Promise.all(texts.map((text) => once(connect(listener.address().port, "127.0.0.1").end(text), "close")));
  listener.close();
  expect(received.sort()).toEqual(texts.map((text) => [text, true]));
});

test("a socket without Node's handle is read by its events", async () => {
  const stream = new PassThrough().pause();
  const piece = new Promise((resolve) => new SharedReader().open(stream, resolve));
  stream.write("x");
  expect(String(await piece)).toBe("x");
});
