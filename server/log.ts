import type { Logger } from "pino";
import { lazyModule, once } from "../types/lazy.ts";
import type { LogLevel } from "./options.ts";

const pino = lazyModule<typeof import("pino")>("pino");

export const LOG_LEVELS: readonly LogLevel[] = ["debug", "info", "warn", "error", "silent"];
const STANDARD_ERROR = 2;

export type Log = (level: Exclude<LogLevel, "silent">, message: string, fields?: object) => void;

/** JSON may hold these as they are, but a terminal acts on some, and others end a line for some readers. */
function escapeHighControls(line: string): string {
  return line.replace(/[\x7f-\x9f\u2028\u2029]/g, (odd) => `\\u${odd.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function openLogger(level: LogLevel): Logger {
  const library = pino();
  const destination = library.destination({ fd: STANDARD_ERROR, sync: true });
  const logger = library({ level, name: "gausslet", hooks: { streamWrite: escapeHighControls } }, destination);
  // A full disk must not end the process, nor the lines that wait for it fill the memory.
  destination.on("error", () => {
    logger.level = "silent";
  });
  return logger;
}

/** Logs to standard error. pino is loaded when the first line is due. */
export function createLog(threshold: LogLevel): Log {
  const logger = once(() => openLogger(threshold));
  const least = LOG_LEVELS.indexOf(threshold);
  return (level, message, fields = {}) => {
    if (LOG_LEVELS.indexOf(level) >= least) logger()[level](fields, message);
  };
}

/** For a fault of gausslet's own. The line has its stack. */
export function logFault(log: Log, fault: unknown): void {
  log("error", "internal error", { err: fault });
}
