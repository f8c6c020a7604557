import { findRelation, findType, missingRelation } from "../../../catalog/lookup.ts";
import {
  columnNamed,
  type Index,
  liveColumns,
  type Partition,
  type Partitioning,
  type Relation,
  type Table,
  type TableColumn,
} from "../../../catalog/objects/index.ts";
import { requirePrivilege } from "../../../catalog/privileges.ts";
import { sequencesOwnedBy } from "../../../catalog/sequences.ts";
import type { LikeClause, LikeOption } from "../../../sql/ast/index.ts";
import { unsupported, wrongKind } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { SessionContext } from "../../context.ts";
import { latestTable, saveColumn } from "../edit.ts";
import { reorder } from "../expressions.ts";
import { addIndex } from "../indexes/create.ts";
import { saveCheck, saveKey } from "./constraints.ts";
import { withAutoIncrement, withSerial } from "./counters.ts";
import { renumberIndex, renumberPartitioning } from "./renumber.ts";

type Model = Pick<Relation, "oid" | "name" | "columns" | "options">;

function findModel({ table: name }: LikeClause, context: SessionContext): Model {
  const relation = findRelation(context, name);
  if (relation?.kind === "index" || relation?.kind === "sequence") {
    throw wrongKind(`"${relation.name}" is not a table, view, composite type, or foreign table`);
  }
  if (relation !== undefined) {
    requirePrivilege(context, relation, "select");
    return relation;
  }
  const type = context.catalog.find("type", findType(context, name)?.oid ?? 0);
  if (type?.definition.kind !== "composite") throw missingRelation(context, name);
  return { oid: type.oid, name: type.name, columns: type.definition.columns, options: new Map() };
}

/** One LIKE clause of a new table. */
export class Likeness {
  readonly model: Model;
  private readonly clause: LikeClause;
  private readonly context: SessionContext;
  /** For each column of the new table up to this clause's last, its number in the model, or 0. */
  private order: readonly number[];

  constructor(clause: LikeClause, columnsBefore: number, context: SessionContext) {
    this.clause = clause;
    this.context = context;
    this.model = findModel(clause, context);
    this.order = [
      ...Array.from({ length: columnsBefore }, () => 0),
      ...liveColumns(this.model).map(({ number }) => number),
    ];
  }

  /** Inherited columns come first and merge by name, which moves the model's. */
  follow(table: Table): void {
    this.order = table.columns.map(({ name }) => columnNamed(this.model, name)?.number ?? 0);
  }

  includes(option: LikeOption): boolean {
    return this.clause.including.includes(option);
  }

  columns(): TableColumn[] {
    return liveColumns(this.model).map((column) => ({
      ...column,
      number: this.order.indexOf(column.number) + 1,
      default: this.includes("defaults") ? column.default : undefined,
      onUpdate: this.includes("defaults") ? column.onUpdate : undefined,
      generated: this.includes("generated") && column.generated ? reorder(column.generated, this.order) : undefined,
      comment: this.includes("comments") ? column.comment : undefined,
      autoIncrement: undefined,
      acl: undefined,
    }));
  }

  partitioning(): Partitioning | undefined {
    const { context, model } = this;
    if (!this.includes("partition")) return undefined;
    const partitioning = context.catalog.find("table", model.oid)?.partitioning;
    if (partitioning === undefined) {
      if (this.clause.includingAll) return undefined;
      throw wrongKind(`could not specify "INCLUDING PARTITION" for non-partitioned-table relation:"${model.name}"`);
    }
    const copy = (partition: Partition): Partition => ({
      ...partition,
      oid: context.transaction.newOid(),
      subpartitions: partition.subpartitions.map(copy),
    });
    return { ...renumberPartitioning(partitioning, this.order), partitions: partitioning.partitions.map(copy) };
  }

  /** A serial or AUTO_INCREMENT column gets a sequence of its own, whatever the clause includes. */
  *copySequences(table: Table): Task<void> {
    const { context, model } = this;
    for (const { ownedBy } of sequencesOwnedBy(context.catalog, model.oid)) {
      const original = ownedBy && model.columns[ownedBy.column - 1];
      if (original === undefined || (original.default === undefined && original.autoIncrement === undefined)) continue;
      const isSerial = original.autoIncrement === undefined;
      if (isSerial && table.persistence === "temporary" && context.setting("enable_beta_features") !== "on")
        throw unsupported("Temporary sequences are not supported");
      const latest = latestTable(table, context);
      const column = latest.columns[this.order.indexOf(original.number)];
      saveColumn(
        latest,
        yield* (isSerial ? withSerial : withAutoIncrement)(latest, column, "CREATE TABLE", context),
        context,
      );
    }
  }

  *copyConstraints(table: Table): Task<void> {
    const { context, model } = this;
    for (const constraint of context.catalog.constraintsOf(model.oid)) {
      if (constraint.type !== "check" || !this.includes("constraints")) continue;
      const clauses = { name: constraint.name, comment: this.includes("comments") ? constraint.comment : undefined };
      yield* saveCheck(table, reorder(constraint.condition, this.order), clauses, context);
    }
    if (!this.includes("indexes")) return;
    for (const index of context.catalog.indexesOf(model.oid)) yield* this.copyIndex(index, latestTable(table, context));
  }

  private *copyIndex(index: Index, table: Table): Task<void> {
    const { context } = this;
    const { method, keys, include, where, unique, options } = renumberIndex(index, this.order);
    const scope = table.partitioning && (index.scope ?? "global");
    const plan = {
      method,
      keys,
      include,
      where,
      unique,
      options,
      scope,
      comment: this.includes("comments") ? index.comment : undefined,
    };
    if (index.constraint === undefined) return yield* addIndex(table, undefined, plan, context);
    const { type, deferrable, initiallyDeferred } = context.catalog.require("constraint", index.constraint);
    const kind = type === "primaryKey" ? type : "unique";
    yield* saveKey(table, plan, { kind, deferrable, initiallyDeferred }, "CREATE TABLE", context);
  }
}
