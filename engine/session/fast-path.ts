// The protocol's call of a function by its OID, which drivers use for large objects.
import { requireExecute } from "../../catalog/access.ts";
import { routineByOid } from "../../catalog/lookup.ts";
import { inputParameters, type Routine } from "../../catalog/routine.ts";
import { constant } from "../../catalog/tree/build.ts";
import { notBuilt, SqlError, SqlState } from "../../types/error.ts";
import { NO_TYPMOD } from "../../types/sql-type.ts";
import type { Task } from "../../types/task.ts";
import type { Value } from "../../types/value.ts";
import { compileExpression, evaluate, expressionFrame, NO_ROW } from "../execute/index.ts";
import { beginRequest, enter } from "./requests.ts";
import type { Session } from "./session.ts";

export function functionToCall(session: Session, oid: number): Routine {
  beginRequest(session, "<FASTPATH> function call");
  enter(session, undefined, "F");
  const routine = routineByOid(session, oid);
  if (routine === undefined) throw new SqlError(SqlState.undefinedFunction, `function with OID ${oid} does not exist`);
  requireExecute(routine, session);
  const plain = ["scalar", "waiting", "user"].includes(routine.body.kind) && !routine.returnsSet;
  if (plain && routine.parameters.every(({ type }) => type.kind !== "p")) return routine;
  throw notBuilt(`a fast-path call of ${routine.name}`);
}

export function* callFunction(session: Session, routine: Routine, values: readonly Value[]): Task<Value> {
  const args = inputParameters(routine).map(({ type }, index) => constant(type, values[index]));
  const call = compileExpression(
    { kind: "call", routine, args, type: routine.returns, typmod: NO_TYPMOD },
    [],
    session,
  );
  const result = yield* evaluate(call, NO_ROW, expressionFrame(session, []));
  if (session.block.state === "implicit") yield* session.block.commit();
  return result;
}
