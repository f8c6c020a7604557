// Finding one text in another, in linear time.
import { asBuffer, toByteString } from "../binary/bytes.ts";

/** V8's own searches take the product of both lengths at worst, which is harmless up to here. */
const SHORT_NEEDLE = 64;

/** The unit at a distance from one end of a stretch of text. */
type Units = (distance: number) => number;

function unitsOf(text: string, first: number, step: 1 | -1): Units {
  return (distance) => text.charCodeAt(first + distance * step);
}

/** Knuth, Morris and Pratt's search. Gives how far the `nth` occurrence starts from the first unit, or -1. */
function distanceOfNth(text: Units, textLength: number, sought: Units, soughtLength: number, nth: number): number {
  if (soughtLength > textLength) return -1;
  const borders = new Int32Array(soughtLength);
  const extend = (matched: number, unit: number): number => {
    let kept = matched;
    while (kept > 0 && (kept === soughtLength || sought(kept) !== unit)) kept = borders[kept - 1];
    return sought(kept) === unit ? kept + 1 : 0;
  };
  for (let at = 1; at < soughtLength; at++) borders[at] = extend(borders[at - 1], sought(at));
  for (let at = 0, matched = 0, left = nth; at < textLength; at++) {
    matched = extend(matched, text(at));
    if (matched === soughtLength && --left === 0) return at + 1 - soughtLength;
  }
  return -1;
}

/** The offset of the `nth` occurrence that starts at `from` or later, or -1. Occurrences may overlap. */
export function findText(text: string, sought: string, from: number = 0, nth: number = 1): number {
  if (sought.length > SHORT_NEEDLE) {
    const distance = distanceOfNth(
      unitsOf(text, from, 1),
      text.length - from,
      unitsOf(sought, 0, 1),
      sought.length,
      nth,
    );
    return distance < 0 ? -1 : from + distance;
  }
  let at = text.indexOf(sought, from);
  for (let seen = 1; seen < nth && at >= 0; seen++) at = text.indexOf(sought, at + 1);
  return at;
}

/** As `findText`, for the occurrences that start at `from` or earlier, the last one first. */
export function findTextBackward(text: string, sought: string, from: number, nth: number): number {
  const { length } = sought;
  if (length > SHORT_NEEDLE) {
    const end = Math.min(from + length, text.length);
    const distance = distanceOfNth(unitsOf(text, end - 1, -1), end, unitsOf(sought, length - 1, -1), length, nth);
    return distance < 0 ? -1 : end - distance - length;
  }
  let at = text.lastIndexOf(sought, from);
  for (let seen = 1; seen < nth && at >= 0; seen++) at = at === 0 ? -1 : text.lastIndexOf(sought, at - 1);
  return at;
}

/** As `findText`, in bytes. */
export function findBytes(bytes: Uint8Array, sought: Uint8Array, from: number = 0, nth: number = 1): number {
  if (sought.length <= SHORT_NEEDLE && nth === 1) return asBuffer(bytes).indexOf(sought, from);
  return findText(toByteString(bytes), toByteString(sought), from, nth);
}

/** Counts the occurrences that do not overlap. `sought` must not be empty. */
export function countOccurrences(text: string, sought: string): number {
  let count = 0;
  for (let at = findText(text, sought); at >= 0; at = findText(text, sought, at + sought.length)) count++;
  return count;
}

/** As `split`, but each piece is made only when it is asked for. `separator` must not be empty. */
export function* splitLazily(text: string, separator: string): Iterable<string> {
  let start = 0;
  for (let end = findText(text, separator); end >= 0; end = findText(text, separator, start)) {
    yield text.slice(start, end);
    start = end + separator.length;
  }
  yield text.slice(start);
}

/** What a sticky pattern matches at an offset; empty if it does not. */
export function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}
