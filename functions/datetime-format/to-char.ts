import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { interval, type Timestamp, timestamp, timestamptz } from "../../types/datetime/index.ts";
import { isInfinite } from "../../types/datetime/instant.ts";
import { sessionZone } from "../../types/datetime/zone/lookup.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { text } from "../../types/text/types.ts";
import type { Datum } from "../../types/value.ts";
import { defineFunction, overload, specialized } from "../define.ts";
import { lastCompiled } from "../last-format.ts";
import { dialectOf } from "./model.ts";
import { Moment } from "./moment.ts";
import { compilePrinter } from "./print.ts";

type Compile = typeof compilePrinter;

function formatter<V extends Datum>(
  type: SqlType<V>,
  compile: Compile,
  split: (call: CallContext, value: V) => Moment | undefined,
): Overload {
  const anyType: SqlType = type;
  return specialized([anyType, text], text, () => {
    const printer = lastCompiled(dialectOf, compile);
    return (call, value, format) => {
      const moment = format === "" ? undefined : split(call, value as V);
      return moment === undefined ? null : printer(call, format)(moment);
    };
  });
}

/** An empty format and an infinite value both give NULL. */
export function timestampFormatters(compile: Compile): Overload[] {
  return [
    formatter<Timestamp>(timestamp, compile, (_, value) => (isInfinite(value) ? undefined : Moment.ofTimestamp(value))),
    formatter<Timestamp>(timestamptz, compile, (call, value) =>
      isInfinite(value) ? undefined : Moment.ofTimestamp(value, sessionZone(call)),
    ),
  ];
}

const overloads = [
  ...timestampFormatters(compilePrinter),
  formatter(interval, compilePrinter, (_, value) => Moment.ofInterval(value)),
  ...[timestamp, timestamptz].map((type) => overload([type], text, (call, value) => type.output(value, call))),
];

const summary = "Writes a timestamp or interval in a format such as `YYYY-MM-DD HH24:MI:SS`.";

export const toChar: readonly Declaration[] = [
  defineFunction({ name: "to_char", summary, overloads }),
  defineFunction({
    name: "to_nchar",
    summary,
    products: ["gaussdb"],
    volatility: "stable",
    overloads: [...overloads, overload([interval], text, (call, value) => interval.output(value, call))],
  }),
];
