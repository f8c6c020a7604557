import type { ColumnRef, Expr, Query, Statement, TableRef } from "./ast/index.ts";

export function isQueryNode(node: Statement): node is Query {
  return node.kind === "select" || node.kind === "values" || node.kind === "setOperation";
}

/** The operand that stands before an infix or postfix operator. A tree is as deep on that side as a chain is long. */
export function leftOperand(node: Expr): Expr | undefined {
  switch (node.kind) {
    case "operator":
    case "isDistinct":
    case "quantified":
    case "quantifiedSubquery":
      return node.left;
    case "cast":
    case "collate":
    case "is":
    case "isOf":
    case "in":
      return node.operand;
    case "call":
      // AT TIME ZONE
      return node.name.name === "timezone" ? node.args[1] : undefined;
    default:
      return undefined;
  }
}

/** The nodes that pass `wanted` in any part of a tree, in the order of their fields. */
function findAll<Node extends object>(root: unknown, wanted: (node: object) => node is Node): Node[] {
  const found: Node[] = [];
  for (const pending = [root]; pending.length > 0; ) {
    const node = pending.pop();
    if (typeof node !== "object" || node === null) continue;
    if (wanted(node)) found.push(node);
    else for (const part of Object.values(node).reverse()) pending.push(part);
  }
  return found;
}

/** The columns that a tree names, without their qualifiers. */
export function namedColumns(root: unknown): string[] {
  const isColumn = (node: object): node is ColumnRef => "kind" in node && node.kind === "column" && "path" in node;
  return findAll(root, isColumn).map(({ path }) => path[path.length - 1]);
}

export function namedTables(root: unknown): TableRef[] {
  return findAll(root, (node): node is TableRef => "kind" in node && node.kind === "table");
}
