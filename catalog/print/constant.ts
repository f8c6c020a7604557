import type { TypeEnv } from "../../types/env.ts";
import type { Constant } from "../tree/index.ts";
import type { Printer } from "./printer.ts";
import { printType } from "./type-name.ts";

const NUMBER_TYPES: ReadonlySet<string> = new Set(["int2", "int4", "int8", "oid", "float4", "float8", "numeric"]);

/** A string as definitions spell it. Unlike `quoteLiteral` it never writes E'…', and so goes by the setting. */
export function printString(env: TypeEnv, text: string): string {
  const special = env.setting("standard_conforming_strings") === "on" ? /'/g : /['\\]/g;
  return `'${text.replace(special, "$&$&")}'`;
}

function spell(env: TypeEnv, { type }: Constant, text: string): string {
  if (type.name === "bool") return text === "t" ? "true" : "false";
  if (type.name === "bit" || type.name === "varbit") return `B'${text}'`;
  if (!NUMBER_TYPES.has(type.name) || !/^[\d+\-.eE]+$/.test(text)) return printString(env, text);
  return text.startsWith("-") ? `(${text})` : text;
}

/** Whether the parser gives the bare text this type anyway. */
function impliesType({ type, typmod }: Constant, spelled: string): boolean {
  if (type.name === "numeric") return typmod < 0 && /^[^']*[.eE]/.test(spelled);
  return type.name === "bool" || type.name === "int4" || type.name === "unknown";
}

/** Without `labelled`, a cast follows that names the type. */
export function writeConstant(out: Printer, constant: Constant, labelled: boolean): void {
  const { type, typmod, value } = constant;
  const spelled = value === null ? "NULL" : spell(out.context, constant, type.output(value, out.context));
  out.write(spelled);
  if (labelled && (value === null || !impliesType(constant, spelled)))
    out.write(`::${printType(out.context, type, typmod)}`);
}
