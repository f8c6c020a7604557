import { writeLists } from "../../types/array/text.ts";
import { SqlArray } from "../../types/array/value.ts";
import type { TypeEnv } from "../../types/env.ts";
import { isJsonNumber } from "../../types/json/parse.ts";
import { json, jsonb } from "../../types/json/types.ts";
import { quoteJson } from "../../types/json/value.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { refuseValue } from "../../types/refusals.ts";
import { baseType, type Field, type SqlType } from "../../types/sql-type.ts";
import { enclosed, joinWritten } from "../../types/text/builder.ts";
import type { Value } from "../../types/value.ts";

function isJson({ oid }: SqlType): boolean {
  return oid === json.oid || oid === jsonb.oid;
}

export function isStructured(type: SqlType): boolean {
  return baseType(type).element !== undefined || type.kind === "c" || type.name === "record";
}

/** Any value as JSON text. `pretty` puts each outermost member on a line of its own. */
export function renderJson(value: Value, declared: SqlType, env: TypeEnv, pretty = false): string {
  const type = baseType(declared);
  const separator = pretty ? ",\n " : ",";
  if (value === null || typeof value === "boolean") return String(value);
  const { element } = type;
  if (value instanceof SqlArray && element !== undefined) {
    return writeLists(value, { brackets: "[]", separators: [separator, ","] }, (each) =>
      renderJson(each, element, env),
    );
  }
  if (value instanceof SqlRecord) {
    const member = (each: Field, i: number): string =>
      `${quoteJson(each.name)}:${renderJson(value.values[i], each.type, env)}`;
    return enclosed("{", joinWritten(value.fields, separator, member), "}");
  }
  const text = type.output(value, env);
  // A fraction that prints without its leading zero is no JSON number, and the real server quotes it.
  return isJson(type) || (type.category === "N" && isJsonNumber(text)) ? text : quoteJson(text);
}

export function renderKey(key: NonNullable<Value>, type: SqlType, env: TypeEnv): string {
  if (isStructured(type) || isJson(type)) refuseValue("key value must be scalar, not array, composite or json");
  return quoteJson(typeof key === "boolean" ? String(key) : type.output(key, env));
}
