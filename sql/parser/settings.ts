import { notBuilt } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import type {
  ResetStatement,
  SetRole,
  SetStatement,
  SettingValue,
  ShowStatement,
  Statement,
  VariableAssignment,
} from "../ast/index.ts";
import { allowsUserVariables } from "../dialect.ts";
import type { Cursor } from "./cursor.ts";
import {
  atNumber,
  dottedPath,
  identifier,
  nameOrString,
  numberText,
  optionalCollation,
  qualifiedName,
  stringConstant,
} from "./names.ts";
import { valueOrDefault } from "./query.ts";
import { invalid, requireModeB } from "./refusals.ts";
import { transactionModes } from "./transaction.ts";
import { builtinType, optionalPrecision, withIntervalFields } from "./type-name.ts";

/** Whether the next word is itself a setting's name, as in SET session = x. */
function atAssignment(c: Cursor): boolean {
  return ["=", "to", "."].includes(c.peek().key);
}

/** Every statement that starts with SET. */
export function set(c: Cursor): Statement {
  const { offset } = c.advance();

  if (atVariables(c)) return { kind: "setVariables", offset, assignments: c.list(variableAssignment) };
  if (atAssignment(c)) return scopedSet(c, offset, undefined);
  if (c.accept("constraints")) {
    const names = c.accept("all") ? undefined : c.list(qualifiedName);
    return { kind: "setConstraints", offset, names, deferred: c.expectAny("deferred", "immediate") === "deferred" };
  }
  if (c.acceptPair("global", "transaction")) {
    requireModeB(c, unsupported, "SET GLOBAL TRANSACTION is only supported in B_FORMAT.");
    return { kind: "setTransaction", offset, scope: "global", modes: transactionModes(c) };
  }
  const sessionStartsPhrase = c.atPair("session", "authorization") || c.atPair("session", "characteristics");
  const scope = sessionStartsPhrase ? undefined : c.acceptAny("local", "session");
  return scopedSet(c, offset, scope);
}

/** What follows SET [LOCAL | SESSION], or ALTER SESSION SET. */
export function scopedSet(c: Cursor, offset: number, scope: "local" | "session" | undefined): Statement {
  const local = scope === "local";
  if (c.atPair("role", "to") || c.atPair("role", "=")) {
    throw invalid(`"SET role ${c.peek().key.toUpperCase()} rolename" not yet supported`);
  }
  if (atAssignment(c)) return settingAssignment(c, offset, local);
  if (c.accept("transaction")) {
    if (c.at("snapshot")) throw notBuilt("SET TRANSACTION SNAPSHOT", offset);
    const lasts = scope === "session" && c.isModeB;
    return { kind: "setTransaction", offset, scope: lasts ? "session" : "transaction", modes: transactionModes(c) };
  }
  if (c.acceptPair("session", "characteristics")) {
    c.expectPhrase("as", "transaction");
    return { kind: "setTransaction", offset, scope: "session", modes: transactionModes(c) };
  }
  if (c.acceptPair("session", "authorization")) return setRole(c, "setSessionAuthorization", offset, local);
  return c.accept("role") ? setRole(c, "setRole", offset, local) : settingAssignment(c, offset, local);
}

function setRole(c: Cursor, kind: SetRole["kind"], offset: number, local: boolean): SetRole {
  const role = c.accept(kind === "setRole" ? "none" : "default") ? undefined : nameOrString(c);
  if (kind === "setSessionAuthorization" && role !== undefined && !c.at("password")) c.fail();
  return { kind, offset, role, password: c.accept("password") ? nameOrString(c) : undefined, local };
}

/** name {TO | =} values, name FROM CURRENT, and the settings that have a phrase of their own. */
export function settingAssignment(c: Cursor, offset: number, local: boolean): SetStatement {
  const assign = (name: string, value: SetStatement["value"]): SetStatement => ({
    kind: "set",
    offset,
    name,
    local,
    value,
  });
  if (c.acceptPair("time", "zone"))
    return assign("timezone", c.acceptAny("default", "local") ? "default" : [zoneValue(c)]);
  if (c.accept("current_schema")) return assign("current_schema", assignedValues(c));
  if (c.acceptPair("xml", "option"))
    return assign("xmloption", [{ type: "string", text: c.expectAny("document", "content") }]);
  if (!atAssignment(c)) {
    if (c.accept("schema")) return assign("search_path", [{ type: "string", text: stringConstant(c) }]);
    if (c.at("catalog")) throw unsupported("current database cannot be changed");
    if (c.accept("names")) {
      const text = c.atStatementEnd() || c.accept("default") ? undefined : nameOrString(c);
      const names = c.isModeB ? { collation: optionalCollation(c)?.name } : undefined;
      return { ...assign("client_encoding", text === undefined ? "default" : [{ type: "string", text }]), names };
    }
  }
  const name = dottedPath(c).join(".");
  return assign(name, c.acceptPhrase("from", "current") ? "current" : assignedValues(c));
}

function assignedValues(c: Cursor): SetStatement["value"] {
  c.expectAny("to", "=");
  return c.accept("default") ? "default" : c.list(settingValue);
}

function settingValue(c: Cursor): SettingValue {
  if (atNumber(c)) return { type: "number", text: numberText(c) };
  return { type: "string", text: c.acceptAny("on", "true", "false") ?? nameOrString(c) };
}

function zoneValue(c: Cursor): SettingValue {
  if (!c.accept("interval")) return settingValue(c);
  const type = builtinType("interval", c.offset, optionalPrecision(c));
  const text = stringConstant(c);
  const fields = withIntervalFields(c, type).intervalFields;
  return { type: "interval", text: fields?.to === "hour" && !text.includes(":") ? `${text} hour` : text };
}

function atVariables(c: Cursor): boolean {
  if (c.token.type === "userVariable" || c.token.type === "systemVariable") return true;
  if (!c.at("global") || c.peek().key === "transaction" || atAssignment(c)) return false;
  if (allowsUserVariables(c.dialect)) return true;
  throw invalid(
    "SET UserVar/GLOBAL/SESSION is supported only in B-format database, and enable_set_variable_b_format = on.",
  );
}

/** @name, @@[scope.]name or [GLOBAL | SESSION] name, then = or := and a value. */
function variableAssignment(c: Cursor): VariableAssignment {
  const { type, offset } = c.token;
  let scope: VariableAssignment["scope"];
  let name: string;
  if (type === "userVariable" || type === "systemVariable") {
    name = c.advance().value;
    scope = type === "userVariable" ? "user" : name.startsWith("global.") ? "global" : "session";
    if (scope !== "user") name = name.replace(/^(global|session)\./, "");
  } else {
    scope = c.acceptAny("global", "session") ?? "session";
    name = identifier(c);
  }
  c.expectAny("=", ":=");
  return { offset, scope, name, value: valueOrDefault(c) };
}

/** The name after SHOW or RESET. */
function settingName(c: Cursor): string {
  if (c.atAny("events", "warnings", "errors")) throw notBuilt(`SHOW ${c.token.key.toUpperCase()}`, c.offset);
  if (c.acceptPair("time", "zone")) return "timezone";
  if (c.acceptPair("session", "authorization")) return "session_authorization";
  if (!c.acceptPair("transaction", "isolation")) return c.acceptAny("all", "current_schema") ?? dottedPath(c).join(".");
  c.expect("level");
  return "transaction_isolation";
}

export function reset(c: Cursor): ResetStatement {
  return { kind: "reset", offset: c.advance().offset, name: settingName(c) };
}

/** The SET or RESET clause of a routine, role or database. */
export function optionalSettingClause(c: Cursor): SetStatement | ResetStatement | undefined {
  if (c.at("reset")) return reset(c);
  return c.at("set") ? settingAssignment(c, c.advance().offset, false) : undefined;
}

export function show(c: Cursor): ShowStatement {
  const { offset } = c.advance();
  if (!c.acceptPair("variables", "like")) return { kind: "show", offset, name: settingName(c) };
  return { kind: "show", offset, name: "all", containing: dottedPath(c).join(".") };
}
