import type { Implementation } from "../../../catalog/routine.ts";
import { computed } from "../../../catalog/tree/build.ts";
import type { Call, Expr } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { float8 } from "../../../types/number/float.ts";
import { int8 } from "../../../types/number/integer.ts";
import { NO_TYPMOD, type SqlType } from "../../../types/sql-type.ts";
import { text } from "../../../types/text/types.ts";
import type { Value } from "../../../types/value.ts";
import { castTo } from "../coerce.ts";
import { columnFor } from "../collation.ts";
import type { Scope } from "../scope.ts";
import { withCollation } from "./charset.ts";

/** A variable keeps whole numbers as int8, other numbers as float8, bit strings as they are, and the rest as text. */
export function userVariableType(type: SqlType): SqlType {
  if (type.category === "B" || (type.category === "N" && type.name.startsWith("int"))) return int8;
  if (type.category === "N") return float8;
  return type.category === "V" ? type : text;
}

function access(name: string, type: SqlType, args: readonly Expr[], offset: number, run: Implementation<Value>): Expr {
  return { offset, ...computed(`@${name}`, args, type, NO_TYPMOD, "volatile", run) };
}

/** Mode B's `@name`. It has the type of the value that it holds when the statement is analysed. */
export function analyzeUserVariable({ name, offset }: ast.UserVariable, scope: Scope): Expr {
  const { type = text, collationName } = scope.context.session.userVariables.get(name) ?? {};
  const read = access(name, type, [], offset, (call) => {
    const held = call.session.userVariables.get(name);
    if (held === undefined || held.value === null) return null;
    return held.type.oid === type.oid ? held.value : type.input(held.type.output(held.value, call), call, NO_TYPMOD);
  });
  return collationName === undefined ? read : withCollation(read, collationName, scope, "column");
}

/** Mode B's `@name := value`. */
export function analyzeUserAssignment({ name, value, offset }: ast.SetUserVariable, scope: Scope): Expr {
  const given = scope.expression(value);
  const type = userVariableType(given.type);
  const stored = castTo(given, type, NO_TYPMOD, scope.context);
  const { collationName } = columnFor(name, stored, scope);
  return access(name, type, [stored], offset, (call, assigned) => {
    call.session.userVariables.set(name, { type, value: assigned, collationName });
    return assigned;
  });
}

export function readsUserVariable({ routine, args }: Call): boolean {
  return routine.namespace === 0 && routine.name.startsWith("@") && args.length === 0;
}
