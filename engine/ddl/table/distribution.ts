import {
  columnNamed,
  type Distribution,
  type IndexKey,
  type Table,
  type TableColumn,
} from "../../../catalog/objects/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import type { TypeEnv } from "../../../types/env.ts";
import { duplicateColumn, invalidTable, unsupported, wrongKind } from "../../../types/refusals.ts";
import { baseType } from "../../../types/sql-type.ts";
import { repeated } from "../errors.ts";

/** As the CREATE TABLE page of the GaussDB(DWS) manual lists them. */
const DISTRIBUTABLE = [
  ...["int1", "int2", "int4", "int8", "numeric"],
  ...["bpchar", "varchar", "nvarchar2", "text"],
  ...["date", "time", "timetz", "timestamp", "timestamptz", "interval", "smalldatetime"],
];

const isDistributable = ({ type }: TableColumn): boolean => DISTRIBUTABLE.includes(baseType(type).name);

/** What GaussDB(DWS) picks without DISTRIBUTE BY. `keys` are the new table's primary and unique keys. */
export function defaultDistribution(
  table: Table,
  keys: readonly ast.TableConstraint[],
  env: TypeEnv,
): Distribution | undefined {
  if (env.product !== "dws") return undefined;
  const key = keys.find(({ kind }) => kind === "primaryKey") ?? keys.find(({ kind }) => kind === "unique");
  const keyColumns = key?.kind === "primaryKey" || key?.kind === "unique" ? key.keys : [];
  const byKey = keyColumns.flatMap(({ column }) => columnNamed(table, column ?? "") ?? []).filter(isDistributable);
  const byFirst =
    env.setting("default_distribution_mode") === "hash" ? table.columns.filter(isDistributable).slice(0, 1) : [];
  const columns = (byKey.length > 0 ? byKey : byFirst).map(({ number }) => number);
  return { strategy: columns.length > 0 ? "hash" : "roundrobin", columns };
}

/** All rows lie in one place here. A distribution only brings the refusals of the distributed products. */
export function defineDistribution(
  { strategy, columns }: ast.Distribution,
  table: Pick<Table, "columns">,
): Distribution {
  if (repeated(columns.map(({ name }) => name)) !== undefined)
    throw duplicateColumn("Include identical distribution columns");
  const numbers = columns.map(({ name }) => {
    const column = columnNamed(table, name);
    if (column === undefined) throw invalidTable("Invalid distribution column specified");
    if (!isDistributable(column)) throw wrongKind(`Column ${name} is not a hash distributable data type`);
    return column.number;
  });
  return { strategy, columns: numbers };
}

/** Each node checks only its own rows, so equal keys must lie on one node. */
export function checkDistributedKey({ distribution }: Table, keys: readonly IndexKey[]): void {
  if (distribution === undefined) return;
  if (distribution.strategy === "roundrobin") {
    throw unsupported("Cannot locally enforce a unique index on round robin distributed table.");
  }
  if (distribution.columns.every((number) => keys.some(({ column }) => column === number))) return;
  throw unsupported("Cannot create index whose evaluation cannot be enforced to remote nodes");
}
