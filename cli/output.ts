import { writeSync } from "node:fs";
import { RunnerError } from "../conformance/case.ts";
import { StartError } from "../server/configuration.ts";
import { printable, ScriptError } from "../sql/script/index.ts";

/** Written to directly, since setting up `process.stdout` takes a few milliseconds. */
const STANDARD_OUTPUT = 1;

export function printLine(line: string): void {
  try {
    writeSync(STANDARD_OUTPUT, `${printable(line)}\n`);
  } catch {
    // A server is of use even when nobody reads this.
  }
}

/** Tells of a problem that the user can mend, and sets the exit status. Anything else is thrown on. */
export function reportProblem(error: unknown, status = 1): void {
  // Editors and CI services look for a script's file and line at the start.
  if (error instanceof ScriptError) console.error(error.message);
  else if (error instanceof StartError || error instanceof RunnerError)
    console.error(`error: ${printable(error.message)}`);
  else throw error;
  process.exitCode = status;
}
