import type { Declaration } from "../../catalog/declaration.ts";
import { isScalar, type Json, unquoteJson } from "../../types/json/value.ts";
import { lazyMap } from "../../types/lazy.ts";
import { int4 } from "../../types/number/integer.ts";
import { field, recordOf } from "../../types/record/type.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { refuseValue } from "../../types/refusals.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { text } from "../../types/text/types.ts";
import type { Datum } from "../../types/value.ts";
import { defineFunction, overload, setReturning } from "../define.ts";
import { type Flavor, forBoth, shapeOf } from "./flavor.ts";

function expanders<V extends Datum, R extends Datum>(
  { type, binary, read }: Flavor<V>,
  suffix: string,
  partType: SqlType<R>,
  give: (part: Json) => R | null,
): Declaration[] {
  const as = suffix === "" ? "" : ", as text";
  const fields = [field("key", text), field("value", partType)];
  return [
    defineFunction({
      name: `${type.name}_each${suffix}`,
      summary: `A row for each key of an object, with its value${as}.`,
      overloads: [
        setReturning([type], recordOf(fields), () => (call, value) => {
          const document = read(value, call);
          if (document.kind === "object")
            return lazyMap(document.members, ([key, part]) => new SqlRecord(fields, [key, give(part)]));
          if (binary) refuseValue(`cannot call jsonb_each${suffix} on a non-object`);
          return refuseValue(`cannot deconstruct ${isScalar(document) ? "a scalar" : "an array as an object"}`);
        }),
      ],
    }),
    defineFunction({
      name: `${type.name}_array_elements${suffix}`,
      summary: `A row for each element of an array${as}.`,
      overloads: [
        setReturning([type], partType, () => (call, value) => {
          const document = read(value, call);
          if (document.kind === "array") return lazyMap(document.items, give);
          if (binary) refuseValue(`cannot extract elements from ${shapeOf(document)}`);
          return refuseValue(`cannot call json_array_elements on a ${isScalar(document) ? "scalar" : "non-array"}`);
        }),
      ],
    }),
  ];
}

export const inspectFunctions: readonly Declaration[] = forBoth((flavor) => {
  const { type, read } = flavor;
  return [
    ...expanders(flavor, "", type, flavor.write),
    ...expanders(flavor, "_text", text, unquoteJson),
    defineFunction({
      name: `${type.name}_object_keys`,
      summary: "A row for each key of an object.",
      overloads: [
        setReturning([type], text, () => (call, value) => {
          const document = read(value, call);
          if (document.kind === "object") return lazyMap(document.members, ([key]) => key);
          return refuseValue(`cannot call ${type.name}_object_keys on ${shapeOf(document)}`);
        }),
      ],
    }),
    defineFunction({
      name: `${type.name}_array_length`,
      summary: "Counts the elements of an array.",
      overloads: [
        overload([type], int4, (call, value) => {
          const document = read(value, call);
          if (document.kind === "array") return document.items.length;
          return refuseValue(`cannot get array length of a ${isScalar(document) ? "scalar" : "non-array"}`);
        }),
      ],
    }),
    defineFunction({
      name: `${type.name}_typeof`,
      summary: "Names the kind of the outermost value: object, array, string, number, boolean or null.",
      overloads: [overload([type], text, (call, value) => read(value, call).kind)],
    }),
  ];
});
