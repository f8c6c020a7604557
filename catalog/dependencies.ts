import { FIRST_USER_OID, type SqlType } from "../types/sql-type.ts";
import type { CatalogObject, Constraint, Dependency, Policy, RowExpr, Rule, TableColumn } from "./objects/index.ts";
import type { Column, Expr, Query, Source } from "./tree/index.ts";
import { type TreeVisitor, visitExpr, visitTree } from "./tree/walk.ts";

/** The OID by which a user's type is depended on, which for an array is that of its element. */
export function userTypeOid(type: SqlType): number | undefined {
  if (type.oid < FIRST_USER_OID) return undefined;
  return type.element?.arrayOid === type.oid ? type.element.oid : type.oid;
}

function onColumns(on: number, columns: readonly number[], kind: Dependency["kind"]): Dependency[] {
  return [{ on, kind }, ...columns.filter((column) => column > 0).map((column) => ({ on, column, kind }))];
}

function onType(type: SqlType): Dependency[] {
  const on = userTypeOid(type);
  return on === undefined ? [] : [{ on, kind: "normal" }];
}

function onColumnTypes(columns: readonly TableColumn[]): Dependency[] {
  const found: Dependency[] = [];
  for (const { type, number, dropped } of columns) {
    const on = dropped ? undefined : userTypeOid(type);
    if (on !== undefined) found.push({ on, kind: "normal", from: { column: number, byDefault: false } });
  }
  return found;
}

const REGCLASS_OID = 2205;

/** Gathers what expressions need: the columns that they read, and users' types, routines and relations. */
class ExpressionNeeds implements TreeVisitor {
  readonly found: Dependency[] = [];
  private readonly origins = new Map<Column, { readonly on: number; readonly column: number }>();
  private readonly read = new Set<Column>();

  addRelation(on: number, columns: readonly Column[]): void {
    for (let column = 1; column < columns.length; column++) this.origins.set(columns[column], { on, column });
  }

  source(source: Source): void {
    if (source.kind !== "relation") return;
    this.addRelation(source.relation, source.columns);
    this.found.push({ on: source.relation, kind: "normal" });
  }

  expr(expr: Expr): void {
    if (expr.kind === "column") this.read.add(expr.column);
    else if (expr.type.oid >= FIRST_USER_OID) this.found.push(...onType(expr.type));
    if (expr.kind === "call" && expr.routine.oid >= FIRST_USER_OID) {
      this.found.push({ on: expr.routine.oid, kind: "normal" });
    } else if (expr.kind === "constant" && expr.type.oid === REGCLASS_OID && typeof expr.value === "number") {
      this.found.push({ on: expr.value, kind: "normal" });
    }
  }

  columns(kind: Dependency["kind"]): Dependency[] {
    return [...this.read].flatMap((column) => {
      const origin = this.origins.get(column);
      return origin === undefined ? [] : [{ kind, ...origin }];
    });
  }
}

function onQuery(query: Query): Dependency[] {
  const needs = new ExpressionNeeds();
  visitTree(query, needs);
  return [...needs.found, ...needs.columns("normal")];
}

function onRowExprs(table: number, exprs: readonly (RowExpr | undefined)[]): Dependency[] {
  const needs = new ExpressionNeeds();
  for (const each of exprs) {
    if (each === undefined) continue;
    needs.addRelation(table, each.columns);
    visitExpr(each.expr, needs);
  }
  return [...needs.found, ...needs.columns("auto")];
}

function onDefaults(columns: readonly TableColumn[]): Dependency[] {
  const found: Dependency[] = [];
  const needs = new ExpressionNeeds();
  for (const { number, dropped, default: value, onUpdate, generated } of columns) {
    if (dropped) continue;
    for (const expr of [value, onUpdate, generated?.expr]) if (expr !== undefined) visitExpr(expr, needs);
    for (const { on, kind } of needs.found.splice(0))
      found.push({ on, kind, from: { column: number, byDefault: generated === undefined } });
  }
  return found;
}

/** The numbers of the columns that an expression reads, in the order in which it names them. */
export function columnsReadBy(expr: RowExpr): number[] {
  return onRowExprs(0, [expr]).flatMap(({ column }) => column ?? []);
}

function ofConstraint(constraint: Constraint): Dependency[] {
  const own = onColumns(constraint.table, constraint.columns, "auto");
  if (constraint.type === "check") return [...own, ...onRowExprs(constraint.table, [constraint.condition])];
  if (constraint.type !== "foreignKey") return own;
  return [
    ...own,
    ...onColumns(constraint.referencedTable, constraint.referencedColumns, "normal"),
    { on: constraint.index, kind: "normal" },
  ];
}

function ofRule({ table, before, after, where, actions }: Rule): Dependency[] {
  const needs = new ExpressionNeeds();
  needs.addRelation(table, before);
  needs.addRelation(table, after);
  if (where !== undefined) visitExpr(where, needs);
  const written = actions.flatMap((action) => {
    visitTree(action, needs);
    if (action.kind === "insert") return onColumns(action.target.relation, action.numbers, "normal");
    if (action.kind !== "update") return [];
    return onColumns(
      action.target.relation,
      action.assignments.map(({ number }) => number),
      "normal",
    );
  });
  return [...needs.found, ...needs.columns("normal"), ...written];
}

function ofPolicy({ table, using }: Policy): Dependency[] {
  const needs = new ExpressionNeeds();
  needs.addRelation(table, using.columns);
  visitExpr(using.expr, needs);
  return [...needs.found, ...needs.columns("normal")];
}

function structural(object: CatalogObject): Dependency[] {
  const inSchema: Dependency[] = object.namespace === 0 ? [] : [{ on: object.namespace, kind: "normal" }];
  switch (object.kind) {
    case "table":
      for (const on of object.parents ?? []) inSchema.push({ on, kind: "normal" });
      if (object.ofType !== undefined) inSchema.push({ on: object.ofType, kind: "normal" });
      return [...inSchema, ...onColumnTypes(object.columns), ...onDefaults(object.columns)];
    case "view":
    case "materializedView":
      return [...inSchema, ...onQuery(object.query), ...onDefaults(object.columns)];
    case "sequence":
      return object.ownedBy === undefined
        ? inSchema
        : [...inSchema, { on: object.ownedBy.table, column: object.ownedBy.column, kind: "auto" }];
    case "index": {
      const own = [
        ...onColumns(object.table, object.include, "auto"),
        ...onRowExprs(object.table, [...object.keys.map((key) => key.value), object.where]),
      ];
      return object.constraint === undefined ? own : [...own, { on: object.constraint, kind: "internal" }];
    }
    case "constraint":
      return ofConstraint(object);
    case "trigger":
      return [{ on: object.table, kind: "auto" }];
    case "rule":
      return [{ on: object.table, kind: "auto" }, ...ofRule(object)];
    case "policy":
      return [{ on: object.table, kind: "auto" }, ...ofPolicy(object)];
    case "operator":
      return [...inSchema, { on: object.operator.routine.oid, kind: "normal" }];
    case "cast": {
      const { source, target, method } = object.cast;
      const routines: Dependency[] = typeof method === "object" ? [{ on: method.oid, kind: "normal" }] : [];
      return [...onType(source), ...onType(target), ...routines];
    }
    case "type":
      if (object.definition.kind === "composite") return [...inSchema, ...onColumnTypes(object.definition.columns)];
      if (object.type.base !== undefined) return [...inSchema, ...onType(object.type.base.type)];
      return object.definition.kind === "tableOf" ? [...inSchema, ...onType(object.definition.element)] : inSchema;
    case "routine": {
      const { parameters, returns } = object.routine;
      return [...inSchema, ...parameters.flatMap(({ type }) => onType(type)), ...onType(returns)];
    }
    case "defaultPrivileges":
      return object.namespace === 0 ? [] : [{ on: object.namespace, kind: "auto" }];
    default:
      return inSchema;
  }
}

/** All that an object needs: what its fields and expressions say, and what was noted when it was made. */
export function dependenciesOf(object: CatalogObject): readonly Dependency[] {
  return structural(object).concat(object.dependencies ?? []);
}
