import { readBracket } from "./bracket.ts";
import { characterRange, complement, inLocale } from "./classes.ts";
import { Cursor } from "./cursor.ts";
import { invalidRegex } from "./errors.ts";
import { readAnchorEscape, readEscape, textEnd, textStart, wordEnd, wordStart } from "./escapes.ts";
import { OPTION_LETTERS, type RegexOptions } from "./options.ts";
import {
  anchor,
  type Bounds,
  backReference,
  character,
  choice,
  group,
  look,
  type Node,
  type Preference,
  repeat,
  sequence,
} from "./tree.ts";

export interface ParsedRegex {
  readonly root: Node;
  readonly groupCount: number;
  readonly ignoresCase: boolean;
}

const MAX_REPETITIONS = 255;
const MAX_NESTING = 400;
const MAX_GROUPS = 1000;
const MAX_PATTERN_LENGTH = 200_000;

const lineStart = anchor((before) => before === "edge" || before === "newline");
const lineEnd = anchor((_, after) => after === "edge" || after === "newline");

/** Reads what may open a pattern to change its options: `***=`, `***:` and `(?letters)`. */
function readPrefixes(cursor: Cursor, given: RegexOptions): RegexOptions {
  if (given.syntax === "literal") {
    if (given.expanded || given.stopsAtNewline || given.anchorsAtNewline) throw invalidRegex("argument");
    return given;
  }
  const director = cursor.take(/\*\*\*./sy)?.[3];
  if (director === "=") return { ...given, syntax: "literal" };
  if (director !== undefined && director !== ":") throw invalidRegex(director === "?" ? "version" : "quantifier");
  let options: RegexOptions = director === ":" ? { ...given, syntax: "advanced" } : given;
  const letters = options.syntax === "advanced" ? cursor.take(/\(\?[a-zA-Z\u00c0-\uffff]+/y) : undefined;
  if (letters === undefined) return options;
  for (const letter of letters.slice(2)) {
    const change = OPTION_LETTERS.get(letter);
    if (change === undefined) throw invalidRegex("option");
    options = { ...options, ...change };
  }
  if (!cursor.accept(")")) throw invalidRegex("option");
  return options;
}

class Parser {
  private readonly cursor: Cursor;
  private readonly options: RegexOptions;
  private readonly isBasic: boolean;
  private readonly isAdvanced: boolean;
  /** The groups that have been closed, which are the ones that can be referred to. */
  private readonly groups = new Map<number, Node>();
  private groupCount = 0;
  private depth = 0;
  private lookDepth = 0;

  constructor(pattern: string, given: RegexOptions) {
    this.cursor = new Cursor(pattern);
    this.options = readPrefixes(this.cursor, given);
    this.isBasic = this.options.syntax === "basic";
    this.isAdvanced = this.options.syntax === "advanced";
  }

  parse(): ParsedRegex {
    const root = this.options.syntax === "literal" ? this.parseLiteralText() : this.parseChoice();
    if (!this.cursor.atEnd) throw invalidRegex("parentheses");
    return { root, groupCount: this.groupCount, ignoresCase: this.options.ignoresCase };
  }

  private parseLiteralText(): Node {
    const items: Node[] = [];
    while (!this.cursor.atEnd) items.push(this.literal(this.cursor.next()));
    return sequence(items);
  }

  private literal(code: number): Node {
    return character(characterRange(code, code, this.options));
  }

  private skipBlanks(): void {
    while (this.options.expanded && this.cursor.take(/\s+|#[^\n]*/y) !== undefined);
  }

  private skipComments(): void {
    do this.skipBlanks();
    while (this.isAdvanced && this.cursor.take(/\(\?#[^)]*\)?/y) !== undefined);
  }

  /** branch [| branch ...] */
  private parseChoice(): Node {
    const branches = [this.parseBranch()];
    while (!this.isBasic && this.cursor.accept("|")) branches.push(this.parseBranch());
    return choice(branches);
  }

  private endsBranch(): boolean {
    const { cursor } = this;
    if (this.isBasic) return cursor.atEnd || cursor.sees("\\)");
    // In an extended expression, a parenthesis that closes nothing is an ordinary character.
    return cursor.atEnd || cursor.sees("|") || (cursor.sees(")") && (this.isAdvanced || this.depth > 0));
  }

  /** [constraint | atom [quantifier]] ... */
  private parseBranch(): Node {
    const items: Node[] = [];
    for (this.skipComments(); !this.endsBranch(); this.skipComments()) {
      // In a basic expression, a star with nothing to repeat is an ordinary character.
      const opensBranch = items.length === 0 || (items.length === 1 && [textStart, lineStart].includes(items[0]));
      if (!(this.isBasic && opensBranch && this.cursor.sees("*")) && this.seesQuantifier()) {
        throw invalidRegex("quantifier");
      }
      const constraint = this.parseConstraint(items.length === 0);
      items.push(constraint ?? this.parseQuantifier(this.parseAtom()));
    }
    return sequence(items);
  }

  /** A test of the position, which takes no quantifier. */
  private parseConstraint(isFirst: boolean): Node | undefined {
    const { cursor, isBasic } = this;
    const { anchorsAtNewline, expanded } = this.options;
    if ((!isBasic || isFirst) && cursor.accept("^")) return anchorsAtNewline ? lineStart : textStart;
    const dollar = !isBasic ? /\$/y : expanded ? /\$\s*(?=$|\\\))/y : /\$(?=$|\\\))/y;
    if (cursor.take(dollar) !== undefined) return anchorsAtNewline ? lineEnd : textEnd;
    if (cursor.accept("[[:<:]]") || (isBasic && cursor.accept("\\<"))) return wordStart;
    if (cursor.accept("[[:>:]]") || (isBasic && cursor.accept("\\>"))) return wordEnd;
    if (!this.isAdvanced) return undefined;
    const escaped = readAnchorEscape(cursor);
    if (escaped !== undefined) return escaped;
    const opening = cursor.take(/\(\?<?[=!]/y);
    if (opening === undefined) return undefined;
    this.lookDepth++;
    const body = this.parseEnclosed();
    this.lookDepth--;
    return look(body, opening.includes("<"), opening.endsWith("!"));
  }

  private parseAtom(): Node {
    const { cursor, options } = this;
    if (cursor.accept(this.isBasic ? "\\(" : "(")) return this.parseGroup();
    if (cursor.accept("[")) return readBracket(cursor, options);
    if (cursor.accept(".")) return character(complement(() => false, options.stopsAtNewline));
    if (!cursor.accept("\\")) return this.literal(cursor.next());
    if (cursor.atEnd) throw invalidRegex("escape");
    if (!this.isAdvanced) {
      const digit = this.isBasic ? cursor.take(/[1-9]/y) : undefined;
      return digit === undefined ? this.literal(cursor.next()) : this.referTo(Number(digit));
    }
    const escaped = readEscape(cursor, this.groupCount);
    if (escaped.kind === "character") return this.literal(escaped.code);
    if (escaped.kind === "backReference") return this.referTo(escaped.number);
    const set = inLocale(escaped.set, options);
    return character(escaped.negated ? complement(set, options.stopsAtNewline) : set);
  }

  private referTo(number: number): Node {
    const body = this.groups.get(number);
    if (body === undefined || this.lookDepth > 0) throw invalidRegex("backReference");
    return backReference(number, body);
  }

  /** ( choice ) or (?: choice ), after the parenthesis. Inside a look-around nothing is captured. */
  private parseGroup(): Node {
    if ((this.isAdvanced && this.cursor.accept("?:")) || this.lookDepth > 0) return this.parseEnclosed();
    const number = ++this.groupCount;
    if (number > MAX_GROUPS) throw invalidRegex("tooComplex");
    const body = this.parseEnclosed();
    this.groups.set(number, body);
    return group(number, body);
  }

  private parseEnclosed(): Node {
    if (++this.depth > MAX_NESTING) throw invalidRegex("tooComplex");
    const body = this.parseChoice();
    if (!this.cursor.accept(this.isBasic ? "\\)" : ")")) throw invalidRegex("parentheses");
    this.depth--;
    return body;
  }

  /** A brace that no digit follows is an ordinary character. */
  private seesQuantifier(): boolean {
    const sign = this.isBasic ? /\*|\\\{/y : this.options.expanded ? /[*+?]|\{\s*\d/y : /[*+?]|\{\d/y;
    return this.cursor.peek(sign) !== undefined;
  }

  /** * or + or ? or {m} or {m,} or {m,n}, and then ? if the shortest match is wanted. */
  private parseQuantifier(atom: Node): Node {
    this.skipComments();
    if (!this.seesQuantifier()) return atom;
    const sign = this.cursor.take(/[*+?]|\\?\{/y);
    const { isExact, ...bounds } = sign?.endsWith("{")
      ? this.parseBounds()
      : { min: sign === "+" ? 1 : 0, max: sign === "?" ? 1 : Infinity, isExact: false };
    const wish: Preference = this.isAdvanced && this.cursor.accept("?") ? "shortest" : "longest";
    if (bounds.max > 0) return repeat(atom, bounds, isExact ? undefined : wish);
    if (atom.kind === "group") this.groups.delete(atom.number);
    return sequence([]);
  }

  private parseBounds(): Bounds & { readonly isExact: boolean } {
    const min = this.parseCount() ?? 0;
    const isExact = !this.cursor.accept(",");
    const max = isExact ? min : (this.parseCount() ?? Infinity);
    if (min > max || !this.cursor.accept(this.isBasic ? "\\}" : "}")) throw invalidRegex("count");
    return { min, max, isExact };
  }

  private parseCount(): number | undefined {
    this.skipBlanks();
    const digits = this.cursor.take(/\d+/y);
    this.skipBlanks();
    if (this.cursor.atEnd) throw invalidRegex("braces");
    if (Number(digits) > MAX_REPETITIONS) throw invalidRegex("count");
    return digits === undefined ? undefined : Number(digits);
  }
}

export function parseRegex(pattern: string, options: RegexOptions): ParsedRegex {
  if (pattern.length > MAX_PATTERN_LENGTH) throw invalidRegex("tooComplex");
  return new Parser(pattern, options).parse();
}
