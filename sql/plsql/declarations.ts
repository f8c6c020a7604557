import { SqlError, SqlState } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import type { Name } from "../ast/index.ts";
import type { Cursor } from "../parser/cursor.ts";
import { isLabel, label, optionalCollation, restOfPath, signedInteger, unsignedInteger } from "../parser/names.ts";
import type { CursorDeclaration, Declaration, TypeDeclaration, VariableDeclaration } from "./ast.ts";
import { dataType, expression, reference, sqlUntil } from "./embedded.ts";
import { handlerCondition } from "./errors.ts";

const RESERVED: ReadonlySet<string> = new Set(
  "all begin by case close collate declare default diagnostics else elseif elsif end exception execute exit fetch for forall foreach from get goto if in into loop move not null open or perform raise return strict then to using when while".split(
    " ",
  ),
);

export function variableName(c: Cursor): Name {
  return isLabel(c.token) && !RESERVED.has(c.token.key) ? { offset: c.offset, name: label(c) } : c.fail();
}

/** [CONSTANT] type [COLLATE name] [NOT NULL] [{:= | = | DEFAULT} value] */
function variable(c: Cursor, name: Name, ...ends: readonly string[]): VariableDeclaration {
  const constant = c.accept("constant");
  const type = dataType(c);
  optionalCollation(c);
  const notNull = c.acceptPhrase("not", "null");
  const initial = c.acceptAny(":=", "=", "default") ? expression(c, ...ends) : undefined;
  return { kind: "variable", ...name, constant, type, notNull, initial };
}

function cursorParameter(c: Cursor): VariableDeclaration {
  const name = variableName(c);
  c.accept("in");
  c.accept("out");
  return variable(c, name, ",", ")");
}

/** [[NO] SCROLL] [(parameters)] [RETURN type] [{IS | FOR} query] */
function cursor(c: Cursor, name: Name): CursorDeclaration {
  if (!c.acceptPair("no", "scroll")) c.accept("scroll");
  const parameters = c.at("(") ? c.possiblyEmptyList(cursorParameter) : [];
  const returns = c.accept("return") ? dataType(c) : undefined;
  const query = returns && c.at(";") ? undefined : c.expectAny("is", "for") && sqlUntil(c, ";");
  return { kind: "cursor", ...name, parameters, returns, query };
}

/** TYPE name {IS | AS} {RECORD (…) | VARRAY (n) OF type | TABLE OF type [INDEX BY type] | REF CURSOR} */
function typeDeclaration(c: Cursor): TypeDeclaration {
  c.expect("type");
  const name = variableName(c);
  c.expectAny("is", "as");
  if (c.accept("record")) {
    const field = (): VariableDeclaration => variable(c, { offset: c.offset, name: label(c) }, ",", ")");
    return { kind: "recordType", ...name, fields: c.parenthesizedList(field) };
  }
  if (c.acceptPhrase("ref", "cursor")) {
    return { kind: "cursorType", ...name, returns: c.accept("return") ? dataType(c) : undefined };
  }
  const form = c.expectAny("varray", "table");
  if (form === "varray") c.parenthesized(unsignedInteger);
  c.expect("of");
  const element = dataType(c);
  c.acceptPair("not", "null");
  const key = form === "table" && c.acceptPhrase("index", "by") ? dataType(c) : undefined;
  return { kind: `${form}Type`, ...name, element, key };
}

function pragma(c: Cursor): Declaration {
  const { offset } = c.expect("pragma");
  if (c.accept("autonomous_transaction")) return { kind: "autonomous", offset };
  c.expectPhrase("exception_init", "(");
  const name = variableName(c);
  c.expect(",");
  const code = signedInteger(c);
  c.expect(")");
  if (code >= 0) throw new SqlError(SqlState.numericValueOutOfRange, "SQLCODE in EXCEPTION_INIT should be less than 0");
  return { kind: "exceptionInit", ...name, code };
}

/** Mode B's `a, b type`. */
function variableList(c: Cursor, first: Name): Declaration[] {
  const names = [first, ...c.list(variableName)];
  if (!c.isModeB) throw unsupported("not support declare multiple variable");
  if (c.at("alias")) throw unsupported("alias not support declare multiple variable");
  const shared = variable(c, first, ";");
  return names.map((name) => ({ ...shared, ...name, inList: true }));
}

function declarationOfName(c: Cursor): Declaration[] {
  const name = variableName(c);
  if (c.accept(",")) return variableList(c, name);
  if (c.accept("exception")) return [{ kind: "exception", ...name }];
  if (c.acceptPair("alias", "for")) return [{ kind: "alias", ...name, target: reference(c).path }];
  if (c.isModeB && c.accept("cursor")) return [cursor(c, name)];
  if (c.isModeB && c.acceptPair("condition", "for"))
    return [{ kind: "condition", ...name, condition: handlerCondition(c) }];
  return [variable(c, name, ";")];
}

/** One declaration with its semicolon. */
export function declaration(c: Cursor): Declaration[] {
  let declared: Declaration[];
  if (c.atAny("procedure", "function")) throw c.syntaxError("not allowed create procedure in function or procedure.");
  if (c.at("pragma")) declared = [pragma(c)];
  else if (c.at("type") && ["is", "as"].includes(c.peek(2).key)) declared = [typeDeclaration(c)];
  else if (c.accept("cursor")) declared = [cursor(c, variableName(c))];
  else declared = declarationOfName(c);
  c.expect(";");
  return declared;
}

export function endName(c: Cursor): string | undefined {
  return isLabel(c.token) ? restOfPath(c, label(c)).at(-1) : undefined;
}
