import type { SqlError } from "../../types/error.ts";
import { tooDeep } from "../../types/limits.ts";
import type { Expr, Query, Statement } from "../ast/index.ts";
import type { Dialect } from "../dialect.ts";
import { Lexer } from "../lexer/lexer.ts";
import { errorNear, type Token } from "../lexer/token.ts";

/** Keeps the parser, and the stages that walk its tree, well inside the JavaScript stack. */
const MAX_DEPTH = 500;
const TOKENS_BETWEEN_CHECKS = 2 ** 16;
/** For analysis and planning, which follow without a look at the memory budget. */
const BYTES_PER_TOKEN = 150;

/** The rules that refer to each other. Modules reach them through the cursor, which keeps imports acyclic. */
export interface Grammar {
  readonly expression: (c: Cursor) => Expr;
  /** An expression with no Boolean operator, IN, LIKE or IS NULL at its top, for where such a word may follow. */
  readonly restrictedExpression: (c: Cursor) => Expr;
  /** `first` is a parenthesised operand that has been read already. */
  readonly query: (c: Cursor, first?: Query) => Query;
  readonly statement: (c: Cursor) => Statement;
}

/** A position in a stream of tokens, with the helpers that every rule is built from. */
export class Cursor {
  readonly text: string;
  readonly dialect: Dialect;
  readonly grammar: Grammar;
  /** The next token, not yet taken. */
  token: Token;
  /** Where the last token that was taken ends. */
  previousEnd: number;
  /** Set by the PL/SQL parser: admits cursor attributes, and fields and subscripts after a call. */
  procedural = false;

  /** The names of the `:name` placeholders met so far. */
  placeholders: Map<string, number> | undefined;
  private readonly lexer: Lexer;
  private readonly lookahead: Token[] = [];
  private lookaheadStart = 0;
  private depth = 0;
  private tokensRead = 0;
  /** The last answer of `lineOf`. */
  private counted = { from: 0, to: 0, line: 1 };

  constructor(text: string, dialect: Dialect, grammar: Grammar, offset = 0) {
    this.text = text;
    this.dialect = dialect;
    this.grammar = grammar;
    this.lexer = new Lexer(text, dialect, offset);
    this.previousEnd = offset;
    this.token = this.lexer.next();
  }

  private read(): Token {
    if (++this.tokensRead % TOKENS_BETWEEN_CHECKS === 0)
      this.dialect.reserveMemory?.(this.tokensRead * BYTES_PER_TOKEN);
    return this.lexer.next();
  }

  /** The line of the offset `to`, where `from` is on line 1. It counts on from its last answer where it can. */
  lineOf(from: number, to: number): number {
    const known = this.counted.from === from && this.counted.to <= to ? this.counted : { to: from, line: 1 };
    let { line } = known;
    for (let at = known.to; at < to; at++) if (this.text[at] === "\n") line++;
    this.counted = { from, to, line };
    return line;
  }

  get offset(): number {
    return this.token.offset;
  }

  get isModeB(): boolean {
    return this.dialect.mode === "B";
  }

  /** Whether syntax that openGauss refuses, and only its commercial kin have, is on. Under `all` openGauss wins. */
  get isCommercial(): boolean {
    return this.dialect.product === "gaussdb" || this.dialect.product === "dws";
  }

  /** The token `distance` places after the next one. */
  peek(distance = 1): Token {
    if (distance === 0) return this.token;
    const index = this.lookaheadStart + distance - 1;
    for (;;) {
      const token = this.lookahead[index];
      if (token !== undefined) return token;
      this.lookahead.push(this.read());
    }
  }

  advance(): Token {
    const taken = this.token;
    this.previousEnd = taken.end;
    if (this.lookahead.length === 0) {
      this.token = this.read();
      return taken;
    }
    this.token = this.peek();
    if (++this.lookaheadStart === this.lookahead.length) {
      this.lookahead.length = 0;
      this.lookaheadStart = 0;
    }
    return taken;
  }

  at(key: string): boolean {
    return this.token.key === key;
  }

  atAny(...keys: readonly string[]): boolean {
    return keys.includes(this.token.key);
  }

  atPair(first: string, second: string): boolean {
    return this.token.key === first && this.peek().key === second;
  }

  atStatementEnd(): boolean {
    return this.token.type === "end" || this.token.key === ";";
  }

  accept(key: string): boolean {
    if (this.token.key !== key) return false;
    this.advance();
    return true;
  }

  /** Takes the two tokens only if both match. */
  acceptPair(first: string, second: string): boolean {
    return this.atPair(first, second) && this.accept(first) && this.accept(second);
  }

  /** Takes a phrase that its first word commits to. */
  acceptPhrase(first: string, ...rest: readonly string[]): boolean {
    if (!this.accept(first)) return false;
    this.expectPhrase(...rest);
    return true;
  }

  acceptAny<const Key extends string>(...keys: readonly Key[]): Key | undefined {
    return keys.find((key) => this.accept(key));
  }

  expect(key: string): Token {
    if (this.token.key !== key) throw this.syntaxError();
    return this.advance();
  }

  expectPhrase(...keys: readonly string[]): void {
    for (const key of keys) this.expect(key);
  }

  expectAny<const Key extends string>(...keys: readonly Key[]): Key {
    return this.acceptAny(...keys) ?? this.fail();
  }

  syntaxError(problem = "syntax error", token = this.token): SqlError {
    return errorNear(problem, this.text, token.offset, token.end);
  }

  fail(): never {
    throw this.syntaxError();
  }

  /** item [, item]… */
  list<Item>(parseItem: (c: Cursor) => Item): Item[] {
    const items = [parseItem(this)];
    while (this.accept(",")) items.push(parseItem(this));
    return items;
  }

  parenthesized<Inner>(parseInner: (c: Cursor) => Inner): Inner {
    this.expect("(");
    const inner = parseInner(this);
    this.expect(")");
    return inner;
  }

  /** ( item [, item]… ) */
  parenthesizedList<Item>(parseItem: (c: Cursor) => Item): Item[] {
    this.expect("(");
    const items = this.list(parseItem);
    this.expect(")");
    return items;
  }

  /** ( [item [, item]…] ) */
  possiblyEmptyList<Item>(parseItem: (c: Cursor) => Item): Item[] {
    return this.acceptPair("(", ")") ? [] : this.parenthesizedList(parseItem);
  }

  expression(): Expr {
    return this.grammar.expression(this);
  }

  expressionList(): Expr[] {
    return this.list(this.grammar.expression);
  }

  query(first?: Query): Query {
    return this.grammar.query(this, first);
  }

  /** The source from `offset` to the end of the last token taken. */
  textFrom(offset: number): string {
    return this.text.slice(offset, this.previousEnd);
  }

  /** Called on the way into a rule that can nest, and paired with `leave`. */
  enter(): void {
    if (++this.depth > MAX_DEPTH) throw tooDeep();
  }

  leave(): void {
    this.depth--;
  }
}
