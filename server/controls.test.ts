import pg from "pg";
import { serialize } from "pg-protocol";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { controlFamily } from "../functions/controls/index.ts";
import { startServer } from "./index.ts";
import { frame, int32, TestClient } from "./test-client.ts";

async function start(options = {}) {
  const server = await startServer(options);
  onTestFinished(server.close);
  const login = (database = "postgres") => TestClient.login(server.url.replace(/\w+$/, database));
  return { server, login, a: await login(), b: await login() };
}

async function pooled(server) {
  const pool = new pg.Pool({ connectionString: server.url, max: 1 }).on("error", () => {});
  onTestFinished(() => pool.end());
  return pool;
}

const ITEMS = "CREATE TABLE item (id serial PRIMARY KEY, name text); INSERT INTO item (name) VALUES ('pen');";
const IDS = "SELECT string_agg(id, ',' ORDER BY id) FROM item";
const ABORTED = ["ERROR 40000", "readyForQuery E"];

describe("snapshots", () => {
  test("one restores data, schema and sequences, any number of times", async () => {
    const { a, b } = await start();
    await a.query(`${ITEMS} CREATE SEQUENCE cached CACHE 10; SELECT gausslet.snapshot('seeded')`);
    await b.query("PREPARE add AS INSERT INTO item (name) VALUES ('ink') RETURNING id");
    for (let round = 0; round < 3; round++) {
      expect([await b.value("EXECUTE add"), await b.value("SELECT nextval('cached')")]).toEqual(["2", "1"]);
      await b.query("DROP TABLE item; CREATE TABLE later (n int)");
      await a.query("SELECT gausslet.restore('seeded')");
      expect(await b.value(IDS)).toBe("1");
      expect(await b.query("SELECT * FROM later")).toContain("ERROR 42P01");
    }
    expect(await a.query("SELECT gausslet.restore('other')")).toContain("ERROR 42704");
  });

  test("the caller's own transaction loses its changes and goes on", async () => {
    const { a, b } = await start();
    await a.query(`BEGIN; ${ITEMS} SELECT gausslet.snapshot('s'); INSERT INTO item VALUES (7); COMMIT`);
    await a.query("START TRANSACTION ISOLATION LEVEL REPEATABLE READ; INSERT INTO item VALUES (8)");
    await a.query("SELECT gausslet.restore('s'); INSERT INTO item VALUES (9)");
    expect([await a.value(IDS), await b.value(IDS)]).toEqual(["1,9", "1"]);
    await a.query("COMMIT");
    await a.query("BEGIN gausslet.restore('s'); INSERT INTO item VALUES (5); END;");
    expect(await b.value(IDS)).toBe("1,5");
    expect(await a.query("INSERT INTO item SELECT 3, gausslet.restore('s')::text")).toContain("ERROR 25001");
  });

  test("another's open transaction is aborted, and its locks go at once", async () => {
    const { server, a, b } = await start();
    await a.query(ITEMS);
    const snapshot = server.snapshot();
    const open = async () => {
      await b.query("BEGIN; UPDATE item SET id = 2; SAVEPOINT s");
      server.restore(snapshot);
    };
    await open();
    expect(await a.query("UPDATE item SET name = 'x'")).toContain("commandComplete UPDATE 1");
    expect(await b.query("ROLLBACK TO s")).toEqual(ABORTED);
    expect(b.received.at(-2)?.message).toMatch(/aborted because the database was restored/);
    await b.query("ROLLBACK");
    await open();
    expect(await b.query("COMMIT")).toEqual(["ERROR 40000", "readyForQuery I"]);
    await open();
    expect(await b.query("ROLLBACK")).toEqual(["commandComplete ROLLBACK", "readyForQuery I"]);
    b.send(serialize.parse({ text: "DELETE FROM item" }), serialize.bind(), serialize.execute());
    await b.until("commandComplete");
    server.restore(snapshot);
    expect(await b.exchange(serialize.sync())).toEqual(["ERROR 40000", "readyForQuery I"]);
    expect(await b.value(IDS)).toBe("1");
  });

  test.each([
    ["waits for a lock", "UPDATE item SET id = 3"],
    ["handles errors", "BEGIN PERFORM pg_sleep(60); EXCEPTION WHEN others THEN DELETE FROM item; COMMIT; END;"],
  ])("a running statement that %s is aborted", async (_, statement) => {
    const { login, a, b } = await start();
    const c = await login();
    await a.query(`${ITEMS} SELECT gausslet.snapshot('s')`);
    await b.query("BEGIN; UPDATE item SET name = 'x'");
    const answer = c.query(statement);
    await a.query("SELECT pg_sleep(0.1); SELECT gausslet.restore('s')");
    expect(await answer).toEqual(["ERROR 40000", "readyForQuery I"]);
    expect(await c.value(IDS)).toBe("1");
  });

  test("the server's snapshot covers databases and roles", async () => {
    const { server, login, a } = await start();
    await a.query("CREATE DATABASE kept");
    const snapshot = server.snapshot();
    for (const text of ["DROP DATABASE kept", "CREATE DATABASE later", "CREATE USER ann PASSWORD 'Gauss@123'"]) {
      await a.query(text);
    }
    const stranded = await login("later");
    server.restore(snapshot);
    expect(await stranded.until("closed")).toEqual(["FATAL 57P01", "closed"]);
    expect(await (await login("kept")).value("SELECT current_database()")).toBe("kept");
    expect(await a.query("DROP USER ann")).toContain("ERROR 42704");
    expect(() => server.database("later").clearFaults()).toThrow('database "later" does not exist');
    expect(() => server.restore({ ...snapshot })).toThrow(/of the same server/);
  });

  test("a database that is in use can be a template, under any product", async () => {
    const { server, login, a } = await start({ product: "opengauss" });
    await a.query(ITEMS);
    await a.query("CREATE DATABASE worker TEMPLATE postgres");
    const worker = await login("worker");
    server.database("worker").snapshot("s");
    await worker.query("INSERT INTO item (name) VALUES ('ink')");
    expect([await worker.value(IDS), await a.value(IDS)]).toEqual(["1,2", "1"]);
    await worker.query("SELECT gausslet.restore('s')");
    expect(await worker.value(IDS)).toBe("1");
    expect(await a.query("CREATE DATABASE other TEMPLATE template1")).toContain("ERROR 22023");
  });
});

describe("the clock", () => {
  const TIMES = "SELECT now(), sysdate, clock_timestamp(), statement_timestamp(), 'now'::timestamp::text";

  test("stands still for one database, also within a transaction", async () => {
    const { login, a, b } = await start();
    await a.query("CREATE DATABASE other");
    await b.query("BEGIN");
    await a.query("SELECT gausslet.set_clock('2020-01-31 10:00:00.5+00'); SELECT gausslet.advance_clock('1 month')");
    const time = "2020-02-29 10:00:00.5";
    expect(await b.value(TIMES)).toBe(`${time}+00,2020-02-29 10:00:01,${time}+00,${time}+00,${time}`);
    expect(await (await login("other")).value("SELECT now() > '2024-01-01'")).toBe("t");
    await a.query("SELECT gausslet.reset_clock()");
    expect(await b.value("SELECT now() > '2024-01-01'")).toBe("t");
    expect(await a.query("SELECT gausslet.set_clock('infinity')")).toContain("ERROR 22023");
  });

  test("is set by the option and by methods", async () => {
    const { server, a } = await start({ clock: "2001-02-03 04:05:06" });
    server.advanceClock(1500);
    server.advanceClock("1 day");
    expect(await a.value("SELECT now()")).toBe("2001-02-04 04:05:07.5+00");
    server.setClock(new Date(0));
    expect(await a.value("SELECT now()")).toBe("1970-01-01 00:00:00+00");
    server.resetClock();
    expect(await a.value("SELECT now()")).toBe("2001-02-03 04:05:06+00");
    await expect(startServer({ clock: "soon" })).rejects.toThrow(/clock must be a time/);
  });

  test("timeouts and sleeps keep real time under it, and under fake timers", async () => {
    vi.useFakeTimers({ now: 0 });
    onTestFinished(() => void vi.useRealTimers());
    const { server, a, b } = await start();
    expect(await a.value("SELECT now() > '2024-01-01' FROM pg_sleep(0.01)")).toBe("t");
    server.setClock("2001-01-01");
    await a.query(`${ITEMS} COMMIT; BEGIN; LOCK item`);
    await b.query("SET lockwait_timeout = 20");
    expect(await b.query(IDS)).toContain("ERROR YY003");
    await b.query("SET statement_timeout = 20");
    expect(await b.query("SELECT pg_sleep(60)")).toContain("ERROR 57014");
  });
});

describe("chance", () => {
  const DRAW = "SELECT random(), uuid_generate_v1(), uuid(), sys_guid()";
  const draws = async (options) => {
    const { a, b } = await start(options);
    return [await a.value(DRAW), await b.value(DRAW)];
  };

  test("a seed makes numbers and ids repeat between runs, but not between connections", async () => {
    const first = await draws({ seed: 7 });
    expect(first[0]).toMatch(/^0?\.\d+(,[\da-f]{8}-[\da-f]{4}-1[\da-f]{3}-[89ab][\da-f-]{16}){2},[\dA-F]{32}$/);
    expect(new Set(first.join().split(",")).size).toBe(8);
    expect(await draws({ seed: 7 })).toEqual(first);
    expect(await draws({ seed: 8 })).not.toEqual(first);
    expect(await draws({})).not.toEqual(await draws({}));
  });

  test("only DWS has the generators", async () => {
    const { a } = await start({ product: "opengauss" });
    expect(await a.query("SELECT sys_guid()")).toContain("ERROR 42883");
  });

  test("rows are shuffled unless the query orders them", async () => {
    const SERIES = "SELECT n FROM generate_series(10, 49) n";
    const rows = async (options, query) => (await (await start(options)).a.query(query)).slice(1, -2);
    const [plain, mixed] = [await rows({}, SERIES), await rows({ shuffleRows: true }, SERIES)];
    expect(mixed).not.toEqual(plain);
    expect(mixed.toSorted()).toEqual(plain);
    expect(await rows({ shuffleRows: true }, SERIES)).toEqual(mixed);
    expect(await rows({ shuffleRows: true, seed: 1 }, SERIES)).not.toEqual(mixed);
    expect(await rows({ shuffleRows: true }, `SELECT * FROM (${SERIES} ORDER BY n) WHERE rownum < 99`)).toEqual(plain);
  });
});

describe("faults", () => {
  test("matching statements fail before they run, so many times, in one database", async () => {
    const { login, a, b } = await start();
    await a.query(ITEMS);
    await a.query("CREATE DATABASE other TEMPLATE postgres");
    await a.query("SELECT gausslet.fail('insert.*item', '40001', 2); SELECT gausslet.fail('insert', '40p01')");
    const insert = async (client) => (await client.query("SELECT 1; INSERT\nINTO item (name) VALUES ('x')")).at(-2);
    expect(await insert(await login("other"))).toBe("commandComplete INSERT 0 1");
    for (const code of ["40001", "40001", "40P01"]) expect(await insert(b)).toBe(`ERROR ${code}`);
    await insert(b);
    expect(await b.value(IDS)).toBe("1,2");
    await a.query("SELECT gausslet.fail('.', '53300', 99); SELECT gausslet.clear_faults()");
    expect(await b.value(IDS)).toBe("1,2");
  });

  test("a COMMIT that fails rolls back", async () => {
    const { server, a } = await start();
    await a.query(ITEMS);
    server.fail("^commit", "40001");
    await a.query("BEGIN; DELETE FROM item");
    expect(await a.query("COMMIT")).toEqual(["ERROR 40001", "readyForQuery I"]);
    expect(await a.value(IDS)).toBe("1");
  });

  test("a prepared statement fails, waits and loses its connection", async () => {
    const { server } = await start();
    const pool = await pooled(server);
    await pool.query("SET statement_timeout = 500");
    const client = await pool.connect();
    const run = () => client.query({ name: "q", text: "SELECT $1::int AS n", values: [1] });
    client.on("error", () => {});
    await run();
    server.fail(/AS n/g, "55P03", 2);
    for (const _ of [1, 2]) await expect(run()).rejects.toMatchObject({ code: "55P03" });
    await client.query("SELECT gausslet.delay('as n', '1 hour')");
    await expect(run()).rejects.toMatchObject({ code: "57014" });
    server.delay("as n", 30);
    await run();
    expect(server.statements().at(-1)?.milliseconds).toBeGreaterThanOrEqual(30);
    await client.query("SELECT gausslet.disconnect('as n')");
    await expect(run()).rejects.toThrow("Connection terminated unexpectedly");
    client.release(true);
    expect((await pool.query("SELECT 2 AS n")).rows).toEqual([{ n: 2 }]);
  });

  test.each([
    ["fail('(', '40001')", "2201B"],
    ["fail('x', 'oops')", "22023"],
    ["fail('x', '00000')", "22023"],
    ["fail('', '40001')", "22004"],
    ["disconnect('x', 0)", "22023"],
    ["delay('x', '-1 s')", "22023"],
  ])("%s is refused", async (call, code) => {
    expect(await (await start()).a.query(`SELECT gausslet.${call}`)).toContain(`ERROR ${code}`);
  });
});

describe("the log", () => {
  test("has each statement with its parameters, time and outcome", async () => {
    const { server } = await start({ clock: "2020-01-01" });
    const pool = await pooled(server);
    await pool.query("CREATE TABLE t (n int, s text); SELECT 1");
    await pool.query("INSERT INTO t VALUES ($1, $2)", [null, "x".repeat(5000)]);
    for (const text of ["SELECT 1 / 0", "SELEKT"]) await pool.query(text).catch(() => {});
    const text = "SELECT query, parameters, command, row_count, sqlstate FROM gausslet.statements ORDER BY id";
    expect((await pool.query({ text, rowMode: "array" })).rows).toEqual([
      ["CREATE TABLE t (n int, s text)", [], "CREATE TABLE", null, "00000"],
      ["SELECT 1", [], "SELECT", "1", "00000"],
      ["INSERT INTO t VALUES ($1, $2)", [null, `${"x".repeat(1000)}…`], "INSERT", "1", "00000"],
      ["SELECT 1 / 0", [], null, null, "22012"],
      ["SELEKT", [], null, null, "42601"],
    ]);
    expect(server.statements()[3]).toMatchObject({ startedAt: new Date("2020-01-01Z"), error: "division by zero" });
  });

  test("keeps the last thousand", async () => {
    const { server, a } = await start();
    await a.query("SELECT 1;".repeat(1200));
    expect(server.statements().map(({ id }) => id)).toEqual(Array.from({ length: 1000 }, (_, index) => index + 201));
  });
});

test("only an administrator has the controls", async () => {
  const { a } = await start();
  await a.query("CREATE USER ann PASSWORD 'Gauss@123'");
  await a.query("SET ROLE ann PASSWORD 'Gauss@123'");
  expect(await a.query("SELECT * FROM gausslet.statements")).toContain("ERROR 42501");
  for (const { name, overloads } of controlFamily.declarations) {
    const nulls = overloads[0].parameters.map(() => int32(-1));
    const oid = Number(await a.value(`SELECT 'gausslet.${name}'::regproc::oid`));
    const fastPath = frame("F", int32(oid), int32(nulls.length), ...nulls, "\0\0");
    expect(await a.query(`SELECT gausslet.${name}(${nulls.map(() => "NULL")})`), name).toContain("ERROR 42501");
    expect(await a.exchange(fastPath), name).toContain("ERROR 42501");
  }
});
