import { lowerCharacter } from "../../../types/text/case.ts";
import { widthAt } from "../../../types/text/characters.ts";
import type { Subject } from "../subject.ts";
import { Ends } from "./ends.ts";
import type { Node } from "./tree.ts";

/** This also bounds the depth of the calls. */
const MAX_TRIES = 1000;
const TRY_STEPS = 10;

/** Whether the text from `start` to `end` is the text from `from` to `to`, once or over and over. */
export function repeatsText(
  subject: Subject,
  [from, to]: readonly [number, number],
  start: number,
  end: number,
  ignoresCase: boolean,
): boolean {
  const { text } = subject;
  let at = start;
  for (; at < end && at < text.length; at += widthAt(text, at)) {
    const found = text.codePointAt(at) ?? 0;
    const wanted = text.codePointAt(from + ((at - start) % (to - from))) ?? 0;
    if (found !== wanted && !(ignoresCase && lowerCharacter(found) === lowerCharacter(wanted))) break;
  }
  subject.spend((at - start + 1) * (ignoresCase ? 20 : 2));
  return at >= end;
}

/**
 * Where a match from `start` might end, by trying each way; nothing if there are too many ways. An automaton lets a
 * back-reference match whatever its group can, so for `(.)\1+` it would offer each later offset.
 */
export function backtrackedEnds(root: Node, ignoresCase: boolean, subject: Subject, start: number): Ends | undefined {
  const { text } = subject;
  const groups: (readonly [number, number] | undefined)[] = [];
  let tries = 0;

  function walk(node: Node, at: number, then: (end: number) => void): void {
    if (++tries > MAX_TRIES) return;
    if (node.kind === "character") {
      if (at < text.length && node.set(text.codePointAt(at) ?? 0)) then(at + widthAt(text, at));
      subject.spend(node.cost);
    } else if (node.kind === "sequence") {
      const fromItem = (index: number, from: number): void =>
        index === node.items.length ? then(from) : walk(node.items[index], from, (end) => fromItem(index + 1, end));
      fromItem(0, at);
    } else if (node.kind === "choice") {
      for (let i = 0; i < node.items.length && tries <= MAX_TRIES; i++) walk(node.items[i], at, then);
    } else if (node.kind === "repeat") {
      const afterRounds = (count: number, from: number, wasEmpty: boolean): void => {
        if (count >= node.min) then(from);
        if (count === node.max || (wasEmpty && count > node.min)) return;
        walk(node.body, from, (end) => afterRounds(count + 1, end, end === from));
      };
      afterRounds(0, at, false);
    } else if (node.kind === "group") {
      walk(node.body, at, (end) => {
        const earlier = groups[node.number];
        groups[node.number] = [at, end];
        then(end);
        groups[node.number] = earlier;
      });
    } else if (node.kind === "backReference") {
      const span = groups[node.number];
      const end = span === undefined ? at : at + span[1] - span[0];
      if (span !== undefined && repeatsText(subject, span, at, end, ignoresCase)) then(end);
    } else then(at);
  }

  const ends = new Ends(start, false);
  walk(root, start, (end) => ends.add(end));
  subject.spend(TRY_STEPS * tries);
  return tries > MAX_TRIES ? undefined : ends;
}
