import type * as ast from "../../../sql/ast/index.ts";
import { specialValueName } from "../expression/special.ts";

/** A weak name is one that an enclosing cast or CASE replaces with its own. */
interface Guess {
  readonly name: string;
  readonly weak?: boolean;
}

function firstColumnName(query: ast.Query): string {
  if (query.kind === "setOperation") return firstColumnName(query.left);
  if (query.kind === "values") return "column1";
  const [{ alias, expr }] = query.targets;
  return alias ?? columnNameOf(expr);
}

function unlessStrong(inner: ast.Expr | undefined, name: string): Guess {
  let node = inner;
  while (node?.kind === "collate" || (node?.kind === "cast" && node.columnName === undefined)) node = node.operand;
  const guessed = node && guess(node);
  return guessed === undefined || guessed.weak ? { name, weak: true } : guessed;
}

function guess(node: ast.Expr): Guess | undefined {
  switch (node.kind) {
    case "column":
      return { name: node.path[node.path.length - 1] };
    case "star":
      return node.qualifier.length === 0 ? undefined : { name: node.qualifier[node.qualifier.length - 1] };
    case "indirection":
      return node.steps.findLast((step) => step.kind === "field") ?? guess(node.base);
    case "call":
      return { name: node.name.name };
    case "cast":
      return node.columnName === undefined ? unlessStrong(node.operand, node.type.name) : { name: node.columnName };
    case "literal":
      return node.type === "boolean" ? { name: "bool", weak: true } : undefined;
    case "collate":
    case "prior":
      return guess(node.operand);
    case "connectByRoot":
      return { name: `connect_by_root${columnNameOf(node.operand)}` };
    case "case":
      return unlessStrong(node.fallback, "case");
    case "coalesce":
      return { name: node.isNvl ? "nvl" : "coalesce" };
    case "subquery":
      return { name: node.form === "scalar" ? firstColumnName(node.query) : node.form };
    case "specialValue":
      return { name: specialValueName(node) };
    case "userVariable":
      return { name: `@${node.name}` };
    case "nullif":
    case "greatest":
    case "least":
    case "array":
    case "row":
    case "rownum":
    case "grouping":
      return { name: node.kind };
    default:
      return undefined;
  }
}

/** What a result column without an alias is called. */
export function columnNameOf(node: ast.Expr): string {
  return guess(node)?.name ?? "?column?";
}
