import { resolve } from "node:path";
import {
  type Connect,
  findScripts,
  type Place,
  printable,
  printableLines,
  ScriptError,
  ScriptReader,
  type ScriptSource,
  type ScriptStatement,
} from "../../sql/script/index.ts";
import type { Encoding } from "../../types/encoding.ts";
import { SqlError } from "../../types/error.ts";
import type { Task } from "../../types/task.ts";
import type { Engine } from "../engine.ts";
import type { Login } from "../session/login.ts";
import { fail, rest } from "../session/requests.ts";
import { Scheduler } from "../session/scheduler.ts";
import type { Session } from "../session/session.ts";
import { runQuery } from "../session/simple-query.ts";
import { describeError } from "./report.ts";
import { ScriptClient, type ScriptOutput } from "./script-client.ts";

export type { ScriptOutput };

export interface ScriptOptions {
  readonly output: ScriptOutput;
  readonly encoding: Encoding | undefined;
  /** Hears of faults of ours. */
  readonly onFault: (fault: unknown) => void;
}

class ScriptRun {
  private readonly client: ScriptClient;
  private login: Login;
  private session: Session | undefined;
  /** Of the statement that opened the transaction block, while there is one. */
  private blockStart: Place | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly options: ScriptOptions,
    scheduler: Scheduler,
  ) {
    this.client = new ScriptClient(scheduler, options.output);
    this.login = { user: engine.options.user, database: engine.options.database, settings: [] };
  }

  *play(sources: readonly ScriptSource[]): Task<void> {
    const reader = new ScriptReader(this.options.encoding);
    try {
      for (const source of sources) {
        for (const step of reader.steps(source)) {
          if (step.kind === "statement") yield* this.run(step);
          else if (step.kind === "connect") this.reconnect(step);
          else if (step.kind === "echo") this.options.output.echo(step.text);
        }
      }
      this.warnOfOpenBlock();
    } finally {
      this.session?.close();
    }
  }

  private *run(statement: ScriptStatement): Task<void> {
    const session = this.session ?? this.connect(statement);
    if (this.engine.options.coverage) session.controls.place = { path: resolve(statement.path), line: statement.line };
    try {
      if (session.shouldPause()) yield* session.pause();
      yield* runQuery(session, this.client.begin(statement, session));
    } catch (thrown) {
      const cause = fail(session, thrown, this.options.onFault);
      const report = describeError(cause, statement);
      if (!statement.mayFail || session.scheduler.ending !== undefined) throw new ScriptError(report, { cause });
      this.options.output.remark(printableLines(report), "ERROR");
    }
    this.blockStart = rest(session) === "I" ? undefined : (this.blockStart ?? statement);
  }

  private reconnect(step: Connect): void {
    const { user = this.login.user, database = this.login.database } = step;
    this.warnOfOpenBlock();
    this.session?.close();
    this.session = undefined;
    this.login = { ...this.login, user, database };
    this.connect(step);
    const news = `You are now connected to database "${database}" as user "${user}".`;
    this.options.output.results?.(`${printable(news)}\n`);
  }

  private connect({ path, line }: Place): Session {
    try {
      this.session = this.engine.connect(this.login, this.client);
      return this.session;
    } catch (cause) {
      throw cause instanceof SqlError ? new ScriptError(describeError(cause, { path, line }), { cause }) : cause;
    }
  }

  private warnOfOpenBlock(): void {
    if (this.blockStart === undefined) return;
    const message = "this transaction is never committed, so its work is rolled back";
    this.client.noticeAt(this.blockStart, { severity: "WARNING", message });
    this.blockStart = undefined;
  }
}

/** With the scripts of each folder in its place. */
export function expandFolders(sources: readonly ScriptSource[]): ScriptSource[] {
  return sources.flatMap((source): ScriptSource[] => (typeof source === "string" ? findScripts(source) : [source]));
}

/** Runs scripts in one session, as the administrator in the first database. Rejects with a `ScriptError`. */
export function runScripts(engine: Engine, sources: readonly ScriptSource[], options: ScriptOptions): Promise<void> {
  return new Promise((done, reject) => {
    function* play(): Task<void> {
      yield* new ScriptRun(engine, options, scheduler).play(sources);
    }
    const scheduler = new Scheduler(play(), {
      suspended: () => {},
      ended: (fault) => (fault === undefined ? done() : reject(fault)),
    });
    scheduler.run();
  });
}
