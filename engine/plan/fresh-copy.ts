import type { RowExpr } from "../../catalog/objects/index.ts";
import type { Query } from "../../catalog/tree/index.ts";

/** Types, routines, operators and collations belong to the catalog, and a constant holds no column. */
function isShared(part: object): boolean {
  return "oid" in part || ("kind" in part ? part.kind === "constant" : "routine" in part);
}

/** A stored query with columns of its own, since columns are told apart by identity and a view may be read twice. */
export function freshCopy<T extends Query | RowExpr>(stored: T): T {
  const copies = new Map<object, object>();
  const shallowCopy = (part: unknown): unknown => {
    if (typeof part !== "object" || part === null || isShared(part)) return part;
    if (!copies.has(part)) copies.set(part, Array.isArray(part) ? [...part] : { ...part });
    return copies.get(part);
  };
  const root = shallowCopy(stored);
  // The loop also meets the copies that it adds, so a deep tree needs no deep stack.
  for (const copy of copies.values()) {
    for (const [key, part] of Object.entries(copy)) Reflect.set(copy, key, shallowCopy(part));
  }
  return root as T;
}
