import type { Command } from "commander";
import { configure } from "../server/configuration.ts";
import { Instance } from "../server/instance.ts";
import { type InstanceFlags, optionsOf, requireScripts, withInstanceFlags, withLoginFlags } from "./flags.ts";

async function run(paths: readonly string[], flags: InstanceFlags): Promise<void> {
  const scripts = requireScripts(paths);
  const configuration = configure(optionsOf(flags));
  const instance = new Instance(configuration);
  // A reader such as `head` may leave early. The scripts still decide the exit status.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  const print = (text: string): void => void process.stdout.write(text);
  try {
    await instance.runEach(configuration.init);
    await instance.run(scripts, { results: print, echo: print, remark: (text) => process.stderr.write(`${text}\n`) });
  } finally {
    instance.writeCoverage();
  }
}

export function defineRun(command: Command): void {
  withLoginFlags(withInstanceFlags(command))
    .description("run scripts on a throwaway server, print their results, and stop at the first error")
    .argument("<file...>", "scripts, or folders of .sql files")
    .action(run);
}
