import iconv from "iconv-lite";
import { describe, expect, onTestFinished, test } from "vitest";
import { startServer } from "../server/index.ts";
import { TestClient } from "../server/test-client.ts";
import { project } from "./test-project.ts";

async function serve(options) {
  const server = await startServer(options);
  onTestFinished(server.close);
  return { server, client: await TestClient.login(server.url) };
}

describe("run", () => {
  test("prints results as psql does", async () => {
    const { gausslet } = project({
      "db/main.sql": String.raw`\set who 'o''brien'
\set id 3
CREATE DATABASE shop;
\c shop
\i table.sql
INSERT INTO item VALUES (:id, :'who') RETURNING id::text AS ":id";
\echo made :id 'a  b'
SELECT id, name, E'a\nb' AS two FROM item WHERE id < 3 ORDER BY id \g
SELECT now(), 7/2 AS half`,
      "db/table.sql": "CREATE TABLE item (id int, name text);\nCOPY item FROM stdin;\n1\t铅笔\n2\t\\N\n\\.\n",
    });
    const { stdout, ...rest } = await gausslet("run", "db/main.sql", "--clock", "2020-01-01T08:00:00+08:00");
    expect(rest).toEqual({ status: 0, stderr: "" });
    expect(stdout.split("\n")).toEqual([
      ...["CREATE DATABASE", 'You are now connected to database "shop" as user "gaussdb".', "CREATE TABLE", "COPY 2"],
      ...[" :id ", "-----", " 3", "(1 row)", "", "INSERT 0 1", "made 3 a  b"],
      " id | name | two ",
      "----+------+-----",
      "  1 | 铅笔 | a  +",
      "    |      | b",
      "  2 |      | a  +",
      "    |      | b",
      ...["(2 rows)", ""],
      "          now           | half ",
      "------------------------+------",
      " 2020-01-01 00:00:00+00 |  3.5",
      ...["(1 row)", "", ""],
    ]);
  });

  test("stops at an error with its file, line and a caret, by the rules of the product", async () => {
    const { gausslet } = project({ "a.sql": "\\ir b.sql\n\\echo done", "b.sql": "\nSELECT\n  '订单', sys_guid();" });
    expect(await gausslet("run", "a.sql", "--product", "dws")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/done/),
    });
    const { stderr, ...rest } = await gausslet("run", "a.sql", "--product", "opengauss");
    expect(rest).toEqual({ status: 1, stdout: "" });
    expect(stderr.split("\n").slice(0, 3)).toEqual([
      "b.sql:3: ERROR:  function sys_guid() does not exist (SQLSTATE 42883)",
      "    '订单', sys_guid();",
      "            ^",
    ]);
  });

  test("shows only the start of a long context", async () => {
    const { gausslet } = project({
      "a.sql": "CREATE FUNCTION f() RETURN int AS BEGIN RETURN f(); END;\n/\nSELECT f()",
    });
    expect((await gausslet("run", "a.sql")).stderr).toMatch(/\nCONTEXT:(.*\n){20} {2}\(\d+ lines in all\)\n$/);
  });

  test("goes on under ON_ERROR_STOP off, and warns of work that is not committed", async () => {
    const { gausslet } = project({
      "a.sql": "\\set ON_ERROR_STOP off\nDROP TABLE t;\nBEGIN;\nCREATE TABLE t (n int);",
    });
    expect(await gausslet("run", "a.sql")).toEqual({
      status: 0,
      stdout: "BEGIN\nCREATE TABLE\n",
      stderr: expect.stringMatching(/^a.sql:2: ERROR.*\na.sql:3: WARNING: .* never committed/s),
    });
  });

  test("--seed and --shuffle-rows give the same surprise each time", async () => {
    const { gausslet } = project({ "a.sql": "SELECT n FROM generate_series(10, 29) n; SELECT random()" });
    const run = async () => (await gausslet("run", "a.sql", "--seed", "3", "--shuffle-rows")).stdout;
    const first = await run();
    const rows = first.split("\n").slice(2, 22);
    expect(rows).not.toEqual(rows.toSorted());
    expect(await run()).toBe(first);
  });

  test("a flag before the command is refused", async () => {
    expect(await project({}).gausslet("--product", "dws", "run", "a.sql")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--product must come after "run"'),
    });
  });
});

describe("init", () => {
  test("runs files, and folders in name order", async () => {
    const { path } = project({
      "db/2.sql": "INSERT INTO t VALUES ('b')",
      "db/1.SQL": "CREATE TABLE t (s text); INSERT INTO t VALUES ('a'); SET search_path = nowhere",
      "db/notes.txt": "not SQL",
      "c.sql": "INSERT INTO t VALUES ('c')",
    });
    const { server, client } = await serve({ init: [path("db"), path("c.sql")] });
    await server.runScript({ name: "d", content: "INSERT INTO t VALUES ('d')" });
    expect(await client.value("SELECT string_agg(s, '-') FROM t")).toBe("a-b-c-d");
  });

  test("an error ends the command before its ready line", async () => {
    const { gausslet } = project({ "a.sql": "CREATE TABLE t (n int);", "b.sql": "\n\nCREATE TABLE t (n int);" });
    expect(await gausslet("--port", "0", "--init", "a.sql", "--init", "b.sql")).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^b.sql:3: ERROR: {2}relation "t" already exists/),
    });
  });

  const SCRIPT =
    "CREATE TABLE t (s text);\nBEGIN\n  INSERT INTO t VALUES ('订\n单');\nEND;\n/\nUPDATE t SET s = s || 1;\n";

  test.each([
    ["a byte-order mark", `\uFEFF${SCRIPT}`],
    ["the marks of joined files", `\uFEFF${SCRIPT.replace("BEGIN", "\uFEFFBEGIN")}`],
    ["UTF-16", iconv.encode(SCRIPT, "utf16")],
    ["big-endian UTF-16 without a mark", iconv.encode(SCRIPT, "utf16be")],
    ["CRLF", SCRIPT.replaceAll("\n", "\r\n")],
    ["CR", SCRIPT.replaceAll("\n", "\r")],
    ["trailing spaces", SCRIPT.replace(/([;/N])\n/g, "$1 \t\n")],
    ["no last semicolon", SCRIPT.slice(0, -2)],
    ["Ctrl-Z", `${SCRIPT}\x1a`],
    ["GBK, when it is named,", iconv.encode(SCRIPT, "gbk"), "gbk"],
    ["a mark that overrules the named encoding", `\uFEFF${SCRIPT}`, "gbk"],
  ])("%s changes nothing", async (_, content, scriptEncoding = undefined) => {
    const { client } = await serve({ init: project({ "a.sql": content }).path("a.sql"), scriptEncoding });
    expect(await client.value("SELECT s FROM t")).toBe("订\n单1");
  });

  test.each([
    [iconv.encode(SCRIPT, "gbk"), /a\.sql:3: invalid byte sequence for encoding "UTF8".*--script-encoding/],
    [iconv.encode(SCRIPT, "utf16").subarray(0, -1), /a\.sql:7: the file is not valid UTF-16/],
    ["\n\\i a.sql", /a\.sql:2: a\.sql includes itself/],
    ["\\i gone.sql", /a\.sql:1: gone\.sql: no such file/],
    ["SELECT\u00a01;", /a\.sql:1: ERROR: {2}syntax error.*U\+00A0/s],
    ["\nSELECT 1;\0", /a\.sql:2: .*zero bytes/],
    ["\\! ls", /a\.sql:1: gausslet does not support the command \\!/],
    ["\\c nowhere", /a\.sql:1: ERROR: {2}database "nowhere" does not exist/],
  ])("a faulty script %# is named with its line", async (content, message) => {
    await expect(startServer({ init: project({ "a.sql": content }).path("a.sql") })).rejects.toThrow(message);
  });
});

test("coverage counts the lines of routines, packages and triggers in their files", async () => {
  const { path, read } = project({
    "code.sql": `CREATE TABLE t (n int);
CREATE FUNCTION on_insert() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RETURN new;
END $$;
CREATE TRIGGER tr BEFORE INSERT ON t FOR EACH ROW EXECUTE PROCEDURE on_insert();
CREATE PACKAGE shop AS
  PROCEDURE fill(n int);
END shop;
/
CREATE PACKAGE BODY shop AS
  step int;
  PROCEDURE fill(n int) IS
  BEGIN
    FOR i IN 1..n LOOP
      INSERT INTO t VALUES (i * step);
    END LOOP;
  EXCEPTION WHEN others THEN
    RAISE NOTICE 'never';
  END;
BEGIN
  step := 2;
END shop;
/
SET check_function_bodies = off;
CREATE PROCEDURE unused IS
BEGIN
  NULL;
END;
/`,
  });
  const { server, client } = await serve({ init: path("code.sql"), coverage: path("out/sql.lcov") });
  await client.query("CALL shop.fill(2)");
  await (await TestClient.login(server.url)).query("CALL shop.fill(1)");
  await server.close();
  const lines = read("out/sql.lcov").split("\n");
  expect(lines).toEqual(expect.arrayContaining([`SF:${path("code.sql")}`, "FNDA:2,shop.fill", "LF:6", "LH:4"]));
  expect(lines.filter((line) => line.startsWith("DA:")).join(" ")).toBe(
    "DA:4,3 DA:15,2 DA:16,3 DA:19,0 DA:22,2 DA:28,0",
  );
});

describe("diff", () => {
  const files = {
    "1.sql": "-- @author ann\nDROP DATABASE shop;\n\\c shop\nCREATE TABLE t AS SELECT generate_series(1, 30) n;",
    "2.sql": "SELECT n, current_database(), current_user, '' IS NULL FROM t;\nSELECT 1 < 2 FROM dual;",
  };

  test("reports each difference, also as JUnit, and leaves the server as it was", async () => {
    const { server, client } = await serve({ compat: "PG", user: "ann", shuffleRows: true });
    await client.query("CREATE DATABASE shop");
    const { gausslet, read } = project(files);
    const { status, stdout } = await gausslet("diff", ".", "--against", server.url, "--junit", "out.xml");
    expect(status).toBe(1);
    expect(stdout).toMatch(/^2\.sql:2\n +SELECT 1 < 2 FROM dual;\n.*gausslet:\n +ERROR 42P01.*differences: 1\n$/s);
    expect(read("out.xml")).toMatch(/<testsuite name="2.sql" tests="2" failures="1">.*1 &#60; 2 .*<failure/s);
    const drop = server.statements().find(({ query }) => query.startsWith("DROP"));
    expect(drop).toMatchObject({ query: expect.stringMatching(/gausslet_scratch_/), sqlstate: "00000" });
    expect(server.database("shop").statements()).toEqual([]);
    expect(await gausslet("diff", ".", "--against", server.url, "--product", "all")).toMatchObject({ status: 0 });
  });

  test("a login that fails is trouble, not a difference", async () => {
    const { server } = await serve({ password: "Gauss@123" });
    expect(await project(files).gausslet("diff", "2.sql", "--against", server.url.replace("123", "secret"))).toEqual({
      status: 2,
      stdout: "",
      stderr: `error: cannot log in to 127.0.0.1:${server.port}: Invalid username/password,login denied.\n`,
    });
  });
});
