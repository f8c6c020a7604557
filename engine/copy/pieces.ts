import { SqlError, SqlState } from "../../types/error.ts";
import type { Task } from "../../types/task.ts";
import type { SessionContext } from "../context.ts";
import type { CopyChannel } from "../copy-channel.ts";

const LONG_RECORD_BYTES = 64 * 1024;
const MAX_RECORD_BYTES = 500 * 1024 * 1024;
/** A record is held as it came, joined, and as a value. */
const COPIES = 3;

/**
 * The pieces of COPY data for a record reader. A reader starts an unfinished record anew with each piece, so within a
 * long record each piece is as long as all before it, which keeps the work linear.
 */
export class Pieces {
  /** Bytes given out since a record last ended. */
  private unfinished = 0;
  private ended = false;

  constructor(
    private readonly channel: CopyChannel,
    private readonly context: SessionContext,
  ) {}

  /** `advanced` says whether a record ended in the last piece. Gives `undefined` at the end. */
  *next(advanced: boolean): Task<Buffer | undefined> {
    if (this.ended) return undefined;
    if (advanced) this.unfinished = 0;
    const piece = yield* this.unfinished > LONG_RECORD_BYTES ? this.gather() : this.channel.read();
    this.unfinished += piece?.length ?? 0;
    return piece;
  }

  private *gather(): Task<Buffer> {
    const wanted = Math.min(this.unfinished, MAX_RECORD_BYTES - this.unfinished);
    if (wanted <= 0) throw new SqlError(SqlState.programLimitExceeded, "a row of COPY data is too large for gausslet");
    this.context.reserveMemory(COPIES * wanted);
    const pieces: Buffer[] = [];
    for (let length = 0; length < wanted && !this.ended; ) {
      const piece = yield* this.channel.read();
      if (piece === undefined) this.ended = true;
      else pieces.push(piece);
      length += piece?.length ?? 0;
    }
    return Buffer.concat(pieces);
  }
}
