import type { Index, Sequence, StoredRelation, SystemRelation } from "../../catalog/objects/index.ts";
import type {
  AggregateCall,
  Column,
  Expr,
  Grouping,
  Hierarchy,
  RelationSource,
  RowLock,
  SetOperation,
  SortKey,
  Window,
} from "../../catalog/tree/index.ts";
import type { Ordering } from "../../types/sql-type.ts";

/** How to produce a query's rows. A column that an expression's input lacks is bound in the frame by an outer node. */
export type Plan =
  | TableScan
  | ComputedScan
  | Values
  | FunctionScan
  | CommonTableScan
  | WorkingScan
  | Lookup
  | Extremes
  | Adaptive
  | Gate
  | Filter
  | Numbering
  | Project
  | Expand
  | JoinPlan
  | Aggregate
  | WindowPlan
  | Sort
  | Unique
  | Limit
  | Append
  | SetChain
  | Recursion
  | Traversal
  | Lock;

interface Node {
  /** Lines up with its rows, which may have further slots. */
  readonly columns: readonly Column[];
  /** Guesses, for one run: the rows that it gives, and the rows that it has to look at. */
  readonly rows: number;
  readonly cost: number;
}

interface Unary extends Node {
  readonly input: Plan;
}

/** What an index column must be: `value`, an element of the array `value`, or NULL. */
export type KeyMatch = { readonly kind: "value" | "list"; readonly value: Expr } | { readonly kind: "null" };

export interface RangeEnd {
  readonly value: Expr;
  readonly inclusive: boolean;
}

export interface IndexAccess {
  readonly index: Index;
  /** For the first columns. At most one is a list. */
  readonly matches: readonly KeyMatch[];
  /** For the column after those. */
  readonly lower?: RangeEnd;
  readonly upper?: RangeEnd;
  /** Set when the rows must come in the order of the index. */
  readonly direction?: "forward" | "backward";
}

/** What a condition asks of one of a table's `partitionKeys`, by its place there. */
export interface PartitionProbe {
  readonly key: number;
  readonly match?: KeyMatch;
  readonly lower?: RangeEnd;
  readonly upper?: RangeEnd;
}

export interface TableScan extends Node {
  readonly kind: "tableScan";
  readonly table: StoredRelation;
  readonly source: RelationSource;
  readonly access?: IndexAccess;
  /** The slots that anything reads, where that has been worked out. */
  readonly slots?: readonly number[];
  /** Rules out partitions, by constants and parameters. A filter still follows. */
  readonly pruning: readonly PartitionProbe[];
  /** Bound to the share of the table that all its runs have read so far. */
  readonly meter?: Column;
}

export interface ComputedScan extends Node {
  readonly kind: "computedScan";
  readonly relation: SystemRelation | Sequence;
  /** The slots that anything reads. */
  readonly slots: readonly number[];
  /** Narrows the rows to those with this value, or one of this array's, in a column. A filter still follows. */
  readonly key?: { readonly column: number; readonly kind: "value" | "list"; readonly value: Expr };
}

export interface Values extends Node {
  readonly kind: "values";
  readonly values: readonly (readonly Expr[])[];
}

export interface FunctionScan extends Node {
  readonly kind: "functionScan";
  readonly alias: string;
  readonly call: Expr;
  readonly spread: boolean;
}

export interface CommonTableScan extends Node {
  readonly kind: "commonTableScan";
  readonly name: string;
  readonly definition: readonly Column[];
}

export interface WorkingScan extends Node {
  readonly kind: "workingScan";
  readonly name: string;
  /** Bound to the rows of the recursion's last round. */
  readonly working: Column;
}

/** `inner` is over the rows that are hashed, and `outer` is what they are searched for. */
export interface HashKeyPair {
  readonly inner: Expr;
  readonly outer: Expr;
  readonly ordering: Ordering;
}

/** Hashes its input once, and on each run gives the rows that match outer columns. */
export interface Lookup extends Unary {
  readonly kind: "lookup";
  readonly keys: readonly HashKeyPair[];
}

/** Keeps, for each value of `keys`, the rows in which `subject` is least and greatest, and one where it is NULL. */
export interface Extremes extends Unary {
  readonly kind: "extremes";
  readonly keys: readonly HashKeyPair[];
  readonly subject: Expr;
  readonly ordering: Ordering;
}

/**
 * Runs `indexed` until the runs have read as many rows as the table has, and from then on `hashed`.
 * Without statistics, that is how to find out that an index gives too many rows for each search.
 */
export interface Adaptive extends Node {
  readonly kind: "adaptive";
  readonly indexed: Plan;
  readonly hashed: Plan;
  readonly meter: Column;
}

/** Runs its input only if a condition that needs none of its columns holds. */
export interface Gate extends Unary {
  readonly kind: "gate";
  readonly condition: Expr;
}

export interface Filter extends Unary {
  readonly kind: "filter";
  readonly condition: Expr;
}

/** Adds ROWNUM as the last column. */
export interface Numbering extends Unary {
  readonly kind: "numbering";
  readonly condition?: Expr;
  /** Depends on ROWNUM alone, which a failed row leaves as it is: once this fails, no row can pass. */
  readonly proceed?: Expr;
}

export interface Project extends Unary {
  readonly kind: "project";
  readonly exprs: readonly Expr[];
}

/** Repeats each row with the values of set-valued expressions as further columns. */
export interface Expand extends Unary {
  readonly kind: "expand";
  readonly sets: readonly Expr[];
}

/** Reads `right` once, into a hash table if there are keys; or when `lateral`, again for each row of `left`. */
export interface JoinPlan extends Node {
  readonly kind: "join";
  readonly type: "inner" | "left" | "full";
  readonly left: Plan;
  readonly right: Plan;
  readonly lateral: boolean;
  readonly keys: readonly HashKeyPair[];
  /** Over the join's own columns. */
  readonly condition?: Expr;
}

/** Gives the keys, then the aggregates, then the masks. None of its expressions waits. */
export interface Aggregate extends Unary {
  readonly kind: "aggregate";
  readonly grouping: Grouping;
}

/** Adds a column for each call. Its input is sorted for the window. Only the frame's distances may wait. */
export interface WindowPlan extends Unary {
  readonly kind: "window";
  readonly window: Window;
  readonly calls: readonly AggregateCall[];
}

/** A stable sort, by expressions that do not wait. */
export interface Sort extends Unary {
  readonly kind: "sort";
  readonly keys: readonly SortKey[];
}

/** Keeps the first row for each value of `keys`. */
export interface Unique extends Unary {
  readonly kind: "unique";
  readonly keys: readonly Column[];
}

export interface Limit extends Unary {
  readonly kind: "limit";
  readonly limit?: Expr;
  readonly skip?: Expr;
}

export interface Append extends Node {
  readonly kind: "append";
  readonly inputs: readonly Plan[];
}

export interface SetStep extends Pick<SetOperation, "operator" | "all"> {
  readonly right: Plan;
}

/** A chain of set operations that ends with INTERSECT or EXCEPT. Each step takes the rows so far as its left side. */
export interface SetChain extends Node {
  readonly kind: "setChain";
  readonly first: Plan;
  readonly steps: readonly SetStep[];
}

export interface Recursion extends Node {
  readonly kind: "recursion";
  readonly seed: Plan;
  readonly step: Plan;
  readonly working: Column;
  readonly distinct: boolean;
}

/** CONNECT BY. Adds the hierarchy's own columns to those of `roots`, which `children` has too. */
export interface Traversal extends Node {
  readonly kind: "traversal";
  readonly hierarchy: Hierarchy;
  readonly roots: Plan;
  /** Runs for each parent, with the hierarchy's priors and level bound. */
  readonly children: Plan;
  /** The part of CONNECT BY that refers to ROWNUM. */
  readonly admission?: { readonly rownum: Column; readonly condition: Expr };
}

/** FOR UPDATE and its kin. A row that another transaction has changed must pass `recheck`. */
export interface Lock extends Unary {
  readonly kind: "lock";
  readonly locks: readonly (RowLock & { readonly table: StoredRelation })[];
  readonly recheck: Expr;
}
