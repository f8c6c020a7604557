import fc from "fast-check";
import { expect, it } from "vitest";
import { TextBuilder } from "./builder.ts";
import { clipToBytes } from "./characters.ts";
import { doubled, mapCharacters } from "./rewrite.ts";
import { utf8 } from "./utf8.ts";

const RUNS = { seed: 1, numRuns: 60 };
const runs = fc.array(
  fc.tuple(fc.constantFrom("a", '"', "é", "中", "😀", "\uffee", ""), fc.constantFrom(1, 3, 200, 5000, 40_000)),
  { maxLength: 8 },
);
const texts = runs.map((all) => all.map(([character, count]) => character.repeat(count)).join(""));

it("builds the same text from few or many, short or long, narrow or wide pieces", () => {
  const property = fc.property(runs, fc.boolean(), (all, oneByOne) => {
    const builder = new TextBuilder();
    let expected = "";
    for (const [character, count] of all) {
      if (oneByOne) for (let i = 0; i < count; i++) builder.addPart(`<${character}>`, 1, 1 + character.length);
      else builder.add(character.repeat(count));
      expected += character.repeat(count);
      expect(builder.finish() === expected).toBe(true);
    }
  });
  fc.assert(property, RUNS);
});

it("rewrites a long text as it would each character", () => {
  const changes = new Map([
    ["a", "中"],
    ["é", ""],
    ["😀", "b"],
    ["中", "😀"],
  ]);
  const change = (character: string) => changes.get(character) ?? character;
  const property = fc.property(texts, (text) => {
    expect(mapCharacters(text, change) === Array.from(text, change).join("")).toBe(true);
    expect(doubled(text, /"/g) === text.replaceAll('"', '""')).toBe(true);
  });
  fc.assert(property, RUNS);
});

it("clips a long text to whole characters", () => {
  const property = fc.property(texts, fc.nat(30_000), (text, limit) => {
    const expected = new TextDecoder().decode(Buffer.from(text).subarray(0, limit), { stream: true });
    expect(clipToBytes(text, limit, utf8) === expected).toBe(true);
  });
  fc.assert(property, RUNS);
});
