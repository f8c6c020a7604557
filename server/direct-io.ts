// Shortcuts past Node's streams, which cost a short statement a fifth of its time. Both rest on a socket's
// undocumented handle, and give way to the stream where a socket has none.
import { writeSync } from "node:fs";
import { Socket, type SocketConstructorOpts } from "node:net";

const READ_BYTES = 64 * 1024;

/** What Node's own sockets have beyond their documented members. */
interface WithHandle {
  _handle?: { useUserBuffer?: unknown; fd?: unknown } | null;
}

export type Receiver = (piece: Buffer) => void;

/**
 * Reads the sockets of one server into one buffer. For each "data" event Node allocates 64 kB outside the heap and
 * queues a tick.
 *
 * Node offers `onread` only to sockets that the program makes, so an accepted one hands its handle to a new one.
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

/** Writes what an unencrypted socket takes at once, and gives the number of bytes. The caller writes the rest as usual. */
export function writeAtOnce(socket: Socket & WithHandle, bytes: Buffer, start: number, end: number): number {
  // On Windows a socket has no descriptor.
  const fd = socket._handle?.fd;
  if (typeof fd !== "number" || fd < 0 || socket.writableLength > 0) return 0;
  try {
    return writeSync(fd, bytes, start, end - start);
  } catch {
    // The socket is full or broken. The stream deals with either.
    return 0;
  }
}

function copyOf(buffer: Buffer, length: number): Buffer {
  const copy = Buffer.allocUnsafe(length);
  if (length > 128) buffer.copy(copy, 0, 0, length);
  else for (let at = 0; at < length; at++) copy[at] = buffer[at];
  return copy;
}
