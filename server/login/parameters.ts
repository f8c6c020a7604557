import { INITIAL_USER } from "../../catalog/initial.ts";
import type { Login } from "../../engine/session/login.ts";
import { notBuilt, SqlError, SqlState } from "../../types/error.ts";
import { clippedName, isLoopback } from "../configuration.ts";

type StartupParameters = ReadonlyMap<string, string>;

/** Start-up parameters that are not settings. */
const RESERVED: readonly string[] = ["user", "database", "options", "replication", "connect_timeout"];

function badOption(word: string): SqlError {
  if (/^-[c-][^=]+$/.test(word)) {
    return new SqlError(SqlState.syntaxError, `${word.replace(/^-c/, "-c ")} requires a value`);
  }
  return new SqlError(SqlState.syntaxError, `invalid command-line argument for server process: ${word}`, {
    hint: 'Try "gaussdb --help" for more information.',
  });
}

/** Reads `-c name=value` and `--name=value`. Unlike in PostgreSQL, nothing escapes a space. */
function readOptions(text: string): [string, string][] {
  const words = text.match(/\S+/g) ?? [];
  const settings: [string, string][] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index] === "-c" ? `-c${words[++index] ?? ""}` : words[index];
    const match = /^-[c-]([^=]+)=(.*)$/.exec(word);
    if (match === null) throw badOption(word);
    settings.push([match[1].replaceAll("-", "_"), match[2]]);
  }
  return settings;
}

function nameIn(parameters: StartupParameters, key: string): string {
  return clippedName(parameters.get(key) ?? "");
}

export function readUser(parameters: StartupParameters): string {
  const user = nameIn(parameters, "user");
  if (user !== "") return user;
  throw new SqlError(SqlState.invalidAuthorization, "no openGauss user name specified in startup packet");
}

/** For a client that has proven who it is. */
export function readLogin(parameters: StartupParameters): Login {
  if (!/^(false|off|no|0|)$/i.test(parameters.get("replication") ?? "")) throw notBuilt("replication");
  const settings = readOptions(parameters.get("options") ?? "");
  for (const [name, value] of parameters) {
    if (!RESERVED.includes(name)) settings.push([name, value]);
  }
  const user = readUser(parameters);
  return { user, database: nameIn(parameters, "database") || user, settings };
}

export function checkOrigin(user: string, address: string | undefined): void {
  if (user !== INITIAL_USER || address === undefined || isLoopback(address)) return;
  throw new SqlError(SqlState.invalidAuthorization, "Forbid remote connection with initial user.");
}
