import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, openSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { startServer } from "../server/index.ts";
import { TestClient } from "../server/test-client.ts";
import { COMMAND, project } from "./test-project.ts";

const run = (...flags: string[]) => spawnSync(process.execPath, [COMMAND, ...flags], { encoding: "utf8" });

test.each(["SIGINT", "SIGTERM"] as const)("the command prints its URL, serves, and stops at %s", async (signal) => {
  const child = spawn(process.execPath, [
    COMMAND,
    "--port",
    "0",
    "--compat",
    "pg",
    "--database",
    "shop",
    "--locale",
    "en_US.UTF-8",
  ]);
  const [line] = await once(child.stdout, "data");
  const client = await TestClient.login(/postgres:\S+/.exec(String(line))?.[0] ?? "");
  expect(await client.value("SELECT current_database() || ('' IS NULL)")).toBe("shopfalse");
  expect(await client.value("SELECT 'a' < 'B' AND inet_client_addr() = '127.0.0.1'")).toBe("t");
  child.kill(signal);
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(await client.until("closed")).toEqual(["FATAL 57P01", "closed"]);
});

test("--version and --help answer", () => {
  expect(run("--version").stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(run("--help").stdout).toContain("--product <name>");
});

test.each([
  [["--bogus"], /unknown option '--bogus'/],
  [["--port", "x"], /must be a whole number/],
  [["--port", "70000"], /from 0 to 65535/],
  [["--product", "oracle"], /Allowed choices are opengauss/],
  [["--product", "opengauss", "--compat", "ORA"], /compat must be one of A, B, C, PG, not "ORA"/],
  [["--auth", "md5"], /needs a password/],
  [["--database", "template0"], /takes no connections/],
])("%j gets a plain message", (flags, message) => {
  expect(run(...flags)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
});

test("a busy port gets a plain message", async () => {
  const server = await startServer();
  const { status, stderr } = run("--port", String(server.port));
  await server.close();
  expect([status, stderr]).toEqual([
    1,
    `error: cannot listen on 127.0.0.1:${server.port}: the port is already in use\n`,
  ]);
});

test("the library loads by require and by import, and lets the process end", async () => {
  const server = await createRequire(import.meta.url)("gausslet").startServer();
  expect(await (await TestClient.login(server.url)).value("SELECT 7/2")).toBe("3.5");
  await server.close();
  const program = `import { startServer } from "gausslet"; const s = await startServer(); await s.close(); console.log(s.port > 0)`;
  expect(spawnSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" }).stdout).toBe(
    "true\n",
  );
});

async function serving(flags: string[], stderr: "pipe" | number = "pipe") {
  const child = spawn(process.execPath, [COMMAND, "--port", "0", ...flags], { stdio: ["ignore", "pipe", stderr] });
  const url = /postgres:\S+/.exec(String(await once(child.stdout, "data")))[0];
  return { child, client: await TestClient.login(url) };
}

test.skipIf(!existsSync("/dev/full"))("a log that cannot be written ends nothing", async () => {
  const { child, client } = await serving(["--log-level", "debug"], openSync("/dev/full", "w"));
  expect(await client.query("SELECT 1 / 0")).toEqual(["ERROR 22012", "readyForQuery I"]);
  child.kill();
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("a coverage report that cannot be written on exit gets a plain message", async () => {
  const report = project({}).path("sql.lcov");
  const { child } = await serving(["--coverage", report]);
  rmSync(report);
  mkdirSync(report);
  child.kill();
  const [[said], [status]] = await Promise.all([once(child.stderr, "data"), once(child, "exit")]);
  expect([status, String(said)]).toEqual([1, expect.stringMatching(/^error: cannot write .*EISDIR.*\n$/)]);
});

test("close() leaves nothing running, whatever the connections are doing", () => {
  const program = `
    import { once } from "node:events";
    import { connect } from "node:net";
    import { startServer } from "gausslet";
    import pg from "pg";

    const server = await startServer({ logLevel: "silent" });
    const texts = [
      "SELECT pg_advisory_lock(1), pg_sleep(3600)",
      "SELECT pg_advisory_lock(1)",
      "SET statement_timeout = 3600000; BEGIN LOOP NULL; END LOOP; END;",
      "SELECT repeat('x', 1000) FROM generate_series(1, 1e9::int)",
    ];
    for (const text of texts) {
      const client = new pg.Client(server.url).on("error", () => {});
      await client.connect();
      client.connection.stream.pause().unref();
      client.query(text).catch(() => {});
    }
    await once(connect(server.port, "127.0.0.1").on("error", () => {}).unref(), "connect");
    const script = server.runScript({ name: "slow", content: "SELECT pg_sleep(3600)" }).catch(({ cause }) => cause.code);
    await new Promise((resolve) => setTimeout(resolve, 300));
    await server.close();
    console.log(await script);`;
  const options = { encoding: "utf8", timeout: 30_000 } as const;
  expect(spawnSync(process.execPath, ["--input-type=module", "-e", program], options)).toMatchObject({
    status: 0,
    stdout: "57P01\n",
    stderr: "",
  });
});
