import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startServer } from "../server/index.ts";
import { parseCase } from "./case.ts";
import { compare, describeMismatch, expectedEntries } from "./compare.ts";
import { startContainer } from "./container.ts";
import { play, playOnGausslet } from "./play.ts";
import { formatTranscript } from "./transcript.ts";

const entriesOf = async (script: string) => (await playOnGausslet(parseCase("x.sql", script))).entries;

test("a mismatch names its line and shows both answers", async () => {
  const script = "SELECT 1;\n\nSELECT '' IS NULL AS gone;";
  const mismatches = compare(
    parseCase("x.sql", script),
    await entriesOf(`-- @mode PG\n${script}`),
    await entriesOf(script),
  );
  expect(mismatches.map(describeMismatch)).toEqual([
    expect.stringMatching(
      /^x\.sql:3\n +SELECT '' IS NULL AS gone;\n {2}expected:\n.*\n +\| f \|\n.*\n {2}gausslet:\n.*\n +\| t \|/,
    ),
  ]);
});

test.each([
  ["names", "SELECT 1 a", "SELECT 1 b"],
  ["types", "SELECT 1::int4 a", "SELECT 1::int8 a"],
  ["NULL and its look-alike", "SELECT NULL::text a", "SELECT '\\N'::text a"],
  ["cell borders", "SELECT 'a | b' a, 'c' b", "SELECT 'a' a, 'b | c' b"],
  ["row order", "VALUES (1), (2)", "VALUES (2), (1)"],
  ["tags", "BEGIN", "START TRANSACTION"],
  ["SQLSTATEs", "SELECT 1 / 0", "SELECT nosuch"],
])("a difference in %s is found", async (_, one, other) => {
  expect(compare(parseCase("x.sql", one), await entriesOf(one), await entriesOf(other))).toHaveLength(1);
});

test("the text of an error counts only when asked for", async () => {
  const [script, one, other] = [
    parseCase("x.sql", "SELECT a"),
    await entriesOf("SELECT a"),
    await entriesOf("SELECT b"),
  ];
  expect([compare(script, one, other).length, compare(script, one, other, true).length]).toEqual([0, 1]);
});

test("a transcript reads back, and is refused once its script has changed", async () => {
  const folder = mkdtempSync(join(tmpdir(), "conformance-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [path, script] = [join(folder, "x.sql"), "SELECT E'a\\n\\nb';\n\\c\nSELECT 2;"];
  const entries = await entriesOf(script);
  writeFileSync(join(folder, "x.out"), formatTranscript("a test", entries));
  expect(expectedEntries(parseCase(path, script))).toEqual(entries);
  expect(() => expectedEntries(parseCase(path, script.replace("2", "3")))).toThrow(/x\.sql:3: .* record it again/);
  expect(() => parseCase(path, "\n-- @anyorder")).toThrow(/x\.sql:2: unknown directive/);
});

test("without a Docker engine it names the URL option", async () => {
  const library = { getContainerRuntimeClient: () => Promise.reject(new Error("none")) };
  await expect(startContainer("image", library)).rejects.toThrow(/^no Docker engine was found; .*--against URL$/);
});

test("a container is used once its login works", async () => {
  const server = await startServer({ password: "Gauss@123" });
  const started = { getHost: () => "127.0.0.1", getMappedPort: () => server.port, stop: server.close };
  const builder = new Proxy({}, { get: (_, method) => () => (method === "start" ? started : builder) });
  const GenericContainer = new Proxy(class {}, { construct: () => builder });
  const reference = await startContainer("image", {
    GenericContainer,
    getContainerRuntimeClient: async () => {},
    Wait: builder,
  });
  expect((await play(parseCase("x.sql", "SELECT 1"), reference.url)).entries[0].lines).toContain("| 1 |");
  await reference.stop();
});

test("a statement that is left running is ended, so that the scratch database can go", async () => {
  await using server = await startServer();
  await play(parseCase("x.sql", "-- @blocks\nSELECT pg_sleep(60);"), server.url);
  expect(server.statements().slice(-2)).toMatchObject([
    { query: expect.stringContaining("pg_terminate_backend"), sqlstate: "00000" },
    { command: "DROP DATABASE" },
  ]);
});
