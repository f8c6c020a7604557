// Reads scripts as gsql does. `--init`, `gausslet run` and the conformance runner all read them here.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Encoding } from "../../types/encoding.ts";
import { pathOf, ScriptError, type ScriptSource, scriptText } from "./files.ts";
import { splitScript } from "./split.ts";
import { commandArguments, type Variables } from "./variables.ts";

export { findScripts, ScriptError, type ScriptSource } from "./files.ts";
export { printable, printableLines } from "./printable.ts";
export { outline } from "./split.ts";

export interface Place {
  readonly path: string;
  readonly line: number;
}

export interface ScriptStatement extends Place {
  readonly kind: "statement";
  readonly text: string;
  readonly copyData?: string;
  /** Under `\set ON_ERROR_STOP off`. */
  readonly mayFail: boolean;
}

/** What is absent stays as it is. */
export interface Connect extends Place {
  readonly kind: "connect";
  readonly database: string | undefined;
  readonly user: string | undefined;
}

export type ScriptStep =
  | ScriptStatement
  | Connect
  /** The text of `\echo` has its line end. */
  | (Place & { readonly kind: "comment" | "echo"; readonly text: string });

/** They change only how gsql shows results, or guard a dump. */
const IGNORED_COMMANDS = "timing pset x t a encoding restrict unrestrict".split(" ");

function refusal({ path, line }: Place, problem: string): ScriptError {
  return new ScriptError(`${path}:${line}: ${problem}`);
}

function isOff(value: string | undefined): boolean {
  return value !== undefined && /^(off|false|no|0)$/i.test(value);
}

/** An argument of `\c`. A dash stands for the present one. */
function connectName(argument: string | undefined): string | undefined {
  const name = argument?.replace(/;+$/, "").replace(/^"(.*)"$/, (_, quoted) => quoted.replaceAll('""', '"'));
  return name === "-" || name === "" ? undefined : name;
}

/** Variables last from one script to the next. */
export class ScriptReader {
  private readonly variables: Variables = new Map();
  private readonly open: string[] = [];

  constructor(private readonly encoding?: Encoding) {}

  /** With the steps of the files that it includes in their places, and variables replaced by their values. */
  *steps(source: ScriptSource): Generator<ScriptStep> {
    const path = pathOf(source);
    this.open.push(resolve(path));
    for (const item of splitScript(scriptText(source, this.encoding), this.variables)) {
      const place = { path, line: item.line };
      if (item.kind === "statement") yield { ...item, path, mayFail: isOff(this.variables.get("ON_ERROR_STOP")) };
      else if (item.kind === "comment") yield { ...item, path };
      else if (/^q(uit)?\b/.test(item.text)) break;
      else yield* this.command(item.text, place);
    }
    this.open.pop();
  }

  private command(text: string, place: Place): Iterable<ScriptStep> {
    const [name = ""] = text.split(/\s/, 1);
    const args = commandArguments(text.slice(name.length), this.variables);
    switch (name) {
      case "i":
      case "include":
      case "ir":
      case "include_relative":
        return this.steps(this.included(args.at(0), name === "ir" || name === "include_relative", place));
      case "c":
      case "connect":
        if (args.length > 2) throw refusal(place, "\\c takes a database and a user, and cannot go to another server");
        return [{ kind: "connect", ...place, database: connectName(args.at(0)), user: connectName(args.at(1)) }];
      case "echo":
      case "qecho":
        return [{ kind: "echo", ...place, text: args[0] === "-n" ? args.slice(1).join(" ") : `${args.join(" ")}\n` }];
      case "set":
        if (args[0] === "AUTOCOMMIT" && isOff(args[1])) throw refusal(place, "AUTOCOMMIT cannot be off; use BEGIN");
        if (args.length > 0) this.variables.set(args[0], args.slice(1).join(""));
        return [];
      case "unset":
        this.variables.delete(args[0]);
        return [];
      default:
        if (IGNORED_COMMANDS.includes(name)) return [];
        throw refusal(place, `gausslet does not support the command \\${name}`);
    }
  }

  /** gsql's `\i` looks only in the working folder. Looking beside the script as well lets it run from anywhere. */
  private included(argument: string | undefined, besideOnly: boolean, place: Place): string {
    const name = argument?.replace(/;+$/, "");
    if (!name) throw refusal(place, "the name of the file to include is missing");
    const beside = isAbsolute(name) ? name : join(dirname(place.path), name);
    const path = (besideOnly ? [beside] : [name, beside]).find(existsSync);
    if (path === undefined) throw refusal(place, `${name}: no such file`);
    if (this.open.includes(resolve(path))) throw refusal(place, `${name} includes itself`);
    return path;
  }
}
