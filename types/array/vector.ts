import { reserveValues } from "../limits.ts";
import { int2, oid } from "../number/integer.ts";
import { defineType, NO_TYPMOD, type SqlType } from "../sql-type.ts";
import { arrayBehavior } from "./type.ts";
import { SqlArray } from "./value.ts";

/** The value of an `int2vector` or an `oidvector`: a list whose subscripts count from 0. */
export function vector(elements: readonly number[]): SqlArray<number> {
  return new SqlArray(elements, [{ lower: 0, length: elements.length }]);
}

function defineVector(name: string, element: SqlType<number>): SqlType<SqlArray<number>> {
  return defineType(name, {
    ...arrayBehavior(element),
    input(text, env): SqlArray<number> {
      reserveValues(text.length / 2, env);
      return vector((text.match(/\S+/g) ?? []).map((item) => element.input(item, env, NO_TYPMOD)));
    },
    output: ({ elements }) => elements.join(" "),
  });
}

export const int2vector = defineVector("int2vector", int2);
export const int2vectorExtend = defineVector("int2vector_extend", int2);
export const oidvector = defineVector("oidvector", oid);
export const oidvectorExtend = defineVector("oidvector_extend", oid);
