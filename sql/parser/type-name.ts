import { SqlError, SqlState } from "../../types/error.ts";
import { BINARY_PRECISION } from "../../types/number/numeric.ts";
import { unsupported } from "../../types/refusals.ts";
import type { IntervalField, TypedColumn, TypeName } from "../ast/index.ts";
import { hasOption } from "../dialect.ts";
import type { Cursor } from "./cursor.ts";
import {
  identifier,
  isLabel,
  isName,
  isTypeOrFunctionName,
  optionalCharset,
  optionalCollation,
  qualify,
  restOfPath,
  signedInteger,
  stringConstant,
  unsignedInteger,
} from "./names.ts";
import { invalid, requireCharsets } from "./refusals.ts";

const NO_MODIFIERS: readonly number[] = [];
const INTERVAL_FIELDS: readonly IntervalField[] = ["year", "month", "day", "hour", "minute", "second"];

export function builtinType(name: string, offset: number, modifiers = NO_MODIFIERS): TypeName {
  return { offset, name, schema: "pg_catalog", modifiers, arrayDimensions: 0 };
}

/** [SETOF] type [[n]… | ARRAY [[n]]] */
export function typeName(c: Cursor): TypeName {
  const setOf = c.accept("setof");
  const type = keywordType(c, false) ?? namedType(c);
  const arrayDimensions = arrayBounds(c);
  if (arrayDimensions > 0 && type.labels) throw unsupported("array of set is not implemented");
  return setOf || arrayDimensions > 0 ? { ...type, setOf, arrayDimensions } : type;
}

function arrayBounds(c: Cursor): number {
  if (c.accept("array")) {
    if (c.accept("[")) closeBound(c);
    return 1;
  }
  let dimensions = 0;
  for (; c.accept("["); dimensions++) closeBound(c);
  return dimensions;
}

function closeBound(c: Cursor): void {
  if (!c.at("]")) unsignedInteger(c);
  c.expect("]");
}

/** A type, or x.y%TYPE or x%ROWTYPE, as routines and composite types allow. */
export function typeOrReference(c: Cursor): TypeName {
  const { offset } = c;
  const first = c.at("setof") ? 1 : 0;
  let last = first;
  while (isLabel(c.peek(last)) && c.peek(last + 1).key === ".") last += 2;
  const isParameter = c.procedural && c.token.type === "parameter";
  if (!(isParameter || isLabel(c.peek(last))) || c.peek(last + 1).key !== "%") return typeName(c);
  const setOf = c.accept("setof");
  const path = restOfPath(c, (isParameter ? "$" : "") + c.advance().value);
  c.expect("%");
  const attribute = c.expectAny("type", "rowtype");
  const name = path.at(-1) ?? "";
  return {
    offset,
    name,
    modifiers: NO_MODIFIERS,
    arrayDimensions: arrayBounds(c),
    setOf,
    reference: { attribute, path },
  };
}

export function typedColumn(c: Cursor): TypedColumn {
  return { offset: c.offset, name: identifier(c), type: typeOrReference(c), collation: optionalCollation(c) };
}

/** A column's type, which may name a character set. */
export function columnType(c: Cursor): TypeName {
  const type = typeName(c);
  const charset = optionalCharset(c);
  if (charset === undefined) return type;
  requireCharsets(c);
  return { ...type, charset };
}

function namedType(c: Cursor): TypeName {
  const { offset } = c;
  if (c.acceptPair("set", "(")) {
    if (c.at(")")) throw unsupported("It's not supported to create empty set column");
    const labels = c.list(stringConstant);
    c.expect(")");
    return { offset, name: "set", modifiers: NO_MODIFIERS, arrayDimensions: 0, labels };
  }
  if (c.accept("sys_refcursor")) return builtinType("refcursor", offset);
  if (!isTypeOrFunctionName(c.token) && !(isName(c.token) && c.peek().key === ".")) c.fail();
  const name = qualify(restOfPath(c, c.advance().value), offset);
  return { modifiers: c.at("(") ? c.parenthesizedList(looseModifier) : NO_MODIFIERS, arrayDimensions: 0, ...name };
}

/** Any expression may stand here, and an unknown type is reported first. No type takes the modifier -1. */
function looseModifier(c: Cursor): number {
  const value = c.expression();
  return value.kind === "literal" && /^-?\d+$/.test(value.text) ? Number(value.text) : -1;
}

function modifiers(c: Cursor): readonly number[] {
  return c.at("(") ? c.parenthesizedList(modifier) : NO_MODIFIERS;
}

function modifier(c: Cursor): number {
  if (c.token.type !== "string" && c.token.type !== "decimal" && !isName(c.token)) return signedInteger(c);
  if (c.peek().key !== "," && c.peek().key !== ")") throw c.syntaxError("syntax error", c.peek());
  const { value, offset } = c.advance();
  if (/^\s*[-+]?\d+\s*$/.test(value)) return Number(value);
  throw new SqlError(SqlState.invalidTextRepresentation, `invalid input syntax for integer: "${value}"`, { offset });
}

export function optionalPrecision(c: Cursor): readonly number[] {
  return c.at("(") ? [c.parenthesized(unsignedInteger)] : NO_MODIFIERS;
}

function plainKeywordType(key: string): string | undefined {
  switch (key) {
    case "int":
    case "binary_integer":
      return "int4";
    case "smallint":
      return "int2";
    case "tinyint":
      return "int1";
    case "bigint":
      return "int8";
    case "real":
      return "float4";
    case "binary_double":
      return "float8";
    case "boolean":
      return "bool";
    case "smalldatetime":
      return "smalldatetime";
    default:
      return undefined;
  }
}

/** The types that have grammar of their own. Before a literal, CHAR and BIT have no implied length of 1. */
export function keywordType(c: Cursor, beforeLiteral: boolean): TypeName | undefined {
  const { offset, key } = c.token;
  const plain = plainKeywordType(key);
  if (plain !== undefined) return builtinType(plain, c.advance().offset);
  if (c.acceptPair("double", "precision")) return builtinType("float8", offset);
  switch (key) {
    case "integer":
      c.advance();
      return c.at("(") ? builtinType("numeric", offset, modifiers(c)) : builtinType("int4", offset);
    case "numeric":
    case "number":
    case "decimal":
    case "dec":
      return builtinType("numeric", c.advance().offset, modifiers(c));
    case "float":
      return floatType(c);
    case "bit":
      c.advance();
      if (c.accept("varying")) return builtinType("varbit", offset, modifiers(c));
      return builtinType("bit", offset, c.at("(") || beforeLiteral ? modifiers(c) : [1]);
    case "national":
    case "character":
    case "char":
    case "nchar":
      if (c.advance().key === "national") c.expectAny("character", "char");
      if (c.accept("varying")) return builtinType("varchar", offset, optionalPrecision(c));
      return builtinType("bpchar", offset, c.at("(") || beforeLiteral ? optionalPrecision(c) : [1]);
    case "varchar":
    case "varchar2":
      return builtinType("varchar", c.advance().offset, optionalPrecision(c));
    case "nvarchar":
    case "nvarchar2":
      return builtinType("nvarchar2", c.advance().offset, optionalPrecision(c));
    case "date":
      c.advance();
      return c.dialect.mode === "A" ? builtinType("timestamp", offset, [0]) : builtinType("date", offset);
    case "time":
    case "timestamp": {
      c.advance();
      const precision = optionalPrecision(c);
      const zoned = c.acceptPair("with", "time");
      if (zoned || c.acceptPair("without", "time")) c.expect("zone");
      return builtinType(zoned ? `${key}tz` : key, offset, precision);
    }
    case "interval": {
      const type = builtinType("interval", c.advance().offset, optionalPrecision(c));
      return beforeLiteral ? type : withIntervalFields(c, type);
    }
    default:
      return undefined;
  }
}

function floatType(c: Cursor): TypeName {
  const { offset } = c.advance();
  const asNumeric = c.dialect.mode === "A" && hasOption(c.dialect, "behavior_compat_options", "float_as_numeric");
  const most = asNumeric ? 126 : 53;
  const [bits = most] = optionalPrecision(c);
  if (bits < 1 || bits > most) {
    const limit = bits < 1 ? "at least 1 bit" : `less than ${most + 1} bits`;
    throw new SqlError(SqlState.invalidParameterValue, `precision for type float must be ${limit}`, { offset });
  }
  if (asNumeric) return builtinType("numeric", offset, [bits, BINARY_PRECISION]);
  return builtinType(bits <= 24 ? "float4" : "float8", offset);
}

/** field [(n)] [TO field [(n)]]. Only the precision of SECOND has an effect. */
export function withIntervalFields(c: Cursor, type: TypeName): TypeName {
  const from = c.acceptAny(...INTERVAL_FIELDS);
  if (from === undefined) return type;
  let precision = optionalPrecision(c);
  let to = from;
  if (from !== "month" && from !== "second" && c.accept("to")) {
    to =
      from === "year" ? c.expectAny("month") : c.expectAny(...INTERVAL_FIELDS.slice(INTERVAL_FIELDS.indexOf(from) + 1));
    if (to === "second") precision = optionalPrecision(c);
  }
  if (to !== "second" || precision.length === 0) return { ...type, intervalFields: { from, to } };
  if (type.modifiers.length > 0) throw invalid("interval precision specified twice", type.offset);
  return { ...type, modifiers: precision, intervalFields: { from, to } };
}
