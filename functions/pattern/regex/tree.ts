import type { CharacterSet } from "./classes.ts";
import { invalidRegex } from "./errors.ts";

/** What lies on one side of a position. */
export type Side = "edge" | "newline" | "word" | "other";

/** Which of its possible matches an expression wants. One of fixed length has no wish. */
export type Preference = "longest" | "shortest" | undefined;

export interface Bounds {
  readonly min: number;
  readonly max: number;
}

type Shape =
  /** `cost` is about how many ranges the set tries for a character. */
  | { readonly kind: "character"; readonly set: CharacterSet; readonly cost: number }
  | { readonly kind: "anchor"; holds(before: Side, after: Side): boolean }
  | { readonly kind: "look"; readonly behind: boolean; readonly negated: boolean; readonly body: Node }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly Node[] }
  | ({ readonly kind: "repeat"; readonly body: Node } & Bounds)
  | { readonly kind: "group"; readonly number: number; readonly body: Node }
  /** `body` is the group's expression, which matches whatever the reference can, and more. */
  | { readonly kind: "backReference"; readonly number: number; readonly body: Node };

interface Traits {
  readonly preference: Preference;
  /** Whether it holds both preferences. */
  readonly isMixed: boolean;
  /** The numbers of the groups in it. */
  readonly groups: readonly number[];
  readonly hasBackReference: boolean;
  /** About how many states its automaton has. */
  readonly size: number;
}

export type Node = Shape & Traits;

const MAX_SIZE = 200_000;

const PLAIN: Traits = { preference: undefined, isMixed: false, groups: [], hasBackReference: false, size: 1 };

export function clashes(a: Preference, b: Preference): boolean {
  return a !== undefined && b !== undefined && a !== b;
}

/** An expression takes the first preference that it meets. */
function combine(own: Preference, parts: readonly Node[], copies: number = 1): Traits {
  const preference = own ?? parts.find((part) => part.preference !== undefined)?.preference;
  const size = 1 + copies * parts.reduce((sum, part) => sum + part.size, 0);
  if (size > MAX_SIZE) throw invalidRegex("tooComplex");
  return {
    preference,
    isMixed: parts.some((part) => part.isMixed || clashes(preference, part.preference)),
    groups: parts.flatMap((part) => part.groups),
    hasBackReference: parts.some((part) => part.hasBackReference),
    size,
  };
}

export function character(set: CharacterSet, cost: number = 1): Node {
  return { kind: "character", set, cost, ...PLAIN };
}

export function anchor(holds: (before: Side, after: Side) => boolean): Node {
  return { kind: "anchor", holds, ...PLAIN };
}

export function look(body: Node, behind: boolean, negated: boolean): Node {
  return { kind: "look", behind, negated, body, ...PLAIN, size: 1 + body.size };
}

export function sequence(items: readonly Node[]): Node {
  return items.length === 1 ? items[0] : { kind: "sequence", items, ...combine(undefined, items) };
}

export function choice(items: readonly Node[]): Node {
  return items.length === 1 ? items[0] : { kind: "choice", items, ...combine("longest", items) };
}

export function repeat(body: Node, { min, max }: Bounds, preference: Preference): Node {
  return { kind: "repeat", body, min, max, ...combine(preference, [body], max === Infinity ? min + 1 : max) };
}

export function group(number: number, body: Node): Node {
  return { kind: "group", number, body, ...combine(undefined, [body]), groups: [number, ...body.groups] };
}

export function backReference(number: number, body: Node): Node {
  return { kind: "backReference", number, body, ...PLAIN, hasBackReference: true, size: body.size };
}
