import type { CursorCall, Fetch, Open, Reference } from "../../../sql/plsql/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { int8 } from "../../../types/number/integer.ts";
import { typeMismatch, unsupported } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { Activation, Run } from "../activation.ts";
import { readVariable } from "../binding.ts";
import { Destination } from "../destination.ts";
import { syntaxError, unexpectedNull } from "../errors.ts";
import type { Expression } from "../expression.ts";
import type { BoundCursor, Variable } from "../names.ts";
import { Place, unknownVariable } from "../places.ts";
import { inStatement, type OpenRows } from "../sites.ts";
import { isCursorType } from "../types.ts";
import type { Compiler } from "./compiler.ts";
import { compileRowSource } from "./dynamic.ts";

/** Opens a cursor and gives its name. */
export type Opener = (a: Activation) => Task<string>;

function cursorVariable({ path, offset }: Pick<Reference, "path" | "offset">, compiler: Compiler): Variable {
  const found = compiler.names.variable(path);
  if (found === undefined) throw unknownVariable({ path, offset, steps: [] });
  if (found.rest.length > 0) throw typeMismatch("cursor variable must be a simple variable", { offset });
  if (!isCursorType(found.entity.type))
    throw typeMismatch(`variable "${found.entity.name}" must be of type cursor or refcursor`, { offset });
  return found.entity;
}

function opener(variable: Variable, statement: string, start: (a: Activation) => Task<OpenRows>): Opener {
  return function* (a) {
    const { cursors } = a.session.userRoutines;
    const wanted = readVariable(variable, a);
    cursors.requireClosed(wanted, statement);
    const name = yield* cursors.open(wanted, yield* start(a), statement);
    variable.unit.activation(a).values[variable.slot] = name;
    return name;
  };
}

/** The argument of each parameter; absent where its default applies. */
function cursorArguments(
  { args, offset }: CursorCall,
  name: string,
  { parameters }: BoundCursor,
  compiler: Compiler,
): (Expression | undefined)[] {
  const refuse = (message: string): SqlError => syntaxError(message, offset);
  if (parameters.length === 0 && args !== undefined && args.length > 0)
    throw refuse(`cursor "${name}" has no arguments`);
  const given = parameters.map((): Expression | undefined => undefined);
  for (const [i, arg] of (args ?? []).entries()) {
    if (i >= parameters.length) throw refuse(`too many arguments for cursor "${name}"`);
    const at = arg.name === undefined ? i : parameters.findIndex(({ variable }) => variable.name === arg.name);
    if (at < 0) throw refuse(`cursor "${name}" has no argument named "${arg.name}"`);
    if (given[at])
      throw refuse(
        `value for parameter "${parameters[at].variable.name}" of cursor "${name}" specified more than once`,
      );
    given[at] = compiler.expression(arg.value);
  }
  if (parameters.every(({ fallback }, i) => fallback ?? given[i])) return given;
  throw refuse(
    args === undefined ? `cursor "${name}" has arguments` : `not enough values for arguments of cursor "${name}"`,
  );
}

export function compileBoundOpen(call: CursorCall, statement: "OPEN" | "FOR", compiler: Compiler): Opener {
  const variable = cursorVariable(call, compiler);
  const { cursor, unit, name } = variable;
  if (cursor === undefined) {
    throw syntaxError(
      statement === "FOR"
        ? "cursor FOR loop must use a bound cursor variable"
        : `syntax error, expected "FOR" at or near ";"`,
      call.offset,
    );
  }
  if (cursor.parameters.length > 0 && unit.home !== undefined && !compiler.names.isWithin(unit)) {
    throw unsupported("package cursor with arguments is only supported to be opened in the same package.");
  }
  const args = cursorArguments(call, name, cursor, compiler);
  const places = cursor.parameters.map((parameter) => new Place(parameter.variable, [], compiler.names));
  if (unit.home !== undefined && compiler.names.unit.autonomous) {
    throw unsupported(`cursor referenced by "${call.path.join(".")}" in autonomous procedure is not supported yet`);
  }
  return opener(variable, statement, function* (a) {
    const home = unit.activation(a);
    for (const [i, place] of places.entries()) {
      const value = args[i] ?? cursor.parameters[i].fallback;
      if (value !== undefined) yield* place.store(a, yield* value.evaluate(args[i] ? a : home), value.type) ?? [];
    }
    try {
      return yield* cursor.query.open(home);
    } catch (error) {
      throw inStatement(error, cursor.query.sql.text);
    }
  });
}

export function compileOpen({ cursor, source }: Open, compiler: Compiler): Run {
  const variable = cursorVariable(cursor, compiler);
  if (source !== undefined && variable.cursor !== undefined)
    throw syntaxError(`syntax error at or near "for"`, cursor.offset);
  const open =
    source === undefined
      ? compileBoundOpen(cursor, "OPEN", compiler)
      : opener(variable, "OPEN", compileRowSource(source, compiler));
  return function* (a) {
    yield* open(a);
    return undefined;
  };
}

export function compileFetch({ kind, cursor, direction, count, into }: Fetch, compiler: Compiler): Run {
  const variable = cursorVariable(cursor, compiler);
  const destination = into && Destination.of(into, compiler.names);
  const howMany = typeof count === "number" ? count : compiler.expression(count);
  return function* (a) {
    const { cursors } = a.session.userRoutines;
    const name = cursors.require(readVariable(variable, a), variable.name, "FETCH");
    const wanted = typeof howMany === "number" ? howMany : yield* howMany.evaluateAs(a, int8);
    if (wanted === null) throw unexpectedNull("relative or absolute cursor position is null in FETCH statement.");
    if (destination?.bulk && Number(wanted) <= 0) {
      throw new SqlError(SqlState.invalidParameterValue, "LIMIT of FETCH BULK COLLECT must be greater than zero");
    }
    const { rows, columns } = yield* cursors.fetch(name, direction, Number(wanted));
    cursors.noteFetched(name, rows.length);
    if (
      rows.length === 0 &&
      a.session.mode === "B" &&
      a.session.hasOption("b_format_behavior_compat_options", "fetch")
    ) {
      throw new SqlError(SqlState.noData, "No data - zero rows fetched, selected, or processed");
    }
    if (destination?.bulk) yield* destination.storeRows(a, rows, columns);
    else if (kind === "fetch" && rows.length > 0) yield* destination?.storeRow(a, rows[0], columns) ?? [];
    a.rowCount = rows.length;
    a.found = rows.length > 0;
    return undefined;
  };
}

export function compileClose(cursor: Reference, compiler: Compiler): Run {
  const variable = cursorVariable(cursor, compiler);
  return (a) => {
    const { cursors } = a.session.userRoutines;
    cursors.close(cursors.require(readVariable(variable, a), variable.name, "CLOSE"));
    return undefined;
  };
}
