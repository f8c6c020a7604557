import type { Relation } from "../../catalog/objects/index.ts";
import type { Column, Modification } from "../../catalog/tree/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { Task } from "../../types/task.ts";
import type { Row, Value } from "../../types/value.ts";
import { type Compiled, evaluate, type Frame, type StatementCompiler } from "../execute/index.ts";
import { failingRow } from "./violations.ts";
import type { Writes } from "./writes.ts";

/** What a write has done so far. */
export interface Tally {
  count: number;
  readonly returned: Row[];
}

/** Does the writing of one kind of statement. */
export type WritePlan = (writes: Writes, tally: Tally) => Task<void>;

export type Reported = Pick<Modification, "target" | "returning"> & Partial<Pick<Modification, "viewChecks">>;

/** What follows the write of each row: the views' WITH CHECK OPTION, and RETURNING. */
export class RowReport {
  /** Whether there is anything to do. */
  readonly isNeeded: boolean;
  private readonly viewChecks: readonly { readonly view: string; readonly condition: Compiled }[];
  private readonly returning: Compiled<Value[]> | undefined;

  /** `columns` are those that RETURNING sees. */
  constructor(tree: Reported, columns: readonly Column[], compiler: StatementCompiler) {
    this.viewChecks = (tree.viewChecks ?? []).map(({ view, condition }) => ({
      view,
      condition: compiler.expression(condition, tree.target.columns),
    }));
    const exprs = tree.returning?.map((target) => target.expr);
    this.returning = exprs && compiler.row(exprs, columns);
    this.isNeeded = this.viewChecks.length > 0 || this.returning !== undefined;
  }

  /** `written` is absent after a delete. */
  *add(relation: Relation, written: Row | undefined, shown: Row, frame: Frame, tally: Tally): Task<void> {
    for (const { view, condition } of this.viewChecks) {
      if (written === undefined || (yield* evaluate(condition, written, frame)) === true) continue;
      throw new SqlError(SqlState.withCheckOptionViolation, `new row violates WITH CHECK OPTION for view "${view}"`, {
        detail: failingRow(relation, written, frame.context),
      });
    }
    if (this.returning !== undefined) tally.returned.push(yield* evaluate(this.returning, shown, frame));
  }
}
