import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { Outbox } from "./outbox.ts";

test("senders that take turns go out together and in order, and a lone one at once", async () => {
  const outbox = new Outbox();
  const sent = [];
  const [a, b] = ["a", "b"].map((name) => ({ send: () => sent.push(name) }));
  outbox.post(a);
  outbox.post(b);
  expect(sent).toEqual([]);
  await nextTurn();
  expect(sent).toEqual(["a", "b"]);
  outbox.post(b);
  expect(sent).toEqual(["a", "b", "b"]);
});
