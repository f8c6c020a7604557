import { keywords } from "./keywords.ts";
import { doubled } from "./text/rewrite.ts";

const PLAIN_IDENTIFIER = /^[a-z_][a-z0-9_]*$/;

/** Writes a name so that it reads back unchanged, with quotes only where they are needed. */
export function quoteIdentifier(name: string): string {
  if (PLAIN_IDENTIFIER.test(name) && (keywords().get(name) ?? "unreserved") === "unreserved") return name;
  return `"${doubled(name, /"/g)}"`;
}

/** Writes a string constant that reads back unchanged whatever standard_conforming_strings says. */
export function quoteLiteral(text: string): string {
  const quoted = `'${text.includes("'") ? doubled(text, /'/g) : text}'`;
  return text.includes("\\") ? `E${doubled(quoted, /\\/g)}` : quoted;
}
