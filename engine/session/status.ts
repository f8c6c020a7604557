import type {
  Activity,
  Backend,
  CursorInfo,
  Endpoint,
  PreparedTransactionInfo,
  SessionInfo,
  StatementInfo,
  TypedValue,
} from "../../catalog/session-info.ts";
import type { Int } from "../../types/int.ts";
import type { Field } from "../../types/sql-type.ts";
import type { Row } from "../../types/value.ts";
import type { Session } from "./session.ts";

/** A session as builtins, system views and other sessions see it. */
export class SessionStatus implements SessionInfo {
  constructor(private readonly session: Session) {}

  get id(): number {
    return this.session.id;
  }

  get databaseOid(): number {
    return this.session.databaseOid;
  }

  get loginRole(): number {
    return this.session.loginRole;
  }

  get applicationName(): string {
    return this.session.setting("application_name");
  }

  get clientEndpoint(): Endpoint | undefined {
    return this.session.client.clientEndpoint;
  }

  get serverEndpoint(): Endpoint | undefined {
    return this.session.client.serverEndpoint;
  }

  get startTime(): Int {
    return this.session.startTime;
  }

  get activity(): Activity {
    const { busy, block } = this.session;
    if (busy) return "active";
    if (block.state === "idle") return "idle";
    return block.state === "failed" ? "idle in transaction (aborted)" : "idle in transaction";
  }

  get currentQuery(): string {
    return this.session.currentQuery;
  }

  get statementTime(): Int {
    return this.session.statementTime;
  }

  get transactionStart(): Int | undefined {
    return this.session.transactionStart;
  }

  get waiting(): boolean {
    return this.session.connection.request !== undefined;
  }

  get serverStartTime(): Int {
    return this.session.engine.startTime;
  }

  get backends(): ReadonlyMap<number, Backend> {
    return new Map([...this.session.engine.sessions].map(([id, other]) => [id, other.session]));
  }

  get userVariables(): Map<string, TypedValue> {
    return this.session.userVariables;
  }

  get lastRowCount(): number {
    return this.session.lastRowCount;
  }

  get triggerDepth(): number {
    return this.session.triggerDepth;
  }

  cancel(): void {
    this.session.cancel();
  }

  terminate(): void {
    this.session.terminate();
  }

  openRows(columns: readonly Field[], rows: readonly Row[]): string {
    return this.session.userRoutines.cursors.openRows(columns, rows);
  }

  transactionId(): number {
    return this.session.transaction.id;
  }

  transactionIdRange(): { xmin: number; xmax: number } {
    return this.session.engine.store.transactionIdRange();
  }

  rowWriter(table: number, position: number): number {
    return this.session.transaction.storage.latest(table).layout.generation.writers.writerOf(position);
  }

  listStatements(): readonly StatementInfo[] {
    return this.session.statements.list();
  }

  listCursors(): readonly CursorInfo[] {
    return this.session.portals.list();
  }

  listPreparedTransactions(): readonly PreparedTransactionInfo[] {
    return [...this.session.engine.preparedTransactions.values()];
  }

  resetValueOf(key: string): string {
    return this.session.settings.resetValue(key);
  }

  showSetting(name: string): string {
    return this.session.settings.show(name);
  }

  changeSetting(name: string, value: string | undefined, local: boolean): void {
    this.session.settings.change(name, value, local);
  }
}
