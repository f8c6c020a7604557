import { requireRole } from "../../catalog/lookup.ts";
import { type Policy, PUBLIC_ROLE, type RowExpr, type Table } from "../../catalog/objects/index.ts";
import { type TreeVisitor, visitExpr, visitTree } from "../../catalog/tree/walk.ts";
import type { AlterPolicy, CreatePolicy, QualifiedName, StoredExpr } from "../../sql/ast/index.ts";
import { duplicateObject, unsupported, wrongKind } from "../../types/refusals.ts";
import type { Task } from "../../types/task.ts";
import type { SessionContext } from "../context.ts";
import { missingObject } from "./address.ts";
import { save } from "./edit.ts";
import { analyzeOverRow, asCondition } from "./expressions.ts";
import { openOwnRelation } from "./target.ts";

function* openTable(name: QualifiedName, context: SessionContext): Task<Table> {
  const table = yield* openOwnRelation(name, context);
  if (table.kind !== "table") throw wrongKind(`"${table.name}" is not a normal table`);
  return table;
}

function rolesNamed(names: readonly string[], context: SessionContext): number[] {
  return names.map((name) => (name === "public" ? PUBLIC_ROLE : requireRole(context, name).oid));
}

/** Whether a condition reads a table, by itself or through the views and policies of what it reads. */
function reaches({ expr }: RowExpr, table: number, { catalog }: SessionContext): boolean {
  const read = new Set<number>();
  const visitor: TreeVisitor = {
    source(source): void {
      if (source.kind !== "relation" || read.has(source.relation)) return;
      read.add(source.relation);
      const view = catalog.find("view", source.relation);
      if (view !== undefined) visitTree(view.query, visitor);
      for (const { using } of catalog.policiesOf(source.relation)) visitExpr(using.expr, visitor);
    },
  };
  visitExpr(expr, visitor);
  return read.has(table);
}

function conditionOf(name: string, written: StoredExpr, table: Table, context: SessionContext): RowExpr {
  const using = asCondition(analyzeOverRow(written, table, "where", context), "WHERE", context);
  if (!reaches(using, table.oid, context)) return using;
  throw unsupported(
    `Create row level security policy "${name}" failed, because it will result in infinite recursion for DML queries`,
  );
}

function findPolicy(table: number, name: string, context: SessionContext): Policy | undefined {
  return context.catalog.policiesOf(table).find((policy) => policy.name === name);
}

export function requireFreePolicyName(table: number, name: string, context: SessionContext): void {
  if (findPolicy(table, name, context) === undefined) return;
  throw duplicateObject(
    `row level policy "${name}" for table "${context.catalog.relation(table).name}" already exists`,
  );
}

export function* createPolicy(statement: CreatePolicy, context: SessionContext): Task<string> {
  const { name, command, permissive } = statement;
  const table = yield* openTable(statement.table, context);
  const roles = rolesNamed(statement.roles, context);
  const using = conditionOf(name, statement.using, table, context);
  requireFreePolicyName(table.oid, name, context);
  const identity = { oid: context.transaction.newOid(), name, namespace: table.namespace, owner: table.owner };
  save({ kind: "policy", ...identity, table: table.oid, command, permissive, roles, using }, context);
  return "CREATE ROW LEVEL SECURITY POLICY";
}

export function* alterPolicy(statement: AlterPolicy, context: SessionContext): Task<string> {
  const table = yield* openTable(statement.table, context);
  const policy = findPolicy(table.oid, statement.name, context);
  if (policy === undefined) throw missingObject("policy", statement, context);
  const roles = statement.roles ? rolesNamed(statement.roles, context) : policy.roles;
  const using = statement.using ? conditionOf(policy.name, statement.using, table, context) : policy.using;
  save({ ...policy, roles, using }, context);
  return "ALTER ROW LEVEL SECURITY POLICY";
}
