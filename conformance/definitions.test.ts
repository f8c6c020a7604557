// Users' names and strings stay text in what the pg_get_*def functions print: the objects can be made again from it.
import fc from "fast-check";
import pg from "pg";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Server, startServer } from "../server/index.ts";

const PIECES = `" ' \\ $$ $function$ $1 $& -- /* */ ; , . ( ) :a % @ __proto__ constructor select old A é 中`.split(
  " ",
);
const awkward = fc
  .array(fc.constantFrom(...PIECES, " ", "\n", "\n/\n"), { minLength: 1, maxLength: 3 })
  .map((pieces) => pieces.join(""));

let server: Server;
let client: pg.Client;

beforeAll(async () => {
  server = await startServer({ logLevel: "silent", compat: "PG" });
  client = new pg.Client(server.url);
  await client.connect();
});
afterAll(async () => {
  await client.end();
  await server.close();
});

async function column(text: string): Promise<string[]> {
  return (await client.query({ text, rowMode: "array" })).rows.map(([value]) => value);
}

/** The statements that make the objects of `schema` again, other than its types. */
async function definitions(schema: string) {
  const here = `(SELECT oid FROM pg_namespace WHERE nspname = ${pg.escapeLiteral(schema)})`;
  const classes = `pg_class c WHERE relnamespace = ${here}`;
  const parts = [
    `(pg_get_functiondef(oid)).definition FROM pg_proc WHERE pronamespace = ${here}`,
    `pg_get_tabledef(oid) FROM ${classes} AND relkind = 'r'`,
    `'CREATE VIEW ' || oid::regclass || ' AS ' || pg_get_viewdef(oid, relnatts = 1) FROM ${classes} AND relkind = 'v'`,
    "pg_get_triggerdef(oid) FROM pg_trigger",
    "pg_get_ruledef(oid) FROM pg_rewrite WHERE rulename <> '_RETURN'",
    `'DROP INDEX ' || oid::regclass || '; ' || pg_get_indexdef(oid) FROM ${classes} AND relkind = 'i' AND relname NOT LIKE '%pkey'`,
    `'ALTER TABLE ' || conrelid::regclass || ' DROP CONSTRAINT ' || quote_ident(conname) || ', ADD CONSTRAINT ' ||
      quote_ident(conname) || ' ' || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype IN ('c', 'f')`,
  ];
  const statements: string[] = [];
  for (const part of parts) statements.push(...(await column(`SELECT ${part} ORDER BY oid`)));
  return statements;
}

test("objects with awkward names and strings are made again from their definitions", async () => {
  const names = fc.uniqueArray(awkward, { minLength: 15, maxLength: 15 });
  const property = fc.asyncProperty(names, awkward, fc.boolean(), async (written, value, conforming) => {
    const [s, type, t, parts, v, w, index, a, b, c, f, g, check, key, x] = written.map(pg.escapeIdentifier);
    const text = pg.escapeLiteral(value);
    const start = `CREATE SCHEMA ${s}; SET LOCAL search_path = ${s}; CREATE TYPE ${type} AS ENUM (${text})`;
    await client.query(`BEGIN; SET LOCAL standard_conforming_strings = ${conforming}`);
    try {
      await client.query(`${start};
        CREATE FUNCTION ${f}(${a} text DEFAULT ${text}) RETURNS text LANGUAGE sql IMMUTABLE SET gausslet_test.note = ${text}
          AS ${pg.escapeLiteral(`SELECT $1 || ${text}`)};
        CREATE FUNCTION ${g}() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE EXCEPTION ''%'', tg_argv[0]; END';
        CREATE TABLE keys (${a} text PRIMARY KEY);
        CREATE TABLE ${t} (${a} text PRIMARY KEY DEFAULT ${text}, ${b} ${type} DEFAULT ${text},
          ${c} text CONSTRAINT ${check} CHECK (${c} = ${text}) CONSTRAINT ${key} REFERENCES keys);
        COMMENT ON COLUMN ${t}.${a} IS ${text};
        CREATE INDEX ${index} ON ${t} (${f}(${a}), ${c}) WHERE ${c} <> ${text};
        CREATE TABLE ${parts} (${a} varchar(40)) PARTITION BY LIST (${a}) (PARTITION ${x} VALUES (${text}));
        CREATE VIEW ${v} AS WITH ${x} (${c}) AS (SELECT ${f}(${a}) FROM ${t} ${b}) SELECT ${c} AS ${b} FROM ${x};
        CREATE VIEW ${w} AS SELECT ${x}.${a}, ${text}::${type} AS ${b} FROM ${parts} PARTITION (${x}) ${x}, unnest(ARRAY[1]) ${f} (${g});
        CREATE TRIGGER ${x} BEFORE UPDATE OF ${c} ON ${t} FOR EACH ROW WHEN (new.${a} = ${text}) EXECUTE PROCEDURE ${g}(${text});
        CREATE RULE ${x} AS ON INSERT TO ${t} WHERE new.${a} = ${text} DO ALSO INSERT INTO ${parts} VALUES (new.${a})`);
      const printed = await definitions(written[0]);
      expect(printed).toHaveLength(12);
      await client.query(`DROP SCHEMA ${s} CASCADE; ${start}`);
      for (const statement of printed) await client.query(statement);
      await client.query(`INSERT INTO ${t} DEFAULT VALUES`);
      expect(await column(`SELECT ${b} FROM ${v}`)).toEqual([value + value]);
      expect(await column(`SELECT ${a} || ${b}::text FROM ${w}`)).toEqual([value + value]);
      expect(await column(`SELECT col_description(tableoid, 1) FROM ${t}`)).toEqual([value]);
      await expect(client.query(`UPDATE ${t} SET ${c} = ${text}`)).rejects.toHaveProperty("message", value);
    } finally {
      await client.query("ROLLBACK");
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 20, endOnFailure: true });
});
