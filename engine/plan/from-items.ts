import type { Column, Expr, FromItem, Join } from "../../catalog/tree/index.ts";
import { sourcesOf } from "../../catalog/tree/walk.ts";
import { conditionsOf, rejectsNulls } from "./conditions.ts";
import { columnsOf } from "./expressions.ts";

export function columnsProducedBy(item: FromItem): Set<Column> {
  const columns = new Set<Column>();
  for (const source of sourcesOf(item)) {
    for (const column of source.columns) columns.add(column);
    if (source.presence !== undefined) columns.add(source.presence);
  }
  return columns;
}

export function produces(item: FromItem, column: Column): boolean {
  if (item.kind === "join") return produces(item.left, column) || produces(item.right, column);
  return item.columns.includes(column) || item.presence === column;
}

/** The columns that the arguments of an item's functions refer to, which may be those of items on its left. */
export function argumentColumns(item: FromItem): Column[] {
  return sourcesOf(item).flatMap((source) => (source.kind === "function" ? [...columnsOf(source.call)] : []));
}

/** An outer join keeps fewer rows, or is an inner one, when `conditions` throw out the rows that it adds. */
function reduced(join: Join, conditions: readonly Expr[]): Join {
  if (join.type === "inner") return join;
  const rejects = (side: FromItem): boolean => {
    const columns = columnsProducedBy(side);
    return conditions.some((condition) => rejectsNulls(condition, columns));
  };
  const keepsLeft = join.type !== "right" && !rejects(join.right);
  const keepsRight = join.type !== "left" && !rejects(join.left);
  return { ...join, type: keepsLeft ? (keepsRight ? "full" : "left") : keepsRight ? "right" : "inner" };
}

/** Items that may be joined in any order: sources and outer joins. */
export interface InnerJoin {
  readonly items: readonly FromItem[];
  readonly conditions: readonly Expr[];
}

export function flatten(from: readonly FromItem[], where: readonly Expr[], reducesOuterJoins: boolean): InnerJoin {
  const items: FromItem[] = [];
  const conditions = [...where];
  const add = (item: FromItem): void => {
    const join = item.kind === "join" ? reduced(item, reducesOuterJoins ? conditions : []) : undefined;
    if (join?.type !== "inner") {
      items.push(join ?? item);
      return;
    }
    conditions.unshift(...conditionsOf(join.on));
    add(join.left);
    add(join.right);
  };
  from.forEach(add);
  return { items, conditions };
}

/** What every row that comes out of FROM and WHERE meets. */
export function conditionsMet(from: readonly FromItem[], where: readonly Expr[]): Expr[] {
  const { items, conditions } = flatten(from, where, true);
  const kept = items.flatMap((item) => {
    if (item.kind !== "join" || item.type === "full") return [];
    return conditionsMet([item.type === "left" ? item.left : item.right], []);
  });
  return [...kept, ...conditions];
}
