import { spellName } from "../../../catalog/lookup.ts";
import { inputParameters, outputParameters, type Routine } from "../../../catalog/routine.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { asReference, type Call, expressionOf, type Reference } from "../../../sql/plsql/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { int4 } from "../../../types/number/integer.ts";
import { voidType } from "../../../types/pseudo.ts";
import { SqlRecord } from "../../../types/record/value.ts";
import { baseType, type SqlType } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import type { Value } from "../../../types/value.ts";
import { checkNames } from "../../analyze/expression/call.ts";
import { separatesOutputs, withAllResults } from "../../analyze/expression/outputs.ts";
import type { Activation, Run } from "../activation.ts";
import { isOmitted, parametersFor, resolveCall, statementCandidates } from "../calls.ts";
import { editEntries, keyTypeOf } from "../collections.ts";
import { ListEntries } from "../entries.ts";
import { noDestination, syntaxError } from "../errors.ts";
import { Expression } from "../expression.ts";
import { isKey } from "../parts.ts";
import { Place } from "../places.ts";
import type { Compiler } from "./compiler.ts";

function placeOf(node: ast.Expr | undefined, compiler: Compiler): Place | undefined {
  const reference = node && asReference(node);
  return reference && Place.find(reference, compiler.names);
}

/** A call whose output parameters are stored in their arguments. */
export class CallSite {
  private readonly expression: Expression;
  private outputs: readonly (Place | undefined)[] = [];
  private hasOwnValue = false;
  private lacksDestination = false;

  constructor(node: ast.FunctionCall, text: string, compiler: Compiler) {
    this.expression = new Expression(expressionOf(node, text), compiler.names, (each, scope) => {
      if (each !== node) return undefined;
      const { call, outputs } = resolveCall(node, scope);
      const whole = withAllResults(call, scope.context);
      this.outputs = outputs.map((output) => placeOf(output, compiler));
      this.hasOwnValue = whole !== call;
      this.lacksDestination = outputs.some((output) => output?.kind === "literal");
      return whole;
    });
  }

  /** `target` takes the function's own value. */
  *run(a: Activation, target?: Place): Task<undefined> {
    const value = yield* this.expression.evaluate(a);
    if (this.lacksDestination) throw noDestination(true);
    if (target === undefined) a.found = true;
    const { type } = this.expression;
    const places = this.hasOwnValue ? [target, ...this.outputs] : this.outputs;
    if (places.length > 1 && value instanceof SqlRecord) {
      for (const [i, place] of places.entries())
        yield* place?.store(a, value.values[i] ?? null, value.fields.at(i)?.type ?? int4) ?? [];
    } else if (type.oid !== voidType.oid) yield* places.at(0)?.store(a, value, type) ?? [];
    if (!this.hasOwnValue) yield* target?.store(a, value, type) ?? [];
  }
}

export function checkArguments(node: ast.FunctionCall, routine: Routine, compiler: Compiler, isAssigned = false): void {
  const name = spellName(node.name);
  const refuse = (problem: string): SqlError => syntaxError(`when invoking function ${name}, ${problem}`);
  const given = parametersFor(node, routine);
  for (const [i, parameter] of given.entries()) {
    const argName = node.argNames?.[i];
    if (parameter === undefined && argName !== undefined) throw refuse(`no argments match "${argName}"`);
    if (parameter === undefined)
      throw refuse(`${routine.parameters.length > 0 ? `expected ")", ` : ""}maybe input something superfluous.`);
    if (!outputParameters(routine).includes(parameter) || placeOf(node.args[i], compiler)?.writable() !== undefined)
      continue;
    if (
      separatesOutputs(routine, compiler.session) &&
      (argName !== undefined || routine.kind === "function" || isAssigned)
    ) {
      throw refuse(`no destination for argments "${argName ?? ""}"`);
    }
    if (argName !== undefined) throw syntaxError(`Named argument "${argName}" can not be a const`);
  }
  if (node.argNames === undefined && inputParameters(routine).some((parameter) => isOmitted(parameter, given))) {
    throw new SqlError(SqlState.undefinedFunction, `function ${name} has no enough parameters`);
  }
}

/** A method on anything but a collection or an array is not a statement. */
function requireCollection(type: SqlType): void {
  if (baseType(type).element === undefined) throw syntaxError(`syntax error at or near ";"`);
}

/** `collection.EXTEND [(n)]`, `.TRIM [(n)]` and `.DELETE [(key)]`. */
function compileMethod(reference: Reference, compiler: Compiler): Run | undefined {
  const whole = Place.find(reference, compiler.names);
  const at = whole?.steps.findLastIndex(({ kind }) => kind === "field") ?? -1;
  const [method, argument, extra] = whole?.steps.slice(at) ?? [];
  if (whole === undefined || method?.kind !== "field" || !["extend", "trim", "delete"].includes(method.name))
    return undefined;
  const { name } = method;
  const place = new Place(whole.variable, whole.steps.slice(0, at), compiler.names).writable();
  if (place.type !== undefined) requireCollection(place.type);
  const keyType = place.type && keyTypeOf(place.type);
  if (extra !== undefined) throw syntaxError(`syntax error at or near ","`);
  if (keyType !== undefined && name !== "delete")
    throw syntaxError(`index by type don't support ${name} function at or near "${reference.path[0]}"`);
  const apply = (a: Activation, given: Value | undefined): ReturnType<Place["edit"]> =>
    place.edit(a, (old, type) => {
      requireCollection(type);
      if (old === null) return null;
      const entries = editEntries(name === "delete" && given === undefined ? null : old, type);
      if (name === "delete" && isKey(given)) entries.delete(given);
      else if (name === "extend" && entries instanceof ListEntries) entries.extend(Number(given ?? 1));
      else if (name === "trim" && entries instanceof ListEntries)
        entries.resize(entries.count - Math.max(Number(given ?? 1), 0));
      return entries;
    });
  if (argument?.kind !== "index") return (a) => apply(a, undefined);
  if (keyType !== undefined && compiler.session.product === "opengauss") {
    // openGauss 6.0.2 turns this method into a call of a function that it does not have.
    const helper = `array_${keyType.category === "S" ? "varchar" : "integer"}_delete(${place.type?.display}, unknown)`;
    return () => {
      throw new SqlError(SqlState.undefinedFunction, `function ${helper} does not exist`);
    };
  }
  const count = compiler.expression(expressionOf(argument.index));
  return count.andThen((a, value) => apply(a, count.as(value, keyType ?? int4)));
}

export function asFunctionCall({ path, offset }: Pick<Reference, "path" | "offset">): ast.FunctionCall {
  const [name, schema, catalog] = path.toReversed();
  return { kind: "call", offset, name: { offset, name, schema, catalog }, args: [] };
}

export function compileCall({ call: { tree, text } }: Call, compiler: Compiler): Run {
  const reference = asReference(tree);
  const method = reference && compileMethod(reference, compiler);
  if (method !== undefined) return method;
  const node = tree.kind === "column" ? asFunctionCall(tree) : tree;
  if (node.kind !== "call" || (tree.kind === "column" && compiler.names.variable(tree.path)))
    throw syntaxError(`syntax error at or near ";"`);
  checkNames(node);
  const routines = statementCandidates(node.name, compiler.session);
  if (routines.length === 1) checkArguments(node, routines[0], compiler);
  const site = new CallSite(node, text, compiler);
  return (a) => site.run(a);
}
