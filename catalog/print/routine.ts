import { quoteIdentifier } from "../../types/quote.ts";
import type { CallContext } from "../call-context.ts";
import { schemaName } from "../lookup.ts";
import type { RoutineDefinition } from "../objects/index.ts";
import type { Parameter, Routine } from "../routine.ts";
import { printString } from "./constant.ts";
import { printExpr } from "./tree.ts";
import { printType } from "./type-name.ts";

const USUAL_COST = 100;
const USUAL_ROWS = 1000;
const NAME_LIST = /^(?:\w+|"(?:[^"]|"")*")(?:, ?(?:\w+|"(?:[^"]|"")*"))*$/;

/** Absent for a builtin and for an aggregate. */
export function definitionOf({ catalog }: CallContext, { oid }: Routine): RoutineDefinition | undefined {
  return catalog.find("routine", oid)?.definition;
}

/** How many of the parameters stand in the parentheses; the others are the columns of RETURNS TABLE. */
export function declaredCount(context: CallContext, routine: Routine): number {
  return routine.parameters.length - (definitionOf(context, routine)?.tableColumns ?? 0);
}

function printNamed(context: CallContext, { name, type }: Parameter): string {
  return `${name === undefined ? "" : `${quoteIdentifier(name)} `}${printType(context, type)}`;
}

export function printParameterDefault(context: CallContext, { default: value, type }: Parameter): string | undefined {
  if (value === undefined) return undefined;
  if (typeof value === "object" && value !== null) return printExpr(context, value);
  const read = value === null ? null : type.input(value, context, -1);
  return printExpr(context, { kind: "constant", type, typmod: -1, value: read });
}

export function printArguments(context: CallContext, routine: Routine, withDefaults: boolean): string {
  const printed = routine.parameters.slice(0, declaredCount(context, routine)).map((parameter) => {
    const mode = parameter.mode === "in" ? "" : `${parameter.mode.toUpperCase()} `;
    const value = withDefaults ? printParameterDefault(context, parameter) : undefined;
    return `${mode}${printNamed(context, parameter)}${value === undefined ? "" : ` DEFAULT ${value}`}`;
  });
  return printed.join(", ");
}

export function printResult(context: CallContext, routine: Routine): string {
  const columns = routine.parameters.slice(declaredCount(context, routine));
  if (columns.length > 0) return `TABLE(${columns.map((column) => printNamed(context, column)).join(", ")})`;
  return `${routine.returnsSet ? "SETOF " : ""}${printType(context, routine.returns)}`;
}

function printTraits(
  { kind, volatility, strict, returnsSet }: Routine,
  definition: RoutineDefinition | undefined,
): string {
  const {
    securityDefiner,
    leakproof,
    fenced,
    shippable,
    overloadable,
    cost = USUAL_COST,
    rows = USUAL_ROWS,
  } = definition ?? {};
  const isFunction = kind !== "procedure";
  const words = [
    kind === "window" && "WINDOW",
    volatility !== "volatile" && volatility.toUpperCase(),
    strict && "STRICT",
    securityDefiner && (isFunction ? "SECURITY DEFINER" : "AUTHID DEFINER"),
    leakproof && "LEAKPROOF",
    isFunction && (fenced ? "FENCED" : "NOT FENCED"),
    isFunction && (shippable ? "SHIPPABLE" : "NOT SHIPPABLE"),
    overloadable && "PACKAGE",
    cost !== USUAL_COST && `COST ${cost}`,
    returnsSet && rows !== USUAL_ROWS && `ROWS ${rows}`,
  ];
  return words.map((word) => (word ? ` ${word}` : "")).join("");
}

function dollarQuoted(body: string): string {
  let tag = "$function";
  while (body.includes(tag)) tag += "x";
  return `${tag}$${body}${tag}$`;
}

export interface RoutineText {
  /** All before the body. */
  readonly header: string;
  readonly body: string;
}

/** As `pg_get_functiondef` gives it. */
export function printRoutine(context: CallContext, routine: Routine): RoutineText {
  const { definition, member } = context.catalog.find("routine", routine.oid) ?? {};
  const path = [
    schemaName(context, routine.namespace),
    member && context.catalog.get(member.package)?.name,
    routine.name,
  ];
  const name = path.flatMap((part) => (part === undefined ? [] : quoteIdentifier(part))).join(".");
  const isProcedure = routine.kind === "procedure";
  const parameters = definition?.parametersText ?? printArguments(context, routine, true);
  const traits = printTraits(routine, definition);
  const settings = Array.from(definition?.settings ?? [], ([setting, value]) => {
    const isList = (setting === "search_path" || setting === "datestyle") && NAME_LIST.test(value);
    return ` SET ${quoteIdentifier(setting)} TO ${isList ? value : printString(context, value)}\n`;
  }).join("");
  const head = `CREATE OR REPLACE ${isProcedure ? "PROCEDURE" : "FUNCTION"} ${name}(${parameters})\n`;
  if (definition?.oracleStyle) {
    const result = isProcedure ? traits : ` RETURN ${printResult(context, routine)}${traits}`;
    return {
      header: `${head}${result === "" ? "" : `${result}\n`}${settings}`,
      body: `AS ${definition.source.text};\n/\n`,
    };
  }
  const language = definition?.language ?? "internal";
  return {
    header: `${head} RETURNS ${printResult(context, routine)}\n LANGUAGE ${language}\n${traits}\n${settings}`,
    body: `AS ${dollarQuoted(definition?.source.text ?? routine.name)};\n`,
  };
}
