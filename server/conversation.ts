import { inputParameters } from "../catalog/routine.ts";
import type { Outcome, ResultColumn } from "../engine/context.ts";
import type { Formats } from "../engine/session/client.ts";
import { callFunction, functionToCall } from "../engine/session/fast-path.ts";
import type { NamedStatement } from "../engine/session/named-statements.ts";
import * as requests from "../engine/session/requests.ts";
import type { Session } from "../engine/session/session.ts";
import { type SqlError, SqlState } from "../types/error.ts";
import type { Task } from "../types/task.ts";
import type { Value } from "../types/value.ts";
import type { ClientLink } from "./client-link.ts";
import type { Log } from "./log.ts";
import {
  Signal,
  writeError,
  writeFunctionResult,
  writeParameterDescription,
  writeReady,
  writeSignal,
} from "./protocol/backend.ts";
import { MAX_MESSAGE_BYTES, type Message, protocolViolation } from "./protocol/framing.ts";
import {
  readBatch,
  readBind,
  readExecute,
  readFunctionCall,
  readParse,
  readTarget,
  readText,
  type Target,
} from "./protocol/frontend.ts";
import type { MessageWriter } from "./protocol/writer.ts";
import type { Transport } from "./transport.ts";

/** Flush needs nothing, as output goes out whenever input runs dry. `V` and `K` are openGauss's timing reports. */
const IGNORED_TYPES = "HdcfVK";
/** Those that ReadyForQuery answers. */
const CLOSING_TYPES = "QSF";

/** The messages of a connection after its login: simple queries and the extended protocol. */
export class Conversation {
  private readonly out: MessageWriter;

  constructor(
    private readonly transport: Transport,
    private readonly link: ClientLink,
    private readonly session: Session,
    private readonly log: Log,
    private readonly onFault: (fault: unknown) => void,
  ) {
    this.out = transport.out;
  }

  /** Returns at Terminate. Throws what ends the connection otherwise. */
  *run(): Task<void> {
    const { transport } = this;
    const { scheduler } = transport;
    let skipping = false;
    this.ready();
    for (;;) {
      const message = transport.poll(true, MAX_MESSAGE_BYTES) ?? (yield* this.nextMessage());
      const { type } = message;
      if (type === "X") return;
      if (scheduler.ending !== undefined) throw scheduler.ending;
      if (skipping && type !== "S") continue;
      skipping = false;
      try {
        if (transport.full) yield* transport.drain();
        if (scheduler.shouldPause()) yield* scheduler.pause();
        const task = this.handle(message);
        if (task !== undefined) yield* task;
      } catch (thrown) {
        if (scheduler.ending !== undefined) throw scheduler.ending;
        this.report(requests.fail(this.session, thrown, this.onFault));
        skipping = !CLOSING_TYPES.includes(type);
      }
      if (scheduler.ending !== undefined) throw scheduler.ending;
      if (CLOSING_TYPES.includes(type)) this.ready();
    }
  }

  private *nextMessage(): Task<Message> {
    // Between the messages of a request no statement is running, so there is nothing to cancel or to time.
    if (this.session.busy) requests.rest(this.session);
    return yield* this.transport.read(true, MAX_MESSAGE_BYTES);
  }

  private handle(message: Message): Task<void> | undefined {
    const { session } = this;
    switch (message.type) {
      case "Q":
        return requests.runQuery(session, this.link.text.decode(readText(message)));
      case "P":
        return this.parse(message);
      case "B":
        return this.bind(message);
      case "D":
        return this.describe(readTarget(message));
      case "E":
        return this.execute(message);
      case "C":
        this.close(readTarget(message));
        return undefined;
      case "S":
        return session.block.state === "implicit" ? session.block.commit() : undefined;
      case "U":
        return this.batch(message);
      case "F":
        return this.functionCall(message);
      default:
        if (!IGNORED_TYPES.includes(message.type)) {
          session.scheduler.end(protocolViolation(`invalid frontend message type ${message.type}`));
        }
        return undefined;
    }
  }

  private *parse(message: Message): Task<void> {
    const { name, text, typeOids, modes } = readParse(message);
    yield* requests.parse(this.session, name, this.link.text.decode(text), typeOids);
    if (modes !== "") this.session.statements.require(name).parameterModes = modes;
    writeSignal(this.out, Signal.parseComplete);
  }

  private bind(message: Message): Task<void> | undefined {
    const { portal, statement, values, parameterFormats, resultFormats } = readBind(message);
    const named = requests.statementToBind(this.session, statement);
    const parameters = this.link.text.parameters(statement, named, values, parameterFormats);
    requests.bind(this.session, portal, named, parameters, resultFormats);
    if (named.statement?.outdated) return this.bindAnew(named);
    writeSignal(this.out, Signal.bindComplete);
    return undefined;
  }

  /** Drivers prepare a statement again only if it fails before BindComplete, when nothing can have run. */
  private *bindAnew(named: NamedStatement): Task<void> {
    yield* named.acquire();
    writeSignal(this.out, Signal.bindComplete);
  }

  private *describe({ of, name }: Target): Task<void> {
    const { session } = this;
    if (of === "statement") {
      const named = session.statements.require(name);
      const columns = yield* requests.columnsOf(session, named);
      writeParameterDescription(this.out, named.parameterTypes);
      this.describeRows(columns, []);
      return;
    }
    const { bound, cursor, columns, formats } = requests.requirePortal(session, name, "D");
    const started = bound === undefined || cursor !== undefined;
    this.describeRows(started ? columns : yield* requests.columnsOf(session, bound.statement), bound ? formats : []);
  }

  private describeRows(columns: readonly ResultColumn[] | undefined, formats: Formats): void {
    if (columns === undefined) writeSignal(this.out, Signal.noData);
    else this.link.describeRows(columns, formats);
  }

  private *execute(message: Message): Task<void> {
    const { portal, rowLimit } = readExecute(message);
    const end = yield* requests.execute(this.session, portal, rowLimit);
    if (end === "suspended") writeSignal(this.out, Signal.portalSuspended);
  }

  private close({ of, name }: Target): void {
    if (of === "statement") this.session.statements.remove(name);
    else this.session.portals.close(name);
    writeSignal(this.out, Signal.closeComplete);
  }

  /** Answers as for one Bind and Execute, with the counts summed. */
  private *batch(message: Message): Task<void> {
    const { session, link } = this;
    const { statement, count, sets, describe, parameterFormats, resultFormats } = readBatch(message);
    const named = requests.statementToBind(session, statement);
    const bindSet = (index: number): Value[] =>
      link.text.parameters(statement, named, sets[index] ?? [], parameterFormats);
    const first = bindSet(0);
    writeSignal(this.out, Signal.bindComplete);
    if (describe?.of === "statement") yield* this.describe(describe);
    else if (describe !== undefined) this.describeRows(yield* requests.columnsOf(session, named), resultFormats);
    let last: Outcome | undefined;
    let total = 0;
    for (let index = 0; index < count; index++) {
      if (session.shouldPause()) yield* session.pause();
      const parameters = index === 0 ? first : bindSet(index);
      session.block.ensure();
      last = yield* requests.runBound(session, named, parameters, resultFormats);
      if (last !== undefined) session.controls.succeeded(last);
      total += last?.count ?? 0;
    }
    if (last?.count === undefined) link.complete(last);
    // The real server misspells this tag.
    else link.complete({ command: last.command === "SELECT" ? "SELETE" : last.command, count: total });
  }

  private *functionCall(message: Message): Task<void> {
    const { oid, formats, values, binaryResult } = readFunctionCall(message);
    const routine = functionToCall(this.session, oid);
    const types = inputParameters(routine).map(({ type }) => type);
    if (values.length !== types.length) {
      throw protocolViolation(
        `function call message contains ${values.length} arguments but function requires ${types.length}`,
      );
    }
    const { text } = this.link;
    const args = text.parameters(routine.name, { parameterTypes: types, parameterModes: "" }, values, formats);
    const result = yield* callFunction(this.session, routine, args);
    writeFunctionResult(this.out, result, routine.returns, binaryResult, text.outputEnvs);
  }

  private report(error: SqlError): void {
    const { session } = this;
    writeError(this.out, "ERROR", error, session.currentQuery);
    // A syntax error quotes the text, which may be a password.
    const message = error.code === SqlState.syntaxError ? "syntax error" : error.message;
    this.log("info", message, { backend: session.id, sqlstate: error.code });
  }

  private ready(): void {
    this.link.reportSettings();
    writeReady(this.out, requests.rest(this.session));
  }
}
