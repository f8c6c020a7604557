import { SqlError, SqlState } from "../../types/error.ts";
import { unsupported, unsupportedFeature } from "../../types/refusals.ts";
import type { Cursor } from "./cursor.ts";

/** A 42601 with a message of its own. */
export function invalid(message: string, offset?: number, detail?: string): SqlError {
  return new SqlError(SqlState.syntaxError, message, { offset, detail });
}

/** The real server words this refusal in several ways; each caller passes its own. */
export function requireModeB(c: Cursor, refusal: (message: string) => SqlError, message: string): void {
  if (!c.isModeB) throw refusal(message);
}

export function requireBFormat(c: Cursor, feature: string): void {
  requireModeB(c, invalid, `${feature} is supported only in B-format database.`);
}

export function requireCharsets(c: Cursor): void {
  requireModeB(c, unsupported, "specifying character sets and collations is supported only in B-format database");
}

/** The refusal whose message says nothing, and whose detail names the syntax. */
export function requireModeBSyntax(c: Cursor, syntax: string): void {
  if (!c.isModeB) throw invalid("Un-support feature", undefined, `${syntax} is supported only in B compatibility`);
}

export function notDistributed(): SqlError {
  return unsupportedFeature("The distributed capability is not supported currently.");
}

export function notYetSupported(what: string): SqlError {
  return unsupported(`${what} is not yet supported.`);
}
