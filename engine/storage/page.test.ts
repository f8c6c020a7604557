import fc from "fast-check";
import { expect, test } from "vitest";
import { Numeric } from "../../types/number/numeric-value.ts";
import { PAGE_ROWS, Page } from "./page.ts";

const numeric = (coefficient, scale) => fc.tuple(coefficient, scale).map((parts) => new Numeric(...parts));
const kinds = [
  fc.integer(),
  fc.constantFrom(0, -0),
  fc.double(),
  fc.oneof(fc.maxSafeInteger(), fc.constant(2n ** 60n)),
  fc.boolean(),
  fc.string({ unit: fc.constantFrom("a", "高", "😀") }),
  fc.constantFrom("x".repeat(600), "y"),
  numeric(fc.maxSafeInteger(), fc.constant(2)),
  numeric(fc.oneof(fc.integer(), fc.constant(10n ** 30n)), fc.nat(1)),
  fc.constantFrom(Numeric.NAN, Numeric.ZERO),
];
const column = fc.oneof(...kinds.map((kind) => fc.array(fc.option(kind, { freq: 8 }), { minLength: 1, maxLength: 5 })));
const same = (a, b) =>
  a instanceof Numeric
    ? a.isNaN === b.isNaN && a.coefficient === b.coefficient && a.scale === b.scale
    : Object.is(a, b);

test("a page gives back the rows that it was made from", () => {
  const property = fc.property(fc.array(column, { maxLength: 4 }), fc.nat(PAGE_ROWS - 1), (columns, picked) => {
    const rows = Array.from({ length: PAGE_ROWS }, (_, at) => [
      PAGE_ROWS + at,
      ...columns.map((values) => values[at % values.length]),
    ]);
    const page = new Page(PAGE_ROWS, rows);
    const read = page.rows();
    expect(rows.every((row, at) => row.every((value, slot) => same(value, read[at][slot])))).toBe(true);
    expect(page.rowAt(PAGE_ROWS + picked)).toEqual(rows[picked]);
  });
  fc.assert(property, { seed: 9, numRuns: 200 });
});
