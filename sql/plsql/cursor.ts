import type { Dialect } from "../dialect.ts";
import type { Token } from "../lexer/token.ts";
import { Cursor } from "../parser/cursor.ts";
import { GRAMMAR } from "../parser/grammar.ts";
import { isLabel } from "../parser/names.ts";
import type { Statement } from "./ast.ts";

const LIST_ENDS: ReadonlySet<string> = new Set(["end", "else", "elsif", "elseif", "when", "exception"]);

/** A position in a program's source. */
export class ProgramCursor extends Cursor {
  readonly qualifiers = new Map<string, Set<string>>();

  constructor(
    text: string,
    dialect: Dialect,
    private readonly statementRule: (c: ProgramCursor) => Statement,
  ) {
    super(text, dialect, GRAMMAR);
    this.procedural = true;
  }

  /** The line of the next token. */
  get line(): number {
    return this.lineOf(0, this.offset);
  }

  override advance(): Token {
    const taken = super.advance();
    if (this.at(".") && isLabel(taken)) {
      this.qualifiers.set(taken.value, (this.qualifiers.get(taken.value) ?? new Set<string>()).add(this.peek().value));
    }
    return taken;
  }

  statement(): Statement {
    this.enter();
    const statement = this.statementRule(this);
    this.leave();
    return statement;
  }

  /** Up to the word that ends the list, or `until`. */
  statements(until?: string): Statement[] {
    const statements: Statement[] = [];
    while (!LIST_ENDS.has(this.token.key) && this.token.key !== until) statements.push(this.statement());
    return statements;
  }

  each<Item>(rule: (c: ProgramCursor) => Item): Item[] {
    return this.list(() => rule(this));
  }
}
