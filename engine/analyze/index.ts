import type { CallContext } from "../../catalog/call-context.ts";
import { isRelation, type Relation } from "../../catalog/objects/index.ts";
import { columnRef } from "../../catalog/tree/build.ts";
import type { Column, Expr, Modification, Query, RelationSource } from "../../catalog/tree/index.ts";
import type * as ast from "../../sql/ast/index.ts";
import { isQueryNode } from "../../sql/walk.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Clause } from "./clause.ts";
import { analyzeNode } from "./expression/index.ts";
import { ParameterTypes } from "./parameters.ts";
import { analyzeQueryNode } from "./query/index.ts";
import { relationEntry } from "./query/relation.ts";
import {
  type Analysis,
  type Dispatch,
  type QueryOptions,
  type RangeEntry,
  Scope,
  type VariableResolver,
} from "./scope.ts";
import { analyzeDelete, analyzeUpdate } from "./write/change.ts";
import { analyzeInsert } from "./write/insert.ts";
import { analyzeMerge } from "./write/merge.ts";

export { assignTo, castTo, coerce, settleUnknown, toCondition } from "./coerce.ts";
export { resolveCollation } from "./collation.ts";
export { columnNameOf } from "./query/column-name.ts";
export { relationSource } from "./query/relation.ts";
export { type ResolvedType, resolveTypeName } from "./type-names.ts";
export type { Clause, VariableResolver };

const dispatch: Dispatch = {
  expression: analyzeNode,
  query: analyzeQueryNode,
  modification(node: ast.DmlStatement, scope: Scope): Modification {
    switch (node.kind) {
      case "insert":
        return analyzeInsert(node, scope);
      case "update":
        return analyzeUpdate(node, scope);
      case "delete":
        return analyzeDelete(node, scope);
      case "merge":
        return analyzeMerge(node, scope);
    }
  },
};

export interface AnalysisOptions {
  /** The known types of `$1`, `$2`, …; the others are inferred. When absent, the statement can have no parameters. */
  readonly parameterTypes?: readonly (SqlType | undefined)[];
  readonly variables?: VariableResolver;
  readonly passedViews?: Analysis["passedViews"];
}

export interface AnalyzedStatement {
  readonly tree: Query | Modification;
  readonly parameterTypes: readonly SqlType[];
}

export function topScope(
  context: CallContext,
  { parameterTypes, variables, passedViews }: AnalysisOptions = {},
): Scope {
  return new Scope({
    context,
    dispatch,
    depth: 0,
    parameters: new ParameterTypes(parameterTypes),
    variables,
    passedViews,
    collates: false,
  });
}

export function analyzeTree(node: ast.Query | ast.DmlStatement, scope: Scope): Query | Modification {
  return isQueryNode(node) ? dispatch.query(node, scope, {}) : dispatch.modification(node, scope);
}

/** Resolves names and types. It runs nothing and takes no locks. */
export function analyzeStatement(
  node: ast.Query | ast.DmlStatement,
  context: CallContext,
  options?: AnalysisOptions,
): AnalyzedStatement {
  const scope = topScope(context, options);
  const tree = analyzeTree(node, scope);
  return { tree, parameterTypes: scope.analysis.parameters.finish() };
}

export function analyzeQuery(node: ast.Query, context: CallContext, options?: AnalysisOptions & QueryOptions): Query {
  return dispatch.query(node, topScope(context, options), options ?? {});
}

export interface ExpressionOptions extends AnalysisOptions {
  readonly clause: Clause;
  /** The table whose row the expression sees. */
  readonly source?: RelationSource;
  /** Its definition, when the catalog does not hold that yet. */
  readonly relation?: Relation;
  /** Further names that it sees. */
  readonly columns?: readonly Column[];
}

function entriesFor({ source, relation: given, columns }: ExpressionOptions, scope: Scope): RangeEntry[] {
  const loose = (alias: string, list: readonly Column[]): RangeEntry => ({
    alias,
    columns: list.map((column) => ({ name: column.name, expr: columnRef(column) })),
    reach: "both",
  });
  const entries = columns === undefined ? [] : [loose("", columns)];
  if (source === undefined) return entries;
  const relation = given ?? scope.context.catalog.get(source.relation);
  return [
    ...entries,
    isRelation(relation) ? relationEntry(relation, source, scope) : { ...loose(source.alias, source.columns), source },
  ];
}

/** An expression outside any query. A bare literal is left untyped, for the caller to convert. */
export function analyzeExpression(node: ast.Expr, context: CallContext, options: ExpressionOptions): Expr {
  const scope = topScope(context, options);
  scope.clause = options.clause;
  scope.entries.push(...entriesFor(options, scope));
  scope.visible = scope.entries;
  return scope.expression(node);
}
