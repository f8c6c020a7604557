// Loads the parts that the build splits the command into, each from the V8 code cache that lies beside it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** A part is ASCII, and its value is a function that gives its exports. It names other parts as `./NAME.js`. */
export class Parts {
  /** By file name. */
  readonly scripts = new Map<string, Script>();
  private readonly exports = new Map<string, unknown>();

  constructor(private readonly folder: string) {}

  load<Exports>(name: string): Exports {
    const filename = join(this.folder, name);
    if (!this.exports.has(filename)) {
      // V8 ignores a cache that another version of Node made.
      const cachedData = readCache(`${filename}.cache`);
      const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
      const requireModule = createRequire(filename);
      const require = (wanted: string): unknown =>
        wanted.startsWith("./") ? this.load(wanted) : requireModule(wanted);
      this.scripts.set(filename, script);
      this.exports.set(filename, script.runInThisContext()(require, filename));
    }
    return this.exports.get(filename) as Exports;
  }
}
