import { isUnknown } from "../../../catalog/resolve/coercion.ts";
import { columnRef } from "../../../catalog/tree/build.ts";
import type { Column, Expr, Query, Select, SetOperation, Source, Target } from "../../../catalog/tree/index.ts";
import { leftChain } from "../../../catalog/tree/walk.ts";

/** A query that gives `targets` for each row of `source`. */
export function selectFrom(source: Source, targets: readonly Target[], columns: readonly Column[]): Select {
  return { kind: "select", ctes: [], columns, from: [source], windows: [], targets, orderBy: [], locks: [] };
}

/** What a query gives in each column, as far as that decides a type: a literal as itself, else a stand-in. */
export function outputsOf(query: Query): Expr[] {
  return query.columns.map((column, i) => {
    const expr = query.kind === "select" ? query.targets[i].expr : undefined;
    return expr !== undefined && (isUnknown(expr.type) || expr.kind === "collate")
      ? expr
      : columnRef(column, expr?.offset);
  });
}

type Convert = (expr: Expr, index: number) => Expr;

function retype(column: Column, { type, typmod }: Expr): Column {
  return column.type.oid === type.oid ? column : { name: column.name, type, typmod };
}

/** What is sorted or made distinct keeps its type until that is done. */
function convertTargets(query: Select, convert: Convert): Select {
  const inPlace = (expr: Expr, i: number): boolean =>
    isUnknown(expr.type) || (!query.distinct && !query.orderBy.some(({ index }) => index === i));
  const targets = query.targets.map((target, i) =>
    !target.hidden && inPlace(target.expr, i) ? { ...target, expr: convert(target.expr, i) } : target,
  );
  return { ...query, targets, columns: query.columns.map((column, i) => retype(column, targets[i].expr)) };
}

/** Converts the columns in which all operands have literals. */
function convertUntyped(query: SetOperation, convert: Convert): Query {
  const untyped = query.columns.map(({ type }) => isUnknown(type));
  if (!untyped.includes(true)) return query;
  const ifUntyped: Convert = (expr, i) => (untyped[i] ? convert(expr, i) : expr);
  const { operations, first } = leftChain(query);
  return operations.reduceRight(
    (left: Query, operation) => ({
      ...operation,
      left,
      right: convertOutputs(operation.right, ifUntyped),
      columns: operation.columns.map((column, i) => (untyped[i] ? { ...left.columns[i] } : column)),
    }),
    convertOutputs(first, ifUntyped),
  );
}

/** `query` with `convert` applied to each column. A literal is converted where it stands, so it is never text first. */
export function convertOutputs(query: Query, convert: Convert): Query {
  const inner = query.kind === "select" ? convertTargets(query, convert) : convertUntyped(query, convert);
  const columns = inner.columns.map((column) => ({ ...column }));
  const targets = columns.map((column, i) => ({ name: column.name, expr: convert(columnRef(column), i) }));
  if (targets.every(({ expr }) => expr.kind === "column")) return inner;
  const source = { kind: "query", alias: "*SELECT*", columns, query: inner } as const;
  return selectFrom(
    source,
    targets,
    columns.map((column, i) => retype({ ...column }, targets[i].expr)),
  );
}
