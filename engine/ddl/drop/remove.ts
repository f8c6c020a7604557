import { describeObject } from "../../../catalog/describe.ts";
import { type CatalogObject, isRelation, isStored, type TableColumn } from "../../../catalog/objects/index.ts";
import { type ErrorFields, SqlError, SqlState } from "../../../types/error.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import type { Connection } from "../../transaction/connection.ts";
import type { Transaction } from "../../transaction/transaction.ts";
import { saveColumn } from "../edit.ts";
import { notify } from "../errors.ts";
import { attributesOf, saveAttributes } from "../type/attributes.ts";
import { type Casualty, type Doomed, findCasualties, internalOwner } from "./dependents.ts";

const MAX_REPORTED = 100;

function describe({ object, column, onlyDefault }: Doomed, context: SessionContext): string {
  const whole = describeObject(context, object);
  if (column === undefined) return whole;
  const part = `${object.kind === "type" ? "composite " : ""}${whole} column ${attributesOf(object)[column - 1].name}`;
  return onlyDefault ? `default for ${part}` : part;
}

export function stillNeeded(message: string, fields: ErrorFields = {}): SqlError {
  return new SqlError(SqlState.dependentObjectsStillExist, message, fields);
}

export function requiredBy(part: string, owner: CatalogObject, context: SessionContext): SqlError {
  const whole = describeObject(context, owner);
  return stillNeeded(`cannot drop ${part} because ${whole} requires it`, { hint: `You can drop ${whole} instead.` });
}

function report(
  targets: readonly Doomed[],
  casualties: readonly Casualty[],
  cascade: boolean,
  context: SessionContext,
): void {
  const caused = casualties.flatMap((doomed) => (doomed.cause === undefined ? [] : { doomed, cause: doomed.cause }));
  if (caused.length === 0) return;
  const lines = caused
    .slice(0, MAX_REPORTED)
    .map(({ doomed, cause }) =>
      cascade
        ? `drop cascades to ${describe(doomed, context)}`
        : `${describe(doomed, context)} depends on ${describe(cause, context)}`,
    );
  const more = caused.length - lines.length;
  if (more > 0) lines.push(`and ${more} other object${more === 1 ? "" : "s"} (see server log for list)`);
  if (!cascade) {
    const message =
      targets.length === 1
        ? `cannot drop ${describe(targets[0], context)} because other objects depend on it`
        : "cannot drop desired object(s) because other objects depend on them";
    throw stillNeeded(message, {
      detail: lines.join("\n"),
      hint: "Use DROP ... CASCADE to drop the dependent objects too.",
    });
  }
  if (lines.length === 1) notify(context, lines[0]);
  else notify(context, `drop cascades to ${caused.length} other objects`, lines.join("\n"));
}

function* lock({ object }: Doomed, { transaction }: SessionContext): Task<void> {
  if (isRelation(object)) yield* transaction.lockTable(object.oid, "AccessExclusive");
  else if ("table" in object) yield* transaction.lockTable(object.table, "AccessExclusive");
  else yield* transaction.lockObject(object.oid);
}

function droppedColumn({ number, type, typmod }: TableColumn): TableColumn {
  return { name: `........pg.dropped.${number}........`, number, type, typmod, notNull: false, dropped: true };
}

function* removePart({ object, column: number = 0, onlyDefault }: Doomed, context: SessionContext): Task<void> {
  const latest = context.catalog.get(object.oid) ?? object;
  const columns = attributesOf(latest);
  const old = columns[number - 1];
  if (onlyDefault && isRelation(latest))
    saveColumn(latest, { ...old, default: undefined, onUpdate: undefined }, context);
  else yield* saveAttributes(latest, columns.with(number - 1, droppedColumn(old)), context);
}

function removeWhole(object: CatalogObject, transaction: Transaction): void {
  if (isStored(object)) transaction.storage.drop(object.oid);
  else if (object.kind === "index") transaction.storage.dropIndex(object.table, object.oid);
  else if (object.kind === "sequence") transaction.dropSequence(object.oid);
  transaction.changeCatalog((catalog) => catalog.without(object.oid));
}

export interface DropOptions {
  readonly cascade: boolean;
  /** Without notices, as for what the user did not ask to drop. */
  readonly quiet?: boolean;
}

/** Drops objects with what belongs to them, and with `cascade` what depends on them. */
export function* dropObjects(
  targets: readonly Doomed[],
  { cascade, quiet }: DropOptions,
  context: SessionContext,
): Task<void> {
  for (const { object, column } of targets) {
    const owner = column === undefined ? internalOwner(object, context.catalog) : undefined;
    if (owner === undefined || targets.some((target) => target.object.oid === owner.oid)) continue;
    throw requiredBy(describeObject(context, object), owner, context);
  }
  // Without CASCADE, a view outlives a column that it reads: it only becomes invalid.
  const spare = (dependent: CatalogObject, cause: Doomed): boolean =>
    !cascade && cause.column !== undefined && "query" in dependent;
  for (;;) {
    const { catalog } = context;
    const present = targets.filter(({ object }) => catalog.get(object.oid) !== undefined);
    const casualties = findCasualties(present, catalog, spare);
    for (const casualty of casualties) yield* lock(casualty, context);
    if (context.catalog !== catalog) continue;
    if (!quiet) report(targets, casualties, cascade, context);
    for (const { object, column } of casualties) if (column === undefined) removeWhole(object, context.transaction);
    for (const casualty of casualties) if (casualty.column !== undefined) yield* removePart(casualty, context);
    return;
  }
}

/** For the end of a connection. No one else can hold locks on its temporary objects, so nothing has to wait. */
export function dropTemporaryObjects(connection: Connection, schema: number): void {
  const transaction = connection.begin();
  const { catalog } = transaction;
  for (const { object, column } of findCasualties(
    [{ object: catalog.require("schema", schema) }],
    catalog,
    () => false,
  )) {
    if (column === undefined) removeWhole(object, transaction);
  }
  transaction.commit();
}
