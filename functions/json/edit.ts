import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { arrayOf } from "../../types/array/type.ts";
import type { SqlArray } from "../../types/array/value.ts";
import { bool } from "../../types/bool.ts";
import type { TypeEnv } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { jsonbObject } from "../../types/json/parse.ts";
import { jsonb } from "../../types/json/types.ts";
import { isScalar, type Json, memberOf } from "../../types/json/value.ts";
import { reserveValues } from "../../types/limits.ts";
import { int4 } from "../../types/number/integer.ts";
import { refuseValue } from "../../types/refusals.ts";
import { text } from "../../types/text/types.ts";
import { listOf } from "../array/elements.ts";
import { defineFunction, defineOperator, onlyIn, overload, param, variadic } from "../define.ts";

/** What happens at the end of the path. */
type Edit = "replace" | "create" | "before" | "after";

function arrayIndex(step: string, depth: number): number {
  if (/^\s*[+-]?\d+$/.test(step)) return Number(step);
  const message = `path element at position ${depth + 1} is not an integer: "${step}"`;
  throw new SqlError(SqlState.invalidTextRepresentation, message);
}

function editAt(part: Json, path: readonly (string | null)[], depth: number, value: Json, edit: Edit): Json {
  const step = path[depth];
  if (step === null) throw new SqlError(SqlState.nullValueNotAllowed, `path element at position ${depth + 1} is null`);
  const last = depth === path.length - 1;
  const inserts = last && (edit === "before" || edit === "after");
  const replacement = (old: Json | undefined): Json | undefined => {
    if (last) return old === undefined && edit === "replace" ? undefined : value;
    return old && editAt(old, path, depth + 1, value, edit);
  };
  if (part.kind === "object") {
    const old = memberOf(part, step);
    if (inserts && old !== undefined) refuseValue("cannot replace existing key");
    const fresh = replacement(old);
    return fresh === undefined ? part : jsonbObject([...part.members, [step, fresh]]);
  }
  if (part.kind !== "array") return part;
  const written = arrayIndex(step, depth);
  const index = written < 0 ? part.items.length + written : written;
  const old = part.items[index];
  const fresh = replacement(old);
  if (fresh === undefined) return part;
  const at = Math.max(0, last && edit === "after" ? index + 1 : index);
  return { kind: "array", items: part.items.toSpliced(at, inserts || old === undefined ? 0 : 1, fresh) };
}

function editPath(document: Json, path: SqlArray<string>, value: Json, edit: Edit): Json {
  const steps = listOf(path);
  if (isScalar(document)) refuseValue("cannot set path in scalar");
  return steps.length === 0 ? document : editAt(document, steps, 0, value, edit);
}

function withoutKeys(document: Json, keys: readonly (string | null)[]): Json {
  const unwanted = new Set(keys);
  if (document.kind === "object")
    return { kind: "object", members: document.members.filter(([key]) => !unwanted.has(key)) };
  if (document.kind !== "array") return refuseValue("cannot delete from scalar");
  return {
    kind: "array",
    items: document.items.filter((item) => item.kind !== "string" || !unwanted.has(item.value)),
  };
}

function withoutElement(document: Json, index: number): Json {
  if (document.kind !== "array")
    return refuseValue(`cannot delete from ${isScalar(document) ? "scalar" : "object using integer index"}`);
  return document.items.at(index) === undefined
    ? document
    : { kind: "array", items: document.items.toSpliced(index, 1) };
}

function withoutPath(part: Json, path: readonly (string | null)[], depth: number = 0): Json {
  const step = path[depth] ?? null;
  if (step === null || isScalar(part)) return part;
  const goesOn = depth + 1 < path.length;
  const inner = part.kind === "array" ? part.items.at(Number(step)) : memberOf(part, step);
  if (inner !== undefined && goesOn) return editAt(part, [step], 0, withoutPath(inner, path, depth + 1), "replace");
  if (part.kind === "object") return goesOn ? part : withoutKeys(part, [step]);
  return withoutElement(part, arrayIndex(step, 0));
}

/** Two objects merge. Anything else counts as an array, or as its one element. */
function concatenate(env: TypeEnv, a: Json, b: Json): Json {
  if (a.kind === "object" && b.kind === "object") {
    reserveValues(a.members.length + b.members.length, env);
    return jsonbObject(a.members.concat(b.members));
  }
  const [first, second] = [a, b].map((each) => (each.kind === "array" ? each.items : [each]));
  reserveValues(first.length + second.length, env);
  return { kind: "array", items: first.concat(second) };
}

function setter(createsByDefault: boolean): Overload {
  const create = param("create_if_missing", bool, String(createsByDefault));
  return overload([jsonb, arrayOf(text), jsonb, create], jsonb, (_, document, path, value, creates) =>
    editPath(document, path, value, creates ? "create" : "replace"),
  );
}

const products = ["dws"] as const;
const concatenation = overload([jsonb, jsonb], jsonb, concatenate);
const pathRemoval = overload([jsonb, arrayOf(text)], jsonb, (_, document, path) =>
  isScalar(document) ? refuseValue("cannot delete path in scalar") : withoutPath(document, listOf(path)),
);

export const editFunctions: readonly Declaration[] = [
  defineFunction({ name: "jsonb_concat", summary: "Merges two documents.", products, overloads: [concatenation] }),
  defineOperator({ name: "||", summary: "Merges two documents.", products, overloads: [concatenation] }),
  defineFunction({
    name: "jsonb_delete_path",
    summary: "Removes the part at a path.",
    products,
    overloads: [pathRemoval],
  }),
  defineOperator({ name: "#-", summary: "Removes the part at a path.", products, overloads: [pathRemoval] }),
  defineFunction({
    name: "jsonb_delete_idx",
    summary: "Removes the element at an index.",
    products,
    overloads: [overload([jsonb, int4], jsonb, (_, document, index) => withoutElement(document, index))],
  }),
  defineFunction({
    name: "jsonb_delete_array",
    summary: "Removes keys or strings.",
    products,
    overloads: [
      overload([jsonb, variadic(arrayOf(text))], jsonb, (_, document, keys) => withoutKeys(document, listOf(keys))),
    ],
  }),
  defineFunction({
    name: "jsonb_set",
    summary: "Replaces the part at a path, and if asked adds one that is missing.",
    overloads: [setter(false), onlyIn(products, setter(true))],
  }),
  defineFunction({
    name: "jsonb_insert",
    summary: "Adds a key, or an element before (if asked, after) the one at a path.",
    overloads: [
      overload([jsonb, arrayOf(text), jsonb, bool], jsonb, (_, document, path, value, after) =>
        editPath(document, path, value, after ? "after" : "before"),
      ),
    ],
  }),
  defineFunction({
    name: "jsonb_delete",
    summary: "Removes keys, strings, or the element at an index; the operator `-`.",
    overloads: [
      overload([jsonb, text], jsonb, (_, document, key) => withoutKeys(document, [key])),
      overload([jsonb, arrayOf(text)], jsonb, (_, document, keys) => withoutKeys(document, listOf(keys))),
      overload([jsonb, int4], jsonb, (_, document, index) => withoutElement(document, index)),
    ],
  }),
];
