import { requireOwnership } from "../../catalog/privileges.ts";
import type { CreateSynonym } from "../../sql/ast/index.ts";
import { duplicateObject, wrongKind } from "../../types/refusals.ts";
import type { Task } from "../../types/task.ts";
import type { SessionContext } from "../context.ts";
import { save } from "./edit.ts";
import { creationSchema, isRelationNameTaken, place } from "./naming.ts";

export function* createSynonym({ name, target, orReplace }: CreateSynonym, context: SessionContext): Task<string> {
  const placement = yield* place(name, "synonym", context);
  const { catalog } = context;
  const { namespace } = placement;
  const isTaken =
    catalog.allNamed("routine", name.name, namespace).length > 0 || catalog.named("package", name.name, namespace);
  if (isTaken || isRelationNameTaken(placement, context))
    throw wrongKind("synonym name is already used by an existing object");
  const old = catalog.named("synonym", name.name, namespace);
  if (old !== undefined && !orReplace) throw duplicateObject(`synonym "${name.name}" already exists`);
  if (old !== undefined) requireOwnership(context, old);
  const targetSchema = creationSchema(target, context).name;
  const identity = old ?? { ...placement, oid: context.transaction.newOid() };
  save({ ...identity, kind: "synonym", targetSchema, targetName: target.name }, context);
  return "CREATE SYNONYM";
}
