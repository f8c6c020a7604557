import type { CallContext } from "../../catalog/call-context.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { LARGE_VALUE } from "../../types/limits.ts";
import { int4 } from "../../types/number/integer.ts";
import { quoteIdentifier } from "../../types/quote.ts";
import { invalidValue } from "../../types/refusals.ts";
import { NO_TYPMOD } from "../../types/sql-type.ts";
import { TextBuilder } from "../../types/text/builder.ts";
import { countCharacters, showFirstByte } from "../../types/text/characters.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, emptyAsNull, nullable, specializedNullable, variadicAny } from "../define.ts";
import { textLister } from "./listed.ts";
import { filling } from "./pad.ts";
import { quoteNullable } from "./quote.ts";

/** `%[position$][-][width | *[position$]]type`. Arguments are numbered from 1; without a number, the next is meant. */
interface Specifier {
  readonly position: number | undefined;
  readonly alignsLeft: boolean;
  readonly width: number | { readonly position: number | undefined };
  readonly type: string;
}

/** A fault in the template is raised when it is reached, after those of the arguments before it. */
type Piece = string | Specifier | SqlError;

const SPECIFIER = /%%|%(?:(\d+)\$)?(-*)(?:(\*)(?:(\d+)(\$?))?|(\d+))?(.?)/gsu;

function readSpecifier([written, position, flags, star, widthPosition, dollar, width, type]: RegExpMatchArray): Piece {
  if (written === "%%") return "%";
  if ([position, widthPosition, width].some((digits) => Number(digits) >= 2 ** 31)) {
    return new SqlError(SqlState.numericValueOutOfRange, "number is out of range");
  }
  if (type === "") return invalidValue("unterminated conversion specifier");
  if (dollar === "") return invalidValue('width argument position must be ended by "$"');
  if (Number(position) === 0 || Number(widthPosition) === 0) {
    return invalidValue("format specifies argument 0, but arguments are numbered from 1");
  }
  if (!"sIL".includes(type)) return invalidValue(`unrecognized conversion specifier "${showFirstByte(type)}"`);
  return {
    position: Number(position) || undefined,
    alignsLeft: flags !== "",
    width: star === undefined ? Number(width ?? 0) : { position: Number(widthPosition) || undefined },
    type,
  };
}

function* piecesOf(template: string): Iterable<Piece> {
  let copied = 0;
  for (const match of template.matchAll(SPECIFIER)) {
    const specifier = readSpecifier(match);
    yield template.slice(copied, match.index);
    yield specifier;
    if (specifier instanceof SqlError) return;
    copied = match.index + match[0].length;
  }
  yield template.slice(copied);
}

function convert(type: string, value: string | null): string {
  if (type === "s") return value ?? "";
  if (type === "L") return quoteNullable(value);
  if (value !== null) return quoteIdentifier(value);
  throw new SqlError(SqlState.nullValueNotAllowed, "null values cannot be formatted as an SQL identifier");
}

function align(value: string, width: number, alignsLeft: boolean): string {
  if (width === 0) return value;
  const spaces = filling(" ", Math.max(Math.abs(width) - countCharacters(value), 0));
  return alignsLeft || width < 0 ? value + spaces : spaces + value;
}

function format(call: CallContext, pieces: Iterable<Piece>, values: readonly (string | null)[]): string | null {
  let next = 0;
  const take = (position: number | undefined): string | null => {
    const index = position === undefined ? next : position - 1;
    if (index >= values.length) throw invalidValue("too few arguments for format");
    next = index + 1;
    return values[index];
  };
  const result = new TextBuilder();
  for (const piece of pieces) {
    if (typeof piece === "string") result.add(piece);
    else if (piece instanceof SqlError) throw new SqlError(piece.code, piece.message);
    else {
      const { width, position, type, alignsLeft } = piece;
      const size = typeof width === "number" ? width : int4.input(take(width.position) ?? "0", call, NO_TYPMOD);
      result.add(align(convert(type, take(position)), size, alignsLeft));
    }
  }
  return emptyAsNull(call, result.finish());
}

export const formatting = defineFunction({
  name: "format",
  summary: "Fills a template: %s is a value's text, %I an identifier and %L a string constant.",
  overloads: [
    nullable([text], text, (call, template) => (template === null ? null : format(call, piecesOf(template), []))),
    specializedNullable([text, variadicAny], text, (site) => {
      const list = textLister(site, 1);
      const [constant] = site.constants;
      const fixed = typeof constant === "string" && constant.length < LARGE_VALUE ? [...piecesOf(constant)] : undefined;
      return (call, template, values) =>
        template === null ? null : format(call, fixed ?? piecesOf(template), list(call, values) ?? []);
    }),
  ],
});
