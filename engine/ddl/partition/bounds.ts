import type { Partition, PartitionBound, PartitionScheme } from "../../../catalog/objects/index.ts";
import { boundComparison, listKeyOf, upperBound } from "../../../catalog/partitions.ts";
import { canCoerce } from "../../../catalog/resolve/coercion.ts";
import type * as ast from "../../../sql/ast/index.ts";
import type { SqlError } from "../../../types/error.ts";
import { invalidSyntax, typeMismatch } from "../../../types/refusals.ts";
import type { Row } from "../../../types/value.ts";
import type { SessionContext } from "../../context.ts";
import { invalidPartition } from "../../partitions/values.ts";
import { analyzeBound, keyValues } from "../../partitions/written.ts";
import { requireTablespace } from "../tablespace.ts";

/** A partition before it has an OID. */
export interface PartitionPlan {
  readonly name: string;
  readonly bound: PartitionBound;
  readonly subpartitions?: readonly ast.PartitionDefinition[];
}

type Bounded = Pick<Partition, "name" | "bound">;

function refuseNull(values: Row, nodes: readonly ast.BoundValue[], allowed: string): void {
  if (!values.some((value, at) => value === null && nodes[at].kind !== "maxValue")) return;
  throw invalidSyntax("Partition key value can not be null", {
    detail: `partition bound element must be one of: string, datetime or interval literal, number, or ${allowed}, and not null`,
  });
}

export function rangeValues(nodes: readonly ast.BoundValue[], { keys }: PartitionScheme, context: SessionContext): Row {
  if (nodes.length !== keys.length) {
    throw invalidPartition(`partition bound list contains too ${nodes.length < keys.length ? "few" : "many"} elements`);
  }
  const values = keyValues(nodes, keys, context);
  refuseNull(values, nodes, "MAXVALUE");
  return values;
}

function listedValues(
  nodes: readonly ast.Expr[],
  name: string,
  keys: PartitionScheme["keys"],
  context: SessionContext,
): Row {
  keys.forEach(({ column = 0, value }, at) => {
    if (canCoerce(analyzeBound(nodes[at], context).type, value.expr.type, "assignment", context)) return;
    throw typeMismatch(
      `list partition value in "${name}" does not match datatype of partition key "${value.columns[column].name}"`,
    );
  });
  return keyValues(nodes, keys, context);
}

function listValue(node: ast.Expr, name: string, { keys }: PartitionScheme, context: SessionContext): Row {
  if (keys.length > 1) {
    if (node.kind === "row" && node.fields.length === keys.length)
      return listedValues(node.fields, name, keys, context);
    throw invalidPartition(
      "Invalid partition values",
      "The number of partition values does not match the number of partition keys.",
    );
  }
  const values = listedValues([node], name, keys, context);
  refuseNull(values, [node], "MAXVALUE(for range partition)/DEFAULT(for list partition)");
  return values;
}

export function strategyOf({ kind }: ast.PartitionBound): PartitionScheme["strategy"] {
  return kind === "lessThan" || kind === "startEnd" ? "range" : kind === "hash" ? kind : "list";
}

export function mixedBounds(): SqlError {
  return invalidSyntax("START/END cannot be used together with LESS THAN, or for subpartitions");
}

/** CREATE TABLE keeps bounds as they were written, while ALTER TABLE keeps only their values. */
export function withSpelling(plan: PartitionPlan, bound: ast.PartitionBound | undefined): PartitionPlan {
  if (plan.bound.kind !== "range" || bound?.kind !== "lessThan") return plan;
  const written = bound.values.map((node) =>
    node.kind === "literal" && node.type === "string" ? node.text : undefined,
  );
  return { ...plan, bound: { ...plan.bound, written } };
}

/** For any bound but START … END. */
export function planPartition(
  { name, bound, subpartitions, tablespace }: ast.PartitionDefinition,
  scheme: PartitionScheme,
  context: SessionContext,
): PartitionPlan {
  requireTablespace(tablespace, context);
  if (strategyOf(bound) !== scheme.strategy) {
    throw invalidPartition(
      "The syntax format of subpartition is incorrect, the declaration and definition of the subpartition do not match.",
      `The syntax format of subpartition ${name} is incorrect.`,
    );
  }
  switch (bound.kind) {
    case "lessThan":
      return {
        name,
        subpartitions,
        bound: {
          kind: "range",
          below: rangeValues(bound.values, scheme, context),
        },
      };
    case "list":
      return {
        name,
        subpartitions,
        bound: { kind: "list", values: bound.values.map((node) => listValue(node, name, scheme, context)) },
      };
    case "startEnd":
      throw mixedBounds();
    default:
      return { name, subpartitions, bound: { kind: bound.kind } };
  }
}

/** The first whose bound is not above that of the one before. */
export function firstTooLow(partitions: readonly Bounded[], scheme: PartitionScheme): Bounded | undefined {
  const compare = boundComparison(scheme);
  return partitions.find(
    (partition, at) => at > 0 && compare(upperBound(partitions[at - 1]), upperBound(partition)) >= 0,
  );
}

/** Checks that ranges rise, and that lists share no value. */
export function checkBounds(partitions: readonly Bounded[], scheme: PartitionScheme): void {
  const tooLow = scheme.strategy === "range" ? firstTooLow(partitions, scheme) : undefined;
  if (tooLow !== undefined) throw invalidPartition(`partition bound of partition "${tooLow.name}" is too low`);
  if (partitions.filter(({ bound }) => bound.kind === "default").length > 1) {
    throw invalidPartition("Partition table has multiple default partitions");
  }
  const keyOf = listKeyOf(scheme);
  const holders = new Map<string, string>();
  for (const { name, bound } of partitions) {
    for (const key of bound.kind === "list" ? bound.values.map(keyOf) : []) {
      const holder = holders.get(key);
      if (holder !== undefined)
        throw invalidPartition(
          `list partition ${holder === name ? name : `${holder} and ${name}`} has overlapped value`,
        );
      holders.set(key, name);
    }
  }
}
