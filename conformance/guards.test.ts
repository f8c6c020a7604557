import pg from "pg";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Server, startServer } from "../server/index.ts";
import { WireClient } from "./wire-client.ts";

let server: Server;
let admin: WireClient;

/** The first cell of the last result, or the SQLSTATE. */
async function answer(client: WireClient, text: string) {
  const { error, results } = await client.send({ text });
  return error?.code ?? results.at(-1)?.rows[0]?.[0];
}

async function run(text: string) {
  expect((await admin.send({ text })).error).toBeUndefined();
}

beforeAll(async () => {
  server = await startServer({ logLevel: "silent", bfileRoots: [import.meta.dirname] });
  admin = await WireClient.open(server.url);
});
afterAll(() => server.close());

describe("a role without a grant", () => {
  let guest: WireClient;
  beforeAll(async () => {
    await run(`CREATE USER guest PASSWORD 'Guest@1234'; CREATE USER other PASSWORD 'Other@1234';
      CREATE TABLE public.secret (id serial PRIMARY KEY, word text); INSERT INTO secret (word) VALUES ('hush');
      CREATE TABLE public.parts (id int) PARTITION BY HASH (id) (PARTITION p1);
      CREATE VIEW public.shown AS SELECT * FROM secret; CREATE MATERIALIZED VIEW public.kept AS SELECT * FROM secret;
      CREATE TABLE public.inbox (id int PRIMARY KEY, word text); GRANT INSERT, UPDATE, DELETE ON inbox TO guest;
      CREATE FUNCTION public.closed() RETURNS text LANGUAGE sql SECURITY DEFINER AS 'SELECT word FROM public.secret';
      REVOKE ALL ON FUNCTION closed() FROM PUBLIC;
      CREATE FUNCTION public.open() RETURNS text LANGUAGE sql AS 'SELECT word FROM public.secret';
      CREATE FUNCTION public.enter(int, int) RETURNS int LANGUAGE sql AS 'SELECT 1';
      REVOKE ALL ON FUNCTION enter(int, int) FROM PUBLIC;
      CREATE DIRECTORY here AS ${pg.escapeLiteral(import.meta.dirname)}; SELECT lo_create(77);
      CREATE PACKAGE public.vault AS word text := 'hush'; FUNCTION peek() RETURN text; END vault;`);
    guest = await WireClient.open(server.url.replace("gaussdb@", "guest@"));
  });

  test.each([
    "SELECT * FROM secret",
    "SELECT count(*) FROM secret",
    "SELECT * FROM shown",
    "SELECT * FROM kept",
    "SELECT * FROM parts PARTITION (p1)",
    "SELECT * FROM secret_id_seq",
    "SELECT nextval('secret_id_seq')",
    "SELECT 1 LIMIT (SELECT id FROM secret)",
    "WITH gone AS (DELETE FROM secret RETURNING *) SELECT 1",
    "EXPLAIN SELECT * FROM secret",
    "BEGIN; CURSOR c FOR SELECT * FROM secret; FETCH c",
    "PREPARE p AS SELECT * FROM secret; EXECUTE p",
    "PREPARE q(text) AS SELECT $1; EXECUTE q(closed())",
    "CREATE VIEW mine AS SELECT * FROM secret; SELECT * FROM mine",
    "CREATE MATERIALIZED VIEW mine AS SELECT * FROM secret",
    "CREATE SYNONYM mine FOR public.secret; SELECT * FROM mine",
    "CREATE TABLE mine AS SELECT * FROM secret",
    "CREATE TABLE mine (id int); ALTER TABLE parts EXCHANGE PARTITION (p1) WITH TABLE mine",
    "CREATE TABLE mine (word text DEFAULT closed()); INSERT INTO mine DEFAULT VALUES",
    "CREATE TABLE mine (word text CHECK (word = closed())); INSERT INTO mine VALUES ('a')",
    "CREATE TABLE mine (word text); INSERT INTO mine VALUES ('a'); ALTER TABLE mine ALTER word TYPE text USING closed()",
    "CREATE AGGREGATE mine (int) (SFUNC = enter, STYPE = int); SELECT mine(1)",
    "UPDATE inbox SET word = word",
    "DELETE FROM inbox WHERE word = 'a'",
    "INSERT INTO inbox VALUES (1, 'a') RETURNING word",
    "INSERT INTO inbox VALUES (1, 'a') ON DUPLICATE KEY UPDATE word = (SELECT word FROM secret)",
    "MERGE INTO inbox i USING secret s ON (true) WHEN NOT MATCHED THEN INSERT VALUES (s.id, s.word)",
    "SELECT closed()",
    "SELECT * FROM closed()",
    "SELECT open()",
    "CALL closed()",
    "SELECT vault.peek()",
    "DECLARE w text; BEGIN w := vault.word; END;",
    "DECLARE w text; BEGIN w := closed(); END;",
    "DECLARE w text; BEGIN w := (SELECT word FROM secret); END;",
    "DECLARE w text; BEGIN EXECUTE IMMEDIATE 'SELECT word FROM secret' INTO w; END;",
    "DECLARE PRAGMA AUTONOMOUS_TRANSACTION; w text; BEGIN SELECT word INTO w FROM secret; END;",
    "COPY secret TO STDOUT",
    "COPY secret FROM STDIN",
    "COPY (SELECT * FROM secret) TO STDOUT",
    `COPY inbox FROM ${pg.escapeLiteral(import.meta.filename)}`,
    `COPY (SELECT 1) TO ${pg.escapeLiteral(`${import.meta.dirname}/missing/out`)}`,
    "DROP DIRECTORY here",
    "TRUNCATE secret",
    "SELECT dbe_lob.fileopen(dbe_lob.bfilename('here', 'README.md'), 'r')",
    "SELECT dbe_file.open('here', 'README.md', 'r')",
    `CREATE DIRECTORY mine AS ${pg.escapeLiteral(import.meta.dirname)}`,
    "SELECT loread(lo_open(77, 262144), 1)",
    "SELECT * FROM pg_authid",
    "SELECT * FROM gausslet.statements",
    "SELECT gausslet.snapshot('a')",
    "SELECT gausslet.restore('a')",
    "SELECT gausslet.fail('a', '40001')",
    "ALTER ROLE guest SYSADMIN",
    "GRANT SELECT ON secret TO guest",
    "GRANT other TO guest",
    "ALTER TABLE secret OWNER TO guest",
    "CREATE DATABASE mine TEMPLATE postgres",
    "SELECT set_config('role', 'gaussdb', false)",
    "SELECT set_config('session_authorization', 'gaussdb', false)",
  ])("is refused: %s", async (text) => {
    const code = await answer(guest, text);
    await guest.send({ text: "ROLLBACK" });
    expect(code).toBe("42501");
  });

  test("loses a prepared statement's data with the grant", async () => {
    await run("GRANT SELECT ON secret TO guest");
    expect(await answer(guest, "PREPARE kept AS SELECT word FROM secret; EXECUTE kept")).toBe("hush");
    await run("REVOKE SELECT ON secret FROM guest");
    expect(await answer(guest, "EXECUTE kept")).toBe("42501");
  });
});

describe.each(["__proto__", "constructor", "toString", `a"b'c\\d; --`, "$1 $& %s $$", "line\nbreak", "select"])(
  "the text %j",
  (text) => {
    const [name, literal] = [pg.escapeIdentifier(text), pg.escapeLiteral(text)];

    test("is an ordinary key and value", async () => {
      expect(await answer(admin, `SELECT json_build_object(${literal}, 1)::jsonb ->> ${literal}`)).toBe("1");
      expect(await answer(admin, `SELECT ('{}'::json -> ${literal}) IS NULL`)).toBe("t");
      expect(await answer(admin, `SELECT fetchval(hstore(${literal}, 'v'), ${literal})`)).toBe("v");
      for (const quoting of [`quote_literal(${literal})`, `format('%L', ${literal})`]) {
        expect(await answer(admin, `SELECT ${await answer(admin, `SELECT ${quoting}`)}`)).toBe(text);
      }
      const quoted = await answer(admin, `SELECT quote_ident(${literal})`);
      expect(await answer(admin, `SELECT ${quoted} FROM (SELECT 7 AS ${name}) t`)).toBe("7");
    });

    test.each([
      ["SELECT ?()", "42883"],
      ["SELECT 1::?", "42704"],
      ["SELECT * FROM ?", "42P01"],
      ["SHOW ?", "42704"],
    ])("names nothing built in: %s", async (form, code) => {
      expect(
        await answer(
          admin,
          form.replace("?", () => name),
        ),
      ).toBe(code);
    });

    test("stays text in the definitions that are printed", async () => {
      const oidIn = (catalog: string, column: string) =>
        `(SELECT max(oid) FROM ${catalog} WHERE ${column} = ${literal})`;
      await run(`BEGIN; CREATE SCHEMA ${name}; SET LOCAL search_path = ${name};
        CREATE TABLE ${name} (${name} text DEFAULT ${literal} CONSTRAINT ${name} CHECK (${name} = ${literal}));
        COMMENT ON TABLE ${name} IS ${literal}; CREATE INDEX i ON ${name} (${name}) WHERE ${name} = ${literal};
        CREATE VIEW v AS SELECT ${name} FROM ${name} WHERE ${name} = ${literal};
        CREATE FUNCTION ${name}(${name} text DEFAULT ${literal}) RETURNS text LANGUAGE sql AS 'SELECT $1'`);
      try {
        const table = await answer(admin, `SELECT pg_get_tabledef(${oidIn("pg_class", "relname")})`);
        const view = await answer(admin, "SELECT pg_get_viewdef('v')");
        const routine = await answer(
          admin,
          `SELECT definition FROM pg_get_functiondef(${oidIn("pg_proc", "proname")})`,
        );
        await run(`DROP SCHEMA ${name} CASCADE; CREATE SCHEMA ${name}`);
        for (const statement of [table, `CREATE VIEW v AS ${view}`, routine]) await run(statement ?? "");
        expect(await answer(admin, `INSERT INTO ${name} DEFAULT VALUES; SELECT ${name} FROM v`)).toBe(text);
        expect(await answer(admin, `SELECT ${name}()`)).toBe(text);
      } finally {
        await run("ROLLBACK");
      }
    });
  },
);
