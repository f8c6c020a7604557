import type * as ast from "../../sql/ast/index.ts";
import type { Embedded } from "../../sql/plsql/index.ts";
import { isQueryNode } from "../../sql/walk.ts";
import { SqlError } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import { type Task, Wait } from "../../types/task.ts";
import type { Row, Value } from "../../types/value.ts";
import type { Executable, NestedStatement, Outcome, ResultColumn, RowStream } from "../context.ts";
import { commandName } from "../session/command-name.ts";
import type { Activation } from "./activation.ts";
import { Binding, type Interceptor } from "./binding.ts";
import { settled } from "./collections.ts";
import type { Names } from "./names.ts";

// The places where a program hands over to SQL. Each is analysed when it first runs, and again when that has
// gone stale.

export interface Results extends Outcome {
  readonly columns: readonly ResultColumn[] | undefined;
  readonly rows: readonly Row[];
}

/** Runs a statement to its end, or until it has given `limit` rows. */
export function* resultsOf(executable: Executable, parameters: readonly Value[], limit = Infinity): Task<Results> {
  const { columns } = executable;
  const rows: Row[] = [];
  const stream = executable.start(parameters, Number.isFinite(limit) ? limit : undefined);
  for (;;) {
    const step = stream.next();
    if (step.done) return { command: step.value.command, count: step.value.count, columns, rows };
    if (step.value instanceof Wait) yield step.value;
    else for (const row of step.value) rows.push(row);
    if (rows.length >= limit)
      return stream.return({ command: "SELECT" }) && { command: "SELECT", count: limit, columns, rows };
  }
}

export function inStatement(error: unknown, text: string): unknown {
  return error instanceof SqlError ? error.addContext(`SQL statement "${text}"`) : error;
}

const READING_KINDS: ReadonlySet<string> = new Set([
  "select",
  "values",
  "setOperation",
  "show",
  "explain",
  "callRoutine",
]);

/** A program has no client to copy with, and a STABLE or IMMUTABLE one may only read. */
export function checkAllowed(statement: ast.Statement, a: Activation): void {
  if (statement.kind === "copy" && statement.file === undefined)
    throw unsupported("cannot COPY to/from client in PL/pgSQL");
  if (!a.unit.readOnly || READING_KINDS.has(statement.kind)) return;
  throw unsupported(`${commandName(statement)} is not allowed in a non-volatile function`);
}

/** A statement of SQL. */
export class SqlSite {
  private bound: { readonly binding: Binding; readonly prepared: NestedStatement } | undefined = undefined;

  constructor(
    readonly sql: Embedded,
    readonly names: Names,
    private readonly special?: Interceptor,
  ) {}

  /** Makes it ready to start with `a.values`. */
  *acquire(a: Activation): Task<Executable> {
    checkAllowed(this.sql.tree, a);
    if (this.bound === undefined || !this.bound.binding.holds(a)) {
      const binding = new Binding(this.names, this.special);
      this.bound = { binding, prepared: a.session.prepare(this.sql.tree, { variables: binding }) };
    }
    const { binding, prepared } = this.bound;
    binding.activation = a;
    // CREATE TABLE AS analyses its query only when it starts, which is too late for the variables that are copied in.
    const { tree } = this.sql;
    if (tree.kind === "createTableAs") yield* a.session.prepare(tree.query, { variables: binding }).acquire();
    const executable = prepared.ready() ?? (yield* prepared.acquire());
    binding.load(a);
    return executable;
  }

  /** `limit` holds only for a query: a write always runs to its end. */
  *run(a: Activation, limit = Infinity): Task<Results> {
    try {
      return yield* resultsOf(yield* this.acquire(a), a.values, isQueryNode(this.sql.tree) ? limit : Infinity);
    } catch (error) {
      throw inStatement(error, this.sql.text);
    }
  }

  /** For rows that are read while the program goes on: they see the variables as they are now. */
  *open(a: Activation): Task<OpenRows> {
    const executable = yield* this.acquire(a);
    const copy = (value: Value, slot: number): Value => {
      a.values[slot] = settled(value);
      return a.values[slot];
    };
    return { statement: this.sql, columns: executable.columns, stream: executable.start(a.values.map(copy), 1) };
  }
}

export interface OpenRows {
  readonly statement: Embedded;
  readonly columns: readonly ResultColumn[] | undefined;
  readonly stream: RowStream<Outcome>;
}
