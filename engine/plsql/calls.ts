import type { CallContext } from "../../catalog/call-context.ts";
import { callableRoutines, spellName } from "../../catalog/lookup.ts";
import { bestMatches, lineUpAll, soleMatch } from "../../catalog/resolve/routines.ts";
import { outputParameters, type Parameter, type Routine } from "../../catalog/routine.ts";
import type { Expr } from "../../catalog/tree/index.ts";
import type * as ast from "../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { FIRST_USER_OID, PG_CATALOG_OID } from "../../types/sql-type.ts";
import { applyRoutine } from "../analyze/expression/apply.ts";
import { analyzeCall, checkNames } from "../analyze/expression/call.ts";
import { separatesOutputs } from "../analyze/expression/outputs.ts";
import type { AnalysisOptions } from "../analyze/index.ts";
import type { Scope, VariableResolver } from "../analyze/scope.ts";

// A call as a statement, where output parameters take arguments too: CALL, and the same in a program.

/** Whether the types of a call's output arguments help to choose it. */
function isOverloadable({ oid, namespace }: Routine, { catalog }: CallContext): boolean {
  if (oid < FIRST_USER_OID) return namespace !== PG_CATALOG_OID;
  const object = catalog.find("routine", oid);
  return object?.member !== undefined || object?.definition?.overloadable === true;
}

/** The routines that a call statement may mean: one, or several that were made to be overloaded. */
export function statementCandidates(name: ast.QualifiedName, context: CallContext): readonly Routine[] {
  const all = callableRoutines(context, name);
  const members = all.filter(({ oid }) => context.catalog.find("routine", oid)?.member !== undefined);
  const routines = members.length > 0 ? members : all;
  if (routines.length === 0) throw new SqlError(SqlState.undefinedFunction, `function "${name.name}" doesn't exist `);
  if (routines.length > 1 && !routines.every((routine) => isOverloadable(routine, context))) {
    throw new SqlError(SqlState.duplicateFunction, `function "${name.name}" isn't exclusive `, {
      detail:
        "The overload function must be package function or function with PACKAGE keyword.And do not mix overload functions of O style and PG style.",
    });
  }
  return routines;
}

/** The parameter that each argument is for. */
export function parametersFor(
  { args, argNames }: ast.FunctionCall,
  { parameters }: Routine,
): (Parameter | undefined)[] {
  const variadic = parameters.find(({ mode }) => mode === "variadic");
  return args.map((_, i) => {
    const name = argNames?.[i];
    return name === undefined
      ? (parameters.at(i) ?? variadic)
      : parameters.find((parameter) => parameter.name === name);
  });
}

function withoutOutputs(node: ast.FunctionCall, routine: Routine): ast.FunctionCall {
  const parameters = parametersFor(node, routine);
  const isInput = (_: unknown, i: number): boolean => parameters[i]?.mode !== "out";
  const argNames = node.argNames?.filter(isInput);
  return {
    ...node,
    args: node.args.filter(isInput),
    argNames: argNames?.some((name) => name !== undefined) ? argNames : undefined,
  };
}

export interface ResolvedCall {
  readonly call: Expr;
  /** The argument of each output parameter. */
  readonly outputs: readonly (ast.Expr | undefined)[];
}

function outputArguments(node: ast.FunctionCall, routine: Routine): ResolvedCall["outputs"] {
  const parameters = parametersFor(node, routine);
  return outputParameters(routine).map((parameter) => node.args[parameters.indexOf(parameter)]);
}

export function resolveCall(node: ast.FunctionCall, scope: Scope): ResolvedCall {
  const { context } = scope;
  const routines = statementCandidates(node.name, context);
  const [first] = routines;
  checkNames(node);
  checkArguments(node, routines, context);
  if (routines.length === 1 && !separatesOutputs(first, context)) {
    return { call: analyzeCall(withoutOutputs(node, first), scope), outputs: outputArguments(node, first) };
  }
  const args = node.args.map((arg) => scope.expression(arg));
  const shape = {
    types: args.map(({ type }) => type),
    names: node.argNames,
    variadic: node.variadic,
    withOutputs: () => true,
  };
  const match = soleMatch(
    bestMatches(lineUpAll(routines, shape), shape, context),
    spellName(node.name),
    shape,
    node.offset,
  );
  return { call: applyRoutine(match, args, scope, node.offset), outputs: outputArguments(node, match.routine) };
}

export function isOmitted(parameter: Parameter, given: readonly (Parameter | undefined)[]): boolean {
  return parameter.default === undefined && !given.includes(parameter);
}

function checkArguments(node: ast.FunctionCall, routines: readonly Routine[], context: CallContext): void {
  if (separatesOutputs(routines[0], context)) return;
  const given = parametersFor(node, routines[0]);
  const unknownName = node.argNames?.find((name, i) => name !== undefined && given[i] === undefined);
  if (unknownName !== undefined && routines.length === 1)
    throw new SqlError(SqlState.undefinedParameter, `parameter "${unknownName}" is undefined`);
  if (routines.some((routine) => fitsAll(node, routine))) return;
  const message = `function "${node.name.name}" with ${node.args.length} parameters doesn't exist`;
  throw new SqlError(SqlState.undefinedFunction, routines.length === 1 ? `${message} ` : message);
}

/** Whether each argument has a parameter, and each parameter an argument or a default. */
export function fitsAll(node: ast.FunctionCall, routine: Routine): boolean {
  const given = parametersFor(node, routine);
  return !given.includes(undefined) && !routine.parameters.some((parameter) => isOmitted(parameter, given));
}

/** CALL is a query of the routine's results, within which the call is resolved as a statement. */
export function callAsQuery(
  { call, offset }: ast.CallStatement,
  options: AnalysisOptions,
): [ast.Query, AnalysisOptions] {
  const targets = [{ offset, expr: { kind: "star", offset, qualifier: [] }, alias: undefined }] as const;
  const outer = options.variables;
  const variables: VariableResolver = {
    variable: (path, at) => outer?.variable(path, at),
    intercept(node, scope): Expr | undefined {
      if (node !== call) return outer?.intercept?.(node, scope);
      return resolveCall(call, scope).call;
    },
  };
  return [
    { kind: "select", offset, distinct: false, targets, from: [{ kind: "function", offset, call }] },
    { ...options, variables },
  ];
}
