import type { Declaration } from "../../catalog/declaration.ts";
import { addInts } from "../../types/int.ts";

import { float4, float8 } from "../../types/number/float.ts";
import { tid } from "../../types/number/identifiers.ts";
import { checkInt1, checkInt4, checkInt8, int1, int2, int4, int8, oid } from "../../types/number/integer.ts";
import { money } from "../../types/number/money.ts";
import { Numeric, numeric } from "../../types/number/numeric.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Datum } from "../../types/value.ts";
import { defineFunction, overload } from "../define.ts";
import { choosers, comparer } from "../ordering.ts";

function incrementer<V extends Datum>(name: string, type: SqlType<V>, next: (value: V) => V): Declaration {
  return defineFunction({ name, summary: "Adds 1.", overloads: [overload([type], type, (_, value) => next(value))] });
}

/** What stands behind the real server's aggregates and indexes, and can be called by name. */
export const supportFunctions: readonly Declaration[] = [
  ...[int1, int2, int4, int8, float4, float8, oid, tid].flatMap((type) => choosers(type.name, type)),
  ...choosers("numeric_", numeric),
  ...choosers("cash", money),
  comparer("int1cmp", int1),
  ...[int4, int8, float4, float8, oid].map((type) => comparer(`bt${type.name}cmp`, type)),
  comparer("numeric_cmp", numeric),
  comparer("cash_cmp", money),
  incrementer("int1inc", int1, (value) => checkInt1(value + 1)),
  incrementer("int4inc", int4, (value) => checkInt4(value + 1)),
  incrementer("int8inc", int8, (value) => checkInt8(addInts(value, 1))),
  incrementer("numeric_inc", numeric, (value) => value.add(Numeric.ONE)),
];
