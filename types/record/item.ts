// The text of a field of a row, or of a bound of a range.
import { enclosed, TextBuilder } from "../text/builder.ts";
import { doubled } from "../text/rewrite.ts";

/** Reads up to the first of `stops` that stands outside quotes. No text is NULL. Gives nothing if the source ends first. */
export function readItem(
  source: string,
  start: number,
  stops: string,
): { text: string | null; end: number } | undefined {
  const item = new TextBuilder();
  let [copied, quoted] = [start, false];
  for (let at = start; at < source.length; at++) {
    const character = source[at];
    if (character === "\\" || character === '"') {
      item.addPart(source, copied, at);
      copied = at + 1;
      if (character === "\\" || (quoted && source[at + 1] === '"')) at++;
      else quoted = !quoted;
    } else if (!quoted && stops.includes(character)) {
      item.addPart(source, copied, at);
      return { text: at === start ? null : item.finish(), end: at };
    }
  }
  return undefined;
}

/** `special` finds what makes the quotes necessary. */
export function writeItem(text: string | null, special: RegExp): string {
  if (text === null) return "";
  return text === "" || special.test(text) ? enclosed('"', doubled(text, /["\\]/g), '"') : text;
}
