import { expect, test } from "vitest";
import { connectionsAfter } from "../../server/test-connections.ts";

const TERMS = 2000;
const [client] = await connectionsAfter(
  "CREATE TABLE t (n int, s text); INSERT INTO t VALUES (1, 'a'), (2, 'b'), (NULL, NULL)",
);

async function column(text) {
  return (await client.query({ text, rowMode: "array" })).rows.map(([value]) => value);
}

test.each([
  ["columns", `n${" + n".repeat(TERMS - 1)}`, [TERMS, 2 * TERMS, null]],
  ["constants and then a column", `1${" + 1".repeat(TERMS - 2)} - n`, [TERMS - 2, TERMS - 3, null]],
  ["a subquery at the start", `(SELECT n)${" + 1".repeat(TERMS - 1)}`, [TERMS, TERMS + 1, null]],
  ["a NULL midway", `n${" + 1".repeat(100)} + NULL::int${" + n".repeat(100)}`, [null, null, null]],
  ["texts", `s${" || n".repeat(TERMS - 1)}`, [`a${"1".repeat(TERMS - 1)}`, `b${"2".repeat(TERMS - 1)}`, null]],
  ["casts", `n${"::text::int".repeat(TERMS / 2)}`, [1, 2, null]],
])("a long chain of %s", async (_, chain, expected) => {
  expect(await column(`SELECT ${chain} FROM t`)).toEqual(expected);
});

test("a long chain in a view, under an outer join", async () => {
  await client.query(
    `CREATE VIEW v AS SELECT a.n FROM t a LEFT JOIN t b ON a.n = b.n WHERE b.n${" + 1".repeat(1990)} > 1991`,
  );
  expect(await column("SELECT * FROM v")).toEqual([2]);
});

/** What a set operation makes of how often a value is on each side. */
const COUNTS = {
  "UNION ALL": (left, right) => left + right,
  UNION: (left, right) => Math.min(left + right, 1),
  "EXCEPT ALL": (left, right) => Math.max(left - right, 0),
  EXCEPT: (left, right) => (right > 0 ? 0 : Math.min(left, 1)),
};

test.each([
  [["UNION ALL"]],
  [["UNION", "UNION ALL", "UNION ALL"]],
  [["UNION ALL", "UNION ALL", "EXCEPT ALL"]],
  [["UNION", "EXCEPT", "UNION ALL", "UNION ALL", "EXCEPT ALL", "UNION ALL"]],
])("a long chain of %j", async (operators) => {
  let query = "SELECT 0";
  let counts = [1, 0, 0, 0, 0, 0, 0];
  for (let i = 1; i < TERMS; i++) {
    const [operator, value] = [operators[i % operators.length], (i * i + (i >> 2)) % counts.length];
    query += ` ${operator} SELECT ${value}`;
    counts = counts.map((count, each) => COUNTS[operator](count, Number(each === value)));
  }
  expect(await column(`${query} ORDER BY 1`)).toEqual(counts.flatMap((count, value) => Array(count).fill(value)));
});

test("a long chain of INTERSECT", async () => {
  const query = `SELECT n FROM t${" INTERSECT SELECT n FROM t".repeat(TERMS - 2)} INTERSECT SELECT 2`;
  expect(await column(query)).toEqual([2]);
});
