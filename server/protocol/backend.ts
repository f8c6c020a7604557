// The messages that the server sends.

import type { ResultColumn } from "../../engine/context.ts";
import type { CopyRow } from "../../engine/copy-channel.ts";
import type { Formats } from "../../engine/session/client.ts";
import type { TypeEnv } from "../../types/env.ts";
import { type Notice, SqlError, SqlState } from "../../types/error.ts";
import { baseType, type SqlType } from "../../types/sql-type.ts";
import type { Row, Value } from "../../types/value.ts";
import { isBinary } from "./frontend.ts";
import type { MessageWriter } from "./writer.ts";

/** The types of the messages that have no body. */
export const Signal = {
  parseComplete: "1",
  bindComplete: "2",
  closeComplete: "3",
  noData: "n",
  portalSuspended: "s",
  emptyQuery: "I",
  copyDone: "c",
} as const;

export function writeSignal(out: MessageWriter, signal: (typeof Signal)[keyof typeof Signal]): void {
  out.begin(signal).end();
}

export function writeAuthentication(out: MessageWriter, code: number, body?: Uint8Array): void {
  out.begin("R").int32(code);
  if (body !== undefined) out.bytes(body);
  out.end();
}

export function writeParameterStatus(out: MessageWriter, name: string, value: string): void {
  out.begin("S").terminated(name).terminated(value).end();
}

export function writeBackendKey(out: MessageWriter, backendId: number, secret: number): void {
  out.begin("K").int32(backendId).int32(secret).end();
}

export function writeReady(out: MessageWriter, status: string): void {
  out.begin("Z").character(status).end();
}

export function writeCommandComplete(out: MessageWriter, tag: string): void {
  out.begin("C").terminated(tag).end();
}

export function writeParameterDescription(out: MessageWriter, types: readonly SqlType[]): void {
  out.begin("t").int16(types.length);
  for (const type of types) out.int32(type.oid);
  out.end();
}

export function writeRowDescription(out: MessageWriter, columns: readonly ResultColumn[], formats: Formats): void {
  out.begin("T").int16(columns.length);
  for (let index = 0; index < columns.length; index++) {
    const { name, type, typmod, origin } = columns[index];
    const { oid, length } = baseType(type);
    out.terminated(name);
    out.int32(origin?.relation ?? 0).int16(origin?.number ?? 0);
    out.int32(oid).int16(length);
    out.int32(type.base?.typmod ?? typmod).int16(isBinary(formats, index) ? 1 : 0);
  }
  out.end();
}

export function noBinaryForm(direction: "input" | "output", type: SqlType): SqlError {
  return new SqlError(SqlState.undefinedFunction, `no binary ${direction} function available for type ${type.display}`);
}

/** What values are written under. The binary forms of text take the client's encoding from `binary`. */
export interface OutputEnvs {
  readonly text: TypeEnv;
  readonly binary: TypeEnv;
}

function writeValue(out: MessageWriter, value: Value, type: SqlType, binary: boolean, envs: OutputEnvs): void {
  if (value === null) out.int32(-1);
  else if (!binary) out.counted(type.output(value, envs.text));
  else if (type.send === undefined) throw noBinaryForm("output", type);
  else {
    const bytes = type.send(value, envs.binary);
    out.int32(bytes.length).bytes(bytes);
  }
}

export function writeDataRow(
  out: MessageWriter,
  row: Row,
  columns: readonly ResultColumn[],
  formats: Formats,
  envs: OutputEnvs,
): void {
  out.begin("D").int16(columns.length);
  for (let index = 0; index < columns.length; index++) {
    writeValue(out, row[index], columns[index].type, isBinary(formats, index), envs);
  }
  out.end();
}

export function writeFunctionResult(
  out: MessageWriter,
  value: Value,
  type: SqlType,
  binary: boolean,
  envs: OutputEnvs,
): void {
  writeValue(out.begin("V"), value, type, binary, envs);
  out.end();
}

export function writeCopyResponse(out: MessageWriter, direction: "in" | "out", binary: boolean, count: number): void {
  const format = binary ? 1 : 0;
  out.begin(direction === "in" ? "G" : "H");
  out.character(String.fromCharCode(format)).int16(count);
  for (let index = 0; index < count; index++) out.int16(format);
  out.end();
}

export function writeCopyData(out: MessageWriter, data: CopyRow): void {
  out.begin("d");
  if (data instanceof Uint8Array) out.bytes(data);
  else out.texts(data);
  out.end();
}

function writeField(out: MessageWriter, code: string, text: string | undefined): void {
  if (text === undefined) return;
  // A report must get through whatever it quotes.
  out.character(code).terminated(representable(out, text.replaceAll("\0", "")));
}

function representable({ encoding }: MessageWriter, text: string): string {
  try {
    encoding?.encode(text);
    return text;
  } catch {
    return text.replace(/\P{ASCII}/gu, "?");
  }
}

/** The 1-based place, in characters, of a UTF-16 offset. */
function characterPosition(text: string, offset: number): number {
  return offset + 1 - (text.slice(0, offset).match(/[\uDC00-\uDFFF]/g)?.length ?? 0);
}

/**
 * Where PostgreSQL names a column and a type, openGauss sends an internal code, which is JDBC's `getErrorCode()`, and
 * a module. Those of most errors are sent for all: the others differ from build to build.
 */
function writeHeadline(out: MessageWriter, severity: string | undefined, message: string, sqlstate: string): void {
  writeField(out, "S", severity);
  writeField(out, "c", "0");
  writeField(out, "M", message);
  writeField(out, "C", sqlstate);
  writeField(out, "d", "BACKEND");
}

/** `query` is the text that the error's offset points into. The fields come in openGauss's order. */
export function writeError(out: MessageWriter, severity: "ERROR" | "FATAL", error: SqlError, query: string): void {
  const { offset } = error;
  out.begin("E");
  writeHeadline(out, severity, error.message, error.code);
  writeField(out, "D", error.detail);
  writeField(out, "H", error.hint);
  writeField(out, "W", error.context);
  if (offset !== undefined && offset >= 0 && offset <= query.length) {
    writeField(out, "P", String(characterPosition(query, offset)));
  }
  out.character("\0").end();
}

export function writeNotice(out: MessageWriter, notice: Notice): void {
  const { severity } = notice;
  out.begin("N");
  if (notice.relayed) {
    writeField(out, "m", `${severity === undefined ? "" : `${severity}:  `}${notice.message}\n`);
    out.character("\0").end();
    return;
  }
  const code = notice.code ?? (severity === "WARNING" ? SqlState.warning : SqlState.successfulCompletion);
  writeHeadline(out, severity, notice.message, code);
  writeField(out, "D", notice.detail);
  writeField(out, "H", notice.hint);
  out.character("\0").end();
}
