import { expect, test, vi } from "vitest";
import { connectionsAfter } from "../../server/test-connections.ts";
import { Code } from "./code.ts";

const [generated, plain] = await connectionsAfter(
  // Low enough that the change of form comes in the middle of a statement.
  "SET gausslet.generate_after = 5",
  `SET gausslet.optimize = off;
  CREATE TABLE t AS SELECT n, nullif(n % 3, 0) k, nullif(n % 5, 1) * 0.5 d, nullif('w' || n % 4, 'w2') w,
    n * 46116860184273879 big FROM generate_series(1, 40) n`,
);

async function outcome(client, text, values) {
  const notices = [];
  const listen = ({ message }) => notices.push(message);
  client.on("notice", listen);
  const result = await client.query({ text, values, rowMode: "array" }).then(
    ({ rows }) => ({ rows }),
    ({ code, message, where }) => ({ code, message, where }),
  );
  client.off("notice", listen);
  return { ...result, notices };
}

async function expectSame(text, values) {
  const generating = vi.spyOn(Code.prototype, "toFunction").mockClear();
  const expected = await outcome(plain, text, values);
  expect(generating).not.toHaveBeenCalled();
  expect(await outcome(generated, text, values)).toEqual(expected);
  expect(generating).toHaveReturnedWith(expect.any(Function));
  return expected;
}

test.each([
  "SELECT n + k, d * k, k < d, w >= 'w1', big > n, NOT k = 1, k IS NULL, d::numeric(3), n::text FROM t",
  "SELECT k = 1 OR d > 1, k = 1 AND d > 1, coalesce(k, d, -1), CASE WHEN k = 1 THEN w WHEN d > 1 THEN 'x' END FROM t",
  "SELECT CASE WHEN n = 20 THEN 0 ELSE 1 / (n - 20) END, n = 20 OR 1 / (n - 20) > 0, coalesce(n, 1 / (n - 20)) FROM t",
  "SELECT k, w, d, count(*), sum(d), max(n) FILTER (WHERE d > 1), string_agg(w, k::text) FROM t GROUP BY 1, 2, 3 ORDER BY 1, 2, 3",
  "SELECT a.n, b.w FROM t a FULL JOIN t b ON a.k = b.d AND a.w = b.w ORDER BY 1, 2",
  "SELECT rownum, unnest(ARRAY[n, k]), sum(d) OVER (PARTITION BY k ORDER BY n) FROM t",
  "SELECT k, d FROM t EXCEPT ALL SELECT k, n FROM t ORDER BY 1, 2",
])("%s", async (query) => {
  expect((await expectSame(query)).rows).not.toEqual([]);
});

test("a join gives the same when its hashed side is packed", async () => {
  await plain.query("CREATE TABLE probes AS SELECT generate_series(1, 3000) m");
  const { rows } = await generated.query(`SELECT m, w, s FROM probes LEFT JOIN
    (SELECT n % 700 k, nullif('w' || n % 3, 'w1') w, n::text s FROM generate_series(1, 1400) n) b ON k = m % 800`);
  const partners = (k) => (k >= 700 ? [null] : k === 0 ? [700, 1400] : [k, k + 700]);
  const expected = Array.from({ length: 3000 }, (_, at) => at + 1).flatMap((m) =>
    partners(m % 800).map((n) => ({ m, w: n === null || n % 3 === 1 ? null : `w${n % 3}`, s: n && String(n) })),
  );
  expect(rows).toEqual(expected);
});

test("users' text stays data", async () => {
  const text = `\${a}\`"); throw 1; //`;
  const { rows } = await expectSame(`SELECT replace(w || $1::text, 'w', '${text}') FROM t`, ["!"]);
  expect(rows.at(-1)).toEqual([`${text}0!`]);
});

test("errors are the same", async () => {
  expect(await expectSame("SELECT max(n - 30 + 2147483647) FROM t")).toMatchObject({ code: "22003" });
});

test("a statement that is too long to generate stays as it is", async () => {
  const arms = Array.from({ length: 400 }, (_, at) => `ELSIF i = ${at + 1} THEN total := total + ${at};`);
  const { notices } = await expectSame(`DO $$ DECLARE total int := 0; BEGIN
    FOR i IN 1..20 LOOP FOR j IN 1..10 LOOP IF i = 0 THEN NULL; ${arms.join(" ")} END IF; END LOOP; END LOOP;
    RAISE NOTICE '%', total; END $$`);
  expect(notices).toEqual(["1900"]);
});

test.each([
  ["total := total * 31 + i; IF i = 12 THEN total := NULL; ELSIF total IS NULL THEN total := 7; END IF;", "22003"],
  ["CONTINUE WHEN i % 2 = 0; total := total + i * 0.6; short := short || i; EXIT WHEN i > 30;", "22001"],
  ["needed := nullif(i, 20);", "22004"],
  [
    "IF i % 7 THEN total := total + (SELECT max(n) FROM t); END IF; <<again>> total := total - 1; IF total % 5 <> 0 THEN GOTO again; END IF;",
  ],
  ["list[i] := i; total := total + list[i]; IF i = 15 THEN SET datestyle = 'German'; END IF; note := day::text;"],
  ["CASE i % 3 WHEN 0 THEN total := total + 1; ELSE total := total * 2; END CASE; IF i = 30 THEN EXIT; END IF;"],
])("a loop of %s", async (body, code) => {
  const result = await expectSame(`DO $$
    DECLARE total bigint := 1; short varchar(20); needed int NOT NULL := 0; list int[]; day timestamp := '2020-01-31'; note text;
    BEGIN
      SET datestyle = 'ISO';
      FOR i IN 1..40 LOOP
        ${body}
        RAISE NOTICE '% % % %', total, short, needed, note;
      END LOOP;
    END $$`);
  expect(result.code).toBe(code);
  expect(result.notices.length).toBeGreaterThan(5);
});
