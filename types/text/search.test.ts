import fc from "fast-check";
import { expect, it } from "vitest";
import { findText, findTextBackward } from "./search.ts";

it("finds the nth of overlapping occurrences, short or long, in either direction", () => {
  const runs = (most: number) =>
    fc.array(fc.constantFrom("a", "b", "a".repeat(40), "ab".repeat(20)), { minLength: 1, maxLength: most });
  const property = fc.property(runs(12), runs(3), fc.nat(200), fc.nat(2), (textRuns, soughtRuns, from, skipped) => {
    const [text, sought] = [textRuns.join(""), soughtRuns.join("")];
    const all = [...text].map((_, at) => at).filter((at) => text.startsWith(sought, at));
    expect(findText(text, sought, from, skipped + 1)).toBe(all.filter((at) => at >= from)[skipped] ?? -1);
    expect(findTextBackward(text, sought, from, skipped + 1)).toBe(
      all.filter((at) => at <= from).at(-1 - skipped) ?? -1,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
