import { existsSync, readFileSync } from "node:fs";
import { printableLines } from "../sql/script/index.ts";
import { type Case, RunnerError } from "./case.ts";
import { type Entry, heading, parseTranscript, transcriptPath } from "./transcript.ts";

export interface Mismatch {
  readonly path: string;
  readonly line: number;
  /** Its place among the steps. */
  readonly index: number;
  readonly statement: string;
  readonly expected: readonly string[];
  readonly actual: readonly string[];
}

function comparable({ lines }: Entry, messages: boolean): string {
  return lines.map((line) => (messages ? line : line.replace(/^(ERROR \w{5}): .*/s, "$1"))).join("\n");
}

/** Errors count by their SQLSTATE, and with `messages` by their text too. Ends where either server hung. */
export function compare(
  script: Case,
  expected: readonly Entry[],
  actual: readonly Entry[],
  messages = false,
): Mismatch[] {
  return script.steps.slice(0, Math.min(expected.length, actual.length)).flatMap((step, index) => {
    if (comparable(expected[index], messages) === comparable(actual[index], messages)) return [];
    const statement = step.kind === "statement" ? step.text : heading(step);
    return {
      path: step.path,
      line: step.line,
      index,
      statement,
      expected: expected[index].lines,
      actual: actual[index].lines,
    };
  });
}

/** The transcript beside a script. Throws if it was recorded from another version of the script. */
export function expectedEntries(script: Case): Entry[] {
  const path = transcriptPath(script.path);
  if (!existsSync(path)) throw new RunnerError(`${script.path}: there is no transcript; record one`);
  const entries = parseTranscript(readFileSync(path, "utf8"));
  const changed = script.steps.find((step, index) => heading(step) !== entries[index]?.heading);
  if (changed === undefined && entries.length === script.steps.length) return entries;
  throw new RunnerError(
    `${script.path}:${changed?.line ?? 1}: the transcript does not fit the script; record it again`,
  );
}

export function describeMismatch({ path, line, statement, expected, actual }: Mismatch): string {
  const indented = (lines: readonly string[]): string[] => lines.map((each) => `    ${each}`);
  return printableLines([
    `${path}:${line}`,
    ...indented(statement.split("\n")),
    "  expected:",
    ...indented(expected),
    "  gausslet:",
    ...indented(actual),
    "",
  ]);
}
