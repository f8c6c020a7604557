import { SqlError, SqlState } from "./error.ts";
import { defineType } from "./sql-type.ts";

/** Any unambiguous start of true, false, yes, no, on or off, in any case; or 1 or 0. */
function parseBool(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  if (word === "") return undefined;
  if (word === "1" || word === "on" || "true".startsWith(word) || "yes".startsWith(word)) return true;
  if (word === "0" || word === "of" || word === "off" || "false".startsWith(word) || "no".startsWith(word))
    return false;
  return undefined;
}

export const bool = defineType<boolean>("bool", {
  input(text) {
    const value = parseBool(text);
    if (value !== undefined) return value;
    throw new SqlError(SqlState.invalidTextRepresentation, `invalid input syntax for type boolean: "${text}"`);
  },
  output: (value) => (value ? "t" : "f"),
  receive: (bytes) => bytes.readUInt8(0) !== 0,
  send: (value) => Uint8Array.of(value ? 1 : 0),
  ordering: { compare: (a, b) => Number(a) - Number(b), key: (value) => value },
});
