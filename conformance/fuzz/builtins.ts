// Calls of the builtins, operators and casts with edge values, and format models.

import type { Builtins } from "../../catalog/builtins.ts";
import { BUILTIN_NAMESPACES } from "../../catalog/namespaces.ts";
import { inputParameters, type Routine } from "../../catalog/routine.ts";
import { builtinsFor } from "../../functions/index.ts";
import { PRODUCTS } from "../../server/configuration.ts";
import type { Mode } from "../../types/env.ts";
import type { SqlType } from "../../types/sql-type.ts";
import type { Dice } from "./dice.ts";
import type { Trial } from "./trial.ts";
import { DATE_FIELDS, edgeLiteral, garbled, joined, NUMBER_FIELDS, quoted } from "./values.ts";

export const MODES: readonly Mode[] = ["A", "B", "C", "PG"];
const ELEMENT_TYPES = "int4 int8 numeric text bool float8 timestamp interval bytea json point".split(" ");
const RANGE_TYPES = "int4range int8range numrange tsrange daterange".split(" ");
const SETTINGS = [
  "SET a_format_version = '10c'; SET a_format_dev_version = 's2'",
  "SET behavior_compat_options = 'all'",
  "SET datestyle = 'SQL, DMY'; SET intervalstyle = 'iso_8601'; SET timezone = 'America/St_Johns'",
  "SET datestyle = 'Postgres'; SET intervalstyle = 'sql_standard'; SET bytea_output = 'escape'",
  "SET extra_float_digits = 3",
];

export interface Surroundings {
  readonly url: string;
  readonly builtins: Builtins;
}

/** Starts a server of any product and mode. */
export async function startAny(trial: Trial): Promise<Surroundings> {
  const { dice } = trial;
  const product = dice.pick(PRODUCTS);
  const { url } = await trial.start(product, dice.pick(MODES));
  await trial.run(dice.pick(SETTINGS));
  return { url, builtins: builtinsFor(product) };
}

type Literal = (dice: Dice, type: SqlType) => string;

/** Arguments for these parameter types. The polymorphic ones agree with each other. */
function argumentsFor(
  dice: Dice,
  builtins: Builtins,
  types: readonly SqlType[],
  literal: Literal = edgeLiteral,
): string[] {
  const range = builtins.typeNamed(dice.pick(RANGE_TYPES));
  const takesRange = types.some(({ name }) => name === "anyrange");
  const element = takesRange ? range?.subtype : builtins.typeNamed(dice.pick(ELEMENT_TYPES));
  const standIns = new Map([
    ["anyrange", range],
    ["anyarray", builtins.typeByOid(element?.arrayOid ?? 0)],
    ["anyelement", element],
    ["anynonarray", element],
  ]);
  return types.map((type) => {
    if (type.name === "record")
      return `ROW(${argumentsFor(dice, builtins, element ? [element, element] : [], literal)})`;
    const actual = type.name === "any" ? dice.pick(builtins.allTypes()) : standIns.get(type.name);
    return literal(dice, actual ?? type);
  });
}

export function callOf(dice: Dice, builtins: Builtins, routine: Routine, literal?: Literal): string {
  const schema = BUILTIN_NAMESPACES.find(({ oid }) => oid === routine.namespace)?.name ?? "pg_catalog";
  const name = `${schema}."${routine.name}"`;
  const types = inputParameters(routine).flatMap(({ type, mode }) =>
    mode === "variadic" ? dice.several(1, 4, () => type.element ?? type) : [type],
  );
  const values = argumentsFor(dice, builtins, types, literal);
  if (routine.kind === "function" || routine.kind === "procedure") {
    return `SELECT ${routine.returnsSet && dice.oneIn(2) ? "* FROM " : ""}${name}(${values.join(", ")}) LIMIT 50`;
  }
  const rows = dice.several(1, 4, () => `(${["1", ...argumentsFor(dice, builtins, types, literal)].join(", ")})`);
  const columns = types.map((_, i) => `c${i}`);
  const source = `FROM (VALUES ${rows.join(", ")}) v(${["k", ...columns]})`;
  if (routine.kind === "orderedSet") {
    return `SELECT ${name}(${values.slice(0, -1)}) WITHIN GROUP (ORDER BY ${columns.at(-1)}) ${source}`;
  }
  const over = routine.kind === "window" || dice.oneIn(4) ? " OVER (ORDER BY k ROWS 1 PRECEDING)" : "";
  return `SELECT ${name}(${columns})${over} ${source}`;
}

/** Takes a stretch of the list, so that rounds soon cover all of it. */
async function tryEach<T>(trial: Trial, all: readonly T[], write: (each: T) => string): Promise<void> {
  const first = trial.dice.below(all.length);
  for (let i = 0; i < trial.size; i++) await trial.run(write(all[(first + i) % all.length]));
}

export async function fuzzFunctions(trial: Trial): Promise<void> {
  const { builtins } = await startAny(trial);
  const built = builtins.allRoutines().filter(({ body }) => body.kind !== "missing");
  await tryEach(trial, built, (routine) => callOf(trial.dice, builtins, routine));
}

export async function fuzzOperators(trial: Trial): Promise<void> {
  const { builtins } = await startAny(trial);
  await tryEach(trial, builtins.allOperators(), ({ name, left, right }) => {
    const [a, b] = [left, right].map((type) => (type === undefined ? [] : [type]));
    const operands = argumentsFor(trial.dice, builtins, [...a, ...b]);
    return `SELECT ${operands.toSpliced(a.length, 0, `OPERATOR(pg_catalog.${name})`).join(" ")}`;
  });
}

export async function fuzzCasts(trial: Trial): Promise<void> {
  const { dice } = trial;
  const { builtins } = await startAny(trial);
  await tryEach(trial, builtins.allCasts(), ({ source, target }) => {
    const modifier = target.modifier && dice.oneIn(2) ? dice.pick(["(0)", "(1)", "(6)", "(3, 2)", "(1000, -5)"]) : "";
    return `SELECT ${edgeLiteral(dice, source)}::"${target.name}"${modifier}`;
  });
}

const FORMATTED = [
  { fields: DATE_FIELDS, types: ["timestamp", "timestamptz", "interval"], readers: ["to_date", "to_timestamp"] },
  { fields: NUMBER_FIELDS, types: ["numeric", "int4", "int8", "float4", "float8"], readers: ["to_number"] },
];

/** Writes a value by a random model, and reads that text back, as it is or garbled. */
export async function fuzzFormats(trial: Trial): Promise<void> {
  const { dice } = trial;
  const { builtins } = await startAny(trial);
  for (let i = 0; i < trial.size / 2; i++) {
    const { fields, types, readers } = dice.pick(FORMATTED);
    const model = quoted(joined(dice, fields));
    const [value] = argumentsFor(
      dice,
      builtins,
      builtins.allTypes().filter(({ name }) => name === types[i % types.length]),
    );
    const written = (await trial.run(`SELECT to_char(${value}, ${model})`)).results[0]?.rows[0]?.[0] ?? "1";
    await trial.run(
      `SELECT ${dice.pick(readers)}(${quoted(dice.oneIn(3) ? written : garbled(dice, written))}, ${model})`,
    );
  }
}
