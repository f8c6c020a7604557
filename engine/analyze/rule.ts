import type { CallContext } from "../../catalog/call-context.ts";
import type { Relation, Rule } from "../../catalog/objects/index.ts";
import { columnsReadIn } from "../../catalog/tree/walk.ts";
import type * as ast from "../../sql/ast/index.ts";
import { SqlError, SqlState, unreachable } from "../../types/error.ts";
import { analyzeTree, topScope } from "./index.ts";
import { relationEntry, relationSource } from "./query/relation.ts";
import { analyzeCondition } from "./query/where.ts";

function actionOf(node: ast.Statement): ast.Query | ast.DmlStatement {
  switch (node.kind) {
    case "select":
    case "values":
    case "setOperation":
    case "insert":
    case "update":
    case "delete":
      return node;
    case "merge":
      throw new SqlError(SqlState.syntaxError, 'syntax error at or near "merge"', { offset: node.offset });
    case "createTableAs":
    case "selectIntoVariables":
      throw new SqlError(SqlState.syntaxError, "SELECT ... INTO is not allowed here", { offset: node.offset });
    default:
      return unreachable(`${node.kind} in a rule`);
  }
}

/** A rule's condition and actions, which see OLD and NEW as a subquery sees the tables around it. */
export function analyzeRule(
  node: ast.CreateRule,
  relation: Relation,
  context: CallContext,
): Pick<Rule, "before" | "after" | "where" | "actions"> {
  const scope = topScope(context);
  const [before, after] = ["old", "new"].map((alias) => relationSource(relation, alias));
  const entries = [before, after].map((source) => relationEntry(relation, source, scope));
  const absent = node.event === "insert" ? before : node.event === "delete" ? after : undefined;
  scope.entries.push(...entries);
  scope.visible = entries.filter(({ source }) => source !== absent);
  const where = node.where && analyzeCondition(node.where, "where", "WHERE", scope);
  scope.visible = entries.map((entry) => ({ ...entry, reach: "qualified" }));
  const actions = node.actions.map((action) => analyzeTree(actionOf(action), scope.child()));
  for (const read of actions.map(columnsReadIn)) {
    if (!absent?.columns.some((column) => read.has(column))) continue;
    const message = `ON ${node.event.toUpperCase()} rule cannot use ${absent.alias.toUpperCase()}`;
    throw new SqlError(SqlState.invalidObjectDefinition, message);
  }
  for (const read of actions.flatMap(({ ctes }) => ctes.map(({ query }) => columnsReadIn(query)))) {
    const row = [before, after].find(({ columns }) => columns.some((column) => read.has(column)));
    if (row)
      throw new SqlError(SqlState.featureNotSupported, `cannot refer to ${row.alias.toUpperCase()} within WITH query`);
  }
  return { before: before.columns, after: after.columns, where, actions };
}
