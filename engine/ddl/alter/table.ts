import { findRelation, requireSchema } from "../../../catalog/lookup.ts";
import { type Index, isRelation, type Relation, type Table } from "../../../catalog/objects/index.ts";
import type { AlterTable, AlterTableAction } from "../../../sql/ast/index.ts";
import { namedColumns } from "../../../sql/walk.ts";
import { notBuilt, type SqlError, unreachable } from "../../../types/error.ts";
import { invalidValue, unsupported, wrongKind } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { tagWords } from "../drop/statement.ts";
import { latestTable, save } from "../edit.ts";
import { notify, repeated } from "../errors.ts";
import { rebuildIndex } from "../indexes/create.ts";
import { markClustered, requireIndexOf } from "../maintenance.ts";
import { requireCreate } from "../naming.ts";
import { renameIndexPartition, setPartitionUsable } from "../partition/local-indexes.ts";
import { alterPartitions, isPartitionAction } from "../partition/maintain.ts";
import { setRuleEnabled } from "../rule.ts";
import { changedOptions } from "../storage-options.ts";
import { checkGeneratedColumns } from "../table/columns.ts";
import { tableConstraintsOf } from "../table/constraints.ts";
import { requireAutoIncrementKey, setAutoIncrement, startingAt } from "../table/counters.ts";
import { settleSetTypes } from "../table/set-type.ts";
import { setTableType } from "../table/typed.ts";
import { requireTablespace } from "../tablespace.ts";
import { notOfKind, openRelation, RELATION_NOUNS, requireIdle } from "../target.ts";
import { withCheckOption } from "../view/create.ts";
import { setCharacters } from "./characters.ts";
import { alterColumn, renameColumn, setDefault } from "./column.ts";
import { alterConstraint, setTriggersEnabled } from "./constraint.ts";
import { alterFamily } from "./family.ts";
import { moveWithParts, rename, setOwner, setSchema } from "./identity.ts";
import { addParent, removeParent } from "./parent.ts";
import { invalidRedefinition } from "./redefine.ts";

/** A statement's actions run by kind, in this order, and not as they are written. */
const PASSES: readonly (readonly string[])[] = [
  ["renameColumn"],
  ["dropColumn", "dropConstraint", "dropDefault", "dropNotNull", "dropPartition"],
  ["setColumnType", "redefineColumn"],
  ["addColumn"],
  ["primaryKey", "unique"],
  ["setDefault", "setNotNull", "check", "foreignKey"],
];

/** Either clashes with any earlier action on its column in the pass of either. */
const NOT_NULL_ACTIONS = [{ kind: "setNotNull" }, { kind: "dropNotNull" }];

function passOf(action: AlterTableAction): number {
  return passNamed(action.kind === "addConstraint" ? action.constraint.kind : action.kind);
}

function passNamed(kind: string): number {
  const pass = PASSES.findIndex((kinds) => kinds.includes(kind));
  return pass < 0 ? PASSES.length : pass;
}

/** AUTO_INCREMENT = n also holds for the rows that a new AUTO_INCREMENT column numbers. */
function countingFrom(start: string | undefined, action: AlterTableAction): AlterTableAction {
  if (action.kind === "addColumn") return { ...action, column: startingAt(start, action.column) };
  return action.kind === "redefineColumn" ? { ...action, definition: startingAt(start, action.definition) } : action;
}

/** Each change of type rewrites the rows by itself, so a later USING could not see the old values, as it must. */
function refuseStaleUsing(actions: readonly AlterTableAction[]): void {
  const retyped = new Set<string>();
  for (const action of actions) {
    if (action.kind !== "setColumnType") continue;
    if (namedColumns(action.using).some((name) => retyped.has(name))) {
      throw notBuilt("USING a column whose type the same ALTER TABLE has changed");
    }
    retyped.add(action.column);
  }
}

function scheduled(written: readonly AlterTableAction[]): AlterTableAction[] {
  const redefined = written.flatMap((action) => (action.kind === "redefineColumn" ? action.definition.name : []));
  const retyped = new Set(written.flatMap((action) => (action.kind === "setColumnType" ? action.column : [])));
  const twice = repeated([...redefined, ...retyped]);
  if (twice !== undefined) throw invalidRedefinition(`cannot modify or change column "${twice}" twice`);
  const actions = written.flatMap((action): AlterTableAction[] => {
    const definition =
      action.kind === "addColumn" ? action.column : action.kind === "redefineColumn" ? action.definition : undefined;
    const constraints = definition === undefined ? [] : tableConstraintsOf(definition);
    const { offset } = action;
    const renames = action.kind === "redefineColumn" && action.column !== action.definition.name;
    const own: AlterTableAction[] = renames
      ? [
          { kind: "renameColumn", offset, column: action.column, newName: action.definition.name },
          { ...action, column: action.definition.name },
        ]
      : [action];
    return [...own, ...constraints.map((constraint) => ({ kind: "addConstraint" as const, offset, constraint }))];
  });
  actions.forEach((action, at) => {
    if (action.kind !== "setNotNull" && action.kind !== "dropNotNull" && action.kind !== "setColumnType") return;
    const clashes = (other: AlterTableAction): boolean =>
      "column" in other &&
      other.column === action.column &&
      (action.kind === "setColumnType" ? [action] : NOT_NULL_ACTIONS).some(
        ({ kind }) => passNamed(kind) === passOf(other),
      );
    if (actions.slice(0, at).some(clashes)) throw unsupported(`cannot alter type of column "${action.column}" twice`);
  });
  refuseStaleUsing(actions);
  return actions.sort((a, b) => passOf(a) - passOf(b));
}

function* alterOwnTable(table: Table, action: AlterTableAction, context: SessionContext): Task<void> {
  switch (action.kind) {
    case "addColumn":
    case "dropColumn":
    case "setColumnType":
    case "redefineColumn":
    case "setDefault":
    case "dropDefault":
    case "setNotNull":
    case "dropNotNull":
    case "tuneColumn":
    case "renameColumn":
      return yield* alterColumn(table, action, context);
    case "addConstraint":
    case "dropConstraint":
    case "validateConstraint":
    case "toggleConstraint":
    case "renameConstraint":
      return yield* alterConstraint(table, action, context);
    case "setCharacters":
      return yield* setCharacters(table, action, context);
    case "addParent":
      return yield* addParent(table, action.parent, context);
    case "removeParent":
      return removeParent(table, action.parent, context);
    case "setTriggerEnabled":
      return setTriggersEnabled(table, action, context);
    case "setRuleEnabled":
      return setRuleEnabled(table, action.name, action.enabled, context);
    case "setRowMovement":
      if (table.partitioning === undefined)
        throw wrongKind(`can not ${action.enabled ? "enable" : "disable"} row movement against NON-PARTITIONED table`);
      save({ ...table, partitioning: { ...table.partitioning, rowMovement: action.enabled } }, context);
      return;
    case "setRowSecurity":
      save({ ...table, rowSecurity: action.enabled }, context);
      return;
    case "forceRowSecurity":
      save({ ...table, forcesRowSecurity: action.enabled }, context);
      return;
    case "setType":
      return setTableType(table, action.type, context);
    case "clusterOn":
      return markClustered(
        table.oid,
        action.index === undefined ? undefined : requireIndexOf(table, action.index, context).oid,
        context,
      );
    case "setIndexVisible":
      save({ ...requireIndexOf(table, action.index ?? table.name, context), invisible: !action.visible }, context);
      return;
    case "setAutoIncrement":
      return setAutoIncrement(table, action.value, context);
    case "setIndexUsable":
      if (action.partition === undefined) throw notOfKind(table.name, "index");
      return setPartitionUsable(table, action.partition, action.usable, context);
    default:
      return isPartitionAction(action)
        ? yield* alterPartitions(table, action, context)
        : unreachable(`action ${action.kind}`);
  }
}

function refusal({ name, kind }: Relation | Index, action: AlterTableAction): SqlError {
  if (kind === "materializedView") return unsupported("ALTER MATERIALIZED VIEW is not yet supported.");
  switch (action.kind) {
    case "setNotNull":
    case "dropNotNull":
    case "tuneColumn":
      return wrongKind(`"${name}" is not a table or foreign table`);
    case "setColumnType":
    case "dropColumn":
      return wrongKind(`"${name}" is not a table, composite type, or foreign table`);
    default:
      return wrongKind(`"${name}" is of the wrong type`);
  }
}

function* alterOther(relation: Relation | Index, action: AlterTableAction, context: SessionContext): Task<void> {
  const isView = relation.kind === "view";
  if (action.kind === "renameColumn" && (isView || relation.kind === "materializedView")) {
    yield* renameColumn(relation, action.column, action.newName, context);
  } else if (isView && (action.kind === "setDefault" || action.kind === "dropDefault")) {
    setDefault(relation, action.column, action.kind === "setDefault" ? action.value : undefined, context);
  } else if (action.kind === "setIndexVisible") {
    if (relation.kind !== "index" || action.index !== undefined)
      throw wrongKind(`can not set visible for relation ${relation.name}, as it is not a ordinary table`);
    save({ ...relation, invisible: !action.visible }, context);
  } else if (relation.kind === "index" && action.kind === "setIndexUsable") {
    if (action.partition !== undefined) setPartitionUsable(relation, action.partition, action.usable, context);
    if (action.partition === undefined || (action.usable && relation.unusable))
      yield* rebuildIndex(relation, context, !action.usable);
  } else if (relation.kind === "index" && action.kind === "renamePartition") {
    renameIndexPartition(relation, action.partition.names[0], action.newName, context);
  } else if (relation.kind !== "index" || action.kind !== "movePartition") {
    throw refusal(relation, action);
  }
}

function requireCreatable(schemaName: string, name: string, context: SessionContext): number {
  const schema = requireSchema(context, schemaName);
  requireCreate(schema, name, "table", context);
  return schema.oid;
}

function* alterRelation(relation: Relation | Index, action: AlterTableAction, context: SessionContext): Task<void> {
  switch (action.kind) {
    case "rename":
      if (action.schema === undefined) return yield* rename(relation, action.newName, context);
      return yield* moveWithParts(
        relation,
        { name: action.newName, namespace: requireCreatable(action.schema, action.newName, context) },
        context,
      );
    case "setSchema":
      return yield* setSchema(relation, action.schema, context);
    case "setOwner":
      return setOwner(relation, action.owner, context);
    case "setComment":
      save({ ...relation, comment: action.comment }, context);
      return;
    case "setOptions":
    case "resetOptions": {
      const changed = {
        ...relation,
        options: changedOptions(relation, action.options, action.kind === "resetOptions", context),
      };
      save(changed.kind === "view" ? withCheckOption(changed, context) : changed, context);
      return;
    }
    case "physical":
      requireTablespace(action.tablespace, context);
      if (action.tablespace === undefined || relation.kind !== "table" || relation.partitioning === undefined) return;
      throw invalidValue("can not set tablespace for partitioned relation", {
        detail: "set tablespace for partition instead",
      });
    default:
      return yield* relation.kind === "table"
        ? alterOwnTable(relation, action, context)
        : alterOther(relation, action, context);
  }
}

export function* alterTable(
  { name, relationKind, ifExists, actions }: AlterTable,
  context: SessionContext,
): Task<string> {
  const rebuilds = actions.some((action) => action.kind === "setIndexUsable" && action.usable);
  const tag = rebuilds ? "REINDEX" : `ALTER ${tagWords(relationKind)}`;
  if (name.schema !== undefined) requireSchema(context, name.schema);
  if (ifExists && findRelation(context, name, false) === undefined) {
    notify(context, `relation "${name.name}" does not exist, skipping`);
    return tag;
  }
  const found = yield* openRelation(name, "AccessExclusive", "alter", context);
  if (relationKind !== "table" && found.kind !== relationKind)
    throw notOfKind(found.name, RELATION_NOUNS[relationKind]);
  if (found.kind === "table") requireIdle(found, "ALTER TABLE", context);
  const start = actions.find((action) => action.kind === "setAutoIncrement")?.value;
  for (const action of scheduled(actions.map((each) => countingFrom(start, each)))) {
    const latest = context.catalog.get(found.oid);
    if (latest?.kind === "table") yield* alterFamily(latest, action, name.only === true, alterRelation, context);
    else yield* alterRelation(isRelation(latest) || latest?.kind === "index" ? latest : found, action, context);
  }
  if (found.kind === "sequence" && found.large) return "ALTER LARGE SEQUENCE";
  if (found.kind === "table") {
    checkGeneratedColumns(latestTable(found, context));
    requireAutoIncrementKey(found.oid, context);
    settleSetTypes(latestTable(found, context), context);
  }
  return tag;
}
