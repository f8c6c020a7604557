import type { Formats } from "../engine/session/client.ts";
import type { NamedStatement } from "../engine/session/named-statements.ts";
import type { Encoding } from "../types/encoding.ts";
import { emptyIsNull, type TypeEnv } from "../types/env.ts";
import { SqlError, SqlState } from "../types/error.ts";
import { NO_TYPMOD, type SqlType } from "../types/sql-type.ts";
import { findEncoding, sqlAscii } from "../types/text/encodings.ts";
import { utf8 } from "../types/text/utf8.ts";
import type { Value } from "../types/value.ts";
import { noBinaryForm, type OutputEnvs } from "./protocol/backend.ts";
import { type Message, protocolViolation } from "./protocol/framing.ts";
import { isBinary, type RawValues } from "./protocol/frontend.ts";

type Signature = Pick<NamedStatement, "parameterTypes" | "parameterModes">;

const SPACE = 0x20;

/** Mode A takes an empty parameter for NULL only in these types: one of type `text` stays an empty string. */
const NULL_WHEN_EMPTY: readonly string[] = "varchar timestamp timestamptz time timetz interval smalldatetime".split(
  " ",
);

/** Reads what a client sends in its own encoding. One lasts until a setting changes. */
export class ClientText {
  /** The session with the client's encoding in place of the database's, for the types' binary forms. */
  readonly env: TypeEnv;
  /** The client's encoding, unless it is UTF-8. */
  readonly foreignEncoding: Encoding | undefined;
  readonly outputEnvs: OutputEnvs;
  private readonly emptyIsNull: boolean;

  constructor(private readonly session: TypeEnv) {
    const named = findEncoding(session.setting("client_encoding")) ?? utf8;
    // SQL_ASCII on either side means no conversion.
    const encoding = named === sqlAscii || session.encoding === sqlAscii ? session.encoding : named;
    this.env = encoding === session.encoding ? session : withEncoding(session, encoding);
    this.foreignEncoding = encoding === utf8 ? undefined : encoding;
    this.outputEnvs = { text: session, binary: this.env };
    this.emptyIsNull = emptyIsNull(session);
  }

  /** Throws unless the database's encoding can hold the text too. */
  decode(bytes: Buffer): string {
    const text = this.env.encoding.decode(bytes);
    if (this.env !== this.session && this.session.encoding !== utf8) this.session.encoding.encode(text);
    return text;
  }

  parameters(statement: string, named: Signature, values: RawValues, formats: Formats): Value[] {
    const { parameterTypes: types, parameterModes: modes } = named;
    if (formats.length > 1 && formats.length !== values.length) {
      throw protocolViolation(`bind message has ${formats.length} parameter formats but ${values.length} parameters`);
    }
    if (values.length !== types.length) {
      const need = `prepared statement "${statement}" requires ${types.length}`;
      throw protocolViolation(`bind message supplies ${values.length} parameters, but ${need}`);
    }
    return values.map((given, index) => {
      // For an OUT parameter the driver sends the text "null", whatever its type.
      if (given === null || modes.charAt(index) === "o") return null;
      if (given.remaining === 0 && this.emptyIsNull && NULL_WHEN_EMPTY.includes(types[index].name)) return null;
      return isBinary(formats, index)
        ? this.binary(types[index], given.rest(), index)
        : this.textual(types[index], given);
    });
  }

  private textual(type: SqlType, given: Message): Value {
    return type.input(given.restAsAscii() ?? this.decode(blanked(type, given.rest())), this.session, NO_TYPMOD);
  }

  private binary(type: SqlType, bytes: Buffer, index: number): Value {
    if (type.receive === undefined) throw noBinaryForm("input", type);
    try {
      // A copy, so that a stored value does not keep the socket's whole buffer alive.
      return type.receive(Buffer.from(blanked(type, bytes)), this.env);
    } catch (error) {
      if (error instanceof SqlError || !isOutOfBounds(error)) throw error;
      const message = `incorrect binary data format in bind parameter ${index + 1}`;
      throw new SqlError(SqlState.invalidBinaryRepresentation, message);
    }
  }
}

/** Where PostgreSQL refuses a zero byte in a string, openGauss stores a space. */
function blanked(type: SqlType, bytes: Buffer): Buffer {
  if (type.category !== "S" || !bytes.includes(0) || type.name === "name") return bytes;
  return Buffer.from(bytes.map((byte) => byte || SPACE));
}

/** What reading past the end of a `Buffer` throws. */
function isOutOfBounds(error: unknown): boolean {
  const code = typeof error === "object" && error !== null && "code" in error ? error.code : undefined;
  return code === "ERR_OUT_OF_RANGE" || code === "ERR_BUFFER_OUT_OF_BOUNDS";
}

function withEncoding(env: TypeEnv, encoding: Encoding): TypeEnv {
  return Object.create(env, { encoding: { value: encoding } });
}

export function clientText(session: TypeEnv): ClientText {
  return new ClientText(session);
}
