import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { messageOf, StartError } from "../../server/configuration.ts";
import type { Instance } from "../../server/instance.ts";
import { openPort } from "../../server/port.ts";
import { ScriptError } from "../../sql/script/index.ts";
import { lazyModule } from "../../types/lazy.ts";
import { printLine } from "../output.ts";

const processes = lazyModule<typeof import("node:child_process")>("node:child_process");
const zlib = lazyModule<typeof import("node:zlib")>("node:zlib");

const EXECUTABLE = 0o111;

type Runner = (instance: Instance, path: string) => Promise<void>;

function unpacking(unpack: (path: string) => Buffer): Runner {
  const contentOf = (path: string): Buffer => {
    try {
      return unpack(path);
    } catch (cause) {
      throw new ScriptError(`${path}: cannot unpack it: ${messageOf(cause)}`, { cause });
    }
  };
  return (instance, path) => instance.runEach([{ name: path, content: contentOf(path) }]);
}

/** The script gets a port of its own, so that nobody who waits for the real one starts too early. */
async function runShell(instance: Instance, path: string): Promise<void> {
  // The shell also runs an executable script that has no #! line, and tells of one that cannot be read.
  const mode = statSync(path, { throwIfNoEntry: false })?.mode ?? 0;
  const command = mode & EXECUTABLE ? '"$0"' : 'set -e; . "$0"';
  const { port, close } = await openPort(instance, { host: "127.0.0.1", port: 0, auth: "trust" });
  const { user, database } = instance.engine.options;
  const env = { ...process.env, GS_USER: user, GS_DB: database, GAUSSLET_INIT_PORT: String(port) };
  try {
    // The shell would look for a bare name along PATH.
    const shell = processes().spawn("bash", ["-c", command, resolve(path)], { env, stdio: "inherit" });
    const [status, signal] = await once(shell, "exit").catch((cause) => {
      throw new ScriptError(`${path}: cannot start bash: ${messageOf(cause)}`, { cause });
    });
    if (status !== 0) throw new ScriptError(`${path}: the script ended with ${signal ?? `status ${status}`}`);
  } finally {
    await close();
  }
}

const RUNNERS: readonly (readonly [suffix: string, run: Runner])[] = [
  [".sql", (instance, path) => instance.runEach([path])],
  [".sql.gz", unpacking((path) => zlib().gunzipSync(readFileSync(path)))],
  [
    ".sql.xz",
    unpacking((path) => processes().execFileSync("xzcat", [resolve(path)], { maxBuffer: Infinity, stdio: "pipe" })),
  ],
  [".sh", runShell],
];

function visibleNames(folder: string): string[] {
  try {
    return existsSync(folder) ? readdirSync(folder).filter((name) => !name.startsWith(".")) : [];
  } catch (cause) {
    throw new StartError(`cannot list the init folder ${folder}`, { cause });
  }
}

/** Runs the files in name order, each by its suffix. */
export async function runInitFolder(instance: Instance, folder: string): Promise<void> {
  for (const name of visibleNames(folder).sort()) {
    const path = join(folder, name);
    const run = RUNNERS.find(([suffix]) => name.endsWith(suffix))?.[1];
    printLine(`${run === undefined ? "ignoring" : "running"} ${path}`);
    await run?.(instance, path);
  }
}
