import { serialize } from "pg-protocol";
import { afterAll, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { type Server, startServer } from "./index.ts";
import { frame, int32, TestClient } from "./test-client.ts";

const { bind, describe, execute, parse, query } = serialize;
const sync = serialize.sync();

let server: Server;
let client: TestClient;

beforeAll(async () => {
  server = await startServer({ logLevel: "silent" });
});
afterAll(() => server.close());
beforeEach(async () => {
  client = await TestClient.login(server.url);
  await client.query("CREATE TEMP TABLE t (id int PRIMARY KEY)");
});

test("the statements of a simple query share a transaction", async () => {
  expect(await client.query("INSERT INTO t VALUES (1); INSERT INTO t VALUES (1); SELECT 2")).toEqual([
    "commandComplete INSERT 0 1",
    "ERROR 23505",
    "readyForQuery I",
  ]);
  expect(await client.value("SELECT count(*) FROM t")).toBe("0");
  expect(await client.query(" ;")).toEqual(["emptyQuery", "readyForQuery I"]);
});

test("a portal stops at its row limit and goes on later", async () => {
  const more = execute({ rows: 2 });
  expect(
    await client.exchange(
      parse({ text: "SELECT generate_series(1, $1::int) n" }),
      describe({ type: "S" }),
      bind({ values: ["3"] }),
      more,
      more,
      sync,
    ),
  ).toEqual([
    "parseComplete",
    "parameterDescription 23",
    "rowDescription n:23",
    "bindComplete",
    "dataRow 1",
    "dataRow 2",
    "portalSuspended",
    "dataRow 3",
    "commandComplete SELECT 1",
    "readyForQuery I",
  ]);
});

test("an error skips to Sync and undoes the pipeline", async () => {
  const insert = (id: string) => [bind({ statement: "add", values: [id] }), execute()];
  const prepare = parse({ name: "add", text: "INSERT INTO t VALUES ($1)" });
  expect(
    await client.exchange(prepare, ...insert("1"), ...insert("x"), ...insert("2"), query("SELECT 1"), sync),
  ).toEqual(["parseComplete", "bindComplete", "commandComplete INSERT 0 1", "ERROR 22P02", "readyForQuery I"]);
  expect(await client.exchange(...insert("1"), sync)).toContain("commandComplete INSERT 0 1");
});

test("a prepared statement follows DDL, but may not change its columns", async () => {
  const run = [bind({ statement: "all" }), execute(), sync];
  await client.exchange(parse({ name: "all", text: "SELECT * FROM t" }), ...run);
  await client.query("DROP TABLE t; CREATE TEMP TABLE t (id int); INSERT INTO t VALUES (5)");
  expect(await client.exchange(...run)).toContain("dataRow 5");
  await client.query("ALTER TABLE t ADD note text");
  expect(await client.exchange(...run)).toEqual(["ERROR 29P06", "readyForQuery I"]);
});

test("the value of a parameter that Parse marks as OUT is not read", async () => {
  const withModes = (modes: string) =>
    frame("P", "\0SELECT $1, $2\0\0\x02", int32(23), int32(23), `\0${String.fromCharCode(modes.length)}${modes}`);
  const run = [bind({ values: ["1", "null"] }), execute(), sync];
  expect(await client.exchange(withModes("io"), ...run)).toContain("commandComplete SELECT 1");
  expect(await client.exchange(withModes("ib"), ...run)).toContain("ERROR 22P02");
  expect(await client.exchange(withModes("o"), ...run)).toEqual(["ERROR 0A000", "readyForQuery I"]);
});

test("an error has openGauss's internal code and module where PostgreSQL's has a column and a type", async () => {
  await client.query("SELECT nothing");
  expect(client.received.at(-2)).toMatchObject({ code: "42703", column: "0", dataType: "BACKEND" });
});

test("repeated text is analysed anew when its meaning may have changed", async () => {
  const times = new Set();
  for (let round = 0; round < 4; round++) times.add(await client.value("SELECT timestamp 'now'"));
  expect(times.size).toBe(4);
  for (let round = 0; round < 3; round++) expect(await client.value("SELECT 'a\\tb'")).toBe("a\\tb");
  await client.query("SET standard_conforming_strings = off");
  expect(await client.value("SELECT 'a\\tb'")).toBe("a\tb");
});

test("values travel in binary", async () => {
  const message = bind({ values: [int32(0x41424343)], binary: true });
  expect(await client.exchange(parse({ text: "SELECT $1::int + 1" }), message, execute(), sync)).toContain(
    "dataRow ABCD",
  );
  expect(await client.exchange(bind({ values: [Buffer.of(1, 2, 3, 4, 5)] }), sync)).toContain("ERROR 22P03");
});

test("a batch gets one answer with the summed count", async () => {
  const batch = (...ids: string[]) =>
    frame(
      "U",
      int32(ids.length),
      "\0\0",
      "\0\0",
      "\0\0",
      "\0\x01",
      ...ids.flatMap((id) => [int32(id.length), id]),
      "E\0",
      int32(0),
    );
  expect(
    await client.exchange(parse({ text: "INSERT INTO t VALUES ($1)" }), frame("V"), batch("1", "2", "3"), sync),
  ).toEqual(["parseComplete", "bindComplete", "commandComplete INSERT 0 3", "readyForQuery I"]);
  expect(await client.exchange(batch("4", "1"), sync)).toContain("ERROR 23505");
  expect(await client.value("SELECT count(*) FROM t")).toBe("3");
});

test("a function is called by its OID", async () => {
  const pieces: Buffer[] = [];
  const oid = Number(await client.value("SELECT 'lo_create'::regproc::oid"));
  const call = frame("F", int32(oid), "\0\x01\0\x01\0\x01", int32(4), int32(777), "\0\x01");
  client.socket.on("data", (piece) => pieces.push(piece));
  await client.exchange(call);
  expect(Buffer.concat(pieces)).toEqual(Buffer.concat([frame("V", int32(4), int32(777)), frame("Z", "I")]));
  expect(await client.exchange(call)).toEqual(["ERROR 23505", "readyForQuery I"]);
  expect(await client.exchange(frame("F", int32(oid), "\0\0\0\0\0\0"))).toEqual(["ERROR 08P01", "readyForQuery I"]);
});

test("COPY loads nothing when the client gives up or a line is bad", async () => {
  const [copy, data] = [query("COPY t FROM STDIN"), (text: string) => serialize.copyData(Buffer.from(text))];
  expect(await client.exchange(copy, data("1\n"), serialize.copyFail("no"))).toContain("ERROR 57014");
  expect(await client.exchange(copy, data("x\n"), data("2\n"), serialize.copyDone())).toContain("ERROR 22P02");
  expect(await client.exchange(copy, data("1"), data("2\n3\n"), serialize.copyDone())).toContain(
    "commandComplete COPY 2",
  );
  expect(await client.query("COPY t TO STDOUT")).toEqual(
    expect.arrayContaining(["copyData 12", "copyData 3", "copyDone"]),
  );
});

test("a reported setting is reported when it changes and when that is undone", async () => {
  expect(await client.query("BEGIN; SET application_name = 'x'")).toContain("parameterStatus application_name=x");
  expect(await client.query("ROLLBACK")).toContain("parameterStatus application_name=");
});

test("text is converted from and to the client's encoding", async () => {
  await client.query("SET client_encoding = 'GBK'");
  const pieces: Buffer[] = [];
  client.socket.on("data", (piece) => pieces.push(piece));
  expect(await client.exchange(frame("Q", "SELECT ascii('\xb8\xdf')\0"))).toContain("dataRow 39640");
  await client.query("SELECT chr(26031)");
  expect(Buffer.concat(pieces).toString("latin1")).toContain("\0\0\0\x02\xcb\xb9");
  expect(await client.exchange(frame("Q", "SELECT '\xff'\0"))).toContain("ERROR 22021");
});

test("a malformed message gets an error, and only an unknown one ends the connection", async () => {
  expect(await client.exchange(frame("Q", "no end"))).toEqual(["ERROR 08P01", "readyForQuery I"]);
  expect(await client.exchange(frame("z"))).toEqual(["FATAL 08P01", "closed"]);
  expect(await (await TestClient.login(server.url)).value("SELECT 1")).toBe("1");
});

test("nesting that overflows the stack is an ordinary error", async () => {
  expect(await client.query(`SELECT ${"(".repeat(50_000)}1${")".repeat(50_000)}`)).toContain("ERROR 54001");
});

test("a reader that stops holds the query back", async () => {
  const other = await TestClient.login(server.url);
  await other.query("CREATE SEQUENCE progress");
  client.socket.pause();
  client.send(query("SELECT nextval('progress'), repeat('x', 1000) FROM generate_series(1, 1000000)"));
  let [before, now] = [-1, 0];
  while (now !== before || now < 2) {
    await other.query("SELECT pg_sleep(0.03)");
    [before, now] = [now, Number(await other.value("SELECT last_value FROM progress"))];
  }
  expect(now).toBeLessThan(100_000);
  client.socket.destroy();
});

test("a client that only sends is held back too", async () => {
  const other = await TestClient.login(server.url);
  await other.query("CREATE SEQUENCE served");
  client.socket.pause();
  for (let sent = 0; sent < 1000; sent++) {
    client.send(query("SELECT nextval('served'), repeat('x', 40000)"));
    await other.query("");
  }
  expect(Number(await other.value("SELECT last_value FROM served"))).toBeLessThan(800);
  client.socket.destroy();
});

test("CancelRequest ends a statement, with the right key only", async () => {
  const { processID = 0, secretKey = 0 } = client.received.find(({ name }) => name === "backendKeyData") ?? {};
  const cancel = (key: number) => new TestClient(server.port).exchange(serialize.cancel(processID, key));
  const sleeping = client.query("SELECT pg_sleep(0.05)");
  await cancel(secretKey ^ 1);
  expect(await sleeping).toContain("commandComplete SELECT 1");
  const endless = client.query("SELECT count(*) FROM generate_series(1, 1e15::int8)");
  await cancel(secretKey);
  expect(await endless).toContain("ERROR 57014");
  await cancel(secretKey);
  expect(await client.value("SELECT 1")).toBe("1");
});

test("timeouts keep real time under fake timers", async () => {
  vi.useFakeTimers();
  try {
    await client.query("SET statement_timeout = 20");
    expect(await client.query("SELECT pg_sleep(100)")).toContain("ERROR 57014");
  } finally {
    vi.useRealTimers();
  }
});

test("an idle connection ends at session_timeout", async () => {
  await client.query("SET session_timeout = 1");
  expect(await client.until("closed")).toEqual(["WARNING 01000", "FATAL 57P01", "closed"]);
});

test.each([
  ["between statements", "SELECT 1", "readyForQuery"],
  ["in a wait", "SELECT pg_sleep(100)", "rowDescription"],
  ["in a COPY", "COPY t FROM STDIN", "copyInResponse"],
])("a connection that drops %s rolls back and frees its locks", async (_, statement, awaited) => {
  const other = await TestClient.login(server.url);
  await other.query("CREATE TABLE shared (id int PRIMARY KEY)");
  await client.query("BEGIN; INSERT INTO shared VALUES (1); SELECT pg_advisory_lock(1)");
  client.send(query(statement));
  await client.until(awaited);
  client.socket.destroy();
  expect(
    await other.query("INSERT INTO shared VALUES (1); SELECT pg_advisory_xact_lock(1); DROP TABLE shared"),
  ).toContain("commandComplete DROP TABLE");
});

test("pg_terminate_backend ends another connection", async () => {
  const pid = await client.value("SELECT pg_backend_pid()");
  expect(await (await TestClient.login(server.url)).value(`SELECT pg_terminate_backend(${pid})`)).toBe("t");
  expect(await client.until("closed")).toEqual(["FATAL 57P01", "closed"]);
});
