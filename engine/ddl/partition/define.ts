import { columnsReadBy } from "../../../catalog/dependencies.ts";
import {
  columnNamed,
  isColumnStore,
  type Partition,
  type Partitioning,
  type PartitionKey,
  type PartitionScheme,
  type Table,
} from "../../../catalog/objects/index.ts";
import { upperBound } from "../../../catalog/partitions.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { interval } from "../../../types/datetime/index.ts";
import { notBuilt, SqlError, SqlState } from "../../../types/error.ts";
import { MAX_NAME_BYTES, MAX_PARTITIONS } from "../../../types/limits.ts";
import {
  duplicateColumn,
  duplicateObject,
  invalidObject,
  invalidSyntax,
  invalidTable,
  typeMismatch,
  undefinedColumn,
  unsupported,
  unsupportedFeature,
} from "../../../types/refusals.ts";
import { baseType, NO_TYPMOD } from "../../../types/sql-type.ts";
import type { SessionContext } from "../../context.ts";
import { invalidPartition } from "../../partitions/values.ts";
import { repeated } from "../errors.ts";
import { analyzeOverRow, columnValue } from "../expressions.ts";
import { checkBounds, type PartitionPlan, planPartition, withSpelling } from "./bounds.ts";
import { type Neighbours, planStartEnd } from "./start-end.ts";

const MAX_KEYS = 16;
const DATES = ["date", "timestamp", "timestamptz"];
const COMMON = ["int2", "int4", "int8", "numeric", "char", "bpchar", "varchar", "nvarchar2", ...DATES];

const KEY_TYPES = {
  range: [...COMMON, "float4", "float8", "text", "clob", "name"],
  list: [...COMMON, "int1"],
  hash: [...COMMON, "int1", "text", "clob", "time", "timetz"],
  interval: DATES,
};

function defineKey(
  key: ast.StoredExpr,
  kind: keyof typeof KEY_TYPES,
  table: Table,
  context: SessionContext,
): PartitionKey {
  const name = key.expr.kind === "column" ? key.expr.path.join(".") : undefined;
  const column = name === undefined ? undefined : columnNamed(table, name);
  if (name !== undefined && column === undefined)
    throw undefinedColumn(`undefined column"${name}" is used as a partitioning column`);
  const value = column === undefined ? analyzeOverRow(key, table, "index", context) : columnValue(table, column.number);
  const generated = columnsReadBy(value)
    .map((number) => table.columns[number - 1])
    .find((each) => each.generated);
  if (generated !== undefined) {
    throw invalidObject("cannot use generated column in partition key", {
      detail: `Column "${generated.name}" is a generated column.`,
    });
  }
  if (!KEY_TYPES[kind].includes(baseType(value.expr.type).name)) {
    throw typeMismatch(
      `column ${name ?? key.text} cannot serve as a ${kind} partitioning column because of its datatype`,
    );
  }
  return { column: column?.number, value };
}

function defineScheme(
  { strategy, keys }: ast.PartitionScheme,
  isInterval: boolean,
  table: Table,
  context: SessionContext,
): PartitionScheme {
  if (keys.length > MAX_KEYS) {
    throw invalidTable("too many partition keys for partitioned table", {
      hint: `Partittion key columns can not be more than ${MAX_KEYS}`,
    });
  }
  const twice = repeated(keys.map(({ text }) => text.toLowerCase()));
  if (twice !== undefined) throw duplicateColumn(`duplicate partition key: ${twice}`);
  if (strategy !== "range" && isColumnStore(table)) {
    throw unsupported("Unsupport feature", { detail: "cstore/timeseries don't support LIST/HASH partition type." });
  }
  return { strategy, keys: keys.map((key) => defineKey(key, isInterval ? "interval" : strategy, table, context)) };
}

export function planPartitions(
  definitions: readonly ast.PartitionDefinition[],
  scheme: PartitionScheme,
  neighbours: Neighbours,
  context: SessionContext,
): PartitionPlan[] {
  if (definitions[0].bound.kind === "startEnd") return planStartEnd(definitions, scheme, neighbours, context);
  return definitions.map((definition) => planPartition(definition, scheme, context));
}

function hashPlans(prefix: string, count: number): PartitionPlan[] {
  return Array.from({ length: count }, (_, at) => ({ name: `${prefix}${at}`, bound: { kind: "hash" } }));
}

function wrongCount(what: string): SqlError {
  return invalidSyntax("Invalid number of partitions", {
    detail: `The number of defined ${what} does not match the specified number.`,
  });
}

type CountedScheme = PartitionScheme & { readonly count?: number };

/** Those that are written; or else as many as SUBPARTITIONS says; or else one for all rows. */
function subpartitionPlans(
  { name, subpartitions }: PartitionPlan,
  scheme: CountedScheme,
  context: SessionContext,
): PartitionPlan[] {
  const { count } = scheme;
  if (subpartitions !== undefined) {
    if (count !== undefined && count !== subpartitions.length) throw wrongCount("subpartitions");
    return subpartitions.map((definition) =>
      withSpelling(planPartition(definition, scheme, context), definition.bound),
    );
  }
  if (count !== undefined) {
    const plans = hashPlans(`${name}sp`, count);
    if (plans.every((plan) => context.encoding.byteLength(plan.name) <= MAX_NAME_BYTES)) return plans;
    throw new SqlError(SqlState.nameTooLong, "identifier too long", {
      detail: "The generated subpartition name is too long.",
    });
  }
  const everything = {
    range: { kind: "range", below: [null] },
    list: { kind: "default" },
    hash: { kind: "hash" },
  } as const;
  return [{ name: `${name}_subpartdefault1`, bound: everything[scheme.strategy] }];
}

/** Gives plans their OIDs, their numbers after those of `siblings`, and their subpartitions. */
export function newPartitions(
  plans: readonly PartitionPlan[],
  siblings: readonly Partition[],
  subpartitionBy: CountedScheme | undefined,
  context: SessionContext,
): Partition[] {
  const lastNumber = siblings.reduce((most, { number }) => Math.max(most, number), 0);
  return plans.map((plan, at) => {
    const oid = context.transaction.newOid();
    if (subpartitionBy === undefined && plan.subpartitions !== undefined) {
      throw invalidPartition(
        "The syntax format of subpartition is incorrect, missing declaration of subpartition.",
        "N/A",
      );
    }
    const inner = subpartitionBy === undefined ? [] : subpartitionPlans(plan, subpartitionBy, context);
    if (subpartitionBy !== undefined) checkBounds(inner, subpartitionBy);
    return {
      oid,
      name: plan.name,
      number: lastNumber + at + 1,
      bound: plan.bound,
      subpartitions: newPartitions(inner, [], undefined, context),
    };
  });
}

export function partitionNames(partitions: readonly Partition[]): string[] {
  return partitions.flatMap(({ name, subpartitions }) => [name, ...subpartitions.map((each) => each.name)]);
}

function defineInterval(
  node: ast.Expr,
  partitions: readonly Partition[],
  context: SessionContext,
): Partitioning["interval"] {
  if (node.kind !== "literal" || node.type !== "string")
    throw new SqlError(SqlState.invalidDatetimeFormat, "invalid input syntax for type interval");
  const [value, zero] = [node.text, "0"].map((text) => interval.input(text, context, NO_TYPMOD));
  if ((interval.ordering?.compare(value, zero) ?? 0) <= 0)
    throw notBuilt("interval partitions whose interval is not positive");
  return { value, text: node.text, origin: upperBound(partitions[partitions.length - 1])[0] };
}

function checkShape(clause: ast.Partitioning, table: Table): void {
  const { keys, strategy, subpartitionBy } = clause;
  if (table.persistence !== "permanent")
    throw invalidSyntax("unsupported feature with temporary/unlogged table for partitioned table");
  if (clause.interval !== undefined && keys.length > 1) {
    throw invalidTable("Range partitioned table with INTERVAL clause has more than one column", {
      hint: "Only support one partition key for interval partition",
    });
  }
  const takesOneKey = strategy === "hash" || subpartitionBy !== undefined;
  if ((takesOneKey && keys.length > 1) || (subpartitionBy?.keys.length ?? 0) > 1)
    throw unsupportedFeature("The partition key's length should be 1.");
  if (subpartitionBy !== undefined && clause.interval !== undefined)
    throw unsupportedFeature("Subpartitions do not support interval partition.");
  if (subpartitionBy !== undefined && isColumnStore(table))
    throw unsupportedFeature("The subpartition table do not support column store.");
  if ((clause.count ?? clause.partitions.length) * (subpartitionBy?.count ?? 1) > MAX_PARTITIONS) {
    throw invalidTable("too many partitions for partitioned table", {
      hint: `Number of partitions can not be more than ${MAX_PARTITIONS}`,
    });
  }
  if (clause.count !== undefined && clause.partitions.length > 0 && clause.count !== clause.partitions.length)
    throw wrongCount("partitions");
}

export function definePartitioning(
  clause: ast.Partitioning,
  rowMovement: boolean | undefined,
  table: Table,
  context: SessionContext,
): Partitioning {
  checkShape(clause, table);
  const scheme = defineScheme(clause, clause.interval !== undefined, table, context);
  const subpartitionBy = clause.subpartitionBy && defineScheme(clause.subpartitionBy, false, table, context);
  const plans =
    clause.partitions.length === 0
      ? hashPlans("p", clause.count ?? 1)
      : planPartitions(clause.partitions, scheme, {}, context).map((plan, at) =>
          withSpelling(plan, clause.partitions[at]?.bound),
        );
  const partitions = newPartitions(
    plans,
    [],
    subpartitionBy && { ...subpartitionBy, count: clause.subpartitionBy?.count },
    context,
  );
  const twice = repeated(partitionNames(partitions));
  if (twice !== undefined) throw duplicateObject(`duplicate ${subpartitionBy ? "sub" : ""}partition name: "${twice}"`);
  checkBounds(partitions, scheme);
  const width = clause.interval && defineInterval(clause.interval, partitions, context);
  return { ...scheme, partitions, subpartitionBy, interval: width, rowMovement: rowMovement ?? true };
}
