import { once } from "../../../types/lazy.ts";
import type { Subject } from "../subject.ts";
import { Automaton } from "./automaton.ts";
import { repeatsText } from "./backtrack.ts";
import { type Ends, NO_MATCH } from "./ends.ts";
import { invalidRegex } from "./errors.ts";
import { type Bounds, clashes, type Node, type Preference, repeat, sequence } from "./tree.ts";

/** The offsets at which group n starts and ends are at 2n and 2n + 1; -1 when it took no part. Group 0 is the match. */
export type Spans = number[];

/**
 * Given a span that the node's automaton accepts, records where the node's groups lie in it. Each part takes what it
 * prefers, earlier parts first. It fails only where a back-reference does not hold.
 */
export type Placer = (subject: Subject, start: number, end: number, spans: Spans) => boolean;

/** What one try at placing a part costs beside its scans, in the steps that `Subject` counts. */
export const PLACING_STEPS = 20;
const ROUND_STEPS = 100;

/** What the placers of one expression share. */
export class Setup {
  readonly ignoresCase: boolean;
  private statesLeft = 1_000_000;

  constructor(ignoresCase: boolean) {
    this.ignoresCase = ignoresCase;
  }

  /** Each part needs automata of its own, and together they could be quadratic in the pattern. */
  reserve(node: Node): void {
    this.statesLeft -= node.size;
    if (this.statesLeft < 0) throw invalidRegex("tooComplex");
  }
}

function isPlain(node: Node): boolean {
  return node.groups.length === 0 && !node.hasBackReference;
}

function forget(node: Node, spans: Spans, subject: Subject): void {
  subject.spend(PLACING_STEPS + node.groups.length);
  for (const number of node.groups) spans[2 * number] = spans[2 * number + 1] = -1;
}

/** Takes the end that the node likes best of those that are left. */
export function takePreferred(ends: Ends, node: Node): number {
  return node.preference === "shortest" ? ends.takeNearest() : ends.takeFarthest();
}

/** Joins each run of items that has no groups and one preference, since such a run chooses its length as a whole. */
function partsOf(items: readonly Node[]): Node[] {
  const parts: Node[] = [];
  let run: Node[] = [];
  let preference: Preference;
  for (const item of items) {
    if (isPlain(item) && !item.isMixed && !clashes(preference, item.preference)) {
      run.push(item);
      preference ??= item.preference;
      continue;
    }
    if (run.length > 0) parts.push(sequence(run));
    parts.push(item);
    [run, preference] = [[], undefined];
  }
  return run.length > 0 ? [...parts, sequence(run)] : parts;
}

function placeParts(parts: readonly Node[], setup: Setup): Placer {
  const [first, ...others] = parts;
  if (others.length === 0 || parts.every(isPlain)) return placerFor(sequence(parts), setup);
  const rest = sequence(others);
  setup.reserve(rest);
  const firstForward = once(() => new Automaton(first, "forward"));
  const restBackward = once(() => new Automaton(rest, "backward"));
  const [placeFirst, placeRest] = [placerFor(first, setup), once(() => placeParts(others, setup))];
  return (subject, start, end, spans) => {
    const middles = firstForward().allEnds(subject, start, end);
    const restStarts = middles.count > 1 ? restBackward().allEnds(subject, end, start) : undefined;
    for (let middle = takePreferred(middles, first); middle !== NO_MATCH; middle = takePreferred(middles, first)) {
      subject.spend(1);
      if (restStarts?.has(middle) === false) continue;
      if (placeFirst(subject, start, middle, spans) && placeRest()(subject, middle, end, spans)) return true;
      forget(first, spans, subject);
      forget(rest, spans, subject);
    }
    return false;
  };
}

/** The first branch that can match the span takes it. */
function placeChoice(items: readonly Node[], setup: Setup): Placer {
  const branches = items.map((node) => ({
    node,
    automaton: once(() => new Automaton(node, "forward")),
    place: placerFor(node, setup),
  }));
  return (subject, start, end, spans) =>
    branches.some(({ node, automaton, place }) => {
      if (automaton().farthestEnd(subject, start, end) === end && place(subject, start, end, spans)) return true;
      forget(node, spans, subject);
      return false;
    });
}

/** Cuts the span into rounds of `body`, none of them empty unless the minimum needs it. Groups keep the last round's. */
function placeRounds(body: Node, { min, max }: Bounds, setup: Setup): Placer {
  const [bodyForward, placeBody] = [once(() => new Automaton(body, "forward")), placerFor(body, setup)];
  return (subject, start, end, spans) => {
    const needsNoRound = start === end && min === 0;
    if (needsNoRound && body.preference === "shortest") return true;
    const rounds = [{ from: start, visit: -1, ends: bodyForward().allEnds(subject, start, end) }];
    const deadEnds = new Set<number>();
    for (let round = rounds.at(-1); round !== undefined; round = rounds.at(-1)) {
      subject.spend(ROUND_STEPS);
      const to = takePreferred(round.ends, body);
      const count = rounds.length;
      if (to === NO_MATCH) {
        deadEnds.add(round.visit);
        rounds.pop();
        continue;
      }
      const isLast = to === end && count >= min;
      if (to === round.from && !isLast && (count >= min || min - count < end - to)) continue;
      // Where the count no longer matters, reaching an offset again is no better than the first time.
      const visit = to * 256 + (max === Infinity ? Math.min(count, min) : count);
      if (!isLast && (count >= max || deadEnds.has(visit))) continue;
      if (isLast || body.hasBackReference) {
        forget(body, spans, subject);
        if (!placeBody(subject, round.from, to, spans)) continue;
      }
      if (isLast) return true;
      if (!body.hasBackReference) subject.reach(to);

      rounds.push({ from: to, visit, ends: bodyForward().allEnds(subject, to, end) });
    }
    forget(body, spans, subject);
    return needsNoRound;
  };
}

function placeBackReference(number: number, { min, max }: Bounds, setup: Setup): Placer {
  return (subject, start, end, spans) => {
    const [from, to] = [spans[2 * number], spans[2 * number + 1]];
    if (from < 0) return false;
    if (from === to) return start === end;
    const count = (end - start) / (to - from);
    if (!Number.isInteger(count) || count < min || count > max) return false;
    return repeatsText(subject, [from, to], start, end, setup.ignoresCase);
  };
}

function placeRepeat(node: Extract<Node, { kind: "repeat" }>, setup: Setup): Placer {
  const { body, min, max, preference } = node;
  if (body.kind === "backReference") return placeBackReference(body.number, node, setup);
  if (min === 1 && max === 1) return placerFor(body, setup);
  if (min === 0 || body.hasBackReference) return placeRounds(body, node, setup);
  // Only the last round's groups count, so the earlier rounds choose their length as a whole.
  const earlier = { ...repeat(body, { min: min - 1, max: max - 1 }, preference), groups: [] };
  return placeParts([earlier, body], setup);
}

export function placerFor(node: Node, setup: Setup): Placer {
  if (isPlain(node)) return () => true;
  setup.reserve(node);
  switch (node.kind) {
    case "group": {
      const placeBody = placerFor(node.body, setup);
      return (subject, start, end, spans) => {
        spans[2 * node.number] = start;
        spans[2 * node.number + 1] = end;
        return placeBody(subject, start, end, spans);
      };
    }
    case "backReference":
      return placeBackReference(node.number, { min: 1, max: 1 }, setup);
    case "repeat":
      return placeRepeat(node, setup);
    case "choice":
      return placeChoice(node.items, setup);
    case "sequence":
      return placeParts(partsOf(node.items), setup);
    default:
      return () => true;
  }
}
