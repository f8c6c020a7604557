import { commonType } from "../../../catalog/resolve/common-type.ts";
import { and } from "../../../catalog/tree/build.ts";
import type { Expr, FromItem } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { NO_TYPMOD } from "../../../types/sql-type.ts";
import { toCommon, toCondition } from "../coerce.ts";
import { applyOperator } from "../expression/apply.ts";
import type { NamedColumn, RangeEntry, Scope } from "../scope.ts";
import { renameColumns } from "./relation.ts";

/** An analysed item of FROM. The last entry has the columns that `*` gives. */
export interface FromPart {
  readonly item: FromItem;
  readonly entries: readonly RangeEntry[];
}

/** Two entries may share a name only when they are different tables without aliases. */
export function checkNameConflicts(earlier: readonly RangeEntry[], added: readonly RangeEntry[]): void {
  for (const entry of added) {
    const clashes = (other: RangeEntry): boolean =>
      other.alias === entry.alias &&
      other.reach !== "unqualified" &&
      (other.renamed ||
        entry.renamed ||
        !other.relation ||
        !entry.relation ||
        other.relation.oid === entry.relation.oid);
    if (entry.reach !== "unqualified" && earlier.some(clashes)) {
      throw new SqlError(SqlState.duplicateAlias, `table name "${entry.alias}" specified more than once`);
    }
  }
}

function usingColumn(name: string, columns: readonly NamedColumn[], side: string): NamedColumn {
  const [column, rival] = columns.filter((each) => each.name === name);
  if (column === undefined) {
    throw new SqlError(
      SqlState.undefinedColumn,
      `column "${name}" specified in USING clause does not exist in ${side} table`,
    );
  }
  column.noteRead?.();
  if (rival === undefined) return column;
  throw new SqlError(SqlState.ambiguousColumn, `common column name "${name}" appears more than once in ${side} table`);
}

/** The one column that USING makes of two: that of the side whose rows are all kept. */
function mergeColumns(
  left: NamedColumn,
  right: NamedColumn,
  joinType: ast.Join["type"],
  { context }: Scope,
): NamedColumn {
  const type = commonType([left.expr, right.expr], "JOIN/USING", context);
  const [first, second] = [left, right].map(({ expr }) => toCommon(expr, type, "JOIN/USING", context));
  const typmod = first.typmod === second.typmod ? first.typmod : NO_TYPMOD;
  if (joinType === "full") return { name: left.name, expr: { kind: "coalesce", args: [first, second], type, typmod } };
  const [kept, expr] = joinType === "right" ? [right, second] : [left, first];
  return { ...kept, expr: expr.typmod === typmod ? expr : { ...expr, typmod } };
}

export function analyzeJoin(node: ast.Join, left: FromPart, right: FromPart, scope: Scope): FromPart {
  checkNameConflicts(left.entries, right.entries);
  const sides = [...left.entries, ...right.entries];
  const [leftColumns, rightColumns] = [left, right].map(({ entries }) => entries[entries.length - 1].columns);
  const using = node.natural
    ? leftColumns.map(({ name }) => name).filter((name) => rightColumns.some((column) => column.name === name))
    : node.using?.map(({ name }) => name);
  const pairs = (using ?? []).map((name, i) => {
    if (!node.natural && using?.indexOf(name) !== i) {
      throw new SqlError(SqlState.duplicateColumn, `column name "${name}" appears more than once in USING clause`);
    }
    return [usingColumn(name, leftColumns, "left"), usingColumn(name, rightColumns, "right")];
  });
  const merged = pairs.map(([a, b]) => mergeColumns(a, b, node.type, scope));
  const { on: written } = node;
  let on: Expr | undefined;
  if (written !== undefined) {
    on = toCondition(
      scope.seeing(sides, () => scope.within("join", () => scope.expression(written))),
      "JOIN/ON",
      scope.context,
    );
  } else if (pairs.length > 0) {
    on = and(pairs.map(([a, b]) => applyOperator("=", a.expr, b.expr, scope, node.offset)));
  }
  const consumed = new Set(pairs.flat());
  const columns = [...merged, ...[...leftColumns, ...rightColumns].filter((column) => !consumed.has(column))];
  const item = {
    kind: "join",
    type: node.type === "cross" ? "inner" : node.type,
    left: left.item,
    right: right.item,
    on,
    using,
  } as const;
  if (node.alias !== undefined) {
    if ((node.alias.columns?.length ?? 0) > columns.length) {
      throw new SqlError(SqlState.syntaxError, `column alias list for "${node.alias.name}" has too many entries`);
    }
    const entry = {
      alias: node.alias.name,
      columns: renameColumns(columns, node.alias),
      reach: "both",
      renamed: true,
    } as const;
    scope.entries.push(entry);
    return { item, entries: [entry] };
  }
  const qualified = sides
    .filter(({ reach }) => reach !== "unqualified")
    .map((entry) => ({ ...entry, reach: "qualified" as const }));
  return { item, entries: [...qualified, { alias: "unnamed_join", columns, reach: "unqualified" }] };
}
