import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { connectionsAfter } from "../../server/test-connections.ts";
import { Pruner } from "./prune.ts";

const BY_RANGE =
  "PARTITION p1 VALUES LESS THAN (2), PARTITION p2 VALUES LESS THAN (4), PARTITION p3 VALUES LESS THAN (MAXVALUE)";
const SCHEMES = {
  by_range: `RANGE (a) (${BY_RANGE})`,
  by_pair: `RANGE (a, b) (PARTITION p1 VALUES LESS THAN (2, 3), PARTITION p2 VALUES LESS THAN (4, MAXVALUE),
    PARTITION p3 VALUES LESS THAN (MAXVALUE, MAXVALUE))`,
  by_list: "LIST (a) (PARTITION p1 VALUES (4, 1), PARTITION p2 VALUES (2), PARTITION p3 VALUES (DEFAULT))",
  by_listed_pairs:
    "LIST (a, b) (PARTITION p1 VALUES ((1, 1), (2, NULL)), PARTITION p2 VALUES ((1, 3)), PARTITION p3 VALUES (DEFAULT))",
  by_hash: "HASH (b) (PARTITION p1, PARTITION p2, PARTITION p3)",
  by_text: "HASH (c) (PARTITION p1, PARTITION p2, PARTITION p3)",
  by_both: `RANGE (a) SUBPARTITION BY HASH (b) SUBPARTITIONS 3 (${BY_RANGE})`,
};

const TABLES = Object.entries(SCHEMES).map(
  ([name, scheme]) => `CREATE TABLE ${name} (a int, b numeric(3, 1), c char(3)) PARTITION BY ${scheme};
    INSERT INTO ${name} SELECT nullif(n % 7, 6), nullif(n % 6, 5), n % 5 FROM generate_series(1, 42) n`,
);

const [pruning, plain] = await connectionsAfter(TABLES.join(";"), "SET gausslet.optimize = off");

async function rowsOf(client, text, values) {
  return (await client.query({ text, values, rowMode: "array" })).rows;
}

const value = fc.constantFrom("0", "1", "'2'", "3", "4", "5", "$1", "2.5", "9999999999999999999", "NULL");
const condition = fc
  .tuple(fc.constantFrom("a", "a", "b", "b", "c"), fc.constantFrom("=", "<", "<=", ">", ">="), value, value, fc.nat(5))
  .map(([key, operator, x, y, form]) => {
    const others = [
      `${key} IN (${x}, ${y})`,
      `(${key} = ${x} OR ${key} = ${y})`,
      `${key} IS NULL`,
      `${x} ${operator} ${key}`,
    ];
    return others[form] ?? `${key} ${operator} ${x}`;
  });

test.each(Object.keys(SCHEMES))("%s gives the same rows in the same order", async (table) => {
  const property = fc.asyncProperty(
    fc.array(condition, { minLength: 1, maxLength: 2 }),
    fc.nat(5),
    async (conditions, parameter) => {
      const query = `SELECT $1::int, * FROM ${table} WHERE ${conditions.join(" AND ")}`;
      expect(await rowsOf(pruning, query, [parameter])).toEqual(await rowsOf(plain, query, [parameter]));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each([
  ["by_range", "a = $1", 1],
  ["by_range", "a >= $1 AND a < 4", 1],
  ["by_range", "a IN ($1, 7)", 2],
  ["by_range", "a < $1 AND a IS NULL", 0],
  ["by_pair", "a = $1", 2],
  ["by_list", "a = $1", 1],
  ["by_list", "a > $1", 2],
  ["by_listed_pairs", "b > $1", 2],
  ["by_hash", "b = $1", 1],
  ["by_text", "c = $1", 1],
  ["by_both", "a > $1 AND b = 1", 2],
])("%s where %s reads %d partitions", async (table, where, count) => {
  const leaves = vi.spyOn(Pruner.prototype, "leaves").mockClear();
  await rowsOf(pruning, `SELECT * FROM ${table} WHERE ${where}`, [2]);
  expect(leaves.mock.results.map((result) => result.value.length)).toEqual([count]);
});

test("sees writes, rollbacks and changed partitions", async () => {
  const count = async () => (await rowsOf(pruning, "SELECT count(*)::int FROM by_range WHERE a = 3"))[0][0];
  expect(await count()).toBe(6);
  await pruning.query("BEGIN; INSERT INTO by_range VALUES (3)");
  expect(await count()).toBe(7);
  await pruning.query("INSERT INTO by_range VALUES (3)");
  expect(await count()).toBe(8);
  await pruning.query("ROLLBACK");
  expect(await count()).toBe(6);
  await plain.query("ALTER TABLE by_range SPLIT PARTITION p2 AT (3) INTO (PARTITION low, PARTITION high)");
  expect(await count()).toBe(6);
  await plain.query("DELETE FROM by_range WHERE a = 3");
  expect(await count()).toBe(0);
});
