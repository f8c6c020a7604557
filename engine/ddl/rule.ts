import { dependenciesOf } from "../../catalog/dependencies.ts";
import { type CatalogObject, liveColumns, type Relation, type Rule } from "../../catalog/objects/index.ts";
import type { Modification, Query } from "../../catalog/tree/index.ts";
import type { CreateRule } from "../../sql/ast/index.ts";
import { notBuilt } from "../../types/error.ts";
import { duplicateObject, invalidObject, undefinedObject, unsupported, wrongKind } from "../../types/refusals.ts";
import type { Task } from "../../types/task.ts";
import { analyzeRule } from "../analyze/rule.ts";
import type { SessionContext } from "../context.ts";
import { isQuery } from "../plan/statement.ts";
import { save } from "./edit.ts";
import { openOwnRelation } from "./target.ts";

function findRule(relation: Relation, name: string, context: SessionContext): Rule | undefined {
  return context.catalog.rulesOf(relation.oid).find((rule) => rule.name === name);
}

/** An action's RETURNING stands in for the relation's row. */
function checkReturning(actions: readonly (Query | Modification)[], statement: CreateRule, relation: Relation): void {
  const [returning, rival] = actions.filter((action) => !isQuery(action) && action.returning !== undefined);
  if (returning === undefined) return;
  if (rival !== undefined) throw unsupported("cannot have multiple RETURNING lists in a rule");
  if (statement.where !== undefined) throw unsupported("RETURNING lists are not supported in conditional rules");
  if (!statement.instead) throw unsupported("RETURNING lists are not supported in non-INSTEAD rules");
  const columns = liveColumns(relation);
  returning.columns.forEach(({ type }, at) => {
    if (at >= columns.length) throw invalidObject("RETURNING list has too many entries");
    if (type.oid !== columns[at].type.oid)
      throw invalidObject(`RETURNING list's entry ${at + 1} has different type from column "${columns[at].name}"`);
  });
  if (returning.columns.length < columns.length) throw invalidObject("RETURNING list has too few entries");
}

function refuseOnSelect({ actions, instead }: CreateRule): never {
  if (actions.length > 1) throw unsupported("multiple actions for rules on SELECT are not implemented");
  if (!instead || actions.length === 0) throw unsupported("rules on SELECT must have action INSTEAD SELECT");
  throw notBuilt("rules on SELECT");
}

export function* createRule(statement: CreateRule, context: SessionContext): Task<string> {
  const { name, event, instead } = statement;
  const relation = yield* openOwnRelation(statement.table, context);
  if (relation.kind !== "table" && relation.kind !== "view")
    throw wrongKind(`"${relation.name}" is not a table or view`);
  if (event === "select") refuseOnSelect(statement);
  const parts = analyzeRule(statement, relation, context);
  checkReturning(parts.actions, statement, relation);
  const old = findRule(relation, name, context);
  if (old !== undefined && !statement.orReplace)
    throw duplicateObject(`rule "${name}" for relation "${relation.name}" already exists`);
  const { namespace, owner } = relation;
  const identity = { oid: old?.oid ?? context.transaction.newOid(), name, namespace, owner, comment: old?.comment };
  save({ kind: "rule", ...identity, table: relation.oid, event, instead, enabled: true, ...parts }, context);
  return "CREATE RULE";
}

export function setRuleEnabled(relation: Relation, name: string, enabled: boolean, context: SessionContext): void {
  const rule = findRule(relation, name, context);
  if (rule === undefined) throw undefinedObject(`rule "${name}" for relation "${relation.name}" does not exist`);
  save({ ...rule, enabled }, context);
}

/** What reads or writes a table in a tree that is not analysed again when the table changes. */
function fixedUsers(table: number, { catalog }: SessionContext): CatalogObject[] {
  return catalog
    .dependentsOf(table)
    .filter((object) => object.kind === "rule" || (object.kind === "policy" && object.table !== table));
}

export function isUsedByRule(table: number, column: number, context: SessionContext): boolean {
  return fixedUsers(table, context).some((object) =>
    dependenciesOf(object).some((each) => each.on === table && each.column === column),
  );
}

/** The real server refuses any new column so, not only one that comes FIRST or AFTER another. */
export function refuseUnderRule({ oid, name }: Relation, movesColumns: boolean, context: SessionContext): void {
  const user = fixedUsers(oid, context).find(({ kind }) => movesColumns || kind === "rule");
  if (user === undefined) return;
  throw unsupported("Un-supported feature", {
    detail: `${user.kind} ${user.name} depend on ${name}, alter table ${name} add ... first|after colname is not supported`,
  });
}
