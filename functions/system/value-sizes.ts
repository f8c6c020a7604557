import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration } from "../../catalog/declaration.ts";
import { notBuilt, SqlError, SqlState } from "../../types/error.ts";
import { int4 } from "../../types/number/integer.ts";
import { Numeric } from "../../types/number/numeric.ts";
import { sendNumeric } from "../../types/number/numeric-binary.ts";
import { any } from "../../types/pseudo.ts";
import { baseType, type SqlType } from "../../types/sql-type.ts";
import type { Datum } from "../../types/value.ts";
import { declareFunction, specialized } from "../define.ts";

const FIXED_SIZE = /^(?:bool|int[1248]|float[48]|date|time(?:stamp)?(?:tz)?|smalldatetime|t?interval|(?:abs|rel)time)$/;
const STRINGS = /^(?:bpchar|varchar|nvarchar2|text|clob)$/;

/** The wire form starts with the count of its two-byte groups of digits. */
function digitBytes(value: Numeric): number {
  return 2 * sendNumeric(value).readUInt16BE(0);
}

function measurer(type: SqlType): (call: CallContext, value: Datum) => number {
  if (FIXED_SIZE.test(type.name)) return () => type.length;
  if (STRINGS.test(type.name)) return (call, value) => call.encoding.byteLength(String(value));
  return (_, value) => {
    if (value instanceof Numeric) return Math.max(digitBytes(value), 2);
    throw new SqlError(SqlState.unrecognizedNodeType, `unsupport type ${type.name}`);
  };
}

const HEADER = 4;
/** A stored value of up to this many bytes has a header of one byte. */
const MOST_SHORT_BYTES = 126;
const MOST_COMPACT_SCALE = 63;

/** The bytes after the header. */
function bodyBytes(call: CallContext, type: SqlType, value: Datum): number {
  if (value instanceof Uint8Array) return value.length;
  if (value instanceof Numeric) {
    const { weight } = value.leadingGroup();
    return digitBytes(value) + (value.scale <= MOST_COMPACT_SCALE && weight >= -64 && weight < 64 ? 2 : 4);
  }
  if (typeof value !== "string") throw notBuilt(`pg_column_size of the type ${type.display}`);
  return type.category === "V" ? 4 + Math.ceil(value.length / 8) : call.encoding.byteLength(value);
}

const columnSize = specialized([any], int4, ({ argumentTypes, constants }) => {
  const type = baseType(argumentTypes[0]);
  const isStored = constants[0] === undefined;
  return (call, value) => {
    if (type.length > 0) return type.length;
    const bytes = bodyBytes(call, type, value);
    // A literal without a type ends with a zero byte.
    return bytes + (type.length < -1 || (isStored && bytes <= MOST_SHORT_BYTES) ? 1 : HEADER);
  };
});

export const valueSizes: readonly Declaration[] = [
  declareFunction(
    "datalength",
    "The bytes that the real server stores for a number, string, date or time, without any header.",
    specialized([any], int4, ({ argumentTypes: [type] }) => measurer(type)),
  ),
  declareFunction(
    "pg_column_size",
    "Estimates the bytes of a scalar value: any but a constant counts as stored in a table, and none as compressed.",
    columnSize,
  ),
];
