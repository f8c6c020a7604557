import { unsupported } from "../../types/refusals.ts";
import type { CaseArm, Expr } from "../ast/index.ts";
import type { Cursor } from "../parser/cursor.ts";
import { builtinName, isLabel, label } from "../parser/names.ts";
import { invalid, requireModeB } from "../parser/refusals.ts";
import type {
  Action,
  Block,
  Case,
  Declaration,
  DeclaredHandler,
  Exit,
  Expression,
  Handler,
  If,
  Placed,
  Statement,
} from "./ast.ts";
import type { ProgramCursor } from "./cursor.ts";
import { declaration, endName } from "./declarations.ts";
import { cut, expression, expressionFrom, expressionOf, parsePiece, reference, staticSql } from "./embedded.ts";
import { condition, getDiagnostics, handlerCondition, raise, signal } from "./errors.ts";
import { forall, foreachLoop, forLoop, loopBody, repeatLoop, whileLoop } from "./loops.ts";
import { execute, fetch, open, rowSource } from "./queries.ts";

/** The words that begin a statement even when a parenthesis or a semicolon follows. */
const VERBS: ReadonlySet<string> = new Set(
  "abort analyse analyze begin call case checkpoint close cluster commit continue copy execute exit explain if iterate leave null perform raise resignal return rollback select vacuum values while".split(
    " ",
  ),
);

function handler(c: ProgramCursor): Handler {
  const conditions = [condition(c)];
  while (c.accept("or")) conditions.push(condition(c));
  c.expect("then");
  return { conditions, body: c.statements() };
}

/** Mode B declares after BEGIN, and handlers among the rest. */
function innerDeclarations(c: ProgramCursor, declarations: Declaration[]): DeclaredHandler[] {
  const handlers: DeclaredHandler[] = [];
  while (c.isModeB && c.at("declare") && !atNestedBlock(c)) {
    c.advance();
    if (c.peek().key === "handler") {
      const action = c.expectAny("exit", "continue");
      c.expectPhrase("handler", "for");
      handlers.push({ action, conditions: c.list(handlerCondition), body: [c.statement()] });
    } else declarations.push(...declaration(c));
  }
  return handlers;
}

/** Whether a DECLARE in mode B opens a block of its own: its declaration is followed by BEGIN. */
function atNestedBlock(c: Cursor): boolean {
  if (["handler", "cursor", "condition"].includes(c.peek(2).key)) return false;
  let distance = 1;
  while (c.peek(distance).key !== ";" && c.peek(distance).type !== "end") distance++;
  return c.peek(distance + 1).key === "begin";
}

/** [DECLARE declarations] BEGIN statements [EXCEPTION handlers] END */
export function block(c: ProgramCursor): Block {
  const declarations: Declaration[] = [];
  if (c.at("declare")) {
    while (!c.at("begin")) if (!c.accept("declare")) declarations.push(...declaration(c));
  }
  c.expect("begin");
  const declaredHandlers = innerDeclarations(c, declarations);
  const body = c.statements();
  const handlers: Handler[] = [];
  if (c.accept("exception")) {
    c.expect("when");
    do handlers.push(handler(c));
    while (c.accept("when"));
  }
  c.expect("end");
  return { kind: "block", declarations, body, handlers, declaredHandlers };
}

function ifStatement(c: ProgramCursor): If {
  const arms: If["arms"][number][] = [];
  do {
    const test = expression(c, "then");
    c.advance();
    arms.push({ condition: test, body: c.statements() });
  } while (c.acceptAny("elsif", "elseif"));
  const otherwise = c.accept("else") ? c.statements() : [];
  c.expectPhrase("end", "if");
  return { kind: "if", arms, otherwise };
}

function expressionsUntil(c: Cursor, end: string): Expr[] {
  const { offset } = c;
  return parsePiece(c, cut(c, [end]), offset, (inner) => inner.expressionList()).tree;
}

/** CASE [subject] WHEN values THEN statements … [ELSE statements] END CASE */
function caseStatement(c: ProgramCursor): Case {
  const { offset } = c;
  const subject = c.at("when") ? undefined : expressionsUntil(c, "when")[0];
  const tests: CaseArm[] = [];
  const arms: Statement[][] = [];
  while (c.accept("when")) {
    const result: Expr = { kind: "literal", offset, type: "integer", text: String(arms.length) };
    for (const test of expressionsUntil(c, "then")) tests.push({ offset, test, result });
    c.advance();
    arms.push(c.statements());
  }
  const otherwise = c.accept("else") ? c.statements() : undefined;
  c.expectPhrase("end", "case");
  const choice = expressionOf({ kind: "case", offset, subject, arms: tests, fallback: undefined, isDecode: false });
  return { kind: "case", choice, arms, otherwise };
}

/** {EXIT | CONTINUE} [label] [WHEN condition] */
function exit(c: Cursor, kind: Exit["kind"]): Exit {
  const target = isLabel(c.token) && !c.at("when") ? label(c) : undefined;
  return { kind, target, when: c.accept("when") ? expression(c, ";") : undefined };
}

function returnStatement(c: Cursor): Action {
  if (c.at("query") && c.peek().key !== ";" && c.accept("query"))
    return { kind: "returnQuery", source: rowSource(c, ";") };
  const kind = c.accept("next") ? "returnNext" : "return";
  return { kind, value: c.at(";") ? undefined : expression(c, ";") };
}

/** value [MULTISET {UNION | INTERSECT | EXCEPT} [ALL | DISTINCT] value]… */
function assignedValue(c: Cursor): Expression {
  const { offset } = c;
  const text = cut(c, [";", "multiset"]);
  if (c.at(";")) return expressionFrom(c, text, offset);
  let value = parsePiece(c, text, offset, c.grammar.expression).tree;
  while (c.accept("multiset")) {
    const operation = c.expectAny("union", "intersect", "except");
    const suffix = c.acceptAny("all", "distinct") === "distinct" ? "_distinct" : "";
    value = {
      kind: "call",
      offset,
      name: builtinName(`array_${operation}${suffix}`, offset),
      args: [value, c.expression()],
    };
  }
  return expressionOf(value, c.textFrom(offset));
}

function assignment(c: Cursor): Action {
  const target = reference(c);
  c.expectAny(":=", "=");
  return { kind: "assign", target, value: assignedValue(c) };
}

function atAssignment(c: Cursor): boolean {
  for (let distance = 1, depth = 0; ; distance++) {
    const { key, type } = c.peek(distance);
    if (key === ";" || type === "end") return false;
    if (key === "(" || key === "[") depth++;
    else if (key === ")" || key === "]") depth--;
    else if (depth === 0 && (key === ":=" || key === "=")) return true;
  }
}

function call(c: Cursor): Action {
  const { offset } = c;
  return { kind: "call", call: parsePiece(c, cut(c, [";"]), offset, c.grammar.expression) };
}

function atReference(c: Cursor): boolean {
  if (!isLabel(c.token) && c.token.type !== "parameter") return false;
  const next = c.peek().key;
  return [":=", "=", "[", "."].includes(next) || ((next === "(" || next === ";") && !VERBS.has(c.token.key));
}

function modeBExit(c: Cursor, word: string, kind: Exit["kind"]): Exit {
  requireModeB(c, unsupported, `'${word} label' is only in database which dbcompatibility='B'.`);
  return exit(c, kind);
}

/** Those that start with a word of their own. */
const RULES: ReadonlyMap<string, (c: ProgramCursor) => Action> = new Map<string, (c: ProgramCursor) => Action>([
  ["if", ifStatement],
  ["case", caseStatement],
  ["while", whileLoop],
  ["repeat", repeatLoop],
  ["for", forLoop],
  ["foreach", foreachLoop],
  ["forall", forall],
  ["exit", (c) => exit(c, "exit")],
  ["continue", (c) => exit(c, "continue")],
  ["leave", (c) => modeBExit(c, "LEAVE", "exit")],
  ["iterate", (c) => modeBExit(c, "ITERATE", "continue")],
  ["goto", (c) => ({ kind: "goto", target: label(c) })],
  ["return", returnStatement],
  ["pipe", (c) => ({ kind: "pipeRow", value: c.expect("row") && c.parenthesized(() => expression(c, ")")) })],
  ["raise", raise],
  ["signal", (c) => signal(c, "signal")],
  ["resignal", (c) => signal(c, "resignal")],
  ["get", getDiagnostics],
  ["perform", (c) => ({ kind: "perform", query: expression(c, ";") })],
  ["execute", execute],
  ["open", open],
  ["fetch", (c) => fetch(c, "fetch")],
  ["move", (c) => fetch(c, "move")],
  ["close", (c) => ({ kind: "close", cursor: reference(c) })],
  ["null", () => ({ kind: "null" })],
]);

function action(c: ProgramCursor): Action {
  if (atReference(c)) return atAssignment(c) ? assignment(c) : call(c);
  if (c.at("declare") || (c.at("begin") && c.peek().key !== ";")) return block(c);
  if (c.at("loop")) return { kind: "loop", body: loopBody(c) };
  if (c.atPair("call", "(") || (c.isModeB && c.accept("call"))) return call(c);
  const rule = RULES.get(c.token.key);
  if (rule === undefined) return staticSql(c);
  c.advance();
  return rule(c);
}

/** <<label>>, or mode B's label: */
export function placement(c: ProgramCursor): Placed {
  let name: string | undefined;
  if (c.accept("<<")) {
    name = label(c);
    c.expect(">>");
  } else if (c.peek().key === ":") {
    requireModeB(c, unsupported, "'label:' is only supported in database which dbcompatibility='B'.");
    if (!isLabel(c.token)) throw invalid("The label name is invalid");
    name = label(c);
    if (/\W/.test(name)) throw invalid("The label name can only contain letters, digits and underscores");
    c.advance();
  }
  return { offset: c.offset, line: c.line, label: name };
}

export function checkEndLabel(c: Cursor, start: string | undefined): void {
  const { offset } = c;
  const end = endName(c);
  if (end === undefined || end === start) return;
  if (start === undefined) throw invalid(`end label "${end}" specified for unlabelled block`, offset);
  throw invalid(`end label "${end}" differs from block's label "${start}"`, offset);
}

export function statement(c: ProgramCursor): Statement {
  const { offset, line, label } = placement(c);
  if (c.at("<<")) return { offset, line, label, kind: "null" };
  const parsed = action(c);
  if (parsed.kind !== "forall") {
    if ("body" in parsed) checkEndLabel(c, label);
    c.expect(";");
  }
  return { offset, line, label, ...parsed };
}
