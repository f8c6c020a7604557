import type { Collation } from "../types/collation.ts";
import type { Mode } from "../types/env.ts";
import type { SqlType } from "../types/sql-type.ts";
import type { Task } from "../types/task.ts";
import type { Row, Value } from "../types/value.ts";
import type { CallContext } from "./call-context.ts";
import type { Expr } from "./tree/expression.ts";

export type Volatility = "immutable" | "stable" | "volatile";

export interface Parameter {
  readonly name?: string;
  /** For a variadic parameter, the array type, or `any`. */
  readonly type: SqlType;
  readonly mode: "in" | "out" | "inout" | "variadic";
  /** A builtin's default is the text of a literal, or `null`. */
  readonly default?: Expr | string | null;
}

/** A function, procedure or aggregate, built in or a user's. */
export interface Routine {
  readonly oid: number;
  readonly name: string;
  readonly namespace: number;
  /** An ordered-set aggregate's last parameter is the column of WITHIN GROUP. */
  readonly kind: "function" | "procedure" | "aggregate" | "orderedSet" | "window";
  readonly parameters: readonly Parameter[];
  /** With several output parameters, a `record` that has them as `fields`. */
  readonly returns: SqlType;
  /** The modes in which a call has another type than `returns`, as `to_date` has. */
  readonly returnsIn?: Readonly<Partial<Record<Mode, SqlType>>>;
  readonly returnsSet: boolean;
  /** A NULL argument gives NULL without a call. An aggregate skips that row. */
  readonly strict: boolean;
  readonly volatility: Volatility;
  readonly body: RoutineBody;
}

/** What analysis knows of one call. A body can use it to do work once rather than for each row. */
export interface CallSite {
  /** The actual types, also where the signature is polymorphic. */
  readonly argumentTypes: readonly SqlType[];
  readonly resultType: SqlType;
  /** The value of each argument that is a constant, and `undefined` for the others. */
  readonly constants: readonly (Value | undefined)[];
  readonly collation: Collation | undefined;
  /** Set when the last argument was marked VARIADIC, and so is an array of the variadic arguments. */
  readonly variadic?: boolean;
}

export type Implementation<R> = (call: CallContext, ...args: Value[]) => R;

/** The state of one aggregate over one group. `result` may be called between additions. */
export interface Accumulator {
  add(...args: Value[]): void;
  result(): Value;
}

/** A row's place in its sorted window partition. Positions count from 0; ends are exclusive. */
export interface WindowPosition {
  readonly row: number;
  readonly partitionSize: number;
  readonly peerGroup: number;
  readonly peerStart: number;
  readonly peerEnd: number;
  readonly frameStart: number;
  readonly frameEnd: number;
  /** The call's arguments, evaluated on a row of the partition. */
  argumentsAt(row: number): Row;
}

export type RoutineBody =
  | {
      readonly kind: "scalar";
      /** One call can outlast a time slice even on short values, so it is made where a pause can follow each row. */
      readonly mayBeSlow?: boolean;
      bind(site: CallSite): Implementation<Value>;
    }
  | { readonly kind: "waiting"; bind(site: CallSite): Implementation<Task<Value>> }
  | { readonly kind: "set"; bind(site: CallSite): Implementation<Iterable<Value>> }
  | { readonly kind: "aggregate"; bind(site: CallSite): (call: CallContext) => Accumulator }
  | { readonly kind: "window"; bind(site: CallSite): (call: CallContext, position: WindowPosition) => Value }
  /** Written in SQL or PL/SQL. The engine runs the definition that the catalog holds under the routine's OID. */
  | {
      readonly kind: "user";
      readonly procedural: boolean;
      /** In FROM it gives the elements of its collection, as a set. */
      readonly pipelined?: boolean;
      /** Asks a function for a row of its value and then its output parameters. */
      readonly allResults?: boolean;
    }
  /** The real server has it and gausslet does not. */
  | { readonly kind: "missing" };

export type ComparisonName = "=" | "<>" | "<" | "<=" | ">" | ">=";

export interface Operator {
  readonly name: string;
  readonly left: SqlType | undefined;
  readonly right: SqlType | undefined;
  readonly routine: Routine;
  /** Set when the operator only asks the operands' shared `ordering`, so a hash or an index can stand in for it. */
  readonly comparison?: ComparisonName;
}

export type CastContext = "implicit" | "assignment" | "explicit";

export interface Cast {
  readonly source: SqlType;
  readonly target: SqlType;
  /** The weakest context in which it applies. */
  readonly context: CastContext;
  /** A routine of one argument; or the value is kept as it is; or it goes through its text form. */
  readonly method: Routine | "relabel" | "text";
}

/** The parameters that take an argument in a call from SQL. */
export function inputParameters(routine: Pick<Routine, "parameters">): readonly Parameter[] {
  return routine.parameters.filter((parameter) => parameter.mode !== "out");
}

export function outputParameters(routine: Pick<Routine, "parameters">): readonly Parameter[] {
  return routine.parameters.filter(({ mode }) => mode === "out" || mode === "inout");
}

export function sameTypes(a: readonly Parameter[], b: readonly Parameter[]): boolean {
  return a.length === b.length && a.every(({ type }, i) => type.oid === b[i].type.oid);
}

/** Whether two routines take the same types in a call from SQL. */
export function sameInputs(a: Pick<Routine, "parameters">, b: Pick<Routine, "parameters">): boolean {
  return sameTypes(inputParameters(a), inputParameters(b));
}
