import { SqlError, SqlState } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import type {
  Assignment,
  ColumnTarget,
  DeleteStatement,
  DuplicateKeyClause,
  Expr,
  FromItem,
  InsertStatement,
  MergeInsert,
  MergeStatement,
  Query,
  SelectTarget,
  TableRef,
  UpdateStatement,
  WithClause,
} from "../ast/index.ts";
import type { Cursor } from "./cursor.ts";
import type { Draft } from "./draft.ts";
import { atBareAlias, fromItem, optionalPartition, relation } from "./from.ts";
import { dottedPath, identifier, locatedName } from "./names.ts";
import { indirectionSteps } from "./primary.ts";
import { valueOrDefault, valuesRow } from "./query.ts";
import { invalid, requireModeB } from "./refusals.ts";
import { optionalWhere, select, selectTarget } from "./select.ts";
import { atNestedQuery } from "./subquery.ts";
import { optionalOrderBy } from "./window.ts";

/** Takes the statement's first word, and tells whether the hint `ignore_error` follows it. */
function takeVerb(c: Cursor): boolean {
  const { end } = c.advance();
  return c.offset > end + 1 && /^\s*\/\*\+[^*]*\bignore_error\b/i.test(c.text.slice(end, c.offset));
}

function targetTable(c: Cursor, allowsBareAlias = true): TableRef {
  if (atNestedQuery(c) && c.at("(")) throw invalid("invalid target relation name.");
  const table = relation(c);
  table.partition = optionalPartition(c);
  if (c.accept("as") || (allowsBareAlias && !c.at("set") && atBareAlias(c))) table.alias = locatedName(c);
  table.partition ??= optionalPartition(c);
  return table;
}

function columnTarget(c: Cursor): ColumnTarget {
  return { offset: c.offset, name: identifier(c), steps: indirectionSteps(c, c.procedural) };
}

function returning(c: Cursor): SelectTarget[] | undefined {
  return c.accept("returning") ? c.list(selectTarget) : undefined;
}

/** INSERT, or mode B's REPLACE. */
export function insert(c: Cursor, withClause?: WithClause): InsertStatement {
  const { offset } = c;
  const replace = c.at("replace");
  const ignoreErrors = takeVerb(c);
  c.expect("into");
  const table = targetTable(c, false);
  let columns = c.at("(") && !atNestedQuery(c) ? c.parenthesizedList(columnTarget) : undefined;
  let source: Query | undefined;
  if (replace && columns === undefined && c.accept("set")) {
    const singles = assignments(c).map((item) => (item.kind === "single" ? item : c.fail()));
    columns = singles.map((item) => item.target);
    source = { kind: "values", offset, rows: [singles.map((item) => item.value)] };
  } else if (columns !== undefined || !c.acceptPhrase("default", "values")) source = c.query();
  if (replace) requireModeB(c, invalid, "REPLACE INTO syntax is not supported.");
  const onDuplicateKey = !replace && c.at("on") ? duplicateKey(c) : undefined;
  if (onDuplicateKey && withClause) {
    throw unsupported("WITH clause is not yet supported whithin INSERT ON DUPLICATE KEY UPDATE statement.");
  }
  return {
    kind: "insert",
    offset,
    with: withClause,
    table,
    columns,
    source,
    onDuplicateKey,
    replace,
    ignoreErrors,
    returning: returning(c),
  };
}

/** ON DUPLICATE KEY UPDATE { NOTHING | assignments [WHERE …] } */
function duplicateKey(c: Cursor): DuplicateKeyClause {
  const { offset } = c;
  c.expectPhrase("on", "duplicate", "key", "update");
  if (c.peek().key !== "=" && c.accept("nothing")) return { offset, assignments: [], where: undefined };
  return { offset, assignments: assignments(c, proposedValue), where: optionalWhere(c) };
}

/** VALUES(column) is the value that was to be inserted. It cannot be part of a larger expression. */
function proposedValue(c: Cursor): Expr {
  if (!c.atPair("values", "(")) return valueOrDefault(c);
  return { kind: "column", offset: c.advance().offset, path: ["excluded", ...c.parenthesized(dottedPath).slice(-1)] };
}

function assignments(c: Cursor, value = valueOrDefault): Assignment[] {
  return c.list(() => assignment(c, value)).flat();
}

/** column = value, (columns) = (values), or (columns) = (query) */
function assignment(c: Cursor, parseValue: (c: Cursor) => Expr): Assignment[] {
  const { offset } = c;
  if (!c.at("(")) {
    const target = columnTarget(c);
    c.expect("=");
    return [{ kind: "single", offset, target, value: parseValue(c) }];
  }
  const targets = c.parenthesizedList(columnTarget);
  c.expect("=");
  if (c.atPair("(", "select")) return [{ kind: "multiple", offset, targets, query: c.parenthesized(select) }];
  const values = valuesRow(c);
  return targets.map((target, index) => {
    const value = values[index];
    if (value && values.length === targets.length) return { kind: "single", offset: target.offset, target, value };
    throw invalid("number of columns does not match number of values", offset);
  });
}

type RowFilter = Pick<UpdateStatement, "where" | "orderBy" | "limit" | "returning">;

function rowFilter(c: Cursor): RowFilter {
  if (c.atPair("where", "current") && c.peek(2).key === "of") {
    throw new SqlError(SqlState.statementTooComplex, "WHERE CURRENT OF clause not yet supported");
  }
  const where = optionalWhere(c);
  return {
    where,
    orderBy: optionalOrderBy(c),
    limit: c.accept("limit") ? c.expression() : undefined,
    returning: returning(c),
  };
}

function moreTargets(c: Cursor, verb: string): TableRef[] | undefined {
  if (!c.accept(",")) return undefined;
  const tables = c.list(() => targetTable(c));
  requireModeB(c, unsupported, `multi-relation ${verb} only support in B-format database`);
  return tables;
}

export function update(c: Cursor, withClause?: WithClause): UpdateStatement {
  const { offset } = c;
  const ignoreErrors = takeVerb(c);
  const [table, ...moreTables] = c.isModeB ? c.list(fromItem) : [targetTable(c), ...(moreTargets(c, "update") ?? [])];
  c.expect("set");
  const changes = assignments(c);
  const from = c.accept("from") ? c.list(fromItem) : [];
  return {
    kind: "update",
    offset,
    with: withClause,
    table,
    moreTables,
    assignments: changes,
    from,
    ignoreErrors,
    ...rowFilter(c),
  };
}

/** DELETE [FROM] table [USING …], or mode B's DELETE tables FROM … */
export function deleteFrom(c: Cursor, withClause?: WithClause): DeleteStatement {
  const { offset } = c.advance();
  const sawFrom = c.accept("from");
  const table = targetTable(c);
  const moreTables = moreTargets(c, "delete");
  const listsTargets = !sawFrom && c.accept("from");
  const using: FromItem[] = listsTargets || c.accept("using") ? c.list(fromItem) : [];
  if (listsTargets) {
    requireModeB(c, unsupported, "multi-relation delete only support in B-format database");
    return { kind: "delete", offset, with: withClause, table, moreTables, using, where: optionalWhere(c) };
  }
  return { kind: "delete", offset, with: withClause, table, moreTables, using, ...rowFilter(c) };
}

/** MERGE INTO table USING source ON condition, then each of the two WHEN clauses at most once. */
export function merge(c: Cursor): MergeStatement {
  const { offset } = c.advance();
  c.expect("into");
  const table = targetTable(c);
  c.expect("using");
  const source = fromItem(c);
  c.expect("on");
  const statement: Draft<MergeStatement> = { kind: "merge", offset, table, source, on: c.expression() };
  do {
    const when = c.expect("when");
    const matched = !c.accept("not");
    c.expectPhrase("matched", "then");
    if (matched ? statement.whenMatched : statement.whenNotMatched) {
      throw unsupported(`Two WHEN ${matched ? "" : "NOT "}MATCHED clauses are not supported for MERGE INTO`);
    }
    if (matched) {
      c.expectPhrase("update", "set");
      statement.whenMatched = { offset: when.offset, assignments: assignments(c), where: optionalWhere(c) };
    } else statement.whenNotMatched = mergeInsert(c);
  } while (c.at("when"));
  return statement;
}

function mergeInsert(c: Cursor): MergeInsert {
  const { offset } = c.expect("insert");
  const columns = c.at("(") ? c.parenthesizedList(columnTarget) : undefined;
  const usesDefaults = columns === undefined && c.accept("default");
  c.expect("values");
  const values: Expr[] | undefined = usesDefaults ? undefined : valuesRow(c);
  return { offset, columns, values, where: optionalWhere(c) };
}
