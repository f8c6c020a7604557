import type { CallContext } from "../call-context.ts";
import type { QueryBasis } from "../objects/index.ts";
import type { Column, Expr, Query } from "../tree/index.ts";
import { childrenOf } from "../tree/walk.ts";

export interface PrintOptions {
  /** Lays the text out on lines, and leaves out parentheses that precedence makes needless. */
  readonly pretty: boolean;
  /** The width at which lists of columns and tables go on to a new line. */
  readonly width?: number;
  readonly basis?: QueryBasis;
  /** Whether a `*` in a select list is printed so, rather than as its columns. */
  readonly keepsStars?: boolean;
}

/** Expressions hold queries, and queries expressions. */
export interface TreeWriters {
  /** With `showsCasts`, a cast at its top that nobody wrote is written too. */
  expr(out: Printer, expr: Expr, showsCasts: boolean): void;
  query(out: Printer, query: Query): void;
}

export const STEP = 8;
const DEFAULT_WIDTH = 79;

const LONG_CHAIN = 16;
const CHAINING: ReadonlySet<Expr["kind"]> = new Set([
  "call",
  "conversion",
  "test",
  "not",
  "distinct",
  "quantified",
  "collate",
]);

/** If `expr` ends a long chain such as `a + b + …`, the operations before it that come after `printed`, from the first on. */
function innerLinks(expr: Expr, printed: Expr | undefined): Expr[] {
  const links: Expr[] = [];
  for (let link = expr; link !== printed && CHAINING.has(link.kind); ) {
    const [operand] = childrenOf(link);
    if (operand === undefined) break;
    // How the others are printed depends on what stands around them.
    if (link !== expr && (link.kind === "conversion" ? link.explicit : link.kind !== "collate")) links.push(link);
    link = operand;
  }
  return links.length < LONG_CHAIN ? [] : links.reverse();
}

/** The text that is being printed, and what the columns in it are called. */
export class Printer {
  readonly context: CallContext;
  readonly options: PrintOptions;
  readonly pretty: boolean;
  /** A column's name, or how to print what it stands for. */
  readonly columns = new Map<Column, string | (() => void)>();
  text = "";
  indent = 0;
  /** The length of the last line. */
  private column = 0;
  private readonly writers: TreeWriters;
  /** The link of a long chain that was printed last. */
  private operand: { readonly expr: Expr; readonly text: string } | undefined;

  constructor(context: CallContext, options: PrintOptions, writers: TreeWriters) {
    this.context = context;
    this.options = options;
    this.pretty = options.pretty;
    this.writers = writers;
  }

  write(text: string): this {
    this.text += text;
    const lineStart = text.lastIndexOf("\n") + 1;
    this.column = (lineStart === 0 ? this.column : 0) + text.length - lineStart;
    return this;
  }

  expr(expr: Expr, showsCasts = true): this {
    if (expr === this.operand?.expr) return this.write(this.operand.text);
    const outer = this.operand;
    // A long chain is printed from the inside out, so that no link has to go down for its operand.
    for (const link of innerLinks(expr, outer?.expr))
      this.operand = { expr: link, text: this.apart(() => this.writers.expr(this, link, true)) };
    this.writers.expr(this, expr, showsCasts);
    this.operand = outer;
    return this;
  }

  /** Gives what `print` writes, rather than add it to the text. */
  apart(print: () => void): string {
    const { text, column } = this;
    this.text = "";
    print();
    const printed = this.text;
    this.text = text;
    this.column = column;
    return printed;
  }

  query(query: Query): this {
    const { indent } = this;
    this.writers.query(this, query);
    this.indent = indent;
    return this;
  }

  /** Starts a line `shift` columns from the present indentation, or at the margin, and then `plus` further in. */
  line(shift = 0, plus = 0): this {
    return this.pretty ? this.write(`\n${" ".repeat(Math.max(this.indent + shift, 0) + plus)}`) : this;
  }

  /** Writes what only the plain form has: its parentheses, and its spaces where the pretty form starts a line. */
  plain(text: string): this {
    return this.pretty ? this : this.write(text);
  }

  list<T>(items: readonly T[], each: (item: T, place: number) => void, separator = ", "): this {
    items.forEach((item, place) => {
      if (place > 0) this.write(separator);
      each(item, place);
    });
    return this;
  }

  exprs(exprs: readonly Expr[], separator = ", "): this {
    return this.list(exprs, (expr) => this.expr(expr), separator);
  }

  /** A list whose items go on to a new line when they do not fit, or follow an item of several lines. */
  wrapped<T>(items: readonly T[], each: (item: T, place: number) => void, breaksAfterLines: boolean): this {
    let followsLines = false;
    return this.list(items, (item, place) => {
      const printed = this.apart(() => each(item, place));
      const overflows = this.column + printed.length > (this.options.width ?? DEFAULT_WIDTH) || followsLines;
      if (place > 0 && overflows && !printed.startsWith("\n")) this.line(-STEP, STEP / 2);
      this.write(printed);
      followsLines = breaksAfterLines && printed.includes("\n");
    });
  }
}
