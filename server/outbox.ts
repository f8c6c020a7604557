import { setRealImmediate } from "../engine/real-time.ts";

export interface Sender {
  /** Must not throw. */
  send(): void;
}

/**
 * Sends the answers of connections that take turns together, once all that have asked are served. Most of the cost
 * of a write is waking the client's process, and one waking then serves several answers.
 */
export class Outbox {
  private waiting: Sender[] = [];
  private last: Sender | undefined = undefined;

  /** A connection that has the server to itself is not kept waiting. */
  post(sender: Sender): void {
    if (sender === this.last && this.waiting.length === 0) sender.send();
    else if (this.waiting.push(sender) === 1) setRealImmediate(this.sendAll);
    this.last = sender;
  }

  readonly sendAll = (): void => {
    const { waiting } = this;
    if (waiting.length === 0) return;
    this.waiting = [];
    for (const sender of waiting) sender.send();
  };
}
