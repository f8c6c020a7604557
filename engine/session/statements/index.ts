import type { Statement } from "../../../sql/ast/index.ts";
import { notBuilt } from "../../../types/error.ts";
import { readOnlyViolation } from "../../../types/refusals.ts";
import type { Task } from "../../../types/task.ts";
import type { AnalysisOptions } from "../../analyze/index.ts";
import type { Executable, Outcome, RowStream } from "../../context.ts";
import { runCopy } from "../../copy/index.ts";
import { isDdl, runDdl } from "../../ddl/index.ts";
import { isProgramDdl, runProgramDdl } from "../../ddl/program/index.ts";
import { createTableAs } from "../../ddl/table/create-as.ts";
import { callAsQuery } from "../../plsql/calls.ts";
import { runLockTable, runSetConstraints } from "../../transaction/commands.ts";
import { commandName } from "../command-name.ts";
import type { Session } from "../session.ts";
import { closeCursor, declareCursor, fetchRows } from "./cursors.ts";
import { explain } from "./explain.ts";
import { deallocate, executePrepared, prepare } from "./prepare.ts";
import { setRole } from "./roles.ts";
import { alterSystem, reset, set, show } from "./settings.ts";
import { runBoundary, savepoint, setTransaction } from "./transaction.ts";
import { twoPhase } from "./two-phase.ts";
import { selectIntoVariables, setVariables } from "./variables.ts";

/** A statement that does nothing before it starts, and so can be kept whatever changes. */
export class Command implements Executable {
  constructor(
    private readonly ast: Statement,
    private readonly session: Session,
  ) {}

  start(): RowStream<Outcome> {
    const { ast, session } = this;
    const isBoundary = ast.kind === "begin" || ast.kind === "commit" || ast.kind === "rollback";
    return isBoundary ? runBoundary(ast, session) : runCommand(ast, session);
  }
}

/** Any statement but a query or a write. Only those that return rows do any work before they start. */
export function* commandExecutable(ast: Statement, session: Session, options: AnalysisOptions): Task<Executable> {
  switch (ast.kind) {
    case "show":
      return show(ast, session);
    case "fetch":
    case "move":
      return yield* fetchRows(ast, session);
    case "execute":
      return yield* executePrepared(ast, session, options);
    case "callRoutine":
      return yield* session.prepare(...callAsQuery(ast, options)).acquire();
    case "createTableAs":
      return {
        parameterTypes: options.parameterTypes && (yield* queryParameters(ast.query, session, options)),
        *start(parameters): RowStream<Outcome> {
          beginDdl(ast, session);
          return { command: yield* createTableAs(ast, session, options, parameters) };
        },
      };
    case "declareCursor":
      return yield* declareCursor(ast, session, options);
    case "explain":
      return yield* explain(ast, session, options);
    default:
      return new Command(ast, session);
  }
}

function* queryParameters(
  query: Statement,
  session: Session,
  options: AnalysisOptions,
): Task<Executable["parameterTypes"]> {
  return (yield* session.prepare(query, options).acquire()).parameterTypes;
}

function* runCommand(ast: Statement, session: Session): RowStream<Outcome> {
  if (ast.kind !== "copy") return { command: yield* runForTag(ast, session) };
  session.transaction.view();
  if (ast.direction === "from") session.engine.memory.checkBeforeWrite();
  return { command: "COPY", count: yield* runCopy(ast, session, session.client.copyChannel) };
}

function* runForTag(ast: Statement, session: Session): Task<string> {
  switch (ast.kind) {
    case "savepoint":
    case "releaseSavepoint":
    case "rollbackToSavepoint":
      return savepoint(ast, session);
    case "twoPhase":
      return yield* twoPhase(ast, session);
    case "do":
      session.standsAlone = false;
      yield* session.userRoutines.runBlock(ast);
      return "ANONYMOUS BLOCK EXECUTE";
    case "setTransaction":
      return setTransaction(ast, session);
    case "setConstraints":
      yield* runSetConstraints(ast, session);
      return "SET CONSTRAINTS";
    case "set":
      return yield* set(ast, session);
    case "reset":
      return reset(ast, session);
    case "setVariables":
      return yield* setVariables(ast, session);
    case "selectIntoVariables":
      return yield* selectIntoVariables(ast, session);
    case "alterSystem":
      return alterSystem(ast, session);
    case "setRole":
    case "setSessionAuthorization":
      return setRole(ast, session);
    case "prepare":
      return yield* prepare(ast, session);
    case "deallocate":
      return deallocate(ast, session);
    case "closeCursor":
      return closeCursor(ast, session);
    case "lock":
      session.requireBlock("LOCK TABLE");
      yield* runLockTable(ast, session);
      return "LOCK TABLE";
    default:
      if (!isDdl(ast) && !isProgramDdl(ast)) throw notBuilt(commandName(ast), ast.offset);
      beginDdl(ast, session);
      return yield* isDdl(ast) ? runDdl(ast, session) : runProgramDdl(ast, session);
  }
}

function beginDdl(ast: Statement, session: Session): void {
  if (session.block.readOnly) throw readOnlyViolation(commandName(ast));
  if (ast.kind.startsWith("create")) session.engine.memory.checkBeforeWrite();
  // DDL counts as the transaction's first query, and so fixes its snapshot.
  session.transaction.view();
}
