import type { CallContext } from "../../catalog/call-context.ts";
import type { Encoding } from "../../types/encoding.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { int4 } from "../../types/number/integer.ts";
import { isAscii } from "../../types/text/characters.ts";
import { encodingById, findEncoding } from "../../types/text/encodings.ts";
import { replaceCharacters } from "../../types/text/rewrite.ts";
import { name, text } from "../../types/text/types.ts";
import { defineFunction, overload } from "../define.ts";

const SUPPORTED = ["LATIN1", "LATIN2", "LATIN9", "WIN1250"];

/** Characters that are not a letter with an accent, and what stands for each. Any other becomes a space. */
const LOOK_ALIKES = '¢c£L¥Y¨"©C«"\u00ad-®R´\'µu·.¸,»"¿?ÆA×xÝYÞTßBæa÷/þtŁLłlĐDđd';

function plainCharacter(character: string): string {
  const base = character.normalize("NFD")[0];
  if (isAscii(base) && base !== " ") return base;
  const at = LOOK_ALIKES.indexOf(character);
  return at < 0 ? " " : LOOK_ALIKES[at + 1];
}

/** The string's bytes are taken to be in `encoding`, whatever the database's is. */
function toAscii(call: CallContext, value: string, encoding: Encoding): string {
  if (!SUPPORTED.includes(encoding.name)) {
    throw new SqlError(
      SqlState.featureNotSupported,
      `encoding conversion from ${encoding.name} to ASCII not supported`,
    );
  }
  return replaceCharacters(encoding.decode(call.encoding.encode(value)), /[\x80-\uffff]/g, plainCharacter);
}

function unknownEncoding(written: string | number, what: string): never {
  throw new SqlError(SqlState.undefinedObject, `${written} is not a valid encoding ${what}`);
}

export const asciiConversion = defineFunction({
  name: "to_ascii",
  summary: "Drops the accents from text in LATIN1, LATIN2, LATIN9 or WIN1250.",
  overloads: [
    overload([text], text, (call, value) => toAscii(call, value, call.encoding)),
    overload([text, int4], text, (call, value, id) =>
      toAscii(call, value, encodingById(id) ?? unknownEncoding(id, "code")),
    ),
    overload([text, name], text, (call, value, written) =>
      toAscii(call, value, findEncoding(written) ?? unknownEncoding(written, "name")),
    ),
  ],
});
