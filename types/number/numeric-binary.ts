import { SqlError, SqlState } from "../error.ts";
import { exactBytes } from "../wire.ts";
import { parseInteger } from "./integer.ts";
import { MAX_SCALE, Numeric } from "./numeric-value.ts";

// The wire form: count of groups, weight of the first, sign, scale, then groups of four decimal digits.
const HEADER_BYTES = 8;
const POSITIVE = 0x0000;
const NEGATIVE = 0x4000;
const NOT_A_NUMBER = 0xc000;

function invalid(part: string): SqlError {
  return new SqlError(SqlState.invalidBinaryRepresentation, `invalid ${part} in external "numeric" value`);
}

export function receiveNumeric(bytes: Buffer): Numeric {
  const count = bytes.length < HEADER_BYTES ? 0 : bytes.readUInt16BE(0);
  exactBytes(bytes, HEADER_BYTES + 2 * count);
  const sign = bytes.readUInt16BE(4);
  const scale = bytes.readUInt16BE(6);
  if (sign === NOT_A_NUMBER) return Numeric.NAN;
  if (sign !== POSITIVE && sign !== NEGATIVE) throw invalid("sign");
  if (scale > MAX_SCALE) throw invalid("scale");
  let digits = sign === NEGATIVE ? "-0" : "0";
  for (let offset = HEADER_BYTES; offset < bytes.length; offset += 2) {
    const group = bytes.readUInt16BE(offset);
    if (group > 9999) throw invalid("digit");
    digits += String(group).padStart(4, "0");
  }
  return Numeric.scaled(parseInteger(digits), 4 * (count - bytes.readInt16BE(2) - 1)).truncate(scale);
}

export function sendNumeric(value: Numeric): Buffer {
  const digits = value.coefficient === 0 ? "" : value.digits() + "0".repeat(-value.scale & 3);
  const padded = "0".repeat(-digits.length & 3) + digits;
  const groups = (padded.match(/\d{4}/g) ?? []).map(Number);
  while (groups.at(-1) === 0) groups.pop();
  const bytes = Buffer.allocUnsafe(HEADER_BYTES + 2 * groups.length);
  bytes.writeUInt16BE(groups.length, 0);
  bytes.writeInt16BE(value.leadingGroup().weight, 2);
  bytes.writeUInt16BE(value.isNaN ? NOT_A_NUMBER : value.sign < 0 ? NEGATIVE : POSITIVE, 4);
  bytes.writeUInt16BE(value.scale, 6);
  for (const [index, group] of groups.entries()) bytes.writeUInt16BE(group, HEADER_BYTES + 2 * index);
  return bytes;
}
