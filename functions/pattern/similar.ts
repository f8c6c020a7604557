import { TextBuilder } from "../../types/text/builder.ts";
import { checkEscape } from "./like.ts";

const TRANSLATIONS: ReadonlyMap<string, string> = new Map([
  ["%", ".*"],
  ["_", "."],
  ["(", "(?:"],
  ...Array.from("\\.^$", (special) => [special, `\\${special}`] as const),
]);

/** Rewrites a SIMILAR TO pattern as a regular expression, in which the escaped double quotes make the one group. */
export function similarToRegex(pattern: string, escapeCharacter: string): string {
  checkEscape(escapeCharacter);
  const result = new TextBuilder();
  let [escaped, inBrackets, inQuotes] = [false, false, false];
  for (const character of pattern) {
    if (escaped) {
      const isMarker = character === '"' && !inBrackets;
      result.add(!isMarker ? `\\${character}` : inQuotes ? ")" : "(");
      if (isMarker) inQuotes = !inQuotes;
      escaped = false;
    } else if (character === escapeCharacter) {
      escaped = true;
    } else if (inBrackets) {
      result.add(character === "\\" ? "\\\\" : character);
      inBrackets = character !== "]";
    } else {
      result.add(TRANSLATIONS.get(character) ?? character);
      inBrackets = character === "[";
    }
  }
  return `^(?:${result.finish()})$`;
}
