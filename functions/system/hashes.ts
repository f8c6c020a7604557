import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration } from "../../catalog/declaration.ts";
import { hashBytes, hashPartitionKey } from "../../catalog/partition-hash.ts";
import { interval, smalldatetime, time, timestamp } from "../../types/datetime/index.ts";
import { intervalSpan } from "../../types/datetime/interval-value.ts";
import { jsonb } from "../../types/json/types.ts";
import { isScalar, type Json } from "../../types/json/value.ts";
import { float4, float8 } from "../../types/number/float.ts";
import { int1, int2, int4, int8, oid } from "../../types/number/integer.ts";
import { numeric } from "../../types/number/numeric.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { bpchar, internalChar, name, text } from "../../types/text/types.ts";
import { uuid } from "../../types/uuid.ts";
import { declareFunction, overload } from "../define.ts";

const ARRAY_MARK = 0x40000000;
const OBJECT_MARK = 0x20000000;

/** Takes one part of a document into the hash of what came before it. */
function mixJson(hash: number, part: Json, call: CallContext): number {
  const then = (next: number): number => ((hash << 1) | (hash >>> 31)) ^ next;
  switch (part.kind) {
    case "null":
      return then(1);
    case "boolean":
      return then(part.value ? 2 : 4);
    case "number":
      return then(hashPartitionKey(numeric, part.value, call));
    case "string":
      return then(hashPartitionKey(text, part.value, call));
    case "array":
      return part.items.reduce((sofar, item) => mixJson(sofar, item, call), hash ^ ARRAY_MARK);
    case "object":
      return part.members.reduce(
        (sofar, [key, member]) => mixJson(mixJson(sofar, { kind: "string", value: key }, call), member, call),
        hash ^ OBJECT_MARK,
      );
  }
}

function hashJson(call: CallContext, document: Json): number {
  if (document.kind === "array" && document.items.length === 0) return 0;
  if (document.kind === "object" && document.members.length === 0) return 0;
  return mixJson(isScalar(document) ? ARRAY_MARK : 0, document, call);
}

const summary = "Gives the 32-bit hash that the server's hash indexes use.";

function hashing(functionName: string, type: SqlType): Declaration {
  return declareFunction(
    functionName,
    summary,
    overload([type], int4, (call, value) => hashPartitionKey(type, value, call)),
  );
}

function hashFloat(_: CallContext, value: number): number {
  return value === 0 ? 0 : hashBytes(new Uint8Array(Float64Array.of(value).buffer));
}

export const hashFunctions: readonly Declaration[] = [
  ...[int1, int2, int4, int8, text, bpchar, name].map((type) => hashing(`hash${type.name}`, type)),
  hashing("hash_numeric", numeric),
  ...[time, timestamp, smalldatetime].map((type) => hashing(`${type.name}_hash`, type)),
  ...[float4, float8].map((type) => declareFunction(`hash${type.name}`, summary, overload([type], int4, hashFloat))),
  declareFunction(
    "hashoid",
    summary,
    overload([oid], int4, (call, value) => hashPartitionKey(int4, value | 0, call)),
  ),
  declareFunction(
    "hashchar",
    summary,
    overload([internalChar], int4, (call, value) => hashPartitionKey(int4, (value.charCodeAt(0) << 24) >> 24, call)),
  ),
  declareFunction(
    "interval_hash",
    summary,
    overload([interval], int4, (call, value) => hashPartitionKey(int8, intervalSpan(value), call)),
  ),
  declareFunction(
    "uuid_hash",
    summary,
    overload([uuid], int4, (_, value) => hashBytes(Buffer.from(value.replaceAll("-", ""), "hex"))),
  ),
  declareFunction("jsonb_hash", summary, overload([jsonb], int4, hashJson)),
];
