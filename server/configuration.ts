import { statSync } from "node:fs";
import type { EngineOptions } from "../engine/engine.ts";
import type { Encoding } from "../types/encoding.ts";
import { type Mode, modeNamed, type Product } from "../types/env.ts";
import { SqlError } from "../types/error.ts";
import type { Int } from "../types/int.ts";
import { MAX_NAME_BYTES } from "../types/limits.ts";
import { clipToBytes } from "../types/text/characters.ts";
import { findEncoding, sqlAscii } from "../types/text/encodings.ts";
import { utf8 } from "../types/text/utf8.ts";
import { instantOf } from "./controls.ts";
import { LOG_LEVELS } from "./log.ts";
import type { AuthMethod, LogLevel, Script, ServerOptions } from "./options.ts";

export const PRODUCTS: readonly Product[] = ["opengauss", "gaussdb", "dws", "all"];
export const LOCALES: readonly string[] = ["C", "en_US.UTF-8", "zh_CN.UTF-8"];
export const AUTH_METHODS: readonly AuthMethod[] = ["trust", "password", "md5", "sha256"];
const LEAST_MEGABYTES = 64;

/** Says in plain words why a server cannot start. */
export class StartError extends Error {}

export function messageOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}

export interface Configuration extends EngineOptions {
  readonly host: string;
  readonly port: number;
  readonly auth: AuthMethod | undefined;
  readonly logLevel: LogLevel;
  readonly init: readonly Script[];
  readonly scriptEncoding: Encoding | undefined;
  readonly coverageFile: string | undefined;
}

function oneOf<T extends string>(option: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw new StartError(`${option} must be one of ${choices.join(", ")}, not "${value}"`);
}

function modeOf(compat: string, product: Product): Mode {
  const mode = modeNamed(compat, product);
  if (mode !== undefined) return mode;
  const others = product === "opengauss" ? "" : ", ORA, MySQL, TD";
  throw new StartError(`compat must be one of A, B, C, PG${others}, not "${compat}"`);
}

export function isLoopback(host: string): boolean {
  return host === "localhost" || host === "::1" || /^(::ffff:)?127(\.\d+){3}$/.test(host);
}

/** Of a user or a database. Only so much of it counts. */
export function clippedName(name: string): string {
  return clipToBytes(name, MAX_NAME_BYTES, utf8);
}

function authOf({ auth, password }: ServerOptions, host: string): AuthMethod | undefined {
  if (auth !== undefined) oneOf("auth", auth, AUTH_METHODS);
  if (password !== undefined || auth === "trust") return auth;
  if (auth !== undefined) throw new StartError(`auth ${auth} needs a password`);
  if (isLoopback(host)) return "trust";
  throw new StartError(`listening on ${host} needs a password, or auth trust to let anyone in`);
}

function scriptEncodingOf(name: string | undefined): Encoding | undefined {
  // UTF-16 is recognised without being named.
  if (name === undefined || /^utf-?16/i.test(name)) return undefined;
  const encoding = findEncoding(name.replace(/^cp(?=\d)/i, "win").replace(/^gb2312$/i, "gbk"));
  if (encoding !== undefined && encoding !== sqlAscii) return encoding;
  throw new StartError(`script encoding must be one such as gbk, gb18030, big5 or latin1, not "${name}"`);
}

function clockOf(clock: Date | string): Int {
  try {
    return instantOf(clock);
  } catch (cause) {
    if (!(cause instanceof SqlError)) throw cause;
    throw new StartError(`clock must be a time such as 2024-01-31T12:00:00Z, not "${clock}"`, { cause });
  }
}

function folder(path: string): string {
  try {
    if (statSync(path).isDirectory()) return path;
  } catch {
    // The message below covers a path that is missing or out of reach.
  }
  throw new StartError(`the bfile root "${path}" is not a folder`);
}

/** Checks the options and fills in the defaults. */
export function configure(options: ServerOptions): Configuration {
  const { host = "127.0.0.1", port = 0, user = "gaussdb", database = "postgres", password } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new StartError("port must be a whole number from 0 to 65535");
  }
  for (const [option, value] of Object.entries({ host, user, database, password, coverage: options.coverage })) {
    if (value === "") throw new StartError(`${option} must not be empty`);
  }
  if (database === "template0") throw new StartError("database must not be template0, which takes no connections");
  const { clock, seed, shuffleRows, maxMemory } = options;
  if (maxMemory !== undefined && !(maxMemory >= LEAST_MEGABYTES)) {
    throw new StartError(`max memory must be at least ${LEAST_MEGABYTES} (megabytes)`);
  }
  if (seed !== undefined && !Number.isSafeInteger(seed)) throw new StartError("seed must be a whole number");
  const product = oneOf("product", options.product ?? "all", PRODUCTS);
  return {
    host,
    port,
    product,
    user: clippedName(user),
    password,
    database: clippedName(database),
    mode: modeOf(options.compat ?? "A", product),
    clock: clock === undefined ? undefined : clockOf(clock),
    init: [options.init ?? []].flat(),
    scriptEncoding: scriptEncodingOf(options.scriptEncoding),
    coverageFile: options.coverage,
    seed,
    maxMemory,
    shuffleRows,
    encoding: "UTF8",
    bfileRoots: (options.bfileRoots ?? []).map(folder),
    locale: oneOf("locale", options.locale ?? "C", LOCALES),
    auth: authOf(options, host),
    logLevel: oneOf("log level", options.logLevel ?? "warn", LOG_LEVELS),
  };
}
