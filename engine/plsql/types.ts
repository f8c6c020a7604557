import { findType } from "../../catalog/lookup.ts";
import type * as ast from "../../sql/ast/index.ts";
import type { TypeDeclaration } from "../../sql/plsql/index.ts";
import { isQueryNode } from "../../sql/walk.ts";
import { SqlError, SqlState, unreachable } from "../../types/error.ts";
import { record, recordOf } from "../../types/record/type.ts";
import { unsupported } from "../../types/refusals.ts";
import { baseType, type Field, NO_TYPMOD, type SqlType } from "../../types/sql-type.ts";
import { analyzeStatement, type ResolvedType, resolveTypeName } from "../analyze/index.ts";
import type { SessionContext } from "../context.ts";
import { Binding } from "./binding.ts";
import { asCollection, collectionType, isCollection } from "./collections.ts";
import { syntaxError } from "./errors.ts";
import type { BoundCursor, Names } from "./names.ts";

const REFCURSOR_OID = 1790;

export function refcursorType(context: SessionContext): SqlType {
  return context.typeByOid(REFCURSOR_OID) ?? unreachable("lack of refcursor");
}

export function isCursorType({ oid }: SqlType): boolean {
  return oid === REFCURSOR_OID;
}

/** Whether a variable can have the type. */
export function isStorable({ kind, name }: SqlType): boolean {
  return kind !== "p" || name === "record" || name === "_record" || name === "void";
}

export function checksAtCompileTime(context: SessionContext): boolean {
  return context.hasOption("behavior_compat_options", "allow_procedure_compile_check");
}

/** The columns of a query, if it can be analysed before the program runs. */
export function columnsOf({ sql, names }: BoundCursor["query"]): readonly Field[] | undefined {
  const { session } = names.unit;
  const { tree, text } = sql;
  if (!isQueryNode(tree)) return undefined;
  try {
    return analyzeStatement(tree, session, { variables: new Binding(names) }).tree.columns;
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    if (!checksAtCompileTime(session) || error.code === SqlState.objectNotInPrerequisiteState) return undefined;
    throw new SqlError(SqlState.syntaxError, `compile failed when parse the query: ${text}`, { detail: error.message });
  }
}

function plain(type: SqlType): ResolvedType {
  return { type, typmod: NO_TYPMOD };
}

function rowTypeOf(path: readonly string[], names: Names): ResolvedType | undefined {
  const found = names.find(path)?.entity;
  if (found?.kind === "variable" && found.cursor !== undefined) {
    const columns = columnsOf(found.cursor.query);
    return plain(columns === undefined ? record : recordOf(columns));
  }
  if (found?.kind === "variable" && isCursorType(found.type)) return plain(record);
  const [name, schema, catalog] = path.toReversed();
  if (found === undefined && path.length > 2 && catalog !== names.unit.session.databaseName) return undefined;
  const type =
    found === undefined ? findType(names.unit.session, { name, schema, catalog }) : "type" in found && found.type;
  return type && type.fields !== undefined ? plain(type) : undefined;
}

function fieldAt(start: ResolvedType | undefined, path: readonly string[]): ResolvedType | undefined {
  return path.reduce((row, name) => row && baseType(row.type).fields?.find((field) => field.name === name), start);
}

/** `variable%TYPE`, with any fields after the variable, or `type.field%TYPE`. */
function typeOfPath(path: readonly string[], names: Names): ResolvedType | undefined {
  const variable = names.variable(path);
  if (variable !== undefined) return fieldAt(variable.entity, variable.rest);
  for (let length = path.length - 1; length > 0; length--) {
    const found = fieldAt(rowTypeOf(path.slice(0, length), names), path.slice(length));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** A type that the program's own names lead to. */
export function findOwnType(node: ast.TypeName, names: Names): ResolvedType | undefined {
  const { reference, catalog, schema, name } = node;
  let found: ResolvedType | undefined;
  if (reference !== undefined) found = (reference.attribute === "type" ? typeOfPath : rowTypeOf)(reference.path, names);
  else if (schema !== "pg_catalog") {
    const entity = names.find([catalog, schema, name].filter((part) => part !== undefined))?.entity;
    found = entity?.kind === "type" ? plain(entity.type) : undefined;
  }
  if (found === undefined || node.arrayDimensions === 0) return found;
  return plain(collectionType(found.type, { form: "varray", key: undefined, elementTypmod: found.typmod }));
}

export function resolveType(node: ast.TypeName, names: Names): ResolvedType {
  const found = findOwnType(node, names);
  if (found !== undefined) return found;
  if (node.reference?.attribute !== "type") {
    const { type, typmod } = resolveTypeName(node, names.unit.session);
    return { type: asCollection(type, names.unit.session), typmod };
  }
  throw syntaxError(`invalid type name "${node.reference.path.join(".")}%TYPE"`, node.offset);
}

function keyType(node: ast.TypeName, names: Names): SqlType {
  const { type } = resolveType(node, names);
  if (type.name === "int4" || type.name === "varchar") return type;
  throw new SqlError(SqlState.unexpectedNullValue, "unsupported table index type");
}

/** The real server has to put such a record type in its catalog, which it cannot do for a block. */
function checkNesting(inner: SqlType, { unit }: Names): void {
  if (unit.result !== undefined || unit.home !== undefined || inner.oid !== record.oid || inner.fields === undefined)
    return;
  throw unsupported("array or record type nesting is not supported in anonymous block yet.");
}

/** The fields of a cursor's RETURN type. */
export function cursorResult(node: ast.TypeName, names: Names): readonly Field[] | undefined {
  const { type } = resolveType(node, names);
  if (type.fields === undefined && type.oid !== record.oid)
    throw syntaxError(`invalid cursor return type; ${type.name} must be a record type`);
  return type.fields;
}

export function fieldsOf(declaration: TypeDeclaration & { kind: "recordType" }, names: Names): Field[] {
  return declaration.fields.map(({ name, type: node }, i) => {
    const { type, typmod } = resolveType(node, names);
    if (declaration.fields.findIndex((field) => field.name === name) < i)
      throw syntaxError(`duplicate declaration at or near "${name}"`);
    if (isCursorType(type) && names.find([node.name]))
      throw unsupported("ref cursor type nested by record is not supported yet.");
    checkNesting(type, names);
    if (type.element?.element !== undefined)
      throw unsupported("nested table of type is not supported as record type attribute");
    return { name, type, typmod };
  });
}

export function declaredType(declaration: TypeDeclaration, names: Names): SqlType {
  if (declaration.kind === "cursorType") {
    if (declaration.returns !== undefined) cursorResult(declaration.returns, names);
    return refcursorType(names.unit.session);
  }
  if (declaration.kind === "recordType") return recordOf(fieldsOf(declaration, names));
  const { type, typmod } = resolveType(declaration.element, names);
  const form = declaration.kind === "varrayType" ? "varray" : "table";
  if (isCursorType(type))
    throw unsupported(`ref cursor type nested by ${form === "table" ? "table of" : "array"} is not supported yet.`);
  checkNesting(type, names);
  if (type.element !== undefined && !isCollection(type)) {
    throw unsupported(
      `array or table type nested by ${form === "table" ? "table" : "array"} type is not supported yet.`,
    );
  }
  return collectionType(type, { form, key: declaration.key && keyType(declaration.key, names), elementTypmod: typmod });
}
