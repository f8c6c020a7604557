import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { bool } from "../../types/bool.ts";
import { timestamp, timestamptz } from "../../types/datetime/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { float4, float8, scanFloat } from "../../types/number/float.ts";
import { type Numeric, numeric } from "../../types/number/numeric.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { trimBlanks } from "../../types/text/characters.ts";
import { text } from "../../types/text/types.ts";
import type { Value } from "../../types/value.ts";
import { requireAFormat } from "../a-format.ts";
import { defineFunction, nullable, onlyIn, overload, specialized } from "../define.ts";
import { lastCompiled } from "../last-format.ts";
import { throughText } from "../math/conversion-functions.ts";
import { modelDialect } from "./model.ts";
import { compileLenientReader } from "./read.ts";
import { compileStrictReader } from "./read-strict.ts";

function formatReader(): (call: CallContext, written: string, format: string) => Numeric | null {
  const readerOf = lastCompiled(modelDialect, (format, dialect) =>
    (dialect === "10c" ? compileStrictReader : compileLenientReader)(format),
  );
  return (call, written, format) => (format === "" ? null : readerOf(call, format)(written, call));
}

/** Unlike the cast, gives an infinity or 0 for a number that is out of range, and 0 for blank text. */
function readBinary(written: string, type: SqlType): number {
  const scanned = scanFloat(written);
  if (scanned !== undefined && !scanned.hasRest) return scanned.value;
  if (trimBlanks(written) === "") return 0;
  throw new SqlError(SqlState.invalidTextRepresentation, `invalid input syntax for type ${type.display}`);
}

/** What openGauss makes of DEFAULT … ON CONVERSION ERROR. The flags say that there is one, and that it is a column. */
function withDefault(source: SqlType, fallbackType: SqlType): Overload {
  const read = (value: Value): number | null =>
    value === null ? null : Math.fround(typeof value === "string" ? readBinary(value, float4) : Number(value));
  return nullable([source, fallbackType, bool, bool], float4, (_, value, fallback, hasDefault, isColumn) => {
    if (isColumn) throw new SqlError(SqlState.syntaxError, "default argument must be a literal or bind");
    try {
      return read(value);
    } catch (error) {
      if (hasDefault && error instanceof SqlError) return read(fallback);
      throw error;
    }
  });
}

/** GaussDB's overloads, which need `a_format_dev_version` s2. */
function gatedOverloads(name: string, type: SqlType<number>, narrow: (value: number) => number): Overload[] {
  const gated = (call: CallContext, convert: () => number | undefined): number | null => {
    requireAFormat(call, "s2", name);
    const value = convert();
    return value === undefined ? null : narrow(value);
  };
  const refuse = (source: SqlType): never => {
    throw new SqlError(SqlState.datatypeMismatch, `${name} does not accept a value of type ${source.display}`);
  };
  return [
    overload([float8], type, (call, value) => gated(call, () => value)),
    overload([text], type, (call, written) => gated(call, () => readBinary(written, type))),
    specialized([text, text], type, () => {
      const read = formatReader();
      return (call, written, format) => gated(call, () => read(call, written, format)?.toNumber());
    }),
    // Without these a timestamp would turn into text, and then into the default of ON CONVERSION ERROR.
    ...[timestamp, timestamptz].map((source) => overload([source], type, () => refuse(source))),
  ].map((only) => ({ ...onlyIn(["gaussdb"], only), volatility: "stable" }));
}

export const numberReaders: readonly Declaration[] = [
  defineFunction({
    name: "to_number",
    summary: "Reads text as an exact number, plainly or by a format model.",
    overloads: [throughText(text, numeric), specialized([text, text], numeric, formatReader)],
  }),
  defineFunction({
    name: "to_binary_float",
    summary: "Converts a number or text to a float4.",
    overloads: [
      overload([float8], float4, (_, value) => Math.fround(value)),
      overload([text], float4, (_, written) => Math.fround(readBinary(written, float4))),
      ...[text, float8].flatMap((source) => [withDefault(source, text), withDefault(source, float8)]),
      ...gatedOverloads("to_binary_float", float4, Math.fround),
    ],
  }),
  defineFunction({
    name: "to_binary_double",
    summary: "Converts a number or text to a float8.",
    products: ["gaussdb"],
    overloads: gatedOverloads("to_binary_double", float8, (value) => value),
  }),
];
