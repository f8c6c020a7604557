import { computed, constant, not, test } from "../../../catalog/tree/build.ts";
import type { Expr } from "../../../catalog/tree/index.ts";
import { someExpr } from "../../../catalog/tree/walk.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { bool } from "../../../types/bool.ts";
import { followsMySql } from "../../../types/env.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { float8 } from "../../../types/number/float.ts";
import { int8 } from "../../../types/number/integer.ts";
import { NO_TYPMOD } from "../../../types/sql-type.ts";
import { castTo, toArgumentOf, toCondition } from "../coerce.ts";
import type { Scope } from "../scope.ts";
import { resolveTypeName } from "../type-names.ts";
import { analyzeGroupingCall } from "./aggregate.ts";
import { applyOperator } from "./apply.ts";
import { analyzeCall } from "./call.ts";
import { analyzeCast } from "./cast.ts";
import { analyzeCollate, analyzeIntroduced } from "./charset.ts";
import { analyzeColumn } from "./column.ts";
import { analyzeBetween, analyzeDistinct, analyzeIn, compare, isNullLiteral, quantify } from "./comparison.ts";
import { analyzeCase, analyzeCoalesce, analyzeExtreme, analyzeNullIf } from "./conditional.ts";
import { analyzeArray, analyzeRow } from "./constructor.ts";
import { analyzeCursor } from "./cursor.ts";
import { analyzeHierarchyOperator, analyzeRownum } from "./hierarchy.ts";
import { analyzeStar, applySteps } from "./indirection.ts";
import { analyzeLiteral } from "./literal.ts";
import { analyzeSpecialValue, analyzeSystemVariable } from "./special.ts";
import { analyzeSubquery, compareWithQuery } from "./subquery.ts";
import { analyzeUserAssignment, analyzeUserVariable } from "./user-variable.ts";

function operatorName({ operator, schema }: Pick<ast.OperatorExpr, "operator" | "schema">): string {
  return schema === undefined || schema === "pg_catalog" ? operator : `${schema}.${operator}`;
}

function analyzeOperator(node: ast.OperatorExpr, scope: Scope): Expr {
  const { left, right, offset } = node;
  const operator = operatorName(node);
  if (left === undefined || right === undefined) {
    return applyOperator(operator, left && scope.expression(left), right && scope.expression(right), scope, offset);
  }
  if (left.kind === "row" && right.kind === "subquery" && right.form === "scalar") {
    return compareWithQuery(operator, "scalar", left, right.query, scope, offset);
  }
  const [a, b] = [scope.expression(left), scope.expression(right)];
  if (operator === "^" && followsMySql(scope.context)) {
    const [x, y] = [a, b].map((operand) => castTo(operand, int8, NO_TYPMOD, scope.context));
    return applyOperator("#", x, y, scope, offset);
  }
  if (
    operator === "=" &&
    (isNullLiteral(a) || isNullLiteral(b)) &&
    scope.context.setting("transform_null_equals") === "on"
  ) {
    return test(isNullLiteral(a) ? b : a, "null", false);
  }
  return compare(operator, a, b, scope, offset);
}

/** Only a stored number may turn out to be NaN or infinite: for text or a constant, that is an error. */
function testFloat(operand: Expr, is: "nan" | "infinite", negated: boolean, scope: Scope): Expr {
  const isStored =
    operand.type.category === "N" &&
    someExpr(operand, ({ kind }) => kind === "column" || kind === "parameter" || kind === "subquery");
  const name = `IS ${negated ? "NOT " : ""}${is.toUpperCase()}`;
  const args = [castTo(operand, float8, NO_TYPMOD, scope.context)];
  return computed(name, args, bool, NO_TYPMOD, "immutable", (_, value) => {
    if (value === null) return null;
    if (Number.isFinite(value)) return negated;
    if (isStored) return (Number.isNaN(value) === (is === "nan")) !== negated;
    throw new SqlError(SqlState.invalidTextRepresentation, `invalid input for IS [NOT] ${is.toUpperCase()}`);
  });
}

function analyzeTest({ operand: node, test: is, negated }: ast.IsTest, scope: Scope): Expr {
  const operand = scope.expression(node);
  if (is === "null") return test(operand, is, negated);
  if (is === "nan" || is === "infinite") return testFloat(operand, is, negated, scope);
  const construct = `IS ${negated ? "NOT " : ""}${is.toUpperCase()}`;
  return test(toCondition(operand, construct, scope.context), is === "unknown" ? "null" : is, negated);
}

function analyzeTypeTest({ operand, types, negated }: ast.TypeTest, scope: Scope): Expr {
  const { oid } = scope.expression(operand).type;
  return constant(bool, types.some((name) => resolveTypeName(name, scope.context).type.oid === oid) !== negated);
}

export function analyzeNode(node: ast.Expr, scope: Scope): Expr {
  const { context, analysis } = scope;
  const { offset } = node;
  const intercepted = analysis.variables?.intercept?.(node, scope);
  if (intercepted !== undefined) return intercepted;
  switch (node.kind) {
    case "literal":
      return node.charset === undefined ? analyzeLiteral(node, context) : analyzeIntroduced(node, node.charset, scope);
    case "column":
      return analyzeColumn(node, scope);
    case "star":
      return analyzeStar(node, scope);
    case "parameter":
      return analysis.parameters.reference(node.number, offset);
    case "operator":
      return analyzeOperator(node, scope);
    case "and":
    case "or": {
      const construct = node.kind.toUpperCase();
      const args = node.operands.map((operand) => toArgumentOf(construct, scope.expression(operand), bool, context));
      return { kind: node.kind, args, type: bool, typmod: NO_TYPMOD, offset };
    }
    case "not":
      return not(toCondition(scope.expression(node.operand), "NOT", context));
    case "call":
      return analyzeCall(node, scope);
    case "cast":
      return analyzeCast(node, scope);
    case "collate":
      return analyzeCollate(node, scope);
    case "case":
      return analyzeCase(node, scope);
    case "coalesce":
      return analyzeCoalesce(node, scope);
    case "nullif":
      return analyzeNullIf(node, scope);
    case "greatest":
    case "least":
      return analyzeExtreme(node, scope);
    case "between":
      return analyzeBetween(node, scope);
    case "in":
      return analyzeIn(node, scope);
    case "quantified":
      return quantify(
        operatorName(node),
        node.quantifier,
        scope.expression(node.left),
        scope.expression(node.array),
        scope,
        offset,
      );
    case "subquery":
      return analyzeSubquery(node, scope);
    case "quantifiedSubquery":
      return compareWithQuery(operatorName(node), node.quantifier, node.left, node.query, scope, offset);
    case "is":
      return analyzeTest(node, scope);
    case "isDistinct":
      return analyzeDistinct(node, scope);
    case "isOf":
      return analyzeTypeTest(node, scope);
    case "array":
      return analyzeArray(node, scope);
    case "row":
      return analyzeRow(node, scope);
    case "indirection":
      return applySteps(scope.expression(node.base), node.steps, scope, offset);
    case "specialValue":
      return analyzeSpecialValue(node, scope);
    case "rownum":
      return analyzeRownum(offset, scope);
    case "prior":
    case "connectByRoot":
      return analyzeHierarchyOperator(node, scope);
    case "grouping":
      return analyzeGroupingCall(node, scope);
    case "userVariable":
      return analyzeUserVariable(node, scope);
    case "setUserVariable":
      return analyzeUserAssignment(node, scope);
    case "systemVariable":
      return analyzeSystemVariable(node, scope);
    case "default":
      throw new SqlError(SqlState.syntaxError, "DEFAULT can only appear in a VALUES list within INSERT", { offset });
    case "cursorAttribute":
      throw new SqlError(SqlState.undefinedColumn, `column "${node.path.join(".")}" does not exist`, { offset });
    case "cursor":
      return analyzeCursor(node, scope);
  }
}
