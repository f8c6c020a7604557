import type { Column, Expr } from "../../../catalog/tree/index.ts";
import { type Compiled, immediate, known, slotReader } from "../compiled.ts";
import type { Compiler } from "../compiler.ts";
import { compileChain, isLongChain } from "./chain.ts";
import { compileCall, compileDistinct, compileExtreme, compileNullIf } from "./comparison.ts";
import { compileArray, compileField, compileFieldStore, compileRow, compileSubscript } from "./composite.ts";
import { compileCase, compileCoalesce, compileFallback } from "./conditional.ts";
import { compileConversion } from "./conversion.ts";
import { compileLogical, compileTest, negation } from "./logic.ts";
import { compileQuantified } from "./quantified.ts";
import { Scope } from "./scope.ts";
import { compileSubquery } from "./subquery.ts";

function compileColumn(column: Column, columns: readonly Column[], compiler: Compiler): Compiled {
  const slot = columns.indexOf(column);
  if (slot >= 0) return slotReader(slot);
  compiler.dependencies.noteColumn(column);
  return immediate((_, frame) => frame.bound(column));
}

function compileParameter(index: number): Compiled {
  return immediate(
    (_, frame) => frame.parameters[index] ?? null,
    "given",
    (code) => code.define(`frame.parameters[${index}] ?? null`),
  );
}

/** Compiles an expression over rows that line up with `columns`. Constant parts are worked out now. */
export function compileExpr(expr: Expr, columns: readonly Column[], compiler: Compiler): Compiled {
  if (expr.kind === "constant") return known(expr.value);
  if (expr.kind === "column") return compileColumn(expr.column, columns, compiler);
  if (expr.kind === "parameter") return compileParameter(expr.index);
  const scope = new Scope(compiler, columns);
  if (isLongChain(expr)) return compileChain(expr, scope);
  switch (expr.kind) {
    case "call":
      return compileCall(expr, scope);
    case "conversion":
      return compileConversion(expr, scope);
    case "and":
    case "or":
      return compileLogical(expr, scope);
    case "not":
      return negation(scope.compile(expr.operand), scope);
    case "test":
      return compileTest(expr, scope);
    case "case":
      return compileCase(expr, scope);
    case "coalesce":
      return compileCoalesce(expr, scope);
    case "extreme":
      return compileExtreme(expr, scope);
    case "nullIf":
      return compileNullIf(expr, scope);
    case "distinct":
      return compileDistinct(expr, scope);
    case "quantified":
      return compileQuantified(expr, scope);
    case "array":
      return compileArray(expr, scope);
    case "row":
      return compileRow(expr, scope);
    case "field":
      return compileField(expr, scope);
    case "fieldStore":
      return compileFieldStore(expr, scope);
    case "subscript":
      return compileSubscript(expr, scope);
    case "subquery":
      return compileSubquery(expr, scope);
    case "collate":
      return scope.compile(expr.operand);
    case "fallback":
      return compileFallback(expr, scope);
  }
}
