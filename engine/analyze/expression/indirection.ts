import { constant } from "../../../catalog/tree/build.ts";
import type { Expr, Subscript } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { MAX_DIMENSIONS, tooManyDimensions } from "../../../types/array/text.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { int4 } from "../../../types/number/integer.ts";
import { baseType, NO_TYPMOD } from "../../../types/sql-type.ts";
import { coerce, spreadRow } from "../coerce.ts";
import type { NamedColumn, Scope } from "../scope.ts";
import { findEntry, findField, missingEntry, wholeRow } from "./column.ts";

type Step = ast.IndirectionStep;
type SubscriptStep = Step & { readonly kind: "index" | "slice" };

/** The subscripts at the start of `steps`, which together pick one part of an array. */
export function leadingSubscripts(steps: readonly Step[]): SubscriptStep[] {
  const subscripts: SubscriptStep[] = [];
  for (const step of steps) {
    if (step.kind !== "index" && step.kind !== "slice") break;
    subscripts.push(step);
  }
  return subscripts;
}

export function subscript(operand: Expr, steps: readonly SubscriptStep[], scope: Scope, offset: number): Subscript {
  const { context } = scope;
  const type = baseType(operand.type);
  const element = type.element ?? (type.elementOid === 0 ? undefined : context.typeByOid(type.elementOid));
  if (element === undefined) {
    throw new SqlError(SqlState.datatypeMismatch, `cannot subscript type ${type.display} because it is not an array`, {
      offset,
    });
  }
  if (steps.length > MAX_DIMENSIONS) throw tooManyDimensions(steps.length);
  const index = (node: ast.Expr): Expr => {
    const converted = coerce(scope.expression(node), int4, NO_TYPMOD, "assignment", context);
    if (converted !== undefined) return converted;
    throw new SqlError(SqlState.datatypeMismatch, "array subscript must have type integer", { offset: node.offset });
  };
  const sliced = steps.some(({ kind }) => kind === "slice");
  const lower = sliced
    ? steps.map((step) => (step.kind === "slice" ? index(step.lower) : constant(int4, 1)))
    : undefined;
  const upper = steps.map((step) => index(step.kind === "slice" ? step.upper : step.index));
  return { kind: "subscript", operand, upper, lower, type: sliced ? type : element, typmod: operand.typmod, offset };
}

function missingField(row: Expr, name: string, offset: number): SqlError {
  const { type } = row;
  if (type.fields === undefined && type.name !== "record") {
    const message = `column notation .${name} applied to type ${type.display}, which is not a composite type`;
    return new SqlError(SqlState.wrongObjectType, message, { offset });
  }
  let message = `could not identify column "${name}" in record data type`;
  if (row.kind === "row" && row.wholeRow !== undefined) message = `column ${row.wholeRow.alias}.${name} does not exist`;
  else if (type.kind === "c") message = `column "${name}" not found in data type ${type.display}`;
  return new SqlError(SqlState.undefinedColumn, message, { offset });
}

export function applySteps(base: Expr, steps: readonly Step[], scope: Scope, offset: number): Expr {
  const [step] = steps;
  if (step === undefined) return base;
  if (step.kind === "allFields") {
    throw new SqlError(SqlState.featureNotSupported, `row expansion via "*" is not supported here`, { offset });
  }
  if (step.kind === "field") {
    const field = findField(base, step.name, scope, offset);
    if (field === undefined) throw missingField(base, step.name, offset);
    return applySteps(field, steps.slice(1), scope, offset);
  }
  const subscripts = leadingSubscripts(steps);
  return applySteps(subscript(base, subscripts, scope, offset), steps.slice(subscripts.length), scope, offset);
}

function fieldsOf(row: Expr, offset: number): NamedColumn[] {
  const { fields } = baseType(row.type);
  const values = spreadRow(row);
  if (fields !== undefined && values !== undefined) return fields.map(({ name }, i) => ({ name, expr: values[i] }));
  const message =
    row.type.name === "record" ? "record type has not been registered" : `type ${row.type.display} is not composite`;
  throw new SqlError(SqlState.wrongObjectType, message, { offset });
}

/** `t.*` as one value. */
export function analyzeStar({ qualifier, offset }: ast.Star, scope: Scope): Expr {
  const entry = findEntry(qualifier, scope, offset);
  const row = entry === undefined ? scope.analysis.variables?.variable(qualifier, offset) : wholeRow(entry, offset);
  if (row === undefined) throw missingEntry(qualifier, "*", scope, offset);
  return row;
}

function starColumns(node: ast.Expr, scope: Scope): readonly NamedColumn[] | undefined {
  const { offset } = node;
  if (node.kind === "indirection" && node.steps.at(-1)?.kind === "allFields") {
    return fieldsOf(applySteps(scope.expression(node.base), node.steps.slice(0, -1), scope, offset), offset);
  }
  if (node.kind !== "star") return undefined;
  if (node.qualifier.length > 0) {
    return findEntry(node.qualifier, scope, offset)?.columns ?? fieldsOf(analyzeStar(node, scope), offset);
  }
  if (scope.visible.length === 0) {
    throw new SqlError(SqlState.syntaxError, "SELECT * with no tables specified is not valid", { offset });
  }
  return scope.visible.flatMap(({ reach, columns }) => (reach === "qualified" ? [] : columns));
}

/** The columns of `*`, `t.*` or `(row).*`; nothing for any other expression. */
export function expandStar(node: ast.Expr, scope: Scope): readonly NamedColumn[] | undefined {
  const columns = starColumns(node, scope);
  if (columns !== undefined) for (const column of columns) column.noteRead?.();
  return columns;
}
