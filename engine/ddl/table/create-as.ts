import { requireRelation } from "../../../catalog/lookup.ts";
import type { TableColumn } from "../../../catalog/objects/index.ts";
import type { Column } from "../../../catalog/tree/index.ts";
import type { CreateTableAs, Name, TableElement } from "../../../sql/ast/index.ts";
import { parseStatements } from "../../../sql/index.ts";
import { unknown } from "../../../types/pseudo.ts";
import { quoteIdentifier } from "../../../types/quote.ts";
import { invalidSyntax } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import { text } from "../../../types/text/types.ts";
import type { Value } from "../../../types/value.ts";
import type { AnalysisOptions } from "../../analyze/index.ts";
import type { SessionContext } from "../../context.ts";
import { dialectOf } from "../../dialect.ts";
import { loadTable } from "../../modify/rebuild.ts";
import { failUnless } from "../errors.ts";
import { duplicateRelation, isRelationNameTaken } from "../naming.ts";
import { runNested } from "../nested.ts";
import { checkColumnNames, checkColumnType } from "./columns.ts";
import { createTable, newTable, placeTable, storeTable } from "./create.ts";

/** The columns of a relation that a query defines. `tooMany` is the error for more names than columns. */
export function queryColumns(
  results: readonly Column[],
  names: readonly Name[] | undefined,
  tooMany: string,
  context: SessionContext,
): TableColumn[] {
  if (names !== undefined && names.length > results.length) throw invalidSyntax(tooMany);
  const columns = results.map(({ name, type, typmod, collation, collationName }, at) => ({
    ...{ typmod, collation, collationName },
    name: names?.at(at)?.name ?? name,
    type: type.oid === unknown.oid ? text : type,
    number: at + 1,
    notNull: false,
  }));
  checkColumnNames(columns);
  for (const { name, type } of columns) checkColumnType(name, type, context);
  return columns;
}

/** Mode B: the columns that are only defined come first, then those that the query has too, then its others. */
function* createDefinedTable(
  statement: CreateTableAs,
  written: readonly TableElement[],
  results: readonly TableColumn[],
  context: SessionContext,
): Task<string> {
  const { name, offset, query, onDuplicate } = statement;
  const isShared = (element: TableElement): boolean =>
    element.kind === "column" && results.some((column) => column.name === element.name);
  const shared = written.filter(isShared);
  const onlyInQuery = results.filter(
    (column) => !shared.some((element) => "name" in element && element.name === column.name),
  );
  const elements = [
    ...written.filter((element) => !isShared(element)),
    ...shared,
    ...onlyInQuery.map((column) => ({ kind: "result" as const, column })),
  ];
  yield* createTable({ ...statement, kind: "createTable", elements: written }, context, elements);
  if (!statement.withData) return "INSERT 0 0";
  const list = results.map((column) => quoteIdentifier(column.name)).join(", ");
  const target = [name.schema ?? [], name.name].flat().map(quoteIdentifier).join(".");
  const ending = onDuplicate === "ignore" ? " ON DUPLICATE KEY UPDATE NOTHING" : "";
  const text = `${onDuplicate === "replace" ? "REPLACE" : "INSERT"} INTO ${target} (${list}) SELECT 1${ending}`;
  const [{ statement: insert }] = parseStatements(text, dialectOf(context));
  const { count } = yield* runNested(insert.kind === "insert" ? { ...insert, offset, source: query } : insert, context);
  if (onDuplicate !== "replace") return `INSERT 0 ${count}`;
  // REPLACE counts the rows that it deletes too, and the table holds the difference.
  const { rowCount } = context.transaction.storage.latest(requireRelation(context, name).oid);
  return `INSERT 0 ${((count ?? 0) + rowCount) / 2}`;
}

/** CREATE TABLE AS and SELECT INTO, whose tag is that of an INSERT. */
export function* createTableAs(
  statement: CreateTableAs,
  context: SessionContext,
  options?: AnalysisOptions,
  parameters: readonly Value[] = [],
): Task<string> {
  if (statement.partitioning !== undefined)
    throw invalidSyntax('syntax error at or near "partition"', { offset: statement.partitioning.offset });
  const query = yield* context.prepare(statement.query, options).acquire();
  const placement = yield* placeTable(statement, context);
  if (statement.ifNotExists && isRelationNameTaken(placement, context)) {
    failUnless(true, duplicateRelation(placement.name), context);
    return "CREATE TABLE AS";
  }
  const columns = queryColumns(
    query.columns ?? [],
    statement.columns,
    "CREATE TABLE AS specifies too many column names",
    context,
  );
  if (statement.elements !== undefined)
    return yield* createDefinedTable(statement, statement.elements, columns, context);
  const table = storeTable(newTable(placement, columns, statement, context), context);
  return `INSERT 0 ${statement.withData ? yield* loadTable(table, query.start(parameters), context) : 0}`;
}
