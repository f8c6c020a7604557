import { findPackage, findRelation, findSchema, routineCandidates } from "../../../catalog/lookup.ts";
import { SYSTEM_COLUMNS } from "../../../catalog/objects/index.ts";
import { bestMatches, lineUpAll } from "../../../catalog/resolve/routines.ts";
import { columnRef, constant } from "../../../catalog/tree/build.ts";
import type { Column, Expr, Source } from "../../../catalog/tree/index.ts";
import { someExpr } from "../../../catalog/tree/walk.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { bool } from "../../../types/bool.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { unknown } from "../../../types/pseudo.ts";
import { quoteIdentifier } from "../../../types/quote.ts";
import { field, recordOf } from "../../../types/record/type.ts";
import { baseType, NO_TYPMOD, PG_CATALOG_OID } from "../../../types/sql-type.ts";
import { checkAllowed, checkSystemColumn } from "../clause.ts";
import { spreadRow } from "../coerce.ts";
import type { NamedColumn, RangeEntry, Scope } from "../scope.ts";
import { gatherAggregate } from "./aggregate.ts";
import { applyRoutine, callBuiltin } from "./apply.ts";
import { pseudoColumn } from "./hierarchy.ts";
import { systemColumn } from "./system-column.ts";
import { readsUserVariable } from "./user-variable.ts";

function ambiguous(name: string, offset: number, detail?: string): SqlError {
  return new SqlError(SqlState.ambiguousColumn, `column reference "${name}" is ambiguous`, { offset, detail });
}

function columnOf(entry: RangeEntry, name: string, scope: Scope, offset: number): NamedColumn | undefined {
  let found: NamedColumn | undefined;
  for (const column of entry.columns) {
    if (column.name !== name) continue;
    if (found !== undefined) throw ambiguous(name, offset);
    found = column;
  }
  found?.noteRead?.();
  if (found !== undefined) return found;
  if (SYSTEM_COLUMNS.includes(name)) checkSystemColumn(scope.clause, name, offset);
  const expr = systemColumn(entry, name, scope, offset);
  return expr && { name, expr };
}

/** A column of this level that needs no qualifier. */
export function findLocalColumn(name: string, scope: Scope, offset: number): NamedColumn | undefined {
  let found: NamedColumn | undefined;
  for (const entry of scope.visible) {
    const column = entry.reach === "qualified" ? undefined : columnOf(entry, name, scope, offset);
    if (column !== undefined && found !== undefined) throw ambiguous(name, offset);
    found ??= column;
  }
  return found;
}

function matchesQualifier(entry: RangeEntry, qualifier: readonly string[], scope: Scope): boolean {
  if (entry.reach === "unqualified" || entry.alias !== qualifier.at(-1)) return false;
  if (qualifier.length === 1) return true;
  return (
    !entry.renamed && entry.relation?.namespace === findSchema(scope.context, qualifier[qualifier.length - 2])?.oid
  );
}

/** The FROM entry that `[[database.]schema.]table` names, at this level or an outer one. */
export function findEntry(qualifier: readonly string[], scope: Scope, offset: number): RangeEntry | undefined {
  if (qualifier.length > 3 || (qualifier.length === 3 && qualifier[0] !== scope.context.databaseName)) return undefined;
  for (let level: Scope | undefined = scope; level !== undefined; level = level.parent) {
    const [entry, rival] = level.visible.filter((each) => matchesQualifier(each, qualifier, scope));
    if (rival !== undefined) {
      throw new SqlError(SqlState.ambiguousAlias, `table reference "${rival.alias}" is ambiguous`, { offset });
    }
    if (entry !== undefined) return entry;
  }
  return undefined;
}

export function missingEntry(qualifier: readonly string[], last: string, scope: Scope, offset: number): SqlError {
  const spelled = [...qualifier, last].join(".");
  if (qualifier.length > 3) {
    return new SqlError(SqlState.syntaxError, `improper qualified name (too many dotted names): ${spelled}`, {
      offset,
    });
  }
  if (qualifier.length === 3 && qualifier[0] !== scope.context.databaseName) {
    return new SqlError(SqlState.featureNotSupported, `cross-database references are not implemented: ${spelled}`, {
      offset,
    });
  }
  const name = qualifier[qualifier.length - 1];
  for (let level: Scope | undefined = scope; level !== undefined; level = level.parent) {
    const entry = level.entries.find((each) => each.alias === name || each.relation?.name === name);
    if (entry === undefined) continue;
    const hint =
      entry.alias !== name && findEntry([entry.alias], scope, offset) === entry
        ? `Perhaps you meant to reference the table alias "${entry.alias}".`
        : `There is an entry for table "${entry.alias}", but it cannot be referenced from this part of the query.`;
    return new SqlError(SqlState.undefinedTable, `invalid reference to FROM-clause entry for table "${name}"`, {
      offset,
      hint,
    });
  }
  return new SqlError(SqlState.undefinedTable, `missing FROM-clause entry for table "${name}"`, { offset });
}

function presenceColumn(source: Source, relation: RangeEntry["relation"]): Column {
  if (relation?.kind === "table") return source.columns[0];
  source.presence ??= { name: "", type: bool, typmod: NO_TYPMOD };
  return source.presence;
}

export function wholeRow({ alias, columns, scalar, rowType, relation, source }: RangeEntry, offset: number): Expr {
  if (scalar !== undefined) return scalar;
  for (const column of columns) column.noteRead?.();
  const type = rowType ?? recordOf(columns.map(({ name, expr }) => field(name, expr.type, expr.typmod)));
  const presence = source && columnRef(presenceColumn(source, relation));
  return {
    kind: "row",
    args: columns.map(({ expr }) => expr),
    wholeRow: { alias, presence },
    type,
    typmod: NO_TYPMOD,
    offset,
  };
}

/** `row.name`: a field, or else a function of the row. */
export function findField(row: Expr, name: string, scope: Scope, offset: number): Expr | undefined {
  const index = baseType(row.type).fields?.findIndex((each) => each.name === name) ?? -1;
  if (index >= 0) return spreadRow(row)?.[index];
  const shape = { types: [row.type] };
  const candidates = lineUpAll(routineCandidates(scope.context, { name }), shape);
  const [match, rival] = bestMatches(candidates, shape, scope.context);
  if (match === undefined || rival !== undefined || match.routine.kind === "window") return undefined;
  const call = applyRoutine(match, [row], scope, offset);
  return match.routine.kind === "aggregate"
    ? gatherAggregate({ call, distinct: false, orderBy: [], withinGroup: false }, scope)
    : call;
}

/** An alias from earlier in the select list. */
function findAlias(name: string, scope: Scope, offset: number): Expr | undefined {
  const [target, rival] = scope.aliases.filter((each) => each.name === name);
  if (target === undefined || scope.clause === "startWith" || scope.clause === "connectBy") return undefined;
  const refuse = (why: string): never => {
    throw new SqlError(SqlState.undefinedColumn, `Alias "${name}" ${why}.`, { offset });
  };
  const uses = (calls: readonly { readonly column: unknown }[]): boolean =>
    someExpr(target.expr, (each) => each.kind === "column" && calls.some(({ column }) => column === each.column));
  if (rival !== undefined) refuse("is ambiguous");
  if (uses(scope.windows)) refuse("reference with window function included is not supported");
  if (
    someExpr(
      target.expr,
      (each) => each.kind === "call" && each.routine.volatility === "volatile" && !readsUserVariable(each),
    )
  ) {
    refuse("reference with volatile function included is not supported");
  }
  if (uses([{ column: scope.rownum }])) refuse("reference with ROWNUM included is invalid");
  if (uses(scope.aggregates)) checkAllowed(scope.clause, "aggregate", offset);
  return target.expr;
}

function findUnqualified(name: string, scope: Scope, offset: number): NamedColumn | undefined {
  for (let level: Scope | undefined = scope; level !== undefined; level = level.parent) {
    const column = findLocalColumn(name, level, offset);
    if (column !== undefined) return column;
    const expr = pseudoColumn(name, level, offset);
    if (expr !== undefined) return { name, expr };
  }
  const entry = findEntry([name], scope, offset);
  return entry && { name, expr: wholeRow(entry, offset) };
}

function findQualified(
  qualifier: readonly string[],
  name: string,
  scope: Scope,
  offset: number,
): NamedColumn | undefined {
  const entry = findEntry(qualifier, scope, offset);
  if (entry === undefined) return undefined;
  const column = columnOf(entry, name, scope, offset);
  const expr = column === undefined ? findField(wholeRow(entry, offset), name, scope, offset) : undefined;
  if (column !== undefined || expr !== undefined) return expr === undefined ? column : { name, expr };
  // Unlike in PostgreSQL, an entry without the column does not hide an outer one of the same name.
  return scope.parent && findQualified(qualifier, name, scope.parent, offset);
}

/** `sequence.nextval` and `sequence.currval`. */
function findSequenceCall(qualifier: readonly string[], last: string, scope: Scope, offset: number): Expr | undefined {
  if (last !== "nextval" && last !== "currval") return undefined;
  const [name, schema, catalog] = qualifier.toReversed();
  if (findRelation(scope.context, { name, schema, catalog })?.kind !== "sequence") return undefined;
  return callBuiltin(last, [constant(unknown, qualifier.map(quoteIdentifier).join("."))], scope, offset);
}

/** A user's routine that needs no arguments may be called without parentheses. */
function findBareCall(path: readonly string[], scope: Scope, offset: number): Expr | undefined {
  const { context } = scope;
  const [name, schema, catalog] = path.toReversed();
  const isPackaged = catalog === undefined || findPackage(context, { name: schema, schema: catalog }) !== undefined;
  const routines = path.length > 3 || !isPackaged ? [] : routineCandidates(context, { name, schema, catalog });
  const [match] = lineUpAll(
    routines.filter(({ namespace }) => namespace !== PG_CATALOG_OID),
    { types: [] },
  );
  return match && applyRoutine(match, [], scope, offset);
}

function resolveColumn({ path, offset }: ast.ColumnRef, scope: Scope): NamedColumn {
  const name = path[path.length - 1];
  const qualifier = path.slice(0, -1);
  const { variables } = scope.analysis;
  const variable = variables?.onConflict === "column" ? undefined : variables?.variable(path, offset);
  if (variable !== undefined && variables?.onConflict === "variable") return { name, expr: variable };
  const column =
    path.length === 1 ? findUnqualified(name, scope, offset) : findQualified(qualifier, name, scope, offset);
  if (column !== undefined) {
    if (variable === undefined) return column;
    throw ambiguous(path.join("."), offset, "It could refer to either a PL/pgSQL variable or a table column.");
  }
  const expr =
    variable ??
    variables?.variable(path, offset) ??
    (path.length === 1 ? findAlias(name, scope, offset) : findSequenceCall(qualifier, name, scope, offset)) ??
    findBareCall(path, scope, offset);
  if (expr !== undefined) return { name, expr };
  if (path.length === 1) throw new SqlError(SqlState.undefinedColumn, `column "${name}" does not exist`, { offset });
  if (findEntry(qualifier, scope, offset) === undefined) throw missingEntry(qualifier, name, scope, offset);
  throw new SqlError(SqlState.undefinedColumn, `column ${qualifier.at(-1)}.${name} does not exist`, { offset });
}

export function misplacedOuterMark(offset: number | undefined): SqlError {
  const message = `Operator "(+)" can only be used in WhereClause of Select-Statement or Subquery.`;
  return new SqlError(SqlState.syntaxError, message, { offset });
}

export function analyzeColumn(node: ast.ColumnRef, scope: Scope): Expr {
  const { offset } = node;
  const found = resolveColumn(node, scope).expr;
  const expr = found.kind === "column" ? columnRef(found.column, offset) : found;
  if (node.outerJoin) {
    if (scope.clause !== "selectWhere") throw misplacedOuterMark(offset);
    scope.outerMarks.push(expr);
  }
  return expr;
}
