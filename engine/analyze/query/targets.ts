import { isStored } from "../../../catalog/objects/index.ts";
import type { Column, Expr, Target } from "../../../catalog/tree/index.ts";
import { sameExpr } from "../../../catalog/tree/same.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { settleUnknown } from "../coerce.ts";
import { columnFor } from "../collation.ts";
import { findLocalColumn } from "../expression/column.ts";
import { expandStar } from "../expression/indirection.ts";
import type { Scope } from "../scope.ts";
import { columnNameOf } from "./column-name.ts";

const MAX_TARGETS = 1664;
const CTID_NUMBER = -1;

function originOf(expr: Expr, scope: Scope): Target["origin"] {
  if (expr.kind !== "column") return undefined;
  for (const { columns, source, relation } of scope.entries) {
    if (source?.columns[0] === expr.column && isStored(relation))
      return { relation: relation.oid, number: CTID_NUMBER };
    const shown = columns.find((each) => each.expr.kind === "column" && each.expr.column === expr.column);
    if (shown !== undefined) return shown.origin;
  }
  return undefined;
}

/** `(SELECT * FROM t)` is named after the column that the star turns out to be. */
function nameOf(node: ast.Expr, expr: Expr): string {
  return node.kind === "subquery" && expr.kind === "subquery" && expr.form === "scalar"
    ? expr.query.columns[0].name
    : columnNameOf(node);
}

export function analyzeTargets(nodes: readonly ast.SelectTarget[], scope: Scope): Target[] {
  const targets: Target[] = [];
  for (const { expr: node, alias } of nodes) {
    const expanded = expandStar(node, scope);
    if (expanded !== undefined) {
      const star = node.kind === "star" ? { alias: node.qualifier.at(-1) } : undefined;
      targets.push(...expanded.map(({ name, expr, origin }) => ({ name, expr, origin, star })));
      continue;
    }
    const expr = scope.expression(node);
    const target = { name: alias ?? nameOf(node, expr), expr, origin: originOf(expr, scope) };
    targets.push(target);
    if (alias !== undefined) scope.aliases.push(target);
  }
  if (targets.length <= MAX_TARGETS) return targets;
  throw new SqlError(SqlState.programLimitExceeded, `target lists can have at most ${MAX_TARGETS} entries`);
}

export function settleTargets(targets: readonly Target[], { context }: Scope): Target[] {
  return targets.map((target) => {
    const expr = settleUnknown(target.expr, context);
    return expr === target.expr ? target : { ...target, expr };
  });
}

export function columnsOf(targets: readonly Target[], scope: Scope): Column[] {
  return targets.filter(({ hidden }) => !hidden).map(({ name, expr }) => columnFor(name, expr, scope));
}

/** The target that an item of ORDER BY, GROUP BY or DISTINCT ON means by its name or its position, if it does. */
export function findNamedTarget(
  node: ast.Expr,
  targets: readonly Target[],
  construct: string,
  scope: Scope,
): number | undefined {
  const { offset } = node;
  if (node.kind === "literal" && node.type !== "boolean") {
    if (node.type !== "integer")
      throw new SqlError(SqlState.syntaxError, `non-integer constant in ${construct}`, { offset });
    const position = Number(node.text);
    if (position >= 1 && position <= targets.length && !targets[position - 1].hidden) return position - 1;
    throw new SqlError(SqlState.invalidColumnReference, `${construct} position ${position} is not in select list`, {
      offset,
    });
  }
  if (node.kind !== "column" || node.path.length > 1) return undefined;
  const [name] = node.path;
  // Only GROUP BY prefers a column of the input.
  if (construct === "GROUP BY" && findLocalColumn(name, scope, offset) !== undefined) return undefined;
  const [first, ...others] = targets.filter((target) => target.name === name && !target.hidden);
  if (others.some(({ expr }) => !sameExpr(expr, first.expr))) {
    throw new SqlError(SqlState.ambiguousColumn, `${construct} "${name}" is ambiguous`, { offset });
  }
  return first === undefined ? undefined : targets.indexOf(first);
}

/** The index of the target for an item, which is added as a hidden one if need be. It is left with a known type. */
export function findOrAddTarget(node: ast.Expr, targets: Target[], construct: string, scope: Scope): number {
  let index = findNamedTarget(node, targets, construct, scope);
  if (index === undefined) {
    const expr = scope.expression(node);
    index = targets.findIndex((target) => sameExpr(target.expr, expr));
    if (index < 0) index = targets.push({ name: "?column?", expr, hidden: true }) - 1;
  }
  targets[index] = { ...targets[index], expr: settleUnknown(targets[index].expr, scope.context) };
  return index;
}
