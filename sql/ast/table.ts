import type { Expr } from "./expression.ts";
import type { Located, Name, Option, QualifiedName, TypeName } from "./name.ts";
import type { PartitionSelector, Persistence, Query } from "./query.ts";

/** An expression that is stored in the catalog, with the text it was written as. */
export interface StoredExpr {
  readonly expr: Expr;
  readonly text: string;
}

export interface ColumnDefinition extends Name {
  readonly kind: "column";
  /** `serial` and its kin arrive as unqualified type names. */
  readonly type: TypeName;
  readonly collation?: QualifiedName;
  readonly comment?: string;
  /** In the order written. Keys and foreign keys here already list this column. */
  readonly constraints: readonly ColumnConstraint[];
}

interface ConstraintBase extends Located {
  readonly name?: string;
  readonly deferrable?: boolean;
  readonly initiallyDeferred?: boolean;
  readonly notValid?: boolean;
  /** DISABLE or NOVALIDATE; absent for the default, ENABLE VALIDATE. */
  readonly state?: { readonly enabled: boolean; readonly validated: boolean };
  readonly comment?: string;
}

export interface CheckConstraint extends ConstraintBase, StoredExpr {
  readonly kind: "check";
  readonly noInherit?: boolean;
}

export interface KeyConstraint extends ConstraintBase {
  readonly kind: "primaryKey" | "unique";
  /** Plain columns, except in mode B. Empty with `usingIndex`. */
  readonly keys: readonly IndexKey[];
  readonly include?: readonly Name[];
  readonly method?: string;
  readonly options?: readonly Option[];
  /** ADD … USING INDEX name */
  readonly usingIndex?: string;
}

export type ReferentialAction = "noAction" | "restrict" | "cascade" | "setNull" | "setDefault";

export interface ForeignKeyConstraint extends ConstraintBase {
  readonly kind: "foreignKey";
  readonly columns: readonly Name[];
  readonly table: QualifiedName;
  readonly referencedColumns: readonly Name[] | undefined;
  readonly match: "simple" | "full";
  readonly onDelete: ReferentialAction;
  readonly onUpdate: ReferentialAction;
}

/** PARTIAL CLUSTER KEY of a column store. */
export interface ClusterKeyConstraint extends ConstraintBase {
  readonly kind: "clusterKey";
  readonly columns: readonly Name[];
}

export type TableConstraint = CheckConstraint | KeyConstraint | ForeignKeyConstraint | ClusterKeyConstraint;

export type ColumnConstraint =
  | CheckConstraint
  | KeyConstraint
  | ForeignKeyConstraint
  | (ConstraintBase & { readonly kind: "null" | "notNull" })
  /** `start` is not written here: DDL copies it from the table's AUTO_INCREMENT = n. */
  | (ConstraintBase & { readonly kind: "autoIncrement"; readonly start?: string })
  | (ConstraintBase & StoredExpr & { readonly kind: "default" | "generated" | "onUpdate" });

/** Either `column` or `expression` is set. */
export interface IndexKey extends Located {
  readonly column?: string;
  readonly expression?: StoredExpr;
  /** Mode B's column(length). */
  readonly prefixLength?: number;
  readonly collation?: QualifiedName;
  readonly operatorClass?: QualifiedName;
  readonly descending: boolean;
  readonly nulls?: "first" | "last";
}

export type LikeOption =
  | "defaults"
  | "constraints"
  | "indexes"
  | "storage"
  | "comments"
  | "partition"
  | "reloptions"
  | "distribution"
  | "generated";

export interface LikeClause extends Located {
  readonly kind: "like";
  readonly table: QualifiedName;
  /** What is left once ALL is spelled out and EXCLUDING is applied. */
  readonly including: readonly LikeOption[];
  readonly includingAll: boolean;
}

export type TableElement = ColumnDefinition | TableConstraint | LikeClause;

/** A value of a range bound. */
export type BoundValue = Expr | (Located & { readonly kind: "maxValue" });

export type PartitionBound =
  | { readonly kind: "lessThan"; readonly values: readonly BoundValue[] }
  | {
      readonly kind: "startEnd";
      readonly start?: readonly BoundValue[];
      readonly end?: readonly BoundValue[];
      readonly every?: readonly BoundValue[];
    }
  /** With several key columns each value is a `row`. */
  | { readonly kind: "list"; readonly values: readonly Expr[] }
  | { readonly kind: "default" }
  | { readonly kind: "hash" };

export interface PartitionDefinition extends Name {
  readonly bound: PartitionBound;
  readonly tablespace?: string;
  readonly subpartitions?: readonly PartitionDefinition[];
}

export interface PartitionScheme extends Located {
  readonly strategy: "range" | "list" | "hash";
  readonly keys: readonly StoredExpr[];
  /** PARTITIONS n or SUBPARTITIONS n. */
  readonly count?: number;
}

export interface Partitioning extends PartitionScheme {
  readonly interval?: Expr;
  readonly subpartitionBy?: PartitionScheme;
  readonly partitions: readonly PartitionDefinition[];
}

export interface Distribution extends Located {
  readonly strategy: "hash" | "replication" | "roundrobin" | "modulo" | "range" | "list";
  readonly columns: readonly Name[];
}

/** What may follow a table's columns. Physical clauses with no visible effect are dropped. */
export interface TableProperties {
  /** WITH (…) */
  readonly options: readonly Option[];
  readonly onCommit?: "preserveRows" | "deleteRows" | "drop";
  readonly tablespace?: string;
  readonly distribution?: Distribution;
  readonly partitioning?: Partitioning;
  readonly rowMovement?: boolean;
  readonly comment?: string;
  readonly autoIncrement?: string;
  readonly charset?: string;
  readonly collation?: string;
}

export interface CreateTable extends Located, TableProperties {
  readonly kind: "createTable";
  readonly name: QualifiedName;
  readonly persistence: Persistence;
  readonly ifNotExists: boolean;
  readonly elements: readonly TableElement[];
  readonly inherits?: readonly QualifiedName[];
  /** CREATE TABLE t OF type */
  readonly ofType?: QualifiedName;
}

export interface CreateTableAs extends Located, TableProperties {
  readonly kind: "createTableAs";
  readonly name: QualifiedName;
  readonly persistence: Persistence;
  readonly ifNotExists: boolean;
  readonly columns?: readonly Name[];
  /** Mode B defines columns and constraints beside the query's, and may say what a duplicate key does. */
  readonly elements?: readonly TableElement[];
  readonly onDuplicate?: "ignore" | "replace";
  readonly query: Query;
  readonly withData: boolean;
}

export type RelationKind = "table" | "index" | "view" | "materializedView" | "sequence";

/** ALTER TABLE, and the forms that ALTER INDEX, VIEW, MATERIALIZED VIEW and SEQUENCE share with it. */
export interface AlterTable extends Located {
  readonly kind: "alterTable";
  readonly relationKind: RelationKind;
  readonly name: QualifiedName;
  readonly ifExists: boolean;
  readonly actions: readonly AlterTableAction[];
}

/** FIRST or AFTER column. */
export type ColumnPosition = { readonly kind: "first" } | { readonly kind: "after"; readonly column: string };

export type AlterTableAction = Located & (ColumnAction | RelationAction | PartitionAction);

export type ColumnAction =
  | {
      readonly kind: "addColumn";
      readonly column: ColumnDefinition;
      readonly ifNotExists: boolean;
      readonly position?: ColumnPosition;
    }
  | { readonly kind: "dropColumn"; readonly column: string; readonly ifExists: boolean; readonly cascade: boolean }
  /** Also MODIFY column type. */
  | {
      readonly kind: "setColumnType";
      readonly column: string;
      readonly type: TypeName;
      readonly collation?: QualifiedName;
      readonly using?: Expr;
    }
  /** Mode B's MODIFY and CHANGE, which replace the whole definition. */
  | {
      readonly kind: "redefineColumn";
      readonly column: string;
      readonly definition: ColumnDefinition;
      readonly position?: ColumnPosition;
    }
  | { readonly kind: "setDefault"; readonly column: string; readonly value: StoredExpr }
  | { readonly kind: "dropDefault" | "setNotNull" | "dropNotNull"; readonly column: string }
  /** SET STATISTICS, SET STORAGE, SET (…): the column must exist, and nothing else shows. */
  | { readonly kind: "tuneColumn"; readonly column: string }
  | { readonly kind: "renameColumn"; readonly column: string; readonly newName: string };

export type RelationAction =
  | { readonly kind: "addConstraint"; readonly constraint: TableConstraint }
  | { readonly kind: "dropConstraint"; readonly name: string; readonly ifExists: boolean; readonly cascade: boolean }
  | { readonly kind: "validateConstraint"; readonly name: string }
  | { readonly kind: "renameConstraint"; readonly name: string; readonly newName: string }
  | { readonly kind: "toggleConstraint"; readonly name: string; readonly enabled: boolean; readonly validated: boolean }
  | {
      readonly kind: "setCharacters";
      readonly charset?: string;
      readonly collation?: string;
      readonly convert: boolean;
    }
  | { readonly kind: "rename"; readonly newName: string; readonly schema?: string }
  | { readonly kind: "setSchema"; readonly schema: string }
  | { readonly kind: "addParent" | "removeParent"; readonly parent: QualifiedName }
  | { readonly kind: "setOwner"; readonly owner: string }
  | { readonly kind: "setOptions" | "resetOptions"; readonly options: readonly Option[] }
  /** `name` is absent for USER, and for ALL, which sets `all`. */
  | { readonly kind: "setTriggerEnabled"; readonly name?: string; readonly all?: boolean; readonly enabled: boolean }
  | { readonly kind: "setRuleEnabled"; readonly name: string; readonly enabled: boolean }
  | { readonly kind: "setRowMovement" | "setRowSecurity" | "forceRowSecurity"; readonly enabled: boolean }
  | { readonly kind: "setComment"; readonly comment: string }
  | { readonly kind: "setAutoIncrement"; readonly value: string }
  /** OF type, or without one NOT OF. */
  | { readonly kind: "setType"; readonly type?: QualifiedName }
  /** CLUSTER ON, or without an index SET WITHOUT CLUSTER. */
  | { readonly kind: "clusterOn"; readonly index?: string }
  /** `index` is absent in ALTER INDEX. */
  | { readonly kind: "setIndexVisible"; readonly index?: string; readonly visible: boolean }
  /** ALTER INDEX … UNUSABLE or REBUILD. */
  | { readonly kind: "setIndexUsable"; readonly usable: boolean; readonly partition?: string }
  /** A physical change with no visible effect, such as SET TABLESPACE. */
  | { readonly kind: "physical"; readonly tablespace?: string };

export type PartitionAction = PartitionChange & { readonly updatesGlobalIndexes?: boolean };

type PartitionChange =
  | { readonly kind: "addPartition"; readonly partition: PartitionDefinition }
  | { readonly kind: "addSubpartition"; readonly parent: string; readonly partition: PartitionDefinition }
  | { readonly kind: "dropPartition" | "truncatePartition" | "movePartition"; readonly partition: PartitionSelector }
  | { readonly kind: "renamePartition"; readonly partition: PartitionSelector; readonly newName: string }
  | { readonly kind: "mergePartitions"; readonly sources: readonly string[]; readonly target: string }
  /** With `at` (AT or VALUES), `into` holds two partitions whose own bounds mean nothing. */
  | {
      readonly kind: "splitPartition";
      readonly partition: PartitionSelector;
      readonly at?: PartitionBound;
      readonly into: readonly PartitionDefinition[];
    }
  | {
      readonly kind: "exchangePartition";
      readonly partition: PartitionSelector;
      readonly table: QualifiedName;
      readonly validate: boolean;
    };

export interface CreateIndex extends Located {
  readonly kind: "createIndex";
  readonly name: QualifiedName | undefined;
  readonly table: QualifiedName;
  readonly unique: boolean;
  readonly concurrently: boolean;
  readonly ifNotExists: boolean;
  readonly method?: string;
  readonly keys: readonly IndexKey[];
  readonly include?: readonly Name[];
  /** On a partitioned table. */
  readonly scope?: "local" | "global";
  readonly partitionNames?: readonly string[];
  readonly options: readonly Option[];
  readonly comment?: string;
  readonly where?: StoredExpr;
}

/** Mode B's RENAME TABLE a TO b, … */
export interface RenameTables extends Located {
  readonly kind: "renameTables";
  readonly renames: readonly { readonly from: QualifiedName; readonly to: QualifiedName }[];
}

export interface Truncate extends Located {
  readonly kind: "truncate";
  readonly tables: readonly QualifiedName[];

  readonly cascade: boolean;
}

export type TableStatement = CreateTable | CreateTableAs | AlterTable | CreateIndex | RenameTables | Truncate;
