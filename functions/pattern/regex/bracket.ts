import { once } from "../../../types/lazy.ts";
import { countCharacters } from "../../../types/text/characters.ts";
import { type CharacterSet, characterRange, complement, inLocale, namedClass } from "./classes.ts";
import type { Cursor } from "./cursor.ts";
import { invalidRegex } from "./errors.ts";
import { readEscape } from "./escapes.ts";
import type { RegexOptions } from "./options.ts";
import { character, type Node } from "./tree.ts";

/** POSIX's names for the characters, in runs that start at the given code. Synonyms have a slash between them. */
const CHARACTER_NAMES: readonly (readonly [number, string])[] = [
  [0x00, "NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab FF/form-feed"],
  [0x0d, "CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4/FS IS3/GS IS2/RS IS1/US"],
  [0x20, "space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe"],
  [0x28, "left-parenthesis right-parenthesis asterisk plus-sign comma hyphen/hyphen-minus period/full-stop"],
  [0x2f, "slash/solidus zero one two three four five six seven eight nine colon semicolon less-than-sign"],
  [0x3d, "equals-sign greater-than-sign question-mark commercial-at"],
  [0x5b, "left-square-bracket backslash/reverse-solidus right-square-bracket circumflex/circumflex-accent"],
  [0x5f, "underscore/low-line grave-accent"],
  [0x7b, "left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL"],
];

const codesByName = once(
  () =>
    new Map(
      CHARACTER_NAMES.flatMap(([first, run]) =>
        run.split(" ").flatMap((names, i) => names.split("/").map((name) => [name, first + i] as const)),
      ),
    ),
);

function collatingElement(name: string): number {
  const code = countCharacters(name) === 1 ? name.codePointAt(0) : codesByName().get(name);
  if (code === undefined) throw invalidRegex("collatingElement");
  return code;
}

/** Reads the rest of `[:name:]`, `[.name.]` or `[=name=]`. */
function readName(cursor: Cursor, closing: string): string {
  let name = "";
  while (!cursor.accept(closing)) {
    if (cursor.atEnd) throw invalidRegex("brackets");
    name += String.fromCodePoint(cursor.next());
  }
  if (cursor.atEnd) throw invalidRegex("brackets");
  return name;
}

/** Reads one character, which can be an end of a range, or else a set. */
function readMember(cursor: Cursor, options: RegexOptions): number | CharacterSet {
  const { syntax, ignoresCase } = options;
  if (cursor.atEnd) throw invalidRegex("brackets");
  if (cursor.accept("[:")) return inLocale(namedClass(readName(cursor, ":]"), ignoresCase), options);
  if (cursor.accept("[.")) return collatingElement(readName(cursor, ".]"));
  if (cursor.accept("[=")) {
    const code = collatingElement(readName(cursor, "=]"));
    return characterRange(code, code, options);
  }
  if (syntax !== "advanced" || !cursor.accept("\\")) return cursor.next();
  const escaped = readEscape(cursor, 0);
  if (escaped.kind === "character") return escaped.code;
  if (escaped.kind === "class" && !escaped.negated) return inLocale(escaped.set, options);
  throw invalidRegex("escape");
}

/** A hyphen is itself only at either end. */
function seesRangeSign(cursor: Cursor): boolean {
  return cursor.sees("-") && !cursor.sees("-]");
}

function readRange(cursor: Cursor, options: RegexOptions): CharacterSet {
  const first = readMember(cursor, options);
  if (typeof first !== "number") return first;
  if (!seesRangeSign(cursor)) return characterRange(first, first, options);
  cursor.next();
  if (cursor.sees("[:") || cursor.sees("[=")) throw invalidRegex("range");
  const last = readMember(cursor, options);
  if (cursor.atEnd) throw invalidRegex("brackets");
  if (typeof last !== "number" || last < first) throw invalidRegex("range");
  return characterRange(first, last, options);
}

/** Reads a bracket expression after its `[`. */
export function readBracket(cursor: Cursor, options: RegexOptions): Node {
  const negated = cursor.accept("^");
  const members = [readRange(cursor, options)];
  while (!cursor.accept("]")) {
    if (seesRangeSign(cursor)) throw invalidRegex("range");
    members.push(readRange(cursor, options));
  }
  const union: CharacterSet = (code) => members.some((member) => member(code));
  return character(negated ? complement(union, options.stopsAtNewline) : union, members.length);
}
