import type { Quantified } from "../../../catalog/tree/index.ts";
import { SqlArray } from "../../../types/array/value.ts";
import { unreachable } from "../../../types/error.ts";
import { baseType, type Ordering } from "../../../types/sql-type.ts";
import type { Datum, HashKey, Value } from "../../../types/value.ts";
import { comparedBy } from "../../plan/orderings.ts";
import { type Compiled, type Evaluator, type Immediate, rowOf, suspending } from "../compiled.ts";
import { callOverArguments } from "./call.ts";
import { combine } from "./logic.ts";
import type { Scope } from "./scope.ts";

/** A shorter list is as quick to search one by one. */
const HASHED_LIST_LENGTH = 4;

export function elementsOf(array: Datum): readonly Value[] {
  return array instanceof SqlArray ? array.elements : unreachable("value in the place of an array");
}

interface HashedList {
  readonly keys: ReadonlySet<HashKey>;
  readonly hasNull: boolean;
}

function hashList(elements: readonly Value[], ordering: Ordering): HashedList {
  const keys = new Set<HashKey>();
  for (const element of elements) if (element !== null) keys.add(ordering.key(element));
  return { keys, hasNull: elements.includes(null) };
}

/** `= ANY` when `found` is true, and `<> ALL` when it is false. An array that comes twice in a row is hashed. */
function membership(found: boolean, ordering: Ordering, subject: Immediate, list: Immediate): Evaluator {
  const { evaluate: a } = subject;
  const { evaluate: b, constant } = list;
  const search = (value: Value, { keys, hasNull }: HashedList): Value =>
    value === null ? null : keys.has(ordering.key(value)) ? found : hasNull ? null : !found;
  if (constant !== undefined && constant !== null && elementsOf(constant).length > 0) {
    const hashed = hashList(elementsOf(constant), ordering);
    return (row, frame) => search(a(row, frame), hashed);
  }
  const latest = (): { array: Value; hashed: HashedList | undefined } => ({ array: null, hashed: undefined });
  return (row, frame) => {
    const value = a(row, frame);
    const array = b(row, frame);
    if (array === null) return null;
    const elements = elementsOf(array);
    if (elements.length >= HASHED_LIST_LENGTH) {
      const state = frame.state(latest);
      if (state.array === array) {
        state.hashed ??= hashList(elements, ordering);
        return search(value, state.hashed);
      }
      state.array = array;
      state.hashed = undefined;
    }
    let result: Value = !found;
    for (const element of elements) {
      if (value === null || element === null) result = null;
      else if (ordering.compare(value, element) === 0) return found;
    }
    return result;
  };
}

export function compileQuantified({ quantifier, comparison }: Quantified, scope: Scope): Compiled {
  const [subject, list] = comparison.args;
  const operands = scope.all(comparison.args);
  const decisive = quantifier === "any";
  const ordering = comparedBy(comparison);
  if (ordering !== undefined && comparison.operator?.comparison === (decisive ? "=" : "<>")) {
    return scope.eager(operands, ([value, array]) => membership(decisive, ordering, value, array));
  }
  const element = { ...list, type: baseType(list.type).element ?? list.type };
  const call = callOverArguments({ ...comparison, args: [subject, element] }, [undefined, undefined], scope);
  if (call.waits) {
    const values = rowOf(operands);
    return suspending(function* (row, frame) {
      const [value, array] = values.waits ? yield* values.evaluate(row, frame) : values.evaluate(row, frame);
      if (array === null) return null;
      let result: Value = !decisive;
      for (const each of elementsOf(array)) {
        result = combine(result, yield* call.evaluate([value, each], frame), decisive);
        if (result === decisive) break;
      }
      return result;
    });
  }
  const build = ([{ evaluate: a }, { evaluate: b }]: readonly Immediate[]): Evaluator => {
    return (row, frame) => {
      const value = a(row, frame);
      const array = b(row, frame);
      if (array === null) return null;
      let result: Value = !decisive;
      for (const each of elementsOf(array)) {
        result = combine(result, call.evaluate([value, each], frame), decisive);
        if (result === decisive) break;
      }
      return result;
    };
  };
  return scope.eager(operands, build, comparison.routine.volatility);
}
