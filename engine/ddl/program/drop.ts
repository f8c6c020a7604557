import { findSchema, membersOf, spellName } from "../../../catalog/lookup.ts";
import type { CatalogObject, Package } from "../../../catalog/objects/index.ts";
import type { Drop, ObjectKind, ObjectName } from "../../../sql/ast/index.ts";
import { invalidSyntax, notReady, unsupported, wrongKind } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { dropObjects } from "../drop/remove.ts";
import { save } from "../edit.ts";

/** Takes away what a package's body brought, or all that is in the package. */
export function* dropParts(object: Package, which: "body" | "all", context: SessionContext): Task<Package> {
  const { catalog, transaction } = context;
  yield* transaction.lockObject(object.oid);
  const goes = (part: { readonly isPrivate: boolean } | undefined): boolean =>
    which === "all" || part?.isPrivate === true;
  const types = [...object.types].flatMap(
    ([name, part]) => (goes(part) && catalog.typeOwnerNamed(object.namespace, `${object.oid}.${name}`)) || [],
  );
  const members = membersOf(catalog, object.oid);
  for (const member of members) if (!goes(member.member)) save({ ...member, definition: undefined }, context);
  const doomed = [...members.filter(({ member }) => goes(member)), ...types];
  yield* dropObjects(
    doomed.map((each) => ({ object: each })),
    { cascade: true, quiet: true },
    context,
  );
  return save(
    { ...object, body: undefined, types: new Map([...object.types].filter(([, part]) => !goes(part))) },
    context,
  );
}

/** The notice of DROP … IF EXISTS, where it is not that of the error. */
export function skippedProgram(kind: ObjectKind, name: ObjectName): string | undefined {
  const types = (name.parameters ?? [])
    .filter(({ mode }) => mode !== "out")
    .map(({ type }) => spellName(type) + "[]".repeat(Math.min(type.arrayDimensions, 1)));
  if (kind === "function" || kind === "procedure" || kind === "aggregate") {
    return `${kind === "aggregate" ? kind : "function"} ${spellName(name)}(${types.join(",")}) does not exist, skipping`;
  }
  if (kind === "package" || kind === "packageBody") return `package ${spellName(name)}() does not exist, skipping`;
  if (kind !== "trigger") return undefined;
  if (name.table === undefined) return `trigger "${name.name}" does not exist, skipping`;
  return `trigger "${spellName(name.table)}.${name.name}" for table "${spellName(name.table)}" does not exist, skipping`;
}

/** Mode B lets a trigger's name have a schema, which must be that of its table. */
export function isInOtherSchema(
  { kind, namespace }: CatalogObject,
  { schema }: ObjectName,
  context: SessionContext,
): boolean {
  return kind === "trigger" && schema !== undefined && findSchema(context, schema)?.oid !== namespace;
}

/** Refuses a routine or trigger that this form of DROP does not take. */
export function checkProgramDrop(
  { objectKind: kind }: Drop,
  name: ObjectName,
  object: CatalogObject,
  context: SessionContext,
): void {
  if (object.kind === "trigger" && isInOtherSchema(object, name, context))
    throw notReady(`trigger in wrong schema: "${name.schema}"."${name.name}"`);
  if (object.kind === "trigger" && name.table === undefined) {
    if (context.catalog.allOf("trigger").filter((other) => other.name === name.name).length === 1) return;
    throw unsupported(`trigger named "${name.name}" has more than one trigger, please use drop trigger on syntax`);
  }
  if (object.kind !== "routine") return;
  if (object.member !== undefined)
    throw wrongKind(`"${spellName(name)}" is a function in package`, { hint: "Use DROP PACKAGE." });
  if (object.routine.kind === "aggregate" && kind !== "aggregate") {
    throw wrongKind(`"${spellName(name)}" is an aggregate function`, {
      hint: "Use DROP AGGREGATE to drop aggregate functions.",
    });
  }
  if (object.routine.kind !== "aggregate" && kind === "aggregate")
    throw wrongKind(`function ${spellName(name)} is not an aggregate`);
}

/** A member of a package changes only with its package. */
export function refuseMember(object: CatalogObject): void {
  if (object.kind === "routine" && object.member !== undefined)
    throw invalidSyntax("alter function in package is not allowed");
}
