import { Command } from "commander";
import { GAUSSLET_VERSION } from "../catalog/identity.ts";
import { printableLines } from "../sql/script/index.ts";
import { defineContainer } from "./container/index.ts";
import { defineDiff } from "./diff.ts";
import { reportProblem } from "./output.ts";
import { defineRun } from "./run.ts";
import { defineServe } from "./serve.ts";

function program(): Command {
  const command = new Command("gausslet")
    .description("An in-memory stand-in for openGauss, GaussDB and GaussDB(DWS). With no command, it serves.")
    .version(GAUSSLET_VERSION)
    .enablePositionalOptions()
    .configureOutput({
      outputError: (text, write) => write(`${printableLines(text.trimEnd().split(/\n(?=\(Did you)/))}\n`),
    })
    .showHelpAfterError("(gausslet --help lists the options)")
    .hook("preSubcommand", refuseEarlyFlags);
  defineServe(command);
  defineRun(command.command("run"));
  defineDiff(command.command("diff"));
  defineContainer(command.command("container"));
  return command;
}

/** They would be taken for the server's, and have no effect. */
function refuseEarlyFlags(main: Command, chosen: Command): void {
  const early = main.options.find((option) => main.getOptionValueSource(option.attributeName()) === "cli");
  if (early !== undefined) main.error(`error: ${early.long} must come after "${chosen.name()}"`);
}

export async function main(argv: readonly string[]): Promise<void> {
  await program().parseAsync(argv).catch(reportProblem);
}
