import type { Call, Column, Expr } from "./expression.ts";
import type { Assignment, Modification } from "./modification.ts";
import type { AggregateCall, FromItem, Query, Select, SetOperation, SortKey, Source, WindowCall } from "./query.ts";

type Mapper = (expr: Expr) => Expr;

function mapCall(call: Call, map: Mapper): Call {
  return { ...call, args: call.args.map(map) };
}

/** `expr` with `map` applied to each direct child. A subquery's query is not a child. */
export function mapChildren(expr: Expr, map: Mapper): Expr {
  switch (expr.kind) {
    case "constant":
    case "column":
    case "parameter":
      return expr;
    case "call":
    case "and":
    case "or":
    case "coalesce":
    case "extreme":
      return { ...expr, args: expr.args.map(map) };
    case "row": {
      const { wholeRow: whole } = expr;
      const wholeRow = whole?.presence === undefined ? whole : { ...whole, presence: map(whole.presence) };
      return { ...expr, args: expr.args.map(map), wholeRow };
    }
    case "conversion": {
      const operand = map(expr.operand);
      return {
        ...expr,
        operand,
        via: expr.via.kind === "elements" ? { ...expr.via, each: map(expr.via.each) } : expr.via,
      };
    }
    case "not":
    case "test":
    case "field":
    case "collate":
      return { ...expr, operand: map(expr.operand) };
    case "case":
      return {
        ...expr,
        subject: expr.subject && { ...expr.subject, value: map(expr.subject.value) },
        arms: expr.arms.map(({ when, result }) => ({ when: map(when), result: map(result) })),
        otherwise: map(expr.otherwise),
      };
    case "nullIf":
    case "distinct":
      return { ...expr, equal: mapCall(expr.equal, map) };
    case "quantified":
      return { ...expr, comparison: mapCall(expr.comparison, map) };
    case "array":
      return { ...expr, elements: expr.elements.map(map) };
    case "fieldStore":
      return { ...expr, operand: map(expr.operand), value: map(expr.value) };
    case "subscript":
      return {
        ...expr,
        operand: map(expr.operand),
        upper: expr.upper.map(map),
        lower: expr.lower?.map(map),
        store: expr.store && map(expr.store),
      };
    case "subquery":
      return expr.test === undefined ? expr : { ...expr, test: { ...expr.test, condition: map(expr.test.condition) } };
    case "fallback":
      return {
        ...expr,
        subject: { ...expr.subject, value: map(expr.subject.value) },
        attempt: map(expr.attempt),
        fallback: map(expr.fallback),
      };
  }
}

const NONE: readonly Expr[] = [];

export function childrenOf(expr: Expr): readonly Expr[] {
  if (expr.kind === "constant" || expr.kind === "column" || expr.kind === "parameter") return NONE;
  if (expr.kind === "call" || expr.kind === "and" || expr.kind === "or") return expr.args;
  const children: Expr[] = [];
  mapChildren(expr, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

// A chain of operators is as deep as it is long, so the walks below keep a stack of their own.

/** Puts the children of `expr` on a stack, the first on top. */
function pushChildren(stack: Expr[], expr: Expr): void {
  const children = childrenOf(expr);
  for (let at = children.length - 1; at >= 0; at--) stack.push(children[at]);
}

/** Rewrites from the top down. Where `replace` gives an expression, that is taken and not searched. */
export function mapExpr(expr: Expr, replace: (expr: Expr) => Expr | undefined): Expr {
  const met: Expr[] = [];
  const replacements: (Expr | undefined)[] = [];
  const pending: Expr[] = [];
  for (let each: Expr | undefined = expr; each !== undefined; each = pending.pop()) {
    const replacement = replace(each);
    met.push(each);
    replacements.push(replacement);
    if (replacement === undefined) pushChildren(pending, each);
  }
  // Going back, a node finds its finished children on top, the first one first.
  const finished: Expr[] = [];
  const take: Mapper = (child) => finished.pop() ?? child;
  for (let at = met.length - 1; at >= 0; at--) finished.push(replacements[at] ?? mapChildren(met[at], take));
  return finished[0];
}

/** The first part of `expr` that matches, not looking into subqueries. */
export function findExpr(expr: Expr, matches: (expr: Expr) => boolean): Expr | undefined {
  const pending: Expr[] = [];
  for (let each: Expr | undefined = expr; each !== undefined; each = pending.pop()) {
    if (matches(each)) return each;
    pushChildren(pending, each);
  }
  return undefined;
}

export function someExpr(expr: Expr, matches: (expr: Expr) => boolean): boolean {
  return findExpr(expr, matches) !== undefined;
}

export interface TreeVisitor {
  expr?(expr: Expr): void;
  source?(source: Source): void;
  statement?(statement: Query | Modification): void;
}

/** Visits every part of an expression, the queries within it too. */
export function visitExpr(expr: Expr, visitor: TreeVisitor): void {
  const pending: Expr[] = [];
  for (let each: Expr | undefined = expr; each !== undefined; each = pending.pop()) {
    visitor.expr?.(each);
    if (each.kind === "subquery") visitTree(each.query, visitor);
    pushChildren(pending, each);
  }
}

export function visitFrom(item: FromItem, visitor: TreeVisitor): void {
  if (item.kind === "join") {
    visitFrom(item.left, visitor);
    visitFrom(item.right, visitor);
    if (item.on !== undefined) visitExpr(item.on, visitor);
    return;
  }
  visitor.source?.(item);
  if (item.kind === "query") visitTree(item.query, visitor);
  else if (item.kind === "relation" && item.sample !== undefined) visitExpr(item.sample, visitor);
  else if (item.kind === "function") visitExpr(item.call, visitor);
  else if (item.kind === "values") visitRows(item.rows, visitor);
}

function visitRows(rows: readonly (readonly Expr[])[], visitor: TreeVisitor): void {
  for (const row of rows) for (const expr of row) visitExpr(expr, visitor);
}

/** A chain of set operations from the outermost in, and the query at its left end. */
export function leftChain(
  query: Query,
  follows: (operation: SetOperation) => boolean = () => true,
): { operations: SetOperation[]; first: Query } {
  const operations: SetOperation[] = [];
  let first = query;
  for (; first.kind === "setOperation" && follows(first); first = first.left) operations.push(first);
  return { operations, first };
}

function enterStatement(tree: Query | Modification, visitor: TreeVisitor): void {
  visitor.statement?.(tree);
  for (const cte of tree.ctes) visitTree(cte.query, visitor);
}

function visitClauses(tree: Query | Modification, visitor: TreeVisitor): void {
  for (const expr of ownExpressions(tree)) if (expr !== undefined) visitExpr(expr, visitor);
}

/** Visits every statement, source and expression of a tree, at any depth. It does not expand views. */
export function visitTree(tree: Query | Modification, visitor: TreeVisitor): void {
  if (tree.kind === "setOperation") {
    const { operations, first } = leftChain(tree);
    for (const operation of operations) enterStatement(operation, visitor);
    visitTree(first, visitor);
    for (const operation of operations.reverse()) {
      visitTree(operation.right, visitor);
      visitClauses(operation, visitor);
    }
    return;
  }
  enterStatement(tree, visitor);
  if (tree.kind === "insert") {
    visitFrom(tree.target, visitor);
    if (tree.source.kind === "query") visitTree(tree.source.query, visitor);
    else visitRows(tree.source.rows, visitor);
  } else {
    for (const item of tree.kind === "merge" ? [tree.target, tree.source] : tree.from) visitFrom(item, visitor);
  }
  visitClauses(tree, visitor);
}

export function columnsReadIn(tree: Query | Modification): Set<Column> {
  const read = new Set<Column>();
  visitTree(tree, { expr: (expr) => expr.kind === "column" && read.add(expr.column) });
  return read;
}

type Exprs = readonly (Expr | undefined)[];

const keyExprs = (keys: readonly SortKey[]): Exprs => keys.map(({ expr }) => expr);
const assigned = (assignments: readonly Assignment[] = []): Exprs => assignments.map(({ value }) => value);
export const aggregateExprs = ({ call, orderBy, filter }: AggregateCall): Exprs => [call, filter, ...keyExprs(orderBy)];

function windowExprs(call: WindowCall): Exprs {
  const { partitionBy, orderBy, frame } = call.window;
  const distances = [frame?.start, frame?.end].map((bound) =>
    bound && "distance" in bound ? bound.distance : undefined,
  );
  return [...aggregateExprs(call), ...keyExprs(partitionBy), ...keyExprs(orderBy), ...distances];
}

function selectExprs({ where, hierarchy, grouping, having, windows, targets, limit, skip }: Select): Exprs {
  const exprs = [where, having, limit, skip, ...targets.map(({ expr }) => expr), ...windows.flatMap(windowExprs)];
  if (grouping !== undefined) {
    exprs.push(...grouping.keys.map(({ expr }) => expr), ...grouping.aggregates.flatMap(aggregateExprs));
  }
  if (hierarchy !== undefined) {
    const { startWith, connectBy, filter, siblingOrder, priors, roots, paths } = hierarchy;
    exprs.push(startWith, connectBy, filter, ...keyExprs(siblingOrder), ...paths.map(({ separator }) => separator));
    exprs.push(...[...priors, ...roots, ...paths].map(({ expr }) => expr));
  }
  return exprs;
}

/** The expressions of one statement's own clauses, other than FROM and VALUES. */
function ownExpressions(tree: Query | Modification): Exprs {
  if (tree.kind === "select") return selectExprs(tree);
  if (tree.kind === "setOperation") return [tree.limit, tree.skip];
  const shared = [
    ...(tree.returning ?? []).map(({ expr }) => expr),
    ...tree.viewChecks.map(({ condition }) => condition),
  ];
  switch (tree.kind) {
    case "insert": {
      const update = tree.onDuplicate?.action === "update" ? tree.onDuplicate : undefined;
      const values = tree.source.kind === "rows" ? [] : tree.source.values;
      return [...shared, ...values, ...assigned(update?.assignments), update?.where];
    }
    case "update": {
      const assignments = [tree, ...tree.furtherTargets].flatMap((each) => assigned(each.assignments));
      return [...shared, ...assignments, tree.where, tree.limit, ...keyExprs(tree.orderBy)];
    }
    case "delete":
      return [...shared, tree.where, tree.limit, ...keyExprs(tree.orderBy)];
    case "merge":
      return [
        ...shared,
        tree.on,
        ...[tree.matched, tree.notMatched].flatMap((arm) => [arm?.where, ...assigned(arm?.assignments)]),
      ];
  }
}

/** The sources that `item` joins, from left to right. */
export function sourcesOf(item: FromItem): Source[] {
  return item.kind === "join" ? [...sourcesOf(item.left), ...sourcesOf(item.right)] : [item];
}
