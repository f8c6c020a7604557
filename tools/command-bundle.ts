// Bundles the command in parts, so that what runs SQL is not loaded before the first statement needs it.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { Parts } from "../cli/parts.ts";
import type { startServer } from "../server/index.ts";
import { warmUp } from "./warm-up.ts";

/** The modules that a login should not need. A mistake here costs time, and changes nothing else. */
const LATE = new RegExp(
  [
    "^functions/",
    "^engine/(analyze|plan|execute|modify|ddl|plsql|copy|script|session/statements)/",
    "^sql/(?!script/)",
    "^catalog/(print/|resolve/|system/(?!index|domains)|data/system-relations)",
  ].join("|"),
);
const MAIN = 'export * from "./cli/index.ts"; export * from "./server/index.ts";';
const IMPORT = /\bimport\s*(?:(\{[^}]*\}|[\w$]+|\*\s*as\s+[\w$]+)\s*from\s*)?("[^"]+");/y;
const EXPORT = /export\s*(\{[^}]*\});\s*$/;

function projectPath(path: string): string {
  return relative(".", path).replaceAll(sep, "/");
}

/** Each export is fetched from the late part when it is first read. esbuild keeps the prototype of what it imports. */
function standIn(number: number): string {
  return `module.exports = Object.create(new Proxy({}, {
    get(_, name, receiver) {
      if (name === "__esModule") return undefined;
      const value = require("./late.js").m${number}[name];
      Object.defineProperty(receiver, name, { value });
      return value;
    },
  }));`;
}

/** Puts stand-ins in the place of the late modules that the others import, and notes those modules in `late`. */
function deferring(late: string[], isEarly: (path: string) => boolean): Plugin {
  return {
    name: "deferring",
    setup(bundler): void {
      bundler.onResolve({ filter: /^part:/ }, ({ path }) => ({ path, namespace: "part" }));
      bundler.onResolve({ filter: /^\.\/late\.js$/ }, ({ path }) => ({ path, external: true }));
      bundler.onResolve({ filter: /^\..*\.ts$/, namespace: "file" }, ({ path, importer, resolveDir }) => {
        const target = projectPath(join(resolveDir, path));
        if (!LATE.test(target) || !isEarly(projectPath(importer))) return undefined;
        if (!late.includes(target)) late.push(target);
        return { path: target, namespace: "stand-in" };
      });
      bundler.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({ contents: standIn(late.indexOf(path)) }));
      bundler.onLoad({ filter: /./, namespace: "part" }, ({ path }) => {
        const lateExports = late.map((module, number) => `export * as m${number} from "./${module}";`);
        return { contents: path === "part:main" ? MAIN : lateExports.join("\n"), resolveDir: "." };
      });
    },
  };
}

/** esbuild splits only ES modules, and Node caches the code only of scripts. No part assigns to what it exports. */
function asScript(module: string): string {
  const imports: string[] = [];
  let body = module;
  // esbuild leaves an import of a package where the importing module starts.
  for (const { index } of module.matchAll(/\bimport\s*[{"*]|\bimport [\w$]+ from/g)) {
    IMPORT.lastIndex = index;
    const [statement, names, source] = IMPORT.exec(module) ?? [];
    if (statement === undefined) continue;
    const pattern = names?.replace(/^\*\s*as\s+/, "").replace(/\s+as\s+/g, ":");
    imports.push(`${pattern === undefined ? "" : `const ${pattern} = `}require(${source});`);
    body = body.replace(statement, "");
  }
  body = body.replace(EXPORT, (_, names: string) => `return ${names.replace(/([\w$]+)\s+as\s+([\w$]+)/g, "$2:$1")};`);
  const script = `(function (require, __filename) { "use strict"; ${imports.join(" ")}\n${body}\n})`;
  return script.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export async function bundleCommand(common: BuildOptions, folder: string): Promise<void> {
  const options = {
    ...common,
    format: "esm",
    outdir: folder,
    write: false,
    alias: { "node:module": "./tools/bundled-require.cjs" },
    // Less text is read sooner. Names stay, for the stack traces in the log.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
  } as const;
  const late: string[] = [];
  const main = { in: "part:main", out: "main" };
  const alone = await build({
    ...options,
    entryPoints: [main],
    metafile: true,
    plugins: [deferring(late, () => true)],
  });
  const early = new Set(Object.keys(alone.metafile?.inputs ?? {}));
  const { outputFiles = [] } = await build({
    ...options,
    entryPoints: [main, { in: "part:late", out: "late" }],
    splitting: true,
    chunkNames: "shared",
    plugins: [deferring(late, (path) => early.has(path))],
  });
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const { path, text } of outputFiles) writeFileSync(path, asScript(text));

  // V8 caches the functions that have been compiled so far, so the server does a little of everything first.
  const parts = new Parts(folder);
  await warmUp(parts.load<{ startServer: typeof startServer }>("main.js").startServer, () => {
    if (parts.scripts.has(join(folder, "late.js"))) console.warn("the late part was loaded before the first statement");
  });
  for (const [filename, script] of parts.scripts) writeFileSync(`${filename}.cache`, script.createCachedData());
}
