import type { CallContext } from "../../catalog/call-context.ts";
import type { CallSite } from "../../catalog/routine.ts";
import { SqlArray } from "../../types/array/value.ts";
import { reserveValues } from "../../types/limits.ts";
import { baseType } from "../../types/sql-type.ts";
import type { Value } from "../../types/value.ts";

/** Gives the text forms of a `variadicAny` parameter's values, or NULL when they came as a NULL array. */
export type TextLister = (call: CallContext, values: readonly Value[]) => (string | null)[] | null;

/** `fixed` is the number of parameters before the variadic one. */
export function textLister({ argumentTypes, variadic }: CallSite, fixed: number): TextLister {
  const types = argumentTypes.slice(fixed);
  const element = variadic ? baseType(types[0]).element : undefined;
  if (element === undefined) {
    return (call, values) => values.map((value, i) => (value === null ? null : types[i].output(value, call)));
  }
  return (call, [array]) => {
    if (!(array instanceof SqlArray)) return null;
    reserveValues(array.elements.length, call);
    return array.elements.map((value) => (value === null ? null : element.output(value, call)));
  };
}
