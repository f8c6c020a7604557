import { columnsReadBy } from "../../../catalog/dependencies.ts";
import {
  type CatalogObject,
  columnNamed,
  isColumnStore,
  liveColumns,
  type Relation,
  SYSTEM_COLUMNS,
  type Table,
  type TableColumn,
} from "../../../catalog/objects/index.ts";
import { constant } from "../../../catalog/tree/build.ts";
import type { ColumnAction, ColumnDefinition, ColumnPosition, StoredExpr } from "../../../sql/ast/index.ts";
import { unknown } from "../../../types/pseudo.ts";
import {
  invalidSyntax,
  invalidTable,
  undefinedColumn,
  unsupported,
  unsupportedFeature,
  wrongKind,
} from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import { assignTo } from "../../analyze/index.ts";
import type { SessionContext } from "../../context.ts";
import { compileExpression, evaluate, NO_ROW, newFrame } from "../../execute/index.ts";
import { validateNotNull } from "../../modify/rebuild.ts";
import { dropObjects } from "../drop/remove.ts";
import { latestTable, saveColumn } from "../edit.ts";
import { existingColumn, failUnless, missingColumn, requireColumn } from "../errors.ts";
import { analyzeDefault, callsNextval, isVolatile, refuseColumnInDefault } from "../expressions.ts";
import { refuseUnderRule } from "../rule.ts";
import { checkTableColumns, completeColumn, declareColumn, refuseSystemName } from "../table/columns.ts";
import { isInPrimaryKey, setNotNull } from "../table/constraints.ts";
import { isSerial } from "../table/counters.ts";
import { refuseRecursion, saveAttributes } from "../type/attributes.ts";
import { feedsIncrementalView } from "../view/materialized.ts";
import { refreshViewsOf } from "../view/reanalyze.ts";
import { moveColumn } from "./column-order.ts";
import { isPartitionKey, setColumnType } from "./column-type.ts";
import { computeColumn, fillColumn } from "./fill.ts";
import { redefineColumn } from "./redefine.ts";

const TYPED_REFUSALS: Partial<Record<ColumnAction["kind"], string>> = {
  addColumn: "add column to",
  dropColumn: "drop column from",
  renameColumn: "rename column of",
  setColumnType: "alter column type of",
  redefineColumn: "alter column type of",
};

function alterableColumn(relation: Relation, name: string, verb = "alter"): TableColumn {
  if (SYSTEM_COLUMNS.includes(name)) throw unsupported(`cannot ${verb} system column "${name}"`);
  return requireColumn(relation, name);
}

function* addColumn(
  old: Table,
  definition: ColumnDefinition,
  position: ColumnPosition | undefined,
  context: SessionContext,
): Task<void> {
  if (feedsIncrementalView(old, context))
    throw unsupportedFeature("table owning matview doesn't support this ALTER yet.");
  refuseUnderRule(old, false, context);
  if (isSerial(definition.type)) {
    throw unsupported(
      `It's not supported to ${old.persistence === "temporary" ? "create serial column on temporary table" : "alter table add serial column"}`,
    );
  }
  const number = old.columns.length + 1;
  const declared = declareColumn(definition, number, old, "ALTER TABLE", context);
  refuseRecursion(old.rowType, declared.type, context);
  checkTableColumns({ ...old, columns: [...old.columns, declared] });
  yield* saveAttributes(old, [...old.columns, declared], context);
  const column = yield* completeColumn(latestTable(old, context), number, definition, "ALTER TABLE", context);
  const table = saveColumn(latestTable(old, context), column, context);
  const value = column.default ?? assignTo(constant(unknown, null), column, context);
  if (callsNextval(value))
    throw unsupported("It's not supported to alter table add column default with nextval expression.");
  const { storage } = context.transaction;
  const isShared = !isVolatile(value) && storage.latest(table.oid).rowCount > 0;
  yield* storage.addColumn(
    table.oid,
    number,
    isShared ? yield* evaluate(compileExpression(value, [], context), NO_ROW, newFrame(context)) : null,
  );
  if (isVolatile(value)) yield* fillColumn(table, number, { expr: value, columns: [] }, context);
  yield* computeColumn(table, column, context);
  if (column.notNull) yield* validateNotNull(table, number, context);
  if (position !== undefined) yield* moveColumn(table, number, position, context);
  const awaitsColumn = (view: CatalogObject): boolean => view.kind === "view" && view.invalid === true;
  if (context.catalog.dependentsOf(table.oid).some(awaitsColumn)) refreshViewsOf(table.oid, context);
}

function* dropColumn(table: Table, column: TableColumn, cascade: boolean, context: SessionContext): Task<void> {
  if (isPartitionKey(table, column)) throw unsupported(`cannot drop partitioning column "${column.name}"`);
  if (table.distribution?.columns.includes(column.number)) throw unsupported("Distribution column cannot be dropped");
  const readers = liveColumns(table).filter(
    ({ generated }) => generated && columnsReadBy(generated).includes(column.number),
  );
  if (liveColumns(table).length === readers.length + 1) throw unsupported("must have at least one column");
  yield* dropObjects(
    [column, ...readers].map(({ number }) => ({ object: table, column: number })),
    { cascade },
    context,
  );
  refreshViewsOf(table.oid, context);
}

export function* renameColumn(relation: Relation, oldName: string, name: string, context: SessionContext): Task<void> {
  if (columnNamed(relation, oldName) === undefined && !SYSTEM_COLUMNS.includes(oldName))
    throw undefinedColumn(`column "${oldName}" does not exist`);
  const column = alterableColumn(relation, oldName, "rename");
  if (columnNamed(relation, name) !== undefined) throw existingColumn(relation, name);
  refuseSystemName(name, relation);
  yield* saveAttributes(relation, relation.columns.with(column.number - 1, { ...column, name }), context);
}

export function setDefault(
  relation: Relation,
  name: string,
  value: StoredExpr | undefined,
  context: SessionContext,
): void {
  const column = alterableColumn(relation, name);
  if (column.generated !== undefined)
    throw invalidSyntax(`column "${name}" of relation "${relation.name}" is a generated column`);
  if (column.autoIncrement !== undefined) throw unsupported(`cannot alter auto_increment column "${name}" default`);
  if (value !== undefined) refuseColumnInDefault(value.expr);
  const table = relation.kind === "table" ? relation : undefined;
  saveColumn(relation, { ...column, default: value && analyzeDefault(value.expr, table, column, context) }, context);
}

export function* alterColumn(table: Table, action: ColumnAction, context: SessionContext): Task<void> {
  const refusal = table.ofType === undefined ? undefined : TYPED_REFUSALS[action.kind];
  if (refusal !== undefined) throw wrongKind(`cannot ${refusal} typed table`);
  switch (action.kind) {
    case "addColumn": {
      const { name } = action.column;
      if (columnNamed(table, name) !== undefined)
        return failUnless(action.ifNotExists, existingColumn(table, name), context);
      return yield* addColumn(table, action.column, action.position, context);
    }
    case "dropColumn":
      if (action.ifExists && columnNamed(table, action.column) === undefined)
        return failUnless(true, missingColumn(table, action.column), context);
      return yield* dropColumn(table, alterableColumn(table, action.column, "drop"), action.cascade, context);
    case "setColumnType":
      return yield* setColumnType(table, alterableColumn(table, action.column), action, context);
    case "redefineColumn":
      return yield* redefineColumn(table, alterableColumn(table, action.column), action, context);
    case "setDefault":
    case "dropDefault":
      return setDefault(table, action.column, action.kind === "setDefault" ? action.value : undefined, context);
    case "setNotNull":
      if (isColumnStore(table)) throw unsupportedFeature("column-store relation doesn't support this ALTER yet");
      return yield* setNotNull(table, alterableColumn(table, action.column).number, context);
    case "dropNotNull": {
      const column = alterableColumn(table, action.column);
      if (isInPrimaryKey(table, column, context)) throw invalidTable(`column "${column.name}" is in a primary key`);
      saveColumn(table, { ...column, notNull: false }, context);
      return;
    }
    case "tuneColumn":
      alterableColumn(table, action.column);
      return;
    case "renameColumn":
      return yield* renameColumn(table, action.column, action.newName, context);
  }
}
