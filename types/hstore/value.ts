import { compareKeys } from "../text/characters.ts";

export type Pair = readonly [key: string, value: string | null];

/** Its keys are in the order that the real server stores and prints them: shorter ones first. */
export type Hstore = ReadonlyMap<string, string | null>;

/** Of pairs with one key, the first counts. */
export function makeHstore(pairs: readonly Pair[]): Hstore {
  const distinct = Array.from(new Map(pairs.toReversed()));
  return new Map(distinct.sort(([a], [b]) => compareKeys(a, b)));
}
