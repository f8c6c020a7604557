import type { TableData } from "../storage/table-data.ts";
import type { Database } from "./database.ts";
import type { Snapshot } from "./snapshot.ts";
import type { DraftState } from "./table-draft.ts";
import type { TableWork } from "./table-work.ts";

/** A transaction's work on a table as it stood at one moment, for a view to read or a savepoint to go back to. */
export class WorkState {
  private readonly draft: DraftState;
  private readonly lockCount: number;
  /** Whether `rows` holds for any snapshot that it is read with. Otherwise it was made from `committed`. */
  private readonly isSettled: boolean;
  private rows: TableData | undefined = undefined;
  private committed: TableData | undefined = undefined;

  /** `fixed` is the snapshot of REPEATABLE READ, and `last` the state before this one. */
  constructor(
    private readonly work: TableWork,
    private readonly database: Database,
    fixed: Snapshot | undefined,
    last: WorkState | undefined,
  ) {
    const { draft } = work;
    this.isSettled = !draft.isShort;
    if (this.isSettled) this.rows = draft.latest;
    this.draft = draft.state();
    this.lockCount = work.locks.count;
    const old = this.isSettled && !draft.replaced ? fixed?.table(work.key) : undefined;
    if (old === undefined || old === database.tables.get(work.key)) return;
    const goesOn = last?.isSettled && last.rows?.layout === old.layout;
    this.rows = goesOn ? this.replayed(last.rows, last.draft.changes) : this.replayed(old, 0);
  }

  /** The snapshot's rows with the changes. */
  visibleIn(snapshot: Snapshot): TableData | undefined {
    if (this.isSettled) return this.rows;
    const { key, draft } = this.work;
    const committed = snapshot.table(key);
    if (this.draft.changes === 0) return committed;
    if (committed !== this.committed) {
      // The draft's own version then serves the commit too.
      const isCurrent = draft.isAt(this.draft) && committed === this.database.tables.get(key) && !this.work.forgotten;
      this.rows = isCurrent ? draft.frozen() : this.replayed(committed, 0);
      this.committed = committed;
    }
    return this.rows;
  }

  restore(): void {
    this.work.revert(this.draft, this.lockCount);
  }

  private replayed(data: TableData | undefined, from: number): TableData | undefined {
    const fork = data?.fork();
    if (fork !== undefined) this.draft.log.replay(fork, from, this.draft.changes);
    return fork;
  }
}
