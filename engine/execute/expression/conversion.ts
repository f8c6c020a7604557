import { inputParameters, type Routine } from "../../../catalog/routine.ts";
import { constant } from "../../../catalog/tree/build.ts";
import type { Conversion, ConversionMethod } from "../../../catalog/tree/index.ts";
import { SqlArray } from "../../../types/array/value.ts";
import { bool } from "../../../types/bool.ts";
import { SqlError } from "../../../types/error.ts";
import { LARGE_VALUE, reserveValues } from "../../../types/limits.ts";
import { int4 } from "../../../types/number/integer.ts";
import { baseType, NO_TYPMOD } from "../../../types/sql-type.ts";
import type { Value } from "../../../types/value.ts";
import { type Compiled, evaluate, known, suspending } from "../compiled.ts";
import { applyCall } from "./call.ts";
import { checkDomain } from "./domain.ts";
import { checkLarge } from "./large-values.ts";
import type { Scope } from "./scope.ts";

/** The text of a date or time may name the present moment, as `now` and `today` do. */
const DATETIME_CATEGORY = "D";

function throughText({ operand: { type: source }, type }: Conversion, operand: Compiled, scope: Scope): Compiled {
  return scope.unary(
    operand,
    (value, frame) => {
      if (value === null) return null;
      const text = source.output(value, frame.context);
      if (text.length >= LARGE_VALUE) checkLarge(text, frame);
      return type.input(text, frame.context, NO_TYPMOD);
    },
    type.category === DATETIME_CATEGORY ? "stable" : "immutable",
  );
}

function applyTypmod({ type, typmod, explicit, columnName }: Conversion, operand: Compiled, scope: Scope): Compiled {
  const { modifier } = baseType(type);
  if (modifier === undefined || typmod === NO_TYPMOD) return operand;
  return scope.unary(operand, (value, frame) => {
    try {
      return value === null ? null : modifier.apply(value, typmod, explicit, frame.context);
    } catch (error) {
      if (error instanceof SqlError && columnName !== undefined) error.addContext(`referenced column: ${columnName}`);
      throw error;
    }
  });
}

/** A cast's routine may take the target's typmod as a second argument, and whether it is explicit as a third. */
function callCast(expr: Conversion, routine: Routine, operand: Compiled, scope: Scope): Compiled {
  const count = inputParameters(routine).length;
  const extras = [constant(int4, expr.typmod), constant(bool, expr.explicit)].slice(0, count - 1);
  const call = { routine, args: [expr.operand, ...extras], type: expr.type };
  return applyCall(call, [operand, ...extras.map(({ value }) => known(value))], scope);
}

function eachElement(via: ConversionMethod & { kind: "elements" }, operand: Compiled, scope: Scope): Compiled {
  const each = scope.compiler.expression(via.each, [via.element]);
  if (each.slot === 0) return operand;
  if (!each.waits) {
    return scope.unary(operand, (array, frame) => {
      if (!(array instanceof SqlArray)) return null;
      reserveValues(array.elements.length, frame.context);
      return new SqlArray(
        array.elements.map((element) => each.evaluate([element], frame)),
        array.dimensions,
      );
    });
  }
  return suspending(function* (row, frame) {
    const array = yield* evaluate(operand, row, frame);
    if (!(array instanceof SqlArray)) return null;
    const elements: Value[] = [];
    for (const element of array.elements) elements.push(yield* each.evaluate([element], frame));
    return new SqlArray(elements, array.dimensions);
  });
}

export function compileConversion(expr: Conversion, scope: Scope): Compiled {
  const { via } = expr;
  const operand = scope.compile(expr.operand);
  switch (via.kind) {
    case "cast":
      if (via.method === "relabel") return operand;
      return via.method === "text" ? throughText(expr, operand, scope) : callCast(expr, via.method, operand, scope);
    case "typmod":
      return applyTypmod(expr, operand, scope);
    case "elements":
      return eachElement(via, operand, scope);
    case "domain":
      return checkDomain(expr, operand, scope);
  }
}
