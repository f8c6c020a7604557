// Installs the package outside the checkout, as users do. Needs the npm registry, git, a JDK, JUnit 4 and the JDBC jar.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "gausslet-package-"));
// `npm run` puts the checkout's own tools on the path, and Vitest marks its children.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(VITEST|NODE_PATH)/.test(name))),
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.endsWith("node_modules/.bin"))
    .join(":"),
  NO_COLOR: "1",
};
let tarball: string;

async function run(cwd: string, command: string, ...args: string[]) {
  const { stdout, stderr } = await promisify(execFile)(command, args, { cwd, env, timeout: 500_000 }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return { stdout: stdout.trim(), all: stdout + stderr };
}

const install = (folder: string, ...packages: string[]) =>
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);

function emptyProject(name: string) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  return folder;
}

/** A repository with the checkout's files as they are now, committed or not. */
async function repositoryCopy() {
  const folder = join(scratch, "repository");
  const { stdout } = await run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of stdout.split("\0")) {
    if (file !== "" && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  }
  await run(folder, "git", "init", "--quiet");
  await run(folder, "git", "add", ".");
  await run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-qm", "Copy");
  return `git+${pathToFileURL(folder)}`;
}

beforeAll(async () => {
  const { stdout } = await run(root, "npm", "pack", "--silent", "--pack-destination", scratch);
  tarball = join(scratch, stdout.split("\n").at(-1));
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Leaves connections waiting on a timer and on a lock, and touches each library that loads on first use. */
const USE = `
  const server = await startServer({ password: "Test@123", logLevel: "info" });
  const [sleeper, waiter] = [new pg.Client(server.url), new pg.Client(server.url)];
  for (const client of [sleeper, waiter]) await client.on("error", () => {}).connect();
  const text = "SELECT round(sqrt(2.0), 3), encode(convert_to('中', 'GBK'), 'hex'), pg_advisory_lock(1)";
  console.log((await sleeper.query({ text, rowMode: "array" })).rows[0].join(" "));
  const waits = [sleeper.query("SELECT pg_sleep(3600)"), waiter.query("SELECT pg_advisory_lock(1)")];
  const ended = Promise.allSettled(waits);
  await new Promise((resolve) => setTimeout(resolve, 100));
  await server.close();
  await ended;
  setTimeout(() => process.exit(9), 5000).unref();`;

describe.each([
  ["npm pack", async () => tarball],
  ["a git URL", repositoryCopy],
])("installed from %s", (name, source) => {
  let folder: string;
  beforeAll(async () => {
    folder = emptyProject(name);
    await install(folder, await source());
  });

  test.each([
    ["module", `import { startServer } from "gausslet"; import pg from "pg"; ${USE}`],
    ["commonjs", `const { startServer } = require("gausslet"), pg = require("pg"); (async () => { ${USE} })()`],
  ])("it serves a %s program, which ends after close()", async (type, program) => {
    expect((await run(folder, process.execPath, `--input-type=${type}`, "-e", program)).stdout).toBe("1.414 d6d0");
  });

  test("its command runs", async () => {
    writeFileSync(join(folder, "half.sql"), "SELECT 7/2 AS half;");
    expect((await run(folder, "npx", "--no", "gausslet", "run", "half.sql")).stdout).toMatch(/half \n-+\n +3\.5\n/);
  });

  test("it takes under 15 MB with its dependencies, and brings no testcontainers", () => {
    const modules = join(folder, "node_modules");
    const files = readdirSync(modules, { recursive: true, encoding: "utf8" });
    expect(files.reduce((sum, file) => sum + lstatSync(join(modules, file)).size, 0)).toBeLessThan(15e6);
    expect(files).not.toContain("testcontainers");
  });
});

const TYPED_PROGRAM = `
  import { type Server, type ServerOptions, type Snapshot, startServer } from "gausslet";
  import { connect } from "node:net";

  // @ts-expect-error: there is no such product.
  export const wrong: ServerOptions = { product: "oracle" };

  async function use(): Promise<number> {
    await using server: Server = await startServer({ product: "dws" });
    const snapshot: Snapshot = server.snapshot();
    server.restore(snapshot);
    return server.port;
  }
  use().then((port) => connect(port, "127.0.0.1").on("error", (error) => console.log(error.message.split(" ")[1])));`;

describe("the examples", () => {
  const folder = join(scratch, "examples");
  beforeAll(async () => {
    cpSync(join(root, "examples"), folder, { recursive: true, filter: (path) => !path.endsWith("node_modules") });
    await install(folder, "--save-dev", tarball, "typescript@5.2", "@types/node@20.11");
  });

  test.each([
    ["vitest", /Tests +4 passed \(4\)/],
    ["jest", /Tests: +2 passed, 2 total/],
    ["node", /pass 3\n/],
    ["java", /OK \(3 tests\)/],
  ])("pass under %s", async (runner, summary) => {
    expect((await run(folder, "npm", "run", `test:${runner}`)).all).toMatch(summary);
  });

  test.each([0, 2 * 32_767, 100_000])("load-file stores a file of %i bytes", async (size) => {
    const data = Buffer.alloc(size, "报告\0\n");
    writeFileSync(join(scratch, "报告.bin"), data);
    const { stdout } = await run(folder, process.execPath, "load-file/load-file.mjs", join(scratch, "报告.bin"));
    expect(stdout).toBe(`报告.bin: ${size} bytes\nmd5 ${createHash("md5").update(data).digest("hex")}`);
  });

  // 5.2 is the first TypeScript with `await using`.
  test.each([
    ["mts", "mjs", "nodenext"],
    ["cts", "cjs", "nodenext"],
    ["ts", "js", "commonjs"],
  ])("a .%s file compiles against the declarations, and `await using` closes the server", async (from, to, module) => {
    const project = mkdtempSync(join(folder, "typed-"));
    writeFileSync(join(project, "package.json"), "{}");
    writeFileSync(join(project, `main.${from}`), TYPED_PROGRAM);
    const flags = ["--strict", "--target", "es2022", "--lib", "es2022", "--module", module, "--types", "node"];
    await run(project, process.execPath, join(folder, "node_modules/typescript/bin/tsc"), ...flags, `main.${from}`);
    expect((await run(project, process.execPath, `main.${to}`)).stdout).toBe("ECONNREFUSED");
  });
});
