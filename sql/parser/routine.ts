import { notBuilt, SqlError, SqlState } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import type {
  Body,
  CallStatement,
  CreatePackage,
  CreateRoutine,
  CreateTrigger,
  DoBlock,
  Name,
  TriggerEvent,
} from "../ast/index.ts";
import { blockBody, quotedBody } from "./body.ts";
import { functionCall } from "./call.ts";
import { atDeferral, deferral } from "./column.ts";
import { floatSuffix } from "./constant.ts";
import type { Cursor } from "./cursor.ts";
import type { Draft } from "./draft.ts";
import {
  functionName,
  ifNotExists,
  locatedName,
  nameOrString,
  optionValue,
  qualifiedName,
  storageOptions,
} from "./names.ts";
import { storedExpression } from "./nodes.ts";
import { invalid, requireModeB } from "./refusals.ts";
import { authid, routineHeader, routineOptions } from "./routine-header.ts";

/** What stands between CREATE and the kind of object. */
export interface CreatePrefix {
  readonly offset: number;
  readonly orReplace: boolean;
  readonly definer: string | undefined;
}

export function createRoutine(c: Cursor, prefix: CreatePrefix): CreateRoutine {
  const { isOracleStyle, ...header } = routineHeader(c);
  const { options } = header;
  if (options.pipelined && header.routineKind === "procedure") {
    throw unsupported("Pipelined is not yet supported in non-function.");
  }
  if (c.atStatementEnd()) throw new SqlError(SqlState.invalidFunctionDefinition, "no function body specified");
  if (!isOracleStyle || !c.accept("is")) c.expect("as");
  let body: Body;
  if (!isOracleStyle) {
    body = quotedBody(c, prefix.offset);
    if (c.at(",")) throw notBuilt("functions in a shared library", c.offset);
    routineOptions(c, options);
    if (c.accept("with")) {
      const names = storageOptions(c).map((option) => option.name);
      if (names.includes("isstrict")) options.strict = true;
      if (names.includes("iscachable")) options.volatility = "immutable";
    }
  } else {
    body = blockBody(c, prefix.offset);
    options.language = "plpgsql";
  }
  return { kind: "createRoutine", ...header, ...prefix, body };
}

/** PACKAGE [BODY] name [AUTHID …] {AS | IS} … END name */
export function createPackage(c: Cursor, { offset, orReplace }: CreatePrefix): CreatePackage {
  c.expect("package");
  const kind = c.accept("body") ? "createPackageBody" : "createPackage";
  const name = qualifiedName(c);
  const security = c.at("authid") ? authid(c) : undefined;
  c.expectAny("as", "is");
  // The catalog keeps the comments and line breaks before the first declaration too.
  const start = c.previousEnd;
  const body = blockBody(c, offset);
  const text = c.text.slice(start, body.offset) + body.text;
  return {
    kind,
    offset,
    name,
    orReplace,
    security,
    body: { ...body, offset: start, line: c.lineOf(offset, start), text },
  };
}

export function anonymousBlock(c: Cursor): DoBlock {
  const { offset } = c;
  return { kind: "do", offset, language: "plpgsql", body: blockBody(c, offset) };
}

/** DO [LANGUAGE name] 'code', in either order. */
export function doBlock(c: Cursor): DoBlock {
  const { offset } = c.advance();
  const leading = c.accept("language") ? nameOrString(c) : undefined;
  const body = quotedBody(c, offset);
  const language = leading ?? (c.accept("language") ? nameOrString(c) : "plpgsql");
  return { kind: "do", offset, language: language.toLowerCase(), body };
}

export function call(c: Cursor): CallStatement {
  const { offset } = c.advance();
  return { kind: "callRoutine", offset, call: functionCall(c, functionName(c)) };
}

/** [CONSTRAINT] TRIGGER name timing events ON table [FOR EACH …] [WHEN (…)] action */
export function createTrigger(c: Cursor, { offset, orReplace, definer }: CreatePrefix): CreateTrigger {
  const isConstraint = c.accept("constraint");
  c.expect("trigger");
  const head = { offset, orReplace, isConstraint, ifNotExists: ifNotExists(c) };
  const { name, schema, catalog } = qualifiedName(c);
  if (catalog !== undefined)
    throw invalid(`improper qualified name (too many dotted names): ${catalog}.${schema}.${name}`);
  if (schema !== undefined) requireModeB(c, invalid, "only support trigger in schema in B compatibility database");
  const timing = c.acceptPhrase("instead", "of") ? "insteadOf" : c.expectAny("before", "after");
  const { events, columns } = triggerEvents(c);
  c.expect("on");
  const table = qualifiedName(c);
  if (isConstraint && c.accept("from")) qualifiedName(c);
  const timingOptions: Pick<Draft<CreateTrigger>, "deferrable" | "initiallyDeferred"> = {};
  while (isConstraint && atDeferral(c)) deferral(c, timingOptions);
  let forEachRow = false;
  if (c.accept("for")) {
    c.accept("each");
    forEachRow = c.expectAny("row", "statement") === "row";
  }
  const when = c.accept("when") ? c.parenthesized(storedExpression) : undefined;
  const place = c.acceptAny("follows", "precedes");
  const order = place && { place, trigger: nameOrString(c) };
  if (orReplace) throw invalid("or replace is not supported here.");
  const action = triggerAction(c, offset);
  return {
    kind: "createTrigger",
    ...head,
    ...timingOptions,
    schema,
    definer,
    name,
    table,
    timing,
    events,
    columns,
    forEachRow,
    when,
    order,
    action,
  };
}

function triggerEvents(c: Cursor): { events: TriggerEvent[]; columns: Name[] } {
  const events: TriggerEvent[] = [];
  let columns: Name[] = [];
  do {
    const event = c.expectAny("insert", "update", "delete", "truncate");
    if (event === "update" && c.accept("of")) columns = c.list(locatedName);
    if (events.includes(event)) throw c.syntaxError("duplicate trigger events specified");
    events.push(event);
  } while (c.accept("or"));
  return { events, columns };
}

function triggerArgument(c: Cursor): string {
  return optionValue(c) + (floatSuffix(c) ?? "");
}

function triggerAction(c: Cursor, offset: number): CreateTrigger["action"] {
  if (c.acceptPhrase("execute", "procedure")) {
    return { kind: "function", name: functionName(c), args: c.possiblyEmptyList(triggerArgument) };
  }
  if (!c.atAny("begin", "declare")) c.fail();
  requireModeB(c, invalid, "Current syntax is supported only in B compatibility database");
  return { kind: "body", body: blockBody(c, offset) };
}
