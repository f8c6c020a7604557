import { requireDefinedRelation } from "../../../catalog/lookup.ts";
import {
  type CheckConstraint,
  columnNamed,
  liveColumns,
  type RowExpr,
  type Table,
  type TableColumn,
} from "../../../catalog/objects/index.ts";
import { requireOwnership } from "../../../catalog/privileges.ts";
import { columnRef } from "../../../catalog/tree/build.ts";
import { sameExpr } from "../../../catalog/tree/same.ts";
import { substituteColumns } from "../../../catalog/tree/substitute.ts";
import type { CreateTable, QualifiedName } from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { duplicateColumn, duplicateObject, wrongKind } from "../../../types/refusals.ts";
import { displayType } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { notify } from "../errors.ts";
import { reorder } from "../expressions.ts";
import { constraintNamed, saveCheck } from "./constraints.ts";

export function* openParent(
  name: QualifiedName,
  child: Pick<Table, "persistence">,
  context: SessionContext,
): Task<Table> {
  const parent = requireDefinedRelation(context, name);
  if (parent.kind !== "table") throw wrongKind(`inherited relation "${parent.name}" is not a table`);
  if (parent.partitioning !== undefined) {
    throw new SqlError(SqlState.invalidObjectDefinition, `inherited relation "${parent.name}" is a partitioned table`);
  }
  if (parent.persistence === "temporary" && child.persistence !== "temporary") {
    throw wrongKind(`cannot inherit from temporary relation "${parent.name}"`);
  }
  requireOwnership(context, parent);
  yield* context.transaction.lockTable(parent.oid, "ShareUpdateExclusive");
  return context.catalog.require("table", parent.oid);
}

export function inheritedTwice(parent: Table): SqlError {
  return new SqlError(SqlState.duplicateTable, `relation "${parent.name}" would be inherited from more than once`);
}

export function* openParents(
  statement: CreateTable,
  child: Pick<Table, "persistence">,
  context: SessionContext,
): Task<Table[]> {
  const parents: Table[] = [];
  for (const name of statement.inherits ?? []) {
    if (statement.partitioning !== undefined)
      throw new SqlError(SqlState.syntaxError, "unsupport inherits clause for partitioned table");
    const parent = yield* openParent(name, child, context);
    if (parents.some(({ oid }) => oid === parent.oid)) throw inheritedTwice(parent);
    parents.push(parent);
  }
  return parents;
}

export function hasSameType(a: TableColumn, b: TableColumn): boolean {
  return a.type.oid === b.type.oid && a.typmod === b.typmod;
}

function merged(first: TableColumn, second: TableColumn, what: string): TableColumn {
  if (!hasSameType(first, second)) {
    const detail = [first, second].map(({ type, typmod }) => displayType(type, typmod)).join(" versus ");
    throw new SqlError(SqlState.datatypeMismatch, `${what} "${first.name}" has a type conflict`, { detail });
  }
  return { ...first, notNull: first.notNull || second.notNull, default: second.default ?? first.default };
}

/** An expression over a parent's row, for the child's. */
export function overChild(expr: RowExpr, parent: Table, child: Pick<Table, "columns">): RowExpr {
  return reorder(
    expr,
    child.columns.map(({ name, dropped }) => (dropped ? 0 : (columnNamed(parent, name)?.number ?? 0))),
  );
}

/** The columns of a new table: those of its parents, merged by name with each other and with its `own`. */
export function inheritColumns(
  parents: readonly Table[],
  own: readonly TableColumn[],
  statement: CreateTable,
  context: SessionContext,
): readonly TableColumn[] {
  if (parents.length === 0) return own;
  const columns = new Map<string, TableColumn>();
  const hasOwnDefault = (name: string): boolean =>
    statement.elements.some(
      (each) => each.kind === "column" && each.name === name && each.constraints.some(({ kind }) => kind === "default"),
    );
  for (const column of parents.flatMap(liveColumns)) {
    const { name } = column;
    const earlier = columns.get(name);
    const copy = { ...column, onlyInherited: true, autoIncrement: undefined, acl: undefined, comment: undefined };
    if (earlier !== undefined) notify(context, `merging multiple inherited definitions of column "${name}"`);
    columns.set(name, earlier === undefined ? copy : merged(earlier, column, "inherited column"));
    if (earlier?.default && column.default && !sameExpr(earlier.default, column.default) && !hasOwnDefault(name)) {
      throw new SqlError(SqlState.invalidColumnDefinition, `column "${name}" inherits conflicting default values`, {
        hint: "To resolve the conflict, specify a default explicitly.",
      });
    }
  }
  for (const column of own) {
    const earlier = columns.get(column.name);
    if (earlier !== undefined && !earlier.onlyInherited)
      throw duplicateColumn(`column "${column.name}" specified more than once`);
    if (earlier !== undefined) notify(context, `merging column "${column.name}" with inherited definition`);
    columns.set(
      column.name,
      earlier === undefined ? column : { ...merged(earlier, column, "column"), onlyInherited: false },
    );
  }
  const all = [...columns.values()].map((column, at) => ({ ...column, number: at + 1 }));
  return all.map((column) => {
    const from =
      column.generated && parents.find((parent) => columnNamed(parent, column.name)?.generated === column.generated);
    return from && column.generated
      ? { ...column, generated: overChild(column.generated, from, { columns: all }) }
      : column;
  });
}

export function inheritableChecks(table: Table, context: SessionContext): CheckConstraint[] {
  return context.catalog
    .constraintsOf(table.oid)
    .flatMap((each) => (each.type === "check" && !each.noInherit ? each : []));
}

/** Whether two conditions over one table's row are the same. */
export function sameCondition(a: RowExpr, b: RowExpr): boolean {
  const shared = a.columns.slice(0, b.columns.length);
  return sameExpr(
    substituteColumns(a.expr, new Map(shared.map((column, i) => [column, columnRef(b.columns[i])]))),
    b.expr,
  );
}

/** Gives a child one of its parent's checks, unless it has the same already. */
export function* inheritCheck(
  check: CheckConstraint,
  parent: Table,
  child: Table,
  context: SessionContext,
): Task<void> {
  const { name } = check;
  const condition = overChild(check.condition, parent, child);
  const existing = constraintNamed(child, name, context);
  if (existing === undefined)
    return yield* saveCheck(child, condition, { name, notValid: !check.validated, onlyInherited: true }, context);
  if (existing.type !== "check" || !sameCondition(condition, existing.condition)) {
    throw duplicateObject(`constraint "${name}" for relation "${child.name}" already exists`);
  }
  if (!existing.onlyInherited) notify(context, `merging constraint "${name}" with inherited definition`);
}

export function* inheritChecks(parents: readonly Table[], child: Table, context: SessionContext): Task<void> {
  for (const parent of parents) {
    for (const check of inheritableChecks(parent, context))
      yield* inheritCheck({ ...check, validated: true }, parent, child, context);
  }
}
