import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Coverage } from "../engine/controls/coverage.ts";
import { Engine } from "../engine/engine.ts";
import { expandFolders, runScripts, type ScriptOutput } from "../engine/script/run.ts";
import { type Configuration, messageOf, StartError } from "./configuration.ts";
import { createLog, type Log, logFault } from "./log.ts";
import type { Script } from "./options.ts";

export function writeReport(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (cause) {
    throw new StartError(`cannot write ${path}: ${messageOf(cause)}`, { cause });
  }
}

/** A server without its sockets. */
export class Instance {
  readonly engine: Engine;
  readonly log: Log;
  private readonly coveragePath: string | undefined;

  constructor(private readonly configuration: Configuration) {
    this.coveragePath = configuration.coverageFile && resolve(configuration.coverageFile);
    this.engine = new Engine({ ...configuration, coverage: this.coveragePath ? new Coverage() : undefined });
    this.log = createLog(configuration.logLevel);
    // A path that cannot be written must not come to light only after the tests.
    this.writeCoverage();
  }

  /** Runs each script in a session of its own. What they say goes to the log. */
  async runEach(scripts: readonly Script[]): Promise<void> {
    // Most servers start without one, and should not load what runs them.
    if (scripts.length === 0) return;
    const output: ScriptOutput = {
      echo: (text) => this.log("info", text.trimEnd()),
      remark: (text, severity) => this.log(severity === "WARNING" || severity === "ERROR" ? "warn" : "info", text),
    };
    for (const script of expandFolders(scripts)) await this.run([script], output);
  }

  /** Runs them all in one session. None may be a folder. */
  run(scripts: readonly Script[], output: ScriptOutput): Promise<void> {
    const onFault = (fault: unknown): void => logFault(this.log, fault);
    const encoding = this.configuration.scriptEncoding;
    return runScripts(this.engine, scripts, { output, encoding, onFault });
  }

  writeCoverage(): void {
    const { coverage } = this.engine.options;
    if (coverage !== undefined && this.coveragePath !== undefined) writeReport(this.coveragePath, coverage.toLcov());
  }
}
