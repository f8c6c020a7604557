// A fault of gausslet's own, wherever it is thrown. Vitest fails the run if one is left uncaught.
import { expect, onTestFinished, test, vi } from "vitest";
import { Session } from "../engine/session/session.ts";
import { TransactionBlock } from "../engine/session/transaction-block.ts";
import { ClientLink } from "./client-link.ts";
import { configure } from "./configuration.ts";
import { Instance } from "./instance.ts";
import { Authenticator } from "./login/authenticator.ts";
import { openPort } from "./port.ts";
import { Framer } from "./protocol/framing.ts";
import { TestClient } from "./test-client.ts";
import { Transport } from "./transport.ts";

const FAULT = new TypeError("planted");

function throwFault(): never {
  throw FAULT;
}

function plant(owner, method: string) {
  const spy = vi.spyOn(owner, method).mockImplementationOnce(throwFault);
  onTestFinished(() => spy.mockRestore());
}

async function start() {
  const { engine } = new Instance(configure({}));
  const logged = [];
  const log = (level, _, fields) => level === "error" && logged.push(fields.err);
  const { port, close } = await openPort({ engine, log }, { host: "127.0.0.1", port: 0, auth: "trust" });
  onTestFinished(close);
  const login = () => TestClient.login(`postgres://gaussdb@127.0.0.1:${port}/postgres`);
  const [client, other] = [await login(), await login()];
  await other.query("CREATE TABLE t (id int PRIMARY KEY)");
  await client.query("BEGIN; INSERT INTO t VALUES (1)");
  const expectRollback = async () => {
    expect(await other.query("INSERT INTO t VALUES (1)")).toContain("commandComplete INSERT 0 1");
    expect(logged).toEqual([FAULT]);
  };
  return { engine, client, other, login, logged, expectRollback };
}

test.each([
  ["a statement", Session, "sleep", "ERROR"],
  ["sending a row", ClientLink, "describeRows", "ERROR"],
  ["writing to the socket", Transport, "flush", "ERROR"],
  ["reading from the socket", Framer, "next", "FATAL"],
  ["the end of a request", Session, "endRequest", "FATAL"],
])("one in %s is XX000, logged and rolled back", async (_, { prototype }, method, severity) => {
  const { client, expectRollback } = await start();
  plant(prototype, method);
  expect(await client.query("SELECT pg_sleep(0.02)")).toContain(`${severity} XX000`);
  await expectRollback();
});

test("so is one in the timer that looks for a deadlock", async () => {
  const { engine, client, other, expectRollback } = await start();
  await other.query("SELECT pg_advisory_lock(1)");
  const pid = Number(await client.value("SET deadlock_timeout = 200; SELECT pg_backend_pid()"));
  const answer = client.query("SELECT pg_advisory_lock(1)");
  const request = await vi.waitUntil(() => engine.sessions.get(pid).connection.request, { interval: 1 });
  plant(request, "holders");
  expect(await answer).toContain("ERROR XX000");
  await expectRollback();
});

test("one in the rollback after an error ends that connection, and frees its locks", async () => {
  const { client, expectRollback } = await start();
  plant(TransactionBlock.prototype, "fail");
  expect(await client.query("SELECT 1 / 0")).toEqual(["FATAL XX000", "closed"]);
  await expectRollback();
});

test("one in closing a dropped connection is logged, and frees its locks", async () => {
  const { client, expectRollback } = await start();
  plant(TransactionBlock.prototype, "rollback");
  client.socket.destroy();
  await expectRollback();
});

test("one in a login ends only that", async () => {
  const { client, login, logged } = await start();
  plant(Authenticator.prototype, "check");
  expect((await login()).received).toMatchObject([{ severity: "FATAL", code: "XX000" }]);
  expect([await client.value("SELECT count(*) FROM t"), logged]).toEqual(["1", [FAULT]]);
});
