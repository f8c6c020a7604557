import { expect, test } from "vitest";
import { integerOrdering } from "../../types/number/integer.ts";
import { IndexData } from "./index-data.ts";
import { IndexShape } from "./index-shape.ts";
import { TableData } from "./table-data.ts";

test.each([
  ["ascending", (n) => n],
  ["scattered", (n) => (n * 7919) % 1009],
])("versions stay as they were while a table grows deep and empties again, with %s keys", (_, keyOf) => {
  let data = TableData.empty({}).withIndex(new IndexData(new IndexShape(1, [integerOrdering], [1])));
  const live = new Map();
  const versions = [];
  const keep = () => {
    versions.push([data, [...live.values()]]);
    data = data.fork();
  };
  const count = 6000;
  for (let n = 1; n <= count; n++) {
    live.set(n, [n * 7, keyOf(n)]);
    data.change(undefined, live.get(n));
    if (n % 1500 === 0) keep();
  }
  for (let n = 1; n <= count; n++) {
    const gone = ((n * 11) % count) + 1;
    data.change(live.get(gone), undefined);
    live.delete(gone);
    if (n % 1990 === 0 || n === count) keep();
  }
  for (const [version, rows] of versions) {
    const sorted = rows.toSorted((a, b) => a[1] - b[1]);
    const index = version.index(1);
    expect(version.rowCount).toBe(rows.length);
    expect([...version.batches()].flat().join()).toBe(rows.join());
    expect([...index.range(undefined, undefined, false)].flat().join()).toBe(sorted.join());
    expect([...index.range(undefined, undefined, true)].flat().join()).toBe(sorted.toReversed().join());
    expect(rows.every((row) => version.rowAt(row[0]) === row && index.first([row[1]])[1] === row[1])).toBe(true);
  }
});

test.each([1, 3, 200])("updates keep an index in order, with %i rows to a key", (rowsPerKey) => {
  let data = TableData.empty({}).withIndex(new IndexData(new IndexShape(1, [integerOrdering], [1])));
  const rows = Array.from({ length: 3000 }, (_, n) => [n + 1, Math.floor(n / rowsPerKey)]);
  for (const row of rows) data.change(undefined, row);
  const versions = [];
  for (let n = 1; n <= 6000; n++) {
    if (n % 1000 === 1) versions.push([data, rows.slice()]);
    if (n % 10 === 1) data = data.fork();
    const at = (n * n * 31) % rows.length;
    const after = [rows.length + n, rows[at][1] + Number(n % 7 === 0)];
    data.change(rows[at], after);
    rows[at] = after;
  }
  for (const [version, kept] of [...versions, [data, rows]]) {
    const index = version.index(1);
    const sorted = kept.toSorted((a, b) => a[1] - b[1] || a[0] - b[0]);
    expect([...index.range(undefined, undefined, false)].flat().join()).toBe(sorted.join());
    expect(kept.every((row) => index.lookup([row[1]]).includes(row))).toBe(true);
  }
});
