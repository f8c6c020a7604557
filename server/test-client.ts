// For tests: a client that sends any bytes, and tells each message that comes back in a line of text.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { serialize } from "pg-protocol";
import type * as messages from "pg-protocol/dist/messages.js";
import { Parser } from "pg-protocol/dist/parser.js";
import { md5Hex } from "./login/crypto.ts";

/** A message as pg-protocol parses it. Which fields it has follows from `name`. */
export type Received = messages.BackendMessage &
  Partial<
    Pick<messages.DatabaseError, "severity" | "code" | "message" | "position"> &
      Pick<messages.ParameterStatusMessage, "parameterName" | "parameterValue"> &
      Pick<messages.BackendKeyDataMessage, "processID" | "secretKey"> & {
        readonly text: string;
        readonly status: string;
        readonly salt: Buffer;
        readonly chunk: Buffer;
        readonly dataTypeIDs: readonly number[];
        readonly fields: readonly (messages.Field | string | null)[];
      }
  >;

export function summary(message: Received): string {
  const { name, severity, code, fields, parameterName, parameterValue } = message;
  if (name === "error" || name === "notice") return `${severity} ${code}`;
  const cells = fields?.map((field) =>
    typeof field === "object" && field ? `${field.name}:${field.dataTypeID}` : field,
  );
  const detail = cells ?? message.dataTypeIDs ?? message.text ?? message.status ?? message.chunk;
  return `${name} ${detail ?? (parameterName ? `${parameterName}=${parameterValue}` : "")}`.trim();
}

export function int32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32BE(value);
  return bytes;
}

/** A message of any type and body. Strings are taken as they are, one byte to a character. */
export function frame(type: string, ...parts: readonly (Buffer | string)[]): Buffer {
  const body = Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part, "latin1") : part)));
  return Buffer.concat([Buffer.from(type), int32(body.length + 4), body]);
}

export class TestClient {
  readonly socket: Socket;
  /** Every message so far. */
  readonly received: Received[] = [];
  private read = 0;
  private changed: (() => void) | undefined;

  constructor(port: number) {
    const parser = new Parser();
    this.socket = connect({ host: "127.0.0.1", port, noDelay: true });
    this.socket.on("error", () => {}).on("close", () => this.changed?.());
    this.socket.on("data", (piece) => {
      parser.parse(piece, (message) => this.received.push(message));
      this.changed?.();
    });
  }

  static async login(url: string, parameters: Record<string, string> = {}): Promise<TestClient> {
    const { port, username, password, pathname } = new URL(url);
    const client = new TestClient(Number(port));
    const [user, database] = [username, pathname.slice(1)].map(decodeURIComponent);
    client.send(serialize.startup({ user, database, ...parameters }));
    if (password !== "") {
      await client.until("authenticationMD5Password");
      const inner = md5Hex(decodeURIComponent(password), user);
      client.send(serialize.password(`md5${md5Hex(inner, client.received[0].salt ?? "")}`));
    }
    await client.until("readyForQuery");
    return client;
  }

  send(...messages: readonly Buffer[]): void {
    this.socket.write(Buffer.concat(messages));
  }

  /** The new messages up to the next one of this name, or up to `closed`. */
  async until(name: string): Promise<string[]> {
    const lines: string[] = [];
    for (;;) {
      while (this.read < this.received.length) {
        const message = this.received[this.read++];
        lines.push(summary(message));
        if (message.name === name) return lines;
      }
      if (this.socket.destroyed) return [...lines, "closed"];
      await new Promise<void>((resolve) => {
        this.changed = resolve;
      });
    }
  }

  exchange(...messages: readonly Buffer[]): Promise<string[]> {
    this.send(...messages);
    return this.until("readyForQuery");
  }

  query(text: string): Promise<string[]> {
    return this.exchange(serialize.query(text));
  }

  /** The first cell of a query's answer. */
  async value(text: string): Promise<string | undefined> {
    return (await this.query(text)).find((line) => line.startsWith("dataRow"))?.slice("dataRow ".length);
  }
}

/** The memory budget measures a whole process, so its tests need one of its own. */
export async function startProcess(
  nodeOptions: string[],
  flags: string[],
): Promise<{ child: ChildProcess; client: TestClient }> {
  const child = spawn(process.execPath, [...nodeOptions, "dist/cli.js", "--port", "0", ...flags]);
  const [line] = await once(child.stdout, "data");
  return { child, client: await TestClient.login(String(line).replace(/^.* |\n/g, "")) };
}
