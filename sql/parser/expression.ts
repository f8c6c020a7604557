import { tooDeep } from "../../types/limits.ts";
import type { Expr, IsTest } from "../ast/index.ts";
import type { Cursor } from "./cursor.ts";
import { collationName, dottedPath, isName } from "./names.ts";
import { builtinCall, cast, literal, operation } from "./nodes.ts";
import { infixPrecedence, type OperatorName, operatorName, Precedence, symbolPrecedence } from "./operators.ts";
import { primary, startsOperand } from "./primary.ts";
import { queryOrList } from "./subquery.ts";
import { typeName } from "./type-name.ts";

/** `a + b + …` is read in a loop, yet makes a tree as deep as it is long. */
const MAX_CHAIN = 2000;

export function expression(c: Cursor): Expr {
  return operand(c, Precedence.none, false);
}

export function restrictedExpression(c: Cursor): Expr {
  return operand(c, Precedence.none, true);
}

/** Reads an operand and every operator after it that binds tighter than `floor`. */
function operand(c: Cursor, floor: number, restricted: boolean): Expr {
  c.enter();
  let left = prefixed(c, restricted);
  for (let length = 0; ; length++) {
    const precedence = infixPrecedence(c);
    if (precedence <= floor || (restricted && !fitsRestricted(c))) break;
    if (length >= MAX_CHAIN) throw tooDeep();
    left = infix(c, left, precedence, restricted);
    const isNonAssociative = precedence === Precedence.comparison || precedence === Precedence.like;
    if (isNonAssociative && left.kind === "operator" && infixPrecedence(c) === precedence) c.fail();
  }
  c.leave();
  return left;
}

function fitsRestricted(c: Cursor): boolean {
  return c.token.type !== "word" || c.at("operator") || c.at("is");
}

function prefixed(c: Cursor, restricted: boolean): Expr {
  const { token } = c;
  const { offset, key } = token;
  if (token.type === "operator" || (key === "operator" && c.peek().key === "(")) {
    if (key === "-" || key === "+") {
      c.advance();
      const inner = operand(c, Precedence.sign, restricted);
      return key === "-" ? negate(inner, offset) : operation("+", undefined, inner, offset);
    }
    if (symbolPrecedence(token, c.isModeB) !== Precedence.other) c.fail();
    const name = operatorName(c);
    return { kind: "operator", offset, ...name, left: undefined, right: operand(c, Precedence.other, restricted) };
  }
  if (token.type !== "word") return primary(c);
  if (key === "not" && !restricted) {
    c.advance();
    return { kind: "not", offset, operand: operand(c, Precedence.not, false) };
  }
  if ((key === "prior" || key === "connect_by_root") && isName(c.peek())) {
    c.advance();
    // Both take a column and nothing else.
    const column: Expr = { kind: "column", offset: c.token.offset, path: dottedPath(c) };
    return { kind: key === "prior" ? "prior" : "connectByRoot", offset, operand: column };
  }
  return primary(c);
}

/** The sign joins a number, so that -2147483648 is an integer. */
function negate(inner: Expr, offset: number): Expr {
  if (inner.kind !== "literal" || (inner.type !== "integer" && inner.type !== "decimal")) {
    return operation("-", undefined, inner, offset);
  }
  return literal(inner.type, inner.text.startsWith("-") ? inner.text.slice(1) : `-${inner.text}`, offset);
}

function infix(c: Cursor, left: Expr, precedence: number, restricted: boolean): Expr {
  const { offset } = c;
  switch (precedence) {
    case Precedence.or:
    case Precedence.and: {
      const kind = precedence === Precedence.or ? "or" : "and";
      const operands = [left];
      while (c.accept(kind)) operands.push(operand(c, precedence, false));
      return { kind, offset, operands };
    }
    case Precedence.like:
      return patternMatch(c, left);
    case Precedence.between:
      return between(c, left);
    case Precedence.in:
      return membership(c, left);
    case Precedence.is:
      return test(c, left, restricted);
    case Precedence.atTimeZone:
      c.expectPhrase("at", "time", "zone");
      return builtinCall("timezone", [operand(c, precedence, false), left], offset);
    case Precedence.collate:
      c.advance();
      return { kind: "collate", offset, operand: left, collation: collationName(c) };
    case Precedence.cast:
      c.advance();
      return cast(left, typeName(c), offset);
    default:
      return binary(c, left, precedence, restricted);
  }
}

function binary(c: Cursor, left: Expr, precedence: number, restricted: boolean): Expr {
  const { offset } = c;
  const name = operatorName(c);
  if (atQuantifier(c)) return quantified(c, left, name, offset);
  const isPostfix = precedence === Precedence.other && !startsOperand(c.token);
  // `=` groups to the right.
  const floor = precedence === Precedence.equals ? precedence - 1 : precedence;
  const right = isPostfix ? undefined : operand(c, floor, restricted);
  if (right && name.operator === "<=>" && c.isModeB) return { kind: "isDistinct", offset, left, right, negated: true };
  return { kind: "operator", offset, operator: name.operator, schema: name.schema, left, right };
}

function atQuantifier(c: Cursor): boolean {
  const { key } = c.token;
  return key === "any" || key === "some" || key === "all";
}

/** op {ANY | SOME | ALL} (query | array) */
function quantified(c: Cursor, left: Expr, name: OperatorName, offset: number): Expr {
  const quantifier = c.advance().key === "all" ? "all" : "any";
  const inner = queryOrList(c, c.isCommercial);
  if (!Array.isArray(inner)) return { kind: "quantifiedSubquery", offset, ...name, quantifier, left, query: inner };
  const [only] = inner;
  const array: Expr = only && inner.length === 1 ? only : { kind: "array", offset, elements: inner };
  return { kind: "quantified", offset, ...name, quantifier, left, array };
}

/** [NOT] {LIKE | ILIKE | SIMILAR TO} pattern [ESCAPE character] */
function patternMatch(c: Cursor, left: Expr): Expr {
  const { offset } = c;
  const negation = c.accept("not") ? "!" : "";
  const { key } = c.advance();
  const isSimilar = key === "similar";
  if (isSimilar) c.expect("to");
  const operator = negation + (isSimilar ? "~" : key === "like" ? "~~" : "~~*");
  if (!isSimilar && atQuantifier(c)) return quantified(c, left, { operator, schema: undefined }, offset);
  let pattern = operand(c, Precedence.like, false);
  const marker = c.accept("escape") ? operand(c, Precedence.like, false) : undefined;
  if (isSimilar) pattern = builtinCall("similar_escape", [pattern, marker ?? literal("null", "", offset)], offset);
  else if (marker) pattern = builtinCall("like_escape", [pattern, marker], offset);
  return operation(operator, left, pattern, offset);
}

/** [NOT] BETWEEN [SYMMETRIC] low AND high */
function between(c: Cursor, left: Expr): Expr {
  const { offset } = c;
  const negated = c.accept("not");
  c.advance();
  const symmetric = c.acceptAny("symmetric", "asymmetric") === "symmetric";
  const low = restrictedExpression(c);
  c.expect("and");
  return {
    kind: "between",
    offset,
    operand: left,
    low,
    high: operand(c, Precedence.between, true),
    negated,
    symmetric,
  };
}

/** [NOT] IN (query | list) */
function membership(c: Cursor, left: Expr): Expr {
  const { offset } = c;
  const negated = c.accept("not");
  c.advance();
  const inner = queryOrList(c);
  if (Array.isArray(inner)) return { kind: "in", offset, operand: left, list: inner, negated };
  const any: Expr = { kind: "quantifiedSubquery", offset, operator: "=", quantifier: "any", left, query: inner };
  return negated ? { kind: "not", offset, operand: any } : any;
}

/** ISNULL, NOTNULL, and everything that starts with IS. */
function test(c: Cursor, left: Expr, restricted: boolean): Expr {
  const { offset, key } = c.advance();
  if (key !== "is") return { kind: "is", offset, operand: left, test: "null", negated: key === "notnull" };
  const negated = c.accept("not");
  if (c.acceptPhrase("distinct", "from")) {
    return { kind: "isDistinct", offset, left, right: operand(c, Precedence.is, restricted), negated };
  }
  if (c.accept("of")) return { kind: "isOf", offset, operand: left, types: c.parenthesizedList(typeName), negated };
  if (restricted) c.fail();
  const what: IsTest["test"] = c.expectAny("null", "true", "false", "unknown", "nan", "infinite");
  return { kind: "is", offset, operand: left, test: what, negated };
}
