import type { Declaration, Family, Overload } from "../../catalog/declaration.ts";
import type { CallSite, ComparisonName } from "../../catalog/routine.ts";
import { bool } from "../../types/bool.ts";
import { compareInts, type Int } from "../../types/int.ts";
import { float4, float8, toFloat4 } from "../../types/number/float.ts";
import { checkInt2, checkInt4, checkInt8, int2, int4, int8 } from "../../types/number/integer.ts";
import { Numeric, numeric } from "../../types/number/numeric.ts";
import { anyset, type SetValue, setFromBits } from "../../types/set.ts";
import { NO_TYPMOD, orderingOf, type SqlType } from "../../types/sql-type.ts";
import { compareText, trimPadding } from "../../types/text/characters.ts";
import { bpchar, nvarchar2, text, varchar } from "../../types/text/types.ts";
import type { Datum } from "../../types/value.ts";
import { defineCasts, defineFunction, defineOperator, onlyIn, overload, specialized } from "../define.ts";
import { floatToInt } from "../math/casts.ts";
import { ORDER_TESTS } from "../ordering.ts";

const INTEGERS: readonly SqlType<Int>[] = [int2, int4, int8];
const STRINGS: readonly SqlType<string>[] = [text, varchar, nvarchar2, bpchar];

function fromNumber<V extends Datum>(type: SqlType<V>, round: (value: V) => Int): Overload {
  return specialized(
    [type],
    anyset,
    ({ resultType }) =>
      (_, value) =>
        setFromBits(resultType, checkInt8(round(value))),
  );
}

function fromString(type: SqlType<string>): Overload {
  return specialized<[SqlType<string>], Datum>(
    [type],
    anyset,
    ({ resultType }) =>
      (call, value) =>
        resultType.input(type === bpchar ? trimPadding(value) : value, call, NO_TYPMOD),
  );
}

const casts = defineCasts([
  ...INTEGERS.map((type) => fromNumber(type, (value) => value)),
  ...[float4, float8].map((type) => fromNumber(type, floatToInt)),
  fromNumber(numeric, (value) => (value.isNaN ? floatToInt(Number.NaN) : value.round(0).toInt())),
  ...STRINGS.map(fromString),
  ...STRINGS.map((type) => overload([anyset], type, (_, set) => set.text)),
  overload([anyset], int2, (_, { bits }) => checkInt2(bits)),
  overload([anyset], int4, (_, { bits }) => checkInt4(bits)),
  overload([anyset], int8, (_, { bits }) => bits),
  overload([anyset], float4, (_, { bits }) => toFloat4(Number(bits))),
  overload([anyset], float8, (_, { bits }) => Number(bits)),
  overload([anyset], numeric, (_, { bits }) => Numeric.fromInt(bits)),
]);

type Compare<A, B> = (a: A, b: B) => number;

function textOrder({ collation }: CallSite): Compare<string, string> {
  return collation?.compare ?? compareText;
}

/** The bits of sets of different columns have nothing to do with each other, so those compare as text. */
function setOrder(site: CallSite): Compare<SetValue, SetValue> {
  const [left, right] = site.argumentTypes;
  const compare = textOrder(site);
  const own = left.oid === right.oid ? orderingOf(left, site.collation) : undefined;
  return own?.compare ?? ((a, b) => compare(a.text, b.text));
}

function comparison(name: ComparisonName, holds: (order: number) => boolean): Declaration {
  const between = <A extends Datum, B extends Datum>(
    left: SqlType<A>,
    right: SqlType<B>,
    order: (site: CallSite) => Compare<A, B>,
  ): Overload =>
    specialized([left, right], bool, (site) => {
      const compare = order(site);
      return (_, a, b) => holds(compare(a, b));
    });
  return defineOperator({
    name,
    summary: "Compares a set with a set or a string by its text, and with an integer by its bits.",
    overloads: [
      between(anyset, anyset, setOrder),
      between(anyset, text, (site) => (set, value) => textOrder(site)(set.text, value)),
      between(text, anyset, (site) => (value, set) => textOrder(site)(value, set.text)),
      ...INTEGERS.flatMap((type) => [
        between(anyset, type, () => (set, value) => compareInts(set.bits, value)),
        between(type, anyset, () => (value, set) => compareInts(value, set.bits)),
      ]),
    ],
  });
}

const findInSet = defineFunction({
  name: "find_in_set",
  summary: "The place of a member among those that a set holds, or 0.",
  overloads: [
    overload([text, anyset], int2, (_, member, set) => (set.bits === 0 ? 0 : set.text.split(",").indexOf(member) + 1)),
  ],
});

export const setFamily: Family = {
  title: "SET columns",
  declarations: [
    casts,
    ...ORDER_TESTS.map(([name, holds]) => comparison(name, holds)),
    findInSet,
    defineFunction({
      name: "to_char",
      summary: "The members that a set holds, with commas between them.",
      overloads: [overload([anyset], text, (_, set) => set.text)],
    }),
    defineFunction({
      name: "to_nchar",
      summary: "The members that a set holds, with commas between them.",
      overloads: [
        onlyIn(
          ["gaussdb"],
          overload([anyset], nvarchar2, (_, set) => set.text),
        ),
      ],
    }),
  ],
};
