import { any } from "../../types/pseudo.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { CallContext } from "../call-context.ts";
import { canCoerce, isUnknown, listedType } from "./coercion.ts";
import { bindPolymorphic, isPolymorphic } from "./polymorphism.ts";
import { categoryPriority, priorityOf } from "./priority.ts";

/** An overload, with the declared type of each argument as the call lines them up. */
export interface Candidate {
  readonly types: readonly SqlType[];
}

export function accepts(actual: readonly SqlType[], declared: readonly SqlType[], context: CallContext): boolean {
  let polymorphic = false;
  for (let i = 0; i < actual.length; i++) {
    if (isPolymorphic(declared[i])) polymorphic = true;
    else if (declared[i].oid !== any.oid && !canCoerce(actual[i], declared[i], "implicit", context)) return false;
  }
  return !polymorphic || bindPolymorphic(actual, declared) !== undefined;
}

/** Keeps the candidates whose arguments score most in sum. */
function keepBest<C extends Candidate>(
  candidates: readonly C[],
  score: (declared: SqlType, i: number) => number,
): readonly C[] {
  if (candidates.length === 1) return candidates;
  const totals = candidates.map(({ types }) => types.reduce((sum, type, i) => sum + score(type, i), 0));
  const best = Math.max(...totals);
  return candidates.filter((_, i) => totals[i] === best);
}

/** A literal leans to the string category, or else to the one category that all candidates agree on. */
function leanUnknowns<C extends Candidate>(actual: readonly SqlType[], candidates: readonly C[]): readonly C[] {
  const demands: ((candidate: C) => boolean)[] = [];
  for (const [i, type] of actual.entries()) {
    if (!isUnknown(type)) continue;
    const offered = candidates.map(({ types }) => types[i]);
    const category = offered.some((each) => each.category === "S") ? "S" : offered[0].category;
    if (category !== "S" && offered.some((each) => each.category !== category)) return candidates;
    const preferred = offered.some((each) => each.category === category && each.preferred);
    demands.push(({ types }) => types[i].category === category && (types[i].preferred || !preferred));
  }
  const kept = candidates.filter((candidate) => demands.every((demand) => demand(candidate)));
  return kept.length === 0 ? candidates : kept;
}

/** When all known arguments have one type, literals are taken to have it too. That may leave no candidate. */
function assumeKnownType<C extends Candidate>(
  actual: readonly SqlType[],
  candidates: readonly C[],
  context: CallContext,
): readonly C[] {
  const known = actual.filter((type) => !isUnknown(type));
  if (known.length === 0 || known.length === actual.length || known.some(({ oid }) => oid !== known[0].oid))
    return candidates;
  const assumed = actual.map(() => known[0]);
  return candidates.filter(({ types }) => accepts(assumed, types, context));
}

/** The type whose overload mode C takes, if there is one, when a number meets anything else or a string meets bytes. */
function teradataChoice(actual: readonly SqlType[]): string | undefined {
  const categories = actual.map(({ category }) => category).join("");
  if (categories.includes("N")) return /[^NX]/.test(categories) ? "numeric" : undefined;
  return categories.includes("S") && actual.some(({ name }) => name === "raw") ? "text" : undefined;
}

/**
 * Narrows overloads that all accept the arguments, as the manual's chapter on type conversion lays down.
 * More than one is left when the call is ambiguous.
 */
export function selectCandidates<C extends Candidate>(
  given: readonly SqlType[],
  all: readonly C[],
  context: CallContext,
): readonly C[] {
  if (all.length <= 1) return all;
  const actual = given.map(listedType);
  const exact = (declared: SqlType, i: number): boolean => declared.oid === actual[i].oid;
  const keepsCategories = ({ types }: C): boolean => types.every(({ category }, i) => category === actual[i].category);
  const choice = context.mode === "C" && !all.some(keepsCategories) ? teradataChoice(actual) : undefined;
  const offered = choice === undefined ? all : keepBest(all, ({ name }) => Number(name === choice));
  let candidates = keepBest(offered, (declared, i) => Number(exact(declared, i) && !isUnknown(declared)));
  candidates = keepBest(candidates, (declared, i) =>
    Number(
      !isUnknown(actual[i]) && (exact(declared, i) || (declared.preferred && declared.category === actual[i].category)),
    ),
  );
  candidates = keepBest(candidates, (declared, i) => Number(declared.category === "N" && actual[i].category === "N"));
  if (candidates.length > 1) candidates = leanUnknowns(actual, candidates);
  const assumed = candidates.length > 1 ? assumeKnownType(actual, candidates, context) : candidates;
  return assumed.length === 0 ? candidates : keepBest(keepBest(assumed, categoryPriority), priorityOf);
}
