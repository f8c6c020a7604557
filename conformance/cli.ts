import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Command, Option } from "commander";
import { GAUSSLET_VERSION } from "../catalog/identity.ts";
import { reportProblem } from "../cli/output.ts";
import { PRODUCTS } from "../server/configuration.ts";
import type { Product } from "../types/env.ts";
import { type Case, findCases, RunnerError, readCase } from "./case.ts";
import { compare, describeMismatch, expectedEntries } from "./compare.ts";
import { DEFAULT_IMAGE, type Reference, startContainer } from "./container.ts";
import { NO_ANSWER, play, playOnGausslet } from "./play.ts";
import { type Entry, formatTranscript, transcriptPath } from "./transcript.ts";

interface Flags {
  readonly against?: string;
  readonly image: string;
  readonly product: Product;
  readonly messages?: boolean;
  readonly self?: boolean;
}

function casesAt(paths: readonly string[]): Case[] {
  const roots = paths.length > 0 ? paths : [fileURLToPath(new URL("cases", import.meta.url))];
  return roots.flatMap(findCases).map(readCase);
}

async function report(
  cases: readonly Case[],
  expectedOf: (script: Case) => Promise<readonly Entry[]>,
  flags: Flags,
): Promise<void> {
  let [steps, differences] = [0, 0];
  for (const script of cases) {
    const expected = await expectedOf(script);
    const mismatches = compare(script, expected, (await playOnGausslet(script)).entries, flags.messages);
    for (const mismatch of mismatches) console.log(describeMismatch(mismatch));
    steps += script.steps.length;
    differences += mismatches.length;
  }
  console.log(`cases: ${cases.length}, steps: ${steps}, differences: ${differences}`);
  if (differences > 0) process.exitCode = 1;
}

/** Calls `use` with the reference server, and with the cases that are written for its product. */
async function withReference(
  paths: readonly string[],
  flags: Flags,
  use: (url: string, cases: Case[]) => Promise<void>,
): Promise<void> {
  const all = casesAt(paths);
  const cases = all.filter((script) => script.product === flags.product);
  if (cases.length < all.length)
    console.log(`cases left out, as they are not for ${flags.product}: ${all.length - cases.length}`);
  const reference: Reference =
    flags.against === undefined
      ? await startContainer(flags.image, await import("testcontainers"))
      : { url: flags.against, stop: async () => {} };
  try {
    await use(reference.url, cases);
  } finally {
    await reference.stop();
  }
}

function save(script: Case, source: string, entries: readonly Entry[]): void {
  if (entries.at(-1)?.lines[0] === NO_ANSWER) {
    throw new RunnerError(`${script.path}:${script.steps[entries.length - 1].line}: no answer; is @blocks missing?`);
  }
  writeFileSync(transcriptPath(script.path), formatTranscript(source, entries));
  console.log(`recorded ${transcriptPath(script.path)}`);
}

async function record(paths: readonly string[], flags: Flags): Promise<void> {
  if (paths.length === 0) throw new RunnerError("name the cases to record");
  if (flags.self) {
    for (const script of casesAt(paths))
      save(script, `gausslet ${GAUSSLET_VERSION}`, (await playOnGausslet(script)).entries);
    return;
  }
  await withReference(paths, flags, async (url, cases) => {
    for (const script of cases) {
      const { source, entries } = await play(script, url);
      save(script, /(openGauss|GaussDB|PostgreSQL)\D*[\d.]+/.exec(source)?.[0] ?? source, entries);
    }
  });
}

function withReferenceOptions(command: Command): Command {
  return command
    .option("--against <url>", "a running reference server; without it a container is started")
    .option("--image <name>", "the container's image", DEFAULT_IMAGE)
    .addOption(new Option("--product <name>", "what the reference is").choices(PRODUCTS).default("opengauss"));
}

const MESSAGES = ["--messages", "compare the text of errors as well as their SQLSTATE"] as const;
const program = new Command("conformance").description("Compares gausslet with a real server.");

program
  .command("check [paths...]", { isDefault: true })
  .description("check gausslet against the transcripts")
  .option(...MESSAGES)
  .action((paths: string[], flags: Flags) => report(casesAt(paths), async (script) => expectedEntries(script), flags));

withReferenceOptions(program.command("diff [paths...]"))
  .description("play scripts on gausslet and on a reference server, and compare")
  .option(...MESSAGES)
  .action((paths: string[], flags: Flags) =>
    withReference(paths, flags, (url, cases) =>
      report(cases, async (script) => (await play(script, url)).entries, flags),
    ),
  );

withReferenceOptions(program.command("record [paths...]"))
  .description("write transcripts from a reference server")
  .option("--self", "record gausslet's own answers, where no real server is at hand")
  .action(record);

await program.parseAsync().catch((error) => reportProblem(error, 2));
