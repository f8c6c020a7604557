import { findType, requireDefinedRelation } from "../../catalog/lookup.ts";
import { type CatalogObject, isRelation, isTablePart } from "../../catalog/objects/index.ts";
import type { Comment } from "../../sql/ast/index.ts";
import { invalidSyntax, wrongKind } from "../../types/refusals.ts";
import type { Task } from "../../types/task.ts";
import type { SessionContext } from "../context.ts";
import { findObject, requireObject } from "./address.ts";
import { missingDatabase } from "./database.ts";
import { save } from "./edit.ts";
import { requireColumn, warn } from "./errors.ts";
import { lockForEdit, refuseSystemRelation, requireRight } from "./target.ts";
import { attributesOf } from "./type/attributes.ts";

function commented({ objectKind, object: name }: Comment, context: SessionContext): CatalogObject {
  if (objectKind !== "column") {
    const object = requireObject(objectKind, name, context);
    if (context.mode === "B" && objectKind === "table" && object.kind === "view")
      throw wrongKind(`"${object.name}" is not a table`);
    return object;
  }
  if (name.table === undefined) throw invalidSyntax("column name must be qualified");
  const type = context.catalog.find("type", findType(context, name.table, false)?.oid ?? 0);
  const object = type?.definition.kind === "composite" ? type : requireDefinedRelation(context, name.table);
  if (object.kind !== "index" && object.kind !== "sequence") return object;
  throw wrongKind(`"${object.name}" is not a table, view, composite type, or foreign table`);
}

function withColumnComment(object: CatalogObject, name: string, comment: string | undefined): CatalogObject {
  const holder = { name: object.name, columns: attributesOf(object) };
  const column = requireColumn(holder, name);
  const columns = holder.columns.with(column.number - 1, { ...column, comment });
  if (object.kind === "type" && object.definition.kind === "composite")
    return { ...object, definition: { ...object.definition, columns } };
  return isRelation(object) ? { ...object, columns } : object;
}

export function* runComment(statement: Comment, context: SessionContext): Task<string> {
  const { objectKind, object: name } = statement;
  if (objectKind === "database" && findObject(objectKind, name, context) === undefined) {
    warn(context, missingDatabase(name.name).message);
    return "COMMENT";
  }
  const found = commented(statement, context);
  if (isRelation(found)) refuseSystemRelation(found);
  requireRight(isTablePart(found) ? context.catalog.relation(found.table) : found, "comment", context);
  yield* lockForEdit(found, context);
  const object = commented(statement, context);
  const comment = statement.text || undefined;
  save(objectKind === "column" ? withColumnComment(object, name.name, comment) : { ...object, comment }, context);
  return "COMMENT";
}
