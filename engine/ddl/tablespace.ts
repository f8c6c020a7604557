import { requireRole } from "../../catalog/lookup.ts";
import { isAdministrator } from "../../catalog/privileges.ts";
import type { CreateTablespace } from "../../sql/ast/index.ts";
import { denied, duplicateObject, undefinedObject } from "../../types/refusals.ts";
import type { Task } from "../../types/task.ts";
import type { SessionContext } from "../context.ts";
import { save } from "./edit.ts";
import { refuseReservedName } from "./schema.ts";

export function requireTablespace(name: string | undefined, context: SessionContext): void {
  if (name !== undefined && context.sharedCatalog.named("tablespace", name) === undefined) {
    throw undefinedObject(`tablespace "${name}" does not exist`);
  }
}

export function* createTablespace({ name, owner, location }: CreateTablespace, context: SessionContext): Task<string> {
  context.requireOutsideBlock("CREATE TABLESPACE");
  if (!isAdministrator(context)) throw denied(`Permission denied to create tablespace "${name}".`);
  const role = owner === undefined ? context.currentRole : requireRole(context, owner).oid;
  refuseReservedName("tablespace", name);
  yield* context.transaction.lockSharedObject(`tablespace ${name}`);
  if (context.sharedCatalog.named("tablespace", name)) throw duplicateObject(`tablespace "${name}" already exists`);
  save({ kind: "tablespace", oid: context.transaction.newOid(), name, namespace: 0, owner: role, location }, context);
  return "CREATE TABLESPACE";
}
