import type { Column, Expr } from "./expression.ts";
import type { Modification } from "./modification.ts";
import type { Query } from "./query.ts";

/** What a tree refers to but does not own. */
const OPAQUE: ReadonlySet<string> = new Set([
  "type",
  "routine",
  "operator",
  "method",
  "collation",
  "column",
  "columns",
  "definition",
]);

function substitute<T>(root: T, replacements: ReadonlyMap<unknown, Expr>): T {
  const copies = new Map<object, object>();
  /** A shallow copy, whose parts are seen to below. */
  const copy = (node: unknown): unknown => {
    if (typeof node !== "object" || node === null) return node;
    if ("kind" in node && node.kind === "column" && "column" in node) return replacements.get(node.column) ?? node;
    // Constants and the columns that a tree defines keep their identity.
    if ("kind" in node ? node.kind === "constant" : "typmod" in node) return node;
    if (!copies.has(node)) copies.set(node, Array.isArray(node) ? [...node] : { ...node });
    return copies.get(node);
  };
  const result = copy(root);
  // The loop also meets the copies that it adds.
  for (const node of copies.values()) {
    for (const [key, part] of Object.entries(node)) if (!OPAQUE.has(key)) Reflect.set(node, key, copy(part));
  }
  return result as T;
}

/** `expr` with references to some columns replaced, inside its subqueries too. */
export function substituteColumns(expr: Expr, replacements: ReadonlyMap<Column, Expr>): Expr {
  return substitute(expr, replacements);
}

export function substituteInTree(
  tree: Query | Modification,
  replacements: ReadonlyMap<Column, Expr>,
): Query | Modification {
  return substitute(tree, replacements);
}
