import pg from "pg";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Server, startServer } from "../../server/index.ts";
import { RandomQueries } from "./random-queries.ts";

let server: Server;
let optimized: pg.Client;
let generated: pg.Client;
let plain: pg.Client;

beforeAll(async () => {
  server = await startServer();
  [optimized, generated, plain] = [0, 1, 2].map(() => new pg.Client(server.url));
  await Promise.all([optimized.connect(), generated.connect(), plain.connect()]);
  await generated.query("SET gausslet.generate_after = 0");
  await plain.query("SET gausslet.optimize = off");
});

afterAll(async () => {
  await Promise.all([optimized.end(), generated.end(), plain.end()]);
  await server.close();
});

async function linesOf(client, text) {
  const { rows } = await client.query({ text, rowMode: "array" });
  return rows.map((row) => row.map(String).join("|"));
}

test.each([0.1, 0.2, 0.3, 0.4])("seed %d gives the same rows with the optimisations on and off", async (seed) => {
  const random = new RandomQueries(seed);
  await optimized.query("DROP TABLE IF EXISTS t0, t1, t2, t3 CASCADE");
  for (const statement of random.schema()) await optimized.query(statement);
  let withRows = 0;
  for (let i = 0; i < 50; i++) {
    const query = random.query();
    const [found, expected] = await Promise.all([linesOf(optimized, query), linesOf(plain, query)]);
    expect(await linesOf(generated, query), query).toEqual(found);
    expect(found.sort(), query).toEqual(expected.sort());
    if (found.length > 0) withRows++;
  }
  expect(withRows).toBeGreaterThan(15);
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
