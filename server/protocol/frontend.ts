// The bodies of the messages that a client sends.
import { ALL_TEXT, type Formats } from "../../engine/session/client.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { type Message, protocolViolation } from "./framing.ts";

const CANCEL_REQUEST = 80877102;
const SSL_REQUEST = 80877103;
const GSS_REQUEST = 80877104;
/** 3.50 and 3.51 are openGauss's. They change only the login. */
const MINOR_VERSIONS: readonly number[] = [0, 50, 51];

const ALL_BINARY: Formats = [true];

export interface Startup {
  readonly kind: "startup";
  readonly minorVersion: number;
  readonly parameters: ReadonlyMap<string, string>;
}

export type Opening =
  | Startup
  | { readonly kind: "ssl" | "gss" }
  | { readonly kind: "cancel"; readonly backendId: number; readonly secret: number };

export function readOpening(message: Message): Opening {
  const code = message.int32();
  if (code === SSL_REQUEST) return { kind: "ssl" };
  if (code === GSS_REQUEST) return { kind: "gss" };
  if (code === CANCEL_REQUEST) return { kind: "cancel", backendId: message.int32(), secret: message.int32() };
  const [major, minorVersion] = [code >>> 16, code & 0xffff];
  if (major !== 3 || !MINOR_VERSIONS.includes(minorVersion)) {
    throw new SqlError(SqlState.featureNotSupported, `unsupported frontend protocol ${major}.${minorVersion}.`);
  }
  const parameters = new Map<string, string>();
  const next = (): string => message.terminated().toString();
  for (let name = next(); name !== ""; name = next()) parameters.set(name, next());
  return { kind: "startup", minorVersion, parameters };
}

/** The body of Query, PasswordMessage and CopyFail. */
export function readText(message: Message): Buffer {
  const text = message.terminated();
  message.end();
  return text;
}

export interface Parse {
  readonly name: string;
  readonly text: Buffer;
  readonly typeOids: readonly number[];
  /** A letter for each parameter: `i`, `o` or `b`. Only openGauss's driver sends them, under proc_outparam_override. */
  readonly modes: string;
}

export function readParse(message: Message): Parse {
  const name = message.name();
  const text = message.terminated();
  const typeOids = Array.from({ length: message.uint16() }, () => message.int32() >>> 0);
  const modes = message.remaining > 0 ? message.bytes(message.uint16()).toString("latin1") : "";
  message.end();
  if (modes !== "" && (modes.length !== typeOids.length || /[^iob]/.test(modes))) {
    throw new SqlError(SqlState.featureNotSupported, "each parameter needs one of the modes i, o and b");
  }
  return { name, text, typeOids, modes };
}

export function isBinary(formats: Formats, index: number): boolean {
  return formats.length > 0 && formats[formats.length === 1 ? 0 : index];
}

function readFormat(message: Message): boolean {
  const code = message.uint16();
  if (code > 1) throw new SqlError(SqlState.invalidParameterValue, `unsupported format code: ${code}`);
  return code === 1;
}

function readFormats(message: Message): Formats {
  let count = message.uint16();
  if (count <= 1) return count === 1 && readFormat(message) ? ALL_BINARY : ALL_TEXT;
  const formats: boolean[] = [];
  for (; count > 0; count--) formats.push(readFormat(message));
  return formats;
}

export type RawValues = readonly (Message | null)[];

function readValues(message: Message, count: number): RawValues {
  const values: (Message | null)[] = [];
  while (values.length < count) {
    const length = message.int32();
    values.push(length === -1 ? null : message.part(length));
  }
  return values;
}

export interface Bind {
  readonly portal: string;
  readonly statement: string;
  readonly parameterFormats: Formats;
  readonly values: RawValues;
  readonly resultFormats: Formats;
}

export function readBind(message: Message): Bind {
  const portal = message.name();
  const statement = message.name();
  const parameterFormats = readFormats(message);
  const values = readValues(message, message.uint16());
  const resultFormats = readFormats(message);
  message.end();
  return { portal, statement, parameterFormats, values, resultFormats };
}

export interface Target {
  readonly of: "statement" | "portal";
  readonly name: string;
}

function readTargetFields(message: Message, verb: string): Target {
  const subtype = message.character();
  if (subtype !== "S" && subtype !== "P") {
    throw protocolViolation(`invalid ${verb} message subtype ${subtype.charCodeAt(0)}`);
  }
  return { of: subtype === "S" ? "statement" : "portal", name: message.name() };
}

/** The body of Describe and Close. */
export function readTarget(message: Message): Target {
  const target = readTargetFields(message, message.type === "D" ? "DESCRIBE" : "CLOSE");
  message.end();
  return target;
}

export interface Execute {
  readonly portal: string;
  /** Zero or less for all rows. */
  readonly rowLimit: number;
}

export function readExecute(message: Message): Execute {
  const execute = { portal: message.name(), rowLimit: message.int32() };
  message.end();
  return execute;
}

export interface FunctionCall {
  readonly oid: number;
  readonly formats: Formats;
  readonly values: RawValues;
  readonly binaryResult: boolean;
}

export function readFunctionCall(message: Message): FunctionCall {
  const oid = message.int32() >>> 0;
  const formats = readFormats(message);
  const values = readValues(message, message.uint16());
  const binaryResult = readFormat(message);
  message.end();
  return { oid, formats, values, binaryResult };
}

/** openGauss's `U`: Bind and Execute for many sets of parameters. */
export interface Batch extends Omit<Bind, "values"> {
  readonly count: number;
  /** Empty when the statement has no parameters. */
  readonly sets: readonly RawValues[];
  readonly describe: Target | undefined;
}

export function readBatch(message: Message): Batch {
  const count = message.int32();
  if (count <= 0) throw protocolViolation(`unexpected batch_count ${count} get from inputmessage`);
  const portal = message.name();
  const statement = message.name();
  const parameterFormats = readFormats(message);
  const resultFormats = readFormats(message);
  const width = message.uint16();
  const sets: RawValues[] = [];
  while (width > 0 && sets.length < count) sets.push(readValues(message, width));
  let next = message.character();
  const describe = next === "D" ? readTargetFields(message, "DESCRIBE") : undefined;
  if (describe !== undefined) next = message.character();
  if (next !== "E") throw protocolViolation(`invalid message type ${next.charCodeAt(0)} in a batch`);
  const execute = readExecute(message);
  if (portal !== "" || execute.portal !== "" || execute.rowLimit > 0) {
    throw new SqlError(SqlState.featureNotSupported, "a batch takes neither a named portal nor a row limit");
  }
  return { portal, statement, parameterFormats, resultFormats, count, sets, describe };
}
