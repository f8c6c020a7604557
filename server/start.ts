import type { SecureContext } from "node:tls";
import { setRealImmediate } from "../engine/real-time.ts";
import { administratorShutdown } from "../engine/session/session.ts";
import { once } from "../types/lazy.ts";
import { type Configuration, configure, messageOf, StartError } from "./configuration.ts";
import { serverControls } from "./controls.ts";
import { Instance } from "./instance.ts";
import type { Script, Server, ServerOptions } from "./options.ts";
import { openPort } from "./port.ts";
import { tls } from "./transport.ts";

function secureContextOf(options: ServerOptions): SecureContext | undefined {
  if (options.tls === undefined) return undefined;
  try {
    return tls().createSecureContext(options.tls);
  } catch (cause) {
    throw new StartError(`cannot use the TLS certificate and key: ${messageOf(cause)}`, { cause });
  }
}

function connectionUrl({ host, user, password, database }: Configuration, port: number): string {
  const reachable = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host.includes(":") ? `[${host}]` : host;
  const login = encodeURIComponent(user) + (password === undefined ? "" : `:${encodeURIComponent(password)}`);
  return `postgres://${login}@${reachable}:${port}/${encodeURIComponent(database)}`;
}

/**
 * Lets the event loop poll its sockets once. node-postgres's `pool.end()` resolves when its farewells have only been
 * sent, and a shutdown error in answer to them would be an uncaught exception.
 */
function readPendingInput(): Promise<void> {
  return new Promise((resolve) => setRealImmediate(() => setRealImmediate(resolve)));
}

/** `prepare` has the instance to itself, before the init scripts run and the port opens. */
export async function start(options: ServerOptions, prepare?: (instance: Instance) => Promise<void>): Promise<Server> {
  const configuration = configure(options);
  const secureContext = secureContextOf(options);
  const instance = new Instance(configuration);
  const { engine } = instance;
  await prepare?.(instance);
  await instance.runEach(configuration.init);
  const { port, close: closePort } = await openPort(instance, { ...configuration, secureContext });
  engine.settings.set("port", String(port)).set("listen_addresses", configuration.host);
  if (secureContext !== undefined) engine.settings.set("ssl", "on");
  instance.log("info", "listening", { host: configuration.host, port, product: configuration.product });

  const stop = async (): Promise<void> => {
    await readPendingInput();
    const freed = closePort();
    // The sessions of scripts came in by no port.
    for (const { scheduler } of [...engine.sessions.values()]) scheduler.end(administratorShutdown());
    await freed;
    instance.writeCoverage();
  };
  const close = once(stop);
  // Node 20 before 20.4 lacks the symbol.
  const dispose: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");
  const controls = serverControls(engine, configuration.database);
  const runScript = (script: Script): Promise<void> => instance.runEach([script]);
  return { ...controls, runScript, url: connectionUrl(configuration, port), port, close, [dispose]: close };
}
