import type { Node } from "./tree.ts";

type Test = Extract<Node, { kind: "character" | "anchor" | "look" }>;

/** A state of a non-deterministic automaton. Only one that tests a character takes it on the way to `next`. */
export interface NfaState {
  readonly id: number;
  readonly test: Test | undefined;
  readonly next: NfaState[];
  /** The last round in which a search met this state. */
  visited: number;
}

/** Thompson's construction, from the last state to the first. Groups and preferences leave no trace in it. */
export function buildNfa(root: Node, backward: boolean): { readonly start: NfaState; readonly final: NfaState } {
  let count = 0;
  const state = (next: NfaState[], test?: Test): NfaState => ({ id: count++, test, next, visited: 0 });

  function buildRepeat(body: Node, min: number, max: number, after: NfaState): NfaState {
    let first = after;
    if (max === Infinity) {
      first = state([after]);
      first.next.push(build(body, first));
    } else {
      for (let i = min; i < max; i++) first = state([after, build(body, first)]);
    }
    for (let i = 0; i < min; i++) first = build(body, first);
    return first;
  }

  function build(node: Node, after: NfaState): NfaState {
    switch (node.kind) {
      case "character":
      case "anchor":
      case "look":
        return state([after], node);
      case "sequence":
        return (backward ? node.items : node.items.toReversed()).reduce((next, item) => build(item, next), after);
      case "choice":
        return state(node.items.map((item) => build(item, after)));
      case "repeat":
        return buildRepeat(node.body, node.min, node.max, after);
      case "group":
      case "backReference":
        return build(node.body, after);
    }
  }

  const final = state([]);
  return { start: build(root, final), final };
}
