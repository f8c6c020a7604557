import type { Placed, Raise, Signal } from "../../../sql/plsql/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { unsupported } from "../../../types/refusals.ts";
import { isSqlState } from "../../../types/sql-state.ts";
import type { Task } from "../../../types/task.ts";
import type { Activation, Run } from "../activation.ts";
import { conditionCode } from "../conditions.ts";
import { NumberedError, SignalledError, syntaxError, unexpectedNull } from "../errors.ts";
import type { Expression } from "../expression.ts";
import type { Compiler } from "./compiler.ts";
import { exceptionOf, unrecognizedCondition } from "./handlers.ts";

export function handledError(a: Activation, message: string): SqlError {
  if (a.error === undefined) throw new SqlError(SqlState.noActiveHandler, message);
  return a.error;
}

/** `parts` alternates text with `%` or `%%`. */
function* format(parts: readonly string[], args: readonly Expression[], a: Activation): Task<string> {
  let message = "";
  let used = 0;
  for (const part of parts) {
    if (part !== "%") message += part === "%%" ? "%" : part;
    else if (used === args.length) throw syntaxError("too few parameters specified for RAISE");
    else message += (yield* args[used++].evaluateText(a)) ?? "<NULL>";
  }
  if (used < args.length) throw syntaxError("too many parameters specified for RAISE");
  return message;
}

function codeNamed(name: string): SqlState {
  const code = isSqlState(name) ? name : conditionCode(name);
  if (code === undefined) throw unrecognizedCondition(name);
  return code;
}

/** RAISE names no line for its own error. */
function raised(error: SqlError, a: Activation): SqlError {
  a.located = error;
  return error;
}

export function compileRaise(node: Raise & Placed, compiler: Compiler): Run {
  const { level, condition } = node;
  if (condition === undefined && node.format === undefined && node.options.length === 0) {
    return (a) => {
      throw raised(handledError(a, "RAISE without parameters cannot be used outside an exception handler"), a);
    };
  }
  const exception = condition && exceptionOf(condition, compiler.names);
  const conditionName = condition?.kind === "named" ? condition.path.join(".") : exception?.code;
  const parts = node.format?.split(/(%%?)/);
  const args = node.args.map((arg) => compiler.expression(arg));
  const options = node.options.map(({ name, value }) => ({ name, value: compiler.expression(value) }));
  return function* (a) {
    const given: Partial<Record<Raise["options"][number]["name"], string>> = {
      errcode: conditionName,
      message: parts && (yield* format(parts, args, a)),
    };
    for (const { name, value } of options) {
      const text = yield* value.evaluateText(a);
      if (text === null) throw unexpectedNull("RAISE statement option cannot be null");
      if (given[name] !== undefined) throw syntaxError(`RAISE option already specified: ${name.toUpperCase()}`);
      given[name] = text;
    }
    const { errcode, detail, hint } = given;
    const code = exception?.code ?? (errcode === undefined ? undefined : codeNamed(errcode));
    const number = exception?.number;
    const declared = number === undefined ? `line:${node.line} (,)` : ` ${-number}: non-GaussDB Exception`;
    const fallback = exception !== undefined && "kind" in exception ? declared : errcode;
    const message =
      given.message ?? fallback ?? (level === "EXCEPTION" ? SqlState.raiseException : SqlState.successfulCompletion);
    if (level !== "EXCEPTION") return void a.session.notice({ severity: level, code, message, detail, hint });
    const state = code ?? SqlState.raiseException;
    throw raised(
      number === undefined
        ? new SqlError(state, message, { detail, hint })
        : new NumberedError(state, message, { detail, hint }, number),
      a,
    );
  };
}

const UNHANDLED: ReadonlyMap<string, string> = new Map([
  ["01", "warning"],
  ["02", "not found"],
]);

export function compileSignal({ kind, condition, items }: Signal, compiler: Compiler): Run {
  const code = condition && exceptionOf(condition, compiler.names).code;
  const values = items.map(({ name, value }) => [name, compiler.expression(value)] as const);
  return function* (a) {
    const earlier = kind === "resignal" ? a.error : undefined;
    if (kind === "resignal" && earlier === undefined) throw unsupported("RESIGNAL when handler not active");
    const given = new Map(earlier instanceof SignalledError ? earlier.items : []);
    for (const [name, value] of values) given.set(name, (yield* value.evaluateText(a)) ?? "");
    const state = earlier?.code ?? code ?? SqlState.raiseException;
    const noun = UNHANDLED.get(state.slice(0, 2)) ?? "exception";
    const message = given.get("message_text") ?? earlier?.message ?? `Unhandled user-defined ${noun} condition`;
    if (noun === "warning") return void a.session.notice({ severity: "WARNING", code: state, message });
    throw raised(new SignalledError(state, message, given), a);
  };
}
