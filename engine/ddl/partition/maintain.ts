import type { Partition, PartitionScheme, Table } from "../../../catalog/objects/index.ts";
import { listKeyOf, upperBound } from "../../../catalog/partitions.ts";
import type {
  AlterTableAction,
  PartitionAction,
  PartitionDefinition,
  PartitionSelector,
} from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import {
  duplicateObject,
  invalidValue,
  undefinedObject,
  unsupportedFeature,
  wrongKind,
} from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { keysAt, missingPartition, partitionFor, partitionsAt } from "../../partitions/select.ts";
import { invalidPartition } from "../../partitions/values.ts";
import { analyzeBound } from "../../partitions/written.ts";
import { notify, repeated } from "../errors.ts";
import { rebuildIndex } from "../indexes/create.ts";
import { checkBounds, firstTooLow, type PartitionPlan, strategyOf } from "./bounds.ts";
import { newPartitions, partitionNames, planPartitions } from "./define.ts";
import { exchangePartition } from "./exchange.ts";
import { isPartitioned, type PartitionedTable, removeRows, replacePartition, savePartitions } from "./rows.ts";
import { mergePartitions, splitPartition } from "./split-merge.ts";

const VERBS: Readonly<Record<PartitionAction["kind"], string>> = {
  addPartition: "add",
  addSubpartition: "add",
  dropPartition: "drop",
  truncatePartition: "truncate",
  movePartition: "move",
  renamePartition: "rename",
  mergePartitions: "merge",
  splitPartition: "split",
  exchangePartition: "exchange",
};

/** What the real server lacks for a table with subpartitions. */
const NOT_WITH_SUBPARTITIONS: Partial<Record<PartitionAction["kind"], string>> = {
  renamePartition: "ALTER TABLE ... RENAME PARTITION/SUBPARTITION is not yet supported.",
  mergePartitions: "merge partitions is not yet supported.",
  splitPartition: "split partition is not supported yet.",
  exchangePartition: "exchange partition is not yet supported.",
  movePartition: "modifying tablespace is not yet supported.",
};

export function isPartitionAction(action: AlterTableAction): action is AlterTableAction & PartitionAction {
  return Object.hasOwn(VERBS, action.kind);
}

function select(
  table: PartitionedTable,
  selector: PartitionSelector,
  kind: PartitionAction["kind"],
  context: SessionContext,
): Partition {
  const { partitioning } = table;
  const {
    level,
    names: [name],
    values,
  } = selector;
  if (values !== undefined && values.length !== keysAt(partitioning, level).length) {
    throw invalidValue("number of boundary items NOT EQUAL to number of partition keys");
  }
  const found = values
    ? partitionFor(
        partitioning,
        level,
        values.map((value) => analyzeBound(value, context)),
        context,
      )
    : partitionsAt(partitioning, level).find((each) => each.name === name);
  if (found !== undefined) return found;
  if (kind === "exchangePartition") throw new SqlError(SqlState.undefinedTable, "Specified partition does not exist");
  if (values !== undefined) throw undefinedObject(`The ${level} number is invalid or out-of-range`);
  if (kind === "renamePartition") throw missingPartition(level, name, table);
  if (kind === "splitPartition")
    throw new SqlError(SqlState.undefinedTable, `split ${level} "${name}" does not exist.`);
  throw undefinedObject(`${level} "${name}" does not exist`);
}

function checkFitsBeside(
  plans: readonly PartitionPlan[],
  siblings: readonly Partition[],
  scheme: PartitionScheme,
): void {
  checkBounds(plans, scheme);
  if (scheme.strategy === "range") {
    if (firstTooLow([...siblings.slice(-1), plans[0]], scheme) === undefined) return;
    throw invalidValue("upper boundary of adding partition MUST overtop last existing partition");
  }
  const keysOf = (list: readonly PartitionPlan[] | readonly Partition[]): string[] =>
    list.flatMap(({ bound }) => (bound.kind === "list" ? bound.values.map(listKeyOf(scheme)) : []));
  if (
    siblings.some(({ bound }) => bound.kind === "default") ||
    repeated([...keysOf(siblings), ...keysOf(plans)]) !== undefined
  ) {
    throw invalidValue("list boundary of adding partition MUST NOT overlap with existing partition");
  }
}

/** `parent` is given for a subpartition. */
function addPartition(
  table: PartitionedTable,
  definition: PartitionDefinition,
  parent: Partition | undefined,
  context: SessionContext,
): void {
  const { partitioning } = table;
  const { subpartitionBy } = partitioning;
  const scheme = (parent && subpartitionBy) ?? partitioning;
  const siblings = parent?.subpartitions ?? partitioning.partitions;
  const { strategy } = scheme;
  const level = parent === undefined ? "partition" : "subpartition";
  if (partitioning.interval !== undefined)
    throw new SqlError(SqlState.operationNotSupported, "can not add partition against interval partitioned table");
  if (strategy === "hash") throw wrongKind("can not add hash partition");
  if (strategyOf(definition.bound) !== strategy)
    throw wrongKind(`can not add none-${strategy} ${level} to ${strategy} ${level} table`);
  if (definition.subpartitions?.some(({ bound }) => strategyOf(bound) !== subpartitionBy?.strategy)) {
    throw unsupportedFeature(
      "The syntax format of subpartition is incorrect, the declaration and use of the subpartition do not match.",
      SqlState.wrongObjectType,
    );
  }
  const plans = planPartitions(
    [definition],
    scheme,
    { below: strategy === "range" ? upperBound(siblings[siblings.length - 1]) : undefined },
    context,
  );
  const added = newPartitions(plans, siblings, parent === undefined ? subpartitionBy : undefined, context);
  const twice = repeated(partitionNames([...partitioning.partitions, ...added]));
  if (twice !== undefined)
    throw duplicateObject(`The partition name "${twice}" is duplicated with existing partition name`, {
      detail: "N/A",
    });
  checkFitsBeside(plans, siblings, scheme);
  if (parent === undefined) savePartitions(table, [...siblings, ...added], context);
  else replacePartition(table, parent, [{ ...parent, subpartitions: [...siblings, ...added] }], context);
}

function* dropPartition(
  table: PartitionedTable,
  { level }: PartitionSelector,
  partition: Partition,
  context: SessionContext,
): Task<void> {
  const { partitions } = table.partitioning;
  const siblings =
    partitions.find(({ subpartitions }) => subpartitions.includes(partition))?.subpartitions ?? partitions;
  if (siblings.length === 1)
    throw invalidPartition(
      `Cannot drop the only ${level} of a partitioned table`,
      level === "partition" ? undefined : "N/A",
    );
  yield* removeRows(table, partition, "drop", context);
  replacePartition(table, partition, [], context);
}

function renamePartition(table: PartitionedTable, partition: Partition, name: string, context: SessionContext): void {
  if (partitionNames(table.partitioning.partitions).includes(name)) {
    throw new SqlError(SqlState.duplicateTable, `partition "${name}" of relation "${table.name}" already exists`);
  }
  replacePartition(table, partition, [{ ...partition, name }], context);
}

function requirePartitioned(table: Table, action: PartitionAction): PartitionedTable {
  const verb = VERBS[action.kind];
  const isOfSubpartition =
    action.kind === "addSubpartition" ||
    ("partition" in action && "level" in action.partition && action.partition.level === "subpartition");
  if (!isPartitioned(table)) {
    if (verb === "drop")
      throw unsupportedFeature("Can not drop partition against NON-PARTITIONED table", SqlState.wrongObjectType);
    throw wrongKind(`can not ${verb} partition against NON-PARTITIONED table`);
  }
  const { strategy, subpartitionBy } = table.partitioning;
  if (isOfSubpartition && subpartitionBy === undefined) {
    throw unsupportedFeature(`Can not ${verb} subpartition against NON-SUBPARTITIONED table`, SqlState.wrongObjectType);
  }
  const lack =
    subpartitionBy && !(isOfSubpartition && verb === "split") ? NOT_WITH_SUBPARTITIONS[action.kind] : undefined;
  if (lack !== undefined) throw unsupportedFeature(`For subpartition table, ${lack}`);
  if (verb === "drop" && isOfSubpartition && subpartitionBy?.strategy === "hash") {
    throw unsupportedFeature("The syntax is unsupported for hash subpartition", SqlState.invalidPartitionOperation);
  }
  if (verb === "drop" && !isOfSubpartition && strategy === "hash")
    throw invalidPartition("Droping hash partition is unsupported.");
  if ((verb === "split" || verb === "merge") && !isOfSubpartition && strategy !== "range")
    throw wrongKind(`can not ${verb} LIST/HASH partition table`);
  return table;
}

export function* alterPartitions(relation: Table, action: PartitionAction, context: SessionContext): Task<void> {
  const table = requirePartitioned(relation, action);
  const named = (name: string): Partition =>
    select(table, { offset: 0, level: "partition", names: [name] }, action.kind, context);
  if (action.kind === "addPartition") return addPartition(table, action.partition, undefined, context);
  if (action.kind === "addSubpartition") return addPartition(table, action.partition, named(action.parent), context);
  if (action.kind === "mergePartitions") {
    if (action.sources.length < 2) throw invalidValue("source partitions must be at least two partitions");
    mergePartitions(table, action.sources.map(named), action.target, context);
  } else {
    const partition = select(table, action.partition, action.kind, context);
    if (action.kind === "movePartition") return;
    if (action.kind === "renamePartition") return renamePartition(table, partition, action.newName, context);
    if (action.kind === "splitPartition") splitPartition(table, partition, action, context);
    else if (action.kind === "exchangePartition") yield* exchangePartition(table, partition, action, context);
    else if (action.kind === "dropPartition") yield* dropPartition(table, action.partition, partition, context);
    else yield* removeRows(table, partition, "truncate", context);
  }
  if (action.updatesGlobalIndexes) return;
  notify(context, "Command without UPDATE GLOBAL INDEX will disable global index");
  for (const index of context.catalog.indexesOf(table.oid))
    if (index.scope === "global") yield* rebuildIndex(index, context, true);
}
