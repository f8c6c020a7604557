import type { Column, Expr } from "./expression.ts";
import type { CommonTable, FromItem, Query, RelationSource, SortKey, Target } from "./query.ts";

/**
 * A write with its names and types resolved. A write to an updatable view has been turned into one to its table;
 * a view remains the target only when it has an INSTEAD OF trigger.
 */
export type Modification = Insert | Update | Delete | Merge;

/** A new value for the column numbered `number`, converted to its type and typmod. */
export interface Assignment {
  readonly number: number;
  readonly value: Expr;
}

/** A view's WITH CHECK OPTION, over the target's columns. */
export interface ViewCheck {
  readonly view: string;
  readonly condition: Expr;
}

/** The columns that a write itself names, by their numbers in the relation that it names. Privileges go by these. */
export interface ColumnUse {
  readonly inserted: readonly number[];
  readonly updated: readonly number[];
  /** Only of a view that is written through, whose columns leave no trace in the tree. */
  readonly read: readonly number[];
}

/** A relation that is written. */
export interface WrittenRelation {
  readonly target: RelationSource;
  /** The views that were written through, outermost first. Privileges are checked along this chain. */
  readonly throughViews: readonly number[];
  readonly viewChecks: readonly ViewCheck[];
  readonly use: ColumnUse;
}

interface ModificationBase extends WrittenRelation {
  readonly ctes: readonly CommonTable[];
  /** Sees the target's columns as they are after the write (before, for a delete), and those of `from`. */
  readonly returning?: readonly Target[];
  /** What RETURNING gives; empty without it. */
  readonly columns: readonly Column[];
  /** Mode B's `ignore_error` hint: bad rows give warnings. */
  readonly ignoreErrors: boolean;
}

/** Columns without an assignment are NULL: analysis has filled in defaults. Generated columns have none. */
export interface Insert extends ModificationBase {
  readonly kind: "insert";
  /** Rows of expressions for the columns `numbers`, or a query whose rows `values` refer to through `columns`. */
  readonly source:
    | { readonly kind: "rows"; readonly rows: readonly (readonly Expr[])[] }
    | {
        readonly kind: "query";
        readonly query: Query;
        readonly columns: readonly Column[];
        readonly values: readonly Expr[];
      };
  readonly numbers: readonly number[];
  readonly onDuplicate?: OnDuplicate;
}

export type OnDuplicate =
  | { readonly action: "nothing" | "replace" }
  | {
      readonly action: "update";
      /** The row that was to be inserted, numbered as the target's columns are. */
      readonly excluded: readonly Column[];
      readonly assignments: readonly Assignment[];
      readonly where?: Expr;
    };

interface SearchedModification extends ModificationBase {
  /** All the tables that are read, `target` among them. */
  readonly from: readonly FromItem[];
  readonly where?: Expr;
  readonly rownum?: Column;
  readonly orderBy: readonly SortKey[];
  readonly limit?: Expr;
}

export interface Update extends SearchedModification {
  readonly kind: "update";
  readonly assignments: readonly Assignment[];
  /** Mode B writes to several tables in one statement. */
  readonly furtherTargets: readonly (WrittenRelation & { readonly assignments: readonly Assignment[] })[];
}

export interface Delete extends SearchedModification {
  readonly kind: "delete";
  readonly furtherTargets: readonly WrittenRelation[];
}

export interface Merge extends ModificationBase {
  readonly kind: "merge";
  readonly source: FromItem;
  readonly on: Expr;
  readonly rownum?: Column;
  readonly matched?: { readonly assignments: readonly Assignment[]; readonly where?: Expr };
  readonly notMatched?: { readonly assignments: readonly Assignment[]; readonly where?: Expr };
}
