import type { Endpoint } from "../../catalog/session-info.ts";
import type { Notice } from "../../types/error.ts";
import { type Task, Wait } from "../../types/task.ts";
import type { Row } from "../../types/value.ts";
import type { Outcome, ResultColumn, RowStream } from "../context.ts";
import type { CopyChannel } from "../copy-channel.ts";
import type { Scheduler } from "./scheduler.ts";

/** Whether each column is sent in binary. No entry means text for all; one entry counts for all. */
export type Formats = readonly boolean[];

export const ALL_TEXT: Formats = [];

/** The other end of a session. */
export interface Client {
  readonly scheduler: Scheduler;
  readonly clientEndpoint: Endpoint | undefined;
  readonly serverEndpoint: Endpoint | undefined;
  readonly copyChannel: CopyChannel;
  /** Whether to `drain` before more rows are sent. */
  readonly full: boolean;
  drain(): Task<void>;
  /** Ends the connection as a broken network would. */
  hangUp(): void;
  notice(notice: Notice): void;
  describeRows(columns: readonly ResultColumn[], formats: Formats): void;
  sendRow(row: Row, columns: readonly ResultColumn[], formats: Formats): void;
  /** A portal has given as many rows as were asked for. */
  suspend(): void;
  /** `undefined` for an empty statement. */
  complete(outcome: Outcome | undefined): void;
}

export function commandTag({ command, count }: Outcome): string {
  if (count === undefined) return command;
  return `${command}${command === "INSERT" || command === "REPLACE" ? " 0 " : " "}${count}`;
}

/** Sends a stream's rows as they come, no faster than the client reads them. `first` is its first step. */
export function* deliver<T>(
  stream: RowStream<T>,
  columns: readonly ResultColumn[] | undefined,
  formats: Formats,
  client: Client,
  first: IteratorResult<readonly Row[] | Wait, T> = stream.next(),
): Task<T> {
  let step = first;
  try {
    for (; !step.done; step = stream.next()) {
      if (step.value instanceof Wait) yield step.value;
      else if (columns !== undefined) {
        for (const row of step.value) {
          client.sendRow(row, columns, formats);
          if (client.full) yield* client.drain();
        }
      }
    }
    return step.value;
  } finally {
    if (!step.done) abandon(stream);
  }
}

/** Lets a stream that will not be read to its end clean up. */
export function abandon(stream: Generator<unknown, unknown, void>): void {
  stream.return(undefined);
}
