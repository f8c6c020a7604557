import type { Assignment, RelationSource } from "../../catalog/tree/index.ts";
import { unreachable } from "../../types/error.ts";
import type { Task } from "../../types/task.ts";
import type { Row } from "../../types/value.ts";
import { evaluate, type Frame, type SearchPlan, type StatementCompiler } from "../execute/index.ts";
import { type Assignments, compileAssignments } from "./assignments.ts";
import { withValues } from "./rows.ts";
import type { Target, WriteOptions } from "./target.ts";

/** Updates, or without assignments deletes, one table's part of the rows that a search has found. */
export class FoundRows {
  readonly table: number;
  private readonly search: SearchPlan;
  /** Where a found row has each slot of the stored one. */
  private readonly slots: readonly number[];
  private readonly alone: boolean;
  private readonly assignments: Assignments | undefined;
  private readonly options: WriteOptions;

  constructor(
    search: SearchPlan,
    source: RelationSource,
    assignments: readonly Assignment[] | undefined,
    options: WriteOptions,
    compiler: StatementCompiler,
  ) {
    this.table = source.relation;
    this.search = search;
    this.slots = source.columns.map((column) => search.columns.indexOf(column));
    this.alone = search.columns.length === this.slots.length && this.slots.every((slot, at) => slot === at);
    this.assignments = assignments && compileAssignments(assignments, search.columns, compiler);
    this.options = options;
  }

  /** Absent where an outer join found no row of the table. */
  storedRow(found: Row, frame: Frame): Row | undefined {
    if (this.alone && found.length === this.slots.length) return found;
    const position = found[this.slots[0]];
    if (typeof position !== "number") return undefined;
    return frame.view.table(this.table).rowAt(position) ?? unreachable("row that its own view lacks");
  }

  withVersion(found: Row, version: Row): Row {
    return this.alone ? version : withValues(found, this.slots, version);
  }

  /**
   * Returns the row as written, or as it was deleted. If another transaction has changed the row since the search
   * saw it, the change applies to the new version, provided that this still meets the conditions.
   */
  *change(found: Row, stored: Row | undefined, target: Target, frame: Frame): Task<Row | undefined> {
    const { assignments } = this;
    const { writer } = target;
    let input = found;
    for (let before = stored; before !== undefined; ) {
      const values = assignments?.values;
      const given = values && (values.waits ? yield* values.evaluate(input, frame) : values.evaluate(input, frame));
      const after = assignments && given && withValues(before, assignments.numbers, given);
      const strength = after === undefined ? "update" : target.strengthFor(before, after);
      const locked: Row | undefined = writer.tryLock(before, strength)
        ? before
        : yield* target.lock(before, strength, after === undefined ? "delete" : "update");
      if (locked === before) {
        if (after !== undefined && target.writePlain(before, after)) return after;
        const write =
          assignments && after
            ? target.update(before, after, assignments.numbers, this.options)
            : target.delete(before);
        return (yield* write) ? (after ?? before) : undefined;
      }
      if (locked === undefined) return undefined;
      input = this.withVersion(found, locked);
      before = (yield* evaluate(this.search.recheck, input, frame)) === true ? locked : undefined;
    }
    return undefined;
  }
}
