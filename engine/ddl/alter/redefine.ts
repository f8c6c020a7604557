import { columnsReadBy, dependenciesOf } from "../../../catalog/dependencies.ts";
import {
  type CatalogObject,
  isColumnStore,
  liveColumns,
  type Table,
  type TableColumn,
} from "../../../catalog/objects/index.ts";
import { constant } from "../../../catalog/tree/build.ts";
import type { ColumnAction, ColumnDefinition } from "../../../sql/ast/index.ts";
import type { SqlError } from "../../../types/error.ts";
import { unsupportedFeature } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { invalidPartition } from "../../partitions/values.ts";
import { dropObjects } from "../drop/remove.ts";
import { latestTable, saveColumn } from "../edit.ts";
import { refuseColumnInDefault } from "../expressions.ts";
import { isUsedByRule } from "../rule.ts";
import { checkGeneratedColumns, completeColumn, declareColumn, hasClause } from "../table/columns.ts";
import { isInPrimaryKey, setNotNull } from "../table/constraints.ts";
import { isSerial } from "../table/counters.ts";
import { refreshViewsOf } from "../view/reanalyze.ts";
import { moveColumn } from "./column-order.ts";
import { isPartitionKey, recheckForeignKeys, retypeColumn } from "./column-type.ts";
import { computeColumn } from "./fill.ts";

export type Redefinition = ColumnAction & { readonly kind: "redefineColumn" };

export function invalidRedefinition(detail: string): SqlError {
  return invalidPartition("Invalid modify column operation", detail);
}

function checkRedefinition(
  table: Table,
  old: TableColumn,
  definition: ColumnDefinition,
  context: SessionContext,
): void {
  const { number } = old;
  if (isColumnStore(table)) throw unsupportedFeature("column-store relation doesn't support this ALTER yet");
  if (isSerial(definition.type))
    throw invalidRedefinition(`cannot modify or change column to type '${definition.type.name}'`);
  if (hasClause(definition, "foreignKey"))
    throw invalidRedefinition("modify or change column REFERENCES constraint is not supported");
  for (const clause of definition.constraints) if (clause.kind === "default") refuseColumnInDefault(clause.expr);
  const readsColumn = (object: CatalogObject): boolean =>
    dependenciesOf(object).some(({ on, column }) => on === table.oid && column === number);
  if (
    isUsedByRule(table.oid, number, context) ||
    context.catalog.dependentsOf(table.oid).some((object) => object.kind === "materializedView" && readsColumn(object))
  ) {
    throw invalidRedefinition("modify or change a column used by materialized view or rule is not supported");
  }
  if (!hasClause(definition, "generated")) return;
  if (isPartitionKey(table, old))
    throw invalidRedefinition("cannot modify or change a partition key column as a generated column");
  if (liveColumns(table).some(({ generated }) => generated && columnsReadBy(generated).includes(number))) {
    throw invalidRedefinition("A generated column cannot reference another generated column.");
  }
}

/** Mode B's MODIFY and CHANGE, once the column has its new name. It keeps only its values, keys and privileges. */
export function* redefineColumn(
  before: Table,
  old: TableColumn,
  { definition, position }: Redefinition,
  context: SessionContext,
): Task<void> {
  const { number, acl } = old;
  const latest = (): Table => latestTable(before, context);
  checkRedefinition(before, old, definition, context);
  const declared = declareColumn(definition, number, before, "ALTER TABLE", context);
  const autoIncrement = hasClause(definition, "autoIncrement") ? old.autoIncrement : undefined;
  const column = { ...declared, acl, autoIncrement, notNull: false };
  const isSameType =
    column.type.oid === old.type.oid && column.typmod === old.typmod && column.collationName === old.collationName;
  if (!isSameType && isPartitionKey(before, old))
    throw invalidRedefinition("modify or change partition key column is not supported");
  const becomesGenerated = hasClause(definition, "generated")
    ? { columns: [], expr: constant(column.type, null) }
    : undefined;
  if (isSameType) saveColumn(before, column, context);
  else yield* retypeColumn(before, column, becomesGenerated, context);
  if (old.autoIncrement !== undefined && autoIncrement === undefined) {
    yield* dropObjects(
      [{ object: context.catalog.require("sequence", old.autoIncrement) }],
      { cascade: false },
      context,
    );
  }
  const constraints = definition.constraints.filter(
    ({ kind }) => kind !== "autoIncrement" || autoIncrement === undefined,
  );
  const completed = yield* completeColumn(latest(), number, { ...definition, constraints }, "ALTER TABLE", context);
  const table = saveColumn(latest(), completed, context);
  checkGeneratedColumns(table);
  const notNull = declared.notNull || isInPrimaryKey(table, old, context);
  yield* computeColumn(table, { ...table.columns[number - 1], notNull }, context);
  if (notNull) yield* setNotNull(table, number, context);
  yield* recheckForeignKeys(latest(), number, context);
  refreshViewsOf(table.oid, context, true);
  if (position !== undefined) yield* moveColumn(latest(), number, position, context);
}
