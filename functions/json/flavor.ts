import type { Declaration } from "../../catalog/declaration.ts";
import type { TypeEnv } from "../../types/env.ts";
import { parseJson } from "../../types/json/parse.ts";
import { json, jsonb } from "../../types/json/types.ts";
import { formatJson, type Json } from "../../types/json/value.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Datum } from "../../types/value.ts";

/** `json` or `jsonb`, so that a function of both is written once. */
export interface Flavor<V extends Datum> {
  readonly type: SqlType<V>;
  readonly binary: boolean;
  read(value: V, env: TypeEnv): Json;
  write(part: Json): V;
}

export function forBoth(declare: <V extends Datum>(flavor: Flavor<V>) => Declaration[]): Declaration[] {
  return [
    ...declare({ type: json, binary: false, read: parseJson, write: formatJson }),
    ...declare({ type: jsonb, binary: true, read: (value) => value, write: (part) => part }),
  ];
}

/** As errors call it. */
export function shapeOf({ kind }: Json): string {
  return kind === "array" || kind === "object" ? `an ${kind}` : "a scalar";
}
