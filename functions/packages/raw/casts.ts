import { endianness } from "node:os";
import type { Declaration, Overload } from "../../../catalog/declaration.ts";
import { raw } from "../../../types/binary/types.ts";
import { notBuilt } from "../../../types/error.ts";
import { float4, float8 } from "../../../types/number/float.ts";
import { int4 } from "../../../types/number/integer.ts";
import { numeric } from "../../../types/number/numeric.ts";
import type { SqlType } from "../../../types/sql-type.ts";
import { requireEncoding } from "../../../types/text/encodings.ts";
import { nvarchar2, text, varchar } from "../../../types/text/types.ts";
import { emptyAsNull, overload } from "../../define.ts";
import { badArgument, inRange, memberOf, optional } from "../routine.ts";

const dbe = memberOf("dbe_raw", ["gaussdb"], "stable");
const utl = memberOf("utl_raw", ["dws"], "stable");

const BIG_ENDIAN = optional(int4, "1");

/** A number's form in bytes, the most significant first. */
interface NumberForm {
  readonly type: SqlType<number>;
  readonly size: number;
  readonly name: "Int32" | "Float" | "Double";
}

const INTEGER: NumberForm = { type: int4, size: 4, name: "Int32" };
const FLOAT: NumberForm = { type: float4, size: 4, name: "Float" };
const DOUBLE: NumberForm = { type: float8, size: 8, name: "Double" };

/** Reorders `bytes` in place. The orders are 1 for big-endian, 2 for little-endian and 3 for the machine's. */
function inOrder(bytes: Buffer, order: number): Buffer {
  const isBig = inRange(2, order, 1, 3) === 3 ? endianness() === "BE" : order === 1;
  return isBig ? bytes : bytes.reverse();
}

function fromNumber({ type, size, name }: NumberForm): Overload {
  return overload([type, BIG_ENDIAN], raw, (_, value, order) => {
    const bytes = Buffer.alloc(size);
    bytes[`write${name}BE`](value);
    return inOrder(bytes, order);
  });
}

/** A short value is a small integer, but no floating-point number. Bytes beyond the number's size are ignored. */
function toNumber({ type, size, name }: NumberForm): Overload {
  return overload([raw, BIG_ENDIAN], type, (_, value, order) => {
    if (value.length < (type === int4 ? 1 : size))
      throw badArgument(1, `It has too few bytes for type ${type.display}.`);
    const given = inOrder(Buffer.from(value.subarray(0, size)), order);
    return Buffer.concat([Buffer.alloc(size - given.length), given])[`read${name}BE`]();
  });
}

function toText(type: SqlType<string>): Overload {
  return overload([raw], type, (call, bytes) => emptyAsNull(call, call.encoding.decode(bytes)));
}

function numberForm(): never {
  throw notBuilt("the RAW form of a NUMBER");
}

const fromText = overload([text], raw, (call, value) => call.encoding.encode(value));

const FROM_INTEGER = "The four bytes of an integer.";
const TO_INTEGER = "The integer that up to four bytes stand for.";
const FROM_TEXT = "The bytes of a string in the database's encoding.";
const TO_TEXT = "The string that bytes stand for in the database's encoding.";
const UNBUILT = "Not built; raises 0A000.";

export const rawCastDeclarations: readonly Declaration[] = [
  dbe("cast_from_binary_integer_to_raw value endianess", FROM_INTEGER, fromNumber(INTEGER)),
  utl("cast_from_binary_integer n endianess", FROM_INTEGER, fromNumber(INTEGER)),
  dbe("cast_from_raw_to_binary_integer value endianess", TO_INTEGER, toNumber(INTEGER)),
  utl("cast_to_binary_integer r endianess", TO_INTEGER, toNumber(INTEGER)),
  dbe("cast_from_binary_float_to_raw n endianess", "The four bytes of a float4.", fromNumber(FLOAT)),
  dbe("cast_from_raw_to_binary_float r endianess", "The float4 that four bytes stand for.", toNumber(FLOAT)),
  dbe("cast_from_binary_double_to_raw n endianess", "The eight bytes of a float8.", fromNumber(DOUBLE)),
  dbe("cast_from_raw_to_binary_double r endianess", "The float8 that eight bytes stand for.", toNumber(DOUBLE)),
  dbe("cast_from_number_to_raw n", UNBUILT, overload([numeric], raw, numberForm)),
  dbe("cast_from_raw_to_number r", UNBUILT, overload([raw], numeric, numberForm)),
  dbe("cast_from_varchar2_to_raw str", FROM_TEXT, fromText),
  utl("cast_to_raw c", FROM_TEXT, fromText),
  dbe("cast_to_varchar2 str", TO_TEXT, toText(varchar)),
  dbe("cast_from_raw_to_nvarchar2 r", TO_TEXT, toText(nvarchar2)),
  dbe(
    "convert r to_charset from_charset",
    "The bytes of a text in another encoding.",
    overload([raw, varchar, varchar], raw, (_, bytes, to, from) =>
      requireEncoding(to).encode(requireEncoding(from).decode(bytes)),
    ),
  ),
];
