import { findType, routineCandidates } from "../../../catalog/lookup.ts";
import type { Implementation } from "../../../catalog/routine.ts";
import { computed } from "../../../catalog/tree/build.ts";
import type { Expr } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { existsIn } from "../../../types/env.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { record } from "../../../types/record/type.ts";
import { NO_TYPMOD, type SqlType } from "../../../types/sql-type.ts";
import type { Value } from "../../../types/value.ts";
import { asCollection, editEntries, isCollection, keyTypeOf, settled } from "../../plsql/collections.ts";
import { cannotCast, coerce } from "../coerce.ts";
import type { Scope } from "../scope.ts";

function assigned(expr: Expr, type: SqlType, typmod: number, { context }: Scope): Expr {
  const converted = coerce(expr, type, typmod, "assignment", context);
  if (converted === undefined) throw cannotCast(expr.type, type, expr.offset);
  return converted;
}

function elementsOf(type: SqlType, { args }: ast.FunctionCall, scope: Scope): Expr[] {
  const typmod = isCollection(type) ? type.elementTypmod : NO_TYPMOD;
  return args.map((arg) => assigned(scope.expression(arg), type.element ?? type, typmod, scope));
}

/** `t(1 => 'a', 2 => 'b')`, for an index-by table. */
export function constructByKeys(type: SqlType, node: ast.FunctionCall, scope: Scope): Expr {
  const { keys = [], name, offset } = node;
  const keyType = keyTypeOf(type);
  if (keyType === undefined || keys.length !== node.args.length) {
    throw new SqlError(SqlState.syntaxError, "keys can only be given for each element of an index-by table", {
      offset,
    });
  }
  const args = [
    ...keys.map((key) => assigned(scope.expression(key), keyType, NO_TYPMOD, scope)),
    ...elementsOf(type, node, scope),
  ];
  const run: Implementation<Value> = (_, ...values) => {
    const entries = editEntries(null, type);
    for (const [at, key] of values.slice(0, keys.length).entries()) {
      if (typeof key === "string" || typeof key === "number") entries.set(key, values[keys.length + at]);
      else throw new SqlError(SqlState.nullValueNotAllowed, "the key of an index-by table must not be null");
    }
    return settled(entries);
  };
  return { offset, ...computed(name.name, args, type, NO_TYPMOD, "immutable", run) };
}

/** In GaussDB's SQL, the name of a collection or composite type that no routine has makes a value of it. */
export function asConstruction(node: ast.FunctionCall, scope: Scope): Expr | undefined {
  const { context } = scope;
  const { name, offset } = node;
  const mayBeType = existsIn(["gaussdb"], context.product) && context.mode === "A" && node.argNames === undefined;
  const found = mayBeType && routineCandidates(context, name).length === 0 ? findType(context, name) : undefined;
  const type = found && asCollection(found, context);
  if (node.keys !== undefined) return constructByKeys(type ?? record, node, scope);
  if (type !== undefined && isCollection(type)) {
    return { kind: "array", elements: elementsOf(type, node, scope), nested: false, type, typmod: NO_TYPMOD, offset };
  }
  if (type === undefined || context.catalog.find("type", type.oid)?.definition.kind !== "composite") return undefined;
  const args = node.args.map((arg) => scope.expression(arg));
  return assigned({ kind: "row", args, type: record, typmod: NO_TYPMOD, offset }, type, NO_TYPMOD, scope);
}
