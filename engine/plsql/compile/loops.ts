import type { Loop, Placed } from "../../../sql/plsql/index.ts";
import { SqlArray } from "../../../types/array/value.ts";
import { bool } from "../../../types/bool.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { SqlRecord } from "../../../types/record/value.ts";
import { typeMismatch } from "../../../types/refusals.ts";
import { baseType, NO_TYPMOD, type SqlType } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import type { Value } from "../../../types/value.ts";
import type { Activation, Run } from "../activation.ts";
import { Destination } from "../destination.ts";
import { unexpectedNull } from "../errors.ts";
import type { Expression } from "../expression.ts";
import { Place } from "../places.ts";
import type { Compiler } from "./compiler.ts";
import { Counter, iterate, type More, stored } from "./rounds.ts";
import { compileRowLoop } from "./row-loop.ts";

function slicesOf({ elements, dimensions }: SqlArray, slice: number): readonly Value[] {
  if (slice === 0) return elements;
  if (slice > dimensions.length) {
    throw new SqlError(
      SqlState.arraySubscriptError,
      `slice dimension (${slice}) is out of the valid range 0..${dimensions.length}`,
    );
  }
  const inner = dimensions.slice(-slice);
  const size = inner.reduce((product, { length }) => product * length, 1);
  return Array.from(
    { length: elements.length / size },
    (_, i) => new SqlArray(elements.slice(i * size, (i + 1) * size), inner),
  );
}

function compileForeach(loop: Placed & Extract<Loop, { kind: "foreach" }>, compiler: Compiler): Run {
  const array = compiler.expression(loop.array);
  const destination = Destination.of({ targets: loop.targets, bulk: false }, compiler.names);
  const takesArray = Place.require(loop.targets[0], compiler.names).type?.element !== undefined;
  const body = compiler.statements(loop.body);
  return function* (a) {
    const value = yield* array.evaluate(a);
    const { element } = baseType(array.type);
    if (value === null) throw unexpectedNull("FOREACH expression must not be null");
    if (!(value instanceof SqlArray) || element === undefined)
      throw typeMismatch(`FOREACH expression must yield an array, not type ${array.type.display}`);
    const items = slicesOf(value, loop.slice);
    if (loop.slice > 0 && !takesArray) throw typeMismatch("FOREACH ... SLICE loop variable must be of an array type");
    if (loop.slice === 0 && takesArray) throw typeMismatch("FOREACH loop variable must not be of an array type");
    const type: SqlType = loop.slice > 0 ? array.type : element;
    const columns = [{ name: "element", type, typmod: NO_TYPMOD }];
    let index = 0;
    return yield* iterate(a, { label: loop.label, body, setsFound: true }, () => {
      if (index === items.length) return false;
      const item = items[index++];
      return stored(
        item instanceof SqlRecord
          ? destination.storeRow(a, item.values, item.fields)
          : destination.storeRow(a, [item], columns),
      );
    });
  };
}

function* holdsLater(condition: Expression, a: Activation, wanted: boolean): Task<boolean> {
  return ((yield* condition.evaluateAs(a, bool)) === true) === wanted;
}

function holds(condition: Expression, a: Activation, wanted: boolean): More {
  const value = condition.now(a);
  return value === undefined ? holdsLater(condition, a, wanted) : (condition.as(value, bool) === true) === wanted;
}

export function compileLoop(loop: Loop & Placed, outer: Compiler): Run {
  if (loop.kind === "forRows") return compileRowLoop(loop, outer);
  const { label } = loop;
  const inner = outer.nested(label);
  if (loop.kind === "foreach") return compileForeach(loop, inner);
  const counter = loop.kind === "forRange" ? new Counter(loop, outer, inner) : undefined;
  const rounds = { label, body: inner.statements(loop.body), setsFound: counter !== undefined };
  if (counter !== undefined) return (a) => counter.count(a, rounds);
  if (!("condition" in loop)) return (a) => iterate(a, rounds, () => true);
  const condition = outer.expression(loop.condition);
  if (loop.kind === "while") return (a) => iterate(a, rounds, () => holds(condition, a, true));
  return (a) => {
    let done = 0;
    return iterate(a, rounds, () => done++ === 0 || holds(condition, a, false));
  };
}
