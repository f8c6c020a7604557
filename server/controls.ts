import { delay, type FaultEffect, type FaultPattern, failure } from "../catalog/controls.ts";
import { parameterTexts } from "../catalog/system/statements.ts";
import { checkedTime, type DatabaseState } from "../engine/controls/database-state.ts";
import { restoreDatabase, restoreServer, type ServerImage, serverImage } from "../engine/controls/snapshots.ts";
import { missingDatabase } from "../engine/ddl/database.ts";
import type { Engine } from "../engine/engine.ts";
import { realDateNow } from "../engine/real-time.ts";
import type { Database } from "../engine/transaction/database.ts";
import { faultPattern } from "../functions/controls/index.ts";
import { epochMillisOf, interval, timestampFromEpochMillis, timestamptz } from "../types/datetime/index.ts";
import { type Interval, makeInterval } from "../types/datetime/interval-value.ts";
import type { TypeEnv } from "../types/env.ts";
import { SqlError, SqlState } from "../types/error.ts";
import { type Int, toInt } from "../types/int.ts";
import { plainEnv } from "../types/plain-env.ts";
import { NO_TYPMOD } from "../types/sql-type.ts";
import type {
  Controls,
  DatabaseControls,
  Duration,
  LoggedStatement,
  Pattern,
  ServerControls,
  Snapshot,
} from "./options.ts";

/** How the embedding API reads and writes values. */
function utcEnv(): TypeEnv {
  const settings = {
    timezone: "UTC",
    timezone_abbreviations: "Default",
    datestyle: "ISO, MDY",
    intervalstyle: "postgres",
    bytea_output: "hex",
    extra_float_digits: "0",
  };
  return { ...plainEnv("PG", settings), transactionTime: timestampFromEpochMillis(realDateNow()) };
}

function invalid(message: string): SqlError {
  return new SqlError(SqlState.invalidParameterValue, message);
}

export function instantOf(time: Date | string): Int {
  if (typeof time === "string") return checkedTime(timestamptz.input(time, utcEnv(), NO_TYPMOD));
  if (Number.isNaN(time.getTime())) throw invalid("the clock cannot be set to an invalid Date");
  return timestampFromEpochMillis(time.getTime());
}

function spanOf(duration: Duration): Interval {
  if (typeof duration === "string") return interval.input(duration, utcEnv(), NO_TYPMOD);
  if (!Number.isFinite(duration)) throw invalid(`${duration} is not a number of milliseconds`);
  return makeInterval(0, 0, toInt(BigInt(Math.round(duration * 1000))));
}

function patternOf(pattern: Pattern): FaultPattern {
  // Unlike `test`, `search` keeps no position between calls.
  return typeof pattern === "string" ? faultPattern(pattern) : { test: (text) => text.search(pattern) >= 0 };
}

function requireDatabase(engine: Engine, name: string): Database {
  const found = engine.store.sharedCatalog.named("database", name);
  if (found === undefined) throw missingDatabase(name);
  return engine.store.database(found.oid);
}

function commonControls(state: () => DatabaseState): Controls {
  const inject = (pattern: Pattern, effect: FaultEffect, times = 1): void =>
    state().addFault(patternOf(pattern), effect, times);
  return {
    setClock: (time) => state().setClock(instantOf(time)),
    advanceClock: (duration) => state().advanceClock(spanOf(duration), utcEnv()),
    resetClock: () => state().resetClock(),
    fail: (pattern, sqlstate, times) => inject(pattern, failure(sqlstate), times),
    delay: (pattern, duration, times) => inject(pattern, delay(spanOf(duration)), times),
    disconnect: (pattern, times) => inject(pattern, { kind: "disconnect" }, times),
    clearFaults: () => state().clearFaults(),
    clearStatements: () => state().clearStatements(),
    statements(): LoggedStatement[] {
      const env = utcEnv();
      return state()
        .statements()
        .map((entry) => ({
          id: entry.id,
          pid: entry.backendId,
          query: entry.text,
          parameters: parameterTexts(entry, env),
          startedAt: new Date(epochMillisOf(entry.startTime)),
          milliseconds: entry.milliseconds,
          command: entry.command,
          rowCount: entry.count,
          sqlstate: entry.error?.code ?? SqlState.successfulCompletion,
          error: entry.error?.message,
        }));
    },
  };
}

/** The database is looked up at each call, as it may be made, dropped or restored meanwhile. */
function databaseControls(engine: Engine, name: string): DatabaseControls {
  const state = (): DatabaseState => engine.controlsOf(requireDatabase(engine, name), name);
  return {
    ...commonControls(state),
    snapshot(snapshot): void {
      state().snapshots.set(snapshot, requireDatabase(engine, name).image());
    },
    restore: (snapshot) => restoreDatabase(engine, requireDatabase(engine, name).oid, state().snapshotNamed(snapshot)),
  };
}

/** The controls as methods of the embedding API. */
export function serverControls(engine: Engine, firstDatabase: string): ServerControls {
  const images = new WeakMap<Snapshot, ServerImage>();
  return {
    ...databaseControls(engine, firstDatabase),
    database: (name) => databaseControls(engine, name),
    snapshot(): Snapshot {
      const snapshot: Snapshot = { kind: "gausslet snapshot" };
      images.set(snapshot, serverImage(engine));
      return snapshot;
    },
    restore(snapshot): void {
      const image = images.get(snapshot);
      if (image === undefined) throw invalid("restore takes what snapshot() of the same server returned");
      restoreServer(engine, image);
    },
  };
}
