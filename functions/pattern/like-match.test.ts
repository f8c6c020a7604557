import fc from "fast-check";
import { expect, it } from "vitest";
import { compileLike } from "./like-match.ts";

const watchdog = { checkInterrupts() {}, reserveMemory() {} };

const AS_REGEX = new Map([
  ["%", ".*"],
  ["_", "."],
  ["\\%", "%"],
]);

it("LIKE agrees with the pattern's regular expression", () => {
  const tokens = fc.array(fc.constantFrom("a", "b", "😀", "%", "_", "\\%"), { maxLength: 6 });
  const text = fc.string({ unit: fc.constantFrom("a", "b", "😀", "%"), maxLength: 6 });
  const property = fc.property(tokens, text, (pattern, value) => {
    const regex = new RegExp(`^${pattern.map((token) => AS_REGEX.get(token) ?? token).join("")}$`, "u");
    expect(compileLike(pattern.join(""))(value, watchdog)).toBe(regex.test(value));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

it("LIKE does not backtrack over many wildcards", () => {
  expect(compileLike(`${"%a".repeat(200)}%b%`)("a".repeat(100_000), watchdog)).toBe(false);
});

it("LIKE gives up on a part that nearly fits everywhere", () => {
  const search = () => compileLike(`%${"a_".repeat(5000)}b%`)("a".repeat(100_000), watchdog);
  expect(search).toThrow(expect.objectContaining({ code: "54001" }));
});
