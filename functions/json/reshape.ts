import type { Declaration } from "../../catalog/declaration.ts";
import type { TypeEnv } from "../../types/env.ts";
import { parseJson } from "../../types/json/parse.ts";
import { json, jsonb } from "../../types/json/types.ts";
import { type Json, writeJson } from "../../types/json/value.ts";
import { reserveValues } from "../../types/limits.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, overload } from "../define.ts";

function withoutNulls(part: Json, env: TypeEnv): Json {
  if (part.kind === "array") {
    reserveValues(part.items.length, env);
    return { kind: "array", items: part.items.map((item) => withoutNulls(item, env)) };
  }
  if (part.kind !== "object") return part;
  reserveValues(part.members.length, env);
  const kept = part.members.filter(([, value]) => value.kind !== "null");
  return { kind: "object", members: kept.map(([key, value]) => [key, withoutNulls(value, env)]) };
}

const STRIP_SUMMARY = "Leaves out the keys whose value is null.";

export const reshapeFunctions: readonly Declaration[] = [
  defineFunction({
    name: "json_strip_nulls",
    summary: STRIP_SUMMARY,
    products: ["dws"],
    overloads: [
      overload([json], json, (call, value) =>
        writeJson(withoutNulls(parseJson(value, call), call), { comma: ",", colon: ":" }),
      ),
    ],
  }),
  defineFunction({
    name: "jsonb_strip_nulls",
    summary: STRIP_SUMMARY,
    products: ["dws"],
    overloads: [overload([jsonb], jsonb, (call, document) => withoutNulls(document, call))],
  }),
  defineFunction({
    name: "jsonb_pretty",
    summary: "A document as indented text.",
    products: ["dws"],
    overloads: [
      overload([jsonb], text, (_, document) => writeJson(document, { comma: ",", colon: ": ", indent: "    " })),
    ],
  }),
];
