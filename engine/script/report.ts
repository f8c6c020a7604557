// Errors and notices as lines. They hold users' text, so they are shown through `printableLines`.
import type { Place, ScriptStatement } from "../../sql/script/index.ts";
import type { Notice, SqlError } from "../../types/error.ts";
import { displayed, displayWidth } from "./table.ts";

/** How much of a long line is shown on each side of the caret. */
const REACH = 80;
const CONTEXT_LINES = 20;
const PASSWORD = /(?<=\b(?:password|identified\s+by|replace)\s+)(?:'(?:[^']|'')*'|"(?:[^"]|"")*")/gi;

/** Later lines are indented, so that none can pass for a report of its own. */
function labelled(label: string, text: string | undefined): string[] {
  return text?.split("\n").map((line, index) => (index === 0 ? `${label}:  ${line}` : `  ${line}`)) ?? [];
}

/** Endless recursion has a line for each call, which would push the error itself out of sight. */
function shortened(lines: string[]): string[] {
  return lines.length <= CONTEXT_LINES ? lines : [...lines.slice(0, CONTEXT_LINES), `  (${lines.length} lines in all)`];
}

function excerpt(statement: string, offset: number): string[] {
  // The report may end up in a CI log.
  const text = /password|identified/i.test(statement)
    ? statement.replace(PASSWORD, (secret) => "*".repeat(secret.length))
    : statement;
  const before = text.slice(0, offset).split("\n").at(-1) ?? "";
  const [after] = text.slice(offset).split("\n", 1);
  const left = before.length > REACH ? `...${before.slice(-REACH)}` : before;
  const right = after.length > REACH ? `${after.slice(0, REACH)}...` : after;
  return [`  ${displayed(left + right)}`, `  ${" ".repeat(displayWidth(displayed(left)))}^`];
}

/** Text from a web page has spaces that look plain, but that SQL takes for part of a name. */
function oddSpaceHint(error: SqlError, text: string): string | undefined {
  const odd = error.code.startsWith("42") ? /[^\P{Zs} ]|[\u200b\ufeff]/u.exec(text) : null;
  const code = odd?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return code && `The statement has the character U+${code}, which looks like a space but is not one to SQL.`;
}

/** An error that has no position of its own points at the start of its statement. */
export function describeError(error: SqlError, step: Place | ScriptStatement): string[] {
  const text = "text" in step ? step.text : "";
  const offset = error.offset !== undefined && error.offset >= 0 && error.offset <= text.length ? error.offset : 0;
  const line = step.line + text.slice(0, offset).split("\n").length - 1;
  return [
    ...labelled(`${step.path}:${line}: ERROR`, `${error.message} (SQLSTATE ${error.code})`),
    ...(text === "" ? [] : excerpt(text, offset)),
    ...labelled("DETAIL", error.detail),
    ...labelled("HINT", oddSpaceHint(error, text) ?? error.hint),
    ...shortened(labelled("CONTEXT", error.context)),
  ];
}

export function describeNotice({ severity, message, detail, hint }: Notice, { path, line }: Place): string[] {
  // The lines of the output packages have no severity, and gsql prints them bare.
  const first = severity === undefined ? message.split("\n") : labelled(`${path}:${line}: ${severity}`, message);
  return [...first, ...labelled("DETAIL", detail), ...labelled("HINT", hint)];
}
