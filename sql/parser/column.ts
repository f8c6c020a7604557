import { unsupported } from "../../types/refusals.ts";
import type {
  CheckConstraint,
  ColumnConstraint,
  ColumnDefinition,
  ForeignKeyConstraint,
  IndexKey,
  KeyConstraint,
  Name,
  ReferentialAction,
  TableConstraint,
  TypeName,
} from "../ast/index.ts";
import type { Cursor } from "./cursor.ts";
import type { Draft } from "./draft.ts";
import {
  collationName,
  identifier,
  isName,
  locatedName,
  nameList,
  optionalCollation,
  optionalComment,
  optionalNameList,
  qualifiedName,
  signedInteger,
  storageOptions,
} from "./names.ts";
import { storedExpression } from "./nodes.ts";
import { primary } from "./primary.ts";
import { invalid, requireBFormat, requireModeB, requireModeBSyntax } from "./refusals.ts";
import { optionalTablespace, storageClause } from "./storage.ts";
import { columnType } from "./type-name.ts";
import { nullsOrder } from "./window.ts";

/** name type [COLLATE …] [constraints] */
export function columnDefinition(c: Cursor): ColumnDefinition {
  const name = locatedName(c);
  const type = columnType(c);
  // Compression modes and time-series roles have no visible effect.
  c.acceptAny("delta", "prefix", "dictionary", "numstr", "nocompress", "tstag", "tstime", "tsfield");
  return columnClauses(c, name, type);
}

/** What may follow the type of a column or a domain. */
export function columnClauses(c: Cursor, columnName: Name, type: TypeName): ColumnDefinition {
  const constraints: Draft<ColumnConstraint>[] = [];
  const column: Draft<ColumnDefinition> = { kind: "column", ...columnName, type, constraints };
  for (;;) {
    const { offset } = c;
    if (c.accept("collate")) {
      if (column.collation) throw invalid("multiple COLLATE clauses not allowed", offset);
      column.collation = collationName(c);
    } else if (c.at("comment")) {
      while (c.at("comment")) column.comment = optionalComment(c);
      return column;
    } else if (atDeferral(c)) {
      const last = constraints.at(-1);
      if (last?.kind !== "primaryKey" && last?.kind !== "unique" && last?.kind !== "foreignKey") {
        const clause = c.at("deferrable") ? c.token.key : `${c.token.key} ${c.peek().key}`;
        throw invalid(`misplaced ${clause.toUpperCase()} clause`, offset);
      }
      deferral(c, last);
    } else {
      const name = c.accept("constraint") ? identifier(c) : undefined;
      const constraint = columnConstraint(c, column);
      if (constraint === undefined) return name === undefined ? column : c.fail();
      const named: Draft<ColumnConstraint> = { name, ...constraint, offset };
      if (named.kind === "check" || named.kind === "unique" || named.kind === "primaryKey") constraintState(c, named);
      else c.accept("enable");
      constraints.push(named);
    }
  }
}

function columnConstraint(c: Cursor, column: Name): ColumnConstraint | undefined {
  const { offset, key } = c.token;
  const { restrictedExpression } = c.grammar;
  if (c.acceptPhrase("not", "null")) return { kind: "notNull", offset };
  if (c.accept("null")) return { kind: "null", offset };
  if (c.accept("default")) return { kind: "default", offset, ...storedExpression(c, restrictedExpression) };
  if (c.acceptPhrase("on", "update")) {
    requireModeB(c, invalid, "on update syntax is supported in dbcompatibility B.");
    return { kind: "onUpdate", offset, ...storedExpression(c, restrictedExpression) };
  }
  if (c.accept("auto_increment")) {
    requireModeB(c, unsupported, "auto_increment is supported only in B-format database");
    return { kind: "autoIncrement", offset };
  }
  if (c.acceptPhrase("generated", "always", "as")) {
    const generated = c.parenthesized(storedExpression);
    c.accept("stored");
    return { kind: "generated", offset, ...generated };
  }
  if (key === "check") return check(c);
  if (key === "references") return references(c, [{ offset: column.offset, name: column.name }], offset);
  if (key !== "unique" && key !== "primary") return undefined;
  c.advance();
  if (key === "primary") c.expect("key");
  else if (c.accept("key")) requireModeBSyntax(c, "UNIQUE KEY");
  const keys = [{ offset: column.offset, column: column.name, descending: false }];
  return indexParameters(c, { kind: key === "unique" ? key : "primaryKey", offset, keys });
}

function check(c: Cursor): CheckConstraint {
  const { offset } = c.expect("check");
  return { kind: "check", offset, ...c.parenthesized(storedExpression), noInherit: c.acceptPhrase("no", "inherit") };
}

/** REFERENCES table [(columns)] [MATCH …] [ON DELETE …] [ON UPDATE …] */
function references(c: Cursor, columns: readonly Name[], offset: number): ForeignKeyConstraint {
  c.expect("references");
  const table = qualifiedName(c);
  const referencedColumns = optionalNameList(c);
  const match = c.accept("match") ? c.expectAny("full", "simple", "partial") : "simple";
  if (match === "partial") throw unsupported("MATCH PARTIAL not yet implemented");
  let onDelete: ReferentialAction | undefined;
  let onUpdate: ReferentialAction | undefined;
  while (!(onDelete && onUpdate) && c.accept("on")) {
    if (onDelete === undefined && c.accept("delete")) onDelete = referentialAction(c);
    else if (onUpdate === undefined && c.accept("update")) onUpdate = referentialAction(c);
    else c.fail();
  }
  return {
    kind: "foreignKey",
    offset,
    columns,
    table,
    referencedColumns,
    match,
    onDelete: onDelete ?? "noAction",
    onUpdate: onUpdate ?? "noAction",
  };
}

function referentialAction(c: Cursor): ReferentialAction {
  if (c.acceptPhrase("no", "action")) return "noAction";
  if (c.accept("set")) return c.expectAny("null", "default") === "null" ? "setNull" : "setDefault";
  return c.expectAny("restrict", "cascade");
}

export function atDeferral(c: Cursor): boolean {
  return c.at("deferrable") || c.at("initially") || c.atPair("not", "deferrable");
}

/** One of [NOT] DEFERRABLE and INITIALLY {DEFERRED | IMMEDIATE}. */
export function deferral(c: Cursor, target: { deferrable?: boolean; initiallyDeferred?: boolean }): void {
  const { offset } = c;
  if (c.accept("initially")) {
    target.initiallyDeferred = c.expectAny("deferred", "immediate") === "deferred";
    if (target.initiallyDeferred) target.deferrable ??= true;
  } else {
    target.deferrable = !c.accept("not");
    c.expect("deferrable");
  }
  if (target.initiallyDeferred && !target.deferrable) {
    throw invalid("constraint declared INITIALLY DEFERRED must be DEFERRABLE", offset);
  }
}

export function atTableConstraint(c: Cursor): boolean {
  if (c.at("exclude")) return c.peek().key === "using" || c.peek().key === "(";
  return c.atAny("constraint", "check", "unique", "primary", "foreign") || c.atPair("partial", "cluster");
}

/** [CONSTRAINT name] constraint [attributes] */
export function tableConstraint(c: Cursor): TableConstraint {
  const { offset } = c;
  const hasPrefix = c.accept("constraint");
  const name = hasPrefix && isName(c.token) ? identifier(c) : undefined;
  const constraint: Draft<TableConstraint> = { ...constraintBody(c), offset };
  if (hasPrefix && name === undefined) requireBFormat(c, "CONSTRAINT without constraint_name");
  constraint.name = constraint.kind === "foreignKey" ? (name ?? constraint.name) : (constraint.name ?? name);
  for (;;) {
    if (atDeferral(c)) deferral(c, constraint);
    else if (c.acceptPhrase("not", "valid")) constraint.notValid = true;
    else if (c.at("comment")) constraint.comment = optionalComment(c);
    else if (c.isModeB && constraint.kind !== "check" && c.accept("using"))
      Object.assign(constraint, { method: identifier(c) });
    else if (!c.acceptAny("visible", "invisible") && !constraintState(c, constraint)) break;
  }
  if (constraint.kind === "check" && constraint.deferrable)
    throw unsupported("CHECK constraints cannot be marked DEFERRABLE");
  if (constraint.notValid && (constraint.kind === "unique" || constraint.kind === "primaryKey")) {
    throw unsupported(
      `${constraint.kind === "unique" ? "UNIQUE" : "PRIMARY KEY"} constraints cannot be marked NOT VALID`,
    );
  }
  return constraint;
}

/** {ENABLE | DISABLE} [VALIDATE | NOVALIDATE] */
function constraintState(c: Cursor, constraint: Draft<TableConstraint>): boolean {
  const word = c.acceptAny("enable", "disable");
  if (word === undefined) return false;
  const enabled = word === "enable";
  const validated = (c.acceptAny("validate", "novalidate") ?? (enabled ? "validate" : "novalidate")) === "validate";
  if (!enabled || !validated) constraint.state = { enabled, validated };
  if (!validated && (constraint.kind === "check" || constraint.kind === "foreignKey")) constraint.notValid = true;
  return true;
}

function constraintBody(c: Cursor): TableConstraint {
  const { offset } = c;
  if (c.at("check")) return check(c);
  if (c.at("exclude")) throw unsupported("EXCLUDE constraint is not yet supported.");
  if (c.acceptPhrase("partial", "cluster", "key")) return { kind: "clusterKey", offset, columns: nameList(c) };
  if (c.acceptPhrase("primary", "key")) return keyConstraint(c, "primaryKey", offset);
  if (c.accept("unique")) return keyConstraint(c, "unique", offset);
  c.expectPhrase("foreign", "key");
  const name = c.at("(") ? undefined : identifier(c);
  if (name !== undefined) requireBFormat(c, "FOREIGN KEY name");
  return { ...references(c, nameList(c), offset), name };
}

function keyConstraint(c: Cursor, kind: KeyConstraint["kind"], offset: number): KeyConstraint {
  if (c.acceptPair("using", "index")) return { kind, offset, keys: [], usingIndex: identifier(c) };
  const name = kind === "unique" && isName(c.token) ? identifier(c) : undefined;
  let method = c.accept("using") ? identifier(c) : undefined;
  const keys = c.parenthesizedList(indexKey);
  const include = c.accept("include") ? nameList(c) : undefined;
  if (c.peek().key !== "index" && c.accept("using")) method = identifier(c);
  if (keys.some((key) => key.expression ?? key.prefixLength)) requireBFormat(c, "expression");
  if (keys.some((key) => key.descending)) requireBFormat(c, "ASC/DESC");
  if (name !== undefined) requireBFormat(c, "UNIQUE name");
  if (name === "index" || name === "key") throw invalid("index/key cannot be used as unique name.");
  if (method !== undefined)
    requireBFormat(c, kind === "unique" ? "UNIQUE access_method_clause" : "PRIMARY KEY USING access_method");
  return indexParameters(c, { kind, offset, name, keys, include, method });
}

/** [WITH (options)] [USING INDEX TABLESPACE name] */
function indexParameters(c: Cursor, constraint: KeyConstraint): KeyConstraint {
  const options = c.accept("with") ? storageOptions(c) : undefined;
  if (c.acceptPair("using", "index")) {
    while (optionalTablespace(c) !== undefined || storageClause(c));
  }
  return { ...constraint, options };
}

function atPrefixKey(c: Cursor): boolean {
  const length = c.peek(2).key === "-" ? 3 : 2;
  return c.token.keyword !== "columnName" && c.peek(length).type === "integer" && c.peek(length + 1).key === ")";
}

/** { column | column(length) | call | (expression) } [COLLATE …] [class] [ASC | DESC] [NULLS …] */
export function indexKey(c: Cursor): IndexKey {
  const key: Draft<IndexKey> = { offset: c.offset, descending: false };
  const next = c.peek().key;
  if (c.at("(")) key.expression = c.parenthesized(storedExpression);
  else if (next !== "(" && next !== ".") key.column = identifier(c);
  else if (c.isModeB && atPrefixKey(c)) {
    key.column = identifier(c);
    key.prefixLength = c.parenthesized(signedInteger);
  } else key.expression = storedExpression(c, primary);
  key.collation = optionalCollation(c);
  if (isName(c.token) && !c.at("nulls")) key.operatorClass = qualifiedName(c);
  key.descending = c.acceptAny("asc", "desc") === "desc";
  key.nulls = nullsOrder(c);
  return key;
}
