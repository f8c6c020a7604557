import type { Column, Expr, FromItem, Join, SortKey } from "../../catalog/tree/index.ts";
import { visitExpr, visitFrom } from "../../catalog/tree/walk.ts";
import { conditionsOf, hashKeyOf } from "./conditions.ts";
import { collecting, columnsOf, divide, isVolatile, refersTo } from "./expressions.ts";
import { argumentColumns, columnsProducedBy, flatten, produces } from "./from-items.ts";
import { hashJoin, lateralJoin } from "./join.ts";
import type { Plan } from "./nodes.ts";
import { restrict } from "./restrict.ts";
import { type FromContext, planSource } from "./source.ts";
import { filter, gate, SINGLE_ROW } from "./steps.ts";

/** One side of a join, which can be planned again with the join's conditions as further filters. */
interface Side {
  /** What the arguments of its functions refer to. */
  readonly arguments: readonly Column[];
  /** Whether its rows depend on outer columns, so that a hash table of them would not outlast a run. */
  readonly varies: boolean;
  readonly plan: Plan;
  replan(filters: readonly Expr[]): Plan;
}

function sideOf(item: FromItem, filters: readonly Expr[], { planner }: FromContext, plan: Side["replan"]): Side {
  const referred = new Set<Column>();
  if (planner.repeated) {
    visitFrom(item, collecting(referred));
    for (const condition of filters) visitExpr(condition, collecting(referred));
  }
  const columns = columnsProducedBy(item);
  const varies = [...referred].some((column) => planner.outer.has(column) && !columns.has(column));
  const replan = (more: readonly Expr[]): Plan => plan([...filters, ...more]);
  return { arguments: argumentColumns(item), varies, plan: replan([]), replan };
}

function joinSide(
  type: "inner" | "left",
  left: Plan,
  right: Side,
  conditions: readonly Expr[],
  from: FromContext,
): Plan {
  const { planner } = from;
  const leftColumns = new Set(left.columns);
  if (right.arguments.some((column) => leftColumns.has(column)))
    return lateralJoin(type, left, right.plan, conditions, from);
  const hashed = hashJoin(type, left, right.plan, conditions, from);
  const keyed = hashed.kind === "join" && hashed.keys.length > 0;
  const mustLoop = keyed && right.varies;
  const mayLoop = conditions.length > 0 && (!keyed || 4 * left.rows <= right.plan.cost);
  if (!planner.optimizes || !(mustLoop || mayLoop) || !planner.mayReplan()) return hashed;
  const [late, pushed] = divide(conditions, isVolatile);
  const probing = planner.within(left.columns, () => right.replan(pushed));
  const looped = lateralJoin(type, left, probing, late, from);
  return mustLoop || (2 * probing.cost < right.plan.cost && looped.cost < hashed.cost) ? looped : hashed;
}

function planOuterJoin(join: Join, filters: readonly Expr[], from: FromContext): Plan {
  const { planner } = from;
  const [kept, optional] = join.type === "right" ? [join.right, join.left] : [join.left, join.right];
  const on = conditionsOf(join.on);
  if (join.type === "full") {
    return restrict(
      hashJoin("full", planFrom([kept], [], from), planFrom([optional], [], from), on, from),
      filters,
      planner,
    );
  }
  const [keptColumns, optionalColumns] = [columnsProducedBy(kept), columnsProducedBy(optional)];
  const [early, late] = divide(
    filters,
    (each) => planner.optimizes && !refersTo(each, optionalColumns) && !isVolatile(each),
  );
  const [narrowing, matching] = divide(on, (each) => planner.optimizes && !refersTo(each, keptColumns));
  const right = sideOf(optional, narrowing, from, (all) => planFrom([optional], all, from));
  return restrict(joinSide("left", planFrom([kept], early, from), right, matching, from), late, planner);
}

function planItem(item: FromItem, filters: readonly Expr[], from: FromContext, order?: readonly SortKey[]): Plan {
  return item.kind === "join" ? planOuterJoin(item, filters, from) : planSource(item, filters, from, order);
}

/** A condition with the numbers of the items that it refers to. */
interface Edge {
  readonly condition: Expr;
  readonly items: readonly number[];
}

/** Starts with the smallest item, and then always takes the smallest one that a condition leads to. */
function planInnerJoin(items: readonly FromItem[], conditions: readonly Expr[], from: FromContext): Plan {
  const { optimizes } = from.planner;
  const produced = items.map(columnsProducedBy);
  const itemsBehind = (columns: readonly Column[]): number[] =>
    produced.flatMap((own, i) => (columns.some((column) => own.has(column)) ? [i] : []));
  const edges = conditions.map((condition): Edge => {
    const referred = optimizes ? itemsBehind([...columnsOf(condition)]) : [];
    return { condition, items: referred.length > 0 ? referred : [...items.keys()] };
  });
  const edgesAt = items.map((_, i) => edges.filter((edge) => edge.items.includes(i)));
  const sides = items.map((item, i) => {
    const own = edgesAt[i].filter((edge) => edge.items.length === 1).map(({ condition }) => condition);
    return sideOf(item, own, from, (all) => planItem(item, all, from));
  });
  const prerequisites = sides.map((side, i) => itemsBehind(side.arguments).filter((other) => other !== i));
  const joined = new Set<number>();
  const joinedColumns = new Set<Column>();
  const leadingTo = (next: number): Expr[] =>
    edgesAt[next]
      .filter(({ items: ends }) => ends.length > 1 && ends.every((i) => i === next || joined.has(i)))
      .map(({ condition }) => condition);
  const rank = (next: number): number => {
    const leading = leadingTo(next);
    if (leading.some((condition) => hashKeyOf(condition, produced[next], joinedColumns) !== undefined)) return 0;
    return leading.length > 0 || prerequisites[next].length > 0 ? 1 : 2;
  };
  let plan: Plan | undefined;
  while (joined.size < items.length) {
    const candidates = [...items.keys()]
      .filter((i) => !joined.has(i) && prerequisites[i].every((other) => joined.has(other)))
      .map((i) => ({ i, rank: rank(i), rows: sides[i].plan.rows }));
    if (optimizes) candidates.sort((a, b) => a.rank - b.rank || a.rows - b.rows);
    const next = candidates[0].i;
    plan = plan === undefined ? sides[next].plan : joinSide("inner", plan, sides[next], leadingTo(next), from);
    joined.add(next);
    for (const column of produced[next]) joinedColumns.add(column);
  }
  return plan ?? SINGLE_ROW;
}

/** Plans the rows of a FROM clause that meet `where`. A lone table may give them in `order`: see `isOrdered`. */
export function planFrom(
  list: readonly FromItem[],
  where: readonly Expr[],
  from: FromContext,
  order?: readonly SortKey[],
): Plan {
  if (list.length === 0) return filter(SINGLE_ROW, where);
  const { optimizes } = from.planner;
  const { items, conditions } = flatten(list, where, optimizes);
  const own = { has: (column: Column): boolean => items.some((item) => produces(item, column)) };
  const [perRow, once] = divide(conditions, (each) => refersTo(each, own) || isVolatile(each));
  if (items.length > 1) return gate(planInnerJoin(items, perRow, from), once);
  return gate(optimizes ? planItem(items[0], perRow, from, order) : filter(planItem(items[0], [], from), perRow), once);
}
