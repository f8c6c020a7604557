import { type Constraint, columnNamed, isColumnStore, isRelation, type Table } from "../../../catalog/objects/index.ts";
import { sequencesOwnedBy } from "../../../catalog/sequences.ts";
import type { ColumnPosition } from "../../../sql/ast/index.ts";
import { undefinedColumn, undefinedObject, unsupportedFeature } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { rewriteTable } from "../../modify/rebuild.ts";
import { save, saveRelation } from "../edit.ts";
import { reorder } from "../expressions.ts";
import { refuseUnderRule } from "../rule.ts";
import { renumber, renumberIndex, renumberPartitioning } from "../table/renumber.ts";
import { refuseStoredUsers } from "../type/attributes.ts";
import { refreshViewsOf } from "../view/reanalyze.ts";

function renumberConstraint(constraint: Constraint, table: number, order: readonly number[]): Constraint {
  const own = constraint.table === table ? { ...constraint, columns: renumber(constraint.columns, order) } : constraint;
  if (own.type === "check") return { ...own, condition: reorder(own.condition, order) };
  if (own.type !== "foreignKey" || own.referencedTable !== table) return own;
  return { ...own, referencedColumns: renumber(own.referencedColumns, order) };
}

function renumberDependents({ oid }: Table, order: readonly number[], context: SessionContext): void {
  const newNumber = (old: number): number => order.indexOf(old) + 1;
  for (const sequence of sequencesOwnedBy(context.catalog, oid)) {
    save({ ...sequence, ownedBy: { table: oid, column: newNumber(sequence.ownedBy?.column ?? 0) } }, context);
  }
  for (const object of context.catalog.dependentsOf(oid)) {
    if (object.kind === "index") save(renumberIndex(object, order), context);
    else if (object.kind === "constraint") save(renumberConstraint(object, oid, order), context);
    else if (object.kind === "policy") save({ ...object, using: reorder(object.using, order) }, context);
    else if (isRelation(object) && "basis" in object) {
      const relations = object.basis.relations.map((known) =>
        known.oid === oid
          ? { ...known, columns: known.columns.map(({ name, number }) => ({ name, number: newNumber(number) })) }
          : known,
      );
      save({ ...object, basis: { ...object.basis, relations } }, context);
    }
  }
}

function orderAfterMove(table: Table, number: number, position: ColumnPosition): number[] {
  const others = table.columns.map((column) => column.number).filter((other) => other !== number);
  if (position.kind === "first") return [number, ...others];
  const anchor = columnNamed(table, position.column);
  if (anchor === undefined)
    throw undefinedObject(`The ${position.column} column of relation ${table.oid} is not exists.`);
  if (anchor.number === number) throw undefinedColumn(`Unknown column "${anchor.name}" in "${table.name}"`);
  return others.toSpliced(others.indexOf(anchor.number) + 1, 0, number);
}

/** FIRST and AFTER. Columns are known by their place, so all that names one of them is renumbered. */
export function* moveColumn(
  table: Table,
  number: number,
  position: ColumnPosition,
  context: SessionContext,
): Task<void> {
  if (isColumnStore(table))
    throw unsupportedFeature(
      "column orientated table is not supported for add or modify column first|after columnName",
    );
  const order = orderAfterMove(table, number, position);
  if (order.every((old, at) => old === at + 1)) return;
  refuseStoredUsers(table, context);
  refuseUnderRule(table, true, context);
  renumberDependents(table, order, context);
  const columns = order.map((old, at) => {
    const column = table.columns[old - 1];
    return { ...column, number: at + 1, generated: column.generated && reorder(column.generated, order) };
  });
  const partitioning = table.partitioning && renumberPartitioning(table.partitioning, order);
  const distribution = table.distribution && {
    ...table.distribution,
    columns: renumber(table.distribution.columns, order),
  };
  const moved = saveRelation({ ...table, columns, partitioning, distribution }, context);
  yield* rewriteTable(moved, (row) => [row[0], ...order.map((old) => row[old])], context);
  refreshViewsOf(table.oid, context);
}
