// Cuts a script into what gsql would send, without parsing it: a statement with a syntax error is still one statement.
import { expand, VARIABLE_REFERENCE, type Variables } from "./variables.ts";

export type ScriptItem = { readonly line: number } & (
  | { readonly kind: "statement"; readonly text: string; readonly copyData?: string }
  /** A line such as `\c shop`, without its backslash. */
  | { readonly kind: "command"; readonly text: string }
  /** A `--` comment between statements, without its dashes. */
  | { readonly kind: "comment"; readonly text: string }
);

const NAME = "[A-Za-z_\\u0080-\\uffff]";
const TOKEN = new RegExp(
  [
    "--.*",
    "/\\*",
    "[eE]'",
    `\\$(?:${NAME}[\\w\\u0080-\\uffff]*)?\\$`,
    `${NAME}[\\w$#\\u0080-\\uffff]*`,
    "\\\\;",
    "\\\\g(?=[ \\t]*(?:\\n|$))",
    "::",
    VARIABLE_REFERENCE,
    "\\S",
  ].join("|"),
  "g",
);

/** How many of a statement's first tokens it takes to tell what it is. */
const HEAD_LENGTH = 16;
const ROUTINE = /^create (or replace )?(definer = \S+ (@ \S+ )?)?(function|procedure|package|type body) /;
const TRIGGER = /^create (or replace )?(definer = \S+ (@ \S+ )?)?trigger /;
const CURSOR = /^declare \S+ (binary |insensitive |no |scroll )*cursor /;
const TRANSACTION = /^begin (;|work|transaction|isolation|read|deferrable|not) /;

/** The end of the quote or comment that `opener` starts; an unclosed one runs to the end of the script. */
function skipEnclosed(script: string, opener: string, from: number): number {
  const escapes = opener.length === 2 && opener.endsWith("'");
  if (!escapes && opener !== "/*") {
    const end = script.indexOf(opener, from);
    return end < 0 ? script.length : end + opener.length;
  }
  const marks = escapes ? /\\.|''|'/gs : /\/\*|\*\//g;
  marks.lastIndex = from;
  for (let depth = 1, mark = marks.exec(script); mark !== null; mark = marks.exec(script)) {
    if (mark[0] === "/*") depth++;
    else if ((mark[0] === "*/" || mark[0] === "'") && --depth === 0) return marks.lastIndex;
  }
  return script.length;
}

function opensQuote(token: string): boolean {
  return /^[eE]?'$/.test(token) || token === '"' || token === "`" || (token.length > 1 && token.startsWith("$"));
}

function standsAlone(script: string, at: number): boolean {
  const rest = /[ \t]*(--.*)?(\n|$)/y;
  rest.lastIndex = at + 1;
  return rest.test(script) && script.slice(script.lastIndexOf("\n", at) + 1, at).trim() === "";
}

/** Follows a statement's tokens to tell which semicolon ends it. In a block none does: it ends at a lone slash. */
class StatementShape {
  private head = "";
  private count = 0;
  private depth = 0;
  private body: "ahead" | "next" | "quoted" | "block" = "ahead";
  private previous = "";
  private fromStdin = false;

  get readsCopyData(): boolean {
    return this.fromStdin && this.head.startsWith("copy ");
  }

  /** Whether a lone slash would end the statement here, rather than divide. */
  get mayEnd(): boolean {
    return this.previous === ";" || this.isBlock();
  }

  /** Whether `token` ends the statement. */
  add(token: string): boolean {
    const word = token.toLowerCase();
    if (this.count++ < HEAD_LENGTH) this.head += `${word} `;
    if (word === "(") this.depth++;
    else if (word === ")") this.depth = Math.max(0, this.depth - 1);
    else if (word === "stdin" && this.previous === "from") this.fromStdin = true;
    this.previous = word;
    if ((word === "begin" || word === "declare") && TRIGGER.test(this.head)) this.body = "block";
    else if (this.body === "next") this.body = opensQuote(word) ? "quoted" : "block";
    else if (this.body === "ahead" && this.depth === 0 && (word === "as" || word === "is")) this.body = "next";
    return word === ";" && this.depth === 0 && !this.isBlock();
  }

  private isBlock(): boolean {
    const { head } = this;
    if (head.startsWith("begin ")) return !TRANSACTION.test(head.replace("\\;", ";"));
    if (head.startsWith("declare ")) return !CURSOR.test(head);
    return this.body === "block" && (ROUTINE.test(head) || TRIGGER.test(head));
  }
}

class Splitter {
  private at = 0;
  private line = 1;
  private counted = 0;

  constructor(
    private readonly script: string,
    private readonly variables: Variables,
  ) {}

  *items(): Generator<ScriptItem> {
    for (let token = this.token(); token !== undefined; token = this.token()) {
      const line = this.lineAt(token.index);
      if (token[0].startsWith("--")) yield { kind: "comment", line, text: token[0].slice(2).trim() };
      else if (token[0] === "\\") yield { kind: "command", line, text: this.restOfLine().trim() };
      else if (!["/*", ";", "\\g"].includes(token[0]) && !this.isSlash(token)) yield this.statement(token, line);
    }
  }

  *tokens(): Generator<string> {
    for (let token = this.token(); token !== undefined; token = this.token()) yield token[0];
  }

  /** The next token, with the whole of a quote or comment that it opens skipped. */
  private token(): RegExpExecArray | undefined {
    TOKEN.lastIndex = this.at;
    const token = TOKEN.exec(this.script);
    if (token === null) return undefined;
    this.at = TOKEN.lastIndex;
    const encloses = token[0] === "/*" || opensQuote(token[0]);
    if (encloses) this.at = skipEnclosed(this.script, token[0], this.at);
    return token;
  }

  private isSlash(token: RegExpExecArray): boolean {
    return token[0] === "/" && standsAlone(this.script, token.index);
  }

  private statement(first: RegExpExecArray, line: number): ScriptItem {
    const shape = new StatementShape();
    let text = "";
    let start = first.index;
    let end = this.at;
    for (let token: RegExpExecArray | undefined = first; token !== undefined; token = this.token()) {
      if (token[0] === "/*" || token[0].startsWith("--")) continue;
      if (token[0] === "\\g" || (this.isSlash(token) && shape.mayEnd)) break;
      // `\;` is a semicolon that does not end the query.
      const replacement = token[0] === "\\;" ? ";" : token[0][0] === ":" ? expand(token[0], this.variables) : undefined;
      if (replacement !== undefined) {
        text += this.script.slice(start, token.index) + replacement;
        start = this.at;
      }
      end = this.at;
      if (shape.add(token[0])) break;
    }
    text += this.script.slice(start, end);
    return { kind: "statement", line, text, copyData: shape.readsCopyData ? this.copyData() : undefined };
  }

  private copyData(): string {
    this.restOfLine();
    const lines: string[] = [];
    let padding = "";
    while (this.at < this.script.length) {
      const line = this.restOfLine();
      if (line.trimEnd() === "\\.") {
        padding = line.slice(2);
        break;
      }
      lines.push(line);
    }
    // Spaces at the end of a line are data, unless every line has them, the end marker too.
    const cut = /^ +$/.test(padding) && lines.every((line) => line.endsWith(padding)) ? padding.length : 0;
    return lines.map((line) => `${line.slice(0, line.length - cut)}\n`).join("");
  }

  private restOfLine(): string {
    const found = this.script.indexOf("\n", this.at);
    const end = found < 0 ? this.script.length : found;
    const rest = this.script.slice(this.at, end);
    this.at = end + 1;
    return rest;
  }

  private lineAt(offset: number): number {
    for (; this.counted < offset; this.counted++) if (this.script[this.counted] === "\n") this.line++;
    return this.line;
  }
}

/** Files that were joined keep their byte-order marks, and old editors end a file with Ctrl-Z. */
function normalized(script: string): string {
  const lines = script.includes("\n") ? script.replace(/\r+\n/g, "\n") : script.replaceAll("\r", "\n");
  return (lines.endsWith("\x1a") ? lines.slice(0, -1) : lines).replace(/^\uFEFF+/gm, "");
}

/**
 * Byte-order marks, line ends and a missing last semicolon change nothing. It reads no further than the item that it
 * gives, so the caller may set `variables` as it goes.
 */
export function splitScript(script: string, variables: Variables = new Map()): Generator<ScriptItem> {
  return new Splitter(normalized(script), variables).items();
}

/** A statement's tokens in lower case, each with a space after it. Comments and the insides of quotes are left out. */
export function outline(statement: string): string {
  const tokens = [...new Splitter(statement, new Map()).tokens()];
  return tokens.map((token) => (token === "/*" || token.startsWith("--") ? "" : `${token.toLowerCase()} `)).join("");
}
