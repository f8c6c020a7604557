import type { Located, Name, QualifiedName, SortItem, TypeName } from "./name.ts";
import type { Query } from "./query.ts";

export type Expr =
  | Literal
  | ColumnRef
  | Star
  | Parameter
  | OperatorExpr
  | LogicalExpr
  | NotExpr
  | FunctionCall
  | CastExpr
  | CollateExpr
  | CaseExpr
  | CoalesceExpr
  | NullIfExpr
  | MinMaxExpr
  | BetweenExpr
  | InListExpr
  | QuantifiedExpr
  | SubqueryExpr
  | QuantifiedSubquery
  | IsTest
  | DistinctTest
  | TypeTest
  | ArrayExpr
  | RowExpr
  | IndirectionExpr
  | SpecialValue
  | RowNum
  | HierarchyExpr
  | GroupingExpr
  | UserVariable
  | SetUserVariable
  | SystemVariable
  | DefaultExpr
  | CursorAttribute
  | CursorExpr;

/**
 * `text` is the digits with any minus sign (an integer may be of any size), a string's value, the digits of B'…' or
 * X'…', "true" or "false". An empty string stays a string here, whatever the mode.
 */
export interface Literal extends Located {
  readonly kind: "literal";
  readonly type: "integer" | "decimal" | "string" | "bitString" | "hexString" | "boolean" | "null";
  readonly text: string;
  /** From mode B's _charset'text'. */
  readonly charset?: string;
}

export interface ColumnRef extends Located {
  readonly kind: "column";
  /** The dotted parts; the last one is the column (or `nextval`, a field, a variable). */
  readonly path: readonly string[];
  /** Followed by `(+)`. */
  readonly outerJoin?: boolean;
}

/** `*` or `t.*`. */
export interface Star extends Located {
  readonly kind: "star";
  readonly qualifier: readonly string[];
}

/** $1, or a placeholder `:name`, numbered from 1 in order of first appearance. */
export interface Parameter extends Located {
  readonly kind: "parameter";
  readonly number: number;
  readonly name?: string;
}

/** A prefix operator has no `left`, a postfix one no `right`. `!=` arrives as `<>`, LIKE as `~~`. */
export interface OperatorExpr extends Located {
  readonly kind: "operator";
  readonly operator: string;
  /** From OPERATOR(schema.op). */
  readonly schema?: string;
  readonly left: Expr | undefined;
  readonly right: Expr | undefined;
}

export interface LogicalExpr extends Located {
  readonly kind: "and" | "or";
  readonly operands: readonly Expr[];
}

export interface NotExpr extends Located {
  readonly kind: "not";
  readonly operand: Expr;
}

/** Special syntax such as EXTRACT or TRIM arrives as a plain call, with `name.schema` set to pg_catalog. */
export interface FunctionCall extends Located {
  readonly kind: "call";
  readonly name: QualifiedName;
  readonly args: readonly Expr[];
  /** Parallel to `args`; absent when no argument is named. */
  readonly argNames?: readonly (string | undefined)[];
  /** The keys in GaussDB's `t(1 => a, 2 => b)`, which makes an index-by table. */
  readonly keys?: readonly Expr[];
  /** count(*) */
  readonly star?: boolean;
  readonly distinct?: boolean;
  /** The last argument is marked VARIADIC. */
  readonly variadic?: boolean;
  /** ORDER BY inside the parentheses. */
  readonly orderBy?: readonly SortItem[];
  readonly withinGroup?: readonly SortItem[];
  readonly filter?: Expr;
  /** KEEP (DENSE_RANK FIRST|LAST ORDER BY …) */
  readonly keep?: { readonly rank: "first" | "last"; readonly orderBy: readonly SortItem[] };
  /** group_concat(… SEPARATOR 'x') */
  readonly separator?: string;
  readonly over?: WindowSpec;
  /** DEFAULT x ON CONVERSION ERROR after the first argument. */
  readonly onConversionError?: Expr;
}

export interface WindowSpec extends Located {
  /** The named window that this one is (`OVER w`) or extends (`OVER (w …)`). */
  readonly base?: string;
  /** True for `OVER w`, which takes the window whole, frame included. */
  readonly isReference?: boolean;
  readonly partitionBy: readonly Expr[];
  readonly orderBy: readonly SortItem[];
  readonly frame?: WindowFrame;
}

export interface WindowFrame extends Located {
  readonly unit: "rows" | "range";
  readonly start: FrameBound;
  readonly end: FrameBound;
}

export type FrameBound =
  | { readonly kind: "unboundedPreceding" | "currentRow" | "unboundedFollowing" }
  | { readonly kind: "preceding" | "following"; readonly distance: Expr };

/** CAST(x AS t), x::t, TREAT(x AS t), or the typed literal t 'x'. */
export interface CastExpr extends Located {
  readonly kind: "cast";
  readonly operand: Expr;
  readonly type: TypeName;
  readonly onConversionError?: Expr;
  /** TRY_CAST, whose `onConversionError` is NULL. */
  readonly isTry?: boolean;
  /** The format model and NLS parameter of CAST(x AS t, fmt, nls). */
  readonly formatArgs?: readonly Expr[];
  /** Set when the cast stands for a constant such as binary_double_nan, whose result column is not named after the type. */
  readonly columnName?: string;
}

export interface CollateExpr extends Located {
  readonly kind: "collate";
  readonly operand: Expr;
  readonly collation: QualifiedName;
}

export interface CaseArm extends Located {
  readonly test: Expr;
  readonly result: Expr;
}

export interface CaseExpr extends Located {
  readonly kind: "case";
  /** Absent when each WHEN holds a whole condition. */
  readonly subject: Expr | undefined;
  readonly arms: readonly CaseArm[];
  readonly fallback: Expr | undefined;
  /** Written as DECODE, where NULL matches NULL. */
  readonly isDecode: boolean;
}

export interface CoalesceExpr extends Located {
  readonly kind: "coalesce";
  readonly args: readonly Expr[];
  readonly isNvl: boolean;
}

export interface NullIfExpr extends Located {
  readonly kind: "nullif";
  readonly left: Expr;
  readonly right: Expr;
}

export interface MinMaxExpr extends Located {
  readonly kind: "greatest" | "least";
  readonly args: readonly Expr[];
}

export interface BetweenExpr extends Located {
  readonly kind: "between";
  readonly operand: Expr;
  readonly low: Expr;
  readonly high: Expr;
  readonly negated: boolean;
  readonly symmetric: boolean;
}

export interface InListExpr extends Located {
  readonly kind: "in";
  readonly operand: Expr;
  readonly list: readonly Expr[];
  readonly negated: boolean;
}

interface Quantified extends Located {
  readonly operator: string;
  readonly schema?: string;
  readonly quantifier: "any" | "all";
  readonly left: Expr;
}

/** x op ANY|ALL (array) */
export interface QuantifiedExpr extends Quantified {
  readonly kind: "quantified";
  readonly array: Expr;
}

/** x op ANY|ALL (query). `x IN (query)` is `= ANY`, and NOT IN is that under a `not`. */
export interface QuantifiedSubquery extends Quantified {
  readonly kind: "quantifiedSubquery";
  readonly query: Query;
}

/** (query), EXISTS (query) or ARRAY (query). */
export interface SubqueryExpr extends Located {
  readonly kind: "subquery";
  readonly form: "scalar" | "exists" | "array";
  readonly query: Query;
}

export interface IsTest extends Located {
  readonly kind: "is";
  readonly operand: Expr;
  readonly test: "null" | "true" | "false" | "unknown" | "nan" | "infinite";
  readonly negated: boolean;
}

/** IS [NOT] DISTINCT FROM; mode B's `<=>` is the negated form. */
export interface DistinctTest extends Located {
  readonly kind: "isDistinct";
  readonly left: Expr;
  readonly right: Expr;
  readonly negated: boolean;
}

export interface TypeTest extends Located {
  readonly kind: "isOf";
  readonly operand: Expr;
  readonly types: readonly TypeName[];
  readonly negated: boolean;
}

/** ARRAY[…]; inner brackets are arrays too. */
export interface ArrayExpr extends Located {
  readonly kind: "array";
  readonly elements: readonly Expr[];
}

export interface RowExpr extends Located {
  readonly kind: "row";
  readonly fields: readonly Expr[];
  /** Written with the word ROW. */
  readonly explicit: boolean;
}

export type IndirectionStep =
  | { readonly kind: "field"; readonly name: string }
  | { readonly kind: "allFields" }
  | { readonly kind: "index"; readonly index: Expr }
  | { readonly kind: "slice"; readonly lower: Expr; readonly upper: Expr };

/** In PL/SQL, `a(1).f` and `a(1)(2)` have the call `a(1)` as their base. */
export interface IndirectionExpr extends Located {
  readonly kind: "indirection";
  readonly base: Expr;
  readonly steps: readonly IndirectionStep[];
}

export type SpecialValueName =
  | "current_date"
  | "current_time"
  | "current_timestamp"
  | "localtime"
  | "localtimestamp"
  | "sysdate"
  | "current_user"
  | "current_role"
  | "session_user"
  | "user"
  | "current_catalog"
  | "current_schema";

export interface SpecialValue extends Located {
  readonly kind: "specialValue";
  readonly name: SpecialValueName;
  readonly precision?: number;
}

export interface RowNum extends Located {
  readonly kind: "rownum";
}

/** LEVEL and the other pseudo-columns of CONNECT BY arrive as plain columns. */
export interface HierarchyExpr extends Located {
  readonly kind: "prior" | "connectByRoot";
  readonly operand: Expr;
}

export interface GroupingExpr extends Located {
  readonly kind: "grouping";
  readonly args: readonly Expr[];
}

/** Mode B's @name. */
export interface UserVariable extends Name {
  readonly kind: "userVariable";
}

/** Mode B's @name := value. */
export interface SetUserVariable extends Name {
  readonly kind: "setUserVariable";
  readonly value: Expr;
}

/** Mode B's @@name, which reads a setting. */
export interface SystemVariable extends Name {
  readonly kind: "systemVariable";
}

export interface DefaultExpr extends Located {
  readonly kind: "default";
}

/** c%FOUND and its kin, inside PL/SQL only. The implicit cursor's path is ["sql"]. */
export interface CursorAttribute extends Located {
  readonly kind: "cursorAttribute";
  readonly path: readonly string[];
  readonly attribute: "found" | "notfound" | "isopen" | "rowcount";
}

/** CURSOR (query) */
export interface CursorExpr extends Located {
  readonly kind: "cursor";
  readonly query: Query;
}
