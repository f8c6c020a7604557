import type { Query, Statement, WithClause } from "../ast/index.ts";
import { alter } from "./alter.ts";
import { copy } from "./copy.ts";
import { create } from "./create.ts";
import type { Cursor } from "./cursor.ts";
import { deleteFrom, insert, merge, update } from "./dml.ts";
import type { Draft } from "./draft.ts";
import { grant } from "./grant.ts";
import { comment, drop, truncate } from "./objects.ts";
import { atDeclareCursor, deallocate, declareCursor, execute, fetch, nameOrAll, prepare } from "./prepared.ts";
import { optionalWith, queryAfterWith } from "./query.ts";
import { notDistributed } from "./refusals.ts";
import { anonymousBlock, call, doBlock } from "./routine.ts";
import { optionalIntoVariables } from "./select.ts";
import { reset, set, show } from "./settings.ts";
import { atBeginTransaction, begin, endTransaction, savepoint } from "./transaction.ts";
import { utilityStatement } from "./utility.ts";

/** One statement, without its semicolon. */
export function statement(c: Cursor): Statement {
  c.enter();
  const parsed = dispatch(c);
  c.leave();
  return parsed;
}

function dispatch(c: Cursor): Statement {
  switch (c.token.key) {
    case "select":
    case "values":
    case "table":
    case "(":
    case "with":
    case "insert":
    case "replace":
    case "update":
    case "delete":
      return rowStatement(c, optionalWith(c));
    case "merge":
      return merge(c);
    case "begin":
      return atBeginTransaction(c) ? begin(c) : anonymousBlock(c);
    case "start":
      return begin(c);
    case "commit":
    case "end":
    case "rollback":
    case "abort":
      return endTransaction(c);
    case "savepoint":
    case "release":
      return savepoint(c);
    case "set":
      return set(c);
    case "reset":
      return reset(c);
    case "show":
      return show(c);
    case "prepare":
      return prepare(c);
    case "execute":
      if (c.atPair("execute", "direct") && c.peek(2).key === "on") throw notDistributed();
      return execute(c);
    case "deallocate":
      return deallocate(c);
    case "declare":
      return atDeclareCursor(c) ? declareCursor(c) : anonymousBlock(c);
    case "cursor":
      return declareCursor(c);
    case "fetch":
    case "move":
      return fetch(c);
    case "close":
      return { kind: "closeCursor", offset: c.advance().offset, name: nameOrAll(c) };
    case "create":
      return create(c);
    case "alter":
      return alter(c);
    case "drop":
      return drop(c);
    case "comment":
      return comment(c);
    case "truncate":
      return truncate(c);
    case "grant":
    case "revoke":
      return grant(c);
    case "do":
      return doBlock(c);
    case "call":
      return call(c);
    case "copy":
      return copy(c);
    default:
      return utilityStatement(c);
  }
}

function rowStatement(c: Cursor, withClause: WithClause | undefined): Statement {
  if (c.at("insert") || c.at("replace")) return insert(c, withClause);
  if (c.at("update")) return update(c, withClause);
  if (c.at("delete")) return deleteFrom(c, withClause);
  return liftInto(c, queryAfterWith(c, withClause));
}

/** SELECT … INTO t is CREATE TABLE t AS SELECT …. In a set operation the clause belongs to the first operand. */
function liftInto(c: Cursor, query: Query): Statement {
  let first: Draft<Query> = query;
  while (first.kind === "setOperation") first = first.left;
  const variables = (first.kind === "select" ? first.intoVariables : undefined) ?? optionalIntoVariables(c);
  if (variables) return { kind: "selectIntoVariables", offset: query.offset, query, variables };
  if (first.kind !== "select" || first.into === undefined) return query;
  const { table: name, persistence } = first.into;
  first.into = undefined;
  const { offset } = query;
  return {
    kind: "createTableAs",
    offset,
    name,
    persistence,
    ifNotExists: false,
    options: [],
    query,
    withData: true,
  };
}
