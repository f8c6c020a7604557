import type { Socket } from "node:net";
import type { SecureContext } from "node:tls";
import { type CoroutineOwner, Scheduler } from "../engine/session/scheduler.ts";
import { SqlError, SqlState } from "../types/error.ts";
import { lazyModule } from "../types/lazy.ts";
import { type Task, Wait } from "../types/task.ts";
import { type SharedReader, writeAtOnce } from "./direct-io.ts";
import type { Outbox, Sender } from "./outbox.ts";
import { Framer, type Message, protocolViolation } from "./protocol/framing.ts";
import { MessageWriter } from "./protocol/writer.ts";

export const tls = lazyModule<typeof import("node:tls")>("node:tls");

/** Output is handed to the socket when the coroutine waits, or when this much has gathered. */
const FLUSH_BYTES = 48 * 1024;
/** Reading stops while this much input waits for a busy coroutine. */
const READ_AHEAD_BYTES = 1024 * 1024;

const LINGER_MILLISECONDS = 500;
const TERMINATE = Buffer.from("X\0\0\0\x04");

function ignore(): void {}

/** The socket's own data event resumes the coroutine, which saves a turn of the event loop. */
const MORE_INPUT = new Wait(() => ignore);

/** One error serves all connections: it is never sent, and making its stack trace would slow each disconnect. */
const CONNECTION_LOST = new (class extends SqlError {
  override addContext(): this {
    return this;
  }
})(SqlState.connectionFailure, "connection to client lost");

/** A socket as a coroutine sees it: whole messages in, batched messages out, and back-pressure both ways. */
export class Transport implements CoroutineOwner, Sender {
  readonly out = new MessageWriter();
  readonly scheduler: Scheduler;
  socket: Socket;
  private readonly input = new Framer();
  private awaitsInput = false;
  private inputEnded = false;
  private encrypted = false;
  private paused = false;
  /** Whether the socket has asked for a break since the last `drain`. */
  private behind = false;

  /** Nothing runs until `scheduler.run` is called. */
  constructor(
    accepted: Socket,
    reader: SharedReader,
    private readonly outbox: Outbox,
    serve: (transport: Transport) => Task<void>,
    private readonly onFault: (fault: unknown) => void,
  ) {
    this.socket = reader.open(accepted, this.receive);
    this.scheduler = new Scheduler(serve(this), this);
    this.listen();
  }

  get lost(): boolean {
    return this.scheduler.ending === CONNECTION_LOST;
  }

  private listen(): void {
    this.socket.on("end", this.endInput).on("error", this.lose).on("close", this.lose);
  }

  /** Ends the connection without a word to the client. */
  readonly lose = (): void => this.scheduler.end(CONNECTION_LOST);

  /** What a client sent before its Terminate is still done. One that left without it has dropped the connection. */
  private readonly endInput = (): void => {
    this.inputEnded = true;
    if (this.awaitsInput || !this.input.endsWith(TERMINATE)) this.lose();
  };

  private readonly receive = (piece: Buffer): void => {
    this.input.push(piece);
    if (this.awaitsInput) this.scheduler.run();
    else if (this.input.buffered > READ_AHEAD_BYTES) {
      this.paused = true;
      this.socket.pause();
    }
  };

  /** The next message, if it has arrived. A stream that cannot be cut into messages ends the connection. */
  poll(typed: boolean, maxLength: number): Message | undefined {
    this.awaitsInput = false;
    try {
      return this.input.next(typed, maxLength);
    } catch (error) {
      if (error instanceof SqlError) this.scheduler.end(error);
      throw error;
    }
  }

  *read(typed: boolean, maxLength: number): Task<Message> {
    for (;;) {
      const message = this.poll(typed, maxLength);
      if (message !== undefined) return message;
      yield this.moreInput();
    }
  }

  /** For when `poll` has given nothing. The caller polls again after the wait. */
  moreInput(): Wait {
    if (this.inputEnded) this.lose();
    this.scheduler.checkInterrupts();
    if (this.paused) this.socket.resume();
    this.paused = false;
    this.awaitsInput = true;
    return MORE_INPUT;
  }

  /** Whether the producer should call `drain` before it writes more. */
  get full(): boolean {
    return this.out.pending >= FLUSH_BYTES || this.behind;
  }

  /** Sends what has gathered, and waits while the client is behind. */
  *drain(): Task<void> {
    this.flush();
    const { socket } = this;
    while (socket.writableNeedDrain) {
      yield new Wait((resume) => {
        socket.once("drain", resume);
        return () => socket.off("drain", resume);
      });
      this.scheduler.checkInterrupts();
    }
    this.behind = false;
    if (this.scheduler.shouldPause()) yield* this.scheduler.pause();
  }

  flush(): void {
    const { out } = this;
    if (out.pending > 0 && !this.encrypted) out.offer(this.writeAtOnce);
    if (out.pending === 0) return;
    const bytes = out.take();
    if (this.socket.writable && !this.socket.write(bytes)) this.behind = true;
  }

  private readonly writeAtOnce = (bytes: Buffer, start: number, end: number): number =>
    writeAtOnce(this.socket, bytes, start, end);

  /** Answers an SSLRequest or a GSSENCRequest, and with a context goes on in TLS. */
  answerEncryptionRequest(secureContext: SecureContext | undefined): void {
    // Bytes that came before the handshake could pass for encrypted ones.
    if (secureContext !== undefined && this.input.buffered > 0) {
      throw protocolViolation("received unencrypted data after SSL request");
    }
    this.socket.write(secureContext === undefined ? "N" : "S");
    if (secureContext === undefined) return;
    this.encrypted = true;
    this.socket.off("data", this.receive);
    this.socket = new (tls().TLSSocket)(this.socket, { isServer: true, secureContext }).on("data", this.receive);
    this.listen();
  }

  suspended(): void {
    if (this.out.pending > 0) this.outbox.post(this);
  }

  /** Answers that are ready must not wait for a further slice of a long statement. */
  continues(): void {
    this.outbox.sendAll();
  }

  send(): void {
    try {
      this.flush();
    } catch (fault) {
      this.scheduler.interrupt(fault);
    }
  }

  ended(fault?: unknown): void {
    if (fault !== undefined) this.onFault(fault);
    this.awaitsInput = false;
    try {
      this.flush();
    } catch (another) {
      this.onFault(another);
    }
    // A client that has stopped reading must not keep the socket open.
    const { socket } = this;
    if (socket.writableLength === 0) socket.destroy();
    else socket.setTimeout(LINGER_MILLISECONDS, () => socket.destroy()).destroySoon();
  }
}
