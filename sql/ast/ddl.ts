import type { Expr } from "./expression.ts";
import type { Located, Name, Option, QualifiedName, TypeName } from "./name.ts";
import type { Query, TypedColumn } from "./query.ts";
import type { RoutineParameter } from "./routine.ts";
import type { Statement } from "./statement.ts";
import type { ColumnConstraint, RelationKind, TableProperties } from "./table.ts";
import type { ResetStatement, SetStatement } from "./utility.ts";

export type ObjectKind =
  | RelationKind
  | "column"
  | "constraint"
  | "schema"
  | "database"
  | "tablespace"
  | "type"
  | "domain"
  | "function"
  | "procedure"
  | "aggregate"
  | "operator"
  | "cast"
  | "package"
  | "packageBody"
  | "trigger"
  | "rule"
  | "policy"
  | "synonym"
  | "directory"
  | "extension"
  | "language"
  | "collation"
  | "role";

/** An object that DROP, COMMENT, GRANT or ALTER names. */
export interface ObjectName extends QualifiedName {
  /** The table of a column, constraint, trigger, rule or policy. */
  readonly table?: QualifiedName;
  /** The signature of a routine or aggregate, when one is written. */
  readonly parameters?: readonly RoutineParameter[];
  /** An operator's left and right types (absent for NONE), or a cast's source and target. */
  readonly operandTypes?: readonly [TypeName | undefined, TypeName | undefined];
}

export interface Drop extends Located {
  readonly kind: "drop";
  readonly objectKind: ObjectKind;
  readonly objects: readonly ObjectName[];
  readonly ifExists: boolean;
  readonly cascade: boolean;
  readonly concurrently?: boolean;
  /** DROP LARGE SEQUENCE */
  readonly large?: boolean;
}

export interface Comment extends Located {
  readonly kind: "comment";
  readonly objectKind: ObjectKind;
  readonly object: ObjectName;
  readonly text: string | null;
}

/** RENAME TO, OWNER TO and SET SCHEMA of anything but a relation, which has `alterTable`. */
export interface AlterObject extends Located {
  readonly kind: "alterObject";
  readonly objectKind: ObjectKind;
  readonly object: ObjectName;
  readonly change: "rename" | "setOwner" | "setSchema";
  readonly to: string;
}

export interface CreateView extends Located {
  readonly kind: "createView";
  readonly name: QualifiedName;
  readonly orReplace: boolean;
  readonly temporary: boolean;
  readonly columns?: readonly Name[];
  readonly options: readonly Option[];
  readonly query: Query;
  readonly queryText: string;
  readonly checkOption?: "local" | "cascaded";
  /** Mode B's ALTER VIEW … AS, which needs the view to exist. */
  readonly isAlter?: boolean;
  readonly definer?: string;
  readonly security?: "definer" | "invoker";
}

export interface CreateMaterializedView extends Located, TableProperties {
  readonly kind: "createMaterializedView";
  readonly name: QualifiedName;
  readonly incremental: boolean;
  readonly columns?: readonly Name[];
  readonly query: Query;
  readonly queryText: string;
  readonly withData: boolean;
}

export interface RefreshMaterializedView extends Located {
  readonly kind: "refreshMaterializedView";
  readonly name: QualifiedName;
  readonly incremental: boolean;
  readonly withData: boolean;
}

/** Numbers are their text. `null` stands for NO MINVALUE, NO MAXVALUE, OWNED BY NONE, and RESTART without a value. */
export interface SequenceOptions {
  readonly increment?: string;
  readonly minValue?: string | null;
  readonly maxValue?: string | null;
  readonly start?: string;
  readonly restart?: string | null;
  readonly cache?: string;
  readonly cycle?: boolean;
  readonly ownedBy?: readonly string[] | null;
}

export interface CreateSequence extends Located {
  readonly kind: "createSequence";
  readonly name: QualifiedName;
  readonly large: boolean;
  readonly ifNotExists: boolean;
  readonly options: SequenceOptions;
}

export interface AlterSequence extends Located {
  readonly kind: "alterSequence";
  readonly name: QualifiedName;
  readonly large: boolean;
  readonly ifExists: boolean;
  readonly options: SequenceOptions;
}

export interface CreateSynonym extends Located {
  readonly kind: "createSynonym";
  readonly name: QualifiedName;
  readonly orReplace: boolean;
  readonly target: QualifiedName;
}

export interface CreateSchema extends Located {
  readonly kind: "createSchema";
  /** The owner's name when only AUTHORIZATION is given. */
  readonly name: string;
  readonly owner: string | undefined;
  readonly ifNotExists: boolean;
  readonly elements: readonly Statement[];
  readonly charset?: string;
  readonly collation?: string;
}

/** Options: owner, template, encoding, lc_collate, lc_ctype, dbcompatibility, tablespace, connection_limit. */
export interface CreateDatabase extends Name {
  readonly kind: "createDatabase";
  readonly ifNotExists: boolean;
  readonly options: readonly Option[];
}

export interface AlterDatabase extends Name {
  readonly kind: "alterDatabase";
  readonly options: readonly Option[];
  readonly setting?: SetStatement | ResetStatement;
}

export type TypeDefinition =
  | { readonly kind: "composite"; readonly attributes: readonly TypedColumn[] }
  | { readonly kind: "enum"; readonly labels: readonly string[] }
  | { readonly kind: "tableOf"; readonly element: TypeName }
  | { readonly kind: "range" | "base"; readonly options: readonly DefinitionItem[] }
  | { readonly kind: "shell" };

export interface CreateType extends Located {
  readonly kind: "createType";
  readonly name: QualifiedName;
  readonly orReplace: boolean;
  readonly definition: TypeDefinition;
}

export interface CreateDomain extends Located {
  readonly kind: "createDomain";
  readonly name: QualifiedName;
  readonly type: TypeName;
  readonly collation: QualifiedName | undefined;
  readonly constraints: readonly ColumnConstraint[];
}

export type TypeChange = TypeEdit & { readonly cascade?: boolean };

type TypeEdit =
  | {
      readonly kind: "addValue";
      readonly label: string;
      readonly ifNotExists: boolean;
      readonly before?: string;
      readonly after?: string;
    }
  | { readonly kind: "renameValue"; readonly label: string; readonly newLabel: string }
  | { readonly kind: "addAttribute" | "alterAttribute"; readonly attribute: TypedColumn }
  | { readonly kind: "dropAttribute"; readonly name: string; readonly ifExists: boolean }
  | { readonly kind: "renameAttribute"; readonly name: string; readonly newName: string };

export interface AlterType extends Located {
  readonly kind: "alterType";
  readonly name: QualifiedName;
  readonly changes: readonly TypeChange[];
}

/** `name = value` in CREATE AGGREGATE, OPERATOR or TYPE. A value that is a name, of a function too, is in `type`. */
export interface DefinitionItem extends Name {
  readonly type?: TypeName;
  /** A string, number or operator. */
  readonly text?: string;
}

export interface CreateAggregate extends Located {
  readonly kind: "createAggregate";
  readonly name: QualifiedName;
  /** Absent in the old form, which has a `basetype` item. Empty for (*). */
  readonly argTypes: readonly TypeName[] | undefined;
  readonly definition: readonly DefinitionItem[];
}

export interface CreateOperator extends Located {
  readonly kind: "createOperator";
  readonly name: QualifiedName;
  readonly definition: readonly DefinitionItem[];
}

/** Mode B's default character set and collation of a schema. */
export interface AlterSchema extends Name {
  readonly kind: "alterSchema";
  readonly charset?: string;
  readonly collation?: string;
}

export interface CreateCast extends Located {
  readonly kind: "createCast";
  readonly source: TypeName;
  readonly target: TypeName;
  readonly method: ObjectName | "binary" | "inout";
  readonly context: "implicit" | "assignment" | "explicit";
}

export interface CreateRule extends Name {
  readonly kind: "createRule";
  readonly orReplace: boolean;
  readonly event: "select" | "insert" | "update" | "delete";
  readonly table: QualifiedName;
  readonly where: Expr | undefined;
  readonly instead: boolean;
  readonly actions: readonly Statement[];
}

export interface CreateDirectory extends Name {
  readonly kind: "createDirectory";
  readonly orReplace: boolean;
  readonly path: string;
}

export interface CreateExtension extends Name {
  readonly kind: "createExtension";
  readonly ifNotExists: boolean;
  readonly schema?: string;
  readonly version?: string;
}

export interface CreateTablespace extends Name {
  readonly kind: "createTablespace";
  readonly owner: string | undefined;
  readonly location: string;
}

export type DdlStatement =
  | Drop
  | Comment
  | AlterObject
  | CreateView
  | CreateMaterializedView
  | RefreshMaterializedView
  | CreateSequence
  | AlterSequence
  | CreateSynonym
  | CreateSchema
  | CreateDatabase
  | AlterDatabase
  | CreateType
  | CreateDomain
  | AlterType
  | CreateAggregate
  | CreateOperator
  | AlterSchema
  | CreateCast
  | CreateRule
  | CreateDirectory
  | CreateExtension
  | CreateTablespace;
