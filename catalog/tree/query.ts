import type { Collation } from "../../types/collation.ts";
import type { Call, Column, Expr } from "./expression.ts";
import type { Modification } from "./modification.ts";

/** A query with its names and types resolved. */
export type Query = Select | SetOperation;

export interface Target {
  readonly name: string;
  readonly expr: Expr;
  /** Only there to be sorted by. Hidden targets come last. */
  readonly hidden?: boolean;
  /** The `*` or `alias.*` that it comes from. The targets of one star share this object. */
  readonly star?: { readonly alias: string | undefined };
  /** The table column that it plainly shows, for RowDescription. */
  readonly origin?: { readonly relation: number; readonly number: number };
}

export interface SortKey {
  readonly expr: Expr;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
  readonly collation?: Collation;
}

/** Sorts by the target, or for a set operation the column, at `index`. */
export interface OutputOrder extends Omit<SortKey, "expr"> {
  readonly index: number;
}

interface QueryBase {
  readonly ctes: readonly CommonTable[];
  /** What the query returns: the targets that are not hidden. */
  readonly columns: readonly Column[];
  readonly orderBy: readonly OutputOrder[];
  /** Both of type int8. */
  readonly limit?: Expr;
  readonly skip?: Expr;
}

/** The clauses run in the order in which they stand here. */
export interface Select extends QueryBase {
  readonly kind: "select";
  readonly from: readonly FromItem[];
  /** With a hierarchy, this holds the join conditions, and the rest of WHERE is the hierarchy's `filter`. */
  readonly where?: Expr;
  readonly hierarchy?: Hierarchy;
  /** One more than the number of rows that have passed `where` so far. Present when the query uses it. */
  readonly rownum?: Column;
  readonly grouping?: Grouping;
  readonly having?: Expr;
  readonly windows: readonly WindowCall[];
  /** May hold set-returning calls. */
  readonly targets: readonly Target[];
  /** The indexes of the targets of DISTINCT [ON]. */
  readonly distinct?: { readonly indexes: readonly number[]; readonly on: boolean };
  readonly locks: readonly RowLock[];
}

/** The inputs have been converted to the types of `columns`. */
export interface SetOperation extends QueryBase {
  readonly kind: "setOperation";
  readonly operator: "union" | "intersect" | "except";
  readonly all: boolean;
  readonly left: Query;
  readonly right: Query;
}

/** A recursive one's query is a union whose right side reads the working table. */
export interface CommonTable {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly recursive: boolean;
  readonly materialized?: boolean;
  readonly query: Query | Modification;
}

/** Later clauses see only the `column` of each key, aggregate and GROUPING call. */
export interface Grouping {
  /** A key that is a plain column keeps that `Column`, so that subqueries can refer to it. */
  readonly keys: readonly { readonly expr: Expr; readonly column: Column; readonly implied?: boolean }[];
  /** Indexes into `keys`, with ROLLUP and CUBE spelled out. Absent for a plain GROUP BY. */
  readonly sets?: readonly (readonly number[])[];
  readonly aggregates: readonly AggregateCall[];
  /** `GROUPING(…)`: a bit for each key that the row's set leaves out, the last key lowest. */
  readonly masks: readonly { readonly keys: readonly number[]; readonly column: Column }[];
}

export interface AggregateCall {
  readonly column: Column;
  readonly call: Call;
  readonly distinct: boolean;
  /** From ORDER BY inside the call, or WITHIN GROUP. */
  readonly orderBy: readonly SortKey[];
  readonly withinGroup: boolean;
  readonly filter?: Expr;
  /** KEEP (DENSE_RANK FIRST | LAST ORDER BY …): only the peers at that end of `orderBy` count. */
  readonly keep?: "first" | "last";
}

export type FrameBound =
  | { readonly kind: "unboundedPreceding" | "currentRow" | "unboundedFollowing" }
  | { readonly kind: "preceding" | "following"; readonly distance: Expr };

export interface Window {
  readonly partitionBy: readonly SortKey[];
  readonly orderBy: readonly SortKey[];
  /** When absent, from the partition's start to the row's last peer. */
  readonly frame?: { readonly unit: "rows" | "range"; readonly start: FrameBound; readonly end: FrameBound };
}

/** A window function, or an aggregate over a window. Calls over the same window share the `Window` object. */
export interface WindowCall extends AggregateCall {
  readonly window: Window;
}

/** START WITH … CONNECT BY. */
export interface Hierarchy {
  readonly startWith?: Expr;
  /** Sees the candidate child's columns, with its `level`, and the parent through `priors`. */
  readonly connectBy: Expr;
  readonly noCycle: boolean;
  readonly siblingOrder: readonly SortKey[];
  readonly filter?: Expr;
  readonly level: Column;
  readonly isLeaf: Column;
  readonly isCycle: Column;
  /** `expr` on the parent row; NULL for a root. */
  readonly priors: readonly { readonly expr: Expr; readonly column: Column }[];
  /** `expr` on the root row. */
  readonly roots: readonly { readonly expr: Expr; readonly column: Column }[];
  /** SYS_CONNECT_BY_PATH: `separator` and `expr`, both text, for each row from the root down. */
  readonly paths: readonly { readonly expr: Expr; readonly separator: Expr; readonly column: Column }[];
}

export type RowLockStrength = "keyShare" | "share" | "noKeyUpdate" | "update";

export interface RowLock {
  readonly source: RelationSource;
  readonly strength: RowLockStrength;
  /** A number is WAIT n, in seconds. */
  readonly wait: "block" | "noWait" | "skipLocked" | number;
}

export type FromItem = Source | Join;

export type Source = RelationSource | QuerySource | FunctionSource | ValuesSource | CommonTableSource;

interface SourceBase {
  readonly alias: string;
  /** Lines up with the rows that the source produces. */
  readonly columns: readonly Column[];
  /**
   * A further column that is true, and so NULL where an outer join found no row. Added when the whole row is read.
   * For a table that others inherit from it is the OID of the row's own table instead.
   */
  presence?: Column;
}

/**
 * A table, view, sequence or system catalog. `columns[n]` is the column numbered n, dropped ones too, and
 * `columns[0]` is a stored row's position. A relation may have gained columns since a stored query was analysed.
 */
export interface RelationSource extends SourceBase {
  readonly kind: "relation";
  readonly relation: number;
  /** The OIDs of the only partitions or subpartitions to read. */
  readonly partitions?: readonly number[];
  /** TABLESAMPLE, as the condition that picks the rows. */
  readonly sample?: Expr;
  /** How it was written, for printing. */
  readonly sampledBy?: { readonly method: string; readonly percentages: readonly Expr[]; readonly seed?: Expr };
  /** Whether the tables that inherit from it are read too, as they are without ONLY. */
  readonly withDescendants?: boolean;
}

export interface QuerySource extends SourceBase {
  readonly kind: "query";
  readonly query: Query;
}

/** A row that `call` returns is spread over `columns` when `spread` is set. It may refer to sources on its left. */
export interface FunctionSource extends SourceBase {
  readonly kind: "function";
  readonly call: Expr;
  readonly spread: boolean;
}

export interface ValuesSource extends SourceBase {
  readonly kind: "values";
  readonly rows: readonly (readonly Expr[])[];
}

/** A read of a `CommonTable` of an enclosing query. */
export interface CommonTableSource extends SourceBase {
  readonly kind: "commonTable";
  readonly name: string;
  /** The `columns` of that `CommonTable`, which identify it. */
  readonly definition: readonly Column[];
  /** Whether this is the reference inside a recursive query to its own last round. */
  readonly working: boolean;
}

export interface Join {
  readonly kind: "join";
  readonly type: "inner" | "left" | "right" | "full";
  readonly left: FromItem;
  readonly right: FromItem;
  readonly on?: Expr;
  /** How it was written, for printing; `on` has the meaning. */
  readonly using?: readonly string[];
}
