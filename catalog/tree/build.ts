import { bool } from "../../types/bool.ts";
import { NO_TYPMOD, type SqlType } from "../../types/sql-type.ts";
import type { Value } from "../../types/value.ts";
import type { Implementation, Volatility } from "../routine.ts";
import type { Call, Column, ColumnRef, Constant, Expr, Not, Test } from "./expression.ts";

export function constant(type: SqlType, value: Value, typmod: number = NO_TYPMOD): Constant {
  return { kind: "constant", type, typmod, value };
}

export function columnRef(column: Column, offset?: number): ColumnRef {
  return { kind: "column", type: column.type, typmod: column.typmod, column, offset };
}

function connect(kind: "and" | "or", args: readonly Expr[]): Expr {
  if (args.length === 0) return constant(bool, kind === "and");
  return args.length === 1 ? args[0] : { kind, type: bool, typmod: NO_TYPMOD, args, offset: args[0].offset };
}

export function and(args: readonly Expr[]): Expr {
  return connect("and", args);
}

export function or(args: readonly Expr[]): Expr {
  return connect("or", args);
}

export function not(operand: Expr): Not {
  return { kind: "not", type: bool, typmod: NO_TYPMOD, operand, offset: operand.offset };
}

export function test(operand: Expr, is: Test["is"], negated: boolean): Test {
  return { kind: "test", type: bool, typmod: NO_TYPMOD, operand, is, negated, offset: operand.offset };
}

/** The conditions that must all hold for `expr` to hold. */
export function conjuncts(expr: Expr | undefined): Expr[] {
  if (expr === undefined) return [];
  return expr.kind === "and" ? expr.args.flatMap(conjuncts) : [expr];
}

/** A call of `run`, for syntax that no routine of the catalog stands behind. */
export function computed(
  name: string,
  args: readonly Expr[],
  type: SqlType,
  typmod: number,
  volatility: Volatility,
  run: Implementation<Value>,
): Call {
  const body = { kind: "scalar", bind: () => run } as const;
  const traits = { oid: 0, namespace: 0, kind: "function", parameters: [], returnsSet: false, strict: false } as const;
  return { kind: "call", routine: { name, returns: type, volatility, body, ...traits }, args, type, typmod };
}
