import { type Place, printableLines, type ScriptStatement } from "../../sql/script/index.ts";
import type { Encoding } from "../../types/encoding.ts";
import type { TypeEnv } from "../../types/env.ts";
import { type Notice, notBuilt, SqlError, SqlState, unreachable } from "../../types/error.ts";
import type { Task } from "../../types/task.ts";
import { sqlAscii } from "../../types/text/encodings.ts";
import { utf8 } from "../../types/text/utf8.ts";
import type { Row } from "../../types/value.ts";
import type { Outcome, ResultColumn } from "../context.ts";
import type { CopyChannel, CopyRow } from "../copy-channel.ts";
import { type Client, commandTag } from "../session/client.ts";
import type { Scheduler } from "../session/scheduler.ts";
import { describeNotice } from "./report.ts";
import { formatTable, type Heading } from "./table.ts";

/** Each is given whole lines. What has no listener is dropped. */
export interface ScriptOutput {
  /** Rows, command tags and COPY data. */
  readonly results?: (text: string) => void;
  readonly echo: (text: string) => void;
  /** Notices, and the errors that a script goes on after. */
  readonly remark: (text: string, severity: Notice["severity"] | "ERROR") => void;
}

const RIGHT_ALIGNED = "int1 int2 int4 int8 int16 float4 float8 numeric oid xid cid money".split(" ");
/** After these, psql prints the tag even when they return rows. */
const WRITES = ["INSERT", "UPDATE", "DELETE", "MERGE"];

/** The client of a session that runs a script. It does what psql does with the answers. */
export class ScriptClient implements Client, CopyChannel {
  readonly clientEndpoint = undefined;
  readonly serverEndpoint = undefined;
  readonly full = false;
  private statement: ScriptStatement | undefined;
  private env: TypeEnv | undefined;
  private headings: readonly Heading[] | undefined;
  private rows: string[][] = [];
  private copyData: Buffer | undefined;
  private copiedOut = false;

  constructor(
    readonly scheduler: Scheduler,
    private readonly output: ScriptOutput,
  ) {}

  /** Gives the statement's text as the session holds text. Throws if the database's encoding cannot hold it. */
  begin(statement: ScriptStatement, env: TypeEnv): string {
    this.statement = statement;
    this.env = env;
    this.headings = undefined;
    this.copiedOut = false;
    if (env.encoding !== sqlAscii && env.encoding !== utf8) env.encoding.encode(statement.text);
    return this.clientEncoding.decode(Buffer.from(statement.text));
  }

  get copyChannel(): CopyChannel {
    return this;
  }

  /** A script is Unicode by now. SQL_ASCII takes its UTF-8 bytes as they are. */
  get clientEncoding(): Encoding {
    return this.env?.encoding === sqlAscii ? sqlAscii : utf8;
  }

  *drain(): Task<void> {}

  hangUp(): void {
    throw new SqlError(SqlState.connectionFailure, "connection to server was lost");
  }

  notice(notice: Notice): void {
    if (this.statement !== undefined) this.noticeAt(this.statement, notice);
  }

  noticeAt(place: Place, notice: Notice): void {
    this.output.remark(printableLines(describeNotice(notice, place)), notice.severity);
  }

  describeRows(columns: readonly ResultColumn[]): void {
    this.headings = columns.map(({ name, type }) => ({
      name: this.shown(name),
      alignsRight: RIGHT_ALIGNED.includes(type.name),
    }));
    this.rows = [];
  }

  sendRow(row: Row, columns: readonly ResultColumn[]): void {
    if (this.output.results === undefined) return;
    const env = this.env ?? unreachable("rows before a statement");
    this.rows.push(
      columns.map(({ type }, index) => {
        const value = row[index];
        return value === null ? "" : this.shown(type.output(value, env));
      }),
    );
  }

  suspend(): void {}

  complete(outcome: Outcome | undefined): void {
    const { headings, rows, copiedOut, output } = this;
    this.headings = undefined;
    this.copiedOut = false;
    if (outcome === undefined || copiedOut) return;
    if (headings !== undefined) output.results?.(formatTable(headings, rows));
    if (headings === undefined || WRITES.includes(outcome.command)) output.results?.(`${commandTag(outcome)}\n`);
  }

  startIn(): void {
    this.copyData = Buffer.from(this.statement?.copyData ?? "");
  }

  *read(): Task<Buffer | undefined> {
    const { copyData } = this;
    this.copyData = undefined;
    return copyData;
  }

  startOut(binary: boolean): void {
    if (binary) throw notBuilt("binary COPY output in a script");
  }

  write(row: CopyRow): void {
    this.output.results?.(row instanceof Uint8Array ? Buffer.from(row).toString() : this.shown(row.join("")));
  }

  endOut(): void {
    this.copiedOut = true;
  }

  private shown(text: string): string {
    return this.clientEncoding === sqlAscii ? Buffer.from(sqlAscii.encode(text)).toString() : text;
  }
}
