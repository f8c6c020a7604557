import type { Builtins } from "../../catalog/builtins.ts";
import type { ConnectionState } from "../../catalog/call-context.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import type { FileRoots } from "../../catalog/file-roots.ts";
import type { LargeObjects } from "../../catalog/large-objects.ts";
import type { SessionLocks } from "../../catalog/locks.ts";
import type { Database, Role } from "../../catalog/objects/index.ts";
import type { TypedValue } from "../../catalog/session-info.ts";
import { builtinsFor } from "../../functions/index.ts";
import type * as ast from "../../sql/ast/index.ts";
import type { Collation } from "../../types/collation.ts";
import type { Encoding } from "../../types/encoding.ts";
import type { Mode, ObjectNames, Product, TypeEnv } from "../../types/env.ts";
import { type Notice, SqlError, SqlState, unreachable } from "../../types/error.ts";
import type { Int } from "../../types/int.ts";
import { Rand48 } from "../../types/number/rand48.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import { databaseOrder } from "../../types/text/collations.ts";
import { findEncoding } from "../../types/text/encodings.ts";
import type { AnalysisOptions } from "../analyze/index.ts";
import type { SessionContext } from "../context.ts";
import { SessionControls } from "../controls/session-controls.ts";
import { dropTemporaryObjects } from "../ddl/index.ts";
import type { Engine } from "../engine.ts";
import { SessionLargeObjects } from "../large-objects.ts";
import { objectNamesFor } from "../object-names.ts";
import { Runtime } from "../plsql/runtime.ts";
import { SessionSequences } from "../sequences.ts";
import type { Connection } from "../transaction/connection.ts";
import type { Transaction } from "../transaction/transaction.ts";
import type { View } from "../transaction/view.ts";
import type { Client } from "./client.ts";
import { NamedStatements } from "./named-statements.ts";
import { Portals } from "./portals.ts";
import { PreparedStatement } from "./prepared-statement.ts";
import type { Scheduler } from "./scheduler.ts";
import { Scope } from "./scope.ts";
import { readRoles, SessionSettings } from "./session-settings.ts";
import { ShapeCache } from "./shape-cache.ts";
import { SessionStatus } from "./status.ts";
import { TextCache } from "./text-cache.ts";
import { readTimeouts, type Timeouts } from "./timeouts.ts";
import { TransactionBlock } from "./transaction-block.ts";

export function administratorShutdown(): SqlError {
  return new SqlError(SqlState.adminShutdown, "terminating connection due to administrator command");
}

/** One connection's state, and what its statements see of the server. Requests drive it. */
export class Session implements SessionContext {
  readonly product: Product;
  readonly mode: Mode;
  readonly encoding: Encoding;
  readonly defaultCollation: Collation | undefined;
  readonly databaseOid: number;
  readonly databaseName: string;
  readonly loginRole: number;
  readonly startTime: Int;

  readonly scheduler: Scheduler;
  connection: Connection;
  readonly settings: SessionSettings;
  block = new TransactionBlock(this);
  portals = new Portals();
  readonly statements = new NamedStatements(this);
  triggerDepth = 0;
  readonly sequences = new SessionSequences(this);
  readonly texts = new TextCache(this);
  readonly shapes = new ShapeCache(this);
  readonly controls: SessionControls;
  readonly session = new SessionStatus(this);

  /** When the request began, in real time. */
  requestTime: Int;
  /** Why another connection has aborted the transaction, until the client has heard of it. */
  abortion: SqlError | undefined;
  currentQuery = "";
  /** From the first message of a request until the client is told that it may send the next. */
  busy = false;
  /** Whether the running statement is all that the client sent, and stands within no other. */
  standsAlone = false;
  lastRowCount = -1;
  /** The role whose rights a routine runs with. */
  definerRole: number | undefined;
  currentPackage: number | undefined;
  /** Within a STABLE or IMMUTABLE routine, the data as the calling statement sees it. */
  callerView: View | undefined;
  /** The schema of the running PL/SQL routine, which takes the place of the search path. */
  routineSchema: number | undefined;
  /** Counts what a kept plan would fail to repeat: notices, and looks at the clock. */
  momentaryEffects = 0;
  /** Counts looks at the user variables, whose types change without notice. */
  variableReads = 0;

  /** How many transactions wait for an autonomous one. */
  suspensions = 0;

  private readonly states = new Map<() => object, ConnectionState>();
  private generator: Rand48 | undefined;
  private ownLargeObjects: LargeObjects | undefined;
  private runtime: Runtime | undefined;
  private readonly routineScopes = new Map<number | undefined, Scope>();
  private knownBuiltins: Builtins | undefined;
  private knownScope: Scope | undefined;
  private variables: Map<string, TypedValue> | undefined;

  constructor(
    readonly engine: Engine,
    readonly id: number,
    role: Role,
    database: Database,
    readonly client: Client,
  ) {
    this.product = engine.product;
    this.mode = database.mode;
    this.encoding = findEncoding(database.encoding) ?? unreachable(`encoding ${database.encoding}`);
    this.defaultCollation = databaseOrder(database.collate, this.encoding);
    this.databaseOid = database.oid;
    this.databaseName = database.name;
    this.loginRole = role.oid;
    this.startTime = this.requestTime = engine.clock.now();
    this.scheduler = client.scheduler;
    this.settings = new SessionSettings(this, role, database);
    this.connection = engine.store.connect(database.oid, id, this);
    this.controls = new SessionControls(this, engine.controlsOf(this.connection.database, database.name));
  }

  /** Rolls back, and frees all that it holds. No statement may still be running. */
  close(): void {
    try {
      this.block.rollback();
      this.portals.closeAll();
      if (this.temporarySchema !== undefined) dropTemporaryObjects(this.connection, this.temporarySchema);
    } finally {
      this.connection.close();
      this.engine.sessions.delete(this.id);
      for (const state of this.states.values()) state.endConnection?.();
    }
  }

  // Statements

  get transaction(): Transaction {
    return this.block.transaction;
  }

  get largeObjects(): LargeObjects {
    this.ownLargeObjects ??= new SessionLargeObjects(this);
    return this.ownLargeObjects;
  }

  get fileRoots(): FileRoots {
    return this.engine.fileRoots;
  }

  stateOf<T extends object>(create: () => T): T {
    if (!this.states.has(create)) this.states.set(create, create());
    return this.states.get(create) as T;
  }

  endRequest(): void {
    this.busy = false;
    if (this.states.size > 0) for (const state of this.states.values()) state.endRequest?.(this);
  }

  countRows(table: number): number {
    return this.transaction.storage.latest(table).rowCount;
  }

  get locks(): SessionLocks {
    return this.connection.advisoryLocks;
  }

  prepare(statement: ast.Statement, options?: AnalysisOptions): PreparedStatement {
    return new PreparedStatement(this, statement, this.currentQuery, options, true);
  }

  get userRoutines(): Runtime {
    this.runtime ??= new Runtime(this);
    return this.runtime;
  }

  /** Sets the transaction aside, with its locks and cursors, and begins another. Gives the way back, which ends that. */
  suspend(): () => void {
    const { connection, block, portals } = this;
    const { state } = this.settings.values;
    this.connection = this.engine.store.connect(this.databaseOid, this.id, this);
    this.portals = new Portals();
    this.block = new TransactionBlock(this);
    this.block.ensure();
    this.suspensions++;
    return () => {
      this.suspensions--;
      this.block.rollback();
      this.portals.closeAll();
      this.connection.close();
      this.connection = connection;
      this.block = block;
      this.portals = portals;
      this.settings.values.state = state;
    };
  }

  requireOutsideBlock(command: string): void {
    if (this.block.state === "explicit") {
      throw new SqlError(SqlState.activeTransaction, `${command} cannot run inside a transaction block`);
    }
    if (!this.standsAlone) {
      const message = `${command} cannot be executed from a function or multi-command string`;
      throw new SqlError(SqlState.activeTransaction, message);
    }
  }

  requireBlock(command: string): void {
    if (this.block.state !== "implicit" || !this.standsAlone) return;
    throw new SqlError(SqlState.noActiveTransaction, `${command} can only be used in transaction blocks`);
  }

  hasOpenCursorOn(table: number): boolean {
    return this.portals
      .all()
      .some(([, { cursor, tables }]) => cursor?.outcome === undefined && tables?.includes(table));
  }

  notice(notice: Notice): void {
    this.momentaryEffects++;
    if (!this.settings.letsThrough(notice)) return;
    this.client.notice(this.suspensions > 0 ? { relayed: true, ...notice } : notice);
  }

  // Names

  /** Not asked for at login, which so loads none of them. */
  get builtins(): Builtins {
    this.knownBuiltins ??= builtinsFor(this.product);
    return this.knownBuiltins;
  }

  get catalog(): Catalog {
    return (this.connection.transaction ?? this.connection.database).catalog;
  }

  get sharedCatalog(): Catalog {
    return (this.connection.transaction ?? this.engine.store).sharedCatalog;
  }

  get scope(): Scope {
    if (this.knownScope?.holds()) return this.knownScope;
    // Calls go back and forth between the scopes of their routines' schemas.
    const earlier = this.routineScopes.get(this.routineSchema);
    // A view is analysed again in a stand-in for the session, whose scope would hold for ever.
    this.knownScope = earlier?.session === this && earlier.holds() ? earlier : new Scope(this);
    this.routineScopes.set(this.routineSchema, this.knownScope);
    return this.knownScope;
  }

  get searchPath(): readonly number[] {
    return this.scope.searchPath;
  }

  get temporarySchema(): number | undefined {
    return this.scope.temporarySchema;
  }

  get objectNames(): ObjectNames {
    return objectNamesFor(this);
  }

  typeByOid(oid: number): SqlType | undefined {
    return this.builtins.typeByOid(oid) ?? this.catalog.typeByOid(oid);
  }

  // Settings

  get currentRole(): number {
    return this.definerRole ?? this.derived(readRoles).current;
  }

  get sessionRole(): number {
    return this.derived(readRoles).session;
  }

  get userVariables(): Map<string, TypedValue> {
    this.variableReads++;
    this.variables ??= new Map();
    return this.variables;
  }

  setting(name: string): string {
    return this.settings.get(name) ?? "";
  }

  hasOption(setting: string, option: string): boolean {
    return this.settings.hasOption(setting, option);
  }

  derived<T>(derive: (env: TypeEnv) => T): T {
    return this.settings.derived(derive);
  }

  get timeouts(): Timeouts {
    return this.derived(readTimeouts);
  }

  // Chance and time

  random(): number {
    this.generator ??= this.controls.database.numbers ?? new Rand48(2 * Math.random() - 1);
    return this.generator.next();
  }

  seedRandom(seed: number): void {
    this.generator = new Rand48(seed);
  }

  get statementTime(): Int {
    return this.controls.database.frozenTime ?? this.requestTime;
  }

  get transactionStart(): Int | undefined {
    return this.block.state === "idle" ? undefined : (this.controls.database.frozenTime ?? this.block.startTime);
  }

  get transactionTime(): Int {
    this.momentaryEffects++;
    return this.transactionStart ?? this.statementTime;
  }

  clockTime(): Int {
    this.momentaryEffects++;
    return this.controls.database.frozenTime ?? this.engine.clock.now();
  }

  checkInterrupts(): void {
    this.scheduler.checkInterrupts();
  }

  get isOverdue(): boolean {
    return this.scheduler.isOverdue;
  }

  shouldPause(): boolean {
    return this.scheduler.shouldPause();
  }

  reserveMemory(bytes: number): void {
    this.engine.memory.reserve(bytes);
  }

  pause(): Task<void> {
    this.engine.memory.check();
    return this.scheduler.pause();
  }

  sleep(milliseconds: number): Task<void> {
    return this.scheduler.sleep(milliseconds);
  }

  // What other sessions do to it

  cancel(): void {
    if (this.busy) this.scheduler.cancel();
  }

  /** Aborts the open transaction from outside. A statement that is running has to unwind before its work can go. */
  abort(reason: SqlError): void {
    this.abortion = reason;
    // No handler of a routine catches what is not a SqlError.
    if (this.busy) this.scheduler.interrupt(new Error(reason.message));
    else this.block.abandon();
  }

  terminate(): void {
    this.scheduler.end(administratorShutdown());
  }
}
