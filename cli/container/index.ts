import type { Command } from "commander";
import { StartError } from "../../server/configuration.ts";
import type { Instance } from "../../server/instance.ts";
import { start } from "../../server/start.ts";
import { ScriptError } from "../../sql/script/index.ts";
import { SqlError } from "../../types/error.ts";
import { quoteIdentifier, quoteLiteral } from "../../types/quote.ts";
import { withInstanceFlags } from "../flags.ts";
import { printLine } from "../output.ts";
import { announce, type ServeFlags, serverOptionsOf, withTlsFlags } from "../serve.ts";
import { imageSettings } from "./environment.ts";
import { runInitFolder } from "./init-folder.ts";

/**
 * What wait strategies look for in the log of the openGauss images, which start twice. Here all come once logins
 * work, so a client may connect after any of them.
 */
const AWAITED_LINES = [
  "database system is ready to accept connections",
  "server started",
  "gs_ctl stopped",
  "server stopped",
  "openGauss  init process complete; ready for start up.",
  "database system is ready to accept connections",
];

interface Flags extends ServeFlags {
  readonly initFolder: string;
}

/** As in the images, the user's own schema is made in the database postgres. */
async function createUser(instance: Instance, name: string, password: string): Promise<void> {
  const user = quoteIdentifier(name);
  const content = `\\c postgres\nCREATE USER ${user} SYSADMIN PASSWORD ${quoteLiteral(password)};`;
  try {
    await instance.runEach([{ name: "users", content }]);
  } catch (error) {
    // The script's own error names a file and a statement that the user never wrote.
    if (!(error instanceof ScriptError && error.cause instanceof SqlError)) throw error;
    throw new StartError(`cannot create the user ${user}: ${error.cause.message}`);
  }
}

async function serve({ initFolder, ...flags }: Flags, command: Command): Promise<void> {
  const image = imageSettings(process.env);
  const compat = command.getOptionValueSource("compat") === "cli" ? flags.compat : image.server.compat;
  const server = await start({ ...serverOptionsOf(flags), ...image.server, compat }, async (instance) => {
    instance.engine.settings.set("pgxc_node_name", image.nodeName).set("session_timeout", "0");
    for (const [name, password] of image.users) await createUser(instance, name, password);
    await runInitFolder(instance, initFolder);
  });
  for (const line of AWAITED_LINES) printLine(line);
  announce(server);
}

export function defineContainer(command: Command): void {
  command
    .description("serve as the openGauss images do, set up by GS_PASSWORD and their other variables")
    .option("--host <address>", "address to listen on", "0.0.0.0")
    .option(
      "--init-folder <path>",
      "its .sql, .sql.gz, .sql.xz and .sh files run first",
      "/docker-entrypoint-initdb.d",
    );
  withInstanceFlags(withTlsFlags(command)).action(serve);
}
