import { outputParameters } from "../../../catalog/routine.ts";
import { columnRef } from "../../../catalog/tree/build.ts";
import type { Column, Expr, FunctionSource } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { record, recordOf } from "../../../types/record/type.ts";
import { baseType } from "../../../types/sql-type.ts";
import { settleUnknown } from "../coerce.ts";
import { columnFor } from "../collation.ts";
import { asRowSource } from "../expression/outputs.ts";
import type { RangeEntry, Scope } from "../scope.ts";
import { resolveTypeName } from "../type-names.ts";
import { columnNameOf } from "./column-name.ts";
import { renameColumns } from "./relation.ts";

/** The call, with the row type that a column definition list gives a bare `record`. */
function withDefinedColumns(call: Expr, { columnDefinitions, offset }: ast.FunctionRef, scope: Scope): Expr {
  const needsList = call.type.oid === record.oid && call.type.fields === undefined;
  if (needsList !== (columnDefinitions !== undefined)) {
    const rule = needsList ? "is required" : "is only allowed";
    throw new SqlError(SqlState.syntaxError, `a column definition list ${rule} for functions returning "record"`, {
      offset,
    });
  }
  if (columnDefinitions === undefined) return call;
  const fields = columnDefinitions.map(({ name, type }) => {
    const resolved = resolveTypeName(type, scope.context);
    return { name, type: resolved.type, typmod: resolved.typmod };
  });
  return { ...call, type: recordOf(fields) };
}

/** A function with one named output parameter calls its column that. */
function outputName(call: Expr): string | undefined {
  const outputs = call.kind === "call" ? outputParameters(call.routine) : [];
  return outputs.length === 1 ? outputs[0].name : undefined;
}

export function analyzeFunctionSource(node: ast.FunctionRef, scope: Scope): RangeEntry & { source: FunctionSource } {
  const written = settleUnknown(
    scope.within("functionInFrom", () => scope.expression(node.call)),
    scope.context,
  );
  const call = withDefinedColumns(asRowSource(written, scope.context), node, scope);
  const functionName = columnNameOf(node.call);
  const alias = node.alias?.name ?? functionName;
  const { fields } = baseType(call.type);
  if (fields === undefined && (node.alias?.columns?.length ?? 0) > 1) {
    throw new SqlError(
      SqlState.invalidColumnReference,
      `too many column aliases specified for function ${functionName}`,
    );
  }
  const own: Column[] = fields?.map(({ name, type, typmod }) => ({ name, type, typmod })) ?? [
    columnFor(outputName(call) ?? alias, call, scope),
  ];
  const columns = renameColumns(own, node.alias);
  return {
    alias,
    columns: columns.map((column) => ({ name: column.name, expr: columnRef(column) })),
    source: { kind: "function", alias, columns, call, spread: fields !== undefined },
    reach: "both",
    scalar: fields === undefined ? columnRef(columns[0]) : undefined,
    rowType: call.type.kind === "c" ? call.type : undefined,
  };
}
