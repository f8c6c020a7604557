import {
  isColumnStore,
  liveColumns,
  type Partition,
  type Table,
  type TableColumn,
} from "../../../catalog/objects/index.ts";
import type { PartitionAction } from "../../../sql/ast/index.ts";
import { notBuilt } from "../../../types/error.ts";
import { unsupported } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import type { SessionContext } from "../../context.ts";
import { rewriteTable } from "../../modify/rebuild.ts";
import { openRelation } from "../target.ts";
import { type PartitionedTable, rowTest } from "./rows.ts";

const STATEMENT = "ALTER TABLE EXCHANGE PARTITION";

const COLUMN_TRAITS: readonly (readonly [string, (column: TableColumn) => unknown])[] = [
  ["name", ({ name }) => name],
  ["type or size", ({ type, typmod }) => `${type.oid} ${typmod}`],
  ["not null constraint", ({ notNull }) => notNull],
  ["default constraint", (column) => column.default === undefined],
  ["collation", ({ collationName }) => collationName],
];

function requireSameShape(table: Table, other: Table, { catalog }: SessionContext): void {
  const [own, others] = [table, other].map(liveColumns);
  if (isColumnStore(table) !== isColumnStore(other))
    throw unsupported(
      "ALTER TABLE EXCHANGE requires both ordinary table and partitioned table to have the same orientation",
    );
  if (own.length !== others.length) throw unsupported(`tables in ${STATEMENT} must have the same number of columns`);
  own.forEach((column, at) => {
    const trait = COLUMN_TRAITS.find(([, read]) => read(column) !== read(others[at]));
    if (trait !== undefined) throw unsupported(`column ${trait[0]} mismatch in ${STATEMENT}`);
  });
  const [checks, otherChecks] = [table, other].map(
    ({ oid }) => catalog.constraintsOf(oid).filter(({ type }) => type === "check").length,
  );
  if (checks !== otherChecks) throw unsupported(`constraint mismatch in ${STATEMENT}`);
  const [indexes, otherIndexes] = [table, other].map(({ oid }) =>
    catalog
      .indexesOf(oid)
      .flatMap(({ scope, unique, keys }) => (scope === "global" ? [] : `${unique} ${keys.map(({ name }) => name)}`))
      .sort(),
  );
  if (indexes.length !== otherIndexes.length)
    throw unsupported(`tables in ${STATEMENT} must have the same number of indexs`);
  if (indexes.join(";") !== otherIndexes.join(";")) throw unsupported(`index mismatch for tables in ${STATEMENT}`);
}

/** A table's rows, laid out as another's: their dropped columns may differ. */
function rowsAs(from: Table, to: Table, wanted: (row: Row) => boolean, context: SessionContext): Value[][] {
  const [sources, targets] = [from, to].map(liveColumns);
  const slots = to.columns.map((column) => sources[targets.indexOf(column)]?.number);
  const rows = [...context.transaction.storage.latest(from.oid).batches()].flat().filter(wanted);
  return rows.map((row) => [null, ...slots.map((slot) => (slot === undefined ? null : row[slot]))]);
}

export function* exchangePartition(
  table: PartitionedTable,
  partition: Partition,
  action: PartitionAction & { readonly kind: "exchangePartition" },
  context: SessionContext,
): Task<void> {
  const other = yield* openRelation(action.table, "AccessExclusive", "alter", context);
  if (other.kind !== "table" || other.partitioning !== undefined || other.persistence !== "permanent") {
    throw unsupported("ALTER TABLE EXCHANGE requires an ordinary table");
  }
  requireSameShape(table, other, context);
  const isInside = rowTest(table, partition, context);
  const incoming = rowsAs(other, table, () => true, context);
  const outgoing = rowsAs(table, other, isInside, context);
  if (!incoming.every(isInside)) {
    throw action.validate
      ? unsupported("some rows in table do not qualify for specified partition")
      : notBuilt("rows that lie outside their partition's bounds");
  }
  yield* rewriteTable(table, (row) => (isInside(row) ? undefined : [...row]), context, incoming);
  yield* rewriteTable(other, () => undefined, context, outgoing);
}
