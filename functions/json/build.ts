import type { Declaration } from "../../catalog/declaration.ts";
import { subscriptError } from "../../types/array/subscript.ts";
import { arrayOf } from "../../types/array/type.ts";
import type { SqlArray } from "../../types/array/value.ts";
import { bool } from "../../types/bool.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { json } from "../../types/json/types.ts";
import { quoteJson } from "../../types/json/value.ts";
import { any, anyarray, anyelement } from "../../types/pseudo.ts";
import { record } from "../../types/record/type.ts";
import { refuseValue } from "../../types/refusals.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { joinWritten, TextBuilder } from "../../types/text/builder.ts";
import { text } from "../../types/text/types.ts";
import { keysAndValues } from "../array/elements.ts";
import {
  aggregateNullable,
  defineFunction,
  overload,
  specialized,
  specializedNullable,
  variadicAny,
} from "../define.ts";
import { isStructured, renderJson, renderKey } from "./render.ts";

const texts = arrayOf(text);

function converter(name: string, summary: string, type: SqlType): Declaration {
  return defineFunction({
    name,
    summary,
    overloads: [
      specialized([type], json, (site) => (call, value) => renderJson(value, site.argumentTypes[0], call)),
      specialized(
        [type, bool],
        json,
        (site) => (call, value, pretty) => renderJson(value, site.argumentTypes[0], call, pretty),
      ),
    ],
  });
}

function textObject(keys: readonly (string | null)[], values: readonly (string | null)[]): string {
  const members = joinWritten(keys, ", ", (key, i) => {
    if (!key)
      throw new SqlError(
        SqlState.nullValueNotAllowed,
        `${key === null ? "null" : "empty"} value not allowed for object key`,
      );
    const value = values[i];
    return `${quoteJson(key)} : ${value === null ? "null" : quoteJson(value)}`;
  });
  return `{${members}}`;
}

function objectOfPairs(pairs: SqlArray<string>): string {
  const [keys, values] = keysAndValues(pairs);
  return textObject(keys, values);
}

export const buildFunctions: readonly Declaration[] = [
  defineFunction({
    name: "to_json",
    summary: "Any value as JSON.",
    overloads: [
      specialized([anyelement], json, (site) => (call, value) => renderJson(value, site.argumentTypes[0], call)),
    ],
  }),
  converter("array_to_json", "An array as a JSON array, with line breaks if asked.", anyarray),
  converter("row_to_json", "A row as a JSON object, with line breaks if asked.", record),
  defineFunction({
    name: "json_build_array",
    summary: "A JSON array of the arguments.",
    overloads: [
      overload([], json, () => "[]"),
      specializedNullable(
        [variadicAny],
        json,
        ({ argumentTypes }) =>
          (call, values) =>
            `[${joinWritten(values, ", ", (value, i) => renderJson(value, argumentTypes[i], call))}]`,
      ),
    ],
  }),
  defineFunction({
    name: "json_build_object",
    summary: "A JSON object of alternating keys and values.",
    overloads: [
      overload([], json, () => "{}"),
      specializedNullable([variadicAny], json, ({ argumentTypes }) => (call, values) => {
        if (values.length % 2 !== 0) refuseValue("invalid number or arguments: object must be matched key value pairs");
        const members = new TextBuilder();
        for (let i = 0; i < values.length; i += 2) {
          const key = renderKey(values[i] ?? refuseValue(`arg ${i + 1}: key cannot be null`), argumentTypes[i], call);
          members.add(`${i > 0 ? ", " : ""}${key} : ${renderJson(values[i + 1], argumentTypes[i + 1], call)}`);
        }
        return `{${members.finish()}}`;
      }),
    ],
  }),
  defineFunction({
    name: "json_object",
    summary: "A JSON object of strings, from an array of pairs or from arrays of keys and of values.",
    overloads: [
      overload([texts], json, (_, pairs) => objectOfPairs(pairs)),
      overload([texts, texts], json, (_, keys, values) => {
        if (keys.dimensions.length > 1 || keys.dimensions.length !== values.dimensions.length) {
          throw subscriptError("wrong number of array subscripts");
        }
        if (keys.elements.length !== values.elements.length) throw subscriptError("mismatched array dimensions");
        return textObject(keys.elements, values.elements);
      }),
    ],
  }),
  defineFunction({
    name: "json_agg",
    summary: "Gathers values into a JSON array.",
    overloads: [
      aggregateNullable([anyelement], json, (call, { argumentTypes: [type] }) => {
        let items: TextBuilder | undefined;
        return {
          add: (value) => {
            items?.add(value !== null && isStructured(type) ? ", \n " : ", ");
            items ??= new TextBuilder();
            items.add(renderJson(value, type, call));
          },
          result: () => (items === undefined ? null : `[${items.finish()}]`),
        };
      }),
    ],
  }),
  defineFunction({
    name: "json_object_agg",
    summary: "Gathers keys and values into a JSON object.",
    overloads: [
      aggregateNullable([any, any], json, (call, { argumentTypes: [keyType, valueType] }) => {
        let members: TextBuilder | undefined;
        return {
          add: (key, value) => {
            const name = renderKey(key ?? refuseValue("field name must not be null"), keyType, call);
            members?.add(", ");
            members ??= new TextBuilder();
            members.add(`${name} : ${renderJson(value, valueType, call)}`);
          },
          result: () => (members === undefined ? "{}" : `{ ${members.finish()} }`),
        };
      }),
    ],
  }),
];
