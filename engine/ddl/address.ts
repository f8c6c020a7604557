import {
  findRelation,
  findSchema,
  findType,
  requireDefinedRelation,
  requireQualifier,
  routineCandidates,
  schemasFor,
  spellName,
} from "../../catalog/lookup.ts";
import { type CatalogObject, castName } from "../../catalog/objects/index.ts";
import { type Cast, inputParameters, type Routine } from "../../catalog/routine.ts";
import type { ObjectKind, ObjectName } from "../../sql/ast/index.ts";
import { notBuilt, SqlError, SqlState } from "../../types/error.ts";
import { denied, undefinedObject } from "../../types/refusals.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { resolveTypeName } from "../analyze/index.ts";
import type { SessionContext } from "../context.ts";
import { asCollection } from "../plsql/collections.ts";
import { missingDatabase } from "./database.ts";
import { isRelationKind, notOfKind, RELATION_NOUNS } from "./target.ts";

function argumentTypes({ parameters }: ObjectName, context: SessionContext): SqlType[] | undefined {
  return parameters
    ?.filter(({ mode }) => mode !== "out")
    .map(({ type }) => asCollection(resolveTypeName(type, context).type, context));
}

/** Without a signature, the name must be that of just one routine. */
export function findRoutine(name: ObjectName, context: SessionContext): Routine | undefined {
  const wanted = argumentTypes(name, context)
    ?.map(({ oid }) => oid)
    .join();
  const matches = (routine: Routine): boolean =>
    inputParameters(routine)
      .map(({ type }) => type.oid)
      .join() === wanted;
  const all = routineCandidates(context, name);
  const nearest = all.filter(({ namespace }) => namespace === all[0].namespace);
  // Empty parentheses also do for a name that needs no signature.
  const isBare = wanted === undefined || (wanted === "" && nearest.length === 1 && nearest[0].kind !== "aggregate");
  const found = isBare ? nearest : all.filter(matches);
  const exact = found.filter(({ parameters }) => parameters.length === name.parameters?.length);
  const [routine, rival] = exact.length > 0 ? exact : found;
  if (rival === undefined) return routine;
  throw new SqlError(SqlState.undefinedFunction, `function ${name.name} asks parameters`);
}

function castTypes({ operandTypes }: ObjectName, context: SessionContext): Pick<Cast, "source" | "target"> {
  const [source, target] = (operandTypes ?? []).flatMap((type) => (type ? resolveTypeName(type, context).type : []));
  return { source, target };
}

function findPart(
  kind: "constraint" | "trigger" | "rule" | "policy",
  name: ObjectName,
  context: SessionContext,
): CatalogObject | undefined {
  if (name.table === undefined) return context.catalog.allOf(kind).find((part) => part.name === name.name);
  const table = findRelation(context, name.table, false);
  return table && context.catalog.allNamed(kind, name.name, table.namespace).find((part) => part.table === table.oid);
}

/** What is built in has no record that DDL could change. */
function ownObject(
  found: Pick<Routine, "oid" | "name"> | undefined,
  object: CatalogObject | undefined,
): CatalogObject | undefined {
  if (found === undefined || object !== undefined) return object;
  throw denied(`permission denied: "${found.name}" is built in`);
}

/** The object that DROP, COMMENT, GRANT or ALTER names. A row type gives its relation. */
export function findObject(kind: ObjectKind, name: ObjectName, context: SessionContext): CatalogObject | undefined {
  const { catalog } = context;
  if (kind !== "trigger") requireQualifier(context, name);
  if (isRelationKind(kind)) return findRelation(context, name, false);
  switch (kind) {
    case "schema":
      return findSchema(context, name.name);
    case "database":
    case "tablespace":
    case "role":
      return context.sharedCatalog.named(kind, name.name);
    case "directory":
    case "extension":
      return catalog.named(kind, name.name);
    case "synonym":
    case "package":
    case "packageBody":
      return schemasFor(context, name).flatMap(
        (oid) => catalog.named(kind === "synonym" ? kind : "package", name.name, oid) ?? [],
      )[0];
    case "type":
    case "domain": {
      const type = findType(context, name, false);
      return ownObject(type, type && catalog.typeOwner(type.oid));
    }
    case "function":
    case "procedure":
    case "aggregate": {
      const routine = findRoutine(name, context);
      return ownObject(routine, routine && catalog.get(routine.oid));
    }
    case "constraint":
    case "trigger":
    case "rule":
    case "policy":
      return findPart(kind, name, context);
    case "cast": {
      const types = castTypes(name, context);
      if (context.builtins.cast(types.source, types.target) === undefined) return catalog.named(kind, castName(types));
      const message = `cannot drop cast from ${types.source.display} to ${types.target.display} because it is required by the database system`;
      throw new SqlError(SqlState.dependentObjectsStillExist, message);
    }
    case "operator": {
      const [left, right] = (name.operandTypes ?? []).map((type) => type && resolveTypeName(type, context).type.oid);
      return schemasFor(context, name)
        .flatMap((schema) => catalog.allNamed(kind, name.name, schema))
        .find(({ operator }) => operator.left?.oid === left && operator.right?.oid === right);
    }
    default:
      throw notBuilt(`naming a ${kind} in this statement`);
  }
}

export function missingObject(kind: ObjectKind, name: ObjectName, context: SessionContext): SqlError {
  const spelled = spellName(name);
  if (isRelationKind(kind)) {
    const code = kind === "index" ? SqlState.undefinedObject : SqlState.undefinedTable;
    return new SqlError(code, `${RELATION_NOUNS[kind]} "${name.name}" does not exist`);
  }
  switch (kind) {
    case "schema":
      return new SqlError(SqlState.undefinedSchema, `schema "${spelled}" does not exist`);
    case "database":
      return missingDatabase(spelled);
    case "function":
    case "procedure":
    case "aggregate": {
      const types = argumentTypes(name, context)
        ?.map(({ display }) => display)
        .join(", ");
      const signature = types === undefined ? spelled : `${spelled}(${types})`;
      return new SqlError(
        SqlState.undefinedFunction,
        `${kind === "aggregate" ? kind : "function"} ${signature} does not exist`,
      );
    }
    case "package":
    case "packageBody":
      return new SqlError(SqlState.undefinedPackage, `package ${spelled} does not exist`);
    case "operator": {
      const [left, right] = (name.operandTypes ?? []).map(
        (type) => type && resolveTypeName(type, context).type.display,
      );
      return new SqlError(
        SqlState.undefinedFunction,
        `operator does not exist: ${[left, spelled, right].filter(Boolean).join(" ")}`,
      );
    }
    case "cast": {
      const { source, target } = castTypes(name, context);
      return undefinedObject(`cast from type ${source.display} to type ${target.display} does not exist`);
    }
    case "policy":
      return undefinedObject(`row level policy "${spelled}" for table "${name.table?.name}" does not exists`);
    default: {
      const place = name.table && ` for ${kind === "rule" ? "relation" : "table"} "${name.table.name}"`;
      return undefinedObject(`${kind === "domain" ? "type" : kind} "${spelled}"${place ?? ""} does not exist`);
    }
  }
}

export function requireObject(kind: ObjectKind, name: ObjectName, context: SessionContext): CatalogObject {
  if (name.table !== undefined) requireDefinedRelation(context, name.table);
  if (isRelationKind(kind)) {
    const relation = requireDefinedRelation(context, name);
    if (
      relation.kind === kind ||
      (kind === "table" && relation.kind === "view") ||
      (relation.kind === "system" && relation.relationKind === kind)
    )
      return relation;
    throw notOfKind(relation.name, RELATION_NOUNS[kind]);
  }
  const object = findObject(kind, name, context);
  if (object === undefined) throw missingObject(kind, name, context);
  return object;
}
