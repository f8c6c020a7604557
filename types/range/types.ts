import { keyPart } from "../composite-key.ts";
import { checkedDate, date } from "../datetime/date.ts";
import { timestamp, timestamptz } from "../datetime/timestamp.ts";
import type { TypeEnv } from "../env.ts";
import { unreachable } from "../error.ts";
import { addInts, type Int } from "../int.ts";
import { checkInt4, checkInt8, int4, int8 } from "../number/integer.ts";
import { numeric } from "../number/numeric.ts";
import { definePseudoType } from "../pseudo.ts";
import { defineType, NO_TYPMOD, type Ordering, type SqlType, type TypeBehavior } from "../sql-type.ts";
import { MemberReader, MemberWriter } from "../wire.ts";
import { type BoundText, formatRangeText, parseRangeText } from "./text.ts";
import { type Bound, Range, type RangeRules } from "./value.ts";

/** The flag bits of the binary form. Those of the upper bound are one place higher. */
const [EMPTY, INCLUSIVE, UNBOUNDED] = [0x01, 0x02, 0x08];

const rangeOrdering: Ordering<Range> = {
  compare(a, b): number {
    if (a.bounds === undefined || b.bounds === undefined)
      return Number(a.bounds !== undefined) - Number(b.bounds !== undefined);
    return a.compareBounds(a.bounds.lower, b.bounds.lower) || a.compareBounds(a.bounds.upper, b.bounds.upper);
  },
  key: ({ bounds, rules }) =>
    Object.values(bounds ?? {})
      .map(({ value, inclusive }) => inclusive + keyPart(value === null ? null : rules.ordering.key(value)))
      .join(""),
};

function receiveRange(bytes: Buffer, subtype: SqlType, rules: RangeRules, env: TypeEnv): Range {
  const reader = new MemberReader(bytes);
  const [flags] = reader.take(1);
  if (flags & EMPTY) return reader.finish(new Range(rules));
  const [lower, upper] = [flags, flags >> 1].map((bits) => ({
    value: bits & UNBOUNDED ? null : reader.member(subtype, env),
    inclusive: (bits & INCLUSIVE) !== 0,
  }));
  return reader.finish(Range.between(rules, lower, upper));
}

function sendRange({ bounds }: Range, subtype: SqlType, env: TypeEnv): Uint8Array {
  if (bounds === undefined) return Uint8Array.of(EMPTY);
  const bits = ({ value, inclusive }: Bound): number => (value === null ? UNBOUNDED : inclusive ? INCLUSIVE : 0);
  const writer = new MemberWriter().add(Uint8Array.of(bits(bounds.lower) | (bits(bounds.upper) << 1)));
  for (const { value } of [bounds.lower, bounds.upper]) if (value !== null) writer.member(value, subtype, env);
  return writer.finish();
}

export function rangeRules(subtype: SqlType, next?: RangeRules["next"]): RangeRules {
  return { ordering: subtype.ordering ?? unreachable("range of a type without an order"), next };
}

export function rangeBehavior(subtype: SqlType, rules: RangeRules): TypeBehavior<Range> {
  return {
    subtype,
    input(text, env): Range {
      const [lower, upper] = (parseRangeText(text) ?? []).map(({ text: bound, inclusive }) => ({
        value: bound === null ? null : subtype.input(bound, env, NO_TYPMOD),
        inclusive,
      }));
      return lower === undefined ? new Range(rules) : Range.between(rules, lower, upper);
    },
    output({ bounds }, env): string {
      const write = ({ value, inclusive }: Bound): BoundText => ({
        text: value === null ? null : subtype.output(value, env),
        inclusive,
      });
      return bounds === undefined ? "empty" : formatRangeText(write(bounds.lower), write(bounds.upper));
    },
    receive: (bytes, env) => receiveRange(bytes, subtype, rules, env),
    send: (range, env) => sendRange(range, subtype, env),
    ordering: rangeOrdering,
  };
}

export interface BuiltinRange {
  readonly type: SqlType;
  readonly subtype: SqlType;
  readonly rules: RangeRules;
}

function builtinRange(name: string, subtype: SqlType, next?: RangeRules["next"]): BuiltinRange {
  const rules = rangeRules(subtype, next);
  return { type: defineType(name, rangeBehavior(subtype, rules)), subtype, rules };
}

export const builtinRanges: readonly BuiltinRange[] = [
  builtinRange("int4range", int4, (value: number) => checkInt4(value + 1)),
  builtinRange("int8range", int8, (value: Int) => checkInt8(addInts(value, 1))),
  builtinRange("numrange", numeric),
  builtinRange("tsrange", timestamp),
  builtinRange("tstzrange", timestamptz),
  builtinRange("daterange", date, (day: number) => (Number.isFinite(day) ? checkedDate(day + 1) : day)),
];

export const anyrange = definePseudoType<Range>("anyrange");
export const rangeTypes: readonly SqlType[] = [anyrange, ...builtinRanges.map(({ type }) => type)];
