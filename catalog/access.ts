import { FIRST_USER_OID } from "../types/sql-type.ts";
import type { CallContext } from "./call-context.ts";
import { invalidView } from "./lookup.ts";
import { liveColumns, type Policy, type Privilege, type Relation, type Rule, type View } from "./objects/index.ts";
import { policiesFor } from "./policies.ts";
import { hasColumnPrivilege, hasPrivilege, isAdministrator, permissionDenied, requirePrivilege } from "./privileges.ts";
import type { Routine } from "./routine.ts";
import type { Column, Expr, Modification, Query, RelationSource, Source, WrittenRelation } from "./tree/index.ts";
import { columnsReadIn, type TreeVisitor, visitExpr, visitTree } from "./tree/walk.ts";
import { findViewBase } from "./view-base.ts";

/** A privilege that a statement needs on some columns of a relation; with none listed, on any one. */
interface Need {
  readonly privilege: Privilege;
  readonly columns: readonly number[];
}

interface Write {
  readonly throughViews: readonly number[];
  /** On the relation that the statement names. */
  readonly needs: readonly Need[];
}

function writeOf(tree: Modification, { throughViews, use }: WrittenRelation): Write {
  const action = tree.kind === "insert" ? tree.onDuplicate?.action : undefined;
  const needs: Need[] = [];
  if (tree.kind === "insert" || (tree.kind === "merge" && tree.notMatched))
    needs.push({ privilege: "insert", columns: use.inserted });
  if (use.updated.length > 0) needs.push({ privilege: "update", columns: use.updated });
  if (tree.kind === "delete" || action === "replace") needs.push({ privilege: "delete", columns: [] });
  if (use.read.length > 0) needs.push({ privilege: "select", columns: use.read });
  return { throughViews, needs };
}

function check(context: CallContext, relation: Relation, { privilege, columns }: Need, role: number): void {
  if (hasPrivilege(context, relation, privilege, role)) return;
  const allowed = liveColumns(relation).filter((column) => hasColumnPrivilege(context, column, privilege, role));
  const isAllowed = (number: number): boolean =>
    relation.columns[number - 1].dropped === true || allowed.some((column) => column.number === number);
  if (allowed.length === 0 || !columns.every(isAllowed)) throw permissionDenied(relation, "relation");
}

const roleWithin = (context: CallContext, view: View): number =>
  view.securityInvoker ? context.currentRole : view.owner;

function numbersRead(source: RelationSource, read: ReadonlySet<Column>): number[] {
  return source.columns.flatMap((column, number) => (number > 0 && read.has(column) ? number : []));
}

/** What a need on a view that is written through asks of the relation under it. */
function needUnder(view: View, { privilege, columns }: Need, context: CallContext): Need {
  const base = findViewBase(view, context);
  if (typeof base === "string") return { privilege, columns: [] };
  const { select, source } = base;
  if (privilege === "select") return { privilege, columns: numbersRead(source, columnsReadIn(select)) };
  const shown = columns.map((number) => select.targets[number - 1].expr);
  return {
    privilege,
    columns: shown.flatMap((expr) => (expr.kind === "column" ? source.columns.indexOf(expr.column) : [])),
  };
}

/** What a statement or an expression reads, writes and locks. It checks calls as it meets them. */
class Uses implements TreeVisitor {
  private readonly sources: RelationSource[] = [];
  private readonly read = new Set<Column>();
  private readonly writes = new Map<RelationSource, Write>();
  private readonly locked = new Set<RelationSource>();

  /** `enclosing` are the views and policies that led here. One that reads itself is refused when it is planned. */
  constructor(
    private readonly context: CallContext,
    private readonly enclosing: readonly (View | Policy)[] = [],
  ) {}

  source(source: Source): void {
    if (source.kind === "relation") this.sources.push(source);
  }

  expr(expr: Expr): void {
    if (expr.kind === "column") this.read.add(expr.column);
    else checkCall(expr, this.context);
  }

  statement(statement: Query | Modification): void {
    if (statement.kind === "select") for (const { source } of statement.locks) this.locked.add(source);
    if (statement.kind === "select" || statement.kind === "setOperation") return;
    for (const written of [statement, ...("furtherTargets" in statement ? statement.furtherTargets : [])])
      this.writes.set(written.target, writeOf(statement, written));
  }

  /** Throws unless `user` may do all of it. */
  check(user: number): void {
    // The subqueries of a view that is written through have been copied in, and are still its owner's to read.
    const readers = new Map<readonly Column[], number>();
    for (const [target, write] of this.writes) this.checkWrite(target, write, user, readers);
    for (const source of this.sources) {
      if (this.writes.has(source)) continue;
      const needs: Need[] = [{ privilege: "select", columns: numbersRead(source, this.read) }];
      if (this.locked.has(source)) needs.push({ privilege: "update", columns: [] });
      this.checkSource(source, needs, readers.get(source.columns) ?? user);
    }
  }

  /** Each view is checked for the role that names it, and what is under it for its owner. */
  private checkWrite(
    target: RelationSource,
    write: Write,
    user: number,
    readers: Map<readonly Column[], number>,
  ): void {
    const { context } = this;
    let { needs } = write;
    let role = user;
    for (const oid of write.throughViews) {
      const view = context.catalog.require("view", oid);
      for (const need of needs) check(context, view, need, role);
      needs = needs.map((need) => needUnder(view, need, context));
      role = roleWithin(context, view);
      visitTree(view.query, { source: ({ columns }) => readers.set(columns, role) });
    }
    const columns = numbersRead(target, this.read);
    this.checkSource(target, columns.length === 0 ? needs : [...needs, { privilege: "select", columns }], role);
  }

  private checkSource(source: RelationSource, needs: readonly Need[], role: number): void {
    const { context, enclosing } = this;
    const relation = context.catalog.relation(source.relation);
    for (const need of needs) check(context, relation, need, role);
    for (const { privilege } of needs) {
      if (privilege !== "select" && privilege !== "update" && privilege !== "delete") continue;
      for (const policy of policiesFor(relation.oid, privilege, context)) {
        if (!enclosing.includes(policy))
          checkExpr(policy.using.expr, new Uses(context, [...enclosing, policy]), context.currentRole);
      }
    }
    if (relation.kind !== "view" || enclosing.includes(relation)) return;
    if (relation.invalid) throw invalidView(relation);
    checkTree(relation.query, new Uses(context, [...enclosing, relation]), roleWithin(context, relation));
  }
}

function checkTree(tree: Query | Modification, uses: Uses, user: number): void {
  visitTree(tree, uses);
  uses.check(user);
}

function checkExpr(expr: Expr, uses: Uses, user: number): void {
  visitExpr(expr, uses);
  uses.check(user);
}

/** Throws unless the current role may do all that a statement does, in the views, policies and rules that it uses too. */
export function checkAccess(tree: Query | Modification, context: CallContext, rules: readonly Rule[] = []): void {
  if (isAdministrator(context)) return;
  checkTree(tree, new Uses(context), context.currentRole);
  for (const { table, where, actions } of rules) {
    const { owner } = context.catalog.relation(table);
    if (where !== undefined) checkExpr(where, new Uses(context), owner);
    for (const action of actions) checkTree(action, new Uses(context), owner);
  }
}

export function requireExecute({ oid }: Routine, context: CallContext): void {
  if (oid < FIRST_USER_OID) return;
  const routine = context.catalog.find("routine", oid);
  const holder = routine?.member === undefined ? routine : context.catalog.get(routine.member.package);
  if (holder !== undefined) requirePrivilege(context, holder, "execute");
}

function checkCall(expr: Expr, context: CallContext): void {
  if (expr.kind === "call") requireExecute(expr.routine, context);
  else if (expr.kind === "conversion" && expr.via.kind === "cast" && typeof expr.via.method === "object")
    requireExecute(expr.via.method, context);
  else if (expr.kind === "nullIf" || expr.kind === "distinct") requireExecute(expr.equal.routine, context);
  else if (expr.kind === "quantified") requireExecute(expr.comparison.routine, context);
}

/** For an expression that stands outside a statement: a check, an index key, an argument of EXECUTE. */
export function checkCalls(expr: Expr, context: CallContext): void {
  visitExpr(expr, { expr: (each) => checkCall(each, context) });
}
