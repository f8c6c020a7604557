import type { Subject } from "../subject.ts";
import { isWordCharacter, LINE_FEED } from "./classes.ts";
import { Ends, NO_MATCH } from "./ends.ts";
import { buildNfa, type NfaState } from "./nfa.ts";
import type { Node, Side } from "./tree.ts";

/** `anywhere` and `anywhereBackward` let a match begin at each position that the scan passes. */
export type Direction = "forward" | "backward" | "anywhere" | "anywhereBackward";

/** Stands for the character beyond either end. Text never holds this one. */
const EDGE = 0;
const MAX_CACHE_WEIGHT = 200_000;
const FORK_WEIGHT = 10;
const ASCII_COUNT = 128;

/** What each kind of work costs, in the steps that `Subject` counts. */
const STEPS = { scan: 6, fork: 4, newEdge: 300, nfaState: 32 } as const;

type Look = Extract<Node, { kind: "look" }>;

/** An edge whose target depends on whether a look-around holds. Each side is filled in when it is first taken. */
class Fork {
  readonly look: Look;
  readonly sides: (Edge | undefined)[] = [undefined, undefined];

  constructor(look: Look) {
    this.look = look;
  }
}

type Edge = State | Fork;

/** A set of NFA states. Whether a match ends before a character can depend on it, so that is known a step late. */
class State {
  readonly members: readonly NfaState[];
  readonly cameFrom: Side;
  readonly matchedBefore: boolean;
  readonly afterAscii: (State | undefined)[] = new Array(ASCII_COUNT).fill(undefined);
  /** The edges for other characters, and all forks. */
  afterOther: Map<number, Edge> | undefined;

  constructor(members: readonly NfaState[], cameFrom: Side, matchedBefore: boolean) {
    this.members = members;
    this.cameFrom = cameFrom;
    this.matchedBefore = matchedBefore;
  }
}

function sideOf(code: number): Side {
  if (code === EDGE) return "edge";
  return code === LINE_FEED ? "newline" : isWordCharacter(code) ? "word" : "other";
}

function codeAfter(text: string, at: number): number {
  if (at >= text.length) return EDGE;
  const unit = text.charCodeAt(at);
  return unit < 0xd800 ? unit : (text.codePointAt(at) ?? unit);
}

function codeBefore(text: string, at: number): number {
  if (at <= 0) return EDGE;
  const unit = text.charCodeAt(at - 1);
  return (unit & 0xfc00) === 0xdc00 ? (text.codePointAt(at - 2) ?? unit) : unit;
}

/** A deterministic automaton whose states are made as text calls for them. A scan is linear in the text. */
export class Automaton {
  private readonly start: NfaState;
  private readonly final: NfaState;
  private readonly backward: boolean;
  private readonly restarts: boolean;
  private readonly states = new Map<string, State>();
  /** Its edges lead to the first state of a scan, by the character that lies behind. */
  private entry = new State([], "edge", false);
  private readonly lookArounds = new Map<Look, Automaton>();
  private cacheWeight = 0;
  private round = 0;

  constructor(node: Node, direction: Direction) {
    this.backward = direction === "backward" || direction === "anywhereBackward";
    this.restarts = direction === "anywhere" || direction === "anywhereBackward";
    ({ start: this.start, final: this.final } = buildNfa(node, this.backward));
  }

  /** The nearest offset at which a match ends, on the way from `from` to `limit`. */
  nearestEnd(subject: Subject, from: number, limit: number): number {
    return this.scan(subject, from, limit, true, undefined);
  }

  farthestEnd(subject: Subject, from: number, limit: number): number {
    return this.scan(subject, from, limit, false, undefined);
  }

  allEnds(subject: Subject, from: number, limit: number): Ends {
    const ends = new Ends(from, this.backward);
    this.scan(subject, from, limit, false, ends);
    return ends;
  }

  private scan(subject: Subject, from: number, limit: number, stopsEarly: boolean, ends: Ends | undefined): number {
    const { text } = subject;
    const { backward } = this;
    const behind = backward ? codeAfter(text, from) : codeBefore(text, from);
    let state = asciiEdge(this.entry, behind) ?? this.enter(behind);
    let found = NO_MATCH;
    let at = from;
    for (;;) {
      const code = backward ? codeBefore(text, at) : codeAfter(text, at);
      state = asciiEdge(state, code) ?? this.follow(state, code, subject, at);
      if (state.matchedBefore) {
        found = at;
        if (stopsEarly) break;
        ends?.add(at);
      }
      if (at === limit || state.members.length === 0) break;
      const width = code > 0xffff ? 2 : 1;
      at += backward ? -width : width;
    }
    subject.spend(Math.abs(at - from) + STEPS.scan);
    return found;
  }

  private enter(behind: number): State {
    const known = this.entry.afterOther?.get(behind);
    if (known instanceof State) return known;
    const first = this.stateOf([this.start], sideOf(behind), false);
    this.link(this.entry, behind, first);
    return first;
  }

  private follow(state: State, code: number, subject: Subject, at: number): State {
    let edge = state.afterOther?.get(code);
    while (edge instanceof Fork) edge = edge.sides[Number(this.sees(edge.look, subject, at))];
    return edge ?? this.advance(state, code, subject, at);
  }

  private advance(state: State, code: number, subject: Subject, at: number): State {
    subject.spend(STEPS.newEdge);
    const round = ++this.round;
    const side = sideOf(code);
    const [before, after] = this.backward ? [side, state.cameFrom] : [state.cameFrom, side];
    const pending = [...state.members];
    const reached = new Set<NfaState>(this.restarts ? [this.start] : []);
    const answers = new Map<Look, boolean>();
    for (let current = pending.pop(); current !== undefined; current = pending.pop()) {
      if (current.visited === round) continue;
      current.visited = round;
      const { test, next } = current;
      subject.spend(STEPS.nfaState + (test?.kind === "character" ? test.cost : next.length));
      if (test?.kind === "character") {
        if (code !== EDGE && test.set(code)) reached.add(next[0]);
        continue;
      }
      if (test?.kind === "look" && !answers.has(test)) answers.set(test, this.sees(test, subject, at));
      if (test === undefined || (test.kind === "look" ? answers.get(test) : test.holds(before, after))) {
        for (const each of next) pending.push(each);
      }
    }
    const target = this.stateOf([...reached], side, this.final.visited === round);
    this.weigh(FORK_WEIGHT * answers.size);
    this.link(state, code, withPath(state.afterOther?.get(code), answers, target));
    return target;
  }

  private sees(look: Look, subject: Subject, at: number): boolean {
    subject.spend(STEPS.fork);
    let automaton = this.lookArounds.get(look);
    if (automaton === undefined) {
      automaton = new Automaton(look.body, look.behind ? "backward" : "forward");
      this.lookArounds.set(look, automaton);
    }
    return (automaton.nearestEnd(subject, at, look.behind ? 0 : subject.text.length) === NO_MATCH) === look.negated;
  }

  private stateOf(members: NfaState[], cameFrom: Side, matchedBefore: boolean): State {
    const key = `${cameFrom} ${matchedBefore} ${members.map(({ id }) => id).sort((a, b) => a - b)}`;
    let state = this.states.get(key);
    if (state === undefined) {
      this.weigh(ASCII_COUNT + members.length);
      state = new State(members, cameFrom, matchedBefore);
      this.states.set(key, state);
    }
    return state;
  }

  private link(from: State, code: number, to: Edge): void {
    if (code < ASCII_COUNT && to instanceof State) {
      from.afterAscii[code] = to;
      return;
    }
    this.weigh(2);
    from.afterOther ??= new Map();
    from.afterOther.set(code, to);
  }

  /** Some patterns have exponentially many states, so past a bound all are forgotten. */
  private weigh(weight: number): void {
    this.cacheWeight += weight;
    if (this.cacheWeight <= MAX_CACHE_WEIGHT) return;
    this.cacheWeight = 0;
    this.states.clear();
    this.entry = new State([], "edge", false);
  }
}

function asciiEdge(state: State, code: number): State | undefined {
  return code < ASCII_COUNT ? state.afterAscii[code] : undefined;
}

/** Extends an edge so that these answers lead to `target`. The same answers always bring up the same next question. */
function withPath(edge: Edge | undefined, answers: ReadonlyMap<Look, boolean>, target: State): Edge {
  const root = [edge];
  let [sides, side] = [root, 0];
  for (const [look, holds] of answers) {
    const known = sides[side];
    const fork = known instanceof Fork ? known : new Fork(look);
    sides[side] = fork;
    [sides, side] = [fork.sides, Number(holds)];
  }
  sides[side] = target;
  return root[0] ?? target;
}
