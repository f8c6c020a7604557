import type { TypeEnv } from "../env.ts";
import { SqlError, SqlState } from "../error.ts";
import { reserveValues } from "../limits.ts";
import type { SqlType } from "../sql-type.ts";
import type { Value } from "../value.ts";
import { badBinary, MemberReader, MemberWriter } from "../wire.ts";
import { sizeOf } from "./subscript.ts";
import { MAX_DIMENSIONS, tooManyDimensions } from "./text.ts";
import { SqlArray } from "./value.ts";

export function sendArray({ elements, dimensions }: SqlArray, element: SqlType, env: TypeEnv): Uint8Array {
  const writer = new MemberWriter()
    .int32(dimensions.length)
    .int32(Number(elements.includes(null)))
    .int32(element.oid);
  for (const { lower, length } of dimensions) writer.int32(length).int32(lower);
  for (const value of elements) writer.member(value, element, env);
  return writer.finish();
}

export function receiveArray(bytes: Buffer, element: SqlType, env: TypeEnv): SqlArray {
  const reader = new MemberReader(bytes);
  const [count, flags, elementOid] = [reader.int32(), reader.int32(), reader.int32()];
  if (count < 0) throw badBinary(`invalid number of dimensions: ${count}`);
  if (count > MAX_DIMENSIONS) throw tooManyDimensions(count);
  if (flags !== 0 && flags !== 1) throw badBinary("invalid array flags");
  if (elementOid !== element.oid) throw new SqlError(SqlState.datatypeMismatch, "wrong element type");
  const dimensions = Array.from({ length: count }, () => ({ length: reader.int32() >>> 0, lower: reader.int32() }));
  const size = count === 0 ? 0 : sizeOf(dimensions);
  reserveValues(Math.min(size, bytes.length / 4), env);
  const elements: Value[] = [];
  for (let left = size; left > 0; left--) elements.push(reader.member(element, env));
  return reader.finish(new SqlArray(elements, dimensions));
}
