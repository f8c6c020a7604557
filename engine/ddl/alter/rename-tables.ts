import { findRelation, schemaName, schemasFor } from "../../../catalog/lookup.ts";
import type { RenameTables } from "../../../sql/ast/index.ts";
import { invalidTable } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { creationSchema, isRelationNameTaken, requireCreate } from "../naming.ts";
import { openRelation } from "../target.ts";
import { moveWithParts } from "./identity.ts";

/** Mode B's RENAME TABLE, which can also move a table to another schema. */
export function* renameTables({ renames }: RenameTables, context: SessionContext): Task<string> {
  for (const { from, to } of renames) {
    const home = schemasFor(context, from).find((oid) => context.catalog.named("synonym", from.name, oid));
    if (home !== undefined && findRelation(context, from, false) === undefined) {
      throw invalidTable(
        `Rename Table "${schemaName(context, home)}.${from.name}" is Synonym, so Rename table can't support.`,
      );
    }
    const relation = yield* openRelation(from, "AccessExclusive", "alter", context);
    if (
      relation.kind !== "index" &&
      (relation.persistence === "temporary" || relation.persistence === "globalTemporary")
    )
      throw invalidTable(`relation ${from.name} is temporary table, Rename table don't support.`);
    const schema =
      to.schema === undefined ? context.catalog.require("schema", relation.namespace) : creationSchema(to, context);
    if (relation.kind === "view" && schema.oid !== relation.namespace) {
      throw invalidTable(`relation ${from.name} is view, Rename table don't support span schemaes.`);
    }
    const identity = { name: to.name, namespace: schema.oid };
    if (isRelationNameTaken(identity, context))
      throw invalidTable(`relation "${schema.name}.${to.name}" already exists`);
    requireCreate(schema, to.name, "table", context);
    yield* moveWithParts(relation, identity, context);
  }
  return "ALTER TABLE";
}
