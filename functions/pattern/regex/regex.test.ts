import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DEFAULT_OPTIONS } from "./options.ts";
import { groupText, Regex } from "./regex.ts";

function watchdogFor(checks: number) {
  let left = checks;
  return {
    checkInterrupts() {
      if (--left < 0) throw new Error("interrupted");
    },
    reserveMemory() {},
  };
}

function groups(text: string, pattern: string, watchdog = watchdogFor(Infinity)) {
  const regex = new Regex(pattern, DEFAULT_OPTIONS);
  const spans = regex.matches(text, 0, true, watchdog)();
  return spans && Array.from({ length: regex.groupCount + 1 }, (_, number) => groupText(text, spans, number));
}

const { pattern } = fc.letrec<{ pattern: string; piece: string }>((tie) => ({
  pattern: fc
    .array(fc.array(tie("piece"), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((branches) => branches.map((pieces) => pieces.join("")).join("|")),
  piece: fc
    .tuple(
      fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom("a", "b", "😀", ".", "[^a]"),
        tie("pattern").map((inner) => `(${inner})`),
      ),
      fc.constantFrom("", "", "*", "+", "?", "{1,2}"),
    )
    .map((parts) => parts.join("")),
}));

describe("regular expressions", () => {
  it("take the longest of the earliest matches", () => {
    const text = fc.array(fc.constantFrom("a", "b", "😀"), { maxLength: 5 });
    const property = fc.property(pattern, text, (source, characters) => {
      const whole = new RegExp(`^(?:${source})$`, "u");
      const candidates = [...characters, ""].flatMap((_, start) =>
        [...characters, ""].slice(start).map((__, cut) => characters.slice(start, characters.length - cut).join("")),
      );
      expect(groups(characters.join(""), source)?.[0]).toBe(candidates.find((candidate) => whole.test(candidate)));
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it("do linear work on patterns that make a backtracker explode", () => {
    const text = "a".repeat(100_000);
    for (const source of ["(a+)+b", "(a|aa)*b", "(a*)*b", "a*a*a*a*b"]) {
      expect(groups(text, source, watchdogFor(3))).toBeUndefined();
    }
    expect(groups(text, "^(a+)+$", watchdogFor(20))?.[1]).toBe("a");
  });

  it("stay right after forgetting the states of a large automaton", () => {
    const text = fc.sample(fc.constantFrom("a", "b"), { seed: 1, numRuns: 20_000 }).join("");
    expect(groups(text, "[ab]*a[ab]{14}")?.[0]).toBe(/[ab]*a[ab]{14}/.exec(text)?.[0]);
  });

  it("can be interrupted while they try back-references", () => {
    const search = () => groups(`${"a".repeat(301)}b`, "^(a*)(a*)(a*)\\1\\2\\3b", watchdogFor(5));
    expect(search).toThrow("interrupted");
  });

  it.each([
    ["back-references", `${"a".repeat(2001)}b`, "^(a*)(a*)(a*)\\1\\2\\3b"],
    ["look-aheads", "a".repeat(100_000), "(?=.*b)"],
  ])("give up on endless %s", (_, text, source) => {
    expect(() => groups(text, source)).toThrow(expect.objectContaining({ code: "54001" }));
  });

  it("find every match in a large text, however much work that is in all", () => {
    const text = "one two two three, ".repeat(10_000);
    for (const [source, count] of [
      ["\\m(\\w+) \\1\\M", 10_000],
      ["([^ ]+)( \\1)+", 10_000],
      ["(?<=t)(\\w)(?!o)", 10_000],
    ] as const) {
      const next = new Regex(source, DEFAULT_OPTIONS).matches(text, 0, true, watchdogFor(Infinity));
      let found = 0;
      while (next() !== undefined) found++;
      expect(found).toBe(count);
    }
  });

  it("agree with JavaScript on where look-arounds hold", () => {
    const looks = fc.constantFrom(
      "(?=a)",
      "(?!ab)",
      "(?<=b)",
      "(?<!a😀)",
      "(?=.*b$)",
      "(?=a(?!a))",
      "a",
      "b?",
      ".",
      "|",
    );
    const texts = fc.array(fc.string({ unit: fc.constantFrom("a", "b", "😀"), maxLength: 40 }));
    const property = fc.property(fc.array(looks, { maxLength: 5 }), texts, (parts, all) => {
      const source = `(?:${parts.join("")})b`;
      const regex = new Regex(source, DEFAULT_OPTIONS);
      for (const text of all) {
        expect(regex.matches(text, 0, false, watchdogFor(Infinity))()?.[0] ?? -1).toBe(
          text.search(new RegExp(source, "u")),
        );
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("refuse patterns that are too large or too deep", () => {
    for (const source of ["((a{255}){255}){255}", "(".repeat(20_000), "(a)".repeat(5000)]) {
      expect(() => new Regex(source, DEFAULT_OPTIONS)).toThrow("too complex");
    }
    expect(() => groups("c", `${"a*b*?".repeat(5000)}(c)`)).toThrow("too complex");
  });
});
