import type { CallContext } from "../../../catalog/call-context.ts";
import { columnRef, computed, constant } from "../../../catalog/tree/build.ts";
import type { Column, Expr } from "../../../catalog/tree/index.ts";
import type { TypeEnv } from "../../../types/env.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { clampNumber, salvageText, warn, zeroValue } from "../../../types/salvage.ts";
import { displayType, NO_TYPMOD, type SqlType } from "../../../types/sql-type.ts";
import type { Datum } from "../../../types/value.ts";

type Destination = Pick<Column, "type" | "typmod">;

/** `convert(value)` under the `ignore_error` hint: what does not fit gives a warning and the nearest value that does. */
export function convertLeniently(
  value: Expr,
  to: Destination,
  convert: (value: Expr) => Expr,
  context: CallContext,
): Expr {
  const column: Column = { name: "value", type: value.type, typmod: value.typmod };
  const operand = value.kind === "constant" || value.kind === "parameter" ? value : columnRef(column, value.offset);
  let attempt: Expr;
  try {
    attempt = convert(operand);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    if (error.code === SqlState.datatypeMismatch || error.code === SqlState.cannotCoerce) {
      warn(`${error.message}. Data truncated automatically.`, context);
      return constant(to.type, zeroValue(to.type, context));
    }
    if (value.kind !== "constant" || value.value === null) throw error;
    return constant(to.type, salvage(value.value, value.type, to, context), to.typmod);
  }
  if (attempt === operand) return value;
  if (attempt.kind !== "conversion") return attempt;
  const { type, typmod } = attempt;
  const source = operand === value ? attempt.operand : operand;
  const fallback = computed("ignore_error", [source], type, typmod, "immutable", (call, given) =>
    given === null ? null : salvage(given, source.type, to, call),
  );
  const subject = operand === value ? constant(value.type, null) : value;
  return { kind: "fallback", subject: { column, value: subject }, attempt, fallback, type, typmod };
}

function salvage(value: Datum, from: SqlType, { type, typmod }: Destination, env: TypeEnv): Datum {
  const text = from.output(value, env);
  const whole =
    from.category === "N" && type.category === "N" && type.name !== "numeric"
      ? clampNumber(text, from, type, env)
      : salvageText(text, type, env);
  if (typmod === NO_TYPMOD || type.modifier === undefined) return whole;
  if (type.category === "S") warn(`value too long for type ${displayType(type, typmod)}`, env);
  return type.modifier.apply(whole, typmod, true, env);
}
