import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import pg from "pg";
import copyStreams from "pg-copy-streams";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startServer } from "./index.ts";

/** The last few thousand go into pages. */
const ROWS = 136_000;
const COLUMNS = "(id int NOT NULL, name text, amount numeric(9, 2) CHECK (amount > 0))";

let server;
let client;
let other;
let loaded;

const line = (id) => `${id}\t${id % 5 === 0 ? "\\N" : `n${id}`}\t${id}.5\n`;
const lines = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => line(from + at)).join("");
const copy = (text) => pipeline(Readable.from([text]), client.query(copyStreams.from("COPY copied FROM STDIN")));
const digest = async (table, on = client) =>
  (await on.query(`SELECT count(*), md5(string_agg(t::text || ctid::text, '')) FROM ${table} t WHERE id > 130000`))
    .rows;

async function connect() {
  const connection = new pg.Client(server.url);
  await connection.connect();
  return connection;
}

async function expectAlikeAfter(sql) {
  for (const table of ["copied", "inserted"]) await client.query(sql.replaceAll("@", table));
  expect(await digest("copied")).toEqual(await digest("inserted"));
}

beforeAll(async () => {
  server = await startServer();
  [client, other] = [await connect(), await connect()];
  await client.query(`CREATE TABLE copied ${COLUMNS}; CREATE TABLE inserted ${COLUMNS}`);
  await client.query(`INSERT INTO inserted SELECT n, CASE WHEN n % 5 > 0 THEN 'n' || n END, n + 0.5
    FROM generate_series(1, ${ROWS}) n`);
  await copy(lines(1, ROWS));
  loaded = server.snapshot();
}, 30_000);

afterAll(async () => {
  await Promise.all([client.end(), other.end()]);
  await server.close();
});

test.each([
  "SELECT 1",
  "UPDATE @ SET amount = amount * 2 WHERE id > 130000 AND id % 700 = 0",
  "DELETE FROM @ WHERE id BETWEEN 132000 AND 134100",
  "BEGIN; SAVEPOINT s; DELETE FROM @ WHERE id > 133000; ROLLBACK TO s; DELETE FROM @ WHERE id = 133333; COMMIT",
  "CREATE UNIQUE INDEX ON @ (id); UPDATE @ SET name = 'x' WHERE id = 134000",
  "ALTER TABLE @ ADD COLUMN more int DEFAULT 7",
])("rows in pages behave as others do under %s", async (sql) => {
  server.restore(loaded);
  await expectAlikeAfter(sql);
});

test("a load is unseen until it commits, and merges with what others commit meanwhile", async () => {
  server.restore(loaded);
  const count = async (on) => (await on.query("SELECT count(*)::int FROM copied WHERE id > 130000")).rows[0].count;
  await client.query("BEGIN");
  await copy(lines(ROWS + 1, ROWS + 3000));
  await other.query("DELETE FROM copied WHERE id BETWEEN 133001 AND 135000");
  expect([await count(client), await count(other)]).toEqual([7000, 4000]);
  await client.query("COMMIT");
  expect(await count(other)).toBe(7000);
});

test("a bad row among gathered ones is named, and undoes the load", async () => {
  server.restore(loaded);
  const failure = copy(`${lines(ROWS + 1, ROWS + 2500)}1\tx\t-1\n`);
  await expect(failure).rejects.toMatchObject({ code: "23514", where: 'COPY copied, line 2501: "1\tx\t-1"' });
  await expectAlikeAfter("SELECT 1");
});
