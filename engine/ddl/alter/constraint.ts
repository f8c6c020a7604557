import type { Constraint, Table } from "../../../catalog/objects/index.ts";
import type { RelationAction } from "../../../sql/ast/index.ts";
import type { SqlError } from "../../../types/error.ts";
import { undefinedObject, wrongKind } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { validateConstraint } from "../../modify/rebuild.ts";
import { dropObjects } from "../drop/remove.ts";
import { save } from "../edit.ts";
import { failUnless } from "../errors.ts";
import { constraintNamed, requireFreeConstraintName } from "../table/constraints.ts";
import { addConstraints } from "../table/create.ts";
import { requireIdle } from "../target.ts";
import { reidentify } from "./identity.ts";

export type ConstraintAction = RelationAction & { readonly kind: `${string}Constraint` };

function missing(table: Table, name: string): SqlError {
  return undefinedObject(`constraint "${name}" of relation "${table.name}" does not exist`);
}

function* validate(table: Table, constraint: Constraint, context: SessionContext): Task<void> {
  if (constraint.type !== "check" && constraint.type !== "foreignKey") {
    throw wrongKind(
      `constraint "${constraint.name}" of relation "${table.name}" is not a foreign key or check constraint`,
    );
  }
  if (!constraint.validated)
    yield* validateConstraint(table, save({ ...constraint, validated: true }, context), context);
}

/** DISABLE VALIDATE checks no rows, and forbids every write instead. */
function* toggle(
  table: Table,
  constraint: Constraint,
  { enabled, validated }: ConstraintAction & { readonly kind: "toggleConstraint" },
  context: SessionContext,
): Task<void> {
  const changed = save({ ...constraint, disabled: !enabled, validated }, context);
  if (enabled && validated && (changed.type === "check" || changed.type === "foreignKey"))
    yield* validateConstraint(table, changed, context);
}

function* rename(table: Table, constraint: Constraint, name: string, context: SessionContext): Task<void> {
  if (constraint.type === "primaryKey" || constraint.type === "unique") {
    return yield* reidentify(
      context.catalog.require("index", constraint.index),
      { name, namespace: table.namespace },
      context,
    );
  }
  requireFreeConstraintName(table, name, context);
  save({ ...constraint, name }, context);
}

export function* alterConstraint(table: Table, action: ConstraintAction, context: SessionContext): Task<void> {
  if (action.kind === "addConstraint") return yield* addConstraints(table, [action.constraint], "ALTER TABLE", context);
  const constraint = constraintNamed(table, action.name, context);
  if (constraint === undefined) {
    if (action.kind === "renameConstraint")
      throw undefinedObject(`constraint "${action.name}" for table "${table.name}" does not exist`);
    return failUnless(action.kind === "dropConstraint" && action.ifExists, missing(table, action.name), context);
  }
  if (action.kind === "dropConstraint" && constraint.type === "foreignKey") {
    requireIdle(context.catalog.require("table", constraint.referencedTable), "ALTER TABLE", context);
  }
  if (action.kind === "dropConstraint") yield* dropObjects([{ object: constraint }], action, context);
  else if (action.kind === "validateConstraint") yield* validate(table, constraint, context);
  else if (action.kind === "toggleConstraint") yield* toggle(table, constraint, action, context);
  else yield* rename(table, constraint, action.newName, context);
}

/** ENABLE or DISABLE TRIGGER. Foreign keys are triggers on the real server, so ALL takes them in. */
export function setTriggersEnabled(
  table: Table,
  action: RelationAction & { readonly kind: "setTriggerEnabled" },
  context: SessionContext,
): void {
  const { name, enabled } = action;
  const triggers = context.catalog
    .triggersOf(table.oid)
    .filter((trigger) => name === undefined || trigger.name === name);
  if (name !== undefined && triggers.length === 0)
    throw undefinedObject(`trigger "${name}" for table "${table.name}" does not exist`);
  for (const trigger of triggers) save({ ...trigger, enabled }, context);
  if (!action.all) return;
  for (const key of context.catalog.foreignKeysFrom(table.oid)) save({ ...key, checksDisabled: !enabled }, context);
  for (const key of context.catalog.foreignKeysTo(table.oid)) save({ ...key, actionsDisabled: !enabled }, context);
}
