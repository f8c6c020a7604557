import { castName } from "../../../catalog/objects/index.ts";
import { isAdministrator, owns } from "../../../catalog/privileges.ts";
import { findCast, findPathway } from "../../../catalog/resolve/coercion.ts";
import { type Cast, inputParameters, type Routine } from "../../../catalog/routine.ts";
import type { CreateCast, ObjectName } from "../../../sql/ast/index.ts";
import { notBuilt } from "../../../types/error.ts";
import { denied, duplicateObject, invalidObject, wrongKind } from "../../../types/refusals.ts";
import type { SqlType } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import { resolveTypeName } from "../../analyze/index.ts";
import type { SessionContext } from "../../context.ts";
import { findRoutine, missingObject } from "../address.ts";
import { save } from "../edit.ts";

function castRoutine(name: ObjectName, source: SqlType, target: SqlType, context: SessionContext): Routine {
  const routine = findRoutine(name, context);
  if (routine === undefined) throw missingObject("function", name, context);
  const fits = (from: SqlType, to: SqlType): boolean => findPathway(from, to, "implicit", context) === "relabel";
  const [first, second, third, ...more] = inputParameters(routine).map(({ type }) => type);
  if (first === undefined || more.length > 0) throw invalidObject("cast function must take one to three arguments");
  if (!fits(source, first))
    throw invalidObject("argument of cast function must match or be binary-coercible from source data type");
  if (second !== undefined && second.name !== "int4")
    throw invalidObject("second argument of cast function must be type integer");
  if (third !== undefined && third.name !== "bool")
    throw invalidObject("third argument of cast function must be type boolean");
  if (!fits(routine.returns, target))
    throw invalidObject("return data type of cast function must match or be binary-coercible to target data type");
  if (routine.kind !== "function") throw invalidObject("cast function must not be an aggregate function");
  if (routine.returnsSet) throw invalidObject("cast function must not return a set");
  return routine;
}

/** Values here are not the real server's bytes, so one type's cannot pass for another's. */
function refuseBinary(source: SqlType, target: SqlType): never {
  if (
    source.length !== target.length ||
    source.byValue !== target.byValue ||
    source.kind === "c" ||
    target.kind === "c"
  )
    throw invalidObject("source and target data types are not physically compatible");
  throw notBuilt("casts WITHOUT FUNCTION");
}

export function* createCast(statement: CreateCast, context: SessionContext): Task<string> {
  const [source, target] = [statement.source, statement.target].map((name, at) => {
    const { type } = resolveTypeName(name, context);
    if (type.kind !== "p") return type;
    throw wrongKind(`${at === 0 ? "source" : "target"} data type ${type.display} is a pseudo-type`);
  });
  const owned = [source, target].flatMap(({ oid }) => context.catalog.typeOwner(oid) ?? []);
  if (!isAdministrator(context) && !owned.some((type) => owns(context, type)))
    throw denied(`must be owner of type ${source.display} or type ${target.display}`);
  if (statement.method === "binary") refuseBinary(source, target);
  const method = statement.method === "inout" ? "text" : castRoutine(statement.method, source, target, context);
  if (source.oid === target.oid && (method === "text" || method.parameters.length < 2))
    throw invalidObject("source data type and target data type are the same");
  if (findCast(source, target, context) !== undefined)
    throw duplicateObject(`cast from type ${source.display} to type ${target.display} already exists`);
  const cast: Cast = { source, target, context: statement.context, method };
  const identity = {
    oid: context.transaction.newOid(),
    name: castName(cast),
    namespace: 0,
    owner: context.currentRole,
  };
  save({ kind: "cast", ...identity, cast }, context);
  return "CREATE CAST";
}
