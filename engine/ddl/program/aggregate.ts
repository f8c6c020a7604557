import { requireExecute } from "../../../catalog/access.ts";
import type { CallContext } from "../../../catalog/call-context.ts";
import { callableRoutines, spellName } from "../../../catalog/lookup.ts";
import type { UserAggregate } from "../../../catalog/objects/index.ts";
import { findPathway } from "../../../catalog/resolve/coercion.ts";
import { isPolymorphic } from "../../../catalog/resolve/polymorphism.ts";
import { bestMatches, lineUpAll, soleMatch } from "../../../catalog/resolve/routines.ts";
import type { Accumulator, CallSite, Routine } from "../../../catalog/routine.ts";
import { inputParameters, sameTypes } from "../../../catalog/routine.ts";
import { columnRef } from "../../../catalog/tree/build.ts";
import type { Call, Column } from "../../../catalog/tree/index.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { invalidRoutine, typeMismatch } from "../../../types/refusals.ts";
import { FIRST_USER_OID, NO_TYPMOD, type SqlType } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import type { Value } from "../../../types/value.ts";
import { applyRoutine } from "../../analyze/expression/apply.ts";
import { resolveTypeName, topScope } from "../../analyze/index.ts";
import type { SessionContext } from "../../context.ts";
import { StatementCompiler } from "../../execute/index.ts";
import { atOnce } from "../../plsql/at-once.ts";
import { asCollection } from "../../plsql/collections.ts";
import { actualTypes } from "../../plsql/polymorphism.ts";
import { save } from "../edit.ts";
import { place } from "../naming.ts";
import { duplicateRoutine } from "./signature.ts";

function findSupport(name: ast.QualifiedName, types: readonly SqlType[], context: SessionContext): Routine {
  const shape = { types };
  const { routine } = soleMatch(
    bestMatches(lineUpAll(callableRoutines(context, name), shape), shape, context),
    spellName(name),
    shape,
  );
  const declared = inputParameters(routine).map(({ type }) => type);
  const converts = (type: SqlType, at: number): boolean =>
    at < types.length &&
    type.kind !== "p" &&
    !isPolymorphic(types[at]) &&
    findPathway(types[at], type, "implicit", context) !== "relabel";
  if (declared.some(converts))
    throw typeMismatch(
      `function ${spellName(name)}(${declared.map(({ display }) => display).join(", ")}) requires run-time type coercion`,
    );
  requireExecute(routine, context);
  return routine;
}

function callOver(
  routine: Routine,
  types: readonly SqlType[],
  context: CallContext,
): { call: Call; columns: Column[] } {
  const columns = types.map((type) => ({ name: "", type, typmod: NO_TYPMOD }));
  const [match] = lineUpAll([routine], { types });
  return {
    call: applyRoutine(
      match,
      columns.map((column) => columnRef(column)),
      topScope(context),
      undefined,
    ),
    columns,
  };
}

type Start = () => Accumulator;

function compileAggregate(
  routine: Routine,
  aggregate: UserAggregate,
  { argumentTypes }: CallSite,
  context: SessionContext,
): Start {
  const stateType = actualTypes(routine, argumentTypes, context)(aggregate.stateType);
  const compile = (support: Routine, types: readonly SqlType[]): ReturnType<typeof atOnce> => {
    const { call, columns } = callOver(support, types, context);
    // The right to call them was the creator's to have.
    return atOnce(new StatementCompiler(context).expression(call, columns), context, "the functions of an aggregate");
  };
  const step = compile(aggregate.transition, [stateType, ...argumentTypes]);
  const finish = aggregate.final && compile(aggregate.final, [stateType]);
  const initial = aggregate.initial === undefined ? null : stateType.input(aggregate.initial, context, NO_TYPMOD);
  const { strict } = aggregate.transition;
  return () => {
    let state: Value = initial;
    // A strict transition with no initial state starts from the first value.
    let awaitsFirst = strict && initial === null;
    return {
      add(...args): void {
        if (strict && args.includes(null)) return;
        state = awaitsFirst ? args[0] : step([state, ...args]);
        awaitsFirst = false;
      },
      result: () => (finish === undefined ? state : finish([state])),
    };
  };
}

export function* createAggregate(
  { name, argTypes, definition }: ast.CreateAggregate,
  context: SessionContext,
): Task<string> {
  const placement = yield* place(name, "function", context);
  const item = (...names: readonly string[]): ast.DefinitionItem | undefined =>
    definition.find((each) => names.includes(each.name));
  const required = (word: string): ast.TypeName => {
    const node = item(word, `${word}1`)?.type;
    if (node === undefined)
      throw invalidRoutine(`aggregate ${word === "basetype" ? "input type" : word} must be specified`);
    return node;
  };
  const typeOf = (node: ast.TypeName): SqlType => asCollection(resolveTypeName(node, context).type, context);
  const [stateName, transitionName] = [required("stype"), required("sfunc")];
  const takesNothing = (item("basetype")?.text ?? item("basetype")?.type?.name)?.toLowerCase() === "any";
  const types = (argTypes ?? (takesNothing ? [] : [required("basetype")])).map(typeOf);
  const stateType = typeOf(stateName);
  if (isPolymorphic(stateType) && !types.some(isPolymorphic))
    throw invalidRoutine("cannot determine transition data type");
  const transition = findSupport(transitionName, [stateType, ...types], context);
  if (transition.returns.oid !== stateType.oid && !isPolymorphic(transition.returns)) {
    throw typeMismatch(`return type of transition function ${spellName(transitionName)} is not ${stateType.display}`);
  }
  const finalName = item("finalfunc")?.type;
  const final = finalName && findSupport(finalName, [stateType], context);
  const aggregate = { stateType, transition, final, initial: item("initcond", "initcond1")?.text };
  if (transition.strict && aggregate.initial === undefined && types.at(0)?.oid !== stateType.oid) {
    throw invalidRoutine(
      "must not omit initial value when transition function is strict and transition type is not compatible with input type",
    );
  }
  const parameters = types.map((type) => ({ type, mode: "in" }) as const);
  if (
    context.catalog
      .allNamed("routine", name.name, placement.namespace)
      .some((other) => sameTypes(other.routine.parameters, parameters))
  ) {
    throw duplicateRoutine(name.name);
  }
  const routine: Routine = {
    ...{ oid: context.transaction.newOid(), name: name.name, namespace: placement.namespace, parameters },
    ...{ kind: "aggregate", returnsSet: false, strict: false, volatility: "immutable" },
    returns:
      final === undefined
        ? stateType
        : isPolymorphic(stateType)
          ? final.returns
          : callOver(final, [stateType], context).call.type,
    body: {
      kind: "aggregate",
      bind(site): (call: CallContext) => Accumulator {
        let start: Start | undefined;
        return (call) => {
          start ??= compileAggregate(routine, aggregate, site, call as SessionContext);
          return start();
        };
      },
    },
  };
  const dependencies = [transition, final].flatMap((each) =>
    each && each.oid >= FIRST_USER_OID ? ({ on: each.oid, kind: "normal" } as const) : [],
  );
  save({ ...placement, kind: "routine", oid: routine.oid, routine, aggregate, dependencies }, context);
  return "CREATE AGGREGATE";
}
