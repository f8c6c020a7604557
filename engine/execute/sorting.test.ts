import fc from "fast-check";
import { expect, test } from "vitest";
import { constant } from "../../catalog/tree/build.ts";
import { bool } from "../../types/bool.ts";
import { float8 } from "../../types/number/float.ts";
import { int8 } from "../../types/number/integer.ts";
import { Numeric, numeric } from "../../types/number/numeric.ts";
import { Wait } from "../../types/task.ts";
import { bpchar, text } from "../../types/text/types.ts";
import { FULL_BATCH } from "./compiler.ts";
import { compareRows, rowOrder, sortRows } from "./sorting.ts";

function sorted(rows, order) {
  const pacing = {
    shouldPause: () => true,
    *pause() {
      yield new Wait(() => () => {});
    },
  };
  const task = sortRows([...rows], order, pacing);
  for (let pauses = 0; ; pauses++) {
    const { done, value } = task.next();
    if (done) return { rows: value, pauses };
  }
}

const texts = fc
  .array(fc.constantFrom("a", "abc", " ", "\uffff", "é", "中", "\x7f", "😀", "x".repeat(60)), { maxLength: 3 })
  .map((parts) => parts.join(""));

/** Values that are equal, or that differ by less than their abbreviations show. */
const SAMPLES = [
  [int8, fc.constantFrom(0, -1, 7, 2n ** 60n, 2n ** 60n + 1n)],
  [float8, fc.constantFrom(0, -0, 1.5, Infinity, -Infinity, Number.NaN)],
  [float8, fc.double()],
  [float8, fc.constantFrom(Number.MAX_VALUE, -Number.MAX_VALUE, Number.MIN_VALUE, 0)],
  [numeric, fc.constantFrom(Numeric.NAN, new Numeric(1, 0), new Numeric(10, 1), new Numeric(10n ** 30n + 1n, 30))],
  [text, texts],
  [bpchar, texts],
  [bool, fc.boolean()],
];

test("sorts as a stable sort by comparison does", () => {
  const key = fc.record({ sample: fc.constantFrom(...SAMPLES), descending: fc.boolean(), nullsFirst: fc.boolean() });
  const cases = fc.array(key, { minLength: 1, maxLength: 3 }).chain((keys) => {
    const row = fc.tuple(...keys.map(({ sample }) => fc.option(sample[1])));
    return fc.tuple(fc.constant(keys), fc.array(row, { minLength: 1, maxLength: 400, size: "max" }));
  });
  const property = fc.property(cases, ([keys, values]) => {
    const sortKeys = keys.map((each) => ({ ...each, expr: constant(each.sample[0], null) }));
    const order = rowOrder(sortKeys, [1, 2, 3]);
    // Fewer rows are left to `Array.prototype.sort`. The first sample fills up, so that ties are short and long.
    const rows = Array.from({ length: FULL_BATCH + 1 }, (_, i) => [i, ...(values[(i * 7) % 500] ?? values[0])]);
    const expected = rows.toSorted((a, b) => compareRows(order, a, b));
    expect(sorted(rows, order).rows.map(([i]) => i)).toEqual(expected.map(([i]) => i));
  });
  fc.assert(property, { seed: 1 });
});

test("gives way within a pass, and goes on where it stopped", () => {
  const rows = Array.from({ length: 20_000 }, (_, i) => [(i * 7919) % 3000, i]);
  const result = sorted(rows, rowOrder([{ expr: constant(int8, null), descending: false, nullsFirst: false }], [0]));
  expect(result.pauses).toBeGreaterThan(15);
  expect(result.rows.join()).toBe(rows.toSorted((a, b) => a[0] - b[0]).join());
});
