import { createServer, type Server as Listener } from "node:net";
import type { SecureContext } from "node:tls";
import { administratorShutdown } from "../engine/session/session.ts";
import { type Configuration, StartError } from "./configuration.ts";
import { acceptConnection, type Host } from "./connection.ts";
import type { Instance } from "./instance.ts";
import { Authenticator } from "./login/authenticator.ts";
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
  const host: Host = { engine, log, secureContext, authenticator: new Authenticator(auth), cancelSecrets: new Map() };
  const transports = new Set<Transport>();
  const listener = createServer({ noDelay: true, allowHalfOpen: true }, (socket) => {
    const transport = acceptConnection(socket, host);
    transports.add(transport);
    socket.on("close", () => transports.delete(transport));
  });
  const port = await listen(listener, options);
  listener.on("error", (err) => log("error", "cannot accept a connection", { err }));
  const close = (): Promise<void> =>
    new Promise((resolve) => {
      listener.close(() => resolve());
      for (const { scheduler } of [...transports]) scheduler.end(administratorShutdown());
    });
  return { port, close };
}
