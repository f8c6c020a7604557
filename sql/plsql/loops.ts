import { SqlError, SqlState } from "../../types/error.ts";
import { unsupported } from "../../types/refusals.ts";
import { unsignedInteger } from "../parser/names.ts";
import { invalid, requireModeB } from "../parser/refusals.ts";
import type { Forall, Loop, Range, Reference, Statement } from "./ast.ts";
import type { ProgramCursor } from "./cursor.ts";
import { variableName } from "./declarations.ts";
import { cut, expression, expressionFrom, reference } from "./embedded.ts";
import { atQuery, cursorCall, rowSource } from "./queries.ts";

/** LOOP statements END LOOP */
export function loopBody(c: ProgramCursor): Statement[] {
  c.expect("loop");
  const body = c.statements();
  c.expectPhrase("end", "loop");
  return body;
}

/** WHILE condition LOOP … END LOOP, or mode B's WHILE condition DO … END WHILE */
export function whileLoop(c: ProgramCursor): Loop {
  const condition = expression(c, "loop", "do");
  const opener = c.expectAny("loop", "do");
  const body = c.statements();
  c.expect("end");
  const closer = c.expectAny("loop", "while");
  if (opener === "do")
    requireModeB(c, unsupported, "'while-do' is only supported in database which dbcompatibility='B'.");
  if ((opener === "do") !== (closer === "while")) throw invalid("while-loop syntax is mixed with while-do syntax");
  return { kind: "while", condition, body };
}

/** REPEAT statements UNTIL condition END REPEAT */
export function repeatLoop(c: ProgramCursor): Loop {
  requireModeB(c, unsupported, "'repeat' is only supported in database which dbcompatibility='B'.");
  const body = c.statements("until");
  c.expect("until");
  const condition = expression(c, "end");
  c.expectPhrase("end", "repeat");
  return { kind: "repeat", condition, body };
}

/** Whether `..` comes before LOOP. */
function atRange(c: ProgramCursor): boolean {
  for (let distance = 0; ; distance++) {
    const { key, type } = c.peek(distance);
    if (key === "..") return true;
    if (key === "loop" || key === ";" || type === "end") return false;
  }
}

function rangeLoop(c: ProgramCursor, [{ offset, path }, rival]: readonly Reference[]): Loop {
  if (rival !== undefined) throw invalid("integer FOR loop must have only one target variable", offset);
  const reverse = c.accept("reverse");
  const from = expression(c, "..");
  c.advance();
  const to = expression(c, "loop", "by");
  const step = c.accept("by") ? expression(c, "loop") : undefined;
  return { kind: "forRange", variable: { offset, name: path[0] }, reverse, from, to, step, body: loopBody(c) };
}

/** FOR targets IN {[REVERSE] a .. b [BY n] | query | EXECUTE text | cursor} LOOP … */
export function forLoop(c: ProgramCursor): Loop {
  const targets = c.list(reference);
  c.expect("in");
  if (atRange(c)) return rangeLoop(c, targets);
  if (c.at("reverse")) throw invalid("cannot specify REVERSE in query FOR loop", c.offset);
  const isCursor = !c.atAny("execute", "(") && !atQuery(c);
  const source = isCursor ? cursorCall(c) : rowSource(c, "loop");
  return { kind: "forRows", targets, source, body: loopBody(c) };
}

/** FOREACH targets [SLICE n] IN ARRAY array LOOP … */
export function foreachLoop(c: ProgramCursor): Loop {
  const targets = c.list(reference);
  const slice = c.accept("slice") ? unsignedInteger(c) : 0;
  c.expectPhrase("in", "array");
  return { kind: "foreach", targets, slice, array: expression(c, "loop"), body: loopBody(c) };
}

const FORALL_STATEMENTS = ["insert", "update", "delete", "merge", "select", "execute"];

/** FORALL i IN a .. b [SAVE EXCEPTIONS] statement */
export function forall(c: ProgramCursor): Forall {
  const variable = variableName(c);
  c.expect("in");
  const from = expression(c, "..");
  c.advance();
  const { offset } = c;
  const text = cut(c, [";", "save", ...FORALL_STATEMENTS]);
  if (c.at(";"))
    throw new SqlError(SqlState.syntaxError, `missing "DML" at end of SQL expression`, { offset: c.offset });
  const range: Range = { variable, reverse: false, from, to: expressionFrom(c, text, offset), step: undefined };
  const saveExceptions = c.acceptPhrase("save", "exceptions");
  return { kind: "forall", ...range, saveExceptions, body: [c.statement()] };
}
