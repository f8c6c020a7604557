import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { bool } from "../../types/bool.ts";
import {
  date,
  interval,
  smalldatetime,
  type Timestamp,
  time,
  timestamp,
  timestamptz,
  timetz,
} from "../../types/datetime/index.ts";
import { abstime, reltime, tinterval } from "../../types/datetime/legacy.ts";
import { compareInts } from "../../types/int.ts";
import { int4 } from "../../types/number/integer.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Datum } from "../../types/value.ts";
import { defineFunction, defineOperator, overload } from "../define.ts";
import { choosers, comparer, ORDER_TESTS } from "../ordering.ts";
import { dateToTimestamp } from "./arithmetic.ts";
import { dateToInstant, sessionInstant } from "./session-time.ts";

/** Two types that compare once the first is widened to the second. */
interface Pair {
  readonly narrow: SqlType<Timestamp>;
  readonly wide: SqlType<Timestamp>;
  widen(call: CallContext, value: Timestamp): Timestamp;
}

const PAIRS: readonly Pair[] = [
  { narrow: date, wide: timestamp, widen: (_, days: number) => dateToTimestamp(days) },
  { narrow: date, wide: timestamptz, widen: dateToInstant },
  { narrow: timestamp, wide: timestamptz, widen: sessionInstant },
];

function bothWays<R extends Datum>(
  { narrow, wide, widen }: Pair,
  returns: SqlType<R>,
  of: (order: number) => R,
): Overload[] {
  return [
    overload([narrow, wide], returns, (call, a, b) => of(compareInts(widen(call, a), b))),
    overload([wide, narrow], returns, (call, a, b) => of(compareInts(a, widen(call, b)))),
  ];
}

export const comparisons: readonly Declaration[] = [
  ...ORDER_TESTS.map(([name, test]) =>
    defineOperator({
      name,
      summary: "Compares a date or timestamp with one of another type.",
      overloads: PAIRS.flatMap((pair) => bothWays(pair, bool, test)),
    }),
  ),
  ...[date, time, timetz, timestamp, timestamptz, smalldatetime, interval].flatMap((type) => [
    comparer(`${type.name}_cmp`, type),
    ...choosers(`${type.name}_`, type),
  ]),
  ...[abstime, reltime, tinterval].map((type) => comparer(`bt${type.name}cmp`, type)),
  ...PAIRS.flatMap((pair) => bothWays(pair, int4, (order) => order)).map((each) =>
    defineFunction({
      name: each.parameters.map(({ type }) => type.name).join("_cmp_"),
      summary: "Gives -1, 0 or 1 as the first value is before, at or after the second.",
      overloads: [each],
    }),
  ),
];
