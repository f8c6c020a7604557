import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration, Overload } from "../../catalog/declaration.ts";
import {
  datetimePrecision,
  intervalFields,
  maximumLength,
  numericPrecision,
  numericRadix,
  numericScale,
  octetLength,
  type Typed,
} from "../../catalog/system/standard/type-description.ts";
import { arrayOf } from "../../types/array/type.ts";
import { bool } from "../../types/bool.ts";
import { lazyMap } from "../../types/lazy.ts";
import { int2, int4, oid } from "../../types/number/integer.ts";
import { anyarray, anyelement } from "../../types/pseudo.ts";
import { field, record, recordOf } from "../../types/record/type.ts";
import { SqlRecord } from "../../types/record/value.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { text } from "../../types/text/types.ts";
import type { Datum } from "../../types/value.ts";
import { defineFunction, overload, setReturning } from "../define.ts";

function helper(name: string, summary: string, only: Overload): Declaration {
  return defineFunction({ name, schema: "information_schema", summary, overloads: [only] });
}

function typeFact<R extends Datum>(
  name: string,
  fact: string,
  returns: SqlType<R>,
  read: (typed: Typed, call: CallContext) => R | null,
): Declaration {
  const run = (call: CallContext, typeOid: number, typmod: number): R | null => {
    const type = call.typeByOid(typeOid);
    return type === undefined ? null : read({ type, typmod }, call);
  };
  return helper(name, `Gives ${fact} of a type with its modifier.`, overload([oid, int4], returns, run));
}

/** Takes a row of `pg_attribute` and one of `pg_type`, and reads the second for a domain and otherwise the first. */
function throughDomain(returns: SqlType<number>, ofAttribute: string, ofDomain: string): Overload {
  return overload([record, record], returns, (_, attribute, type) =>
    Number(type.get("typtype") === "d" ? type.get(ofDomain) : attribute.get(ofAttribute)),
  );
}

const EXPANDED_FIELDS = [field("x", anyelement), field("n", int4)];

const expandArray = setReturning(
  [anyarray],
  recordOf(EXPANDED_FIELDS),
  ({ resultType }) =>
    (_, { elements }) =>
      lazyMap(elements, (element, place) => new SqlRecord(resultType.fields ?? EXPANDED_FIELDS, [element, place + 1])),
);

export const informationSchemaFunctions: readonly Declaration[] = [
  helper("_pg_expandarray", "Lists an array's elements with their positions.", {
    ...expandArray,
    parameters: [
      ...expandArray.parameters,
      ...EXPANDED_FIELDS.map(({ name, type }) => ({ name, type, mode: "out" as const })),
    ],
  }),
  helper(
    "_pg_keysequal",
    "Tells whether two lists have the same column numbers.",
    overload([arrayOf(int2), arrayOf(int2)], bool, (_, a, b) => {
      const [first, second] = [new Set(a.elements), new Set(b.elements)];
      return first.size === second.size && a.elements.every((each) => second.has(each));
    }),
  ),
  helper(
    "_pg_index_position",
    "Gives the place of a table's column in an index.",
    overload(
      [oid, int2],
      int4,
      ({ catalog }, index, number) =>
        (catalog.find("index", index)?.keys.findIndex(({ column }) => column === number) ?? -1) + 1 || null,
    ),
  ),
  helper(
    "_pg_truetypid",
    "Gives a column's type, or for a domain its base type.",
    throughDomain(oid, "atttypid", "typbasetype"),
  ),
  helper(
    "_pg_truetypmod",
    "Gives a column's type modifier, or for a domain that of its base type.",
    throughDomain(int4, "atttypmod", "typtypmod"),
  ),
  typeFact("_pg_char_max_length", "the greatest length", int4, maximumLength),
  typeFact("_pg_char_octet_length", "the greatest number of bytes", int4, octetLength),
  typeFact("_pg_numeric_precision", "the numeric precision", int4, numericPrecision),
  typeFact("_pg_numeric_precision_radix", "the base of the numeric precision", int4, numericRadix),
  typeFact("_pg_numeric_scale", "the scale", int4, numericScale),
  typeFact("_pg_datetime_precision", "the digits after the seconds", int4, datetimePrecision),
  typeFact("_pg_interval_type", "the interval fields", text, intervalFields),
];
