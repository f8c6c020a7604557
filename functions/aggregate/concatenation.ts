import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { bytea } from "../../types/binary/types.ts";
import { date, interval, timestamp, timestamptz } from "../../types/datetime/index.ts";
import { float4, float8 } from "../../types/number/float.ts";
import { formatFixed } from "../../types/number/float-format.ts";
import { int2, int4, int8 } from "../../types/number/integer.ts";
import { numeric } from "../../types/number/numeric.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { TextBuilder } from "../../types/text/builder.ts";
import { clipToBytes } from "../../types/text/characters.ts";
import { text } from "../../types/text/types.ts";
import type { Datum, Value } from "../../types/value.ts";
import { aggregate, aggregateNullable, defineFunction, variadicAny } from "../define.ts";
import { Fold } from "./fold.ts";

/** Joins text. Each piece but the first is preceded by the separator that comes with it. */
class Joiner {
  private joined: TextBuilder | undefined = undefined;

  add(piece: string | null, separator: string | null = null): void {
    if (piece === null) return;
    if (separator !== null) this.joined?.add(separator);
    this.joined ??= new TextBuilder();
    this.joined.add(piece);
  }

  result(): string | null {
    return this.joined?.finish() ?? null;
  }
}

const joinBytes: Overload = aggregateNullable([bytea, bytea], bytea, () => {
  const pieces: Uint8Array[] = [];
  return {
    add(piece, separator): void {
      if (piece === null) return;
      if (pieces.length > 0 && separator !== null) pieces.push(separator);
      pieces.push(piece);
    },
    result: () => (pieces.length === 0 ? null : Buffer.concat(pieces)),
  };
});

/** `listagg` writes floats with six decimals, unlike their text form. */
function listItem(type: SqlType, value: Datum, call: CallContext): string {
  return type === float4 || type === float8 ? formatFixed(Number(value), 6) : type.output(value, call);
}

function listOverloads(type: SqlType): Overload[] {
  const start = (
    call: CallContext,
  ): { add(value: Value, separator?: string | null): void; result(): string | null } => {
    const joiner = new Joiner();
    return {
      add: (value, separator) => joiner.add(value === null ? null : listItem(type, value, call), separator),
      result: () => joiner.result(),
    };
  };
  return [aggregateNullable([type], text, start), aggregateNullable([type, text], text, start)];
}

/** Mode B skips a row that has a NULL, mode PG skips none, and the others skip one that has nothing else. */
function isSkipped(values: readonly Value[], call: CallContext): boolean {
  if (call.mode === "B") return values.includes(null);
  return call.mode !== "PG" && values.every((value) => value === null);
}

/** The first argument is the SEPARATOR. */
const groupConcat: Overload = aggregateNullable([text, variadicAny], text, (call, { argumentTypes }) => {
  const joiner = new Joiner();
  return {
    add(separator, values): void {
      if (isSkipped(values, call)) return;
      const pieces = values.map((value, i) => (value === null ? "" : argumentTypes[i + 1].output(value, call)));
      joiner.add(pieces.join(""), separator);
    },
    result(): string | null {
      const joined = joiner.result();
      return joined === null ? null : clipToBytes(joined, Number(call.setting("group_concat_max_len")), call.encoding);
    },
  };
});

export const concatenatingAggregates: readonly Declaration[] = [
  defineFunction({
    name: "string_agg",
    summary: "Joins the values with a separator.",
    overloads: [aggregateNullable([text, text], text, () => new Joiner()), joinBytes],
  }),
  defineFunction({
    name: "listagg",
    summary: "Joins the values as text, in the order of WITHIN GROUP.",
    overloads: [text, int2, int4, int8, float4, float8, numeric, date, timestamp, timestamptz, interval].flatMap(
      listOverloads,
    ),
  }),
  defineFunction({
    name: "wm_concat",
    summary: "Joins the values with commas.",
    products: ["gaussdb"],
    overloads: [aggregate([text], text, () => new Fold<string>((joined, piece) => `${joined},${piece}`))],
  }),
  defineFunction({
    name: "group_concat",
    summary: "Joins the rows' values as text, up to `group_concat_max_len` bytes.",
    overloads: [groupConcat],
  }),
];
