import { unsupported } from "../../types/refusals.ts";
import type { DeclareCursor, ExecuteStatement, FetchStatement, Statement } from "../ast/index.ts";
import type { Cursor } from "./cursor.ts";
import { atNumber, identifier, isName, signedInteger, stringConstant } from "./names.ts";
import { typeName } from "./type-name.ts";

/** A query, or a statement that writes rows. */
export function plannableStatement(c: Cursor): Statement {
  if (!c.atAny("select", "with", "values", "table", "(", "insert", "replace", "update", "delete", "merge")) c.fail();
  return c.grammar.statement(c);
}

/** PREPARE name [(types)] AS statement, or PREPARE TRANSACTION 'id'. */
export function prepare(c: Cursor): Statement {
  const { offset } = c.advance();
  if (c.peek().type === "string" && c.accept("transaction")) {
    return { kind: "twoPhase", offset, step: "prepare", id: stringConstant(c) };
  }
  const name = identifier(c);
  const parameterTypes = c.at("(") ? c.parenthesizedList(typeName) : [];
  c.expect("as");
  return { kind: "prepare", offset, name, parameterTypes, statement: plannableStatement(c) };
}

export function execute(c: Cursor): ExecuteStatement {
  const { offset } = c.advance();
  return {
    kind: "execute",
    offset,
    name: identifier(c),
    args: c.at("(") ? c.possiblyEmptyList(c.grammar.expression) : [],
  };
}

export function deallocate(c: Cursor): Statement {
  const { offset } = c.advance();
  if (isName(c.peek()) || c.peek().key === "all") c.accept("prepare");
  return { kind: "deallocate", offset, name: nameOrAll(c) };
}

export function nameOrAll(c: Cursor): string | undefined {
  return c.accept("all") ? undefined : identifier(c);
}

/** Any other DECLARE opens an anonymous block. */
export function atDeclareCursor(c: Cursor): boolean {
  return ["cursor", "binary", "insensitive", "no", "scroll"].includes(c.peek(2).key);
}

/** { DECLARE name options CURSOR | CURSOR name options } [{WITH | WITHOUT} HOLD] FOR query */
export function declareCursor(c: Cursor): DeclareCursor {
  const { offset, key } = c.advance();
  const name = identifier(c);
  let binary = false;
  let scroll: boolean | undefined;
  for (;;) {
    if (c.accept("binary")) binary = true;
    else if (c.acceptPhrase("no", "scroll")) scroll = false;
    else if (c.at("scroll")) throw unsupported("SCROLL CURSOR is not yet supported.");
    else if (c.at("insensitive")) throw unsupported("INSENSITIVE CURSOR is not yet supported.");
    else break;
  }
  if (key === "declare") c.expect("cursor");
  const hold = !c.acceptPhrase("without", "hold") && c.acceptPhrase("with", "hold");
  c.expect("for");
  return { kind: "declareCursor", offset, name, binary, scroll, hold, query: c.query() };
}

/** {FETCH | MOVE} [direction] [FROM | IN] cursor */
export function fetch(c: Cursor): FetchStatement {
  const { offset } = c;
  const kind = c.expectAny("fetch", "move");
  const next = c.peek();
  const onlyName = next.type === "end" || next.key === ";";
  const [direction, count] = onlyName ? (["forward", 1] as const) : fetchDirection(c);
  c.acceptAny("from", "in");
  return { kind, offset, cursor: identifier(c), direction, count };
}

function fetchDirection(c: Cursor): [FetchStatement["direction"], number] {
  const word =
    c.acceptAny("next", "prior", "first", "last", "absolute", "relative", "forward", "backward") ?? "forward";
  switch (word) {
    case "next":
      return ["forward", 1];
    case "prior":
      return ["backward", 1];
    case "first":
      return ["absolute", 1];
    case "last":
      return ["absolute", -1];
    case "absolute":
    case "relative":
      return [word, signedInteger(c)];
    default:
      if (c.accept("all")) return [word, Number.POSITIVE_INFINITY];
      return [word, atNumber(c) ? signedInteger(c) : 1];
  }
}
