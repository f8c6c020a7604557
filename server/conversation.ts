import { inputParameters } from "../catalog/routine.ts";
import type { Outcome, ResultColumn } from "../engine/context.ts";
import { ALL_TEXT, type Formats } from "../engine/session/client.ts";
import * as extended from "../engine/session/extended-query.ts";
import { callFunction, functionToCall } from "../engine/session/fast-path.ts";
import type { NamedStatement } from "../engine/session/named-statements.ts";
import * as requests from "../engine/session/requests.ts";
import type { Session } from "../engine/session/session.ts";
import { runQuery } from "../engine/session/simple-query.ts";
import { type SqlError, SqlState } from "../types/error.ts";
import { DONE, type Task, type Work } from "../types/task.ts";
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
  type Execute,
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
function isClosing(type: string): boolean {
  return type === "S" || type === "Q" || type === "F";
}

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
      const message = transport.poll(true, MAX_MESSAGE_BYTES);
      if (message === undefined) {
        // Between the messages of a request no statement is running, so there is nothing to cancel or to time.
        if (this.session.busy) requests.rest(this.session);
        yield transport.moreInput();
        continue;
      }
      const { type } = message;
      if (type === "X") return;
      if (scheduler.ending !== undefined) throw scheduler.ending;
      if (skipping && type !== "S") continue;
      skipping = false;
      try {
        if (transport.full) yield* transport.drain();
        if (scheduler.shouldPause()) yield* scheduler.pause();
        const rest = this.handle(message);
        if (rest !== DONE) yield* rest;
      } catch (thrown) {
        if (scheduler.ending !== undefined) throw scheduler.ending;
        this.report(requests.fail(this.session, thrown, this.onFault));
        skipping = !isClosing(type);
      }
      if (scheduler.ending !== undefined) throw scheduler.ending;
      if (isClosing(type)) this.ready();
    }
  }

  private handle(message: Message): Work {
    const { session } = this;
    switch (message.type) {
      case "Q":
        return runQuery(session, this.link.text.decode(readText(message)));
      case "P":
        return this.parse(message);
      case "B":
        return this.bind(message);
      case "D":
        return this.describe(readTarget(message));
      case "E":
        return this.execute(readExecute(message));
      case "C":
        this.close(readTarget(message));
        return DONE;
      case "S":
        return session.block.state === "implicit" ? session.block.commit() : DONE;
      case "U":
        return this.batch(message);
      case "F":
        return this.functionCall(message);
      default:
        if (!IGNORED_TYPES.includes(message.type)) {
          session.scheduler.end(protocolViolation(`invalid frontend message type ${message.type}`));
        }
        return DONE;
    }
  }

  private *parse(message: Message): Task<void> {
    const { name, text, typeOids, modes } = readParse(message);
    yield* extended.parse(this.session, name, this.link.text.decode(text), typeOids);
    if (modes !== "") this.session.statements.require(name).parameterModes = modes;
    writeSignal(this.out, Signal.parseComplete);
  }

  private bind(message: Message): Work {
    const { portal, statement, values, parameterFormats, resultFormats } = readBind(message);
    const named = extended.statementToBind(this.session, statement);
    const parameters = this.link.text.parameters(statement, named, values, parameterFormats);
    extended.bind(this.session, portal, named, parameters, resultFormats);
    if (named.statement?.outdated) return this.bindAnew(named);
    writeSignal(this.out, Signal.bindComplete);
    return DONE;
  }

  /** Drivers prepare a statement again only if it fails before BindComplete, when nothing can have run. */
  private *bindAnew(named: NamedStatement): Task<void> {
    yield* named.refresh();
    writeSignal(this.out, Signal.bindComplete);
  }

  private describe({ of, name }: Target): Work {
    if (of === "statement") return this.describeStatement(this.session.statements.require(name));
    const { bound, cursor, columns, formats } = extended.requirePortal(this.session, name, "D");
    if (bound !== undefined && cursor === undefined) return this.describeBound(bound.statement, formats);
    this.describeRows(columns, bound ? formats : ALL_TEXT);
    return DONE;
  }

  private *describeStatement(named: NamedStatement): Task<void> {
    yield* extended.confirmColumns(this.session, named);
    writeParameterDescription(this.out, named.parameterTypes);
    this.describeRows(named.columns, ALL_TEXT);
  }

  private describeBound(named: NamedStatement, formats: Formats): Work {
    const rest = extended.confirmColumns(this.session, named);
    if (rest !== DONE) return this.describeAfter(rest, named, formats);
    this.describeRows(named.columns, formats);
    return DONE;
  }

  private *describeAfter(rest: Work, named: NamedStatement, formats: Formats): Task<void> {
    yield* rest;
    this.describeRows(named.columns, formats);
  }

  private describeRows(columns: readonly ResultColumn[] | undefined, formats: Formats): void {
    if (columns === undefined) writeSignal(this.out, Signal.noData);
    else this.link.describeRows(columns, formats);
  }

  private execute({ portal, rowLimit }: Execute): Work {
    return extended.execute(this.session, portal, rowLimit);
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
    const named = extended.statementToBind(session, statement);
    const bindSet = (index: number): Value[] =>
      link.text.parameters(statement, named, sets[index] ?? [], parameterFormats);
    const first = bindSet(0);
    writeSignal(this.out, Signal.bindComplete);
    if (describe?.of === "statement") yield* this.describe(describe);
    else if (describe !== undefined) yield* this.describeBound(named, resultFormats);
    let last: Outcome | undefined;
    let total = 0;
    const add = (outcome: Outcome): void => {
      session.controls.succeeded(outcome);
      last = outcome;
      total += outcome.count ?? 0;
    };
    for (let index = 0; index < count; index++) {
      if (session.shouldPause()) yield* session.pause();
      const parameters = index === 0 ? first : bindSet(index);
      session.block.ensure();
      yield* extended.runBound(session, named, parameters, resultFormats, add);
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
