import { SqlState } from "./sql-state.ts";

export { SqlState };

export interface ErrorFields {
  readonly detail?: string;
  readonly hint?: string;
  /** UTF-16 offset into the statement's text. The server turns it into the wire's character position. */
  readonly offset?: number;
  /** Where it happened: a routine and line, or a line of COPY data. */
  readonly context?: string;
}

/** Many messages quote a value, and each copy of a huge one on its way to the client would count against the heap. */
const MAX_MESSAGE_LENGTH = 1_000_000;

function clipped(text: string): string {
  return text.length <= MAX_MESSAGE_LENGTH
    ? text
    : `${text.slice(0, MAX_MESSAGE_LENGTH).replace(/[\ud800-\udbff]$/, "")}...`;
}

/** An error that a client is meant to see. Anything else that is thrown is a fault of ours. */
export class SqlError extends Error {
  readonly code: SqlState;
  readonly detail: string | undefined;
  readonly hint: string | undefined;
  offset: number | undefined;
  context: string | undefined;

  constructor(code: SqlState, message: string, fields: ErrorFields = {}) {
    super(clipped(message));
    this.code = code;
    this.detail = fields.detail && clipped(fields.detail);
    this.hint = fields.hint;
    this.offset = fields.offset;
    this.context = fields.context;
  }

  /** Adds an outer line to the error's context, as each caller does on the way out. */
  addContext(line: string): this {
    this.context = this.context === undefined ? line : `${this.context}\n${line}`;
    return this;
  }
}

/** For what the real server supports and gausslet does not. */
export function notBuilt(feature: string, offset?: number): SqlError {
  return new SqlError(SqlState.featureNotSupported, `gausslet does not support ${feature}`, { offset });
}

/** For a state that only a fault of ours can reach. */
export function unreachable(what: string): never {
  throw new Error(`unexpected ${what}`);
}

export interface Notice {
  /** From an autonomous transaction. The real server hands on its whole text, in a field that only its own client reads. */
  readonly relayed?: boolean;
  /** Absent for the lines of the output packages, which the real server sends without one. */
  readonly severity?: "DEBUG" | "LOG" | "INFO" | "NOTICE" | "WARNING";
  readonly code?: SqlState;
  readonly message: string;
  readonly detail?: string;
  readonly hint?: string;
}
