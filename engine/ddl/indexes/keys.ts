import {
  columnNamed,
  type IndexKey,
  type RowExpr,
  type StoredRelation,
  SYSTEM_COLUMNS,
  type TableColumn,
} from "../../../catalog/objects/index.ts";
import type { Expr } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { notBuilt, SqlError, SqlState } from "../../../types/error.ts";
import { quoteIdentifier } from "../../../types/quote.ts";
import { invalidObject, typeMismatch, undefinedColumn, undefinedObject, unsupported } from "../../../types/refusals.ts";
import { baseType, displayType, NO_TYPMOD, type SqlType } from "../../../types/sql-type.ts";
import { LENGTH_HEADER } from "../../../types/text/types.ts";
import { isCollatable } from "../../analyze/collation-derivation.ts";
import type { SessionContext } from "../../context.ts";
import { analyzeOverRow, columnValue, isImmutable, parseStored } from "../expressions.ts";
import { columnCollation } from "../table/collation.ts";

const MAX_PREFIX = 2676;
const PREFIX_TEXT_TYPES = ["text", "varchar", "bpchar", "nvarchar2", "clob"];
const PREFIX_BINARY_TYPES = ["bytea", "raw", "blob"];

/** The types that GIN and GiST take, besides arrays and ranges. */
const SEARCHED_TYPES: Readonly<Record<string, readonly string[]>> = {
  gin: ["tsvector", "jsonb", "hstore"],
  gist: ["tsvector", "tsquery", "point", "box", "polygon", "circle", "hstore"],
};

export function checkKeyType(declared: SqlType, method: string): void {
  const type = baseType(declared);
  const isSearched = method === "gin" || method === "gist";
  const structure = method === "gin" ? type.element : type.subtype;
  if (isSearched ? structure !== undefined || SEARCHED_TYPES[method].includes(type.name) : type.ordering !== undefined)
    return;
  throw undefinedObject(`data type ${declared.display} has no default operator class for access method "${method}"`, {
    hint: "You must specify an operator class for the index or define a default operator class for the data type.",
  });
}

/** Built-in classes are named after their type: `text_pattern_ops`, `_int4_ops`, `jsonb_hash_ops`. */
function checkOperatorClass(name: string, type: SqlType, method: string, context: SessionContext): void {
  const typeName = /^(.+?)(_pattern|_hash|_path)?_ops$/.exec(name)?.[1] ?? "";
  if (["array", "enum", "range", "record"].includes(typeName)) return;
  const served = context.builtins.typeNamed(typeName);
  if (served === undefined)
    throw undefinedObject(`operator class "${name}" does not exist for access method "${method}"`);
  if (served.oid === type.oid || context.builtins.cast(type, served)?.method === "relabel") return;
  throw typeMismatch(`operator class "${name}" does not accept data type ${type.display}`);
}

export function prefixOf(column: TableColumn, length: number, table: StoredRelation, context: SessionContext): RowExpr {
  const { name, type, typmod } = column;
  const isText = PREFIX_TEXT_TYPES.includes(type.name);
  if (length <= 0 || length > MAX_PREFIX) {
    throw new SqlError(
      SqlState.programLimitExceeded,
      `index key prefix length(${length}) must be positive and cannot exceed ${MAX_PREFIX}`,
    );
  }
  if (!isText && !PREFIX_BINARY_TYPES.includes(type.name)) {
    throw typeMismatch(`index prefix key are not supported by column type ${type.display}`);
  }
  if (typmod !== NO_TYPMOD && length > typmod - LENGTH_HEADER) {
    throw new SqlError(
      SqlState.programLimitExceeded,
      `index key prefix length(${length}) too long for type ${displayType(type, typmod)}`,
    );
  }
  const operand = quoteIdentifier(name);
  const bytes = type.name === "bytea" ? operand : `pg_catalog.rawsend(${operand}::raw)`;
  const text = isText
    ? `pg_catalog.substr(${operand}::text, 1, ${length})`
    : `pg_catalog.substr(${bytes}, 1, ${length})`;
  return analyzeOverRow(parseStored(text, context), table, "index", context);
}

function keyValue(key: ast.IndexKey, table: StoredRelation, context: SessionContext): RowExpr {
  if (key.expression !== undefined) {
    const value = analyzeOverRow(key.expression, table, "index", context);
    if (!isImmutable(value.expr)) throw invalidObject("functions in index expression must be marked IMMUTABLE");
    return value;
  }
  const name = key.column ?? "";
  const column = columnNamed(table, name);
  if (column === undefined && SYSTEM_COLUMNS.includes(name)) throw notBuilt("indexes on system columns");
  if (column === undefined) throw undefinedColumn(`column "${name}" does not exist`);
  return key.prefixLength === undefined
    ? columnValue(table, column.number)
    : prefixOf(column, key.prefixLength, table, context);
}

function expressionName(expr: Expr): string {
  if (expr.kind === "conversion")
    return expr.operand.kind === "column" ? expr.operand.column.name : expressionName(expr.operand);
  if (expr.kind === "coalesce") return "coalesce";
  return expr.kind === "call" && expr.operator === undefined ? expr.routine.name : "expr";
}

export function defineKey(key: ast.IndexKey, table: StoredRelation, method: string, context: SessionContext): IndexKey {
  const { descending, prefixLength } = key;
  const value = keyValue(key, table, context);
  const { expr } = value;
  const plain = expr.kind === "column" ? table.columns[value.columns.indexOf(expr.column) - 1] : undefined;
  if (prefixLength !== undefined && method !== "btree" && method !== "ubtree")
    throw unsupported(`access method "${method}" does not support prefix key`);
  if (!method.endsWith("btree")) {
    if (descending) throw unsupported(`access method "${method}" does not support ASC/DESC options`);
    if (key.nulls !== undefined)
      throw unsupported(`access method "${method}" does not support NULLS FIRST/LAST options`);
  }
  const operatorClass = key.operatorClass?.name;
  if (operatorClass === undefined) checkKeyType(expr.type, method);
  else checkOperatorClass(operatorClass, baseType(expr.type), method, context);
  const inherited = isCollatable(expr.type)
    ? (plain ?? columnNamed(table, key.column ?? ""))?.collationName
    : undefined;
  return {
    column: plain?.number,
    value,
    name: plain?.name ?? (prefixLength === undefined ? expressionName(expr) : "expr"),
    descending,
    nullsFirst: key.nulls === undefined ? descending : key.nulls === "first",
    collation: columnCollation(expr.type, { collation: key.collation?.name }, inherited, context).collation,
    collationName: key.collation?.name,
    operatorClass,
    prefixLength,
  };
}
