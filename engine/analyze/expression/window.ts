import { columnRef } from "../../../catalog/tree/build.ts";
import type { Expr, FrameBound, Window } from "../../../catalog/tree/index.ts";
import { sameTree } from "../../../catalog/tree/same.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { int8 } from "../../../types/number/integer.ts";
import { type Clause, checkAllowed, refuseSet } from "../clause.ts";
import { toArgumentOf } from "../coerce.ts";
import { columnFor } from "../collation.ts";
import type { Scope } from "../scope.ts";
import { type AggregateParts, findUse, operandsOf, sameCall } from "./aggregate.ts";
import { analyzeSortKeys } from "./sort.ts";

/** A number of rows, as LIMIT and a frame take: the same for all rows of the query. */
export function analyzeRowCount(node: ast.Expr, clause: Clause, construct: string, scope: Scope): Expr {
  const count = toArgumentOf(
    construct,
    scope.within(clause, () => scope.expression(node)),
    int8,
    scope.context,
  );
  refuseSet(count, construct);
  if (scope.sourcesIn(count).size === 0) return count;
  const message = `argument of ${construct} must not contain variables`;
  throw new SqlError(SqlState.invalidColumnReference, message, { offset: count.offset });
}

function analyzeFrame({ unit, start, end }: ast.WindowFrame, scope: Scope): Window["frame"] {
  const bound = (node: ast.FrameBound): FrameBound =>
    "distance" in node ? { kind: node.kind, distance: analyzeRowCount(node.distance, "frame", "ROWS", scope) } : node;
  return { unit, start: bound(start), end: bound(end) };
}

/** `named` are the windows that `spec` may build on. */
export function analyzeWindow(spec: ast.WindowSpec, named: readonly ast.NamedWindow[], scope: Scope): Window {
  const { base: name, offset } = spec;
  const index = named.findIndex((each) => each.name === name);
  if (name !== undefined && index < 0)
    throw new SqlError(SqlState.undefinedObject, `window "${name}" does not exist`, { offset });
  const base = index < 0 ? undefined : analyzeWindow(named[index].spec, named.slice(0, index), scope);
  if (base !== undefined && spec.isReference) return base;
  const refuse = (what: string): never => {
    throw new SqlError(SqlState.windowingError, `cannot ${what}`, { offset });
  };
  if (base !== undefined && spec.partitionBy.length > 0) refuse(`override PARTITION BY clause of window "${name}"`);
  if (base?.orderBy.length && spec.orderBy.length > 0) refuse(`override ORDER BY clause of window "${name}"`);
  if (base?.frame !== undefined) refuse(`override frame clause of window "${name}"`);
  const partitionItems = spec.partitionBy.map((expr) => ({ expr, descending: false, offset: expr.offset }));
  return scope.within("window", () => ({
    partitionBy: base?.partitionBy ?? analyzeSortKeys(partitionItems, scope),
    orderBy: base?.orderBy.length ? base.orderBy : analyzeSortKeys(spec.orderBy, scope),
    frame: spec.frame && analyzeFrame(spec.frame, scope),
  }));
}

/** A call with WITHIN GROUP takes all rows of the partition, whatever the frame. */
function wholePartition({ partitionBy, orderBy }: Window, { call, orderBy: within }: AggregateParts): Window {
  if (orderBy.length === 0 || sameTree(orderBy, within)) return { partitionBy, orderBy: [], frame: undefined };
  const message = "window functions cannot allow multiple different order info";
  throw new SqlError(SqlState.featureNotSupported, message, { offset: call.offset });
}

export function gatherWindowCall(parts: AggregateParts, spec: ast.WindowSpec, scope: Scope): Expr {
  const { call } = parts;
  const { offset } = call;
  const refuse = (what: string): never => {
    throw new SqlError(SqlState.featureNotSupported, `${what} is not implemented for window functions`, { offset });
  };
  if (parts.distinct) refuse("DISTINCT");
  if (parts.orderBy.length > 0 && !parts.withinGroup && parts.keep === undefined) refuse("aggregate ORDER BY");
  const nested = findUse(operandsOf(parts), scope.windows);
  if (nested !== undefined)
    throw new SqlError(SqlState.windowingError, "window function calls cannot be nested", { offset: nested.offset });
  checkAllowed(scope.clause, "window", offset);
  const declared = analyzeWindow(spec, scope.namedWindows, scope);
  const written = parts.withinGroup ? wholePartition(declared, parts) : declared;
  const window = scope.windows.find((each) => sameTree(each.window, written))?.window ?? written;
  let gathered = scope.windows.find((each) => each.window === window && sameCall(each, parts));
  if (gathered === undefined) {
    gathered = { ...parts, window, column: columnFor(call.routine.name, call, scope) };
    scope.windows.push(gathered);
  }
  return columnRef(gathered.column, offset);
}
