import { endlessRules, hasInsteadOfTrigger, rulesFor } from "../../../catalog/interception.ts";
import { liveColumns, type Relation, type TableColumn, type View } from "../../../catalog/objects/index.ts";
import { columnRef, constant } from "../../../catalog/tree/build.ts";
import type {
  Column,
  ColumnUse,
  Expr,
  RelationSource,
  ViewCheck,
  WrittenRelation,
} from "../../../catalog/tree/index.ts";
import { substituteColumns } from "../../../catalog/tree/substitute.ts";
import { findViewBase } from "../../../catalog/view-base.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { zeroValue } from "../../../types/salvage.ts";
import { openRelation, relationEntry, relationSource } from "../query/relation.ts";
import type { RangeEntry, Scope } from "../scope.ts";
import { checkWritable } from "./refusals.ts";
import { notUpdatable, type WriteEvent } from "./view.ts";

/** A column as the statement names it. */
export interface WritableColumn {
  readonly name: string;
  readonly number: number;
  readonly current: Expr;
  /** The column that a write goes to; absent for one that a view computes. */
  readonly stored: TableColumn | undefined;
  /** For a column that a view further in computes: that view, and what it calls the column. */
  readonly computedBy?: { readonly view: string; readonly name: string };
  /** A view's own default comes before its table's. */
  readonly default: Expr | undefined;
}

/** What a write names, and the relation that it reaches through any views. */
export interface WriteTarget {
  readonly named: Relation;
  readonly columns: readonly WritableColumn[];
  readonly entry: RangeEntry;
  readonly relation: Relation;
  readonly source: RelationSource;
  readonly throughViews: readonly number[];
  /** The views' conditions, which limit the rows that an update or delete sees. */
  readonly conditions: readonly Expr[];
  readonly viewChecks: readonly ViewCheck[];
  /** Filled in as the statement is analysed. */
  readonly use: Record<keyof ColumnUse, number[]>;
}

type Reached = Omit<WriteTarget, "named" | "entry" | "use">;

function refuseCircle(view: View, { context }: Scope): void {
  const seen = new Set<View>();
  for (let next: View | undefined = view; next !== undefined; ) {
    if (seen.has(next)) throw endlessRules(next);
    seen.add(next);
    const base = findViewBase(next, context);
    next = typeof base === "string" ? undefined : context.catalog.find("view", base.source.relation);
  }
}

function reachView(view: View, alias: string, event: WriteEvent, cascaded: boolean, scope: Scope): Reached {
  const base = findViewBase(view, scope.context);
  if (typeof base === "string") throw notUpdatable(view, event, `Views ${base} are not automatically updatable.`);
  refuseCircle(view, scope);
  const under = scope.context.catalog.relation(base.source.relation);
  const source = { ...relationSource(under, alias), partitions: base.source.partitions };
  const inner = reach(under, source, event, cascaded || view.checkOption === "cascaded", scope);
  const shown = new Map<Column, WritableColumn>(
    liveColumns(under).map(({ number }, i) => [base.source.columns[number], inner.columns[i]]),
  );
  const replacements = new Map(Array.from(shown, ([column, { current }]) => [column, current]));
  replacements.set(base.source.columns[0], columnRef(inner.source.columns[0]));
  const columns = view.columns.map(({ name, number, default: own }, i) => {
    const { expr } = base.select.targets[i];
    const column = expr.kind === "column" ? shown.get(expr.column) : undefined;
    return {
      name,
      number,
      current: substituteColumns(expr, replacements),
      stored: column?.stored,
      computedBy: column && !column.stored ? (column.computedBy ?? { view: under.name, name: column.name }) : undefined,
      default: own ?? column?.default,
    };
  });
  if (
    event !== "delete" &&
    columns.every(({ stored, computedBy }) => stored === undefined && computedBy === undefined)
  ) {
    throw notUpdatable(view, event, "Views that have no updatable columns are not automatically updatable.");
  }
  const conditions = base.select.where === undefined ? [] : [substituteColumns(base.select.where, replacements)];
  const checked = cascaded || view.checkOption !== undefined ? conditions : [];
  return {
    ...inner,
    columns,
    throughViews: [view.oid, ...inner.throughViews],
    conditions: [...inner.conditions, ...conditions],
    viewChecks: [...inner.viewChecks, ...checked.map((condition) => ({ view: view.name, condition }))],
  };
}

function isIntercepted({ oid }: View, event: WriteEvent, { context: { catalog }, analysis }: Scope): boolean {
  if (hasInsteadOfTrigger(catalog, oid, event)) return true;
  return rulesFor(catalog, oid, event).length > 0 && !analysis.passedViews?.includes(oid);
}

function reach(
  relation: Relation,
  source: RelationSource,
  event: WriteEvent,
  cascaded: boolean,
  scope: Scope,
): Reached {
  checkWritable(relation, event.toUpperCase());
  if (relation.kind === "view" && !isIntercepted(relation, event, scope))
    return reachView(relation, source.alias, event, cascaded, scope);
  const columns = liveColumns(relation).map((stored) => ({
    name: stored.name,
    number: stored.number,
    current: columnRef(source.columns[stored.number]),
    stored,
    default:
      stored.autoIncrement !== undefined && stored.notNull
        ? constant(stored.type, zeroValue(stored.type, scope.context))
        : stored.default,
  }));
  return { columns, relation, source, throughViews: [], conditions: [], viewChecks: [] };
}

export function openTarget(node: ast.TableRef, event: WriteEvent, scope: Scope): WriteTarget {
  const { relation: named, source } = openRelation(node, scope);
  const reached = reach(named, source, event, false, scope);
  const own = relationEntry(named, source, scope, node.alias);
  const use: WriteTarget["use"] = { inserted: [], updated: [], read: [] };
  const columns =
    reached.throughViews.length === 0
      ? own.columns
      : own.columns.map(({ name, origin }, i) => {
          const { current, number } = reached.columns[i];
          return { name, origin, expr: current, noteRead: (): void => void use.read.push(number) };
        });
  const entry = { ...own, columns, source: reached.source };
  scope.entries.push(entry);
  return { named, entry, use, ...reached };
}

export function writtenRelation({ source, throughViews, viewChecks, use }: WriteTarget): WrittenRelation {
  return { target: source, throughViews, viewChecks, use };
}
