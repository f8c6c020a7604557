import {
  asReference,
  bareExpression,
  type Expression as ExpressionNode,
  type Return,
  type RowSource,
} from "../../../sql/plsql/index.ts";
import { voidType } from "../../../types/pseudo.ts";
import { SqlRecord } from "../../../types/record/value.ts";
import { typeMismatch, unsupported } from "../../../types/refusals.ts";
import { displayType, type Field, NO_TYPMOD } from "../../../types/sql-type.ts";
import type { Value } from "../../../types/value.ts";
import { collect } from "../../execute/streams.ts";
import { type Activation, type Position, RETURN, type Run } from "../activation.ts";
import { readVariable } from "../binding.ts";
import { Cast, isRow } from "../convert.ts";
import { syntaxError } from "../errors.ts";
import { Place } from "../places.ts";
import { isCursorType } from "../types.ts";
import type { Result } from "../unit.ts";
import type { Compiler } from "./compiler.ts";
import { compileRowSource } from "./dynamic.ts";

export const CASTING_RESULT: Position = {
  line: undefined,
  doing: "while casting return value to function's return type",
};

function resultOf(compiler: Compiler): Result {
  return compiler.names.unit.result ?? { type: voidType, form: "value", outputs: [] };
}

/** A row that is returned is not converted: its columns must have the right types. */
export function checkStructure(given: readonly Field[], expected: readonly Field[], message: string): void {
  if (given === expected) return;
  const at = expected.findIndex(({ type }, i) => i < given.length && given[i].type.oid !== type.oid);
  if (at < 0 && given.length === expected.length) return;
  const show = ({ type, typmod }: Field): string => displayType(type, typmod);
  const detail =
    at < 0
      ? `Number of returned columns (${given.length}) does not match expected column count (${expected.length}).`
      : `Returned type ${show(given[at])} does not match expected type ${show(expected[at])} in column ${at + 1}.`;
  throw typeMismatch(message, { detail });
}

/** The value that the output parameters make up. */
export function outputsOf({ outputs, type }: Result, a: Activation): Value {
  const values = outputs.map((variable) => readVariable(variable, a));
  if (type.oid === voidType.oid) return "";
  if (outputs.length > 1 && isRow(type)) return new SqlRecord(type.fields ?? outputs, values);
  return outputs[0].type === type ? values[0] : new Cast(a.session).apply(values[0], outputs[0].type, type);
}

export function returnedNothing(): never {
  throw unsupported(
    "Value assignment for the out parameter in plpgsql language functions, Unsupported return nothing in PL/pgSQL function",
  );
}

function rowPlace(node: ExpressionNode, compiler: Compiler): Place | undefined {
  const expr = bareExpression(node);
  const reference = expr && asReference(expr);
  const place = reference?.steps.length === 0 ? Place.find(reference, compiler.names) : undefined;
  return place?.type === undefined || isRow(place.type) ? place : undefined;
}

function isNullLiteral(node: ExpressionNode): boolean {
  const expr = bareExpression(node);
  return expr?.kind === "literal" && expr.type === "null";
}

function needsRowVariable({ type, form }: Result): boolean {
  return form === "trigger" || isRow(type);
}

export function compileReturn({ value: node }: Return, compiler: Compiler): Run {
  const result = resultOf(compiler);
  const { type, form, outputs } = result;
  if (node === undefined) {
    if (result.needsValue) return returnedNothing;
    const givesNothing = form === "set" || form === "pipelined" || outputs.length > 0 || type.oid === voidType.oid;
    if (givesNothing) return () => RETURN;
    if (!needsRowVariable(result)) throw syntaxError(`missing expression at or near ";"`);
  } else if (form === "set") {
    throw typeMismatch("RETURN cannot have a parameter in function returning set", {
      hint: "Use RETURN NEXT or RETURN QUERY.",
    });
  } else if (form === "pipelined") {
    throw syntaxError("RETURN statement in a pipelined function cannot contains an expression");
  } else if (type.oid === voidType.oid && outputs.length === 0)
    throw typeMismatch("RETURN cannot have a parameter in function returning void");
  if (node === undefined || (needsRowVariable(result) && !isNullLiteral(node) && !rowPlace(node, compiler))) {
    throw typeMismatch("RETURN must specify a record or row variable in function returning row");
  }
  const row = form === "trigger" ? rowPlace(node, compiler) : undefined;
  if (row?.steps.length === 0) {
    // NEW or OLD may have no value, which here counts as NULL.
    return (a) => {
      a.result = readVariable(row.variable, a);
      return RETURN;
    };
  }
  const value = compiler.expression(node);
  const isConverted = !needsRowVariable(result);
  return value.andThen((a, given) => {
    if (isCursorType(value.type) && !isCursorType(type) && type.category !== "S")
      throw typeMismatch("return type is inconsistent, declared return type is not sys_refcursor.");
    if (isConverted) a.position = CASTING_RESULT;
    a.result = isConverted ? value.as(given, type) : given;
    return RETURN;
  });
}

export function compileReturnNext({ kind, value: node }: Return, compiler: Compiler): Run {
  const result = resultOf(compiler);
  const { form, outputs } = result;
  const type = (form === "pipelined" && result.type.element) || result.type;
  if (kind === "pipeRow" && form !== "pipelined")
    throw syntaxError("PIPE statement cannot be used in non-pipelined functions");
  if (kind === "returnNext" && form !== "set") throw typeMismatch("cannot use RETURN NEXT in a non-SETOF function");
  if (kind === "returnNext" && outputs.length > 0) {
    if (node !== undefined) throw typeMismatch("RETURN NEXT cannot have a parameter in function with OUT parameters");
    return (a) => void a.results.push(outputsOf(result, a));
  }
  const isChecked = kind === "returnNext" && isRow(type);
  if (isChecked && (node === undefined || !rowPlace(node, compiler))) {
    throw typeMismatch("RETURN NEXT must specify a record or row variable in function returning row");
  }
  if (node === undefined) throw syntaxError(`missing expression at or near ";"`);
  const value = compiler.expression(node);
  return value.andThen((a, given) => {
    if (isChecked && given instanceof SqlRecord)
      checkStructure(given.fields, type.fields ?? given.fields, "wrong record type supplied in RETURN NEXT");
    a.results.push(value.as(given, type));
    return undefined;
  });
}

export function compileReturnQuery(source: RowSource, compiler: Compiler): Run {
  const { type, form } = resultOf(compiler);
  if (form !== "set") throw typeMismatch("cannot use RETURN QUERY in a non-SETOF function");
  const open = compileRowSource(source, compiler);
  const expected = isRow(type) ? type.fields : [{ name: "", type, typmod: NO_TYPMOD }];
  return function* (a) {
    const { columns = [], stream } = yield* open(a);
    checkStructure(columns, expected ?? columns, "structure of query does not match function result type");
    const rows = yield* collect(stream);
    for (const row of rows) a.results.push(isRow(type) ? new SqlRecord(expected ?? columns, row) : row[0]);
    a.rowCount = rows.length;
    a.found = rows.length > 0;
    return undefined;
  };
}
