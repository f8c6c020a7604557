import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { from as copyFrom } from "pg-copy-streams";
import { beforeAll, describe, expect, test } from "vitest";
import { connectionsAfter } from "../../server/test-connections.ts";
import { RandomQueries } from "./random-queries.ts";

const [optimized, generated, plain] = await connectionsAfter(
  "",
  "SET gausslet.generate_after = 0",
  "SET gausslet.optimize = off",
);

async function linesOf(client, text) {
  const { rows } = await client.query({ text, rowMode: "array" });
  return rows.map((row) => row.map(String).join("|"));
}

/** Gives the rows, which are the same whichever way the query is run. */
async function expectSameRows(query) {
  const [found, expected] = await Promise.all([linesOf(optimized, query), linesOf(plain, query)]);
  expect(await linesOf(generated, query), query).toEqual(found);
  expect(found.sort(), query).toEqual(expected.sort());
  return found;
}

async function randomTables(seed) {
  const random = new RandomQueries(seed);
  await optimized.query("DROP TABLE IF EXISTS t0, t1, t2, t3 CASCADE");
  for (const statement of random.schema()) await optimized.query(statement);
  return random;
}

test.each([0.1, 0.2, 0.3, 0.4])("seed %d gives the same rows with the optimisations on and off", async (seed) => {
  const random = await randomTables(seed);
  let withRows = 0;
  for (let i = 0; i < 50; i++) if ((await expectSameRows(random.query())).length > 0) withRows++;
  expect(withRows).toBeGreaterThan(15);
});

test.each([0.5, 0.6, 0.7])("seed %d gives correlated subqueries the same values", async (seed) => {
  const random = await randomTables(seed);
  const values = new Set();
  for (let i = 0; i < 60; i++)
    for (const line of await expectSameRows(random.correlated())) values.add(line.split("|")[1]);
  expect(values).toEqual(new Set(["true", "false", "null"]));
});

test("a volatile call beside a subquery runs once for each row", async () => {
  await optimized.query("CREATE SEQUENCE calls");
  const query = "SELECT nextval('calls') + (SELECT n % 2 - n % 2) FROM generate_series(1, 4) n";
  expect(await linesOf(optimized, query)).toEqual(["1", "2", "3", "4"]);
});

test("a subquery's result is not shared between numbers that only compare equal", async () => {
  const query = "SELECT (SELECT n::text) FROM (VALUES (1.0), (1.00), (1), (1.0)) v (n)";
  expect(await linesOf(optimized, query)).toEqual(["1.0", "1.00", "1", "1.0"]);
});

test("a table that was loaded in bulk gives the columns that are read", async () => {
  await optimized.query("CREATE TABLE bulk (a int, b text, c numeric, d int)");
  const lines = Array.from({ length: 5000 }, (_, n) => `${n}\tb${n % 7}\t${n % 11}.5\t${n >> 1}\n`);
  await pipeline(Readable.from([lines.join("")]), optimized.query(copyFrom("COPY bulk FROM STDIN")));
  for (const query of [
    "SELECT b, sum(c) FROM bulk WHERE d % 3 = 0 GROUP BY b",
    "SELECT a FROM bulk ORDER BY c, d DESC, b LIMIT 9",
    "SELECT a FROM (SELECT * FROM bulk) s WHERE b = 'b3' AND c > 10",
    "SELECT bulk FROM bulk WHERE a % 1000 = 7",
    "SELECT (SELECT b || c) FROM bulk WHERE a % 1000 = 7",
    "SELECT max(r) FROM (SELECT rank() OVER (PARTITION BY b ORDER BY c) r FROM bulk) s",
    "SELECT b FROM bulk START WITH a = 4000 CONNECT BY PRIOR d = a AND a > 100",
  ]) {
    expect(await expectSameRows(query)).not.toEqual([]);
  }
});

describe("plans", () => {
  beforeAll(() =>
    optimized.query(`
      CREATE TABLE p (id int PRIMARY KEY, name varchar(9), kind int);
      CREATE TABLE c (id int PRIMARY KEY, p int, loose int);
      CREATE INDEX c_p ON c (p);
      CREATE INDEX p_name ON p (lower(name)) WHERE kind = 1;
      CREATE VIEW ids AS SELECT id FROM p UNION ALL SELECT id FROM c`),
  );

  test.each([
    ["SELECT * FROM p WHERE id = 1", /Index Scan using p_pkey/],
    ["SELECT * FROM p WHERE id IN (1, 2)", /p_pkey on p \(id IN/],
    ["SELECT * FROM p WHERE id = 1 OR id = 2", /p_pkey on p \(id IN/],
    ["SELECT * FROM p WHERE id IN (SELECT loose FROM c)", /p_pkey on p \(id IN/],
    ["SELECT * FROM p WHERE id > 1 AND id <= 9", /\(id > \? AND id <= \?\)/],
    ["SELECT * FROM p WHERE lower(name) = 'a' AND kind = 1", /using p_name/],
    ["SELECT * FROM p ORDER BY id DESC LIMIT 3", /Index Scan Backward/],
    ["SELECT min(id) FROM p", /Limit.*p_pkey/s],
    ["SELECT * FROM ids WHERE id = 1", /p_pkey.*c_pkey/s],
    ["SELECT * FROM p JOIN c ON c.loose = p.kind", /Hash Join/],
    ["SELECT * FROM p LEFT JOIN c ON c.p = p.id WHERE p.id = 1", /Nested Loop Left Join.*using c_p/s],
    ["SELECT * FROM p a, p b, c WHERE a.kind = c.p AND b.kind = c.loose", /Hash Join.*Hash Join/s],
    ["SELECT (SELECT count(*) FROM c WHERE loose = p.id) FROM p", /Hash Lookup/],
    ["SELECT * FROM p WHERE (id, kind) IN ((1, 2), (3, 4))", /p_pkey on p \(id IN/],
    ["SELECT (SELECT 1 FROM p a JOIN p b ON a.kind = b.kind WHERE a.id = c.p AND b.id <> c.id) FROM c", /Hash Lookup/],
    [
      "SELECT * FROM p WHERE EXISTS (SELECT 1 FROM c WHERE loose = kind AND c.id + 0 > 0 OR c.p = p.id)",
      /Lookup.*c_p/s,
    ],
    ["SELECT * FROM p WHERE EXISTS (SELECT 1 FROM c WHERE loose IS NOT DISTINCT FROM kind)", /Hash Lookup/],
    ["SELECT * FROM p a WHERE NOT EXISTS (SELECT 1 FROM p WHERE kind = a.kind AND name > a.name)", /Hash Extremes/],
    ["SELECT * FROM p WHERE NOT EXISTS (SELECT 1 FROM c WHERE loose < kind)", /Hash Extremes/],
    ["SELECT * FROM p a WHERE kind NOT IN (SELECT kind FROM p WHERE id <> a.id)", /Hash Extremes/],
    ["SELECT (SELECT count(*) FROM c WHERE c.p = kind AND loose = p.id) FROM p", /Index or Hash.*c_p.*Lookup/s],
    ["UPDATE p SET kind = 2 WHERE id = 1", /Update on p.*p_pkey/s],
  ])("%s", async (query, shape) => {
    const [found, unoptimized] = [
      await linesOf(optimized, `EXPLAIN ${query}`),
      await linesOf(plain, `EXPLAIN ${query}`),
    ];
    expect(found.join("\n")).toMatch(shape);
    expect(unoptimized.join("\n")).not.toMatch(shape);
  });
});
