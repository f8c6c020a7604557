import { quoteIdentifier } from "../../types/quote.ts";
import type { Row } from "../../types/value.ts";
import type { CallContext } from "../call-context.ts";
import type { Partition, Partitioning, PartitionScheme } from "../objects/index.ts";
import { boundComparison } from "../partitions.ts";
import { printString } from "./constant.ts";
import { printRowExpr } from "./tree.ts";

type Written = readonly (string | undefined)[];

/** The text of each value of a bound; `null` stands for MAXVALUE, or in a list for NULL. */
export function boundTexts(
  context: CallContext,
  { keys }: PartitionScheme,
  values: Row,
  written?: Written,
): (string | null)[] {
  return values.map((value, i) =>
    value === null ? null : (written?.[i] ?? keys[i].value.expr.type.output(value, context)),
  );
}

function literals(
  context: CallContext,
  scheme: PartitionScheme,
  values: Row,
  absent: string,
  written?: Written,
): string[] {
  return boundTexts(context, scheme, values, written).map((text, i) => {
    if (text === null) return absent;
    return scheme.keys[i].value.expr.type.category === "N" ? text : printString(context, text);
  });
}

function printBound(context: CallContext, scheme: PartitionScheme, { bound }: Partition): string {
  switch (bound.kind) {
    case "hash":
      return "";
    case "default":
      return " VALUES (DEFAULT)";
    case "range":
      return ` VALUES LESS THAN (${literals(context, scheme, bound.below, "MAXVALUE", bound.written).join(", ")})`;
    case "list": {
      const rows = bound.values.map((row) => literals(context, scheme, row, "NULL").join(","));
      return ` VALUES (${(scheme.keys.length > 1 ? rows.map((row) => `(${row})`) : rows).join(",")})`;
    }
  }
}

/** List partitions are printed in the order of their first values, the default one last. */
function inPrintedOrder(scheme: PartitionScheme, partitions: readonly Partition[]): readonly Partition[] {
  if (scheme.strategy !== "list") return partitions;
  const compare = boundComparison(scheme);
  return partitions.toSorted(({ bound: a }, { bound: b }) =>
    a.kind === "list" && b.kind === "list"
      ? compare(a.values[0], b.values[0])
      : Number(a.kind === "default") - Number(b.kind === "default"),
  );
}

function printScheme(context: CallContext, { strategy, keys }: PartitionScheme, table: number): string {
  return `BY ${strategy.toUpperCase()} (${keys.map(({ value }) => printRowExpr(context, value, table)).join(", ")})`;
}

/** The clauses of CREATE TABLE from PARTITION BY on. */
export function printPartitioning(context: CallContext, partitioning: Partitioning, table: number): string {
  const { partitions, subpartitionBy, interval, rowMovement } = partitioning;
  const entry = (scheme: PartitionScheme, partition: Partition): string =>
    `${quoteIdentifier(partition.name)}${printBound(context, scheme, partition)}`;
  const entries = inPrintedOrder(partitioning, partitions).map((partition) => {
    const head = `    PARTITION ${entry(partitioning, partition)}`;
    if (subpartitionBy === undefined) return head;
    const parts = inPrintedOrder(subpartitionBy, partition.subpartitions).map(
      (each) => `        SUBPARTITION ${entry(subpartitionBy, each)}`,
    );
    return `${head}\n    (\n${parts.join(",\n")}\n    )`;
  });
  return [
    `\nPARTITION ${printScheme(context, partitioning, table)}`,
    subpartitionBy === undefined ? "" : ` SUBPARTITION ${printScheme(context, subpartitionBy, table)}`,
    interval === undefined ? "" : `\nINTERVAL (${printString(context, interval.text)})`,
    `\n( \n${entries.join(",\n")}\n)`,
    rowMovement ? "\nENABLE ROW MOVEMENT" : "",
  ].join("");
}
