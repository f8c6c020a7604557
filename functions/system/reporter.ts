import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration } from "../../catalog/declaration.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Datum } from "../../types/value.ts";
import { declareFunction, overload } from "../define.ts";

/** A function without arguments that reports a fact which holds for a whole statement. Further names are aliases. */
export function reporter<V extends Datum>(
  names: string,
  summary: string,
  type: SqlType<V>,
  read: (call: CallContext) => NoInfer<V> | null,
): Declaration {
  return { volatility: "stable", ...declareFunction(names, summary, overload([], type, read)) };
}
