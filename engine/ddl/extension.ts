import { builtinSchema } from "../../catalog/initial.ts";
import { schemaName } from "../../catalog/lookup.ts";
import { EXTENSION_NAMESPACES } from "../../catalog/namespaces.ts";
import { isAdministrator } from "../../catalog/privileges.ts";
import type { CreateExtension } from "../../sql/ast/index.ts";
import { notBuilt, SqlError, SqlState } from "../../types/error.ts";
import { denied, duplicateObject } from "../../types/refusals.ts";
import { NO_TYPMOD } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import { varchar } from "../../types/text/types.ts";
import type { SessionContext } from "../context.ts";
import { newTypeIdentity, save } from "./edit.ts";
import { failUnless } from "./errors.ts";
import { creationSchema, reserveName } from "./naming.ts";
import { duplicateSchema } from "./schema.ts";
import { tableOf } from "./type/create.ts";

/** Those that the real server can install and gausslet cannot. */
const UNBUILT = ["gms_stats", "gms_profiler", "postgres_fdw", "ndpplugin"];

export function* createExtension(
  { name, ifNotExists, schema }: CreateExtension,
  context: SessionContext,
): Task<string> {
  yield* reserveName(0, name, context);
  const existing = context.catalog.named("extension", name);
  if (existing !== undefined) {
    const error = duplicateObject(
      `extension "${name}" already exists in schema "${schemaName(context, existing.schema)}"`,
    );
    failUnless(ifNotExists, error, context);
    return "CREATE EXTENSION";
  }
  if (UNBUILT.includes(name)) throw notBuilt(`the extension ${name}`);
  const ownSchema = EXTENSION_NAMESPACES.find((each) => each.name === name);
  if (ownSchema === undefined) {
    throw new SqlError(SqlState.undefinedFile, "could not open extension control file: No such file or directory");
  }
  if (!isAdministrator(context)) {
    throw denied(`permission denied to create extension "${name}"`, {
      hint: "Must be system admin to create this extension.",
    });
  }
  if (context.catalog.named("schema", name) !== undefined) throw duplicateSchema(name);
  const home = creationSchema({ name, schema }, context).oid;
  const oid = context.transaction.newOid();
  save(
    { kind: "extension", oid, name, namespace: 0, owner: context.currentRole, version: "1.0", schema: home },
    context,
  );
  const dependencies = [{ on: oid, kind: "internal" as const }];
  const { owner } = save({ ...builtinSchema(ownSchema), dependencies }, context);
  if (name === "gms_output") {
    const identity = newTypeIdentity("chararr", ownSchema.oid, context);
    const shape = tableOf(identity, { type: varchar, typmod: NO_TYPMOD }, context);
    save(
      { kind: "type", oid: identity.oid, name: identity.name, namespace: ownSchema.oid, owner, dependencies, ...shape },
      context,
    );
  }
  return "CREATE EXTENSION";
}
