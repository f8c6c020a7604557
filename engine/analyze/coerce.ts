import type { CallContext } from "../../catalog/call-context.ts";
import { findPathway, fitsAsRecord, isUnknown } from "../../catalog/resolve/coercion.ts";
import { commonType } from "../../catalog/resolve/common-type.ts";
import type { CastContext } from "../../catalog/routine.ts";
import { columnRef } from "../../catalog/tree/build.ts";
import type { Column, Constant, ConversionMethod, Expr } from "../../catalog/tree/index.ts";
import { bytea, parseBytea } from "../../types/binary/types.ts";
import { bool } from "../../types/bool.ts";
import { followsMySql } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { any } from "../../types/pseudo.ts";
import { baseType, NO_TYPMOD, type SqlType } from "../../types/sql-type.ts";
import { text } from "../../types/text/types.ts";
import type { Datum } from "../../types/value.ts";
import { refuseSet } from "./clause.ts";
import { charsetOf, connectionCollation } from "./collation-derivation.ts";
import { isUntypedParameter } from "./parameters.ts";

/** Runs `analyze`, and gives an error that has no position this one. */
export function located<T>(offset: number | undefined, analyze: () => T): T {
  try {
    return analyze();
  } catch (error) {
    if (error instanceof SqlError) error.offset ??= offset;
    throw error;
  }
}

function conversion(operand: Expr, via: ConversionMethod, type: SqlType, typmod: number, explicit: boolean): Expr {
  return { kind: "conversion", operand, via, type, typmod, explicit, offset: operand.offset, columnName: undefined };
}

function readLiteral({ value, offset }: Constant, type: SqlType, typmod: number, context: CallContext): Constant {
  const input = (written: string): Datum =>
    type.oid === bytea.oid
      ? parseBytea(written, charsetOf(context.derived(connectionCollation), context))
      : type.input(written, context, typmod);
  const read = typeof value === "string" ? located(offset, () => input(value)) : null;
  return { kind: "constant", type, typmod: NO_TYPMOD, value: read, offset };
}

/** Reading a row's text knows nothing of the constraints of its fields' domains. */
function withCheckedFields(literal: Constant): Expr {
  const { type, typmod, value, offset } = literal;
  if (value === null || !type.fields?.some((field) => field.type.base !== undefined)) return literal;
  return { kind: "row", args: spreadRow(literal)?.map(checkedByDomain) ?? [], type, typmod, offset };
}

/** A row constructor takes on a row type field by field. */
function coerceRow(expr: Expr, type: SqlType, castContext: CastContext, context: CallContext): Expr {
  const { fields = [] } = type;
  const refuse = (detail?: string): never => {
    throw new SqlError(SqlState.cannotCoerce, `cannot cast type record to ${type.display}`, {
      detail,
      offset: expr.offset,
    });
  };
  if (expr.kind === "constant" && expr.value === null) return { ...expr, type };
  const args = expr.kind === "row" ? expr.args : (spreadRow(expr) ?? refuse());
  if (args.length !== fields.length) refuse(`Input has too ${args.length < fields.length ? "few" : "many"} columns.`);
  const converted = args.map((arg, i) => {
    const field =
      coerce(arg, fields[i].type, fields[i].typmod, castContext, context) ??
      refuse(`Cannot cast type ${arg.type.display} to ${fields[i].type.display} in column ${i + 1}.`);
    // Even in a written cast, a field that is too long is refused rather than cut.
    return field !== arg && field.kind === "conversion" ? { ...field, explicit: false } : field;
  });
  return { kind: "row", args: converted, type, typmod: NO_TYPMOD, offset: expr.offset };
}

/** The fields of a row, if analysis knows them. */
export function spreadRow(expr: Expr): readonly Expr[] | undefined {
  if (expr.kind === "row") return expr.args;
  return baseType(expr.type).fields?.map(({ type, typmod }, index) => ({
    kind: "field",
    operand: expr,
    index,
    type,
    typmod,
    offset: expr.offset,
  }));
}

function convertType(
  expr: Expr,
  type: SqlType,
  typmod: number,
  castContext: CastContext,
  context: CallContext,
): Expr | undefined {
  const explicit = castContext === "explicit";
  if (expr.type.oid === type.oid) return expr;
  if (expr.kind === "collate") {
    const operand = convertType(expr.operand, type, typmod, castContext, context);
    return operand === undefined || type.collated === undefined
      ? operand
      : { ...expr, operand, type, typmod: operand.typmod };
  }
  if (isUnknown(expr.type)) {
    if (expr.kind === "constant") return withCheckedFields(readLiteral(expr, type, typmod, context));
    if (isUntypedParameter(expr)) return expr.settle(type);
    return conversion(expr, { kind: "cast", method: "text" }, type, NO_TYPMOD, explicit);
  }
  const method = findPathway(expr.type, type, castContext, context);
  if (method === undefined) {
    if (!fitsAsRecord(expr.type, type)) return undefined;
    return type.kind === "c" ? coerceRow(expr, type, castContext, context) : expr;
  }
  if (method !== "elements") {
    // A cast with a second parameter needs the typmod to know what the value means: 1 as an interval in days.
    const takesTypmod = typeof method === "object" && method.parameters.length > 1;
    return conversion(expr, { kind: "cast", method }, type, takesTypmod ? typmod : NO_TYPMOD, explicit);
  }
  const element: Column = { name: "element", type: baseType(expr.type).element ?? expr.type, typmod: NO_TYPMOD };
  const each = coerce(columnRef(element), type.element ?? type, NO_TYPMOD, castContext, context);
  return each && conversion(expr, { kind: "elements", element, each }, type, NO_TYPMOD, explicit);
}

/** `expr` as a value of `type` and `typmod`; nothing when no cast is allowed in this context. */
export function coerce(
  expr: Expr,
  type: SqlType,
  typmod: number,
  castContext: CastContext,
  context: CallContext,
): Expr | undefined {
  if (type.oid === any.oid) return expr;
  const explicit = castContext === "explicit";
  if (type.base !== undefined && expr.type.oid !== type.oid) {
    const inner = coerce(expr, type.base.type, type.base.typmod, castContext, context);
    return inner && conversion(inner, { kind: "domain" }, type, NO_TYPMOD, explicit);
  }
  const converted = convertType(expr, type, typmod, castContext, context);
  if (converted === undefined || typmod === NO_TYPMOD || type.modifier === undefined) return converted;
  if (converted === expr && expr.typmod === typmod) return expr;
  return conversion(converted, { kind: "typmod" }, type, typmod, explicit);
}

/** Checks a value that has a domain's type without having been converted to it. */
export function checkedByDomain(expr: Expr): Expr {
  return expr.type.base === undefined ? expr : conversion(expr, { kind: "domain" }, expr.type, NO_TYPMOD, false);
}

export function cannotCast(from: SqlType, to: SqlType, offset: number | undefined): SqlError {
  return new SqlError(SqlState.cannotCoerce, `cannot cast type ${from.display} to ${to.display}`, { offset });
}

export function castTo(expr: Expr, type: SqlType, typmod: number, context: CallContext, offset = expr.offset): Expr {
  const cast = coerce(expr, type, typmod, "explicit", context);
  if (cast === undefined) throw cannotCast(expr.type, type, offset);
  return cast;
}

/** Converts an argument that overload resolution has accepted. */
export function coerceArgument(expr: Expr, type: SqlType, context: CallContext): Expr {
  const converted = coerce(expr, type, NO_TYPMOD, "implicit", context);
  if (converted === undefined) throw cannotCast(expr.type, type, expr.offset);
  return converted;
}

/** Converts a value that is stored in a column. */
export function assignTo(expr: Expr, column: Column, context: CallContext, what = "expression"): Expr {
  const converted = coerce(expr, column.type, column.typmod, "assignment", context);
  if (converted === undefined) {
    throw new SqlError(
      SqlState.datatypeMismatch,
      `column "${column.name}" is of type ${column.type.display} but ${what} is of type ${expr.type.display}`,
      { offset: expr.offset, hint: "You will need to rewrite or cast the expression." },
    );
  }
  return converted !== expr && converted.kind === "conversion" ? { ...converted, columnName: column.name } : converted;
}

/** Converts the argument of a construct, such as LIMIT, that takes one type. */
export function toArgumentOf(construct: string, expr: Expr, type: SqlType, context: CallContext): Expr {
  const converted = coerce(expr, type, NO_TYPMOD, "assignment", context);
  if (converted === undefined) {
    const message = `argument of ${construct} must be type ${type.display}, not type ${expr.type.display}`;
    throw new SqlError(SqlState.datatypeMismatch, message, { offset: expr.offset });
  }
  return converted;
}

/** `construct` is what an error calls the place: WHERE, CHECK, JOIN/ON. */
export function toCondition(expr: Expr, construct: string, context: CallContext): Expr {
  const condition = toArgumentOf(construct, expr, bool, context);
  refuseSet(condition, construct);
  return condition;
}

export function toCommon(expr: Expr, type: SqlType, construct: string, context: CallContext): Expr {
  const castContext = type.category === "S" && followsMySql(context) ? "assignment" : "implicit";
  const converted = coerce(expr, type, NO_TYPMOD, castContext, context);
  if (converted !== undefined) return converted;
  const message = `${construct} could not convert type ${expr.type.display} to ${type.display}`;
  throw new SqlError(SqlState.cannotCoerce, message, { offset: expr.offset });
}

/** The branches of a construct, all converted to their common type. */
export function unify(exprs: readonly Expr[], construct: string, context: CallContext): Expr[] {
  const type = commonType(exprs, construct, context);
  return exprs.map((expr) => toCommon(expr, type, construct, context));
}

/** A literal that nothing has given a type is text. */
export function settleUnknown(expr: Expr, context: CallContext): Expr {
  return isUnknown(expr.type) ? coerceArgument(expr, text, context) : expr;
}
