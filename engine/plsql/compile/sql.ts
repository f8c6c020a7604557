import type { Embedded, Expression as ExpressionNode, StaticSql } from "../../../sql/plsql/index.ts";
import { isQueryNode } from "../../../sql/walk.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import type { Task } from "../../../types/task.ts";
import type { Activation, Run } from "../activation.ts";
import { Destination } from "../destination.ts";
import { noDestination, syntaxError } from "../errors.ts";
import { type Results, SqlSite } from "../sites.ts";
import { isTransactionControl } from "../transactions.ts";
import { leadingCall } from "./assignment.ts";
import { checkedEarly, checkInsertedRecord, insertionFault } from "./checks.ts";
import type { Compiler } from "./compiler.ts";

/** How many rows INTO needs to see. */
function rowsNeeded(destination: Destination | undefined): number {
  return destination === undefined || destination.bulk ? Infinity : 2;
}

/** INTO takes exactly one row. The real server words the refusals of EXECUTE differently. */
export function* storeResults(
  destination: Destination,
  { rows, columns }: Results,
  isDynamic: boolean,
  a: Activation,
): Task<void> {
  if (columns === undefined) throw syntaxError("INTO used with a command that cannot return data");
  if (destination.bulk) return yield* destination.storeRows(a, rows, columns);
  if (rows.length > 1) {
    throw new SqlError(
      SqlState.tooManyRows,
      isDynamic ? "query returned more than one row" : `query returned ${rows.length} rows more than one row`,
    );
  }
  if (rows.length === 0) {
    throw new SqlError(
      SqlState.noDataFound,
      isDynamic ? "query returned no rows" : "query returned no rows when process INTO",
    );
  }
  yield* destination.storeRow(a, rows[0], columns) ?? [];
}

/** Whether INTO without STRICT is as in PostgreSQL: it takes a query's first row, or NULLs for none. */
function isLenient({ session }: Activation): boolean {
  return (
    (session.mode === "B" || session.mode === "PG") &&
    session.hasOption("behavior_compat_options", "select_into_return_null")
  );
}

function firstRowOrNulls(results: Results): Results {
  const { rows, columns = [] } = results;
  return { ...results, count: Math.min(rows.length, 1), rows: [rows.at(0) ?? columns.map(() => null)] };
}

function compileTransactionControl({ tree }: Embedded): Run {
  return function* (a) {
    yield* a.session.userRoutines.transactions.run(tree);
    if (a.sharesImplicitCursor) a.noteRows(0);
    return undefined;
  };
}

const COUNTED_COMMANDS: ReadonlySet<string> = new Set(["SELECT", "INSERT", "UPDATE", "DELETE", "MERGE"]);

export function noteOutcome({ command, count = 0 }: Results, a: Activation): void {
  if (COUNTED_COMMANDS.has(command)) a.noteRows(count);
  else a.rowCount = count;
  a.session.userRoutines.transactions.afterStatement();
}

export function compileSql({ sql, into, insertedRecord }: StaticSql, compiler: Compiler): Run {
  if (isTransactionControl(sql.tree)) return compileTransactionControl(sql);
  if (insertedRecord !== undefined) checkInsertedRecord(insertedRecord, compiler.names);
  if (insertionFault(sql.tree, compiler.names) !== undefined) {
    return () => {
      throw insertionFault(sql.tree, compiler.names);
    };
  }
  const site = checkedEarly(new SqlSite(sql, compiler.names));
  const destination = into && Destination.of(into, compiler.names);
  const limit = rowsNeeded(destination);
  const isQuery = isQueryNode(sql.tree);
  const mayBeLenient = isQuery && into !== undefined && !into.strict && !into.bulk;
  return function* (a) {
    const results = mayBeLenient && isLenient(a) ? firstRowOrNulls(yield* site.run(a, 1)) : yield* site.run(a, limit);
    noteOutcome(results, a);
    if (destination !== undefined) yield* storeResults(destination, results, false, a);
    else if (results.columns !== undefined) throw noDestination(isQuery);
    return undefined;
  };
}

export function compilePerform(query: ExpressionNode, compiler: Compiler): Run {
  const site = new SqlSite(query, compiler.names, leadingCall(query, compiler)?.intercept);
  return function* (a) {
    a.rowCount = (yield* site.run(a)).rows.length;
    a.found = a.rowCount > 0;
    return undefined;
  };
}
