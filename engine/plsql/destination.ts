import type { Into } from "../../sql/plsql/index.ts";
import { SqlArray } from "../../types/array/value.ts";
import { int4 } from "../../types/number/integer.ts";
import { record } from "../../types/record/type.ts";
import { SqlRecord } from "../../types/record/value.ts";
import { typeMismatch } from "../../types/refusals.ts";
import { type Field, NO_TYPMOD, type SqlType } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import type { Row } from "../../types/value.ts";
import { type Activation, isTask } from "./activation.ts";
import { collectionType } from "./collections.ts";
import { isRow } from "./convert.ts";
import { syntaxError } from "./errors.ts";
import type { Names } from "./names.ts";
import { Place, type Storing } from "./places.ts";

/** Whether a query's columns are the fields of one row of `type`, rather than that row as one column. */
function spreadsOver(type: SqlType | undefined, columns: readonly Field[]): boolean {
  if (type === undefined || !isRow(type)) return false;
  const isWholeRow =
    columns.length === 1 &&
    isRow(columns[0].type) &&
    type.fields !== undefined &&
    (columns[0].type.oid === type.oid || !isRow(type.fields[0].type));
  return !isWholeRow;
}

/** Where INTO puts a row, or BULK COLLECT many. */
export class Destination {
  private readonly firstType: SqlType | undefined;

  constructor(
    private readonly places: readonly Place[],
    readonly bulk = false,
  ) {
    this.firstType = places.length === 1 ? places[0].type : undefined;
  }

  static of({ targets, bulk }: Omit<Into, "strict">, names: Names): Destination {
    const places = targets.map((target) => Place.require(target, names));
    const row = places.findIndex(({ steps, variable }) => steps.length === 0 && isRow(variable.type));
    if (row === 0 && places.length > 1) {
      throw syntaxError("record or row variable cannot be part of multiple-item INTO list", targets[0].offset);
    }
    if (row > 0) throw syntaxError(`"${targets[row].path.join(".")}" is not a scalar variable`, targets[row].offset);
    if (bulk && places.some(({ type }) => type?.element === undefined)) {
      throw typeMismatch("cannot mix between single row and multi-row (BULK) in INTO list");
    }
    return new Destination(places, bulk);
  }

  /** Targets beyond the row's end become NULL. */
  storeRow(a: Activation, row: Row, columns: readonly Field[], from = 0): Storing {
    const { places } = this;
    if (spreadsOver(this.firstType, columns)) return places[0].store(a, new SqlRecord(columns, row), record);
    for (let i = from; i < places.length; i++) {
      const storing = places[i].store(a, i < columns.length ? row[i] : null, columns.at(i)?.type ?? int4);
      if (isTask(storing)) return this.storeRest(storing, a, row, columns, i + 1);
    }
    return undefined;
  }

  *storeRows(a: Activation, rows: readonly Row[], columns: readonly Field[]): Task<void> {
    const asRecords = spreadsOver(this.firstType?.element, columns);
    for (const [i, place] of this.places.entries()) {
      const elements = rows.map((row) =>
        asRecords ? new SqlRecord(columns, row) : i < columns.length ? row[i] : null,
      );
      const element = asRecords ? record : (columns.at(i)?.type ?? int4);
      const type = collectionType(element, { form: "table", key: undefined, elementTypmod: NO_TYPMOD });
      yield* place.store(a, new SqlArray(elements), type) ?? [];
    }
  }

  private *storeRest(
    first: Task<unknown>,
    a: Activation,
    row: Row,
    columns: readonly Field[],
    from: number,
  ): Task<undefined> {
    yield* first;
    yield* this.storeRow(a, row, columns, from) ?? [];
  }
}
