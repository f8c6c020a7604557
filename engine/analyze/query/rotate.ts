import type * as ast from "../../../sql/ast/index.ts";
import { literal, operation, selectFrom } from "../../../sql/parser/nodes.ts";
import { namedColumns } from "../../../sql/walk.ts";
import { SqlError, SqlState } from "../../../types/error.ts";

function column(name: string, offset: number): ast.Expr {
  return { kind: "column", offset, path: [name] };
}

function target(expr: ast.Expr, alias: string): ast.SelectTarget {
  return { offset: expr.offset, expr, alias };
}

function requireCount(given: readonly unknown[], wanted: readonly unknown[], offset: number): void {
  if (given.length === wanted.length) return;
  throw new SqlError(SqlState.syntaxError, "the number of elements in IN must match the number of columns", { offset });
}

/** It groups by every column that the clause does not name. */
function rotated(
  { aggregates, columns, groups }: ast.Rotate,
  source: ast.SubqueryRef,
  names: readonly string[],
): ast.Query {
  const { offset } = source;
  const used = [...columns, ...aggregates.flatMap(({ call }) => namedColumns(call.args))];
  const kept = names.filter((name) => !used.includes(name)).map((name) => target(column(name, offset), name));
  const spread = groups.flatMap(({ values, name }) => {
    requireCount(values, columns, offset);
    const operands = values.map((value, at) => operation("=", column(columns[at], offset), value, offset));
    const test: ast.Expr = operands.length === 1 ? operands[0] : { kind: "and", offset, operands };
    return aggregates.map(({ call, alias }) => {
      const [result = literal("integer", "1", offset), ...others] = call.args;
      const picked: ast.Expr = {
        kind: "case",
        offset,
        subject: undefined,
        arms: [{ offset, test, result }],
        fallback: undefined,
        isDecode: false,
      };
      return target(
        { ...call, star: false, args: [picked, ...others] },
        alias === undefined ? name : `${name}_${alias}`,
      );
    });
  });
  return { ...selectFrom([...kept, ...spread], source), groupBy: kept.map(({ expr }) => expr) };
}

function unrotated(
  { includesNulls, values, label, groups }: ast.NotRotate,
  source: ast.SubqueryRef,
  names: readonly string[],
): ast.Query {
  const { offset } = source;
  const kept = names
    .filter((name) => !groups.some(({ columns }) => columns.includes(name)))
    .map((name) => target(column(name, offset), name));
  return groups
    .map(({ columns, name }): ast.Query => {
      requireCount(columns, values, offset);
      const shown = columns.map((each, at) => target(column(each, offset), values[at]));
      const operands = shown.map(
        ({ expr: operand }): ast.Expr => ({ kind: "is", offset, operand, test: "null", negated: true }),
      );
      const query = selectFrom([...kept, target(literal("string", name, offset), label), ...shown], source);
      return includesNulls ? query : { ...query, where: { kind: "or", offset, operands } };
    })
    .reduce((left, right) => ({ kind: "setOperation", offset, operator: "union", all: true, left, right }));
}

/** The plain query that a ROTATE or NOT ROTATE stands for, given the names of its source's columns. */
export function spelledOut(
  rotation: ast.Rotate | ast.NotRotate,
  source: ast.SubqueryRef,
  names: readonly string[],
): ast.Query {
  const plain = { ...source, rotation: undefined };
  return rotation.kind === "rotate" ? rotated(rotation, plain, names) : unrotated(rotation, plain, names);
}
