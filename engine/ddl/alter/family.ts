import { childrenOf, descendantsOf, parentsOf } from "../../../catalog/inheritance.ts";
import { type CheckConstraint, columnNamed, type Table } from "../../../catalog/objects/index.ts";
import type { AlterTableAction } from "../../../sql/ast/index.ts";
import { notBuilt, SqlError, SqlState } from "../../../types/error.ts";
import { invalidTable } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { latestTable, save, saveColumn } from "../edit.ts";
import { notify, requireColumn } from "../errors.ts";
import { hasSameType, inheritableChecks, inheritCheck } from "../table/inherit.ts";

/** Runs an action on one table. */
type Alter = (table: Table, action: AlterTableAction, context: SessionContext) => Task<void>;

/** A column or a check, which tables pass down by name. */
export interface Trait {
  readonly noun: "column" | "constraint";
  readonly name: string;
  in(table: Table): { readonly onlyInherited?: boolean } | undefined;
  /** Makes it the table's own, so that it stays when no parent has it. */
  keep(table: Table): void;
}

export function columnTrait(name: string, context: SessionContext): Trait {
  return {
    noun: "column",
    name,
    in: (table) => columnNamed(table, name),
    keep: (table) => saveColumn(table, { ...requireColumn(table, name), onlyInherited: false }, context),
  };
}

export function checkTrait(name: string, context: SessionContext): Trait {
  const find = (table: Table): CheckConstraint | undefined =>
    inheritableChecks(table, context).find((each) => each.name === name);
  const keep = (table: Table): void => {
    const check = find(table);
    if (check !== undefined) save({ ...check, onlyInherited: false }, context);
  };
  return { noun: "constraint", name, in: find, keep };
}

/** One action of ALTER TABLE, carried down to the tables that inherit from the one that it names. */
class FamilyAlteration {
  constructor(
    private readonly action: AlterTableAction,
    private readonly only: boolean,
    private readonly alter: Alter,
    private readonly context: SessionContext,
  ) {}

  *run(table: Table): Task<void> {
    const { action, context } = this;
    switch (action.kind) {
      case "addColumn":
        this.requireWholeFamily(table, "column must be added to child tables too");
        return yield* this.addColumn(table, action.column.name);
      case "addConstraint":
        return yield* action.constraint.kind === "check" && !action.constraint.noInherit
          ? this.addCheck(table)
          : this.apply(table);
      case "dropColumn":
        return yield* this.drop(table, columnTrait(action.column, context));
      case "dropConstraint":
        return yield* this.drop(table, checkTrait(action.name, context));
      case "renameColumn":
        return yield* this.redefine(table, columnTrait(action.column, context), "rename");
      case "renameConstraint":
        return yield* this.redefine(table, checkTrait(action.name, context), "rename");
      case "setColumnType":
        return yield* this.redefine(table, columnTrait(action.column, context), "alter");
      case "validateConstraint":
        return yield* this.spread(table, checkTrait(action.name, context));
      case "setDefault":
      case "dropDefault":
      case "setNotNull":
      case "dropNotNull":
        return yield* this.spread(table, columnTrait(action.column, context));
      case "redefineColumn":
        throw notBuilt("redefining a column of a table that takes part in inheritance");
      default:
        return yield* this.apply(table);
    }
  }

  private apply(table: Table): Task<void> {
    return this.alter(latestTable(table, this.context), this.action, this.context);
  }

  private children({ oid }: Table): Table[] {
    return childrenOf(this.context.catalog, oid);
  }

  private requireWholeFamily(table: Table, message: string): void {
    if (this.only && this.children(table).length > 0) throw invalidTable(message);
  }

  private parentsWith(trait: Trait, table: Table): Table[] {
    return parentsOf(this.context.catalog, table).filter((parent) => trait.in(parent) !== undefined);
  }

  private *spread(table: Table, trait: Trait): Task<void> {
    const descendants =
      this.only || trait.in(table) === undefined ? [] : descendantsOf(this.context.catalog, table.oid);
    for (const member of [table, ...descendants]) yield* this.apply(member);
  }

  private *addColumn(table: Table, name: string): Task<void> {
    const { context } = this;
    yield* this.apply(table);
    const added = requireColumn(latestTable(table, context), name);
    for (const each of this.children(table)) {
      const child = latestTable(each, context);
      const existing = columnNamed(child, name);
      if (existing === undefined) {
        yield* this.addColumn(child, name);
        const wider = latestTable(child, context);
        saveColumn(wider, { ...requireColumn(wider, name), onlyInherited: true }, context);
      } else if (hasSameType(existing, added)) {
        notify(context, `merging definition of column "${name}" for child "${child.name}"`);
      } else {
        throw new SqlError(
          SqlState.datatypeMismatch,
          `child table "${child.name}" has different type for column "${name}"`,
        );
      }
    }
  }

  private *addCheck(table: Table): Task<void> {
    const { context } = this;
    this.requireWholeFamily(table, "constraint must be added to child tables too");
    const known = inheritableChecks(table, context).map(({ oid }) => oid);
    yield* this.apply(table);
    for (const check of inheritableChecks(table, context).filter(({ oid }) => !known.includes(oid))) {
      for (const descendant of descendantsOf(context.catalog, table.oid))
        yield* inheritCheck(check, table, descendant, context);
    }
  }

  private *drop(table: Table, trait: Trait): Task<void> {
    if (trait.in(table) === undefined) return yield* this.apply(table);
    if (this.parentsWith(trait, table).length > 0) {
      const owner = trait.noun === "constraint" ? ` of relation "${table.name}"` : "";
      throw invalidTable(`cannot drop inherited ${trait.noun} "${trait.name}"${owner}`);
    }
    yield* this.apply(table);
    for (const each of this.children(table)) {
      const child = latestTable(each, this.context);
      if (this.only) trait.keep(child);
      else if (trait.in(child)?.onlyInherited && this.parentsWith(trait, child).length === 0)
        yield* this.drop(child, trait);
    }
  }

  /** A new name or type must reach every table that has it from this one, and none that has it from another. */
  private *redefine(table: Table, trait: Trait, verb: "rename" | "alter"): Task<void> {
    if (trait.in(table) === undefined) return yield* this.apply(table);
    const subject = `inherited ${trait.noun} "${trait.name}"`;
    this.requireWholeFamily(
      table,
      verb === "rename"
        ? `${subject} must be renamed in child tables too`
        : `type of ${subject} must be changed in child tables too`,
    );
    const family = [table, ...descendantsOf(this.context.catalog, table.oid)];
    const isOutsider = (parent: Table): boolean => !family.some(({ oid }) => oid === parent.oid);
    if (family.some((member) => this.parentsWith(trait, member).some(isOutsider)))
      throw invalidTable(`cannot ${verb} ${subject}`);
    yield* this.spread(table, trait);
  }
}

export function* alterFamily(
  table: Table,
  action: AlterTableAction,
  only: boolean,
  alter: Alter,
  context: SessionContext,
): Task<void> {
  const descendants = descendantsOf(context.catalog, table.oid);
  if (descendants.length === 0 && !table.parents?.length) return yield* alter(table, action, context);
  for (const { oid } of descendants) yield* context.transaction.lockTable(oid, "AccessExclusive");
  yield* new FamilyAlteration(action, only, alter, context).run(table);
}
