import type { Declaration } from "../../catalog/declaration.ts";
import { subscriptError } from "../../types/array/subscript.ts";
import { SqlArray } from "../../types/array/value.ts";
import { bool } from "../../types/bool.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { reserveValues } from "../../types/limits.ts";
import { anyarray, anyelement } from "../../types/pseudo.ts";
import type { HashKey, Value } from "../../types/value.ts";
import { defineFunction, specialized, specializedNullable } from "../define.ts";
import { elementKeys, type KeyOf, listLike } from "./elements.ts";

type List = readonly Value[];
type SetOperation = (first: List | undefined, second: List | undefined, keyOf: KeyOf) => List | undefined;

function distinct(list: List | undefined, keyOf: KeyOf): List | undefined {
  const seen = new Set<HashKey | null>();
  return list?.filter((element) => seen.size < seen.add(keyOf(element)).size);
}

/** The elements of `first` that pair off with one of `second` each, or those that do not. Equal ones come together. */
function pairOff(first: List, second: List, keyOf: KeyOf, paired: boolean): List {
  const groups = new Map<HashKey | null, { readonly elements: Value[]; partners: number }>();
  for (const element of first) {
    const group = groups.get(keyOf(element)) ?? { elements: [], partners: 0 };
    groups.set(keyOf(element), group);
    group.elements.push(element);
  }
  for (const element of second) {
    const group = groups.get(keyOf(element));
    if (group !== undefined) group.partners++;
  }
  return [...groups.values()].flatMap(({ elements, partners }) =>
    paired ? elements.slice(0, partners) : elements.slice(partners),
  );
}

function equalTo(value: Value, keyOf: KeyOf): (element: Value) => boolean {
  // A set finds NaN equal to itself.
  const keys = new Set([keyOf(value)]);
  return (element) => keys.has(keyOf(element));
}

function requireLists(first: SqlArray, second: SqlArray): void {
  if (first.dimensions.length > 1 || second.dimensions.length > 1)
    throw subscriptError("Arrays larger than one-dimension are now not supported");
}

/** The function and its `_distinct` twin. */
function setFunctions(name: string, summary: string, operation: SetOperation): Declaration[] {
  const distinctly: SetOperation = (first, second, keyOf) =>
    distinct(operation(distinct(first, keyOf), second, keyOf), keyOf);
  const declare = (each: string, text: string, run: SetOperation): Declaration =>
    defineFunction({
      name: each,
      summary: text,
      overloads: [
        specializedNullable([anyarray, anyarray], anyarray, (site) => (call, first, second) => {
          if (first !== null && second !== null) requireLists(first, second);
          reserveValues(2 * (first?.elements.length ?? 0) + (second?.elements.length ?? 0), call);
          const list = run(first?.elements, second?.elements, elementKeys(site));
          // An array that is handed on as it is keeps its bounds.
          return list === undefined
            ? null
            : ([first, second].find((array) => array?.elements === list) ?? new SqlArray(list));
        }),
      ],
    });
  return [declare(name, `${summary}.`, operation), declare(`${name}_distinct`, `${summary}, each once.`, distinctly)];
}

/** A test of which elements of one array are in another. NULL is in none. */
function membership(
  name: string,
  summary: string,
  test: (first: List, second: List, among: (list: List) => (element: Value) => boolean) => boolean,
): Declaration {
  return defineFunction({
    name,
    summary,
    overloads: [
      specialized([anyarray, anyarray], bool, (site) => (call, first, second) => {
        const keyOf = elementKeys(site);
        return test(first.elements, second.elements, (list) => {
          reserveValues(list.length, call);
          const keys = new Set(list.map(keyOf));
          return (element) => element !== null && keys.has(keyOf(element));
        });
      }),
    ],
  });
}

export const setFunctionsOfArrays: readonly Declaration[] = [
  ...setFunctions("array_union", "The elements of both arrays", (first, second) =>
    first && second ? first.concat(second) : (first ?? second),
  ),
  ...setFunctions(
    "array_intersect",
    "The elements that both arrays have",
    (first, second, keyOf) => first && second && pairOff(first, second, keyOf, true),
  ),
  ...setFunctions("array_except", "The elements of the first array that the second lacks", (first, second, keyOf) =>
    first && second ? pairOff(first, second, keyOf, false) : first,
  ),
  membership(
    "arraycontains",
    "Whether the first array has each element of the second; the operator `@>`.",
    (a, b, among) => b.every(among(a)),
  ),
  membership(
    "arraycontained",
    "Whether the second array has each element of the first; the operator `<@`.",
    (a, b, among) => a.every(among(b)),
  ),
  membership("arrayoverlap", "Whether the arrays share an element; the operator `&&`.", (a, b, among) =>
    a.some(among(b)),
  ),
  defineFunction({
    name: "array_remove",
    summary: "Removes the elements that equal a value.",
    overloads: [
      specializedNullable([anyarray, anyelement], anyarray, (site) => (_, array, unwanted) => {
        if (array !== null && array.dimensions.length > 1) {
          throw new SqlError(
            SqlState.featureNotSupported,
            "removing elements from multidimensional arrays is not supported",
          );
        }
        const isUnwanted = equalTo(unwanted, elementKeys(site));
        return (
          array &&
          listLike(
            array,
            array.elements.filter((element) => !isUnwanted(element)),
          )
        );
      }),
    ],
  }),
  defineFunction({
    name: "array_replace",
    summary: "Replaces the elements that equal a value.",
    overloads: [
      specializedNullable([anyarray, anyelement, anyelement], anyarray, (site) => (_, array, from, to) => {
        const isReplaced = equalTo(from, elementKeys(site));
        return (
          array &&
          new SqlArray(
            array.elements.map((element) => (isReplaced(element) ? to : element)),
            array.dimensions,
          )
        );
      }),
    ],
  }),
];
