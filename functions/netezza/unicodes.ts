import type { CallContext } from "../../catalog/call-context.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { int4 } from "../../types/number/integer.ts";
import { mapCharacters } from "../../types/text/rewrite.ts";
import { text } from "../../types/text/types.ts";
import { overload } from "../define.ts";

const RADIXES: ReadonlyMap<string, number> = new Map([
  ["oct", 8],
  ["dec", 10],
  ["hex", 16],
  ["8", 8],
  ["10", 10],
  ["16", 16],
]);

function codeUnits(character: string, bits: number): number[] {
  if (bits === 8) return Array.from(Buffer.from(character));
  return bits === 16 ? character.split("").map((unit) => unit.charCodeAt(0)) : [character.codePointAt(0) ?? 0];
}

/** The manual shows no output. Ours has a space between the numbers, and no leading zeros. */
function unicodes(_: CallContext, value: string, bits: number = 32, base: string = "hex"): string {
  const radix = RADIXES.get(base.toLowerCase());
  if (radix === undefined)
    throw new SqlError(SqlState.invalidParameterValue, "base must be oct, dec, hex, 8, 10 or 16");
  if (![8, 16, 32].includes(bits)) throw new SqlError(SqlState.invalidParameterValue, "unit must be 8, 16 or 32");
  const spell = (character: string): string =>
    codeUnits(character, bits)
      .map((unit) => ` ${unit.toString(radix).toUpperCase()}`)
      .join("");
  return mapCharacters(value, spell).slice(1);
}

export const unicodesOverloads = [
  overload([text], text, unicodes),
  overload([text, int4], text, unicodes),
  overload([text, int4, text], text, unicodes),
  overload([text, int4, int4], text, (call, value, bits, base) => unicodes(call, value, bits, String(base))),
];
