import type { TypeEnv } from "../env.ts";
import { SqlError, SqlState } from "../error.ts";
import { reserveValues } from "../limits.ts";
import { defineType } from "../sql-type.ts";
import { text } from "../text/types.ts";
import { MemberWriter } from "../wire.ts";
import { formatHstore, parseHstore } from "./text.ts";
import { type Hstore, makeHstore, type Pair } from "./value.ts";

export function requireKey(key: string | null): string {
  if (key === null) throw new SqlError(SqlState.nullValueNotAllowed, "null value not allowed for hstore key");
  return key;
}

/** The number of pairs, then each key and value after its length, which is -1 for NULL. */
function send(store: Hstore, env: TypeEnv): Uint8Array {
  const writer = new MemberWriter().int32(store.size);
  for (const [key, value] of store) writer.member(key, text, env).member(value, text, env);
  return writer.finish();
}

function receive(bytes: Buffer, env: TypeEnv): Hstore {
  let at = 0;
  const take = (length: number): Buffer => {
    at += length;
    if (at > bytes.length) throw new SqlError(SqlState.protocolViolation, "insufficient data left in message");
    return bytes.subarray(at - length, at);
  };
  const takeText = (): string | null => {
    const length = take(4).readInt32BE();
    return length < 0 ? null : env.encoding.decode(take(length));
  };
  const count = take(4).readInt32BE();
  reserveValues(Math.min(2 * count, bytes.length / 4), env);
  const pairs: Pair[] = [];
  for (let left = count; left > 0; left--) pairs.push([requireKey(takeText()), takeText()]);
  return makeHstore(pairs);
}

/** openGauss gives it functions but no operators, not even equality. */
export const hstore = defineType<Hstore>("hstore", { input: parseHstore, output: formatHstore, send, receive });
