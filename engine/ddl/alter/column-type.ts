import { columnsReadBy } from "../../../catalog/dependencies.ts";
import {
  type Index,
  type IndexKey,
  liveColumns,
  type RowExpr,
  type Table,
  type TableColumn,
} from "../../../catalog/objects/index.ts";
import { partitionKeys } from "../../../catalog/partitions.ts";
import type { Expr } from "../../../catalog/tree/index.ts";
import type { ColumnAction } from "../../../sql/ast/index.ts";
import { numeric, numericScale } from "../../../types/number/numeric.ts";
import { invalidSyntax, invalidTable, typeMismatch, unsupported } from "../../../types/refusals.ts";
import { NO_TYPMOD } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import { coerce } from "../../analyze/index.ts";
import type { SessionContext } from "../../context.ts";
import { validateConstraint } from "../../modify/rebuild.ts";
import { latestTable, save, saveColumn, saveRelation } from "../edit.ts";
import { analyzeOverRow, asCondition, columnValue, reanalyze } from "../expressions.ts";
import { checkKeyType, prefixOf } from "../indexes/keys.ts";
import { isUsedByRule } from "../rule.ts";
import { asGenerated, checkTableColumns, tableColumn } from "../table/columns.ts";
import { checkAutoIncrementType, isSerial } from "../table/counters.ts";
import { checkForeignKeyColumns } from "../table/foreign-key.ts";
import { refuseRecursion, refuseStoredUsers } from "../type/attributes.ts";
import { refreshViewsOf } from "../view/reanalyze.ts";
import { fillColumn } from "./fill.ts";

export function isPartitionKey({ partitioning }: Table, { number }: TableColumn): boolean {
  return (
    partitioning !== undefined && partitionKeys(partitioning).some(({ value }) => columnsReadBy(value).includes(number))
  );
}

function convertedValue(value: RowExpr, column: TableColumn, context: SessionContext): RowExpr {
  const expr = coerce(value.expr, column.type, column.typmod, "assignment", context);
  if (expr !== undefined) return { ...value, expr };
  throw typeMismatch(`column "${column.name}" cannot be cast automatically to type ${column.type.display}`, {
    hint: "Specify a USING expression to perform the conversion.",
  });
}

function convertedDefault(old: Expr | undefined, column: TableColumn, context: SessionContext): Expr | undefined {
  let written = old;
  while (written?.kind === "conversion" && !written.explicit) written = written.operand;
  if (written === undefined) return undefined;
  const expr = coerce(written, column.type, column.typmod, "assignment", context);
  if (expr !== undefined) return expr;
  throw typeMismatch(`default for column "${column.name}" cannot be cast automatically to type ${column.type.display}`);
}

function retypedKey(key: IndexKey, { method }: Index, table: Table, context: SessionContext): IndexKey {
  const [read] = columnsReadBy(key.value).map((number) => table.columns[number - 1]);
  const value =
    key.prefixLength === undefined
      ? reanalyze(key.value, table, "index", context)
      : prefixOf(read, key.prefixLength, table, context);
  checkKeyType(value.expr.type, method);
  return { ...key, value, collation: key.column === undefined ? key.collation : read.collation };
}

/** Analyses anew what is computed from the table's row. */
function retypeExpressions(table: Table, context: SessionContext): Table {
  for (const index of context.catalog.indexesOf(table.oid)) {
    const where =
      index.where && asCondition(reanalyze(index.where, table, "indexPredicate", context), "WHERE", context);
    save({ ...index, where, keys: index.keys.map((key) => retypedKey(key, index, table, context)) }, context);
  }
  for (const constraint of context.catalog.constraintsOf(table.oid)) {
    if (constraint.type !== "check") continue;
    save(
      {
        ...constraint,
        condition: asCondition(reanalyze(constraint.condition, table, "check", context), "CHECK", context),
      },
      context,
    );
  }
  for (const policy of context.catalog.policiesOf(table.oid)) {
    save(
      { ...policy, using: asCondition(reanalyze(policy.using, table, "where", context), "WHERE", context) },
      context,
    );
  }
  const columns = table.columns.map((column) =>
    column.generated
      ? { ...column, generated: asGenerated(reanalyze(column.generated, table, "generated", context), column, context) }
      : column,
  );
  return saveRelation({ ...table, columns }, context);
}

function checkRetyping(table: Table, old: TableColumn, column: TableColumn, context: SessionContext): void {
  if (isPartitionKey(table, old))
    throw unsupported(`cannot alter data type of ${partitionRole(table, old)} column "${old.name}"`);
  if (table.distribution?.columns.includes(old.number))
    throw unsupported("cannot alter data type of distribute column");
  refuseRecursion(table.rowType, column.type, context);
  refuseStoredUsers(table, context);
  checkTableColumns({ ...table, columns: table.columns.with(old.number - 1, column) });
  if (column.autoIncrement !== undefined) checkAutoIncrementType(column);
  const areNumeric = [old, column].every(({ type, typmod }) => type.oid === numeric.oid && typmod !== NO_TYPMOD);
  const losesDigits = context.mode === "A" && areNumeric && numericScale(column.typmod) < numericScale(old.typmod);
  if (losesDigits && context.transaction.storage.latest(table.oid).rowCount > 0) {
    throw unsupported("column to be modified must be empty to decrease precision or scale");
  }
}

/** Puts `column` in the place of the one with its number, and converts the rows. */
export function* retypeColumn(
  table: Table,
  column: TableColumn,
  using: RowExpr | undefined,
  context: SessionContext,
): Task<void> {
  const { number } = column;
  checkRetyping(table, table.columns[number - 1], column, context);
  const value = convertedValue(using ?? columnValue(table, number), column, context);
  const retyped = retypeExpressions(saveColumn(table, column, context), context);
  yield* fillColumn(retyped, number, value, context);
}

export function* recheckForeignKeys(table: Table, number: number, context: SessionContext): Task<void> {
  const { catalog } = context;
  const from = catalog.foreignKeysFrom(table.oid).filter(({ columns }) => columns.includes(number));
  const to = catalog.foreignKeysTo(table.oid).filter(({ referencedColumns }) => referencedColumns.includes(number));
  for (const key of [...from, ...to]) {
    checkForeignKeyColumns(key, context);
    if (key.validated) yield* validateConstraint(catalog.require("table", key.table), key, context);
  }
}

export function* setColumnType(
  table: Table,
  old: TableColumn,
  action: ColumnAction & { readonly kind: "setColumnType" },
  context: SessionContext,
): Task<void> {
  if (isSerial(action.type)) throw invalidTable(`cannot alter column type to "${action.type.name}"`);
  if (isUsedByRule(table.oid, old.number, context))
    throw unsupported("cannot alter type of a column used by a relation kind r");
  const reader = liveColumns(table).find(({ generated }) => generated && columnsReadBy(generated).includes(old.number));
  if (reader !== undefined) {
    throw invalidSyntax("cannot alter type of a column used by a generated column", {
      detail: `Column "${old.name}" is used by generated column "${reader.name}".`,
    });
  }
  const { type, typmod, collation, collationName } = tableColumn(
    { ...action, name: old.name, offset: action.type.offset },
    old.number,
    table,
    "ALTER TABLE",
    context,
  );
  const typed = { ...old, type, typmod, collation, collationName };
  const using = action.using && analyzeOverRow({ expr: action.using, text: "" }, table, "transform", context);
  refuseRecursion(table.rowType, type, context);
  convertedValue(using ?? columnValue(table, old.number), typed, context);
  const column = {
    ...typed,
    default: convertedDefault(old.default, typed, context),
    onUpdate: convertedDefault(old.onUpdate, typed, context),
  };
  yield* retypeColumn(table, column, using, context);
  yield* recheckForeignKeys(latestTable(table, context), old.number, context);
  refreshViewsOf(table.oid, context);
}

function partitionRole({ partitioning }: Table, { number }: TableColumn): string {
  return partitioning?.keys.some(({ value }) => columnsReadBy(value).includes(number))
    ? "partitioning"
    : "subpartitioning";
}
