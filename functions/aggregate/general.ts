import { builtinType } from "../../catalog/builtin-types.ts";
import type { Declaration, Overload } from "../../catalog/declaration.ts";
import type { CallSite } from "../../catalog/routine.ts";
import { SqlArray } from "../../types/array/value.ts";
import { bool } from "../../types/bool.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { Int } from "../../types/int.ts";
import { bit } from "../../types/number/bit.ts";
import { int1, int2, int4, int8 } from "../../types/number/integer.ts";
import { any, anyarray, anyelement } from "../../types/pseudo.ts";
import { baseType, type Ordering, orderingOf } from "../../types/sql-type.ts";
import type { Datum, HashKey, Value } from "../../types/value.ts";
import { andBits, orBits } from "../bit-string/operators.ts";
import { aggregate, aggregateNullable, defineFunction } from "../define.ts";
import { bitwiseAnd, bitwiseOr } from "../math/integer-operators.ts";
import { Collector, Fold, folding } from "./fold.ts";

export class Counter {
  private count = 0;

  add(): void {
    this.count++;
  }

  result(): number {
    return this.count;
  }
}

/** The ordering of a call's last argument. */
export function argumentOrdering({ argumentTypes, collation }: CallSite): Ordering {
  const type = argumentTypes[argumentTypes.length - 1];
  const ordering = orderingOf(baseType(type), collation);
  if (ordering !== undefined) return ordering;
  const message = `could not identify a comparison function for type ${(type.element ?? type).display}`;
  throw new SqlError(SqlState.undefinedFunction, message);
}

const TYPES_WITH_EXTREMES =
  "int2 int4 int8 oid float4 float8 numeric money tid text bpchar anyarray anyenum inet " +
  "date time timetz timestamp timestamptz smalldatetime abstime interval";

/** Of equal values the last is kept, but for `char(n)`, whose first is. */
function extremes(direction: 1 | -1, typeNames: string): Overload[] {
  return typeNames.split(" ").map((name) => {
    const type = builtinType(name);
    const keepsFirst = name === "bpchar";
    return aggregate([type], type, (_, site) => {
      const ordering = argumentOrdering(site);
      return new Fold<Datum>((best, value) => {
        const lead = ordering.compare(best, value) * direction;
        return lead > 0 || (lead === 0 && keepsFirst) ? best : value;
      });
    });
  });
}

function bitwise(combine: (a: Int, b: Int) => Int): Overload[] {
  return [int1, int2, int4, int8].map((type) => folding<Int>(type, combine));
}

const distinctCount: Overload = aggregate([any], int8, (_, site) => {
  const ordering = argumentOrdering(site);
  const keys = new Set<HashKey>();
  return { add: (value) => keys.add(ordering.key(value)), result: () => keys.size };
});

export const generalAggregates: readonly Declaration[] = [
  defineFunction({
    name: "count",
    summary: "Counts the rows, or the values that are not NULL.",
    overloads: [aggregate([], int8, () => new Counter()), aggregate([any], int8, () => new Counter())],
  }),
  defineFunction({
    name: "max",
    summary: "Gives the greatest value.",
    overloads: extremes(1, `int1 ${TYPES_WITH_EXTREMES}`),
  }),
  defineFunction({ name: "min", summary: "Gives the least value.", overloads: extremes(-1, TYPES_WITH_EXTREMES) }),
  defineFunction({
    name: "first",
    summary: "Gives the first value that is not NULL.",
    overloads: [folding(anyelement, (first) => first)],
  }),
  defineFunction({
    name: "last",
    summary: "Gives the last value that is not NULL.",
    overloads: [folding(anyelement, (_, last) => last)],
  }),
  defineFunction({
    name: "bool_and",
    aliases: ["every"],
    summary: "Tells whether all values are true.",
    overloads: [folding(bool, (a, b) => a && b)],
  }),
  defineFunction({
    name: "bool_or",
    summary: "Tells whether any value is true.",
    overloads: [folding(bool, (a, b) => a || b)],
  }),
  defineFunction({
    name: "bit_and",
    summary: "Keeps the bits that are set in all values.",
    overloads: [...bitwise(bitwiseAnd), folding(bit, andBits)],
  }),
  defineFunction({
    name: "bit_or",
    summary: "Keeps the bits that are set in any value.",
    overloads: [...bitwise(bitwiseOr), folding(bit, orBits)],
  }),
  defineFunction({
    name: "array_agg",
    summary: "Gathers the values, NULLs too, into an array.",
    overloads: [
      aggregateNullable(
        [anyelement],
        anyarray,
        () => new Collector((values: readonly Value[]) => new SqlArray([...values])),
      ),
    ],
  }),
  defineFunction({
    name: "approx_count_distinct",
    aliases: ["uniq"],
    summary: "Counts the distinct values. gausslet's count is exact.",
    products: ["dws"],
    overloads: [distinctCount],
  }),
];
