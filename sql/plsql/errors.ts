import { SqlError, SqlState } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import { isSqlState } from "../../types/sql-state.ts";
import type { Cursor } from "../parser/cursor.ts";
import { isLabel, label, restOfPath, stringConstant, unsignedInteger } from "../parser/names.ts";
import { invalid, requireModeB } from "../parser/refusals.ts";
import type { Condition, GetDiagnostics, Raise, Signal } from "./ast.ts";
import { expression, expressionOf, reference } from "./embedded.ts";

// The statements that raise errors and read them.

/** name, or SQLSTATE 'code' */
export function condition(c: Cursor): Condition {
  if (!c.accept("sqlstate")) return { kind: "named", path: restOfPath(c, label(c)) };
  if (c.isModeB) c.accept("value");
  if (c.token.type === "string" && !isSqlState(c.token.value)) throw c.syntaxError("invalid SQLSTATE code");
  return { kind: "state", code: stringConstant(c) };
}

/** What mode B's handlers and named conditions may stand for. */
export function handlerCondition(c: Cursor): Condition {
  const refuse = (message: string): SqlError => new SqlError(SqlState.syntaxErrorOrAccessRuleViolation, message);
  if (c.acceptPair("not", "found")) return { kind: "notFound" };
  const kind = c.acceptAny("sqlwarning", "sqlexception");
  if (kind) return { kind };
  if (c.token.type === "integer") {
    const number = unsignedInteger(c);
    if (number === 0) throw refuse("Incorrect CONDITION value: '0'");
    return { kind: "number", number };
  }
  const found = condition(c);
  if (found.kind === "state" && found.code.startsWith("00")) throw refuse(`bad SQLSTATE '${found.code}'`);
  return found;
}

function raiseOption(c: Cursor): Raise["options"][number] {
  const name = c.acceptAny("errcode", "message", "detail", "hint");
  if (name === undefined) throw c.syntaxError("unrecognized RAISE statement option");
  if (!c.acceptAny("=", ":=")) throw c.syntaxError(`syntax error, expected "="`);
  return { name, value: expression(c, ";", ",") };
}

const LEVELS = {
  debug: "DEBUG",
  log: "LOG",
  info: "INFO",
  notice: "NOTICE",
  warning: "WARNING",
  exception: "EXCEPTION",
} as const;

/** RAISE [level] ['format' [, argument]… | condition] [USING option = value, …] */
export function raise(c: Cursor): Raise {
  const level = LEVELS[c.acceptAny("debug", "log", "info", "notice", "warning", "exception") ?? "exception"];
  const format = c.token.type === "string" ? stringConstant(c) : undefined;
  const args = format !== undefined && c.accept(",") ? c.list(() => expression(c, ";", ",", "using")) : [];
  const named = format === undefined && isLabel(c.token) && !c.at("using") ? condition(c) : undefined;
  return {
    kind: "raise",
    level,
    format,
    args,
    condition: named,
    options: c.accept("using") ? c.list(raiseOption) : [],
  };
}

/** {SIGNAL | RESIGNAL} [condition] [SET item = value, …] */
export function signal(c: Cursor, kind: Signal["kind"]): Signal {
  requireModeB(c, unsupported, `${kind.toUpperCase()} is supported only in B-format database.`);
  const named = kind === "resignal" && c.atAny(";", "set") ? undefined : handlerCondition(c);
  const item = (): Signal["items"][number] => ({ name: label(c), value: c.expect("=") && expression(c, ";", ",") });
  return { kind, condition: named, items: c.accept("set") ? c.list(item) : [] };
}

const CURRENT_ITEMS = ["row_count", "result_oid"];
const STACKED_ITEMS = [
  "returned_sqlstate",
  "message_text",
  "pg_exception_detail",
  "pg_exception_hint",
  "pg_exception_context",
];
const CONDITION_ITEMS = [
  "returned_sqlstate",
  "message_text",
  "mysql_errno",
  "class_origin",
  "subclass_origin",
  "constraint_catalog",
  "constraint_schema",
  "constraint_name",
  "catalog_name",
  "schema_name",
  "table_name",
  "column_name",
  "cursor_name",
];

/** GET [CURRENT | STACKED] DIAGNOSTICS [CONDITION n] target = item, … */
export function getDiagnostics(c: Cursor): GetDiagnostics {
  const stacked = c.acceptAny("current", "stacked") === "stacked";
  c.expect("diagnostics");
  const which = c.isModeB && c.accept("condition") ? expressionOf(c.grammar.restrictedExpression(c)) : undefined;
  const items = c.list(() => {
    const { offset, type, value } = c.token;
    const target =
      type === "userVariable" && c.advance() ? ({ kind: "userVariable", offset, name: value } as const) : reference(c);
    c.expectAny("=", ":=");
    if (which !== undefined) return { target, item: c.expectAny(...CONDITION_ITEMS) };
    if (c.at("pg_exception_hint") && c.dialect.product === "opengauss") c.fail();
    const item = c.expectAny(...CURRENT_ITEMS, ...STACKED_ITEMS, ...(c.isModeB ? ["number"] : []));
    const isAllowed = stacked ? !CURRENT_ITEMS.includes(item) : !STACKED_ITEMS.includes(item);
    if (isAllowed) return { target, item };
    const area = stacked ? "STACKED" : "CURRENT";
    throw invalid(`diagnostics item ${item.toUpperCase()} is not allowed in GET ${area} DIAGNOSTICS`, offset);
  });
  return { kind: "getDiagnostics", stacked, condition: which, items };
}
