import { isUnknown } from "../../../catalog/resolve/coercion.ts";
import type { ParsedStatement } from "../../../sql/ast/index.ts";
import { parseStatements } from "../../../sql/index.ts";
import {
  asReference,
  bareExpression,
  type DynamicSql,
  type Execute,
  mixesPlaceholders,
  type RowSource,
} from "../../../sql/plsql/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { unsupported } from "../../../types/refusals.ts";
import type { SqlType } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import { text as textType } from "../../../types/text/types.ts";
import type { Value } from "../../../types/value.ts";
import type { Executable, NestedStatement } from "../../context.ts";
import { dialectOf } from "../../dialect.ts";
import type { Activation, Run } from "../activation.ts";
import { Destination } from "../destination.ts";
import { syntaxError, unexpectedNull } from "../errors.ts";
import type { Expression } from "../expression.ts";
import { Place } from "../places.ts";
import { checkAllowed, inStatement, type OpenRows, type Results, resultsOf, SqlSite } from "../sites.ts";
import { isTransactionControl } from "../transactions.ts";
import { checkedEarly } from "./checks.ts";
import type { Compiler } from "./compiler.ts";
import { noteOutcome, storeResults } from "./sql.ts";

interface Prepared {
  readonly text: string;
  readonly types: readonly SqlType[];
  readonly statements: readonly (ParsedStatement & { readonly prepared: NestedStatement })[];
}

/** SQL whose text a program computes. The last text keeps its plans. */
class DynamicSite {
  private readonly text: Expression;
  private readonly args: readonly Expression[];
  private last: Prepared | undefined = undefined;

  constructor(
    private readonly node: DynamicSql,
    compiler: Compiler,
  ) {
    this.text = compiler.expression(node.text);
    this.args = node.using.map(({ value }) => compiler.expression(value));
  }

  *bind(a: Activation): Task<Prepared & { readonly values: readonly Value[] }> {
    const text = yield* this.text.evaluateText(a);
    if (text === null) throw unexpectedNull("query string argument of EXECUTE statement is null");
    const values: Value[] = [];
    const types: SqlType[] = [];
    for (const [i, arg] of this.args.entries()) {
      const value = yield* arg.evaluate(a);
      values.push(this.node.using[i].mode === "out" ? null : value);
      types.push(isUnknown(arg.type) ? textType : arg.type);
    }
    const { last } = this;
    if (last?.text === text && last.types.every((type, i) => type === types[i])) return { ...last, values };
    const statements = parseStatements(text, dialectOf(a.session)).map((parsed) => ({
      ...parsed,
      prepared: a.session.prepare(parsed.statement, { parameterTypes: types }),
    }));
    if (/\$\d/.test(text) && mixesPlaceholders(text, dialectOf(a.session)))
      throw syntaxError("It is forbidden to use placeholder and dollar quoting together.");
    this.last = { text, types, statements };
    return { ...this.last, values };
  }
}

/** Analysis would take a parameter that USING has not given for one whose type it is to infer. */
function* acquireBound(prepared: NestedStatement, values: readonly Value[]): Task<Executable> {
  const executable = yield* prepared.acquire();
  if ((executable.parameterTypes?.length ?? 0) <= values.length) return executable;
  throw new SqlError(SqlState.undefinedParameter, `there is no parameter $${values.length + 1}`);
}

/** For FOR, OPEN and RETURN QUERY. */
export function compileRowSource(source: RowSource, compiler: Compiler): (a: Activation) => Task<OpenRows> {
  if (source.kind === "static") {
    const site = checkedEarly(new SqlSite(source.sql, compiler.names));
    return (a) => site.open(a);
  }
  const site = new DynamicSite(source, compiler);
  return function* (a) {
    const { text, statements, values } = yield* site.bind(a);
    if (statements.length !== 1)
      throw new SqlError(SqlState.invalidCursorDefinition, "cannot open multi-query plan as cursor");
    const [{ statement: tree, prepared }] = statements;
    checkAllowed(tree, a);
    const executable = yield* acquireBound(prepared, values);
    return { statement: { text, tree }, columns: executable.columns, stream: executable.start(values, 1) };
  };
}

function outputPlaces({ using }: DynamicSql, compiler: Compiler): (Place | undefined)[] {
  return using.map(({ mode, value }) => {
    if (mode === "in") return undefined;
    const expr = bareExpression(value);
    const reference = expr && asReference(expr);
    const place = reference && Place.find(reference, compiler.names);
    if (place === undefined) throw syntaxError("not all the parameters are scalar variables.");
    return place.writable();
  });
}

export function compileExecute({ sql, into }: Execute, compiler: Compiler): Run {
  const site = new DynamicSite(sql, compiler);
  const places = outputPlaces(sql, compiler);
  const outputs = places.filter((place) => place !== undefined);
  const destination = into
    ? Destination.of(into, compiler.names)
    : outputs.length > 0
      ? new Destination(outputs)
      : undefined;
  return function* (a) {
    const { text, types, statements, values } = yield* site.bind(a);
    let results: Results = { command: "", columns: undefined, rows: [] };
    for (const { statement, prepared } of statements) {
      if (isTransactionControl(statement))
        throw unsupported("cannot call transaction statements in EXECUTE IMMEDIATE statement.");
      if (statement.kind === "do" && !statement.body.quoted) {
        const finals = yield* a.session.userRoutines.runBlock(statement, { types, values });
        for (const [i, place] of places.entries()) yield* place?.store(a, finals[i], types[i]) ?? [];
        a.implicitCount = a.session.userRoutines.implicitCount;
        continue;
      }
      checkAllowed(statement, a);
      try {
        results = yield* resultsOf(yield* acquireBound(prepared, values), values);
      } catch (error) {
        throw inStatement(error, text);
      }
    }
    // EXECUTE leaves FOUND as it is.
    const found = a.values[a.unit.found.slot] === true;
    noteOutcome(results, a);
    a.found = found;
    if (destination !== undefined && (into || results.columns)) yield* storeResults(destination, results, true, a);
    return undefined;
  };
}
