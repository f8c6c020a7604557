import type { Declaration, Overload } from "../../../catalog/declaration.ts";
import { declareFunction } from "../../define.ts";

/** Nearly all of these read the session's time zone or clock, so all count as stable. `names` may list aliases. */
export function dwsFunction(names: string, summary: string, overloads: readonly Overload[]): Declaration {
  return { products: ["dws"], volatility: "stable", ...declareFunction(names, summary, ...overloads) };
}
