import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arrayOf } from "./array/type.ts";
import { SqlArray } from "./array/value.ts";
import { boxAround } from "./geometry/shapes.ts";
import { box, circle, lseg, path, point, polygon } from "./geometry/types.ts";
import { parseJsonb } from "./json/parse.ts";
import { jsonb } from "./json/types.ts";
import { networkOf } from "./network/address.ts";
import { cidr, inet, macaddr } from "./network/types.ts";
import { int4 } from "./number/integer.ts";
import { plainEnv } from "./plain-env.ts";
import { builtinRanges } from "./range/types.ts";
import { Range } from "./range/value.ts";
import { compositeBehavior, field, record } from "./record/type.ts";
import { SqlRecord } from "./record/value.ts";
import { text } from "./text/types.ts";
import { uuid } from "./uuid.ts";

const env = plainEnv("PG");
const settings = { seed: 7, numRuns: 200 };

const awkwardText = fc.option(fc.oneof(fc.string({ unit: fc.constantFrom(...'a "\\,{}()é😀') }), fc.constant("null")));
const arrays = fc
  .tuple(fc.array(fc.tuple(awkwardText, awkwardText), { maxLength: 3 }), fc.integer({ min: -1, max: 2 }))
  .map(
    ([rows, lower]) =>
      new SqlArray(rows.flat(), [
        { lower, length: rows.length },
        { lower: 1, length: 2 },
      ]),
  );
const fields = [field("a", text), field("b", int4)];
const records = fc.tuple(awkwardText, fc.option(fc.nat(3))).map((values) => new SqlRecord(fields, values));
const documents = fc
  .json({ maxDepth: 3 })
  .filter((json) => !json.includes("\\u0000"))
  .map((json) => parseJsonb(json, env));
const [{ type: int4range, rules }] = builtinRanges;
const ranges = fc
  .tuple(fc.option(fc.nat(4)), fc.option(fc.integer({ min: 4, max: 8 })), fc.boolean(), fc.boolean())
  .map(([from, to, a, b]) => Range.between(rules, { value: from, inclusive: a }, { value: to, inclusive: b }));
const addresses = fc.constantFrom(32, 128).chain((width) =>
  fc.record({
    width: fc.constant(width),
    bits: fc.tuple(fc.bigInt(0n, 0xffffffffn), fc.nat(width - 32)).map(([bits, shift]) => bits << BigInt(shift)),
    maskLength: fc.nat(width),
  }),
);
const coordinate = fc.integer({ min: -400, max: 400 }).map((n) => n / 4);
const points = fc.record({ x: coordinate, y: coordinate }).map(({ x, y }) => ({ x, y }));
const outlines = fc.array(points, { minLength: 1, maxLength: 4 });

const cases = [
  ["text[]", arrayOf(text), arrays],
  ["composite", { ...record, ...compositeBehavior(fields) }, records],
  ["jsonb", jsonb, documents],
  ["int4range", int4range, ranges],
  ["inet", inet, addresses],
  ["cidr", cidr, addresses.map((address) => networkOf(address))],
  ["macaddr", macaddr, fc.integer({ min: 0, max: 2 ** 48 - 1 })],
  ["uuid", uuid, fc.uuid()],
  ["point", point, points],
  ["lseg", lseg, fc.tuple(points, points)],
  ["box", box, outlines.map(boxAround)],
  ["path", path, fc.record({ points: outlines, closed: fc.boolean() })],
  ["polygon", polygon, fc.record({ points: outlines, closed: fc.constant(true) })],
  ["circle", circle, fc.record({ center: points, radius: fc.nat(9) })],
];

describe.each(cases)("%s", (_, type, values) => {
  it("reads back its text and binary forms", () => {
    const readsBack = (value) => {
      expect(type.input(type.output(value, env), env, -1)).toEqual(value);
      expect(type.receive(Buffer.from(type.send(value, env)), env)).toEqual(value);
    };
    fc.assert(fc.property(values, readsBack), settings);
  });
});

describe.each(cases.filter(([, type]) => type.ordering))("the order of %s", (_, { ordering }, values) => {
  it("is total and agrees with hashing", () => {
    const agrees = (triple) => {
      const [a, b, c] = triple.toSorted(ordering.compare);
      expect(ordering.compare(a, c)).toBeLessThanOrEqual(0);
      expect(Math.sign(ordering.compare(a, b)) + Math.sign(ordering.compare(b, a))).toBe(0);
      expect(ordering.compare(a, b) === 0).toBe(ordering.key(a) === ordering.key(b));
    };
    fc.assert(fc.property(fc.tuple(values, values, values), agrees), settings);
  });
});
