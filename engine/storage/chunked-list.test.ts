import fc from "fast-check";
import { expect, test } from "vitest";
import { ChunkedList } from "./chunked-list.ts";

test("it holds what an array would, through growth and cuts at the edges of chunks", () => {
  const size = fc.tuple(fc.nat(3), fc.integer({ min: -1, max: 1 })).map(([n, off]) => Math.max(0, n * 4096 + off));
  const property = fc.property(fc.array(size, { maxLength: 6 }), (sizes) => {
    const list = new ChunkedList();
    const model = [];
    let next = 0;
    for (const wanted of sizes) {
      list.truncate(wanted);
      model.splice(wanted);
      while (model.length < wanted) list.push(model[model.push(next++) - 1]);
      expect(list.length).toBe(wanted);
      expect(model.every((item, at) => list.at(at) === item)).toBe(true);
      expect(list.at(wanted)).toBeUndefined();
    }
  });
  fc.assert(property, { seed: 9 });
});
