import { tooDeep } from "../../types/limits.ts";
import type { CommonTable, Expr, LockingClause, Query, QueryClauses, WithClause } from "../ast/index.ts";
import type { Cursor } from "./cursor.ts";
import type { Draft } from "./draft.ts";
import { relation } from "./from.ts";
import { identifier, optionalNameList, qualifiedName, signedInteger, unsignedInteger } from "./names.ts";
import { literal, selectAllFrom } from "./nodes.ts";
import { primary } from "./primary.ts";
import { invalid } from "./refusals.ts";
import { select } from "./select.ts";
import { atNestedQuery, parenthesizedQuery } from "./subquery.ts";
import { sortItem } from "./window.ts";

const MAX_SET_OPERATIONS = 2000;

/** [WITH …] operand [set operations] [ORDER BY …] [LIMIT …] [FOR UPDATE …] */
export function query(c: Cursor, first?: Query): Query {
  return queryAfterWith(c, first === undefined ? optionalWith(c) : undefined, first);
}

export function queryAfterWith(c: Cursor, withClause: WithClause | undefined, first?: Query): Query {
  c.enter();
  const body: Draft<Query> = unions(c, first ?? queryOperand(c));
  if (withClause) {
    if (body.with) throw invalid("multiple WITH clauses not allowed", withClause.offset);
    body.with = withClause;
  }
  if (c.token.type === "word") trailingClauses(c, body);
  c.leave();
  return body;
}

function unions(c: Cursor, first: Query): Query {
  let left = intersections(c, first);
  for (let count = 0; c.at("union") || c.at("except") || c.at("minus"); count++) {
    if (count >= MAX_SET_OPERATIONS) throw tooDeep();
    const { offset, key } = c.advance();
    const all = c.acceptAny("all", "distinct") === "all";
    const operator = key === "union" ? key : "except";
    left = { kind: "setOperation", offset, operator, all, left, right: intersections(c, queryOperand(c)) };
  }
  return left;
}

function intersections(c: Cursor, first: Query): Query {
  let left = first;
  for (let count = 0; c.at("intersect"); count++) {
    if (count >= MAX_SET_OPERATIONS) throw tooDeep();
    const { offset } = c.advance();
    const all = c.acceptAny("all", "distinct") === "all";
    left = { kind: "setOperation", offset, operator: "intersect", all, left, right: queryOperand(c) };
  }
  return left;
}

function queryOperand(c: Cursor): Query {
  const { offset } = c;
  if (c.at("(")) return parenthesizedQuery(c);
  if (c.accept("values")) return { kind: "values", offset, rows: c.list(valuesRow) };
  if (!c.accept("table")) return select(c);
  return selectAllFrom(relation(c), offset);
}

export function valueOrDefault(c: Cursor): Expr {
  return c.at("default") ? { kind: "default", offset: c.advance().offset } : c.expression();
}

export function valuesRow(c: Cursor): Expr[] {
  return c.parenthesizedList(valueOrDefault);
}

function trailingClauses(c: Cursor, clauses: Draft<QueryClauses>): void {
  if (c.at("order")) {
    const { offset } = c.advance();
    if (clauses.orderBy) throw invalid("multiple ORDER BY clauses not allowed", offset);
    if (c.accept("siblings")) clauses.orderSiblings = true;
    c.expect("by");
    clauses.orderBy = c.list(sortItem);
    if (clauses.orderSiblings && c.acceptPhrase("order", "by")) {
      // A plain ORDER BY sorts the whole result, which leaves nothing of the siblings' order.
      clauses.orderBy = c.list(sortItem);
      clauses.orderSiblings = false;
    }
  }
  const locksFirst = lockingClauses(c, clauses);
  limitClauses(c, clauses);
  if (!locksFirst) lockingClauses(c, clauses);
}

/** LIMIT or FETCH, and OFFSET, in either order. */
function limitClauses(c: Cursor, clauses: Draft<QueryClauses>): void {
  const { offset } = c;
  let skip = offsetClause(c);
  let limit: Expr | undefined;
  if (c.accept("limit")) {
    limit = c.accept("all") ? literal("null", "", offset) : c.expression();
    if (skip === undefined && c.accept(",")) [skip, limit] = [limit, c.expression()];
  } else if (c.accept("fetch")) {
    c.expectAny("first", "next");
    limit = c.atAny("row", "rows") ? literal("integer", "1", offset) : fetchCount(c);
    c.expectAny("row", "rows");
    c.expect("only");
  }
  skip ??= offsetClause(c);
  if (skip && clauses.skip) throw invalid("multiple OFFSET clauses not allowed", skip.offset);
  if (limit && clauses.limit) throw invalid("multiple LIMIT clauses not allowed", limit.offset);
  if (skip) clauses.skip = skip;
  if (limit) clauses.limit = limit;
}

/** Anything but an integer, a parameter too, needs parentheses here. */
function fetchCount(c: Cursor): Expr {
  const { offset } = c;
  return c.at("(") ? primary(c) : literal("integer", String(signedInteger(c)), offset);
}

function offsetClause(c: Cursor): Expr | undefined {
  if (!c.accept("offset")) return undefined;
  const skip = c.expression();
  c.acceptAny("row", "rows");
  return skip;
}

function lockingClauses(c: Cursor, clauses: Draft<QueryClauses>): boolean {
  if (!c.at("for")) return false;
  const locking = [...(clauses.locking ?? [])];
  while (c.at("for")) {
    const { offset } = c.advance();
    if (c.acceptPhrase("read", "only")) continue;
    const strength = lockStrength(c);
    locking.push({ offset, strength, tables: c.accept("of") ? c.list(qualifiedName) : [], wait: lockWait(c) });
  }
  if (locking.length > 0) clauses.locking = locking;
  return true;
}

function lockStrength(c: Cursor): LockingClause["strength"] {
  if (c.acceptPhrase("no", "key", "update")) return "noKeyUpdate";
  return c.acceptPhrase("key", "share") ? "keyShare" : c.expectAny("update", "share");
}

function lockWait(c: Cursor): LockingClause["wait"] {
  if (c.accept("wait")) return unsignedInteger(c);
  if (c.acceptPhrase("skip", "locked")) return "skipLocked";
  return c.accept("nowait") ? "nowait" : "block";
}

/** WITH [RECURSIVE] name [(columns)] AS [[NOT] MATERIALIZED] (statement), … */
export function optionalWith(c: Cursor): WithClause | undefined {
  if (!c.at("with")) return undefined;
  const { offset } = c.advance();
  return { offset, recursive: c.peek().key !== "as" && c.accept("recursive"), tables: c.list(commonTable) };
}

function commonTable(c: Cursor): CommonTable {
  const head = { offset: c.offset, name: identifier(c), columns: optionalNameList(c) };
  c.expect("as");
  const materialized = c.acceptPhrase("not", "materialized") ? false : c.accept("materialized") || undefined;
  return { ...head, materialized, query: c.parenthesized(commonTableBody) };
}

function commonTableBody(c: Cursor): CommonTable["query"] {
  if (atNestedQuery(c) && !c.at("with")) return query(c);
  const first = c.token;
  if (!c.atAny("with", "insert", "update", "delete")) c.fail();
  const body = c.grammar.statement(c);
  switch (body.kind) {
    case "select":
    case "values":
    case "setOperation":
    case "insert":
    case "update":
    case "delete":
      return body;
    default:
      throw c.syntaxError("syntax error", first);
  }
}
