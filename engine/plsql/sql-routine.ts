import { findPathway, isUnknown } from "../../catalog/resolve/coercion.ts";
import { isPolymorphic } from "../../catalog/resolve/polymorphism.ts";
import { type CallSite, inputParameters } from "../../catalog/routine.ts";
import { parseStatements } from "../../sql/index.ts";
import { isQueryNode } from "../../sql/walk.ts";
import { SqlArray } from "../../types/array/value.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { voidType } from "../../types/pseudo.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { unsupported } from "../../types/refusals.ts";
import type { Field, SqlType } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import type { Row, Value } from "../../types/value.ts";
import { analyzeStatement } from "../analyze/index.ts";
import { dialectOf } from "../dialect.ts";
import type { UserCall } from "../execute/user-routines.ts";
import { commandName } from "../session/command-name.ts";
import type { Session } from "../session/session.ts";
import { isTreeStatement } from "../session/tree-plan.ts";
import { Activation } from "./activation.ts";
import { Binding } from "./binding.ts";
import { isRow } from "./convert.ts";
import { Expression } from "./expression.ts";
import { Names, type Variable } from "./names.ts";
import { actualTypes } from "./polymorphism.ts";
import type { CompiledRoutine, Defined } from "./procedural-routine.ts";
import { resultsOf, SqlSite } from "./sites.ts";
import { isTransactionControl } from "./transactions.ts";
import { Unit } from "./unit.ts";

/** A function whose body is SQL statements. The last one gives its result. */
export class SqlRoutine implements CompiledRoutine {
  private readonly names: Names;
  private readonly inputs: readonly Variable[];
  private readonly sites: readonly SqlSite[];
  /** Of a body that is one SELECT, which may turn out to need no query. */
  private readonly expression: Expression | undefined;

  constructor(
    private readonly object: Defined,
    argumentTypes: CallSite["argumentTypes"],
    private readonly session: Session,
  ) {
    const {
      routine,
      definition: {
        source: { text },
      },
    } = object;
    const unit = new Unit(session, routine.name);
    const names = new Names(unit, undefined, routine.name);
    const actual = actualTypes(routine, argumentTypes, session);
    unit.readOnly = routine.volatility !== "volatile";
    this.names = names;
    this.inputs = inputParameters(routine).map(({ name, type }, i) => names.declareParameter(i, name, actual(type)));
    const statements = parseStatements(text, dialectOf(session)).map(({ statement }) => statement);
    const [first] = statements;
    this.sites = statements.map((tree) => new SqlSite({ text, tree }, names));
    this.expression =
      statements.length === 1 && first.kind === "select" ? new Expression({ text, tree: first }, names) : undefined;
  }

  /** What CREATE FUNCTION checks. Polymorphic bodies have to wait for their calls. */
  validate(): void {
    const { name, returns, parameters } = this.object.routine;
    if (parameters.some(({ type }) => isPolymorphic(type))) return;
    try {
      const columns = this.sites.map(({ sql: { tree } }) =>
        isTreeStatement(tree)
          ? analyzeStatement(tree, this.session, { variables: new Binding(this.names) }).tree.columns
          : [],
      );
      this.spreads(columns.at(-1) ?? [], returns);
    } catch (error) {
      throw error instanceof SqlError ? error.addContext(`SQL function "${name}"`) : error;
    }
  }

  *call({ routine, site: { resultType } }: UserCall, args: Row): Task<Value> {
    const { expression, sites } = this;
    const a = new Activation(this.names.unit);
    for (let i = 0; i < args.length; i++) a.values[this.inputs[i].slot] = args[i];
    let index = 0;
    try {
      if (
        expression?.isSimple(a) &&
        expression.type.oid === resultType.oid &&
        !isRow(resultType) &&
        !routine.returnsSet
      ) {
        const value = expression.now(a);
        return value === undefined ? yield* expression.evaluate(a) : value;
      }
      const control = sites.find(({ sql }) => isTransactionControl(sql.tree));
      if (control !== undefined) throw unsupported(`${commandName(control.sql.tree)} is not allowed in a SQL function`);
      for (; index < sites.length - 1; index++) yield* resultsOf(yield* sites[index].acquire(a), a.values);
      const last = sites.at(-1);
      const executable = last && (yield* last.acquire(a));
      const columns = executable?.columns ?? [];
      const spreads = this.spreads(columns, resultType);
      const limit = !routine.returnsSet && last !== undefined && isQueryNode(last.sql.tree) ? 1 : Infinity;
      const rows = executable === undefined ? [] : (yield* resultsOf(executable, a.values, limit)).rows;
      const values = rows.map((row) => (spreads ? new SqlRecord(resultType.fields ?? columns, row) : row[0]));
      return routine.returnsSet ? new SqlArray(values) : (values.at(0) ?? null);
    } catch (error) {
      if (error instanceof SqlError)
        error.addContext(`SQL function "${routine.name}" statement ${index + 1}`).offset = undefined;
      throw error;
    }
  }

  /** Whether the columns are the fields of the result rather than the result itself. Throws if they are neither. */
  private spreads(columns: readonly Field[], expected: SqlType): boolean {
    if (expected.oid === voidType.oid && columns.length === 0) return false;
    const refuse = (detail: string): never => {
      throw new SqlError(
        SqlState.invalidFunctionDefinition,
        `return type mismatch in function declared to return ${expected.display}`,
        { detail },
      );
    };
    const fits = (given: SqlType, wanted: SqlType): boolean =>
      (isUnknown(given) && wanted.category === "S") ||
      findPathway(given, wanted, "implicit", this.session) === "relabel";
    if (columns.length === 0) refuse("Function's final statement must be SELECT or INSERT/UPDATE/DELETE RETURNING.");
    if (!isRow(expected)) {
      if (columns.length > 1) refuse("Final statement must return exactly one column.");
      return fits(columns[0].type, expected) ? false : refuse(`Actual return type is ${columns[0].type.display}.`);
    }
    if (
      columns.length === 1 &&
      isRow(columns[0].type) &&
      (expected.kind === "p" || columns[0].type.oid === expected.oid)
    )
      return false;
    const { fields = columns } = expected;
    for (const [i, { type }] of columns.entries()) {
      if (i >= fields.length) refuse("Final statement returns too many columns.");
      if (!fits(type, fields[i].type))
        refuse(`Final statement returns ${type.display} instead of ${fields[i].type.display} at column ${i + 1}.`);
    }
    return columns.length === fields.length || refuse("Final statement returns too few columns.");
  }
}
