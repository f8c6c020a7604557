import { quoteIdentifier } from "../../types/quote.ts";
import type { CallContext } from "../call-context.ts";
import { columnsReadBy } from "../dependencies.ts";
import { relationName } from "../describe.ts";
import type { Index, IndexKey, Partition, StorageOptions } from "../objects/index.ts";
import { defaultOperatorClass } from "../operator-classes.ts";
import { indexPartitionName } from "../partitions.ts";
import { printString } from "./constant.ts";
import { columnList } from "./from.ts";
import { sortDirection } from "./grouping.ts";
import { printRowExpr } from "./tree.ts";

export function optionList(options: StorageOptions): string[] {
  return Array.from(options, ([name, value]) => `${name}=${value}`);
}

/** The parentheses after WITH. */
export function printOptions(context: CallContext, options: StorageOptions): string {
  const spell = (value: string): string => (/^ *[-+]?[\w.]+ *$/.test(value) ? value : printString(context, value));
  return `(${Array.from(options, ([name, value]) => `${name}=${spell(value)}`).join(", ")})`;
}

/** The collation that a key was given, by a clause of its own or in its expression. */
export function keyCollationName({ value: { expr }, collationName }: IndexKey): string | undefined {
  return expr.kind === "collate" && expr.implied === undefined ? expr.name : collationName;
}

/** A key without its order and operator class. */
export function printKeyValue(context: CallContext, { table }: Index, key: IndexKey, pretty: boolean): string {
  const number = key.column ?? (key.prefixLength === undefined ? undefined : columnsReadBy(key.value)[0]);
  if (number !== undefined) {
    const { name } = context.catalog.relation(table).columns[number - 1];
    return quoteIdentifier(name) + (key.prefixLength === undefined ? "" : `(${key.prefixLength})`);
  }
  const expr = key.value.expr.kind === "collate" ? key.value.expr.operand : key.value.expr;
  const text = printRowExpr(context, { ...key.value, expr }, table, pretty);
  return expr.kind === "column" || (expr.kind === "call" && expr.operator === undefined) ? text : `(${text})`;
}

function printKey(context: CallContext, index: Index, key: IndexKey, pretty: boolean): string {
  const collation = keyCollationName(key);
  const { operatorClass } = key;
  const isDefault =
    operatorClass === undefined ||
    operatorClass === defaultOperatorClass(context, index.method, key.value.expr.type)?.name;
  return [
    printKeyValue(context, index, key, pretty),
    collation === undefined ? "" : ` COLLATE ${quoteIdentifier(collation)}`,
    isDefault ? "" : ` ${quoteIdentifier(operatorClass)}`,
    sortDirection(key),
  ].join("");
}

function printPartitions(context: CallContext, index: Index): string {
  const { partitions = [], subpartitionBy } = context.catalog.find("table", index.table)?.partitioning ?? {};
  const name = (partition: Partition): string => quoteIdentifier(indexPartitionName(index, partition));
  if (subpartitionBy === undefined) return `(${partitions.map((each) => `PARTITION ${name(each)}`).join(", ")}) `;
  const groups = partitions.map(({ subpartitions }) => {
    const parts = subpartitions.map((each) => `\n        SUBPARTITION ${name(each)}`).join(", ");
    return `\n    PARTITION partition_name(${parts}\n    )`;
  });
  return `(${groups.join(",")}\n) `;
}

export function printIndex(context: CallContext, index: Index, pretty = false, listsPartitions = true): string {
  const table = context.catalog.relation(index.table);
  const { include, options, where } = index;
  return [
    `CREATE ${index.unique ? "UNIQUE " : ""}INDEX ${quoteIdentifier(index.name)} ON ${relationName(context, table)}`,
    ` USING ${index.method} (${index.keys.map((key) => printKey(context, index, key, pretty)).join(", ")})`,
    include.length === 0 ? "" : ` INCLUDE ${columnList(include.map((number) => table.columns[number - 1]))}`,
    index.scope === "local" ? ` LOCAL${listsPartitions ? printPartitions(context, index) : ""}` : "",
    options.size === 0 ? "" : ` WITH ${printOptions(context, options)}`,
    " TABLESPACE pg_default",
    where === undefined ? "" : ` WHERE ${printRowExpr(context, where, index.table, pretty)}`,
  ].join("");
}
