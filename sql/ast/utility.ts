import type { Expr } from "./expression.ts";
import type { Located, Name, Option, QualifiedName, TypeName } from "./name.ts";
import type { Query } from "./query.ts";
import type { Statement } from "./statement.ts";

export interface TransactionModes {
  readonly isolation?: "read uncommitted" | "read committed" | "repeatable read" | "serializable";
  readonly readOnly?: boolean;
  readonly deferrable?: boolean;
}

export interface Begin extends Located {
  readonly kind: "begin";
  /** Also the command tag. */
  readonly spelling: "BEGIN" | "START TRANSACTION";
  readonly modes: TransactionModes;
}

export interface EndTransaction extends Located {
  readonly kind: "commit" | "rollback";
}

export interface SavepointStatement extends Name {
  readonly kind: "savepoint" | "releaseSavepoint" | "rollbackToSavepoint";
}

/** PREPARE TRANSACTION, COMMIT PREPARED or ROLLBACK PREPARED. */
export interface TwoPhase extends Located {
  readonly kind: "twoPhase";
  readonly step: "prepare" | "commit" | "rollback";
  readonly id: string;
}

export interface SetTransaction extends Located {
  readonly kind: "setTransaction";
  /** "session" is SET SESSION CHARACTERISTICS, or mode B's SET SESSION TRANSACTION. */
  readonly scope: "transaction" | "session" | "global";
  readonly modes: TransactionModes;
}

export interface SetConstraints extends Located {
  readonly kind: "setConstraints";
  /** Absent for ALL. */
  readonly names: readonly QualifiedName[] | undefined;
  readonly deferred: boolean;
}

export interface SettingValue {
  /** A word or a quoted identifier counts as a string. An interval comes only from SET TIME ZONE. */
  readonly type: "string" | "number" | "interval";
  readonly text: string;
}

/** Also SET TIME ZONE (timezone), SET NAMES (client_encoding), SET SCHEMA (search_path) and ALTER SESSION SET. */
export interface SetStatement extends Name {
  readonly kind: "set";
  readonly local: boolean;
  readonly value: readonly SettingValue[] | "default" | "current";
  /** Present for mode B's SET NAMES. */
  readonly names?: { readonly collation: string | undefined };
}

/** `name` is "all" for RESET ALL, and "role" or "session_authorization" for those. */
export interface ResetStatement extends Name {
  readonly kind: "reset";
}

/** `name` is "all" for SHOW ALL. */
export interface ShowStatement extends Name {
  readonly kind: "show";
  /** SHOW VARIABLES LIKE: as `all`, but only the settings whose names hold this. */
  readonly containing?: string;
}

export interface SetRole extends Located {
  readonly kind: "setRole" | "setSessionAuthorization";
  /** Absent for NONE and DEFAULT. */
  readonly role: string | undefined;
  readonly password: string | undefined;
  readonly local: boolean;
}

/** Mode B's SET @a = 1, @@b = 2. */
export interface SetVariables extends Located {
  readonly kind: "setVariables";
  readonly assignments: readonly VariableAssignment[];
}

/** Mode B's SELECT … INTO @a, @b. */
export interface SelectIntoVariables extends Located {
  readonly kind: "selectIntoVariables";
  readonly query: Query;
  readonly variables: readonly string[];
}

export interface VariableAssignment extends Name {
  readonly scope: "user" | "session" | "global";
  readonly value: Expr;
}

export interface AlterSystem extends Located {
  readonly kind: "alterSystem";
  readonly setting: SetStatement;
}

export interface PrepareStatement extends Name {
  readonly kind: "prepare";
  readonly parameterTypes: readonly TypeName[];
  readonly statement: Statement;
}

export interface ExecuteStatement extends Name {
  readonly kind: "execute";
  readonly args: readonly Expr[];
}

export interface Deallocate extends Located {
  readonly kind: "deallocate";
  /** Absent for ALL. */
  readonly name: string | undefined;
}

export interface DeclareCursor extends Name {
  readonly kind: "declareCursor";
  readonly binary: boolean;
  readonly scroll: boolean | undefined;
  readonly hold: boolean;
  readonly query: Query;
}

/** NEXT is forward 1, PRIOR backward 1, FIRST absolute 1, LAST absolute -1; ALL is a count of Infinity. */
export interface FetchStatement extends Located {
  readonly kind: "fetch" | "move";
  readonly cursor: string;
  readonly direction: "forward" | "backward" | "absolute" | "relative";
  readonly count: number;
}

export interface CloseCursor extends Located {
  readonly kind: "closeCursor";
  /** Absent for ALL. */
  readonly name: string | undefined;
}

/**
 * The old option words arrive under the names of the parenthesised form: CSV is format = csv, FORCE QUOTE is
 * force_quote with a `list`, or with the value "*".
 */
export interface CopyStatement extends Located {
  readonly kind: "copy";
  readonly direction: "from" | "to";
  /** Either `table` or `query` is set. */
  readonly table?: QualifiedName;
  readonly columns?: readonly Name[];
  readonly query?: Query;
  /** Absent for STDIN and STDOUT. */
  readonly file: string | undefined;
  readonly options: readonly Option[];
}

export type LockMode =
  | "access share"
  | "row share"
  | "row exclusive"
  | "share update exclusive"
  | "share"
  | "share row exclusive"
  | "exclusive"
  | "access exclusive";

export interface LockStatement extends Located {
  readonly kind: "lock";
  readonly tables: readonly QualifiedName[];
  readonly mode: LockMode;
  readonly nowait: boolean;
}

/** ANALYZE, VERBOSE, PERFORMANCE and PLAN arrive as options. */
export interface Explain extends Located {
  readonly kind: "explain";
  readonly options: readonly Option[];
  readonly statement: Statement;
}

/** Housekeeping with no visible effect beyond checking its target. */
export interface Maintenance extends Located {
  readonly kind: "maintenance";
  /** Also the command tag. */
  readonly command: "VACUUM" | "ANALYZE" | "REINDEX" | "CLUSTER" | "CHECKPOINT";
  readonly relation?: QualifiedName;
  /** What REINDEX says that `relation` is. */
  readonly targetKind?: "table" | "index";
  readonly concurrently?: boolean;
  readonly partition?: string;
  /** Of CLUSTER. */
  readonly index?: string;
  readonly columns?: readonly Name[];
}

export type TransactionStatement =
  Begin | EndTransaction | SavepointStatement | TwoPhase | SetTransaction | SetConstraints;

export type UtilityStatement =
  | SetStatement
  | ResetStatement
  | ShowStatement
  | SetRole
  | SetVariables
  | SelectIntoVariables
  | AlterSystem
  | PrepareStatement
  | ExecuteStatement
  | Deallocate
  | DeclareCursor
  | FetchStatement
  | CloseCursor
  | CopyStatement
  | LockStatement
  | Explain
  | Maintenance;
