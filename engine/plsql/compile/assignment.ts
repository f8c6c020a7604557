import { routineCandidates } from "../../../catalog/lookup.ts";
import { outputParameters, type Routine } from "../../../catalog/routine.ts";
import type * as ast from "../../../sql/ast/index.ts";
import {
  type Assignment,
  asReference,
  bareExpression,
  type Expression as ExpressionNode,
} from "../../../sql/plsql/index.ts";
import { FIRST_USER_OID, PG_CATALOG_OID } from "../../../types/sql-type.ts";
import { separatesOutputs } from "../../analyze/expression/outputs.ts";
import type { Run } from "../activation.ts";
import type { Interceptor } from "../binding.ts";
import { fitsAll, resolveCall, statementCandidates } from "../calls.ts";
import { syntaxError } from "../errors.ts";
import { Expression } from "../expression.ts";
import { Place, unknownVariable } from "../places.ts";
import { asFunctionCall, CallSite, checkArguments } from "./call.ts";
import type { Compiler } from "./compiler.ts";

function leftmostCall(expr: ast.Expr | undefined): ast.FunctionCall | undefined {
  if (expr?.kind === "operator") return leftmostCall(expr.left);
  return expr?.kind === "call" ? expr : undefined;
}

/** A routine with output parameters for all of which the call has arguments. */
function routineWithOutputs(node: ast.FunctionCall, compiler: Compiler): Routine | undefined {
  if (compiler.names.find(asReference(node)?.path ?? [node.name.name]) !== undefined) return undefined;
  const routines = routineCandidates(compiler.session, node.name).filter((routine) => fitsAll(node, routine));
  return routines.find((routine) => routine.namespace !== PG_CATALOG_OID && outputParameters(routine).length > 0);
}

interface LeadingCall {
  readonly call: ast.FunctionCall;
  readonly routine: Routine;
  readonly intercept: Interceptor;
}

/** The call that an assignment's value, or PERFORM, starts with may be given its output arguments. */
export function leadingCall({ tree }: ExpressionNode, compiler: Compiler): LeadingCall | undefined {
  const call = tree.kind === "select" ? leftmostCall(tree.targets[0].expr) : undefined;
  const routine = call && routineWithOutputs(call, compiler);
  if (call === undefined || routine === undefined) return undefined;
  return { call, routine, intercept: (node, scope) => (node === call ? resolveCall(call, scope).call : undefined) };
}

/** Only a builtin, or a function under `proc_outparam_override`, assigns its output arguments too. */
export function compileAssignment({ target, value: node }: Assignment, compiler: Compiler): Run {
  const { names, session } = compiler;
  const place = Place.find(target, names)?.writable();
  if (place === undefined) {
    if (names.find(target.path)?.entity.kind === "type")
      throw syntaxError(`syntax error at or near "${target.path[0]}"`, target.offset);
    if (target.steps[0]?.kind === "index") statementCandidates(asFunctionCall(target).name, session);
    throw unknownVariable(target);
  }
  const leading = leadingCall(node, compiler);
  const assignsOutputs =
    leading && (leading.routine.oid < FIRST_USER_OID || separatesOutputs(leading.routine, session));
  if (assignsOutputs && leading.call === bareExpression(node)) {
    if (leading.routine.oid >= FIRST_USER_OID) checkArguments(leading.call, leading.routine, compiler, true);
    const site = new CallSite(leading.call, node.text, compiler);
    return (a) => site.run(a, place);
  }
  const value = new Expression(node, names, leading?.intercept);
  return value.andThen(
    (a, given) => place.assign(a, given, value.type),
    (code, given) => place.writeAssign(code, given, value.type),
  );
}
