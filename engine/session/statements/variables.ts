// Mode B's statements that set variables.

import type { TypedValue } from "../../../catalog/session-info.ts";
import { constant } from "../../../catalog/tree/build.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { NO_TYPMOD } from "../../../types/sql-type.ts";
import { type Task, Wait } from "../../../types/task.ts";
import { text } from "../../../types/text/types.ts";
import type { Row } from "../../../types/value.ts";
import { castTo } from "../../analyze/coerce.ts";
import { userVariableType } from "../../analyze/expression/user-variable.ts";
import { compileExpression, evaluate, expressionFrame, NO_ROW } from "../../execute/index.ts";
import type { Session } from "../session.ts";
import { setForServer } from "./settings.ts";

const UNSET: TypedValue = { type: text, value: null };

/** The one row of a query, or NULLs if it has none. */
function* singleRow(query: ast.Query, width: number, session: Session): Task<TypedValue[]> {
  const executable = yield* session.prepare(query).acquire();
  const { columns = [] } = executable;
  if (columns.length !== width) {
    throw new SqlError(SqlState.syntaxError, "number of variables must equal the number of columns");
  }
  const rows: Row[] = [];
  for (const batch of executable.start([], 2)) {
    if (batch instanceof Wait) yield batch;
    else if (rows.push(...batch.slice(0, 2)) > 1) {
      throw new SqlError(SqlState.invalidData, "select result consisted of more than one row");
    }
  }
  return columns.map(({ type, collationName }, index) =>
    rows.length === 0 ? UNSET : { type, collationName, value: rows[0][index] },
  );
}

function* store(name: string, given: TypedValue, session: Session): Task<void> {
  const type = userVariableType(given.type);
  const converted = compileExpression(castTo(constant(given.type, given.value), type, NO_TYPMOD, session), [], session);
  const assigned = yield* evaluate(converted, NO_ROW, expressionFrame(session, []));
  session.userVariables.set(name, { type, value: assigned, collationName: given.collationName });
}

/** SET @a = 1, @@b = 2. All values are computed before any is assigned. */
export function* setVariables({ assignments, offset }: ast.SetVariables, session: Session): Task<string> {
  const targets = assignments.map(({ value }) => ({ offset, expr: value, alias: undefined }));
  const values = yield* singleRow(
    { kind: "select", offset, distinct: false, targets, from: [] },
    targets.length,
    session,
  );
  for (const [index, { scope, name }] of assignments.entries()) {
    const { type, value } = values[index];
    if (scope === "user") {
      yield* store(name, values[index], session);
      continue;
    }
    const shown = value === null ? undefined : type.output(value, session);
    if (scope === "global") setForServer(name, shown, session);
    else session.settings.change(name, shown, false);
  }
  return "SET";
}

export function* selectIntoVariables({ query, variables }: ast.SelectIntoVariables, session: Session): Task<string> {
  const values = yield* singleRow(query, variables.length, session);
  for (const [index, name] of variables.entries()) yield* store(name, values[index], session);
  return "SELECT INTO";
}
