import type { TypeEnv } from "../env.ts";
import { SqlError, SqlState } from "../error.ts";
import type { Field } from "../sql-type.ts";
import { MemberReader, MemberWriter } from "../wire.ts";
import { SqlRecord } from "./value.ts";

export function sendRecord({ fields, values }: SqlRecord, env: TypeEnv): Uint8Array {
  const writer = new MemberWriter().int32(fields.length);
  for (const [i, { type }] of fields.entries()) writer.int32(type.oid).member(values[i], type, env);
  return writer.finish();
}

export function receiveRecord(bytes: Buffer, fields: readonly Field[], env: TypeEnv): SqlRecord {
  const reader = new MemberReader(bytes);
  const expect = (what: string, expected: number): void => {
    const found = reader.int32();
    if (found !== expected)
      throw new SqlError(SqlState.datatypeMismatch, `wrong ${what}: ${found}, expected ${expected}`);
  };
  expect("number of columns", fields.length);
  const values = fields.map(({ type }) => {
    expect("data type", type.oid);
    return reader.member(type, env);
  });
  return reader.finish(new SqlRecord(fields, values));
}
