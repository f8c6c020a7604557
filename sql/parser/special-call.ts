import { unsupported } from "../../types/refusals.ts";
import type { CaseArm, CastExpr, Expr, SpecialValueName, TypeName } from "../ast/index.ts";
import { conversionDefault } from "./call.ts";
import type { Cursor } from "./cursor.ts";
import { isLabel } from "./names.ts";
import { builtinCall, cast, literal } from "./nodes.ts";
import { invalid, requireModeB } from "./refusals.ts";
import { builtinType, optionalPrecision, typeName } from "./type-name.ts";

const WITH_PRECISION: readonly SpecialValueName[] = [
  "current_time",
  "current_timestamp",
  "localtime",
  "localtimestamp",
];
const SPECIAL_VALUES: readonly string[] = [
  ...WITH_PRECISION,
  "current_date",
  "sysdate",
  "current_user",
  "current_role",
  "session_user",
  "user",
  "current_catalog",
  "current_schema",
];

export function isSpecialValue(key: string): key is SpecialValueName {
  return SPECIAL_VALUES.includes(key);
}

/** current_date and its kin. */
export function specialValue(c: Cursor): Expr | undefined {
  const { key: name, offset } = c.token;
  if (!isSpecialValue(name) || c.atPair("current_schema", "(")) return undefined;
  c.advance();
  return {
    kind: "specialValue",
    offset,
    name,
    precision: WITH_PRECISION.includes(name) ? optionalPrecision(c)[0] : undefined,
  };
}

type ArgumentRule = (c: Cursor, offset: number) => Expr;

/** The functions whose arguments have syntax of their own, or that are not functions at all. */
export function specialCall(c: Cursor): Expr | undefined {
  const { key, offset } = c.token;
  const rule = argumentRule(key, c);
  if (rule === undefined) return undefined;
  c.advance();
  if (key === "collation") c.expect("for");
  return c.parenthesized(() => rule(c, offset));
}

function argumentRule(key: string, { token, dialect, isModeB }: Cursor): ArgumentRule | undefined {
  switch (key) {
    case "cast":
      return castArguments;
    case "try_cast":
      return (c, offset) => ({
        ...treatArguments(c, offset),
        onConversionError: literal("null", "", offset),
        isTry: true,
      });
    case "convert":
      return isModeB && (dialect.product === "gaussdb" || dialect.product === "all") ? convertArguments : undefined;
    case "treat":
      return treatArguments;
    case "coalesce":
      return (c, offset) => ({ kind: "coalesce", offset, args: c.expressionList(), isNvl: false });
    case "nvl":
      return (c, offset) => ({ kind: "coalesce", offset, args: [c.expression(), after(c, ",")], isNvl: true });
    case "nullif":
      return (c, offset) => ({ kind: "nullif", offset, left: c.expression(), right: after(c, ",") });
    case "greatest":
    case "least":
    case "grouping":
      return (c, offset) => ({ kind: key, offset, args: c.expressionList() });
    case "decode":
      return decodeArguments;
    case "extract":
      return (c, offset) => builtinCall("date_part", [unitName(c), after(c, "from")], offset);
    case "timestampdiff":
      return timestampDiffArguments;
    case "timestampadd":
      return (c, offset) => builtinCall("timestampadd", [unitName(c), after(c, ","), after(c, ",")], offset);
    case "collation":
      return (c, offset) => builtinCall("pg_collation_for", [c.expression()], offset);
    case "position":
      return positionArguments;
    case "substring":
      return substringArguments;
    case "overlay":
      return overlayArguments;
    case "trim":
      return trimArguments;
    default:
      if (token.keyword !== "columnName" || !key.startsWith("xml")) return undefined;
      throw unsupported("unsupported XML feature", {
        detail: "This functionality requires the server to be built with libxml support.",
      });
  }
}

export function hasDwsSyntax(c: Cursor): boolean {
  return c.dialect.product === "dws" || c.dialect.product === "all";
}

function after(c: Cursor, key: string): Expr {
  c.expect(key);
  return c.expression();
}

function unitName(c: Cursor): Expr {
  if (c.token.type !== "string" && (!isLabel(c.token) || c.token.keyword === "reserved")) c.fail();
  const { value, offset } = c.advance();
  return literal("string", value, offset);
}

/** x AS type [DEFAULT y ON CONVERSION ERROR] [, format [, nls]] */
function castArguments(c: Cursor, offset: number): Expr {
  const operand = c.expression();
  if (hasDwsSyntax(c) && c.accept(",")) return cast(operand, typeName(c), offset);
  c.expect("as");
  const { product } = c.dialect;
  if (product === "opengauss" || product === "dws") return cast(operand, typeName(c), offset);
  return {
    ...cast(operand, gaussDbCastType(c), offset),
    onConversionError: c.at("default") ? conversionDefault(c) : undefined,
    formatArgs: c.accept(",") ? c.expressionList() : undefined,
  };
}

/** GaussDB's x, type; or the ordinary function's x, encoding, encoding */
function convertArguments(c: Cursor, offset: number): Expr {
  const operand = c.expression();
  c.expect(",");
  const isType = c.token.type === "word" && c.peek().key !== ",";
  return isType
    ? cast(operand, gaussDbCastType(c), offset)
    : builtinCall("convert", [operand, ...c.expressionList()], offset);
}

/** Under `b_format_version` 5.7, a cast to CHAR neither pads nor cuts to one character. */
function gaussDbCastType(c: Cursor): TypeName {
  const { setting } = c.dialect;
  const isMySql57 = c.isModeB && setting("b_format_version") === "5.7" && setting("b_format_dev_version") >= "s1";
  if (!isMySql57 || !c.at("char")) return signednessType(c) ?? typeName(c);
  const { offset } = c.advance();
  return builtinType("varchar", offset, optionalPrecision(c));
}

/** {SIGNED | UNSIGNED} [INT | INTEGER] */
function signednessType(c: Cursor): TypeName | undefined {
  const { offset } = c;
  const signedness = c.isModeB ? c.acceptAny("signed", "unsigned") : undefined;
  if (signedness === undefined) return undefined;
  c.acceptAny("int", "integer");
  return builtinType(signedness === "signed" ? "int8" : "uint8", offset);
}

/** x AS [REF] type */
function treatArguments(c: Cursor, offset: number): CastExpr {
  const operand = c.expression();
  c.expect("as");
  c.accept("ref");
  return cast(operand, typeName(c), offset);
}

/** With two arguments DECODE is the function that undoes ENCODE. */
function decodeArguments(c: Cursor, offset: number): Expr {
  const subject = c.expression();
  const arms: CaseArm[] = [];
  let fallback: Expr | undefined = after(c, ",");
  while (fallback && c.accept(",")) {
    arms.push({ offset: fallback.offset, test: fallback, result: c.expression() });
    fallback = c.accept(",") ? c.expression() : undefined;
  }
  if (fallback && arms.length === 0) return builtinCall("decode", [subject, fallback], offset);
  return { kind: "case", offset, subject, arms, fallback, isDecode: true };
}

/** unit, from, to */
function timestampDiffArguments(c: Cursor, offset: number): Expr {
  const args = [unitName(c), after(c, ","), after(c, ",")];
  if (!c.isCommercial) requireModeB(c, invalid, "timestampdiff syntax is not supported.");
  return builtinCall("timestamp_diff", args, offset);
}

/** needle IN haystack */
function positionArguments(c: Cursor, offset: number): Expr {
  const needle = c.grammar.restrictedExpression(c);
  c.expect("in");
  return builtinCall("position", [c.grammar.restrictedExpression(c), needle], offset);
}

/** text [FROM start] [FOR length], in either order, or a plain list. */
function substringArguments(c: Cursor, offset: number): Expr {
  const args = c.at(")") ? [] : c.expressionList();
  if (args.length === 1 && c.accept("from")) {
    args.push(c.expression());
    if (c.accept("for")) args.push(c.expression());
  } else if (args.length === 1 && c.accept("for")) {
    const length = c.expression();
    if (c.accept("from")) args.push(c.expression(), length);
    else args.push(literal("integer", "1", offset), cast(length, builtinType("int4", offset), offset));
  }
  return builtinCall("substring", args, offset);
}

/** text PLACING text FROM start [FOR length] */
function overlayArguments(c: Cursor, offset: number): Expr {
  const args = [c.expression(), after(c, "placing"), after(c, "from")];
  if (c.accept("for")) args.push(c.expression());
  return builtinCall("overlay", args, offset);
}

/** [BOTH | LEADING | TRAILING] [[characters] FROM] text */
function trimArguments(c: Cursor, offset: number): Expr {
  const side = c.acceptAny("both", "leading", "trailing");
  const name = side === "leading" ? "ltrim" : side === "trailing" ? "rtrim" : "btrim";
  if (c.accept("from")) return builtinCall(name, c.expressionList(), offset);
  const args = c.expressionList();
  return builtinCall(name, args.length === 1 && c.accept("from") ? [...c.expressionList(), ...args] : args, offset);
}
