import { messageOf } from "../server/configuration.ts";
import { type ServerOptions, startServer } from "../server/index.ts";
import { quoteLiteral } from "../types/quote.ts";
import { type Case, RunnerError, type Step } from "./case.ts";
import { answerLines, type Entry, heading } from "./transcript.ts";
import { type Answer, WireClient } from "./wire-client.ts";

/** How long a statement must stay unanswered to count as waiting, and as hung. */
const BLOCKED_MILLISECONDS = 100;
const HUNG_MILLISECONDS = 30_000;

/** The line of a step at which the server hung. */
export const NO_ANSWER = "(no answer)";

export interface Recording {
  /** The server's `version()`. */
  readonly source: string;
  /** One for each step, unless the server hung. */
  readonly entries: readonly Entry[];
}

export interface PlayOptions {
  /** The name of the scratch database. Two plays that share it agree on `current_database()`. */
  readonly home?: string;
  /** Called after each step. */
  readonly onStep?: (done: number) => void;
  /** Ends the play early. The scratch database is still dropped. */
  readonly signal?: AbortSignal;
}

export function scratchName(): string {
  return `gausslet_scratch_${crypto.randomUUID().slice(-12)}`;
}

async function within<T>(milliseconds: number, promise: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(resolve, milliseconds, undefined);
  });
  try {
    return await Promise.race([promise, late]);
  } finally {
    clearTimeout(timer);
  }
}

function withDatabase(url: string, database: string): string {
  const changed = new URL(url);
  changed.pathname = `/${encodeURIComponent(database)}`;
  return changed.href;
}

/** The named connections of one case. */
class Stage {
  private readonly clients = new Map<string, WireClient>();
  private readonly waiting = new Map<string, Promise<Answer>>();
  private database: string;
  /** Whether a connection was ended while its statement ran. A real server then goes on with that. */
  leftRunning = false;

  constructor(
    private readonly url: string,
    private readonly home: string,
  ) {
    this.database = home;
  }

  /** The step's lines of the transcript, or `undefined` if the server hung. */
  async play(step: Step): Promise<readonly string[] | undefined> {
    if (step.kind === "connect") {
      await this.disconnect();
      this.database = step.database || this.home;
      return [];
    }
    if (step.kind === "statement") {
      const client = this.clients.get(step.connection) ?? (await this.open(step.connection));
      this.waiting.set(step.connection, client.send(step));
    }
    const pending = this.waiting.get(step.connection);
    if (pending === undefined) return ["(nothing is waiting)"];
    const blocks = step.kind === "statement" && step.blocks;
    const answer = await within(blocks ? BLOCKED_MILLISECONDS : HUNG_MILLISECONDS, pending);
    if (answer === undefined) return blocks ? ["(waits)"] : undefined;
    this.waiting.delete(step.connection);
    return answerLines(answer, step);
  }

  private async open(name: string): Promise<WireClient> {
    const client = await connect(withDatabase(this.url, this.database));
    this.clients.set(name, client);
    return client;
  }

  async disconnect(): Promise<void> {
    this.leftRunning ||= this.waiting.size > 0;
    await Promise.all([...this.clients.values()].map((client) => client.close()));
    this.clients.clear();
    this.waiting.clear();
  }
}

export async function ask(client: WireClient, text: string): Promise<string> {
  const { error, results, status } = await client.send({ text });
  if (error !== undefined || status === "lost")
    throw new RunnerError(`${text}: ${error?.message ?? "connection lost"}`);
  return results[0].rows[0]?.[0] ?? "";
}

export async function connect(url: string): Promise<WireClient> {
  try {
    return await WireClient.open(url);
  } catch (cause) {
    const { host } = URL.canParse(url) ? new URL(url) : { host: "the URL" };
    throw new RunnerError(`cannot log in to ${host}: ${messageOf(cause)}`, { cause });
  }
}

async function dropScratch(admin: WireClient, name: string, isInUse: boolean): Promise<void> {
  const evict = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = ${quoteLiteral(name)}`;
  if (isInUse) await within(HUNG_MILLISECONDS, admin.send({ text: evict }));
  const dropped = await within(HUNG_MILLISECONDS, admin.send({ text: `DROP DATABASE ${name}` }));
  if (dropped?.results.length !== 1) console.error(`warning: the scratch database ${name} could not be dropped`);
}

/** Plays a case in a scratch database of the server at `url`, and drops that again. */
export async function play(script: Case, url: string, options: PlayOptions = {}): Promise<Recording> {
  const { home = scratchName(), onStep, signal } = options;
  const admin = await connect(url);
  try {
    const source = await ask(admin, "SELECT version()");
    // PostgreSQL has no modes, but can stand in as a reference.
    await ask(
      admin,
      `CREATE DATABASE ${home}${/gauss/i.test(source) ? ` DBCOMPATIBILITY ${quoteLiteral(script.mode)}` : ""}`,
    );
    const stage = new Stage(url, home);
    const interrupt = (): Promise<void> => stage.disconnect();
    signal?.addEventListener("abort", interrupt);
    try {
      const entries: Entry[] = [];
      for (const step of script.steps) {
        if (signal?.aborted) break;
        const lines = await stage.play(step);
        entries.push({ heading: heading(step), lines: lines ?? [NO_ANSWER] });
        if (lines === undefined) break;
        onStep?.(entries.length);
      }
      return { source, entries };
    } finally {
      signal?.removeEventListener("abort", interrupt);
      await stage.disconnect();
      await dropScratch(admin, home, stage.leftRunning);
      for (const text of script.cleanup) await within(HUNG_MILLISECONDS, admin.send({ text }));
    }
  } finally {
    await admin.close();
  }
}

/** Plays a case on a server of its own. */
export async function playOnGausslet(
  script: Case,
  options: PlayOptions & Pick<ServerOptions, "user" | "locale"> = {},
): Promise<Recording> {
  const server = await startServer({
    product: script.product,
    user: options.user,
    locale: options.locale,
    password: "Gauss@123",
  });
  try {
    return await play(script, server.url, options);
  } finally {
    await server.close();
  }
}
