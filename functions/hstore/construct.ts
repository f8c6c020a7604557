import type { CallContext } from "../../catalog/call-context.ts";
import { subscriptError } from "../../types/array/subscript.ts";
import { arrayOf } from "../../types/array/type.ts";
import type { SqlArray } from "../../types/array/value.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { hstore, requireKey } from "../../types/hstore/type.ts";
import { type Hstore, makeHstore } from "../../types/hstore/value.ts";
import { reserveValues } from "../../types/limits.ts";
import { record } from "../../types/record/type.ts";
import { text } from "../../types/text/types.ts";
import { keysAndValues, listOf } from "../array/elements.ts";
import { defineFunction, nullable, overload, specializedNullable } from "../define.ts";

const textArray = arrayOf(text);

function pairUp(call: CallContext, keys: readonly (string | null)[], values: readonly (string | null)[]): Hstore {
  reserveValues(2 * keys.length, call);
  return makeHstore(keys.map((key, i) => [requireKey(key), values[i] ?? null]));
}

function fromAlternating(call: CallContext, array: SqlArray<string>): Hstore {
  const [keys, values] = keysAndValues(array);
  return pairUp(call, keys, values);
}

function fromKeysAndValues(
  call: CallContext,
  keys: SqlArray<string> | null,
  values: SqlArray<string> | null,
): Hstore | null {
  if (keys === null) return null;
  if (values === null) return pairUp(call, listOf(keys), []);
  const [keyList, valueList] = [keys, values].map(listOf);
  const [a, b] = [keys.dimensions.at(0), values.dimensions.at(0)];
  if (a?.lower !== b?.lower || a?.length !== b?.length) throw subscriptError("arrays must have same bounds");
  return pairUp(call, keyList, valueList);
}

const onePair = nullable([text, text], hstore, (_, key, value) => (key === null ? null : makeHstore([[key, value]])));

const fromRecord = specializedNullable([record], hstore, ({ argumentTypes: [rowType] }) => (call, row) => {
  const fields = row?.fields ?? rowType.fields;
  if (fields === undefined) throw new SqlError(SqlState.wrongObjectType, "record type has not been registered");
  return makeHstore(
    fields.map(({ name, type }, i) => {
      const value = row?.values[i] ?? null;
      return [name, value === null ? null : type.output(value, call)];
    }),
  );
});

export const constructors = [
  defineFunction({
    name: "hstore",
    summary: "Makes an hstore of a key and a value, of arrays of them, or of a row.",
    overloads: [
      onePair,
      overload([textArray], hstore, fromAlternating),
      nullable([textArray, textArray], hstore, fromKeysAndValues),
      fromRecord,
    ],
  }),
  defineFunction({ name: "tconvert", summary: "Makes an hstore of a key and a value.", overloads: [onePair] }),
];
