import { DONE, type Task } from "../../types/task.ts";
import type { Value } from "../../types/value.ts";
import { ALL_TEXT, deliver } from "./client.ts";
import { beginRequest, enter, finishStatement } from "./requests.ts";
import type { Session } from "./session.ts";

const NO_PARAMETERS: readonly Value[] = [];

/** A simple query. Its statements share a transaction, unless they end it themselves. */
export function* runQuery(session: Session, text: string): Task<void> {
  const { block, client } = session;
  beginRequest(session, text);
  session.statements.remove("");
  const statements = session.shapes.statementsOf(text);
  if (statements.length === 0) {
    if (block.state === "implicit") yield* block.commit();
    client.complete(undefined);
  } else session.portals.close("");
  for (let index = 0; index < statements.length; index++) {
    if (index > 0 && session.shouldPause()) yield* session.pause();
    const statement = statements[index];
    enter(session, statement.ast, "Q");
    session.standsAlone = statements.length === 1;
    const faults = session.controls.begin(statement);
    if (faults !== DONE) yield* faults;
    const executable = yield* statement.acquire();
    const { columns, formats = ALL_TEXT } = executable;
    const stream = executable.start(NO_PARAMETERS);
    if (columns !== undefined) client.describeRows(executable.runningColumns ?? columns, formats);
    const outcome = yield* deliver(stream, columns, formats, client);
    // The client must not hear that a statement is done before its commit has succeeded.
    if (index === statements.length - 1 && block.state === "implicit") yield* block.commit();
    finishStatement(session, outcome);
  }
}
