import { notBuilt } from "../../types/error.ts";
import type { Explain, LockMode, Maintenance, Option, RenameTables, Statement } from "../ast/index.ts";
import { genericOption } from "./copy.ts";
import { withData } from "./create-table.ts";
import type { Cursor } from "./cursor.ts";
import { optionalPartition, relationName } from "./from.ts";
import { identifier, nameList, nameOrString, optionalNameList, qualifiedName, stringConstant } from "./names.ts";
import { plannableStatement } from "./prepared.ts";
import { invalid, notYetSupported, requireModeB } from "./refusals.ts";
import { atNestedQuery } from "./subquery.ts";
import { materializedViewName } from "./view.ts";

const UNBUILT_STATEMENTS = [
  "clean",
  "get",
  "load",
  "predict",
  "publish",
  "purge",
  "sample",
  "security",
  "shrink",
  "shutdown",
  "timecapsule",
];

/** The statements that have no module of their own. */
export function utilityStatement(c: Cursor): Statement {
  const first = c.advance();
  const { offset, key } = first;
  switch (key) {
    case "explain":
      return explain(c, offset);
    case "lock": {
      c.accept("table");
      const tables = c.list(relationName);
      return {
        kind: "lock",
        offset,
        tables,
        mode: c.accept("in") ? lockMode(c) : "access exclusive",
        nowait: c.accept("nowait"),
      };
    }
    case "refresh":
      return { kind: "refreshMaterializedView", offset, ...materializedViewName(c), withData: withData(c) };
    case "vacuum":
    case "analyze":
    case "analyse":
      return vacuum(c, offset, key === "vacuum" ? "VACUUM" : "ANALYZE");
    case "reindex":
      return reindex(c, offset);
    case "cluster":
      return cluster(c, offset);
    case "checkpoint":
      return { kind: "maintenance", offset, command: "CHECKPOINT" };
    case "reassign": {
      c.expectPhrase("owned", "by");
      const roles = c.list(identifier);
      c.expect("to");
      return { kind: "reassignOwned", offset, roles, newOwner: identifier(c) };
    }
    case "rename":
      return renameTables(c, offset);
    case "delimiter": {
      const text = c.token.type === "operator" ? c.advance().value : c.at(";") ? ";" : nameOrString(c);
      return { kind: "set", offset, name: "delimiter_name", local: false, value: [{ type: "string", text }] };
    }
    case "discard":
    case "listen":
    case "unlisten":
      throw notYetSupported(`${key.toUpperCase()} statement`);
    case "notify":
      // The misspelling is the real server's.
      throw notYetSupported("NOFITY statement");
    default:
      throw UNBUILT_STATEMENTS.includes(key)
        ? notBuilt(`the ${key.toUpperCase()} statement`, offset)
        : c.syntaxError("syntax error", first);
  }
}

function explain(c: Cursor, offset: number): Explain {
  const options: Option[] = c.at("(") && !atNestedQuery(c) ? c.parenthesizedList(genericOption) : [];
  if (c.acceptAny("analyze", "analyse")) options.push({ offset, name: "analyze" });
  const word = c.acceptAny("verbose", "performance", "plan");
  if (word) options.push({ offset, name: word });
  if (word === "plan") {
    if (c.acceptPhrase("set", "statement_id", "=")) stringConstant(c);
    c.expect("for");
  }
  const statement = c.atAny("execute", "create", "declare", "cursor", "refresh")
    ? c.grammar.statement(c)
    : plannableStatement(c);
  return { kind: "explain", offset, options, statement };
}

function lockMode(c: Cursor): LockMode {
  const first = c.expectAny("access", "row", "share", "exclusive");
  let mode: LockMode;
  if (first === "access" || first === "row") mode = `${first} ${c.expectAny("share", "exclusive")}`;
  else if (first === "share" && c.acceptPhrase("update", "exclusive")) mode = "share update exclusive";
  else mode = first === "share" && c.acceptPhrase("row", "exclusive") ? "share row exclusive" : first;
  c.expect("mode");
  return mode;
}

/** {VACUUM | ANALYZE} [options] [table [(columns)] [PARTITION (name)]] */
function vacuum(c: Cursor, offset: number, command: Maintenance["command"]): Maintenance {
  if (c.at("(")) c.parenthesizedList(genericOption);
  if (c.accept("verify")) c.expectAny("fast", "complete");
  while (c.acceptAny("full", "freeze", "verbose", "compact", "analyze", "analyse", "deltamerge"));
  if (c.atStatementEnd()) return { kind: "maintenance", offset, command };
  const relation = qualifiedName(c);
  const columns = c.atPair("(", "(") ? c.parenthesizedList(nameList).flat() : optionalNameList(c);
  const partition = optionalPartition(c)?.names.at(0);
  c.accept("cascade");
  return { kind: "maintenance", offset, command, relation, columns, partition };
}

function reindex(c: Cursor, offset: number): Maintenance {
  c.accept("internal");
  const scope = c.expectAny("index", "table", "database", "system");
  const concurrently = c.accept("concurrently");
  const name = qualifiedName(c);
  const partition = c.accept("partition") ? identifier(c) : undefined;
  c.accept("force");
  return {
    kind: "maintenance",
    offset,
    command: "REINDEX",
    partition,
    concurrently,
    targetKind: scope === "index" ? scope : "table",
    relation: scope === "index" || scope === "table" ? name : undefined,
  };
}

/** CLUSTER [VERBOSE] [table [PARTITION (name)] [USING index] | index ON table] */
function cluster(c: Cursor, offset: number): Maintenance {
  c.accept("verbose");
  let relation = c.atStatementEnd() ? undefined : qualifiedName(c);
  const partition = optionalPartition(c)?.names.at(0);
  let index: string | undefined;
  if (c.accept("on")) [index, relation] = [relation?.name, qualifiedName(c)];
  else if (c.accept("using")) index = identifier(c);
  return { kind: "maintenance", offset, command: "CLUSTER", relation, index, partition };
}

function renameTables(c: Cursor, offset: number): RenameTables {
  c.expectAny("table", "tables");
  const renames = c.list(() => {
    const from = qualifiedName(c);
    c.expect("to");
    return { from, to: qualifiedName(c) };
  });
  requireModeB(c, invalid, "rename table syntax is supported on dbcompatibility B.");
  return { kind: "renameTables", offset, renames };
}
