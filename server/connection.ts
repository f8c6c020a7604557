import type { Socket } from "node:net";
import type { SecureContext } from "node:tls";
import type { Engine } from "../engine/engine.ts";
import { asSqlError } from "../engine/session/requests.ts";
import type { Expiry } from "../engine/session/scheduler.ts";
import { SqlState } from "../types/error.ts";
import type { Task } from "../types/task.ts";
import { ClientLink } from "./client-link.ts";
import { Conversation } from "./conversation.ts";
import type { SharedReader } from "./direct-io.ts";
import { type Log, logFault } from "./log.ts";
import type { Authenticator } from "./login/authenticator.ts";
import { checkOrigin, readLogin, readUser } from "./login/parameters.ts";
import type { Outbox } from "./outbox.ts";
import { writeAuthentication, writeBackendKey, writeError, writeNotice } from "./protocol/backend.ts";
import { protocolViolation } from "./protocol/framing.ts";
import { readOpening, type Startup } from "./protocol/frontend.ts";
import { Transport } from "./transport.ts";

const MAX_STARTUP_BYTES = 10_000;
const LOGIN_MILLISECONDS = 60_000;
const LOGIN_TIMEOUT: Expiry = {
  code: SqlState.queryCanceled,
  message: "canceling authentication due to timeout",
  endsConnection: true,
};
const AUTHENTICATION_OK = 0;

/** What the connections of one server share. */
export interface Host {
  readonly engine: Engine;
  readonly authenticator: Authenticator;
  readonly secureContext: SecureContext | undefined;
  /** What a CancelRequest must know, by backend id. */
  readonly cancelSecrets: Map<number, number>;
  readonly log: Log;
  readonly reader: SharedReader;
  readonly outbox: Outbox;
}

/** Serves a socket until either side ends it. The whole connection is one coroutine. */
export function acceptConnection(socket: Socket, host: Host): Transport {
  const onFault = (fault: unknown): void => logFault(host.log, fault);
  const transport = new Transport(socket, host.reader, host.outbox, (own) => serve(own, host, onFault), onFault);
  transport.scheduler.expireAfter(LOGIN_MILLISECONDS, LOGIN_TIMEOUT);
  transport.scheduler.run();
  return transport;
}

function* serve(transport: Transport, host: Host, onFault: (fault: unknown) => void): Task<void> {
  try {
    const startup = yield* negotiate(transport, host);
    if (startup !== undefined) yield* converse(transport, startup, host, onFault);
  } catch (thrown) {
    const error = asSqlError(thrown, onFault);
    if (transport.lost) return;
    const warning = transport.scheduler.expired?.warning;
    if (warning !== undefined) writeNotice(transport.out, { severity: "WARNING", message: warning });
    writeError(transport.out, "FATAL", error, "");
    host.log(error.code === SqlState.adminShutdown ? "info" : "warn", error.message, { sqlstate: error.code });
  }
}

/** Reads up to the start-up message. A connection that only brings a CancelRequest has none. */
function* negotiate(transport: Transport, host: Host): Task<Startup | undefined> {
  const answered: string[] = [];
  for (;;) {
    const opening = readOpening(yield* transport.read(false, MAX_STARTUP_BYTES));
    if (opening.kind === "startup") return opening;
    if (opening.kind === "cancel") {
      const { backendId, secret } = opening;
      if (host.cancelSecrets.get(backendId) === secret) host.engine.sessions.get(backendId)?.cancel();
      return undefined;
    }
    if (answered.includes(opening.kind)) throw protocolViolation("encryption was already negotiated");
    answered.push(opening.kind);
    transport.answerEncryptionRequest(opening.kind === "ssl" ? host.secureContext : undefined);
  }
}

function* converse(transport: Transport, startup: Startup, host: Host, onFault: (fault: unknown) => void): Task<void> {
  const { engine, authenticator, cancelSecrets, log } = host;
  const user = readUser(startup.parameters);
  checkOrigin(user, transport.socket.remoteAddress);
  const claim = { user, password: engine.passwordOf(user), minorVersion: startup.minorVersion };
  if (!(yield* authenticator.check(transport, claim))) throw engine.refuseLogin(user);
  writeAuthentication(transport.out, AUTHENTICATION_OK);

  const login = readLogin(startup.parameters);
  const link = new ClientLink(transport);
  const session = engine.connect(login, link);
  try {
    link.env = session;
    const conversation = new Conversation(transport, link, session, log, onFault);
    const secret = authenticator.cancelSecret();
    cancelSecrets.set(session.id, secret);
    link.reportSettings();
    writeBackendKey(transport.out, session.id, secret);
    log("debug", "connected", { backend: session.id, user: login.user, database: login.database });
    yield* conversation.run();
  } finally {
    cancelSecrets.delete(session.id);
    session.close();
    log("debug", "disconnected", { backend: session.id });
  }
}
