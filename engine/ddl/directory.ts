import { existsSync, lstatSync } from "node:fs";
import { isAbsolute } from "node:path";
import { FILE_ROOT_HINT } from "../../catalog/file-roots.ts";
import { isAdministrator } from "../../catalog/privileges.ts";
import type { CreateDirectory } from "../../sql/ast/index.ts";
import { denied, duplicateObject, invalidValue, wrongKind } from "../../types/refusals.ts";
import type { Task } from "../../types/task.ts";
import type { SessionContext } from "../context.ts";
import { save } from "./edit.ts";
import { warn } from "./errors.ts";
import { reserveName } from "./naming.ts";

function checkPath(path: string, context: SessionContext): void {
  if (!isAbsolute(path)) throw invalidValue("directory path cannot be relative");
  const real = context.fileRoots.confine(path);
  if (!existsSync(real)) warn(context, `could not get "${path}" status, directory does not exist`);
  else if (!lstatSync(real).isDirectory()) throw wrongKind(`"${path}" is not a directory`);
}

export function* createDirectory({ name, path, orReplace }: CreateDirectory, context: SessionContext): Task<string> {
  if (context.fileRoots.isEmpty) throw denied("permission denied to create directory", { hint: FILE_ROOT_HINT });
  if (!isAdministrator(context)) {
    throw denied("permission denied to create directory", { hint: "Must be system admin to create a directory." });
  }
  yield* reserveName(0, name, context);
  const old = context.catalog.named("directory", name);
  if (old !== undefined && !orReplace) throw duplicateObject(`directory "${name}" already exists`);
  checkPath(path, context);
  const identity = old ?? { oid: context.transaction.newOid(), name, namespace: 0, owner: context.currentRole };
  save({ ...identity, kind: "directory", path }, context);
  return "CREATE DIRECTORY";
}
