import { SqlError, SqlState } from "../../types/error.ts";
import type { Expr, Query, Statement, TypeName } from "../ast/index.ts";
import type { Cursor } from "../parser/cursor.ts";
import { openCursor } from "../parser/grammar.ts";
import { label, restOfPath } from "../parser/names.ts";
import { indirectionSteps } from "../parser/primary.ts";
import { typeOrReference } from "../parser/type-name.ts";
import type { Embedded, Expression, Into, Reference, StaticSql } from "./ast.ts";

// SQL within a program is first cut out, up to the word that ends it, and then parsed on its own.

const SELECT = "SELECT ";

/** Takes tokens up to one of `ends` outside any brackets, and gives their text. */
export function cut(c: Cursor, ends: readonly string[], noun = "expression"): string {
  const { offset } = c;
  for (let depth = 0; depth > 0 || !ends.includes(c.token.key); c.advance()) {
    if (c.atStatementEnd()) {
      if (depth > 0) throw c.syntaxError("mismatched parentheses");
      const expected = ends[0].toUpperCase();
      throw new SqlError(SqlState.syntaxError, `missing "${expected}" at end of SQL ${noun}`, { offset: c.offset });
    }
    if (c.at("(") || c.at("[")) depth++;
    else if ((c.at(")") || c.at("]")) && --depth < 0) throw c.syntaxError("mismatched parentheses");
  }
  if (c.offset === offset) throw c.syntaxError(noun === "expression" ? "missing expression" : "missing SQL statement");
  return c.textFrom(offset);
}

/** `offset` is where `text` stands in the program. */
export function parsePiece<Tree>(c: Cursor, text: string, offset: number, rule: (c: Cursor) => Tree): Embedded<Tree> {
  try {
    const inner = openCursor(text, { ...c.dialect, notice: () => {} });
    inner.procedural = true;
    const tree = rule(inner);
    return inner.token.type === "end" ? { text, tree } : inner.fail();
  } catch (error) {
    if (error instanceof SqlError && error.offset !== undefined) error.offset += offset;
    throw error;
  }
}

export function expressionFrom(c: Cursor, text: string, offset: number): Expression {
  return parsePiece(c, SELECT + text, offset - SELECT.length, (inner) => inner.query());
}

export function expression(c: Cursor, ...ends: readonly string[]): Expression {
  const { offset } = c;
  return expressionFrom(c, cut(c, ends), offset);
}

export function selectOf(expr: Expr): Query {
  const { offset } = expr;
  return { kind: "select", offset, distinct: false, targets: [{ offset, expr, alias: undefined }], from: [] };
}

/** For a part of a larger piece of SQL. */
export function expressionOf(expr: Expr, text = ""): Expression {
  return { text: SELECT + text, tree: selectOf(expr) };
}

/** The expression itself, unless it goes on as a query. */
export function bareExpression({ tree }: Expression): Expr | undefined {
  if (tree.kind !== "select" || tree.targets.length > 1 || tree.from.length > 0 || tree.where) return undefined;
  return tree.targets[0].expr;
}

function statementFrom(c: Cursor, text: string, offset: number): Embedded<Statement> {
  return parsePiece(c, text, offset, c.grammar.statement);
}

export function sqlUntil(c: Cursor, ...ends: readonly string[]): Embedded<Statement> {
  const { offset } = c;
  return statementFrom(c, cut(c, ends, "statement"), offset);
}

const TYPE_ENDS = [";", ":=", "=", "default", "not", "collate", ",", ")", "index", "is", "for"];

export function dataType(c: Cursor): TypeName {
  const { offset } = c;
  if (c.atAny(...TYPE_ENDS)) throw new SqlError(SqlState.datatypeMismatch, "missing data type declaration", { offset });
  return { ...parsePiece(c, cut(c, TYPE_ENDS), offset, typeOrReference).tree, offset };
}

/** name[.name]… [subscripts and fields] */
export function reference(c: Cursor): Reference {
  const { offset } = c;
  const first = c.token.type === "parameter" ? `$${c.advance().value}` : label(c);
  return { offset, path: restOfPath(c, first), steps: indirectionSteps(c, true) };
}

/** Whatever in an expression has the shape of a reference. In `a(1)` the argument counts as a subscript. */
export function asReference(node: Expr): Reference | undefined {
  const { offset } = node;
  if (node.kind === "column") return { offset, path: node.path, steps: [] };
  if (node.kind === "parameter") return { offset, path: [`$${node.number}`], steps: [] };
  if (node.kind === "indirection") {
    const base = asReference(node.base);
    return base && { ...base, steps: [...base.steps, ...node.steps] };
  }
  if (node.kind !== "call" || node.star || node.over) return undefined;
  const path = [node.name.catalog, node.name.schema, node.name.name].filter((part) => part !== undefined);
  return { offset, path, steps: node.args.map((index) => ({ kind: "index", index })) };
}

/** [BULK COLLECT] INTO [STRICT] target [, …] */
export function optionalInto(c: Cursor): Into | undefined {
  const bulk = c.acceptPair("bulk", "collect");
  if (bulk) c.expect("into");
  else if (!c.accept("into")) return undefined;
  return { bulk, strict: c.accept("strict"), targets: c.list(reference) };
}

function atIntoClause(c: Cursor, previous: string): boolean {
  if (c.atPair("bulk", "collect")) return true;
  if (!c.at("into") || ["insert", "merge", "replace"].includes(previous)) return false;
  return c.peek().type !== "userVariable" && c.peek(2).type !== "string";
}

/** A statement of SQL, less its INTO clause. */
export function staticSql(c: Cursor): StaticSql {
  const { offset, key: verb } = c.token;
  let text = "";
  let copied = offset;
  let into: Into | undefined;
  let insertedRecord: Reference | undefined;
  const replace = (from: number, by: string): void => {
    text += c.text.slice(copied, from) + by;
    copied = c.previousEnd;
  };
  let depth = 0;
  for (let previous = ""; !c.at(";"); ) {
    const from = c.offset;
    if (c.token.type === "end") throw c.syntaxError("unexpected end of function definition");
    if (verb !== "alter" && verb !== "create" && atIntoClause(c, previous)) {
      if (into !== undefined) throw c.syntaxError("INTO specified more than once");
      into = optionalInto(c);
      replace(from, " ".repeat(c.previousEnd - from));
    } else if (verb === "insert" && previous === "values" && c.token.type === "word" && !c.atAny("returning", "on")) {
      insertedRecord = reference(c);
      replace(from, `((${c.textFrom(from)}).*)`);
      previous = "";
    } else {
      previous = c.advance().key;
      depth += Number(previous === "(" || previous === "[") - Number(previous === ")" || previous === "]");
    }
  }
  if (depth !== 0) throw c.syntaxError("mismatched parentheses");
  text += c.textFrom(copied);
  return { kind: "sql", sql: statementFrom(c, text.trimEnd(), offset), into, insertedRecord };
}
