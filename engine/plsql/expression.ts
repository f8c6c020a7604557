import { checkAccess } from "../../catalog/access.ts";
import type { Expr, Query } from "../../catalog/tree/index.ts";
import { someExpr } from "../../catalog/tree/walk.ts";
import type * as ast from "../../sql/ast/index.ts";
import type { Embedded } from "../../sql/plsql/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { unknown } from "../../types/pseudo.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import type { Value } from "../../types/value.ts";
import { analyzeQuery } from "../analyze/index.ts";
import type { Code } from "../execute/code.ts";
import {
  type Compiled,
  compileExpression,
  evaluate,
  expressionFrame,
  type Immediate,
  NO_ROW,
} from "../execute/index.ts";
import type { Scope } from "../session/scope.ts";
import { type Activation, type Completion, isTask, type Run, type Step, withRecipe } from "./activation.ts";
import { Binding, type Interceptor } from "./binding.ts";
import { Cast } from "./convert.ts";
import { syntaxError } from "./errors.ts";
import type { Names } from "./names.ts";
import { inStatement, SqlSite } from "./sites.ts";

/** The expression of a query that reads nothing and gives one value. */
function simpleExpr(query: Query): Expr | undefined {
  if (query.kind !== "select" || query.targets.length !== 1 || query.from.length > 0 || query.ctes.length > 0)
    return undefined;
  if (query.where || query.grouping || query.having || query.rownum || query.limit || query.skip || query.hierarchy)
    return undefined;
  const { expr } = query.targets[0];
  const needsQuery = (part: Expr): boolean =>
    part.kind === "subquery" || (part.kind === "call" && part.routine.returnsSet);
  return query.windows.length > 0 || someExpr(expr, needsQuery) ? undefined : expr;
}

interface Analyzed {
  readonly binding: Binding;
  scope: Scope;
  /** Absent when it has to run as a query. */
  readonly compiled: Compiled | undefined;
  /** Set when there is nothing to check, copy or wait for. */
  readonly direct: Immediate | undefined;
}

export class Expression {
  /** Of the value that it last gave. */
  type: SqlType = unknown;
  private analyzed: Analyzed | undefined = undefined;
  // Made on first use: most expressions need neither, and a large package has hundreds of thousands.
  private asQuery: SqlSite | undefined = undefined;
  private cast: Cast | undefined = undefined;

  constructor(
    private readonly sql: Embedded<ast.Query>,
    private readonly names: Names,
    private readonly special?: Interceptor,
  ) {}

  /** Its value, or nothing if it may have to wait: then call `evaluate`. */
  now(a: Activation): Value | undefined {
    const { analyzed } = this;
    if (analyzed?.direct !== undefined && analyzed.scope === a.scope) return analyzed.direct.evaluate(NO_ROW, a.frame);
    const { binding, compiled } = this.current(a);
    if (compiled === undefined || compiled.waits) return undefined;
    binding.load(a);
    return compiled.evaluate(NO_ROW, a.frame);
  }

  /** Whether it needs no query to be run. */
  isSimple(a: Activation): boolean {
    return this.current(a).compiled !== undefined;
  }

  evaluate(a: Activation): Task<Value> {
    const { binding, compiled } = this.current(a);
    if (compiled === undefined) return this.query(a);
    binding.load(a);
    return compiled.waits
      ? compiled.evaluate(NO_ROW, expressionFrame(a.session, a.values))
      : evaluate(compiled, NO_ROW, a.frame);
  }

  /** Converts a value that it gave. */
  as(value: Value, type: SqlType): Value {
    this.cast ??= new Cast(this.names.unit.session);
    return this.cast.apply(value, this.type, type);
  }

  *evaluateAs(a: Activation, type: SqlType): Task<Value> {
    return this.as(yield* this.evaluate(a), type);
  }

  /** By the type's output function, as RAISE and EXECUTE take it. */
  *evaluateText(a: Activation): Task<string | null> {
    const value = yield* this.evaluate(a);
    return value === null ? null : this.type.output(value, a.session);
  }

  /**
   * A statement that evaluates it and goes on with `next`.
   * `writeNext` does for generated code what `next` does, and gives the `Step`.
   */
  andThen(
    next: (a: Activation, value: Value) => Step,
    writeNext = (code: Code, value: string): string => `${code.capture(next)}(a, ${value})`,
  ): Run {
    const run = (a: Activation): Step => {
      const value = this.now(a);
      return value === undefined ? this.thenLater(a, next) : next(a, value);
    };
    return withRecipe(run, (code) => {
      const { analyzed } = this;
      const plainly = `${code.capture(run)}(a)`;
      if (analyzed?.direct === undefined) return code.define(plainly);
      const step = code.define("undefined");
      // An analysis that has gone stale keeps its old scope, so that this test fails from then on.
      code.line(`if (${code.capture(analyzed)}.scope !== a.scope) ${step} = ${plainly}; else {`);
      code.line(`${step} = ${writeNext(code, code.value(analyzed.direct))}; }`);
      return step;
    });
  }

  private *thenLater(a: Activation, next: (a: Activation, value: Value) => Step): Task<Completion> {
    const value = yield* this.evaluate(a);
    a.scope = a.session.scope;
    const step = next(a, value);
    return isTask(step) ? yield* step : step;
  }

  private current(a: Activation): Analyzed {
    const { analyzed } = this;
    if (analyzed === undefined || !analyzed.binding.holds(a)) return this.analyze(a);
    if (analyzed.scope === a.scope) return analyzed;
    if (!analyzed.scope.holds()) return this.analyze(a);
    analyzed.scope = a.scope = a.session.scope;
    return analyzed;
  }

  private analyze(a: Activation): Analyzed {
    const { session } = a;
    const binding = new Binding(this.names, this.special);
    binding.activation = a;
    const { variableReads } = session;
    const query = analyzeQuery(this.sql.tree, session, { variables: binding, keepUnknown: true });
    // Mode B's user variables change their types without notice, which only a query's plan allows for.
    const expr = session.variableReads === variableReads ? simpleExpr(query) : undefined;
    if (expr !== undefined) checkAccess(query, session);
    this.type = expr?.type ?? unknown;
    a.scope = session.scope;
    try {
      const compiled = expr && compileExpression(expr, [], session);
      const direct = compiled?.waits === false && binding.isFixed ? compiled : undefined;
      this.analyzed = { binding, scope: a.scope, compiled, direct };
    } catch (error) {
      throw inStatement(error, this.sql.text);
    }
    return this.analyzed;
  }

  private *query(a: Activation): Task<Value> {
    const { text } = this.sql;
    this.asQuery ??= new SqlSite(this.sql, this.names, this.special);
    const { columns = [], rows } = yield* this.asQuery.run(a, 2);
    if (columns.length !== 1) throw syntaxError(`query "${text}" returned ${columns.length} columns`);
    if (rows.length > 1) {
      throw new SqlError(
        SqlState.cardinalityViolation,
        `query "${text}" returned more than one row (2 rows)when evaluate expression`,
      );
    }
    this.type = columns[0].type;
    return rows.length === 0 ? null : rows[0][0];
  }
}
