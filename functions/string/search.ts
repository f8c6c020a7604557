import type { CallContext } from "../../catalog/call-context.ts";
import { hasCompatOption } from "../../types/env.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { int4 } from "../../types/number/integer.ts";
import { charactersBefore, countCharacters, offsetAfter } from "../../types/text/characters.ts";
import { countOccurrences, findText, findTextBackward } from "../../types/text/search.ts";
import { text } from "../../types/text/types.ts";
import { defineFunction, emptyAsNull, overload } from "../define.ts";
import { toLower } from "./case.ts";

function positionAt(value: string, offset: number): number {
  return offset < 0 ? 0 : charactersBefore(value, offset) + 1;
}

function findForward(value: string, sought: string, start: number, occurrence: number): number {
  return occurrence < 1 ? -1 : findText(value, sought, offsetAfter(value, start - 1), occurrence);
}

function findBackward(value: string, sought: string, start: number, occurrence: number): number {
  const skipped = countCharacters(value) + start;
  if (sought === "" && skipped + 1 >= occurrence && skipped >= 0)
    return offsetAfter(value, skipped + 1 - Math.max(occurrence, 1));
  return skipped < 0 || sought === "" ? -1 : findTextBackward(value, sought, offsetAfter(value, skipped), occurrence);
}

/** Occurrences may overlap. A negative `start` counts from the end, and searches towards the beginning. */
function instr(value: string, sought: string, start: number, occurrence: number): number {
  if (start === 0) return 0;
  if (sought === "" && start > 0 && occurrence > 0)
    return start > countCharacters(value) ? 0 : (start + occurrence - 1) | 0;
  return positionAt(value, (start > 0 ? findForward : findBackward)(value, sought, start, occurrence));
}

/** The offset after `count` delimiters, or -1 if there are fewer. */
function afterDelimiters(value: string, delimiter: string, count: number): number {
  let start = 0;
  for (let passed = 0; passed < count; passed++) {
    const found = findText(value, delimiter, start);
    if (found < 0) return -1;
    start = found + delimiter.length;
  }
  return start;
}

function splitPart(call: CallContext, value: string, delimiter: string, field: number): string | null {
  if (field < 1) throw new SqlError(SqlState.invalidParameterValue, "field position must be greater than zero");
  if (delimiter === "") return emptyAsNull(call, field === 1 ? value : "");
  const start = afterDelimiters(value, delimiter, field - 1);
  if (start < 0) return emptyAsNull(call, "");
  const end = findText(value, delimiter, start);
  return emptyAsNull(call, value.slice(start, end < 0 ? value.length : end));
}

function substringIndex(value: string, delimiter: string, count: number): string {
  if (delimiter === "" || count === 0) return "";
  if (count < 0) return value.slice(afterDelimiters(value, delimiter, countOccurrences(value, delimiter) + 1 + count));
  const end = afterDelimiters(value, delimiter, count);
  return end < 0 ? value : value.slice(0, end - delimiter.length);
}

function folded(call: CallContext, value: string): string {
  const ignoresCase = call.mode === "B" && hasCompatOption(call, "case_insensitive");
  return ignoresCase ? toLower(call, value) : value;
}

function findFirst(call: CallContext, value: string, sought: string): number {
  const searched = folded(call, value);
  return positionAt(searched, findText(searched, folded(call, sought)));
}

function findNth(call: CallContext, value: string, sought: string, start: number, occurrence = 1): number {
  return instr(folded(call, value), folded(call, sought), start, occurrence);
}

export const firstPosition = overload([text, text], int4, findFirst);

export const instrOverloads = [
  firstPosition,
  overload([text, text, int4], int4, findNth),
  overload([text, text, int4, int4], int4, findNth),
];

export const searches = [
  defineFunction({
    name: "strpos",
    aliases: ["position"],
    summary: "Gives the position of a substring, or 0.",
    overloads: [firstPosition],
  }),
  defineFunction({
    name: "instr",
    summary:
      "Gives the position of a substring's nth occurrence from a position on; a negative one searches backwards.",
    overloads: instrOverloads,
  }),
  defineFunction({
    name: "locate",
    products: ["dws"],
    summary: "Gives the position of the first argument in the second, from a position on, or 0.",
    overloads: [
      overload([text, text], int4, (call, sought, value) => findFirst(call, value, sought)),
      overload([text, text, int4], int4, (call, sought, value, start) =>
        findNth(call, value, sought, Math.max(start, 0)),
      ),
    ],
  }),
  defineFunction({
    name: "split_part",
    summary: "Splits a string at a delimiter and gives the nth field.",
    overloads: [overload([text, text, int4], text, splitPart)],
  }),
  defineFunction({
    name: "substring_index",
    products: ["dws"],
    summary: "Gives what comes before a delimiter's nth occurrence, or for a negative n what follows the nth last.",
    overloads: [
      overload([text, text, int4], text, (call, value, delimiter, count) =>
        emptyAsNull(call, substringIndex(value, delimiter, count)),
      ),
    ],
  }),
];
