import type { Step } from "../conformance/case.ts";
import { describeMismatch, type Mismatch } from "../conformance/compare.ts";
import { heading } from "../conformance/transcript.ts";
import { printable } from "../sql/script/index.ts";

/** XML 1.0 has no way to write most control characters. */
function xml(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

function testCase(step: Step, mismatch: Mismatch | undefined, wasPlayed: boolean): string {
  const { path, line } = step;
  const file = xml(printable(path));
  const name = xml(`line ${line}: ${heading(step)}`);
  const start = `    <testcase classname="${file}" name="${name}" file="${file}" line="${line}"`;
  if (mismatch === undefined) return wasPlayed ? `${start}/>` : `${start}><skipped/></testcase>`;
  return `${start}><failure message="the answers differ">${xml(describeMismatch(mismatch))}</failure></testcase>`;
}

/** A suite for each file and a test for each step. Those after the first `played` are skipped. */
export function junitReport(steps: readonly Step[], mismatches: readonly Mismatch[], played: number): string {
  const byStep = new Map(mismatches.map((mismatch) => [mismatch.index, mismatch]));
  const files = new Map<string, number[]>();
  for (const [index, { path }] of steps.entries()) {
    if (files.get(path)?.push(index) === undefined) files.set(path, [index]);
  }
  const suites = [...files].flatMap(([path, indexes]) => {
    const failures = indexes.filter((index) => byStep.has(index)).length;
    return [
      `  <testsuite name="${xml(printable(path))}" tests="${indexes.length}" failures="${failures}">`,
      ...indexes.map((index) => testCase(steps[index], byStep.get(index), index < played)),
      "  </testsuite>",
    ];
  });
  const start = `<testsuites name="gausslet diff" tests="${steps.length}" failures="${mismatches.length}">`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', start, ...suites, "</testsuites>\n"].join("\n");
}
