import { createServer, type Server as Listener } from "node:net";
import type { SecureContext } from "node:tls";
import { administratorShutdown } from "../engine/session/session.ts";
import { type Configuration, StartError } from "./configuration.ts";
import { acceptConnection, type Host } from "./connection.ts";
import { SharedReader } from "./direct-io.ts";
import type { Instance } from "./instance.ts";
import { Authenticator } from "./login/authenticator.ts";
import { Outbox } from "./outbox.ts";
import type { Transport } from "./transport.ts";

export interface PortOptions extends Pick<Configuration, "host" | "port" | "auth"> {
  readonly secureContext?: SecureContext;
}

export interface OpenPort {
  readonly port: number;
  /** Ends the connections that came in by this port, and frees it. */
  close(): Promise<void>;
}

const LISTEN_FAILURES: Readonly<Record<string, string | undefined>> = {
  EADDRINUSE: "the port is already in use",
  EACCES: "permission denied",
  EADDRNOTAVAIL: "this machine has no such address",
  ENOTFOUND: "the host name is not known",
};

function listen(listener: Listener, { host, port }: PortOptions): Promise<number> {
  return new Promise((resolve, reject) => {
    listener.once("error", (error: NodeJS.ErrnoException) => {
      const reason = LISTEN_FAILURES[error.code ?? ""] ?? error.message;
      reject(new StartError(`cannot listen on ${host}:${port}: ${reason}`, { cause: error }));
    });
    listener.listen({ host, port, backlog: 1024 }, () => {
      const address = listener.address();
      resolve(typeof address === "object" && address !== null ? address.port : port);
    });
  });
}

/** Lets clients reach an instance. */
export async function openPort({ engine, log }: Instance, options: PortOptions): Promise<OpenPort> {
  const { auth, secureContext } = options;
  const authenticator = new Authenticator(auth);
  const host: Host = {
    engine,
    log,
    secureContext,
    authenticator,
    cancelSecrets: new Map(),
    reader: new SharedReader(),
    outbox: new Outbox(),
  };
  /** Each with the closing of its socket. */
  const transports = new Map<Transport, Promise<unknown>>();
  const listener = createServer({ noDelay: true, allowHalfOpen: true, pauseOnConnect: true }, (socket) => {
    const transport = acceptConnection(socket, host);
    const closed = new Promise((resolve) => transport.socket.on("close", () => resolve(transports.delete(transport))));
    transports.set(transport, closed);
  });
  const port = await listen(listener, options);
  listener.on("error", (err) => log("error", "cannot accept a connection", { err }));
  const close = async (): Promise<void> => {
    const endings = [new Promise((resolve) => listener.close(resolve)), ...transports.values()];
    for (const { scheduler } of [...transports.keys()]) scheduler.end(administratorShutdown());
    await Promise.all(endings);
  };
  return { port, close };
}
