// Users' text stays text in all that the command writes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text as readAll } from "node:stream/consumers";
import { serialize } from "pg-protocol";
import { expect, test } from "vitest";
import { startServer } from "../server/index.ts";
import { TestClient } from "../server/test-client.ts";
import { quoteIdentifier, quoteLiteral } from "../types/quote.ts";
import { COMMAND, project } from "./test-project.ts";

const ODD = "a\nforged\r\x1b[2J\x9b\x07 %s <b>&]]> `$(x)`;'\"\\|*,";
const [NAME, LITERAL] = [quoteIdentifier(ODD), quoteLiteral(ODD)];
const FILE = `${ODD}.sql`;

/** No control character but line ends, and no line that the text began. */
function expectPlain(output: string) {
  expect(output).toContain("forged");
  expect(output).not.toMatch(/[^\P{Cc}\n]|^forged/mu);
}

test("gausslet run: names, values, errors and notices", async () => {
  const { gausslet } = project({
    [FILE]: `\\set ON_ERROR_STOP off
      SELECT ${LITERAL} AS ${NAME};
      DO $$BEGIN RAISE NOTICE USING message = ${LITERAL}, detail = ${LITERAL}, hint = ${LITERAL}; END$$;
      CREATE FUNCTION ${NAME}() RETURNS int LANGUAGE plpgsql AS $$BEGIN RETURN ${LITERAL}; END$$;
      \\c
      \\set ON_ERROR_STOP on
      SELECT ${NAME}();`,
  });
  const { status, stdout, stderr } = await gausslet("run", ".", "--database", ODD);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/NOTICE.*DETAIL.*HINT.*ERROR.*CONTEXT/s)]);
  expectPlain(stdout);
  expectPlain(stderr);
});

test.each([[["run", ODD]], [["--compat", ODD]], [["--bfile-root", ODD]], [["--product", ODD]]])(
  "a bad argument: %j",
  async (args) => expectPlain((await project({}).gausslet(...args)).stderr),
);

test("a script's error hides the password in its statement", async () => {
  const { stderr } = await project({ "a.sql": "CREATE USER gaussdb PASSWORD 'Gauss''@123';" }).gausslet("run", "a.sql");
  expect(stderr).toContain("\n  CREATE USER gaussdb PASSWORD *************;\n");
});

test("the log has a line of JSON for each event", async () => {
  const child = spawn(process.execPath, [COMMAND, "--port", "0", "--log-level", "debug", "--user", ODD]);
  const ready = String(await once(child.stdout, "data"));
  expect(ready).toMatch(/^gausslet is ready at [!-~]+\n$/);
  const url = ready.trim().replace(/.* /, "");
  await (await TestClient.login(url)).query(`SELECT ${LITERAL}::int`);
  await TestClient.login(url.replace(/\w+$/, encodeURIComponent(ODD)));
  child.kill();
  const log = await readAll(child.stderr);
  expectPlain(log);
  expect(
    log
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ msg: "connected", user: ODD }),
      expect.objectContaining({ msg: `invalid input syntax for integer: "${ODD}"` }),
      expect.objectContaining({ msg: `database "${ODD}" does not exist` }),
    ]),
  );
});

test("the statement log keeps text as it came", async () => {
  await using server = await startServer();
  const client = await TestClient.login(server.url);
  const text = `SELECT $1::text::int AS ${NAME}`;
  await client.exchange(
    serialize.parse({ text }),
    serialize.bind({ values: [ODD] }),
    serialize.execute(),
    serialize.sync(),
  );
  expect(server.statements()).toMatchObject([{ query: text, parameters: [ODD], error: expect.stringContaining(ODD) }]);
  expect(await client.value(`SELECT parameters[1] = ${LITERAL} FROM gausslet.statements`)).toBe("t");
});

test("the coverage report has only lcov's own lines", async () => {
  const { gausslet, read } = project({ [FILE]: `CREATE PROCEDURE ${NAME} AS BEGIN NULL; END;` });
  await gausslet("run", FILE, "--coverage", "out");
  expectPlain(read("out"));
  expect(read("out")).toMatch(
    /^TN:\nSF:.*\nFN:\d+,[^,\n]+\nFNDA:0,[^,\n]+\n((FN[FH]|DA|L[FH]):[\d,]+\n)+end_of_record\n$/,
  );
});

test("gausslet diff: its report and JUnit's", async () => {
  await using server = await startServer();
  const { gausslet, read } = project({ [FILE]: `\\c other\nSELECT ${LITERAL} AS ${NAME} FROM dual;` });
  const { status, stdout, stderr } = await gausslet("diff", FILE, "--against", server.url, "--junit", "out");
  expect(status).toBe(1);
  for (const output of [stdout, stderr, read("out")]) expectPlain(output);
  const markup = /<\?xml .*\?>|<\/?(testsuites?|testcase|failure)( \w+="[^"<\n]*")*\/?>/g;
  expect(read("out").replace(markup, "")).not.toMatch(/[<>]/);
  expect(read("out")).not.toMatch(/&(?!#\d+;)/);
});

test("gausslet diff takes neither a literal nor a comment for a command", async () => {
  await using server = await startServer({
    init: { name: "kept", content: "CREATE DATABASE kept; CREATE TABLE t AS SELECT 1" },
  });
  const { gausslet } = project({
    "a.sql": "-- @cleanup DELETE FROM t\nSELECT 'a; drop database kept';\nDROP /* it */ DATABASE kept;",
  });
  expect(await gausslet("diff", "a.sql", "--against", server.url)).toEqual({
    status: 0,
    stdout: "statements: 1, errors on your server: 0, differences: 0\n",
    stderr: "a.sql:3: note: left out, as it reaches beyond the scratch database\n",
  });
  const client = await TestClient.login(server.url);
  expect(await client.value("SELECT count(*) FROM t, pg_database WHERE datname = 'kept'")).toBe("1");
});
