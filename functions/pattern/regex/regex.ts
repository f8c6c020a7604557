import { once } from "../../../types/lazy.ts";
import type { Watchdog } from "../../../types/task.ts";
import { Subject } from "../subject.ts";
import { Automaton } from "./automaton.ts";
import { backtrackedEnds } from "./backtrack.ts";
import { PLACING_STEPS, type Placer, placerFor, Setup, type Spans, takePreferred } from "./captures.ts";
import { type Ends, NO_MATCH } from "./ends.ts";
import type { RegexOptions } from "./options.ts";
import { parseRegex } from "./parse.ts";
import type { Node } from "./tree.ts";

export type { Spans };

/** Gives the next match each time, and `undefined` after the last. */
export type Matches = () => Spans | undefined;

/**
 * A POSIX regular expression: of the matches that start earliest it takes the longest, or the shortest if its first
 * quantifier says so. A backward scan finds where matches can start, a forward one where one ends, and only then are
 * its groups placed. Nothing backtracks except around back-references.
 */
export class Regex {
  readonly groupCount: number;
  private readonly root: Node;
  private readonly ignoresCase: boolean;
  private readonly searcher = once(() => new Automaton(this.root, "anywhere"));
  private readonly startFinder = once(() => new Automaton(this.root, "anywhereBackward"));
  private readonly endFinder = once(() => new Automaton(this.root, "forward"));

  private readonly placer: () => Placer;

  constructor(pattern: string, options: RegexOptions) {
    const { root, groupCount, ignoresCase } = parseRegex(pattern, options);
    this.root = root;
    this.ignoresCase = ignoresCase;
    this.groupCount = groupCount;

    this.placer = once(() => placerFor(root, new Setup(ignoresCase)));
  }

  test(text: string, watchdog: Watchdog): boolean {
    if (this.root.hasBackReference) return this.matches(text, 0, false, watchdog)() !== undefined;
    return this.searcher().nearestEnd(new Subject(text, watchdog), 0, text.length) !== NO_MATCH;
  }

  /** The matches from an offset on. They do not overlap, and the search moves on by a character after an empty one. */
  matches(text: string, from: number, wantsGroups: boolean, watchdog: Watchdog): Matches {
    if (from > text.length) return () => undefined;
    const subject = new Subject(text, watchdog);
    const starts = this.startFinder().allEnds(subject, text.length, from);
    let earliest = from;
    let backtracks = this.root.hasBackReference;
    return () => {
      for (let start = starts.takeFarthest(); start !== NO_MATCH; start = starts.takeFarthest()) {
        if (start < earliest) continue;
        subject.reach(start - from);
        const likelyEnds = backtracks ? backtrackedEnds(this.root, this.ignoresCase, subject, start) : undefined;
        backtracks = likelyEnds !== undefined;
        const spans = this.root.hasBackReference
          ? this.tryEnds(subject, start, likelyEnds)
          : this.matchAt(subject, start, wantsGroups);
        if (spans === undefined) continue;
        earliest = spans[1];
        return spans;
      }
      return undefined;
    };
  }

  private matchAt(subject: Subject, start: number, wantsGroups: boolean): Spans | undefined {
    const limit = subject.text.length;
    const end =
      this.root.preference === "shortest"
        ? this.endFinder().nearestEnd(subject, start, limit)
        : this.endFinder().farthestEnd(subject, start, limit);
    return wantsGroups ? this.placeGroups(subject, start, end) : [start, end];
  }

  /** With back-references, only placing the groups tells whether an end will do. */
  private tryEnds(subject: Subject, start: number, likelyEnds: Ends | undefined): Spans | undefined {
    const limit = likelyEnds === undefined ? subject.text.length : likelyEnds.farthest;
    const ends = this.endFinder().allEnds(subject, start, limit);
    for (let end = takePreferred(ends, this.root); end !== NO_MATCH; end = takePreferred(ends, this.root)) {
      const spans = likelyEnds?.has(end) === false ? undefined : this.placeGroups(subject, start, end);
      if (spans !== undefined) return spans;
    }
    return undefined;
  }

  private placeGroups(subject: Subject, start: number, end: number): Spans | undefined {
    subject.spend(PLACING_STEPS + this.groupCount);
    const spans = [start, end];
    for (let i = 0; i < this.groupCount; i++) spans.push(-1, -1);
    return this.placer()(subject, start, end, spans) ? spans : undefined;
  }
}

/** The text of a group, or of the whole match for 0. */
export function groupText(text: string, spans: Spans, number: number): string | null {
  return spans[2 * number] >= 0 ? text.slice(spans[2 * number], spans[2 * number + 1]) : null;
}
