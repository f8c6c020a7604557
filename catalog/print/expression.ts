import { notBuilt } from "../../types/error.ts";
import { quoteIdentifier } from "../../types/quote.ts";
import { PG_CATALOG_OID } from "../../types/sql-type.ts";
import { routineName } from "../describe.ts";
import { SYSTEM_COLUMNS } from "../objects/index.ts";
import { inputParameters } from "../routine.ts";
import { and, constant, test } from "../tree/build.ts";
import type { Call, Case, Conversion, Expr, Logical, RowConstructor, Subquery, Subscript } from "../tree/index.ts";
import { someExpr } from "../tree/walk.ts";
import { writeConstant } from "./constant.ts";
import { bindsTighter } from "./precedence.ts";
import type { Printer } from "./printer.ts";
import { printType } from "./type-name.ts";

const CASE_STEP = 4;

function writeOperand(out: Printer, operand: Expr, parent: Expr, showsCasts = true): Printer {
  if (!out.pretty || bindsTighter(operand, parent)) return out.expr(operand, showsCasts);
  return out.write("(").expr(operand, showsCasts).write(")");
}

function writeInfix(out: Printer, parent: Expr, [left, right]: readonly Expr[], word: string): void {
  writeOperand(out.plain("("), left, parent).write(` ${word} `);
  writeOperand(out, right, parent).plain(")");
}

export function functionName(out: Printer, { routine }: Call): string {
  return routine.namespace === PG_CATALOG_OID ? quoteIdentifier(routine.name) : routineName(out.context, routine);
}

/** The keywords for the present time, such as `localtime`, are casts of this text on the real server. */
function isNowKeyword(expr: Expr): boolean {
  return expr.kind === "call" && expr.keyword !== undefined && expr.routine.name === "now";
}

/** Defaults that analysis filled in are left out again. */
function writtenArguments({ args, routine }: Call): readonly Expr[] {
  const parameters = inputParameters(routine);
  return args.slice(0, args.findLastIndex((arg, place) => arg !== parameters[place]?.default) + 1);
}

/** A call that stands for a piece of syntax, and names no routine. */
function writeComputed(out: Printer, call: Call): void {
  const { name } = call.routine;
  const [operand] = call.args;
  if (name.startsWith("IS ")) writeOperand(out.plain("("), operand, call).write(` ${name}`).plain(")");
  else if (SYSTEM_COLUMNS.includes(name)) out.write(out.apart(() => out.expr(operand)).replace(/ctid$/, name));
  else if (/^@\w+$/.test(name) && operand === undefined) out.write(name);
  else throw notBuilt(`printing ${name}`);
}

function writeCall(out: Printer, call: Call): void {
  const { operator } = call;
  const args = writtenArguments(call);
  if (isNowKeyword(call)) out.write("'now'::text");
  else if (call.routine.namespace === 0) writeComputed(out, call);
  else if (operator === undefined) {
    const spreads =
      call.variadic ||
      (call.routine.parameters.some(({ mode }) => mode === "variadic") && args.at(-1)?.kind === "array");
    out.write(`${functionName(out, call)}(`);
    out
      .list(args, (arg, place) => out.write(spreads && place === args.length - 1 ? "VARIADIC " : "").expr(arg))
      .write(")");
  } else if (args.length === 2) writeInfix(out, call, args, operator.name);
  else if (operator.left === undefined)
    writeOperand(out.plain("(").write(`${operator.name} `), args[0], call).plain(")");
  else writeOperand(out.plain("("), args[0], call).write(` ${operator.name}`).plain(")");
}

/** A cast to a type with a typmod, or to a domain, has several steps and is written as one. */
function castOperand({ operand, via, type, explicit }: Conversion): Expr {
  if (operand.kind !== "conversion" || operand.explicit !== explicit) return operand;
  const continues =
    via.kind === "domain" || (via.kind === "typmod" && operand.via.kind !== "typmod" && operand.type.oid === type.oid);
  return continues ? castOperand(operand) : operand;
}

function writeConversion(out: Printer, cast: Conversion, showsCasts: boolean): void {
  const operand = castOperand(cast);
  if (!cast.explicit && !showsCasts) {
    out.expr(operand, false);
    return;
  }
  if (isNowKeyword(operand) && cast.type.name === "date") {
    out.write("text_date('now'::text)");
    return;
  }
  if (operand.kind === "constant" && operand.type.oid === cast.type.oid) writeConstant(out, operand, false);
  else writeOperand(out.plain("("), operand, cast, false).plain(")");
  out.write(`::${printType(out.context, cast.type, cast.typmod)}`);
}

/** The real server joins two conditions at a time, from the left. */
function writeLogical(out: Printer, logical: Logical): void {
  out.plain("(".repeat(logical.args.length - 1));
  out.list(
    logical.args,
    (arg, place) => writeOperand(out, arg, logical, false).plain(place > 0 ? ")" : ""),
    ` ${logical.kind.toUpperCase()} `,
  );
}

/** What stands after WHEN in a CASE with a subject. For DECODE it is a whole condition, under which NULL matches NULL. */
function comparedWithSubject(when: Expr): Expr {
  if (when.kind === "call") return when.args[1] ?? when;
  if (when.kind !== "not" || when.operand.kind !== "distinct") return when;
  const { equal } = when.operand;
  const bothNull = and(equal.args.map((arg) => test(arg, "null", false)));
  return {
    kind: "case",
    type: when.type,
    typmod: when.typmod,
    arms: [{ when: bothNull, result: constant(when.type, true) }],
    otherwise: equal,
  };
}

function writeCase(out: Printer, { subject, arms, otherwise }: Case): void {
  const isDecode = arms.some(({ when }) => when.kind === "not" && subject !== undefined);
  out.line().write("CASE");
  out.indent += CASE_STEP;
  if (subject !== undefined) {
    if (!isDecode) out.write(" ").expr(subject.value);
    out.columns.set(subject.column, () => out.expr(subject.value));
  }
  for (const { when, result } of arms) {
    const shown = subject === undefined ? when : comparedWithSubject(when);
    out.plain(" ").line().write("WHEN ").expr(shown, false).write(" THEN ").expr(result);
  }
  out.plain(" ").line().write("ELSE ").expr(otherwise);
  out.indent -= CASE_STEP;
  out.plain(" ").line().write("END");
}

function writeRow(out: Printer, { args, type, wholeRow }: RowConstructor): void {
  if (wholeRow === undefined) out.write("ROW(").exprs(args).write(")");
  else out.write(`${quoteIdentifier(wholeRow.alias)}.*`);
  if (type.kind === "c" && wholeRow === undefined) out.write(`::${printType(out.context, type)}`);
}

function writeSubscript(out: Printer, { operand, lower, upper }: Subscript): void {
  if (operand.kind === "column" || operand.kind === "field") out.expr(operand);
  else out.write("(").expr(operand).write(")");
  upper.forEach((bound, i) => {
    out.write("[");
    if (lower !== undefined) out.expr(lower[i], false).write(":");
    out.expr(bound, false).write("]");
  });
}

/** The `x IN` or `x > ALL` before a subquery. */
function writeSubqueryTest(out: Printer, { form, test }: Subquery): void {
  if (test === undefined) return;
  const { condition, columns } = test;
  const comparisons: Call[] = [];
  const isTested = (expr: Expr): boolean => expr.kind === "column" && columns.includes(expr.column);
  someExpr(condition, (each) => {
    const compares =
      each.kind === "call" && each.operator !== undefined && each.args.length === 2 && someExpr(each.args[1], isTested);
    if (compares) comparisons.push(each);
    return false;
  });
  const operator = comparisons[0]?.operator?.name;
  if (comparisons.length !== columns.length) throw notBuilt("printing an ordering comparison of a row with a subquery");
  if (comparisons.length === 1) out.expr(comparisons[0].args[0]);
  else
    out
      .write("(")
      .exprs(comparisons.map(({ args }) => args[0]))
      .write(")");
  out.write(form === "any" && operator === "=" ? " IN " : ` ${operator} ${form.toUpperCase()} `);
}

function writeSubquery(out: Printer, subquery: Subquery): void {
  const { form, query } = subquery;
  if (form === "scalar" || form === "array")
    out
      .write(form === "array" ? "ARRAY(" : "(")
      .query(query)
      .write(")");
  else {
    writeSubqueryTest(out.write(form === "exists" ? "(EXISTS " : "("), subquery);
    out.write("(").query(query).write("))");
  }
}

export function writeExpression(out: Printer, expr: Expr, showsCasts: boolean): void {
  switch (expr.kind) {
    case "constant":
      writeConstant(out, expr, true);
      break;
    case "column": {
      const name = out.columns.get(expr.column) ?? quoteIdentifier(expr.column.name);
      if (typeof name === "string") out.write(name);
      else name();
      break;
    }
    case "parameter":
      out.write(`$${expr.index + 1}`);
      break;
    case "call":
      writeCall(out, expr);
      break;
    case "conversion":
      writeConversion(out, expr, showsCasts);
      break;
    case "and":
    case "or":
      writeLogical(out, expr);
      break;
    case "not":
      writeOperand(out.plain("(").write("NOT "), expr.operand, expr, false).plain(")");
      break;
    case "test":
      writeOperand(out.plain("("), expr.operand, expr)
        .write(` IS ${expr.negated ? "NOT " : ""}${expr.is.toUpperCase()}`)
        .plain(")");
      break;
    case "case":
      writeCase(out, expr);
      break;
    case "coalesce":
    case "extreme":
      out
        .write(`${(expr.kind === "extreme" ? expr.which : expr.kind).toUpperCase()}(`)
        .exprs(expr.args)
        .write(")");
      break;
    case "nullIf":
      out.write("NULLIF(").exprs(expr.equal.args).write(")");
      break;
    case "distinct":
      writeInfix(out, expr, expr.equal.args, "IS DISTINCT FROM");
      break;
    case "quantified": {
      const { args, operator } = expr.comparison;
      writeOperand(out.plain("("), args[0], expr).write(` ${operator?.name} ${expr.quantifier.toUpperCase()} (`);
      writeOperand(out, args[1], expr).write(")").plain(")");
      break;
    }
    case "array":
      out.write("ARRAY[").exprs(expr.elements).write("]");
      if (expr.elements.length === 0) out.write(`::${printType(out.context, expr.type)}`);
      break;
    case "row":
      writeRow(out, expr);
      break;
    case "field": {
      const { operand, index } = expr;
      const name = quoteIdentifier(operand.type.fields?.[index].name ?? `f${index + 1}`);
      const isChain = operand.kind === "field" || operand.kind === "subscript";
      if (
        isChain ||
        (operand.kind === "column" && out.columns.has(operand.column) && /^(old|new)$/.test(operand.column.name))
      )
        out.expr(operand);
      else out.write("(").expr(operand).write(")");
      out.write(`.${name}`);
      break;
    }
    case "subscript":
      writeSubscript(out, expr);
      break;
    case "subquery":
      writeSubquery(out, expr);
      break;
    case "collate":
      if (expr.implied !== undefined) out.expr(expr.operand, showsCasts);
      else
        writeOperand(out.plain("("), expr.operand, expr, showsCasts)
          .write(` COLLATE ${quoteIdentifier(expr.name)}`)
          .plain(")");
      break;
    case "fallback":
      throw notBuilt("printing DEFAULT … ON CONVERSION ERROR");
    default:
      throw notBuilt("printing an assignment to a part of a value");
  }
}
