import type { CallContext } from "../catalog/call-context.ts";
import { relationName, routineName, routineSignature, userTypeName } from "../catalog/describe.ts";
import { requireDefinedRelation, requireRole, routineByOid, routineCandidates, splitName } from "../catalog/lookup.ts";
import { isRelation } from "../catalog/objects/index.ts";
import { inputParameters } from "../catalog/routine.ts";
import { parseTypeName } from "../sql/index.ts";
import type { NamedObjectClass, ObjectNames } from "../types/env.ts";
import { notBuilt, SqlError, SqlState } from "../types/error.ts";
import { requireBrief } from "../types/limits.ts";
import { resolveTypeName } from "./analyze/index.ts";
import { dialectOf } from "./dialect.ts";

function typeOid(context: CallContext, text: string): number {
  return resolveTypeName(parseTypeName(text, dialectOf(context)), context).type.oid;
}

function noSuchRoutine(text: string): SqlError {
  return new SqlError(SqlState.undefinedFunction, `function "${text}" does not exist`);
}

function routineOid(context: CallContext, text: string): number {
  const [routine, rival] = routineCandidates(context, splitName(text));
  if (routine === undefined) throw noSuchRoutine(text);
  if (rival !== undefined) throw new SqlError(SqlState.ambiguousFunction, `more than one function named "${text}"`);
  return routine.oid;
}

function signatureOid(context: CallContext, text: string): number {
  const [, name, list] = /^((?:"[^"]*"|[^("])*)\((.*)\)\s*$/s.exec(text) ?? [];
  if (name === undefined) throw new SqlError(SqlState.invalidTextRepresentation, "expected a left parenthesis");
  const typeNames = list.trim() === "" ? [] : (list.match(/(?:"[^"]*"|\([^)]*\)|[^,])+/g) ?? []);
  const wanted = typeNames.map((typeName) => typeOid(context, typeName)).join();
  const routine = routineCandidates(context, splitName(name)).find(
    (candidate) =>
      inputParameters(candidate)
        .map(({ type }) => type.oid)
        .join() === wanted,
  );
  if (routine === undefined) throw noSuchRoutine(text);
  return routine.oid;
}

function oidOf(context: CallContext, objectClass: NamedObjectClass, text: string): number {
  requireBrief(text, "name");
  switch (objectClass) {
    case "relation":
      return requireDefinedRelation(context, splitName(text), true).oid;
    case "type":
      return typeOid(context, text);
    case "routine":
      return routineOid(context, text);
    case "signature":
      return signatureOid(context, text);
    case "role":
      return requireRole(context, text).oid;
    default:
      throw notBuilt("names of operators as values");
  }
}

function typeName(context: CallContext, oid: number): string | undefined {
  const type = context.typeByOid(oid);
  if (type === undefined || context.catalog.typeOwner(oid) === undefined) return type?.display;
  return type.element?.arrayOid === oid ? `${userTypeName(context, type.element)}[]` : userTypeName(context, type);
}

function nameOf(context: CallContext, objectClass: NamedObjectClass, oid: number): string | undefined {
  switch (objectClass) {
    case "relation": {
      const object = context.catalog.get(oid);
      if (isRelation(object) || object?.kind === "index") return relationName(context, object);
      const composite = context.catalog.compositeOf(oid);
      return composite && userTypeName(context, composite);
    }
    case "type":
      return typeName(context, oid);
    case "routine":
    case "signature": {
      const routine = routineByOid(context, oid);
      return routine && (objectClass === "routine" ? routineName : routineSignature)(context, routine);
    }
    case "role":
      return context.sharedCatalog.find("role", oid)?.name;
    default:
      throw notBuilt("names of operators as values");
  }
}

export function objectNamesFor(context: CallContext): ObjectNames {
  return {
    oidOf: (objectClass, text) => oidOf(context, objectClass, text),
    nameOf: (objectClass, oid) => nameOf(context, objectClass, oid),
  };
}
