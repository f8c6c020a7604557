import { Socket, type SocketConstructorOpts } from "node:net";

const READ_BYTES = 64 * 1024;

/** What Node's own sockets have beyond their documented members. */
interface WithHandle {
  _handle?: { useUserBuffer?: unknown } | null;
}

export type Receiver = (piece: Buffer) => void;

/**
 * Reads the sockets of one server into one buffer. For each "data" event Node allocates 64 kB outside the heap and
 * queues a tick, which is a sixth of the time of a short statement.
 *
 * Node offers `onread` only to sockets that the program makes, so an accepted one hands its handle to a new one.
 * Where a socket has no such handle, it keeps to "data" events.
 */
export class SharedReader {
  private buffer: Buffer | undefined = undefined;

  /** `accepted` must be paused. Gives the socket to use in its place. */
  open(accepted: Socket & WithHandle, receive: Receiver): Socket {
    const handle = accepted._handle;
    if (typeof handle?.useUserBuffer !== "function") return accepted.on("data", receive).resume();
    accepted._handle = null;
    accepted.destroy();
    this.buffer ??= Buffer.allocUnsafeSlow(READ_BYTES);
    const { buffer } = this;
    const callback = (length: number): boolean => {
      receive(copyOf(buffer, length));
      return true;
    };
    const options: SocketConstructorOpts & { handle: object; onread: object } = {
      handle,
      allowHalfOpen: true,
      onread: { buffer, callback },
    };
    return new Socket(options);
  }
}

function copyOf(buffer: Buffer, length: number): Buffer {
  const copy = Buffer.allocUnsafe(length);
  if (length > 128) buffer.copy(copy, 0, 0, length);
  else for (let at = 0; at < length; at++) copy[at] = buffer[at];
  return copy;
}
