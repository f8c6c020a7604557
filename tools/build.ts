// Bundles the library and the command into dist/.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { bundleCommand } from "./command-bundle.ts";
import { writeDeclarations } from "./declarations.ts";

const common: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  define: { "import.meta.url": "__filename" },
  logLevel: "warning",
};

await Promise.all([
  build({ ...common, entryPoints: ["server/index.ts"], outfile: "dist/index.cjs" }),
  build({ ...common, entryPoints: ["cli/launch.ts"], outfile: "dist/cli.js" }),
]);
writeFileSync("dist/index.mjs", 'import library from "./index.cjs";\nexport const { startServer } = library;\n');
// A CommonJS entry starts faster than an ES module.
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
writeDeclarations("dist/types");
await bundleCommand(common, resolve("dist/command"));
