import type { Declaration, Overload } from "../../catalog/declaration.ts";
import { dropLeadingZero } from "../../types/number/common.ts";
import { float4, float8 } from "../../types/number/float.ts";
import { int4, int8 } from "../../types/number/integer.ts";
import { numeric } from "../../types/number/numeric.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { nvarchar2, text, varchar } from "../../types/text/types.ts";
import type { Datum } from "../../types/value.ts";
import { defineFunction, specialized } from "../define.ts";
import { lastCompiled } from "../last-format.ts";
import { PRINTABLE_NUMBERS, throughText } from "../math/conversion-functions.ts";
import { FigureWriter } from "./layout.ts";
import { type Element, invalidModel, type ModelDialect, modelDialect, NumberModel } from "./model.ts";
import {
  float4Writer,
  float8Writer,
  int4Writer,
  int8Writer,
  numericWriter,
  type Writer,
  writeNumber,
} from "./write.ts";

/** `TM` changes to scientific notation for a number that is longer than this. */
const MAX_MINIMAL_LENGTH = 64;

function isRefusedIn10c({ pattern, text: written }: Element): boolean {
  return ["TH", "PL", "SG", "ignored"].includes(pattern) || (pattern === "literal" && written !== "$");
}

function isMinimal(model: NumberModel): boolean {
  return model.has.TM || model.has.TME;
}

function compileModel(format: string, dialect: ModelDialect): FigureWriter {
  const model = new NumberModel(format, dialect);
  if (dialect === "10c" && model.elements.some(isRefusedIn10c)) throw invalidModel();
  if (isMinimal(model) && model.elements.length > 1) throw invalidModel();
  return new FigureWriter(model);
}

/** `TM`, `TM9` and `TME`: as few characters as the value needs. */
function writeMinimal<V>(writer: Writer<V>, value: V, model: NumberModel): string {
  const exact = writer.exact(value).trimmed();
  const fixed = dropLeadingZero(exact.toString());
  if (model.has.TM && fixed.length <= MAX_MINIMAL_LENGTH) return fixed;
  const decimals = Math.max(exact.digits().search(/[1-9]0*$/), 0);
  return numericWriter.scientific(exact, decimals)?.toUpperCase() ?? fixed;
}

function formatting<V extends Datum>(type: SqlType<V>, writer: Writer<V>): Overload {
  return specialized([type, text], text, () => {
    const figuresFor = lastCompiled(modelDialect, compileModel);
    return (call, value, format) => {
      const figures = figuresFor(call, format);
      const { model } = figures;
      return isMinimal(model) ? writeMinimal(writer, value, model) : writeNumber(writer, value, figures, call);
    };
  });
}

const shared: readonly Overload[] = [
  formatting(int4, int4Writer),
  formatting(int8, int8Writer),
  formatting(numeric, numericWriter),
  formatting(float4, float4Writer),
  formatting(float8, float8Writer),
];

function plain(result: SqlType): Overload[] {
  return PRINTABLE_NUMBERS.map((type) => throughText(type, result));
}

const SUMMARY = "Writes a number as text, plainly or by a format model.";

export const numberWriters: readonly Declaration[] = [
  defineFunction({ name: "to_char", summary: SUMMARY, overloads: [...shared, ...plain(varchar)] }),
  defineFunction({
    name: "to_nchar",
    summary: SUMMARY,
    products: ["gaussdb"],
    volatility: "stable",
    overloads: [...shared, ...plain(text)],
  }),
  defineFunction({ name: "to_nvarchar2", summary: "Writes a number as text.", overloads: plain(nvarchar2) }),
];
