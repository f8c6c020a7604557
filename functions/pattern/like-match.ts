import { SqlError, SqlState } from "../../types/error.ts";
import type { Watchdog } from "../../types/task.ts";
import { widthAt } from "../../types/text/characters.ts";
import { without } from "../../types/text/rewrite.ts";
import { findText } from "../../types/text/search.ts";
import { STEPS_BETWEEN_CHECKS, Subject } from "./subject.ts";

export type LikeMatcher = (value: string, watchdog: Watchdog) => boolean;

/** The part of a pattern between two `%`: literal runs, and numbers that count `_`. */
type Segment = (string | number)[];

const NO_MATCH = -1;
/** What one try of a segment costs beside its characters, in the steps that `Subject` counts. */
const TRY_STEPS = 4;

function splitPattern(pattern: string): { segments: Segment[]; endsInEscape: boolean } {
  let segment: Segment = [];
  const segments = [segment];
  for (const [token] of pattern.matchAll(/%[%_]*|_+|\\[\ud800-\udbff]?.?|[^%_\\]+/gs)) {
    if (token === "\\") return { segments, endsInEscape: true };
    if (token[0] === "%") {
      // `%_` is the same as `_%`, so each later segment can start with a literal run.
      if (token.includes("_")) segment.push(without(token, /%/g).length);
      segment = [];
      segments.push(segment);
    } else if (token[0] === "_") segment.push(token.length);
    else segment.push(token[0] === "\\" ? token.slice(1) : token);
  }
  return { segments, endsInEscape: false };
}

/** Where the segment ends if its parts from `first` on start at `start`. Otherwise `~offset` of where it fails. */
function matchAt(value: string, segment: Segment, start: number, first: number = 0): number {
  let at = start;
  for (let index = first; index < segment.length; index++) {
    const part = segment[index];
    if (typeof part === "string") {
      if (at + part.length > value.length) return ~at;
      for (let i = 0; i < part.length; i++, at++) if (value.charCodeAt(at) !== part.charCodeAt(i)) return ~at;
    } else {
      if (at + part > value.length) return ~at;
      for (let left = part; left > 0; left--) at += widthAt(value, at);
      if (at > value.length) return ~at;
    }
  }
  return at;
}

/** Where the segment's first occurrence from `start` on ends. No later one can do better, so nothing backtracks. */
function find(value: string, segment: Segment, start: number, subject: Subject | undefined): number {
  const [first] = segment;
  if (typeof first !== "string") return start;
  for (let at = findText(value, first, start); at >= 0; at = findText(value, first, at + 1)) {
    const end = matchAt(value, segment, at + first.length, 1);
    if (end >= 0) return end;
    subject?.spend(TRY_STEPS + 2 * (~end - at));
  }
  return NO_MATCH;
}

/** Where the segment must start to end with the value. */
function startOfTail(value: string, segment: Segment): number {
  let at = value.length;
  for (let i = segment.length - 1; i >= 0; i--) {
    const part = segment[i];
    if (typeof part === "string") at -= part.length;
    else for (let left = part; left > 0; left--) at -= widthAt(value, at - 2);
  }
  return at;
}

/** Compiles a LIKE pattern whose escape character is the backslash. */
export function compileLike(pattern: string): LikeMatcher {
  const { segments, endsInEscape } = splitPattern(pattern);
  const last = segments.length - 1;

  /** Where the first `count` segments end. */
  function matchLeading(value: string, count: number, watchdog: Watchdog): number {
    const subject = value.length * pattern.length < STEPS_BETWEEN_CHECKS ? undefined : new Subject(value, watchdog);
    let at = matchAt(value, segments[0], 0);
    for (let i = 1; i < count && at >= 0; i++) at = find(value, segments[i], at, subject);
    return at;
  }

  if (endsInEscape) {
    // The real server only notices the stray escape when it gets there with text left over.
    return (value, watchdog) => {
      const end = matchLeading(value, segments.length, watchdog);
      if (end < 0 || end === value.length) return false;
      throw new SqlError(SqlState.invalidEscapeSequence, "LIKE pattern must not end with escape character");
    };
  }
  if (last === 0) return (value) => matchAt(value, segments[0], 0) === value.length;
  return (value, watchdog) => {
    const end = matchLeading(value, last, watchdog);
    const tail = startOfTail(value, segments[last]);
    return end >= 0 && tail >= end && matchAt(value, segments[last], tail) === value.length;
  };
}
