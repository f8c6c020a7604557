// Calls and conversions of large values, which show work that is not linear and memory that is not counted.
import { inputParameters } from "../../catalog/routine.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { callOf, startAny } from "./builtins.ts";
import type { Dice } from "./dice.ts";
import type { Trial } from "./trial.ts";
import { edgeLiteral, quoted } from "./values.ts";

/** What comes before, what is repeated, and what comes after. */
type Recipe = readonly [string, string, string];

const RUNS = [..."aA10 \n,.:-\"'\\%_(é中😀\ufffd", "a ", "a,", "1 ", "%s", "\\1", "ab"].map(
  (run): Recipe => ["", run, ""],
);
const JSONS: readonly Recipe[] = [
  ["[", "1,", "1]"],
  ["[", "[],", "1]"],
  ["[", '{"a":null},', "1]"],
  ["{", '"a":"b",', '"a":1}'],
  ['"', "\\n", '"'],
  ['["', "中", '"]'],
];
const ARRAYS: readonly Recipe[] = [
  ["{", "1,", "1}"],
  ["{", "{1,1},", "{1,1}}"],
  ['{"', '\\"', '"}'],
  ["{", "1", "}"],
];
const BYTES = ["00", "ff", "5c", "61", "e4b8ad"].map((run): Recipe => ["", run, ""]);
const POINTS: readonly Recipe[] = [["(", "(1,1),", "(2,2))"]];
const BITS: readonly Recipe[] = [["", "01", ""]];

const BY_NAME: ReadonlyMap<string, readonly Recipe[]> = new Map([
  ...["text", "varchar", "bpchar", "nvarchar2", "clob", "cstring"].map((name) => [name, RUNS] as const),
  ["bytea", BYTES.map(([, run]): Recipe => ["\\x", run, ""])],
  ["raw", BYTES],
  ["blob", BYTES],
  ["json", JSONS],
  ["jsonb", JSONS],
  ["bit", BITS],
  ["varbit", BITS],
  ["path", POINTS],
  ["polygon", POINTS],
  ["hstore", [["", "a=>b,", "c=>d"] as const, ['a=>"', '\\"', '"'] as const]],
]);

const ANY_TEXT: readonly Recipe[] = [...BY_NAME.values(), ARRAYS].flat().concat([
  ["[", "1", ",)"],
  ["1:9:", "2,", ""],
  ["x", "f", ""],
  ["", "\\\\", ""],
]);

function recipesFor(type: SqlType): readonly Recipe[] | undefined {
  return type.element === undefined ? BY_NAME.get(type.name) : ARRAYS;
}

function written([before, run, after]: Recipe, length: number): string {
  return `concat(${quoted(before)}::text, repeat(${quoted(run)}, ${Math.ceil(length / run.length)}), ${quoted(after)}::text)`;
}

/** Whether a parameter of this type can take a large value. */
function takesLarge(type: SqlType): boolean {
  return recipesFor(type) !== undefined || /^(?:any|anyarray|anyelement|record)$/.test(type.name);
}

/** Most of its values have a text form of about `length` characters, if their type has any so long. */
function largeLiteral(length: number): (dice: Dice, type: SqlType) => string {
  return (dice, type) => {
    const recipes = recipesFor(type);
    if (recipes === undefined || dice.oneIn(3)) return edgeLiteral(dice, type);
    return `${written(dice.pick(recipes), length)}::"${type.name}"`;
  };
}

function largeInput(dice: Dice, type: SqlType, length: number): string {
  return `SELECT length(${written(dice.pick(ANY_TEXT), length)}::"${type.name}"::text)`;
}

export async function fuzzLargeValues(trial: Trial): Promise<void> {
  const { dice } = trial;
  const { builtins } = await startAny(trial);
  const length = 4 * trial.size ** 2;
  const types = builtins.allTypes().filter(({ element }) => element === undefined || dice.oneIn(10));
  const routines = builtins
    .allRoutines()
    .filter(
      (routine) => routine.body.kind !== "missing" && inputParameters(routine).some(({ type }) => takesLarge(type)),
    );
  for (let i = 0; i < trial.size / 5; i++) {
    await trial.run(
      dice.oneIn(5)
        ? largeInput(dice, dice.pick(types), length)
        : callOf(dice, builtins, dice.pick(routines), largeLiteral(length)),
    );
  }
}
