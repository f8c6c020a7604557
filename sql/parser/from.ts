import { notBuilt } from "../../types/error.ts";
import { tooDeep } from "../../types/limits.ts";
import { unsupported } from "../../types/refusals.ts";
import type { Alias, FromItem, Join, Name, PartitionSelector, QualifiedName, TableRef } from "../ast/index.ts";
import type { Cursor } from "./cursor.ts";
import type { Draft } from "./draft.ts";
import {
  identifier,
  isLabel,
  isName,
  label,
  locatedName,
  nameList,
  optionalNameList,
  qualifiedName,
  qualify,
} from "./names.ts";
import { selectAllFrom } from "./nodes.ts";
import { primary } from "./primary.ts";
import { invalid, requireModeB } from "./refusals.ts";
import { optionalRotation } from "./rotate.ts";
import { isSpecialValue } from "./special-call.ts";
import { atQuery, atQueryContinuation } from "./subquery.ts";
import { typedColumn } from "./type-name.ts";

const MAX_JOINS = 1000;

/** A table, subquery or function, with the joins that follow it. */
export function fromItem(c: Cursor): FromItem {
  c.enter();
  let item = fromPrimary(c);
  for (let count = 0; atJoin(c); count++) {
    if (count >= MAX_JOINS) throw tooDeep();
    item = join(c, item);
  }
  c.leave();
  return item;
}

function atJoin(c: Cursor): boolean {
  return (
    c.token.keyword === "typeOrFunctionName" && c.atAny("join", "inner", "left", "right", "full", "cross", "natural")
  );
}

function join(c: Cursor, left: FromItem): Join {
  const { offset } = c;
  if (c.acceptPhrase("cross", "join")) {
    return { kind: "join", offset, type: "cross", left, right: fromPrimary(c), natural: false };
  }
  const natural = c.accept("natural");
  const type = c.acceptAny("inner", "left", "right", "full") ?? "inner";
  if (type !== "inner") c.accept("outer");
  c.expect("join");
  // In `a JOIN b JOIN c ON x ON y` the inner join takes the first condition.
  const joined: Draft<Join> = {
    kind: "join",
    offset,
    type,
    left,
    right: natural ? fromPrimary(c) : fromItem(c),
    natural,
  };
  if (natural) return joined;
  if (c.expectAny("on", "using") === "on") joined.on = c.expression();
  else joined.using = nameList(c);
  return joined;
}

function fromPrimary(c: Cursor): FromItem {
  if (c.at("(")) return parenthesizedItem(c);
  if (atFunction(c)) return functionItem(c);
  const table = relation(c);
  if (c.token.type !== "word" && c.token.type !== "quotedName") return table;
  table.partition = optionalPartition(c);
  table.alias = optionalAlias(c);
  table.indexHints = indexHints(c);
  if (c.accept("tablesample")) {
    const method = identifier(c);
    const args = c.parenthesizedList(c.grammar.expression);
    table.sample = { method, args, seed: c.accept("repeatable") ? c.parenthesized(c.grammar.expression) : undefined };
  }
  if (c.at("timecapsule")) throw notBuilt("TIMECAPSULE", c.offset);
  const rotation = optionalRotation(c);
  if (rotation === undefined) return table;
  const { offset } = table;
  const query = selectAllFrom(table);
  return { kind: "subquery", offset, query, alias: { offset, name: (table.alias ?? table.name).name }, rotation };
}

function atFunction(c: Cursor): boolean {
  if (c.token.keyword === "reserved" && !c.at("cast")) return isSpecialValue(c.token.key) || c.atPair("table", "(");
  let last = 0;
  while (isLabel(c.peek(last)) && c.peek(last + 1).key === ".") last += 2;
  return c.at("current_schema") || (isLabel(c.peek(last)) && c.peek(last + 1).key === "(");
}

function functionItem(c: Cursor): FromItem {
  const { offset } = c;
  // TABLE (f(…)) is the same as f(…), and lets the empty parentheses go.
  const call = c.accept("table") ? c.parenthesized(() => (isName(c.token) ? primary(c) : c.fail())) : primary(c);
  if (c.atPair("as", "(")) {
    c.advance();
    return { kind: "function", offset, call, columnDefinitions: c.parenthesizedList(typedColumn) };
  }
  if (!c.accept("as") && !atBareAlias(c)) return { kind: "function", offset, call };
  const alias = locatedName(c);
  if (c.at("(") && isName(c.peek()) && isLabel(c.peek(2))) {
    return { kind: "function", offset, call, alias, columnDefinitions: c.parenthesizedList(typedColumn) };
  }
  return { kind: "function", offset, call, alias: { ...alias, columns: optionalNameList(c) } };
}

function parenthesizedItem(c: Cursor): FromItem {
  const { offset } = c.expect("(");
  let item: FromItem = atQuery(c) ? { kind: "subquery", offset, query: c.query() } : fromItem(c);
  if (item.kind === "subquery" && item.alias === undefined && atQueryContinuation(c)) {
    item = { kind: "subquery", offset, query: c.query(item.query) };
  } else if (item.kind !== "join") c.fail();
  c.expect(")");
  const alias = optionalAlias(c);
  const rotation = item.kind === "subquery" ? optionalRotation(c) : undefined;
  if (item.kind === "subquery" && rotation !== undefined) return { ...item, alias, rotation };
  return alias === undefined ? item : { ...item, alias };
}

/** [ONLY] name [*] */
export function relation(c: Cursor): Draft<TableRef> {
  const { offset } = c;
  const only = c.accept("only");
  const name = only && c.at("(") ? c.parenthesized(qualifiedName) : nameBeforeStar(c);
  if (!only) c.accept("*");
  return { kind: "table", offset, name, only, alias: undefined, partition: undefined };
}

/** Mode B's DELETE lets a table be written as `t.*`. */
function nameBeforeStar(c: Cursor): QualifiedName {
  const { offset } = c;
  const path = [identifier(c)];
  while (c.accept(".") && !(c.isModeB && c.at("*"))) path.push(label(c));
  return qualify(path, offset);
}

export function relationName(c: Cursor): QualifiedName {
  const { name, only } = relation(c);
  return only ? { ...name, only } : name;
}

function atPartition(c: Cursor): boolean {
  return (c.at("partition") || c.at("subpartition")) && (c.peek().key === "(" || c.peek().key === "for");
}

/** {PARTITION | SUBPARTITION} { (name) | FOR (values) } */
export function optionalPartition(c: Cursor): PartitionSelector | undefined {
  if (!atPartition(c)) return undefined;
  const { offset } = c;
  const level = c.expectAny("partition", "subpartition");
  if (c.accept("for")) return { offset, level, names: [], values: c.parenthesizedList(c.grammar.expression) };
  const names = c.parenthesizedList(identifier);
  if (names.length > 1) requireModeB(c, unsupported, "this partition syntax is supported only in B-format database");
  return { offset, level, names };
}

function atIndexHint(c: Cursor): boolean {
  return c.atAny("use", "force", "ignore") && (c.peek().key === "index" || c.peek().key === "key");
}

function indexHints(c: Cursor): Name[] | undefined {
  let hints: Name[] | undefined;
  while (atIndexHint(c)) {
    requireModeB(c, invalid, "index_hint is supported only in B-format database");
    c.advance();
    c.advance();
    hints = [...(hints ?? []), ...c.possiblyEmptyList(locatedName)];
  }
  return hints;
}

/** Whether the next word is an alias without AS, and not the unreserved first word of a clause. */
export function atBareAlias(c: Cursor): boolean {
  if (c.token.keyword !== "unreserved") return isName(c.token);
  return !(
    c.atPair("rotate", "(") ||
    (c.at("set") && (isName(c.peek()) || c.peek().key === "(")) ||
    c.atPair("start", "with") ||
    c.atPair("connect", "by") ||
    atPartition(c) ||
    atIndexHint(c)
  );
}

/** [AS] name [(columns)] */
function optionalAlias(c: Cursor): Alias | undefined {
  if (!c.accept("as") && !atBareAlias(c)) return undefined;
  return { offset: c.offset, name: identifier(c), columns: optionalNameList(c) };
}
