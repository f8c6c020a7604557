import type { Endpoint } from "../catalog/session-info.ts";
import { REPORTED_SETTINGS } from "../catalog/settings/definitions.ts";
import type { Outcome, ResultColumn } from "../engine/context.ts";
import type { CopyChannel } from "../engine/copy-channel.ts";
import { type Client, commandTag, type Formats } from "../engine/session/client.ts";
import type { Scheduler } from "../engine/session/scheduler.ts";
import type { TypeEnv } from "../types/env.ts";
import { type Notice, unreachable } from "../types/error.ts";
import type { Task } from "../types/task.ts";
import type { Row } from "../types/value.ts";
import { type ClientText, clientText } from "./client-text.ts";
import { WireCopyChannel } from "./copy.ts";
import {
  Signal,
  writeCommandComplete,
  writeDataRow,
  writeNotice,
  writeParameterStatus,
  writeRowDescription,
  writeSignal,
} from "./protocol/backend.ts";
import type { Transport } from "./transport.ts";

function endpoint(address: string | undefined, port: number | undefined): Endpoint | undefined {
  return address === undefined || port === undefined ? undefined : { address, port };
}

function upperCaseNames(env: TypeEnv): boolean {
  return env.mode !== "B" && env.setting("uppercase_attribute_name") === "on";
}

/** Turns what a session sends to its client into messages. */
export class ClientLink implements Client {
  readonly scheduler: Scheduler;
  /** Set once the session exists. */
  env: TypeEnv | undefined;
  private readonly reported: (string | undefined)[] = [];
  private reportedUnder: ClientText | undefined;

  constructor(private readonly transport: Transport) {
    this.scheduler = transport.scheduler;
  }

  get clientEndpoint(): Endpoint | undefined {
    return endpoint(this.transport.socket.remoteAddress, this.transport.socket.remotePort);
  }

  get serverEndpoint(): Endpoint | undefined {
    return endpoint(this.transport.socket.localAddress, this.transport.socket.localPort);
  }

  /** Also brings the writer up to date with `client_encoding`. */
  get text(): ClientText {
    const text = (this.env ?? unreachable("text before login")).derived(clientText);
    this.transport.out.encoding = text.foreignEncoding;
    return text;
  }

  get copyChannel(): CopyChannel {
    return new WireCopyChannel(this.transport, this.text.env.encoding);
  }

  get full(): boolean {
    return this.transport.full;
  }

  drain(): Task<void> {
    return this.transport.drain();
  }

  hangUp(): void {
    this.transport.lose();
  }

  /** Tells the client of those that have changed. */
  reportSettings(): void {
    const { text, reported } = this;
    if (this.reportedUnder === text) return;
    this.reportedUnder = text;
    REPORTED_SETTINGS.forEach((name, index) => {
      const value = text.outputEnvs.text.setting(name.toLowerCase());
      if (reported[index] !== value) writeParameterStatus(this.transport.out, name, value);
      reported[index] = value;
    });
  }

  notice(notice: Notice): void {
    writeNotice(this.transport.out, notice);
  }

  describeRows(columns: readonly ResultColumn[], formats: Formats): void {
    const upper = (column: ResultColumn): ResultColumn =>
      /[A-Z]/.test(column.name) ? column : { ...column, name: column.name.toUpperCase() };
    const shown = this.text.env.derived(upperCaseNames) ? columns.map(upper) : columns;
    writeRowDescription(this.transport.out, shown, formats);
  }

  sendRow(row: Row, columns: readonly ResultColumn[], formats: Formats): void {
    writeDataRow(this.transport.out, row, columns, formats, this.text.outputEnvs);
  }

  suspend(): void {
    writeSignal(this.transport.out, Signal.portalSuspended);
  }

  complete(outcome: Outcome | undefined): void {
    const { out } = this.transport;
    // SET and its kin have no count, and the next statement's rows may already be in another encoding.
    if (outcome?.count === undefined) this.reportSettings();
    if (outcome === undefined) writeSignal(out, Signal.emptyQuery);
    else writeCommandComplete(out, commandTag(outcome));
  }
}
