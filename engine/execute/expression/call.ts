import type { CallSite, Implementation, Routine } from "../../../catalog/routine.ts";
import type { Call } from "../../../catalog/tree/index.ts";
import { notBuilt, SqlError, SqlState, unreachable } from "../../../types/error.ts";
import type { Task } from "../../../types/task.ts";
import type { Row, Value } from "../../../types/value.ts";
import {
  type Compiled,
  type Evaluator,
  evaluatorsOf,
  type Immediate,
  immediateRow,
  known,
  rowOf,
  slotReader,
  suspending,
} from "../compiled.ts";
import type { Frame } from "../frame.ts";
import { mayBeLarge, resultWatcher } from "./large-values.ts";
import type { Node, Scope } from "./scope.ts";

/** A routine with the types that it is called on. */
export type CallShape = Pick<Call, "routine" | "args" | "type" | "collation" | "variadic">;

export function callSite({ args, type, collation, variadic }: CallShape, operands: readonly Compiled[]): CallSite {
  return {
    argumentTypes: args.map((arg) => arg.type),
    resultType: type,
    constants: operands.map(({ constant }) => constant),
    collation,
    variadic,
  };
}

export function missingRoutine({ name, parameters }: Routine): SqlError {
  return notBuilt(`the function ${name}(${parameters.map(({ type }) => type.display).join(", ")})`);
}

export function setNotAccepted(): SqlError {
  return new SqlError(SqlState.featureNotSupported, "set-valued function called in context that cannot accept a set");
}

function strictBinary(run: Implementation<Value>, left: Immediate, right: Immediate): Evaluator {
  const { evaluate: a, slot } = left;
  const { evaluate: b, constant } = right;
  if (constant === undefined) {
    return (row, frame) => {
      const x = a(row, frame);
      const y = b(row, frame);
      return x === null || y === null ? null : run(frame.context, x, y);
    };
  }
  if (slot === undefined) {
    return (row, frame) => {
      const x = a(row, frame);
      return x === null ? null : run(frame.context, x, constant);
    };
  }
  return (row, frame) => {
    const x = row[slot];
    return x === null ? null : run(frame.context, x, constant);
  };
}

function invoke(run: Implementation<Value>, operands: readonly Immediate[], strict: boolean): Evaluator {
  const [a, b, c] = evaluatorsOf(operands);
  switch (operands.length) {
    case 0:
      return (_, frame) => run(frame.context);
    case 1:
      return (row, frame) => {
        const x = a(row, frame);
        return strict && x === null ? null : run(frame.context, x);
      };
    case 2:
      if (strict) return strictBinary(run, operands[0], operands[1]);
      return (row, frame) => run(frame.context, a(row, frame), b(row, frame));
    case 3:
      return (row, frame) => {
        const x = a(row, frame);
        const y = b(row, frame);
        const z = c(row, frame);
        return strict && (x === null || y === null || z === null) ? null : run(frame.context, x, y, z);
      };
    default: {
      const values = immediateRow(operands);
      return (row, frame) => {
        const args = values(row, frame);
        return strict && args.includes(null) ? null : run(frame.context, ...args);
      };
    }
  }
}

function callNode(call: CallShape, run: Implementation<Value>, operands: readonly Immediate[]): Node {
  const { strict } = call.routine;
  const invoked = invoke(run, operands, strict);
  const watch = resultWatcher(call);
  return {
    evaluate: watch === undefined ? invoked : (row, frame) => watch(invoked(row, frame), frame),
    recipe(code): string {
      const values = operands.map((operand) => code.value(operand));
      const result = code.ifNoNull(strict ? values : [], `${code.capture(run)}(${["frame.context", ...values]})`);
      if (watch !== undefined) code.line(`if (${mayBeLarge(result)}) ${code.capture(watch)}(${result}, frame);`);
      return result;
    },
  };
}

function invokeWaiting(
  run: (args: Row, frame: Frame) => Task<Value>,
  operands: readonly Compiled[],
  strict: boolean,
): Compiled {
  const values = rowOf(operands);
  return suspending(function* (row, frame) {
    const args = values.waits ? yield* values.evaluate(row, frame) : values.evaluate(row, frame);
    return strict && args.includes(null) ? null : yield* run(args, frame);
  });
}

/** Compiles a call whose arguments are compiled already. */
export function applyCall(call: CallShape, operands: readonly Compiled[], scope: Scope): Compiled {
  const { routine } = call;
  const { body, strict, volatility } = routine;
  if (routine.returnsSet) throw setNotAccepted();
  if (strict && operands.some(({ constant }) => constant === null)) return known(null);
  if (volatility === "volatile") scope.compiler.dependencies.noteVolatile();
  const site = callSite(call, operands);
  switch (body.kind) {
    case "scalar": {
      const compile = (ready: readonly Immediate[]): Node => callNode(call, body.bind(site), ready);
      return scope.eagerNode(operands, compile, volatility);
    }
    case "waiting": {
      const run = body.bind(site);
      return invokeWaiting((args, frame) => run(frame.context, ...args), operands, strict);
    }
    case "user": {
      const userCall = { routine, site };
      return invokeWaiting((args, frame) => frame.context.userRoutines.call(userCall, args, frame), operands, strict);
    }
    case "missing":
      throw missingRoutine(routine);
    default:
      return unreachable(`call of the ${body.kind} function ${routine.name}`);
  }
}

/** The call as a function of a row that holds its arguments, for a node that decides when to make it. */
export function callOverArguments(call: CallShape, constants: readonly (Value | undefined)[], scope: Scope): Compiled {
  const operands = constants.map((constant, i) => (constant === undefined ? slotReader(i) : known(constant)));
  return applyCall(call, operands, scope);
}
