// For tests: a folder of files, and the command that `npm run build` made, run in that folder.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const COMMAND = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

export interface Project {
  gausslet(...args: string[]): Promise<{ status: number | string; stdout: string; stderr: string }>;
  path(name: string): string;
  read(name: string): string;
}

export function project(files: Readonly<Record<string, string | Uint8Array>>): Project {
  const cwd = mkdtempSync(join(tmpdir(), "gausslet-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  return {
    gausslet: (...args) =>
      new Promise((resolve) => {
        execFile(process.execPath, [COMMAND, ...args], { cwd }, (error, stdout, stderr) =>
          resolve({ status: error?.code ?? 0, stdout, stderr }),
        );
      }),
    path: (name) => join(cwd, name),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
  };
}
