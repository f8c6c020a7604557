import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration } from "../../catalog/declaration.ts";
import type { CallSite } from "../../catalog/routine.ts";
import { bool } from "../../types/bool.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { parseJson } from "../../types/json/parse.ts";
import { json } from "../../types/json/types.ts";
import { isScalar, type Json, memberOf, unquoteJson } from "../../types/json/value.ts";
import { lazyMap } from "../../types/lazy.ts";
import { anyelement } from "../../types/pseudo.ts";
import { record } from "../../types/record/type.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { refuseValue } from "../../types/refusals.ts";
import { type Field, readValue } from "../../types/sql-type.ts";
import type { Value } from "../../types/value.ts";
import { defineFunction, setReturning, setReturningNullable, specialized, specializedNullable } from "../define.ts";
import { forBoth, shapeOf } from "./flavor.ts";

/** One call: the row type to fill, the row that gives what the document lacks, and whether parts may be nested. */
interface Filling {
  readonly name: string;
  readonly site: CallSite;
  readonly base: Value;
  readonly allowsNested: boolean | null;
}

function fieldsOf({ name, site, base }: Filling): readonly Field[] {
  const fields = base instanceof SqlRecord ? base.fields : site.resultType.fields;
  if (fields !== undefined) return fields;
  if (site.resultType.oid !== record.oid) {
    throw new SqlError(SqlState.datatypeMismatch, `first argument of ${name} must be a row type`);
  }
  throw new SqlError(
    SqlState.featureNotSupported,
    "function returning record called in context that cannot accept type record",
  );
}

function fillRow(call: CallContext, filling: Filling, document: Json): SqlRecord {
  const { name, base, allowsNested } = filling;
  const fields = fieldsOf(filling);
  if (document.kind !== "object") return refuseValue(`cannot call ${name} on ${shapeOf(document)}`);
  if (!allowsNested && !document.members.every(([, part]) => isScalar(part)))
    refuseValue(`cannot call ${name} on a nested object`);
  const values = fields.map(({ name: key, type, typmod }, i) => {
    const part = memberOf(document, key);
    if (part === undefined) return base instanceof SqlRecord ? base.values[i] : null;
    const text = unquoteJson(part);
    return text === null ? null : readValue(type, typmod, text, call);
  });
  return new SqlRecord(fields, values);
}

function fillRows(call: CallContext, filling: Filling, document: Json): Iterable<SqlRecord> {
  if (document.kind === "object" && filling.name.startsWith("jsonb"))
    refuseValue(`cannot call ${filling.name} on non-array`);
  if (document.kind !== "array") return refuseValue(`cannot call ${filling.name} on ${shapeOf(document)}`);
  return lazyMap(document.items, (item) =>
    item.kind === "object"
      ? fillRow(call, filling, item)
      : refuseValue(`must call ${filling.name} on an array of objects`),
  );
}

export const populateFunctions: readonly Declaration[] = [
  ...forBoth(({ type, read }) => {
    const name = `${type.name}_populate_record`;
    const blank = (site: CallSite, suffix: string): Filling => ({
      name: name + suffix,
      site,
      base: null,
      allowsNested: true,
    });
    return [
      defineFunction({
        name: `${type.name}_to_record`,
        summary: "Makes an object into the row that the column definition list describes.",
        products: ["dws"],
        overloads: [
          specialized([type], record, (site) => (call, value) => fillRow(call, blank(site, ""), read(value, call))),
        ],
      }),
      defineFunction({
        name: `${type.name}_to_recordset`,
        summary: `As \`${type.name}_to_record\`, for each object of an array.`,
        products: ["dws"],
        overloads: [
          setReturning(
            [type],
            record,
            (site) => (call, value) => fillRows(call, blank(site, "set"), read(value, call)),
          ),
        ],
      }),
      defineFunction({
        name,
        summary: "A copy of a row with the fields that an object has keys for replaced.",
        overloads: [
          specializedNullable(
            [anyelement, type, bool],
            anyelement,
            (site) => (call, base, value, allowsNested) =>
              value === null ? base : fillRow(call, { name, site, base, allowsNested }, read(value, call)),
          ),
        ],
      }),
      defineFunction({
        name: `${name}set`,
        summary: `As \`${name}\`, for each object of an array.`,
        overloads: [
          setReturningNullable(
            [anyelement, type, bool],
            anyelement,
            (site) => (call, base, value, allowsNested) =>
              value === null ? [] : fillRows(call, { name: `${name}set`, site, base, allowsNested }, read(value, call)),
          ),
        ],
      }),
    ];
  }),
  defineFunction({
    name: "json_to_record",
    summary: "Makes an object into the row that the column definition list describes.",
    overloads: [
      specializedNullable(
        [json, bool],
        record,
        (site) => (call, value, allowsNested) =>
          value === null
            ? null
            : fillRow(call, { name: "json_populate_record", site, base: null, allowsNested }, parseJson(value, call)),
      ),
    ],
  }),
  defineFunction({
    name: "json_to_recordset",
    summary: "As `json_to_record`, for each object of an array.",
    overloads: [
      setReturningNullable(
        [json, bool],
        record,
        (site) => (call, value, allowsNested) =>
          value === null
            ? []
            : fillRows(
                call,
                { name: "json_populate_recordset", site, base: null, allowsNested },
                parseJson(value, call),
              ),
      ),
    ],
  }),
];
