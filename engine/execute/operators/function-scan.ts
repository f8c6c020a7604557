import type { Column } from "../../../catalog/tree/index.ts";
import { childrenOf } from "../../../catalog/tree/walk.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { SqlRecord } from "../../../types/record/value.ts";
import type { Field } from "../../../types/sql-type.ts";
import { Wait } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import { returnsSet } from "../../plan/expressions.ts";
import type { FunctionScan } from "../../plan/nodes.ts";
import { newList, rowOfOne } from "../arrays.ts";
import { NO_ROW } from "../compiled.ts";
import { type Compiler, FULL_BATCH, type Operator } from "../compiler.ts";
import { setNotAccepted } from "../expression/call.ts";
import { Scope } from "../expression/scope.ts";
import { compileSet } from "../expression/sets.ts";

/** A function that returns a bare `record` may not return what the query says that it does. */
function checkFields(fields: readonly Field[], columns: readonly Column[]): void {
  const at = columns.findIndex(({ type }, i) => fields.at(i)?.type.oid !== type.oid);
  if (at < 0 && fields.length === columns.length) return;
  const detail =
    fields.length === columns.length
      ? `Returned type ${fields[at].type.display} at ordinal position ${at + 1}, but query expects ${columns[at].type.display}.`
      : `Returned row contains ${fields.length} attribute${fields.length === 1 ? "" : "s"}, but query expects ${columns.length}.`;
  throw new SqlError(SqlState.datatypeMismatch, "function return row and query-specified return row do not match", {
    detail,
  });
}

function rowsOf(values: readonly Value[], toRow: (value: Value) => Row): Row[] {
  const rows = newList<Row>();
  for (let at = 0; at < values.length; at++) rows.push(toRow(values[at]));
  return rows;
}

export function compileFunctionScan({ call, spread, columns }: FunctionScan, compiler: Compiler): Operator {
  if (childrenOf(call).some(returnsSet)) throw setNotAccepted();
  const values = compileSet(call, new Scope(compiler, []));
  const nulls = columns.map(() => null);
  const declared = call.kind === "call" && call.routine.returns.fields !== undefined;
  const fieldsOf = (value: Value): Row => {
    if (!(value instanceof SqlRecord)) return nulls;
    if (!declared) checkFields(value.fields, columns);
    return value.values;
  };
  return function* (frame) {
    for (const batch of values(NO_ROW, frame, FULL_BATCH)) {
      yield batch instanceof Wait ? batch : rowsOf(batch, spread ? fieldsOf : rowOfOne);
    }
  };
}
