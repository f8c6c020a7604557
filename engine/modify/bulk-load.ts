import type { Value } from "../../types/value.ts";
import type { Target } from "./target.ts";

/** Reading a page costs more than reading rows, so tables of the size that tests query most are left as they are. */
const UNPACKED_ROWS = 128 * 1024;

/**
 * Gathers the new rows of a large table into pages, if nothing has to know of them one by one: no index, trigger or
 * foreign key. The table lacks the gathered rows until `flush`, so nothing may read it meanwhile.
 */
export class BulkLoad {
  private readonly packs: boolean;
  private rows: Value[][] = [];
  private wanted = 0;

  constructor(
    private readonly target: Target,
    mayBeRead: boolean,
  ) {
    const { rules, writer } = target;
    this.packs = !mayBeRead && rules.references.length === 0 && writer.latest.indexes.length === 0;
  }

  /** As `Target.writePlain`. */
  add(row: Value[]): boolean {
    const { target } = this;
    if (this.rows.length === 0) {
      if (!this.packs || target.writer.latest.rowCount < UNPACKED_ROWS) return target.writePlain(undefined, row);
      this.wanted = target.writer.latest.rowsToNextPage;
    }
    const isAdmitted = target.admitsPlain(row);
    if (!isAdmitted || this.rows.push(row) === this.wanted) this.flush();
    return isAdmitted;
  }

  flush(): void {
    if (this.rows.length === 0) return;
    this.target.writer.insertAll(this.rows);
    this.rows = [];
  }
}
