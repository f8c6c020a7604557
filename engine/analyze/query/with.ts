import { isUnknown } from "../../../catalog/resolve/coercion.ts";
import type { Column, CommonTable, Modification, Query } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { isQueryNode } from "../../../sql/walk.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { displayType, NO_TYPMOD } from "../../../types/sql-type.ts";
import { text } from "../../../types/text/types.ts";
import type { CommonTableEntry, Scope } from "../scope.ts";
import { checkRecursiveTerm, invalidRecursion } from "./recursion.ts";
import { analyzeOperand, combine } from "./set-operation.ts";

type Reference = ReturnType<CommonTableEntry["reference"]>;

/** One query of WITH. Under RECURSIVE it may be used before its turn, so it is analysed when it is first needed. */
class Definition implements CommonTableEntry {
  readonly name: string;
  private readonly node: ast.CommonTable;
  private readonly scope: Scope;
  /** The finished queries of the clause, each after those that it reads. */
  private readonly finished: CommonTable[];
  private readonly underWay: Definition[];
  private table: CommonTable | undefined;
  /** Known once the first term of a union is analysed. */
  private working: readonly Column[] | undefined;
  private selfReferences = 0;

  constructor(node: ast.CommonTable, scope: Scope, finished: CommonTable[], underWay: Definition[]) {
    this.name = node.name;
    this.node = node;
    this.scope = scope;
    this.finished = finished;
    this.underWay = underWay;
  }

  reference(offset: number): Reference {
    if (this.underWay.includes(this)) return this.selfReference(offset);
    const { columns, query } = this.analyze();
    if (query.kind === "select" || query.kind === "setOperation") return { columns, working: false, query };
    if (query.returning !== undefined) return { columns, working: false };
    throw new SqlError(SqlState.featureNotSupported, `WITH query "${this.name}" does not have a RETURNING clause`, {
      offset,
    });
  }

  analyze(): CommonTable {
    if (this.table !== undefined) return this.table;
    this.underWay.push(this);
    const query = this.scope.seeing([], () => this.analyzeBody());
    this.underWay.pop();
    const recursive = this.selfReferences > 0;
    const columns = (recursive ? this.working : undefined) ?? this.nameColumns(query.columns);
    this.table = { name: this.name, columns, recursive, materialized: this.node.materialized, query };
    this.finished.push(this.table);
    return this.table;
  }

  private selfReference(offset: number): Reference {
    const { name, node, working } = this;
    const refuse = (code: SqlState, message: string): never => {
      throw new SqlError(code, message, { offset: node.offset });
    };
    const { query } = node;
    if (this.underWay.at(-1) !== this)
      refuse(SqlState.featureNotSupported, "mutual recursion between WITH items is not implemented");
    if (!isQueryNode(query))
      return refuse(SqlState.invalidRecursion, `recursive query "${name}" must not contain data-modifying statements`);
    if (query.kind !== "setOperation" || query.operator !== "union") {
      refuse(
        SqlState.invalidRecursion,
        `recursive query "${name}" does not have the form non-recursive-term UNION [ALL] recursive-term`,
      );
    }
    if (working === undefined) throw invalidRecursion(name, "within its non-recursive term", offset);
    if (++this.selfReferences > 1) throw invalidRecursion(name, "more than once", offset);
    const clauses = {
      "ORDER BY": query.orderBy?.length,
      OFFSET: query.skip,
      LIMIT: query.limit,
      "FOR UPDATE/SHARE": query.locking?.length,
    };
    for (const [clause, present] of Object.entries(clauses)) {
      if (present) refuse(SqlState.featureNotSupported, `${clause} in a recursive query is not implemented`);
    }
    return { columns: working, working: true };
  }

  private analyzeBody(): Query | Modification {
    const { node, scope } = this;
    const { query } = node;
    if (!isQueryNode(query)) {
      if (scope.parent === undefined) return scope.analysis.dispatch.modification(query, scope.child());
      const message = "WITH clause containing a data-modifying statement must be at the top level";
      throw new SqlError(SqlState.featureNotSupported, message, { offset: node.offset });
    }
    const mayRecur = scope.commonTables.includes(this) && query.kind === "setOperation" && query.operator === "union";
    return mayRecur ? this.analyzeUnion(query) : scope.subquery(query);
  }

  private analyzeUnion(node: ast.SetOperation): Query {
    const scope = this.scope.child();
    const ctes = analyzeWith(node.with, scope);
    const first = analyzeOperand(node.left, scope);
    const working = this.nameColumns(
      first.columns.map((column) => (isUnknown(column.type) ? { ...column, type: text } : column)),
    );
    this.working = working;
    const second = analyzeOperand(node.right, scope);
    if (this.selfReferences === 0) return combine(node, first, second, ctes, scope);
    checkRecursiveTerm(second, this.name, (source) => source.kind === "commonTable" && source.definition === working);
    const union = combine(node, first, second, ctes, scope);
    for (const [i, { type, typmod }] of union.columns.entries()) {
      if (type.oid === working[i].type.oid && (typmod === working[i].typmod || working[i].typmod === NO_TYPMOD))
        continue;
      throw new SqlError(
        SqlState.datatypeMismatch,
        `recursive query "${this.name}" column ${i + 1} has type ${displayType(working[i].type, working[i].typmod)} ` +
          `in non-recursive term but type ${displayType(type, typmod)} overall`,
        { offset: node.offset, hint: "Cast the output of the non-recursive term to the correct type." },
      );
    }
    return union;
  }

  private nameColumns(columns: readonly Column[]): Column[] {
    const { columns: names = [], name, offset } = this.node;
    if (names.length <= columns.length)
      return columns.map((column, i) => ({ ...column, name: names[i]?.name ?? column.name }));
    const message = `WITH query "${name}" has ${columns.length} columns available but ${names.length} columns specified`;
    throw new SqlError(SqlState.invalidColumnReference, message, { offset });
  }
}

export function analyzeWith(clause: ast.WithClause | undefined, scope: Scope): CommonTable[] {
  const finished: CommonTable[] = [];
  if (clause === undefined) return finished;
  for (const [i, { name, offset }] of clause.tables.entries()) {
    if (clause.tables.findIndex((table) => table.name === name) === i) continue;
    throw new SqlError(SqlState.duplicateAlias, `WITH query name "${name}" specified more than once`, { offset });
  }
  scope.declaredTables = clause.tables.map(({ name }) => name);
  const underWay: Definition[] = [];
  const definitions = clause.tables.map((node) => new Definition(node, scope, finished, underWay));
  if (clause.recursive) scope.commonTables.push(...definitions);
  for (const definition of definitions) {
    definition.analyze();
    if (!clause.recursive) scope.commonTables.push(definition);
  }
  return finished;
}
