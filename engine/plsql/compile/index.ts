import type { Statement } from "../../../sql/plsql/index.ts";
import { Jump, type Run } from "../activation.ts";
import { counted } from "../coverage.ts";
import type { Names } from "../names.ts";
import { compileAssignment } from "./assignment.ts";
import { compileBlock } from "./block.ts";
import { compileCase, compileExit, compileIf } from "./branches.ts";
import { compileCall } from "./call.ts";
import { Compiler } from "./compiler.ts";
import { compileClose, compileFetch, compileOpen } from "./cursors.ts";
import { compileGetDiagnostics } from "./diagnostics.ts";
import { compileExecute } from "./dynamic.ts";
import { compileForall } from "./forall.ts";
import { compileLoop } from "./loops.ts";
import { compileRaise, compileSignal } from "./raise.ts";
import { compileReturn, compileReturnNext, compileReturnQuery } from "./return.ts";
import { type Entry, sequence } from "./sequence.ts";
import { compilePerform, compileSql } from "./sql.ts";

/** What the context of an error calls each statement. */
const DESCRIPTIONS: Readonly<Record<Statement["kind"], string>> = {
  assign: "assignment",
  block: "statement block",
  call: "SQL statement",
  case: "CASE",
  close: "CLOSE",
  continue: "CONTINUE",
  execute: "EXECUTE statement",
  exit: "EXIT",
  fetch: "FETCH",
  forall: "FOR with integer loop variable",
  foreach: "FOREACH over array",
  forRange: "FOR with integer loop variable",
  forRows: "FOR over SELECT rows",
  getDiagnostics: "GET DIAGNOSTICS",
  goto: "GOTO",
  if: "IF",
  loop: "LOOP",
  move: "MOVE",
  null: "NULL",
  open: "OPEN",
  perform: "PERFORM",
  pipeRow: "PIPE ROW",
  raise: "RAISE",
  repeat: "WHILE",
  resignal: "RESIGNAL",
  return: "RETURN",
  returnNext: "RETURN NEXT",
  returnQuery: "RETURN QUERY",
  signal: "SIGNAL",
  sql: "SQL statement",
  while: "WHILE",
};

function describe(statement: Statement): string {
  const command = statement.kind === "sql" ? statement.sql.tree.kind : undefined;
  return command === "commit" || command === "rollback" ? command.toUpperCase() : DESCRIPTIONS[statement.kind];
}

function compileStatement(statement: Statement, compiler: Compiler): Run {
  switch (statement.kind) {
    case "block":
      return compileBlock(statement, compiler);
    case "assign":
      return compileAssignment(statement, compiler);
    case "if":
      return compileIf(statement, compiler);
    case "case":
      return compileCase(statement, compiler);
    case "loop":
    case "while":
    case "repeat":
    case "forRange":
    case "forRows":
    case "foreach":
      return compileLoop(statement, compiler);
    case "forall":
      return compileForall(statement, compiler);
    case "exit":
    case "continue":
      return compileExit(statement, compiler);
    case "return":
      return compileReturn(statement, compiler);
    case "returnNext":
    case "pipeRow":
      return compileReturnNext(statement, compiler);
    case "returnQuery":
      return compileReturnQuery(statement.source, compiler);
    case "raise":
      return compileRaise(statement, compiler);
    case "signal":
    case "resignal":
      return compileSignal(statement, compiler);
    case "getDiagnostics":
      return compileGetDiagnostics(statement, compiler);
    case "sql":
      return compileSql(statement, compiler);
    case "perform":
      return compilePerform(statement.query, compiler);
    case "call":
      return compileCall(statement, compiler);
    case "execute":
      return compileExecute(statement, compiler);
    case "open":
      return compileOpen(statement, compiler);
    case "fetch":
    case "move":
      return compileFetch(statement, compiler);
    case "close":
      return compileClose(statement.cursor, compiler);
    case "goto": {
      const jump = new Jump("goto", statement.target);
      compiler.labels.named.push(statement.target);
      return () => jump;
    }
    case "null":
      return () => undefined;
  }
}

function compileEntry(statement: Statement, compiler: Compiler): Entry {
  const { line, label } = statement;
  if (label !== undefined) compiler.labels.set.push(label);
  const run = counted(compileStatement(statement, compiler), statement, compiler.session);
  const isCompound = "body" in statement || "arms" in statement;
  return { line, doing: `at ${describe(statement)}`, label, run: compiler.handlers?.watch(run, isCompound) ?? run };
}

export function newCompiler(names: Names): Compiler {
  return new Compiler(names, (statements, compiler) =>
    sequence(
      statements.map((each) => compileEntry(each, compiler)),
      compiler.session,
    ),
  );
}
