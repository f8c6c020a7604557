// Runs the Dockerfile's entry command on a folder that holds what its last stage copies. Needs no Docker.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { startServer } from "../../server/index.ts";
import { TestClient } from "../../server/test-client.ts";
import { imageSettings } from "./environment.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));
const image = mkdtempSync(join(tmpdir(), "gausslet-image-"));
const lastStage = readFileSync(join(root, "Dockerfile"), "utf8")
  .split(/^FROM /m)
  .at(-1);
const PASSWORD = "Gauss@123";
const lacks = (command: string) => spawnSync(command, ["--version"]).status !== 0;

/** Of node_modules, only what `npm prune --omit=dev` leaves. */
function pruned(path: string): string[] {
  if (path !== "node_modules") return [""];
  const { packages } = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8"));
  return Object.keys(packages).flatMap((key) => (key && !packages[key].dev ? key.slice(path.length) : []));
}

beforeAll(() => {
  for (const [, from, to] of lastStage.matchAll(/^COPY --from=pruned \/app\/(\S+) (\S+)$/gm)) {
    for (const part of pruned(from)) cpSync(join(root, from, part), join(image, to, part), { recursive: true });
  }
});
afterAll(() => rmSync(image, { recursive: true }));

function initFolder(files: Record<string, string | Buffer>) {
  const folder = mkdtempSync(join(image, "init-"));
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), content, { mode: String(content).startsWith("#!") ? 0o755 : 0o644 });
  }
  return folder;
}

function environment(variables: Record<string, string>) {
  return { PATH: `${image}/usr/local/bin:${process.env.PATH}`, GS_PORT: "0", GS_PASSWORD: PASSWORD, ...variables };
}

/** Resolves at the ready line, or when the command has ended. */
async function runImage(variables: Record<string, string>, files = {}, ...flags: string[]) {
  const [, script, ...args] = JSON.parse(/^ENTRYPOINT (.*)$/m.exec(lastStage)[1]);
  const all = [join(image, script), ...args, "--host", "127.0.0.1", "--init-folder", initFolder(files), ...flags];
  const child = spawn(process.execPath, all, { env: environment(variables), cwd: image });
  onTestFinished(() => void child.kill());
  const closed = once(child, "close");
  const seen = { child, closed, lines: [], errors: "", port: "" };
  child.stderr.on("data", (piece) => (seen.errors += piece));
  for await (const line of createInterface(child.stdout)) {
    seen.lines.push(line);
    seen.port = /^gausslet is ready at .*:(\d+)\//.exec(line)?.[1] ?? "";
    if (seen.port !== "") return seen;
  }
  await closed;
  return seen;
}

function login(port: string, user: string, password: string, database: string) {
  const [name, secret, base] = [user, password, database].map(encodeURIComponent);
  return TestClient.login(`postgres://${name}:${secret}@127.0.0.1:${port}/${base}`);
}

test("a password is all that it needs, and it stops at SIGTERM", async () => {
  const { child, closed, lines, port } = await runImage({});
  for (const database of ["postgres", "omm"]) {
    const client = await login(port, "gaussdb", PASSWORD, database);
    expect(await client.value("SELECT current_schema || ('' IS NULL)")).toBe(
      database === "omm" ? "publictrue" : "gaussdbtrue",
    );
  }
  expect((await login(port, "gaussdb", "Wrong@123", "postgres")).received.at(-1)).toMatchObject({ code: "28P01" });
  expect(lines).toEqual(
    expect.arrayContaining(["gs_ctl stopped", "openGauss  init process complete; ready for start up."]),
  );
  expect(lines.join()).not.toMatch(/Gauss(@|%40)123/);
  child.kill("SIGTERM");
  expect(await closed).toEqual([0, null]);
});

test("the variables name the database, its mode, the node and a user, and flags still count", async () => {
  mkdirSync(join(image, "secrets"));
  writeFileSync(join(image, "secrets/user"), "Own;:pass1\n");
  const variables = {
    GS_DB: "My Shop",
    GS_USERNAME: "Tester",
    GS_USER_PASSWORD_FILE: "secrets/user",
    GS_NODENAME: "node7",
    DBCOMPATIBILITY: "PG",
  };
  const client = await login(
    (await runImage(variables, {}, "--product", "dws")).port,
    "Tester",
    "Own;:pass1",
    "My Shop",
  );
  expect(await client.value("SELECT current_setting('pgxc_node_name') || ('' IS NULL)")).toBe("node7false");
  expect(await client.value("SELECT version()")).toContain("GaussDB 8");
  expect(await client.value("CREATE TABLE t AS SELECT 1 AS one; SELECT one FROM t")).toBe("1");
});

test("GS_HOST_AUTH_METHOD=trust asks for no password", async () => {
  const client = await login((await runImage({ GS_HOST_AUTH_METHOD: "trust" })).port, "gaussdb", "", "postgres");
  expect(await client.value("SELECT current_user")).toBe("gaussdb");
});

test("the init folder runs in name order, as omm in GS_DB", async () => {
  const { port, lines } = await runImage(
    { GS_DB: "shop" },
    {
      "2.sql.gz": gzipSync("UPDATE log SET text = text || ' second';"),
      "1.sql": "CREATE TABLE log AS SELECT current_user || ' first' AS text;",
      "3.txt": "not SQL",
    },
  );
  expect(await (await login(port, "gaussdb", PASSWORD, "shop")).value("TABLE log")).toBe("omm first second");
  expect(lines[2]).toMatch(/^ignoring .*3\.txt$/);
});

test("odd names and passwords stay text", async () => {
  const odd = "x\nforged\x1b $(echo) `echo`;'\"\\ :v";
  const password = "Aa1@;$(echo)*";
  const { port, lines } = await runImage(
    { GS_DB: odd, GS_PASSWORD: password },
    { [`${odd}.sh`]: 'echo "mine: $GS_PASSWORD"', [`${odd}.sql`]: "CREATE TABLE t AS SELECT 1;" },
  );
  expect(lines.join("\n")).not.toMatch(/[^\P{Cc}\n]|^forged/mu);
  expect(lines).toContain(`mine: ${password}`);
  expect(await (await login(port, "gaussdb", password, odd)).value("SELECT current_database() FROM t")).toBe(odd);
  expect((await runImage({ GS_USERNAME: odd })).errors).toMatch(
    /^error: cannot create the user "x\\nforged\P{Cc}*\n$/u,
  );
});

test.skipIf(["psql", "pg_isready", "xz"].some(lacks))("scripts and health checks have gsql", async () => {
  const free = await startServer();
  await free.close();
  const variables = { GS_PORT: String(free.port), GS_DB: "shop" };
  const healthCheck = /^HEALTHCHECK .* CMD (.*)$/m.exec(lastStage)[1];
  const { port } = await runImage(variables, {
    "1.sh": `gsql -r -U "$GS_USER" -W "$GS_PASSWORD" -p "$GS_PORT" -c 'CREATE TABLE log (step int)'`,
    "2.sql.xz": execFileSync("xz", { input: "INSERT INTO log VALUES (1);" }),
    "3.sh": `#!/bin/sh\n${healthCheck} || gsql -c 'INSERT INTO log VALUES (20)'`,
  });
  expect(port).toBe(variables.GS_PORT);
  const shell = (command: string) =>
    spawnSync("sh", ["-c", command], { env: environment(variables), encoding: "utf8" });
  expect(shell(healthCheck).status).toBe(0);
  expect(shell("gsql -At -c 'SELECT sum(step) FROM log'").stdout).toBe("21\n");
  expect(shell("gsql -U gaussdb --password Wrong@123 -c 'SELECT 1'").stderr).toContain("login denied");
});

test.each([
  [{ GS_PASSWORD: "" }, /set GS_PASSWORD to 8 or more/],
  [{ GS_PASSWORD: "Gauss1234" }, /set GS_PASSWORD to 8 or more/],
  [{ GS_PASSWORD_FILE: "x" }, /not both/],
  [{ GS_PORT: "x" }, /GS_PORT must be a whole number/],
  [{ GS_HOST_AUTH_METHOD: "gss" }, /must be one of trust/],
])("%j is refused", (variables, message) => {
  expect(() => imageSettings(environment(variables))).toThrow(message);
});

test.each([
  [{ GS_USERNAME: "omm" }, {}, /^error: cannot create the user omm: role "omm" already exists\n$/],
  [{}, { "a.sql": "SELECT 1;\nSELECT nothing;" }, /a\.sql:2: ERROR: {2}column "nothing"/],
  [{}, { "a.sql.gz": "plain" }, /a\.sql\.gz: cannot unpack it/],
  [{}, { "a.sh": "false\ntrue" }, /a\.sh: the script ended with status 1/],
])("%j with %j ends the container before its port opens", async (variables, files, message) => {
  const { child, port, errors } = await runImage(variables, files);
  expect([child.exitCode, port, errors]).toEqual([1, "", expect.stringMatching(message)]);
});
