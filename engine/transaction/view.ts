import type { TableReader } from "../storage/reader.ts";
import type { SortedMap } from "../storage/sorted-map.ts";
import type { TableData } from "../storage/table-data.ts";
import type { Snapshot } from "./snapshot.ts";
import type { WorkState } from "./work-state.ts";
import type { Workspace } from "./workspace.ts";

/** The data as one statement or cursor sees it. Nothing that is written later shows in it, not even its own writes. */
export class View {
  readonly snapshot: Snapshot;
  private readonly workspace: Workspace;
  private readonly own: SortedMap<number, WorkState> | undefined;

  constructor(workspace: Workspace, snapshot: Snapshot, own: SortedMap<number, WorkState> | undefined) {
    this.workspace = workspace;
    this.snapshot = snapshot;
    this.own = own;
  }

  table(oid: number): TableReader {
    const data = this.stored(oid) ?? this.workspace.latest(oid).emptied();
    if (data.layout.options.perConnection !== true) return data;
    return this.stored(this.workspace.connection.privateKey(oid)) ?? data;
  }

  private stored(key: number): TableData | undefined {
    return this.own?.get(key)?.visibleIn(this.snapshot) ?? this.snapshot.table(key);
  }
}
