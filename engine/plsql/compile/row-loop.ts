import type { Loop, Placed, Reference } from "../../../sql/plsql/index.ts";
import { record } from "../../../types/record/type.ts";
import { typeMismatch } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { Activation, Run } from "../activation.ts";
import { readVariable } from "../binding.ts";
import type { Fetched } from "../cursors.ts";
import { Destination } from "../destination.ts";
import { Place } from "../places.ts";
import type { Compiler } from "./compiler.ts";
import { compileBoundOpen, type Opener } from "./cursors.ts";
import { compileRowSource } from "./dynamic.ts";
import { iterate, type More, stored } from "./rounds.ts";

type RowLoop = Extract<Loop, { kind: "forRows" }>;

const ROWS_AT_A_TIME = 50;

/** Puts the rows of an open cursor in a loop's variables, one for each round. */
class RowFeed {
  private fetched: Fetched = { rows: [], columns: [] };
  private index = 0;

  constructor(
    private readonly cursor: string,
    private readonly batchSize: number,
    private readonly destination: Destination,
    private readonly a: Activation,
  ) {}

  next(): More {
    const { a, fetched } = this;
    if (this.index === fetched.rows.length) return this.refill();
    a.session.userRoutines.cursors.noteFetched(this.cursor, 1);
    return stored(this.destination.storeRow(a, fetched.rows[this.index++], fetched.columns));
  }

  private *refill(): Task<boolean> {
    const { a } = this;
    const isFirst = this.index === 0;
    this.fetched = yield* a.session.userRoutines.cursors.fetch(this.cursor, "forward", this.batchSize);
    this.index = 0;
    const { rows, columns } = this.fetched;
    if (rows.length === 0 && isFirst)
      yield* this.destination.storeRow(
        a,
        columns.map(() => null),
        columns,
      ) ?? [];
    const more = rows.length > 0 && this.next();
    return typeof more === "boolean" ? more : yield* more;
  }
}

/** A name that is no variable is declared as a record, for the loop alone. So is any name over a cursor. */
function rowDestination(
  targets: readonly Reference[],
  { kind }: RowLoop["source"],
  outer: Compiler,
  inner: Compiler,
): Destination {
  const [{ path, steps }] = targets;
  const { session } = outer;
  const isName = targets.length === 1 && path.length === 1 && steps.length === 0;
  const isUnknown = outer.names.variable(path) === undefined;
  const isImplicit =
    session.hasOption("behavior_compat_options", "proc_implicit_for_loop_variable") ||
    session.hasOption("plsql_compile_check_options", "for_loop");
  if (kind === "dynamic" && isUnknown)
    throw typeMismatch("loop variable of loop over rows must be a record or row variable or list of scalar variables");
  if (isName && (kind === "cursor" || isImplicit || isUnknown))
    inner.names.declare(path[0], inner.names.unit.newVariable(path[0], record));
  return Destination.of({ targets, bulk: false }, inner.names);
}

function openerFor(source: RowLoop["source"], compiler: Compiler): Opener {
  if (source.kind === "cursor") return compileBoundOpen(source, "FOR", compiler);
  const open = compileRowSource(source, compiler);
  return function* (a) {
    return yield* a.session.userRoutines.cursors.open(null, yield* open(a), "FOR");
  };
}

export function compileRowLoop({ source, targets, label, body: statements }: RowLoop & Placed, outer: Compiler): Run {
  const inner = outer.nested(label);
  const open = openerFor(source, outer);
  const cursor = source.kind === "cursor" ? Place.require({ ...source, steps: [] }, outer.names) : undefined;
  const destination = rowDestination(targets, source, outer, inner);
  const body = inner.statements(statements);
  return function* (a) {
    const { userRoutines } = a.session;
    const wasUnnamed = cursor !== undefined && readVariable(cursor.variable, a) === null;
    const name = yield* open(a);
    // The body may fetch from a cursor that has a variable, so no rows of one are taken ahead.
    const feed = new RowFeed(name, cursor === undefined ? ROWS_AT_A_TIME : 1, destination, a);
    try {
      return yield* iterate(a, { label, body, setsFound: true }, () => feed.next());
    } finally {
      if (cursor === undefined) a.implicitCount = userRoutines.cursors.stateOf(name)?.rowCount ?? null;
      else if (wasUnnamed) cursor.store(a, null, cursor.variable.type);
      userRoutines.cursors.close(name);
    }
  };
}
