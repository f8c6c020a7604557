// The corners of the protocol's message flow. Each expected answer is what openGauss 6.0.2 gave.
import { serialize } from "pg-protocol";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { type Server, startServer } from "./index.ts";
import { frame, int32, TestClient } from "./test-client.ts";

const { bind, describe, execute, parse, query } = serialize;
const sync = serialize.sync();
const bound = (text, options = {}) => [parse({ text }), bind(options)];
const SERIES = "SELECT generate_series(1, 3) n";

let server: Server;
let client: TestClient;

beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.close());
beforeEach(async () => {
  client = await TestClient.login(server.url);
  await client.query("CREATE TEMP TABLE t (id int)");
});

test("a simple query ends the unnamed portal", async () => {
  await client.query("BEGIN");
  await client.exchange(...bound(SERIES), execute({ rows: 1 }), query("SELECT 1"));
  expect(await client.exchange(execute(), sync)).toEqual(["ERROR 34001", "readyForQuery E"]);
});

test("an empty query commits the pipeline before it", async () => {
  expect(await client.exchange(...bound("INSERT INTO t VALUES (1)"), execute(), query(""))).toContain(
    "readyForQuery I",
  );
  expect(await client.value("ROLLBACK; SELECT count(*) FROM t")).toBe("1");
});

test("Bind refuses a wrong number of result formats", async () => {
  const twoFormats = frame("B", "\0\0", "\0\0", "\0\0", "\0\x02\0\0\0\0");
  expect(await client.exchange(parse({ text: SERIES }), twoFormats, execute({ rows: 1 }), sync)).toEqual([
    "parseComplete",
    "ERROR 08P01",
    "readyForQuery I",
  ]);
});

test.each([
  [SERIES, "commandComplete SELECT 0"],
  ["INSERT INTO t VALUES (1) RETURNING id", "commandComplete INSERT 0 1"],
  ["SHOW datestyle", "commandComplete SHOW"],
  ["INSERT INTO t VALUES (1)", "ERROR 55000"],
])("a portal that has ended does not run again: %s", async (text, answer) => {
  expect((await client.exchange(...bound(text), execute(), execute(), sync)).at(-2)).toBe(answer);
});

test("a portal that has failed cannot go on after its savepoint", async () => {
  await client.query("BEGIN");
  await client.exchange(...bound("SELECT 1 / (2 - n) FROM generate_series(1, 3) n", { portal: "p" }), sync);
  await client.query("SAVEPOINT s");
  await client.exchange(execute({ portal: "p" }), sync);
  await client.query("ROLLBACK TO s");
  expect(await client.exchange(execute({ portal: "p" }), sync)).toContain("ERROR 55000");
});

test("a failed block refuses its portals, and describes only statements without rows", async () => {
  await client.query("BEGIN");
  await client.exchange(
    parse({ name: "add", text: "INSERT INTO t VALUES (1)" }),
    ...bound(SERIES, { portal: "p" }),
    sync,
  );
  await client.query("SELECT 1 / 0");
  expect(await client.exchange(execute({ portal: "p" }), sync)).toContain("ERROR 25P02");
  expect(await client.exchange(describe({ type: "P", name: "p" }), sync)).toContain("ERROR 25P02");
  expect(await client.exchange(describe({ type: "S", name: "add" }), sync)).toContain("noData");
});

test("a table cannot be dropped under a suspended portal", async () => {
  await client.query("BEGIN; INSERT INTO t VALUES (1), (2)");
  await client.exchange(...bound("SELECT * FROM t", { portal: "p" }), execute({ portal: "p", rows: 1 }), sync);
  expect(await client.query("DROP TABLE t")).toContain("ERROR 55006");
});

test("Execute reads a binary cursor as text", async () => {
  await client.query(`BEGIN; CURSOR c BINARY FOR ${SERIES}`);
  expect(await client.exchange(execute({ portal: "c", rows: 1 }), sync)).toContain("dataRow 1");
});

test("only the first 63 bytes of a statement's name count", async () => {
  const named = (ending) => frame("P", "s".repeat(63), ending, "\0SELECT 1\0\0\0");
  expect(await client.exchange(named("a"), named("b"), sync)).toContain("ERROR 42P05");
});

test("the types of CREATE TABLE AS's parameters are inferred", async () => {
  await client.exchange(...bound("CREATE TEMP TABLE u AS SELECT $1::int + 1 AS n", { values: ["1"] }), execute(), sync);
  expect(await client.value("SELECT n FROM u")).toBe("2");
});

test.each(["a\0b", Buffer.from("a\0b")])("a zero byte in a string parameter becomes a space", async (value) => {
  expect(await client.exchange(...bound("SELECT $1::text", { values: [value] }), execute(), sync)).toContain(
    "dataRow a b",
  );
  expect(await client.exchange(...bound("SELECT $1::name", { values: [value] }), sync)).toContain("ERROR 22021");
});

test("a setting is reported before the next statement's rows", async () => {
  expect((await client.query("SET client_encoding = 'GBK'; SELECT 1")).slice(0, 2)).toEqual([
    "parameterStatus client_encoding=GBK",
    "commandComplete SET",
  ]);
});

test("binary COPY data has no trailer", async () => {
  await client.query("COPY (SELECT 7) TO STDOUT BINARY");
  expect(client.received.findLast(({ chunk }) => chunk)?.chunk?.toString("hex")).toBe("00010000000400000007");
});

test("what comes before Terminate is done, though the client has gone", async () => {
  const leaver = await TestClient.login(server.url);
  await client.query("CREATE TABLE kept (id int)");
  leaver.socket.end(Buffer.concat([query("INSERT INTO kept SELECT 1 FROM pg_sleep(0.05)"), serialize.end()]));
  expect(await leaver.until("closed")).toContain("commandComplete INSERT 0 1");
  expect(await client.value("SELECT count(*) FROM kept")).toBe("1");
});

test("FunctionCall reaches a user's function, for those who may execute it", async () => {
  await client.query(`CREATE FUNCTION public.twice(n int) RETURNS int LANGUAGE sql AS 'SELECT 2 * $1';
    REVOKE ALL ON FUNCTION twice(int) FROM PUBLIC; CREATE USER ann PASSWORD 'Gauss@123'`);
  const oid = Number(await client.value("SELECT 'twice'::regproc::oid"));
  const call = frame("F", int32(oid), "\0\0\0\x01", int32(2), "21", "\0\0");
  const pieces: Buffer[] = [];
  client.socket.on("data", (piece) => pieces.push(piece));
  await client.exchange(call);
  expect(Buffer.concat(pieces)).toEqual(Buffer.concat([frame("V", int32(2), "42"), frame("Z", "I")]));
  await client.query("SET ROLE ann PASSWORD 'Gauss@123'");
  expect(await client.exchange(call)).toEqual(["ERROR 42501", "readyForQuery I"]);
});

test("a column names its table through a WITH query, and so does ctid", async () => {
  const oid = Number(await client.value("SELECT 't'::regclass::oid"));
  const originOf = async (text) => {
    await client.query(text);
    const [{ tableID, columnID }] = client.received.findLast(({ name }) => name === "rowDescription").fields;
    return [tableID, columnID];
  };
  expect(await originOf("WITH w AS (SELECT * FROM t) SELECT id FROM w")).toEqual([oid, 1]);
  expect(await originOf("SELECT ctid FROM t")).toEqual([oid, -1]);
});
