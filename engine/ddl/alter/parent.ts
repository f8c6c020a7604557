import { descendantsOf, parentsOf } from "../../../catalog/inheritance.ts";
import { requireDefinedRelation } from "../../../catalog/lookup.ts";
import { columnNamed, liveColumns, type Table } from "../../../catalog/objects/index.ts";
import type { QualifiedName } from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { typeMismatch, wrongKind } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { latestTable, save } from "../edit.ts";
import {
  hasSameType,
  inheritableChecks,
  inheritedTwice,
  openParent,
  overChild,
  sameCondition,
} from "../table/inherit.ts";
import { checkTrait, columnTrait } from "./family.ts";

/** The child must have all that it would have inherited. */
function requireTraits(child: Table, parent: Table, context: SessionContext): void {
  for (const column of liveColumns(parent)) {
    const { name } = column;
    const own = columnNamed(child, name);
    if (own === undefined) throw typeMismatch(`child table is missing column "${name}"`);
    if (!hasSameType(own, column))
      throw typeMismatch(`child table "${child.name}" has different type for column "${name}"`);
    if (column.notNull && !own.notNull) throw typeMismatch(`column "${name}" in child table must be marked NOT NULL`);
  }
  const checks = inheritableChecks(child, context);
  for (const { name, condition } of inheritableChecks(parent, context)) {
    const own = checks.find((check) => check.name === name);
    if (own === undefined) throw typeMismatch(`child table is missing constraint "${name}"`);
    if (!sameCondition(overChild(condition, parent, child), own.condition)) {
      throw typeMismatch(`child table "${child.name}" has different definition for check constraint "${name}"`);
    }
  }
}

/** ALTER TABLE … INHERIT. */
export function* addParent(child: Table, name: QualifiedName, context: SessionContext): Task<void> {
  if (child.ofType !== undefined) throw wrongKind("cannot change inheritance of typed table");
  if (child.partitioning !== undefined) throw wrongKind("cannot change inheritance of partitioned table");
  const parent = yield* openParent(name, child, context);
  const { parents = [] } = child;
  if (parents.includes(parent.oid)) throw inheritedTwice(parent);
  if ([child, ...descendantsOf(context.catalog, child.oid)].some(({ oid }) => oid === parent.oid)) {
    throw new SqlError(SqlState.duplicateTable, "circular inheritance not allowed", {
      detail: `"${parent.name}" is already a child of "${child.name}".`,
    });
  }
  requireTraits(child, parent, context);
  save({ ...child, parents: [...parents, parent.oid] }, context);
}

/** ALTER TABLE … NO INHERIT. What no other parent has becomes the child's own. */
export function removeParent(child: Table, name: QualifiedName, context: SessionContext): void {
  const parent = requireDefinedRelation(context, name);
  if (!child.parents?.includes(parent.oid)) {
    throw new SqlError(
      SqlState.undefinedTable,
      `relation "${parent.name}" is not a parent of relation "${child.name}"`,
    );
  }
  const others = parentsOf(
    context.catalog,
    save({ ...child, parents: child.parents.filter((oid) => oid !== parent.oid) }, context),
  );
  const traits = [
    ...liveColumns(child).map((column) => columnTrait(column.name, context)),
    ...inheritableChecks(child, context).map((check) => checkTrait(check.name, context)),
  ];
  for (const trait of traits) if (!others.some(trait.in)) trait.keep(latestTable(child, context));
}
