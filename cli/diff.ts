import type { Command } from "commander";
import { type Case, caseOf, RunnerError, type Step } from "../conformance/case.ts";
import { compare, describeMismatch } from "../conformance/compare.ts";
import {
  ask,
  connect,
  NO_ANSWER,
  type PlayOptions,
  play,
  playOnGausslet,
  type Recording,
  scratchName,
} from "../conformance/play.ts";
import { configure } from "../server/configuration.ts";
import { writeReport } from "../server/instance.ts";
import type { ServerOptions } from "../server/options.ts";
import { outline, printable, ScriptReader, type ScriptStep } from "../sql/script/index.ts";
import { requireScripts, withScriptFlags } from "./flags.ts";
import { junitReport } from "./junit.ts";
import { reportProblem } from "./output.ts";

interface Flags extends Pick<ServerOptions, "product" | "compat" | "locale" | "scriptEncoding"> {
  readonly against: string;
  readonly junit?: string;
  readonly messages?: boolean;
}

const EXIT_DIFFERENT = 1;
const EXIT_TROUBLE = 2;
const EXIT_INTERRUPTED = 130;

const BEYOND_SCRATCH = /(^|; )((create|alter|drop) database|alter system) /;

/** A script that makes its own database and goes there must not touch the real one of that name. */
function withinScratch(step: ScriptStep): ScriptStep[] {
  const note = (text: string): void => console.error(`${printable(step.path)}:${step.line}: note: ${text}`);
  if (step.kind === "connect" && step.database !== undefined) {
    note("\\c stays in the scratch database");
    return [{ ...step, database: undefined }];
  }
  if (step.kind !== "statement" || !BEYOND_SCRATCH.test(outline(step.text))) return [step];
  note("left out, as it reaches beyond the scratch database");
  return [];
}

/** Without ORDER BY, each server may pick its own order. */
function withFreeOrder(step: Step): Step {
  const isFree = step.kind === "statement" && !/ order (siblings )?by /.test(outline(step.text));
  return isFree ? { ...step, anyOrder: true } : step;
}

/** The user, and the compatibility mode of the URL's database. PostgreSQL has none. */
async function inspect(url: string): Promise<{ user: string; mode: string | undefined }> {
  const client = await connect(url);
  try {
    const { results } = await client.send({ text: "SHOW sql_compatibility" });
    return { user: await ask(client, "SELECT session_user"), mode: results.at(0)?.rows[0][0] ?? undefined };
  } finally {
    await client.close();
  }
}

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

async function playBoth(
  script: Case,
  flags: Flags,
  user: string,
  signal: AbortSignal,
): Promise<[Recording, Recording]> {
  const home = scratchName();
  const options = (where: string): PlayOptions => ({
    home,
    signal,
    onStep: (done) => showProgress(`${where}: ${done} of ${script.steps.length} statements`),
  });
  try {
    const theirs = await play(script, flags.against, options("your server"));
    return [theirs, await playOnGausslet(script, { ...options("gausslet"), user, locale: flags.locale })];
  } finally {
    showProgress("");
  }
}

async function diff(paths: readonly string[], flags: Flags): Promise<number> {
  const { product, scriptEncoding } = configure(flags);
  if (!/^postgres(ql)?:\/\//.test(flags.against) || !URL.canParse(flags.against)) {
    throw new RunnerError("--against takes a URL such as postgres://user:password@host:5432/database");
  }
  const reader = new ScriptReader(scriptEncoding);
  const source = requireScripts(paths).flatMap((path) => [...reader.steps(path)].flatMap(withinScratch));
  // No report of an earlier run may outlive a run that fails.
  if (flags.junit !== undefined) writeReport(flags.junit, "");
  const { user, mode } = await inspect(flags.against);
  const read = caseOf(paths[0], source, { product, mode: flags.compat ?? mode, foreign: true });
  const script = { ...read, steps: read.steps.map(withFreeOrder) };

  const interruption = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interruption.abort());
  const [theirs, ours] = await playBoth(script, flags, user, interruption.signal);
  if (interruption.signal.aborted) return EXIT_INTERRUPTED;

  const mismatches = compare(script, theirs.entries, ours.entries, flags.messages);
  const played = Math.min(theirs.entries.length, ours.entries.length);
  for (const mismatch of mismatches) console.log(describeMismatch(mismatch));
  const failures = theirs.entries.filter(({ lines }) => lines.some((line) => line.startsWith("ERROR "))).length;
  console.log(`statements: ${played}, errors on your server: ${failures}, differences: ${mismatches.length}`);
  if (flags.junit !== undefined) writeReport(flags.junit, junitReport(script.steps, mismatches, played));
  if ([theirs, ours].some(({ entries }) => entries[played - 1]?.lines[0] === NO_ANSWER)) {
    const { path, line } = script.steps[played - 1];
    throw new RunnerError(`${path}:${line}: no answer came, so the comparison ends there`);
  }
  return mismatches.length > 0 ? EXIT_DIFFERENT : 0;
}

export function defineDiff(command: Command): void {
  withScriptFlags(command, "opengauss")
    .description("run scripts on gausslet and in a scratch database on your server, and report each difference")
    .argument("<file...>", "scripts, or folders of .sql files")
    .requiredOption("--against <url>", "your server; its user must be allowed to create databases")
    .option("--compat <mode>", "the scratch database's compatibility mode (default: that of the URL's database)")
    .option("--messages", "compare the text of errors as well as their SQLSTATE")
    .option("--junit <file>", "write a JUnit XML report")
    .action(async (paths: string[], flags: Flags) => {
      try {
        process.exitCode = await diff(paths, flags);
      } catch (error) {
        reportProblem(error, EXIT_TROUBLE);
      }
    });
}
