import { readFileSync } from "node:fs";
import { type Command, InvalidArgumentError } from "commander";
import { AUTH_METHODS, StartError } from "../server/configuration.ts";
import { type Server, type ServerOptions, startServer } from "../server/index.ts";
import { choice, type InstanceFlags, optionsOf, wholeNumber, withInstanceFlags, withLoginFlags } from "./flags.ts";
import { printLine, reportProblem } from "./output.ts";

export interface ServeFlags extends InstanceFlags {
  readonly tlsCert?: Buffer;
  readonly tlsKey?: Buffer;
}

function fileContents(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch {
    throw new InvalidArgumentError("The file cannot be read.");
  }
}

export function serverOptionsOf({ tlsCert: cert, tlsKey: key, ...flags }: ServeFlags): ServerOptions {
  if ((cert === undefined) !== (key === undefined)) throw new StartError("--tls-cert and --tls-key go together");
  return { ...optionsOf(flags), tls: cert && key && { cert, key } };
}

/** Prints the ready line, and serves until a signal comes. */
export function announce(server: Server): void {
  // Only the first signal is ours, so a second one ends the process the hard way.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => server.close().catch(reportProblem));
  // The line may end up in a CI log, so the password stays out of it.
  printLine(`gausslet is ready at ${server.url.replace(/^(postgres:\/\/[^:@]*):[^@]*/, "$1")}`);
}

export function withTlsFlags(command: Command): Command {
  return command
    .option("--tls-cert <file>", "certificate for TLS, in PEM form", fileContents)
    .option("--tls-key <file>", "its private key", fileContents);
}

export function defineServe(command: Command): void {
  command
    .option("--host <address>", "address to listen on", "127.0.0.1")
    .option("--port <number>", "port to listen on; 0 takes a free one", wholeNumber, 5432)
    .option("--password <text>", "the administrator's password; without one, loopback clients are trusted")
    .addOption(choice("--auth <method>", "how to log in; by default sha256 or md5, as the driver can", AUTH_METHODS));
  withLoginFlags(withInstanceFlags(withTlsFlags(command))).action(async (flags: ServeFlags) =>
    announce(await startServer(serverOptionsOf(flags))),
  );
}
