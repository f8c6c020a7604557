import type {
  Body,
  Expr,
  FunctionCall,
  IndirectionStep,
  Located,
  Name,
  Query,
  RoutineHeader,
  Statement as SqlStatement,
  TypeName,
  UserVariable,
} from "../ast/index.ts";

/** SQL within a program. Offsets in `tree` point into `text`. */
export interface Embedded<Tree = SqlStatement> {
  readonly text: string;
  readonly tree: Tree;
}

/** An expression is the query `SELECT expression`, and so may go on with FROM. */
export type Expression = Embedded<Query>;

/** A variable or a part of one: the dotted names, then what follows the first subscript. */
export interface Reference extends Located {
  readonly path: readonly string[];
  readonly steps: readonly IndirectionStep[];
}

export interface VariableDeclaration extends Name {
  readonly kind: "variable";
  readonly type: TypeName;
  readonly constant: boolean;
  readonly notNull: boolean;
  readonly initial: Expression | undefined;
  /** Declared together with others, as mode B allows. */
  readonly inList?: boolean;
}

export interface CursorDeclaration extends Name {
  readonly kind: "cursor";
  readonly parameters: readonly VariableDeclaration[];
  readonly returns: TypeName | undefined;
  readonly query: Embedded | undefined;
}

export type TypeDeclaration = Name &
  (
    | { readonly kind: "recordType"; readonly fields: readonly VariableDeclaration[] }
    | { readonly kind: "varrayType" | "tableType"; readonly element: TypeName; readonly key?: TypeName }
    | { readonly kind: "cursorType"; readonly returns: TypeName | undefined }
  );

export type Declaration =
  | VariableDeclaration
  | CursorDeclaration
  | TypeDeclaration
  | (Name & { readonly kind: "alias"; readonly target: readonly string[] })
  | (Name & { readonly kind: "exception" })
  | (Name & { readonly kind: "exceptionInit"; readonly code: number })
  | (Name & { readonly kind: "condition"; readonly condition: Condition })
  | (Located & { readonly kind: "autonomous" });

/** `number` is one of mode B's error numbers. */
export type Condition =
  | { readonly kind: "named"; readonly path: readonly string[] }
  | { readonly kind: "state"; readonly code: string }
  | { readonly kind: "number"; readonly number: number }
  | { readonly kind: "sqlwarning" | "notFound" | "sqlexception" };

export interface Handler {
  readonly conditions: readonly Condition[];
  readonly body: readonly Statement[];
}

/** Mode B's DECLARE … HANDLER. */
export interface DeclaredHandler extends Handler {
  readonly action: "exit" | "continue";
}

export interface Block {
  readonly kind: "block";
  readonly declarations: readonly Declaration[];
  readonly body: readonly Statement[];
  readonly handlers: readonly Handler[];
  readonly declaredHandlers: readonly DeclaredHandler[];
}

export interface Into {
  readonly targets: readonly Reference[];
  readonly bulk: boolean;
  readonly strict: boolean;
}

export interface BindArgument {
  readonly mode: "in" | "out" | "inout";
  readonly value: Expression;
}

export interface DynamicSql {
  readonly kind: "dynamic";
  readonly text: Expression;
  readonly using: readonly BindArgument[];
}

export type RowSource = DynamicSql | { readonly kind: "static"; readonly sql: Embedded };

export interface CursorCall extends Located {
  readonly kind: "cursor";
  readonly path: readonly string[];
  /** Absent when there are no parentheses. */
  readonly args: readonly { readonly name: string | undefined; readonly value: Expression }[] | undefined;
}

export interface Range {
  readonly variable: Name;
  readonly reverse: boolean;
  readonly from: Expression;
  readonly to: Expression;
  readonly step: Expression | undefined;
}

interface Looping {
  readonly body: readonly Statement[];
}

export type Loop = Looping &
  (
    | { readonly kind: "loop" }
    | { readonly kind: "while" | "repeat"; readonly condition: Expression }
    | (Range & { readonly kind: "forRange" })
    | { readonly kind: "forRows"; readonly targets: readonly Reference[]; readonly source: RowSource | CursorCall }
    | {
        readonly kind: "foreach";
        readonly targets: readonly Reference[];
        readonly slice: number;
        readonly array: Expression;
      }
  );

export interface Forall extends Range, Looping {
  readonly kind: "forall";
  readonly saveExceptions: boolean;
}

export interface Assignment {
  readonly kind: "assign";
  readonly target: Reference;
  readonly value: Expression;
}

export interface If {
  readonly kind: "if";
  readonly arms: readonly { readonly condition: Expression; readonly body: readonly Statement[] }[];
  readonly otherwise: readonly Statement[];
}

export interface Case {
  readonly kind: "case";
  /** Gives the position in `arms` of the one that applies, or NULL. */
  readonly choice: Expression;
  readonly arms: readonly (readonly Statement[])[];
  readonly otherwise: readonly Statement[] | undefined;
}

export interface Exit {
  readonly kind: "exit" | "continue";
  readonly target: string | undefined;
  readonly when: Expression | undefined;
}

export interface Return {
  readonly kind: "return" | "returnNext" | "pipeRow";
  readonly value: Expression | undefined;
}

export type RaiseOption = "errcode" | "message" | "detail" | "hint";

export interface Raise {
  readonly kind: "raise";
  readonly level: "DEBUG" | "LOG" | "INFO" | "NOTICE" | "WARNING" | "EXCEPTION";
  readonly condition?: Condition;
  readonly format?: string;
  readonly args: readonly Expression[];
  readonly options: readonly { readonly name: RaiseOption; readonly value: Expression }[];
}

/** Mode B's SIGNAL and RESIGNAL. */
export interface Signal {
  readonly kind: "signal" | "resignal";
  readonly condition: Condition | undefined;
  readonly items: readonly { readonly name: string; readonly value: Expression }[];
}

export interface GetDiagnostics {
  readonly kind: "getDiagnostics";
  readonly stacked: boolean;
  /** Mode B's CONDITION n. */
  readonly condition: Expression | undefined;
  readonly items: readonly { readonly target: Reference | UserVariable; readonly item: string }[];
}

export interface StaticSql {
  readonly kind: "sql";
  readonly sql: Embedded;
  readonly into: Into | undefined;
  /** The `r` of INSERT … VALUES r. */
  readonly insertedRecord?: Reference;
}

/** A procedure call, or a method of a collection. */
export interface Call {
  readonly kind: "call";
  readonly call: Embedded<FunctionCall | Expr>;
}

export interface Execute {
  readonly kind: "execute";
  readonly sql: DynamicSql;
  readonly into: Into | undefined;
}

export interface Open {
  readonly kind: "open";
  readonly cursor: CursorCall;
  readonly source: RowSource | undefined;
}

export interface Fetch {
  readonly kind: "fetch" | "move";
  readonly cursor: Reference;
  readonly direction: "forward" | "backward" | "absolute" | "relative";
  readonly count: Expression | number;
  readonly into: Into | undefined;
}

export type Action =
  | Block
  | Assignment
  | If
  | Case
  | Loop
  | Forall
  | Exit
  | Return
  | Raise
  | Signal
  | GetDiagnostics
  | StaticSql
  | Call
  | Execute
  | Open
  | Fetch
  | { readonly kind: "returnQuery"; readonly source: RowSource }
  | { readonly kind: "perform"; readonly query: Expression }
  | { readonly kind: "close"; readonly cursor: Reference }
  | { readonly kind: "goto"; readonly target: string }
  | { readonly kind: "null" };

export interface Placed extends Located {
  /** Counted from 1 within the program's source. */
  readonly line: number;
  readonly label: string | undefined;
}

export type Statement = Action & Placed;

interface Unit {
  /** Each name that stands before a dot, with the names that follow it. Some may be packages. */
  readonly qualifiers: ReadonlyMap<string, ReadonlySet<string>>;
}

export interface Program extends Unit {
  readonly block: Block & Placed;
  /** From `#variable_conflict`. */
  readonly onConflict: "error" | "use_variable" | "use_column" | undefined;
}

export interface Member extends RoutineHeader {
  readonly kind: "member";
  /** Absent where it is only declared. */
  readonly body: Body | undefined;
}

/** A package's specification or its body. */
export interface PackagePart extends Unit {
  readonly items: readonly (Declaration | Member)[];
  readonly initializer: (Block & Placed) | undefined;
}
