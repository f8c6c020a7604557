// Nothing here is timed. Work that grew with the square of these sizes would not end within a test's time.
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { type Server, startServer } from "../server/index.ts";
import { WireClient } from "./wire-client.ts";

let server: Server;
let client: WireClient;

function repeated(count: number, write: (i: number) => string, separator = ", ") {
  return Array.from({ length: count }, (_, i) => write(i)).join(separator);
}

/** The first cell of the last result, or the SQLSTATE. */
async function answer(text: string) {
  const { error, results } = await client.send({ text });
  return error?.code ?? results.at(-1)?.rows[0]?.[0];
}

beforeEach(async () => {
  server = await startServer({ logLevel: "silent" });
  client = await WireClient.open(server.url);
  await answer(`CREATE TABLE t (id int PRIMARY KEY, v text, w text COLLATE "C"); INSERT INTO t VALUES (1, 'a', 'b')`);
});
afterEach(() => server.close());

describe("at its limit and just past it", () => {
  const sum = (n: number) => `id${" + id".repeat(n)}`;
  const counted = (query: string) => `SELECT count(*) FROM (${query}) q`;
  test.each([
    ["operators", 2000, "2001", (n: number) => `SELECT ${sum(n)} AS x FROM t`],
    ["a grouped chain", 2000, "2001", (n: number) => `SELECT ${sum(n)} AS x FROM t GROUP BY ${sum(n)}`],
    ["collated text", 2000, "2001", (n: number) => `SELECT length(w${" || w".repeat(n)}) FROM t`],
    ["casts", 2000, "1", (n: number) => `SELECT id${repeated(n, (i) => (i % 2 ? "::int" : "::text"), "")} FROM t`],
    ["UNION ALL", 2000, "2001", (n: number) => counted(`SELECT 1, 'a' AS x${" UNION ALL SELECT 2, 'b'".repeat(n)}`)],
    ["UNION", 2000, "2001", (n: number) => counted(repeated(n + 1, (i) => `SELECT ${i}`, " UNION "))],
    ["INTERSECT", 2000, "1", (n: number) => `SELECT 1 AS x${" INTERSECT SELECT 1".repeat(n)}`],
    ["joins", 1000, "1", (n: number) => `SELECT count(*) FROM t ${repeated(n, (i) => `CROSS JOIN t t${i}`, " ")}`],
  ])("%s", async (_, limit, expected, query) => {
    expect(await answer(query(limit))).toBe(expected);
    expect(await answer(`CREATE VIEW v AS ${query(limit)}; SELECT pg_get_viewdef('v')`)).toMatch(/SELECT/);
    expect(await answer(query(limit + 1))).toBe("54001");
  });
});

test("a CASE of 5,000 arms", async () => {
  const arms = repeated(5000, (i) => `WHEN ${5000 - i} THEN 'arm ${i}'`, " ");
  expect(await answer(`SELECT CASE id ${arms} END FROM t`)).toBe("arm 4999");
});

test("a table of 1,600 columns with defaults", async () => {
  await answer(`CREATE TABLE wide (${repeated(1600, (i) => `c${i} int NOT NULL DEFAULT ${i}`)})`);
  await answer(`INSERT INTO wide DEFAULT VALUES; UPDATE wide SET ${repeated(1600, (i) => `c${i} = c${i} + 1`)}`);
  expect(await answer("SELECT c1599 FROM wide")).toBe("1600");
});

test("a package of 2,000 routines and as many variables", async () => {
  const headers = repeated(2000, (i) => `FUNCTION f${i} RETURN int;`, "\n");
  const variables = repeated(2000, (i) => `v${i} int := ${i};`, "\n");
  const bodies = repeated(2000, (i) => `FUNCTION f${i} RETURN int IS BEGIN RETURN v${i}; END;`, "\n");
  await answer(`CREATE PACKAGE big IS ${headers} END big; CREATE PACKAGE BODY big IS ${variables} ${bodies} END big`);
  expect(await answer("SELECT big.f1999()")).toBe("1999");
});

test("1,000 tables that refer to one, made in one transaction", async () => {
  await answer(repeated(1000, (i) => `CREATE TABLE c${i} (id int PRIMARY KEY, parent int REFERENCES t)`, ";"));
  expect(await answer("SELECT count(*) FROM information_schema.referential_constraints")).toBe("1000");
  expect(await answer("DROP TABLE t CASCADE; SELECT count(*) FROM pg_constraint WHERE contype = 'f'")).toBe("0");
});

test("5,000 partitions", async () => {
  const partitions = repeated(5000, (i) => `PARTITION p${i} VALUES LESS THAN (${i + 1})`);
  await answer(`CREATE TABLE p (id int) PARTITION BY RANGE (id) (${partitions}); CREATE INDEX ON p (id) LOCAL`);
  expect(await answer("INSERT INTO p SELECT generate_series(0, 4999); SELECT id FROM p PARTITION (p4321)")).toBe(
    "4321",
  );
});
