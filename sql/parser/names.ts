import { unsupported } from "../../types/refusals.ts";
import type { Name, Option, QualifiedName } from "../ast/index.ts";
import type { Token } from "../lexer/token.ts";
import type { Cursor } from "./cursor.ts";
import { invalid, requireModeB } from "./refusals.ts";

/** A name that is no keyword at all. */
export function isPlainName(token: Token): boolean {
  return token.type === "quotedName" || (token.type === "word" && token.keyword === undefined);
}

/** What may name a column, a table or most other objects. */
export function isName(token: Token): boolean {
  return isPlainName(token) || token.keyword === "unreserved" || token.keyword === "columnName";
}

export function isTypeOrFunctionName(token: Token): boolean {
  return isPlainName(token) || token.keyword === "unreserved" || token.keyword === "typeOrFunctionName";
}

/** After AS or a dot, any keyword will do. */
export function isLabel(token: Token): boolean {
  return token.type === "word" || token.type === "quotedName";
}

export function identifier(c: Cursor): string {
  return isName(c.token) ? c.advance().value : c.fail();
}

export function label(c: Cursor): string {
  return isLabel(c.token) ? c.advance().value : c.fail();
}

export function locatedName(c: Cursor): Name {
  return { offset: c.offset, name: identifier(c) };
}

export function nameList(c: Cursor): Name[] {
  return c.parenthesizedList(locatedName);
}

export function optionalNameList(c: Cursor): Name[] | undefined {
  return c.at("(") ? nameList(c) : undefined;
}

/** The `.label` parts that follow `first`. */
export function restOfPath(c: Cursor, first: string): string[] {
  const path = [first];
  while (c.accept(".")) path.push(label(c));
  return path;
}

export function dottedPath(c: Cursor): string[] {
  return restOfPath(c, identifier(c));
}

export function qualify(path: readonly string[], offset: number): QualifiedName {
  if (path.length > 3) throw invalid(`improper qualified name (too many dotted names): ${path.join(".")}`, offset);
  return { offset, name: path.at(-1) ?? "", schema: path.at(-2), catalog: path.at(-3) };
}

export function qualifiedName(c: Cursor): QualifiedName {
  const { offset } = c;
  return qualify(dottedPath(c), offset);
}

export function functionName(c: Cursor): QualifiedName {
  const { offset } = c;
  if (!isTypeOrFunctionName(c.token)) {
    if (isName(c.token) && c.peek().key === ".") return qualifiedName(c);
    if (isName(c.token)) c.advance();
    c.fail();
  }
  return qualify(restOfPath(c, c.advance().value), offset);
}

export function builtinName(name: string, offset: number): QualifiedName {
  return { offset, name, schema: "pg_catalog", catalog: undefined };
}

export function stringConstant(c: Cursor): string {
  return c.token.type === "string" ? c.advance().value : c.fail();
}

export function nameOrString(c: Cursor): string {
  return c.token.type === "string" ? c.advance().value : identifier(c);
}

export function unsignedInteger(c: Cursor): number {
  return c.token.type === "integer" && Number(c.token.value) < 2 ** 31 ? Number(c.advance().value) : c.fail();
}

export function signedInteger(c: Cursor): number {
  return c.acceptAny("-", "+") === "-" ? -unsignedInteger(c) : unsignedInteger(c);
}

export function atNumber(c: Cursor): boolean {
  return c.token.type === "integer" || c.token.type === "decimal" || c.at("-") || c.at("+");
}

/** A number with an optional sign, as its text. */
export function numberText(c: Cursor): string {
  const sign = c.acceptAny("-", "+") === "-" ? "-" : "";
  return c.token.type === "integer" || c.token.type === "decimal" ? sign + c.advance().value : c.fail();
}

/** A word, a string or a number, as its text. */
export function optionValue(c: Cursor): string {
  if (atNumber(c)) return numberText(c);
  return c.token.type === "string" ? c.advance().value : label(c);
}

/** ( name [= value], … ) */
export function storageOptions(c: Cursor): Option[] {
  return c.parenthesizedList(() => ({
    offset: c.offset,
    name: restOfPath(c, label(c)).join("."),
    value: c.accept("=") ? optionValue(c) : undefined,
  }));
}

export function ifExists(c: Cursor): boolean {
  return c.acceptPair("if", "exists");
}

export function ifNotExists(c: Cursor): boolean {
  if (!c.acceptPair("if", "not")) return false;
  c.expect("exists");
  return true;
}

/** [CASCADE | RESTRICT] */
export function cascades(c: Cursor): boolean {
  return c.acceptAny("cascade", "restrict") === "cascade";
}

/** Mode B's COMMENT [=] 'text'. */
export function optionalComment(c: Cursor): string | undefined {
  if (!c.accept("comment")) return undefined;
  c.accept("=");
  const comment = stringConstant(c);
  requireModeB(c, unsupported, "comment is supported only in B compatible database.");
  return comment;
}

/** CHARACTER SET [=] name, or CHARSET [=] name. */
export function optionalCharset(c: Cursor): string | undefined {
  if (!c.acceptPair("character", "set") && !c.accept("charset")) return undefined;
  c.accept("=");
  return optionValue(c);
}

export function collationName(c: Cursor): QualifiedName {
  if (c.token.type === "string" || c.at("binary")) return { offset: c.offset, name: c.advance().value };
  return qualifiedName(c);
}

export function optionalCollation(c: Cursor): QualifiedName | undefined {
  return c.accept("collate") ? collationName(c) : undefined;
}
