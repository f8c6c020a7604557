import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration } from "../../catalog/declaration.ts";
import { arrayOf } from "../../types/array/type.ts";
import type { SqlArray } from "../../types/array/value.ts";
import { isScalar, type Json, memberOf, unquoteJson } from "../../types/json/value.ts";
import { lazyMap } from "../../types/lazy.ts";
import { int4 } from "../../types/number/integer.ts";
import { refuseValue } from "../../types/refusals.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { text } from "../../types/text/types.ts";
import type { Datum } from "../../types/value.ts";
import { defineFunction, overload, setReturning, variadic } from "../define.ts";
import { type Flavor, forBoth, shapeOf } from "./flavor.ts";

/** How a part is handed back: as JSON, or by the `_text` twin of the function as text. */
interface Result<R extends Datum> {
  readonly suffix: "" | "_text";
  readonly type: SqlType<R>;
  give(part: Json): R | null;
}

function follow(document: Json, path: readonly (string | null)[]): Json | undefined {
  let part: Json | undefined = document;
  for (const step of path) {
    if (part === undefined || step === null) return undefined;
    part =
      part.kind === "array" ? (/^\s*\+?\d+$/.test(step) ? part.items[Number(step)] : undefined) : memberOf(part, step);
  }
  return part;
}

/** As `follow`, but a key reaches into each element of an array. */
function* gather(part: Json, path: readonly (string | null)[], depth: number = 0): Iterable<Json> {
  const next = depth < path.length ? follow(part, [path[depth]]) : undefined;
  if (depth === path.length) yield part;
  else if (next !== undefined) yield* gather(next, path, depth + 1);
  else if (part.kind === "array") for (const item of part.items) yield* gather(item, path, depth);
}

function extractors<V extends Datum, R extends Datum>(
  { type, binary, read }: Flavor<V>,
  result: Result<R>,
): Declaration[] {
  const { suffix } = result;
  const arrow = suffix === "" ? "->" : "->>";
  const as = suffix === "" ? "" : ", as text";
  const give = (part: Json | undefined): R | null => (part === undefined ? null : result.give(part));
  const wrongShape = (document: Json, jsonbName: string, jsonMessage: string): never => {
    if (binary) refuseValue(`cannot call ${jsonbName} on ${shapeOf(document)}`);
    return refuseValue(isScalar(document) ? "cannot extract element from a scalar" : jsonMessage);
  };
  const byPath = (call: CallContext, value: V, { elements }: SqlArray<string>): R | null => {
    const document = read(value, call);
    if (elements.includes(null)) refuseValue("cannot call function with null path elements");
    if (!binary && elements.includes("")) refuseValue("cannot call function with empty path elements");
    if (elements.length === 0) return null;
    if (isScalar(document))
      refuseValue(binary ? "cannot call extract path from a scalar" : "cannot extract element from a scalar");
    return give(follow(document, elements));
  };
  const [fieldName, elementName] = [`${type.name}_object_field${suffix}`, `${type.name}_array_element${suffix}`];
  const gatherer = defineFunction({
    name: `jsonb_extract${suffix}`,
    summary: `A row for each part that a path leads to, through any arrays${as}.`,
    products: ["dws"],
    overloads: [
      setReturning(
        [type, variadic(arrayOf(text))],
        result.type,
        () =>
          (call, value, { elements }) =>
            lazyMap(gather(read(value, call), elements), give),
      ),
    ],
  });
  return [
    ...(binary ? [gatherer] : []),
    defineFunction({
      name: fieldName,
      summary: `The value of an object's key${as}; the operator \`${arrow}\`.`,
      overloads: [
        overload([type, text], result.type, (call, value, key) => {
          const document = read(value, call);
          if (document.kind === "object") return give(memberOf(document, key));
          return wrongShape(
            document,
            `${fieldName} (jsonb ${arrow} text operator)`,
            "cannot extract field from a non-object",
          );
        }),
      ],
    }),
    defineFunction({
      name: elementName,
      summary: `An array's element, counted from 0${as}; the operator \`${arrow}\`.`,
      overloads: [
        overload([type, int4], result.type, (call, value, index) => {
          const document = read(value, call);
          if (document.kind === "array") return give(document.items[index]);
          const name = suffix === "" ? `${elementName} (jsonb -> int operator)` : elementName;
          return wrongShape(document, name, "cannot extract array element from a non-array");
        }),
      ],
    }),
    defineFunction({
      name: `${type.name}_extract_path${suffix}`,
      summary: `The part that the keys and indexes lead to${as}.`,
      overloads: [overload([type, variadic(arrayOf(text))], result.type, byPath)],
    }),
    defineFunction({
      name: `${type.name}_extract_path${suffix}_op`,
      summary: `The part that a path leads to${as}; the operator \`#${arrow.slice(1)}\`.`,
      overloads: [overload([type, arrayOf(text)], result.type, byPath)],
    }),
  ];
}

export const extractFunctions: readonly Declaration[] = forBoth((flavor) => [
  ...extractors(flavor, { suffix: "", type: flavor.type, give: flavor.write }),
  ...extractors(flavor, { suffix: "_text", type: text, give: unquoteJson }),
]);
