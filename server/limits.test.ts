import { serialize } from "pg-protocol";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { engineLimitError } from "../types/limits.ts";
import { type Server, startServer } from "./index.ts";
import { startProcess, TestClient } from "./test-client.ts";

const ENDLESS = "generate_series(1, 9000000000000) g";

function repeated(count: number, write: (i: number) => string, separator = ", ") {
  return Array.from({ length: count }, (_, i) => write(i)).join(separator);
}

describe("under a small heap", () => {
  let running: Awaited<ReturnType<typeof startProcess>>;
  beforeAll(async () => {
    running = await startProcess(["--max-old-space-size=256"], []);
    await running.client.query("CREATE TABLE t (v text); INSERT INTO t VALUES ('kept')");
  });
  afterAll(() => running.child.kill());

  test.each([
    `SELECT lpad(g, 4000) || md5(g) FROM ${ENDLESS} ORDER BY 1`,
    `INSERT INTO t SELECT upper(lpad(g, 4000)) FROM ${ENDLESS}`,
    `INSERT INTO t SELECT repeat('x', 5000000) || g FROM ${ENDLESS}`,
    "WITH RECURSIVE r(n, s) AS (SELECT 1, '' UNION SELECT n + 1, lpad(n, 4000) FROM r) SELECT count(*) FROM r",
    "DECLARE s text := 'x'; BEGIN LOOP s := upper(s || s); END LOOP; END;",
    "DECLARE a text[]; BEGIN FOR i IN 1..9999999 LOOP BEGIN a[i] := upper(lpad(i, 9000)); EXCEPTION WHEN OTHERS THEN NULL; END; END LOOP; END;",
    "SELECT ('[' || repeat('[],', 10000000) || '1]')::jsonb",
    "BEGIN EXECUTE IMMEDIATE 'SELECT 1 IN (' || repeat('1,', 5000000) || '1)'; END;",
  ])("ends with 53200 and a rollback: %s", async (text) => {
    expect(await running.client.query(text)).toContain("ERROR 53200");
    expect(await running.client.value("SELECT string_agg(v, ',') FROM t")).toBe("kept");
  });

  test("a COPY line without an end fails with 53200", async () => {
    const { client } = running;
    const piece = serialize.copyData(Buffer.alloc(2 ** 20, "x"));
    client.send(serialize.query("COPY t FROM STDIN"));
    await client.until("copyInResponse");
    for (let sent = 0; sent < 400 && client.received.at(-1).name === "copyInResponse"; sent++) {
      await new Promise((resolve) => client.socket.write(piece, () => setImmediate(resolve)));
    }
    expect(await client.exchange(serialize.copyFail("enough"))).toContain("ERROR 53200");
  });
});

test("a server that has filled --max-memory refuses writes until it is emptied", async () => {
  const { child, client } = await startProcess([], ["--max-memory", "100"]);
  onTestFinished(() => void child.kill());
  const insert = "INSERT INTO t SELECT upper(lpad(g, 10000)) FROM generate_series(1, 100) g";
  await client.query("CREATE TABLE t (v text)");
  let megabytes = 0;
  while (megabytes < 200 && !(await client.query(insert)).includes("ERROR 53200")) megabytes++;
  expect(megabytes).toBeGreaterThan(30);
  expect(megabytes).toBeLessThan(100);
  expect(await client.value("SELECT count(*) FROM t")).toBe(String(megabytes * 100));
  await client.query("TRUNCATE t");
  expect(await client.query(insert)).toContain("commandComplete INSERT 0 100");
});

test.each([
  ["54000", () => "x".repeat(2 ** 30)],
  ["54000", () => new Array(2 ** 32)],
  ["22003", () => 1n << (2n ** 31n)],
  ["54001", () => Math.max(...new Array(1e6).fill(0))],
  [undefined, () => JSON.parse("{")],
])("JavaScript's own limits have a SQLSTATE: %s", (code, exceed) => {
  expect.assertions(1);
  try {
    exceed();
  } catch (thrown) {
    expect(engineLimitError(thrown)?.code).toBe(code);
  }
});

describe("one server", () => {
  let server: Server;
  let client: TestClient;
  beforeAll(async () => {
    server = await startServer();
    client = await TestClient.login(server.url);
    await client.query(
      `CREATE TABLE t (id int, v text); INSERT INTO t VALUES ${repeated(50_000, (i) => `(${i}, '${i}')`)}`,
    );
  });
  afterAll(() => server.close());

  test("takes large ordinary statements", async () => {
    const list = repeated(50_000, (i) => `${2 * i}`);
    expect(await client.value(`SELECT count(*) FROM t WHERE id IN (${list}) AND v IN (${list})`)).toBe("25000");
    expect(
      await client.value(`SELECT count(*) FROM t WHERE id < 3000 AND (${repeated(2000, (i) => `id = ${i}`, " OR ")})`),
    ).toBe("2000");
  });

  test.each([
    ["csv", '"', "xxxxxxx\n", '"\n'],
    ["binary", "PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0\0\x01\x02\0\0\0", "x", "\xff\xff"],
  ])("takes a value of 32 MB by COPY as %s, in small pieces", async (format, start, fill, end) => {
    const data = (bytes) => serialize.copyData(Buffer.from(bytes, "latin1"));
    const pieces = [data(start), ...Array(4096).fill(data(Buffer.alloc(8192, fill))), data(end), serialize.copyDone()];
    await client.exchange(
      serialize.query(`BEGIN; CREATE TABLE big (v text); COPY big FROM STDIN ${format}`),
      ...pieces,
    );
    expect(await client.value("SELECT length(v) FROM big; ROLLBACK")).toBe(String(2 ** 25));
  });

  test.each([
    ["parentheses", `SELECT ${"(".repeat(5000)}1${")".repeat(5000)}`, "54001"],
    ["BETWEEN", `SELECT ${"(".repeat(40)}true${" BETWEEN false AND true)".repeat(40)}`, "54001"],
    ["IN", `SELECT ${"(".repeat(40)}id = 1${" IN (id = 2, id = 1))".repeat(40)} FROM t`, "54001"],
    ["a chain", `SELECT ${repeated(3000, () => "v", " || ")} FROM t`, "54001"],
    ["JSON", "SELECT repeat('[', 100000)::json", "54001"],
    ["calls", "CREATE FUNCTION f() RETURNS int AS 'BEGIN RETURN f() + 1; END' LANGUAGE plpgsql; SELECT f()", "54001"],
    ["a pattern", "SELECT (repeat('a', 2001) || 'b') ~ '^(a*)(a*)(a*)\\1\\2\\3b'", "54001"],
    ["an array", "SELECT array_fill(1, ARRAY[100000000])", "54000"],
    ["separators", "SELECT array_to_string(array_fill(1, ARRAY[300000]), repeat('😀', 500000))", "54000"],
    ["a text", "SELECT string_agg(lpad('x', 10000), ',') FROM t", "54000"],
  ])("refuses too much: %s", async (_, text, code) => {
    expect(await client.query(text)).toContain(`ERROR ${code}`);
  });

  test.each([
    "BEGIN LOOP BEGIN NULL; EXCEPTION WHEN OTHERS THEN NULL; END; END LOOP; END;",
    "SELECT count(*) FROM t a, t b, t c WHERE a.id + b.id + c.id < 0",
    "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n FROM r) SELECT count(*) FROM r",
    "SELECT 1 FROM t WHERE (repeat('a', 37) || 'b' || v) ~ '^(a*)(a*)(a*)\\1\\2\\3b'",
    "SELECT bool_or((repeat('a', 37) || 'b' || v) ~ '^(a*)(a*)(a*)\\1\\2\\3b') FROM t",
  ])("serves others until a cancel ends: %s", async (text) => {
    const other = await TestClient.login(server.url);
    const pid = await client.value("SELECT pg_backend_pid()");
    client.send(serialize.query(text));
    expect(await other.value("SELECT count(*) FROM t")).toBe("50000");
    await other.query(`SELECT pg_cancel_backend(${pid})`);
    expect(await client.until("readyForQuery")).toContain("ERROR 57014");
  });
});
