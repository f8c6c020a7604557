import type { Family } from "../../catalog/declaration.ts";
import { arrayOf } from "../../types/array/type.ts";
import { SqlArray } from "../../types/array/value.ts";
import { bool } from "../../types/bool.ts";
import { hstore } from "../../types/hstore/type.ts";
import { type Hstore, makeHstore } from "../../types/hstore/value.ts";
import { int4 } from "../../types/number/integer.ts";
import { field, recordOf } from "../../types/record/type.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { text } from "../../types/text/types.ts";
import { declareFunction, nullable, overload, setReturning } from "../define.ts";
import { constructors } from "./construct.ts";

const textArray = arrayOf(text);
const PAIR_FIELDS = [field("key", text), field("value", text)];
const STORAGE_VERSION = 2;

function keeping(store: Hstore, isKept: (key: string, value: string | null) => boolean): Hstore {
  return new Map(Array.from(store).filter(([key, value]) => isKept(key, value)));
}

function byMembership(store: Hstore, keys: SqlArray<string>, wanted: boolean): Hstore {
  const listed = new Set(keys.elements);
  return keeping(store, (key) => listed.has(key) === wanted);
}

function contains(outer: Hstore, inner: Hstore): boolean {
  return Array.from(inner).every(([key, value]) => outer.get(key) === value);
}

function valueAt(store: Hstore, key: string | null): string | null {
  return key === null ? null : (store.get(key) ?? null);
}

function toMatrix(store: Hstore): SqlArray<string> {
  const dimensions = [store.size, 2].map((length) => ({ lower: 1, length }));
  return new SqlArray(Array.from(store).flat(), dimensions);
}

export const hstoreFamily: Family = {
  title: "hstore",
  declarations: [
    ...constructors,
    declareFunction(
      "fetchval",
      "Gives a key's value.",
      overload([hstore, text], text, (_, store, key) => valueAt(store, key)),
    ),
    declareFunction(
      "exist isexists",
      "Whether a key is there.",
      overload([hstore, text], bool, (_, store, key) => store.has(key)),
    ),
    declareFunction(
      "defined isdefined",
      "Whether a key has a value that is not NULL.",
      overload([hstore, text], bool, (_, store, key) => valueAt(store, key) !== null),
    ),
    declareFunction(
      "exists_any",
      "Whether any of the keys is there.",
      overload([hstore, textArray], bool, (_, store, keys) =>
        keys.elements.some((key) => key !== null && store.has(key)),
      ),
    ),
    declareFunction(
      "exists_all",
      "Whether all of the keys are there.",
      overload([hstore, textArray], bool, (_, store, keys) =>
        keys.elements.every((key) => key === null || store.has(key)),
      ),
    ),
    declareFunction(
      "delete",
      "Removes a key, several keys, or the pairs that another hstore has too.",
      overload([hstore, text], hstore, (_, store, unwanted) => keeping(store, (key) => key !== unwanted)),
      overload([hstore, textArray], hstore, (_, store, keys) => byMembership(store, keys, false)),
      overload([hstore, hstore], hstore, (_, store, other) => keeping(store, (key, value) => other.get(key) !== value)),
    ),
    declareFunction(
      "slice",
      "Keeps the given keys.",
      overload([hstore, textArray], hstore, (_, store, keys) => byMembership(store, keys, true)),
    ),
    declareFunction(
      "slice_array",
      "Gives the values of the given keys.",
      overload(
        [hstore, textArray],
        textArray,
        (_, store, { elements, dimensions }) =>
          new SqlArray(
            elements.map((key) => valueAt(store, key)),
            dimensions,
          ),
      ),
    ),
    declareFunction(
      "hs_concat",
      "Merges two hstores. The second one's values win.",
      nullable([hstore, hstore], hstore, (_, a, b) => (a === null || b === null ? (a ?? b) : makeHstore([...b, ...a]))),
    ),
    declareFunction(
      "hs_contains",
      "Whether the first has each pair of the second.",
      overload([hstore, hstore], bool, (_, a, b) => contains(a, b)),
    ),
    declareFunction(
      "hs_contained",
      "Whether the second has each pair of the first.",
      overload([hstore, hstore], bool, (_, a, b) => contains(b, a)),
    ),
    declareFunction(
      "akeys",
      "Gives the keys as an array.",
      overload([hstore], textArray, (_, store) => new SqlArray([...store.keys()])),
    ),
    declareFunction(
      "avals",
      "Gives the values as an array.",
      overload([hstore], textArray, (_, store) => new SqlArray([...store.values()])),
    ),
    declareFunction(
      "skeys",
      "Gives the keys as rows.",
      setReturning([hstore], text, () => (_, store) => store.keys()),
    ),
    declareFunction(
      "svals",
      "Gives the values as rows.",
      setReturning([hstore], text, () => (_, store) => store.values()),
    ),
    declareFunction(
      "each",
      "Gives the pairs as rows.",
      setReturning(
        [hstore],
        recordOf(PAIR_FIELDS),
        () => (_, store) => Array.from(store, (pair) => new SqlRecord(PAIR_FIELDS, pair)),
      ),
    ),
    declareFunction(
      "hstore_to_array",
      "Gives keys and values in turn, as an array.",
      overload([hstore], textArray, (_, store) => new SqlArray(Array.from(store).flat())),
    ),
    declareFunction(
      "hstore_to_matrix",
      "Gives the pairs as an array of two dimensions.",
      overload([hstore], textArray, (_, store) => toMatrix(store)),
    ),
    declareFunction(
      "hstore_version_diag",
      "Gives the version of the storage format.",
      overload([hstore], int4, () => STORAGE_VERSION),
    ),
  ],
};
