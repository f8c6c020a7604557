import { once } from "../../types/lazy.ts";
import { field, recordOf } from "../../types/record/type.ts";
import { builtinType } from "../builtin-types.ts";
import type { Parameter, Routine, Volatility } from "../routine.ts";
import { CAST_TABLE } from "./casts.ts";
import { OPERATOR_TABLE } from "./operators.ts";
import { SIGNATURE_TABLE } from "./signatures.ts";

export interface CastRow {
  readonly source: string;
  readonly target: string;
  readonly context: string;
  readonly method: string;
  readonly function: string;
}

export interface OperatorRow {
  readonly name: string;
  /** Empty for the missing side of a prefix or postfix operator. */
  readonly left: string;
  readonly right: string;
  readonly result: string;
  readonly function: string;
}

/** A routine as the real server lists it. */
export type Signature = Omit<Routine, "oid" | "namespace" | "body">;

export function readRows(table: string): string[][] {
  return table
    .trim()
    .split("\n")
    .map((line) => line.split(";"));
}

export const castRows: () => readonly CastRow[] = once(() =>
  readRows(CAST_TABLE).map(([source, target, context, method, name]) => ({
    source,
    target,
    context,
    method,
    function: name,
  })),
);

export const operatorRows: () => readonly OperatorRow[] = once(() =>
  readRows(OPERATOR_TABLE).map(([name, left, right, result, routine]) => ({
    name,
    left,
    right,
    result,
    function: routine,
  })),
);

const KINDS: Readonly<Record<string, Routine["kind"]>> = {
  f: "function",
  a: "aggregate",
  o: "orderedSet",
  w: "window",
};
const VOLATILITIES: Readonly<Record<string, Volatility>> = { i: "immutable", s: "stable", v: "volatile" };

function readParameter(text: string): Parameter {
  const [, mode, name, type, fallback] = /^(?:(\w+) )?(?:([^:]+):)?(\w+)(?:=(.*))?$/.exec(text) ?? [];
  return {
    name,
    type: builtinType(type),
    mode: mode === "out" || mode === "inout" || mode === "variadic" ? mode : "in",
    default: fallback === "NULL" ? null : fallback,
  };
}

function readSignature(line: string): Signature {
  const [name, list, result, [kind, strict, volatility]] = line.split(";");
  const parameters = list === "" ? [] : list.split(",").map(readParameter);
  const outputs = parameters.filter(({ mode }) => mode === "out" || mode === "inout");
  const returns =
    outputs.length > 1
      ? recordOf(outputs.map((output, i) => field(output.name ?? `column${i + 1}`, output.type)))
      : builtinType(result.replace("setof ", ""));
  return {
    name,
    kind: KINDS[kind],
    parameters,
    returns,
    returnsSet: result.startsWith("setof "),
    strict: strict === "t",
    volatility: VOLATILITIES[volatility],
  };
}

/** The line break before the first line whose name is not below `name`. The table is sorted by name. */
function firstLineFrom(name: string): number {
  let low = 0;
  for (let high = SIGNATURE_TABLE.length - 1; low < high; ) {
    const start = SIGNATURE_TABLE.lastIndexOf("\n", (low + high) >> 1);
    const listed = SIGNATURE_TABLE.slice(start + 1, SIGNATURE_TABLE.indexOf(";", start));
    if (listed < name) low = SIGNATURE_TABLE.indexOf("\n", start + 1);
    else high = start;
  }
  return low;
}

/** Searches the table's text, so that a server never pays for the thousands of names that it does not use. */
export function signaturesNamed(name: string): Signature[] {
  const signatures: Signature[] = [];
  if (/[;\n]/.test(name)) return signatures;
  for (let at = firstLineFrom(name); SIGNATURE_TABLE.startsWith(`${name};`, at + 1); ) {
    const end = SIGNATURE_TABLE.indexOf("\n", at + 1);
    signatures.push(readSignature(SIGNATURE_TABLE.slice(at + 1, end)));
    at = end;
  }
  return signatures;
}

export function signatureNames(): string[] {
  return readRows(SIGNATURE_TABLE).map(([name]) => name);
}
