import { arrayOf } from "../types/array/type.ts";
import { SqlError, SqlState } from "../types/error.ts";
import { requireBrief } from "../types/limits.ts";
import type { SqlType } from "../types/sql-type.ts";
import type { CallContext } from "./call-context.ts";
import { type Catalog, typeDefinedBy } from "./catalog.ts";
import { PG_CATALOG_OID } from "./namespaces.ts";
import {
  type Index,
  isRelation,
  type Package,
  type Relation,
  type Role,
  type Schema,
  type UserRoutine,
  type View,
} from "./objects/index.ts";
import { hasPrivilege, requirePrivilege } from "./privileges.ts";
import { type Routine, sameInputs } from "./routine.ts";

/** A name as it was written. The syntax tree's `QualifiedName` is one. */
export interface NameParts {
  readonly name: string;
  readonly schema?: string;
  readonly catalog?: string;
  readonly offset?: number;
}

export function spellName({ catalog, schema, name }: NameParts): string {
  return [catalog, schema, name].filter((part) => part !== undefined).join(".");
}

/** `pg_temp` stands for the connection's temporary schema. */
export function findSchema(context: CallContext, name: string): Schema | undefined {
  if (name !== "pg_temp") return context.catalog.named("schema", name);
  return context.temporarySchema === undefined ? undefined : context.catalog.find("schema", context.temporarySchema);
}

export function requireSchema(context: CallContext, name: string, offset?: number): Schema {
  const schema = findSchema(context, name);
  if (schema !== undefined) return schema;
  throw new SqlError(SqlState.undefinedSchema, `schema "${name}" does not exist`, { offset });
}

export function missingRole(name: string): SqlError {
  return new SqlError(SqlState.undefinedObject, `role "${name}" does not exist`);
}

export function requireRole(context: CallContext, name: string): Role {
  const role = context.sharedCatalog.named("role", name);
  if (role !== undefined) return role;
  throw missingRole(name);
}

export function schemaName(context: CallContext, oid: number): string {
  return context.catalog.get(oid)?.name ?? String(oid);
}

export function roleName(context: CallContext, oid: number): string {
  return context.sharedCatalog.get(oid)?.name ?? `unknown (OID=${oid})`;
}

/** The schemas that the names of `search_path` stand for now: those that exist and that the role may use. */
export function explicitSearchPath(context: CallContext, names: readonly string[]): number[] {
  const path = new Set<number>();
  for (const name of names) {
    const schema = findSchema(context, name === "$user" ? roleName(context, context.currentRole) : name);
    if (schema !== undefined && hasPrivilege(context, schema, "usage")) path.add(schema.oid);
  }
  return [...path];
}

/** `explicitSearchPath` after the temporary schema and `pg_catalog`, unless it places them itself. */
export function resolveSearchPath(context: CallContext, names: readonly string[]): number[] {
  const explicit = explicitSearchPath(context, names);
  const implicit = context.temporarySchema === undefined ? [PG_CATALOG_OID] : [context.temporarySchema, PG_CATALOG_OID];
  return [...implicit.filter((oid) => !explicit.includes(oid)), ...explicit];
}

export function checkDatabaseName(context: CallContext, name: NameParts): void {
  if (name.catalog === undefined || name.catalog === context.databaseName) return;
  throw new SqlError(
    SqlState.featureNotSupported,
    `cross-database references are not implemented: "${spellName(name)}"`,
    { offset: name.offset },
  );
}

/** The schemas to look in: the one that is named, if it exists, or else the search path. */
export function schemasFor(context: CallContext, name: NameParts): readonly number[] {
  if (name.schema === undefined) return context.searchPath;
  checkDatabaseName(context, name);
  const schema = findSchema(context, name.schema);
  if (schema === undefined) return [];
  requirePrivilege(context, schema, "usage");
  return [schema.oid];
}

/** The first that `look` finds. With `bySynonym`, a schema's synonym comes after its own object of that name. */
function search<T>(
  context: CallContext,
  name: NameParts,
  bySynonym: boolean,
  look: (namespace: number, name: string) => T | undefined,
): T | undefined {
  for (const namespace of schemasFor(context, name)) {
    const found = look(namespace, name.name);
    if (found !== undefined) return found;
    const synonym = bySynonym ? context.catalog.named("synonym", name.name, namespace) : undefined;
    const target = synonym && search(context, { schema: synonym.targetSchema, name: synonym.targetName }, false, look);
    if (target !== undefined) return target;
  }
  return undefined;
}

/** Queries and writes follow synonyms; DDL passes `false`. A missing schema gives `undefined` too. */
export function findRelation(context: CallContext, name: NameParts, bySynonym = true): Relation | Index | undefined {
  return search(context, name, bySynonym, (namespace, each) => context.catalog.relationNamed(namespace, each));
}

/** The error for a relation that `findRelation` did not find, as a query or a write gets it. */
export function missingRelation(context: CallContext, name: NameParts): SqlError {
  const { schema, offset } = name;
  if (schema !== undefined) requireSchema(context, schema, offset);
  const spelled = spellName({ schema, name: name.name });
  const isSynonym = schemasFor(context, name).some((oid) => context.catalog.named("synonym", name.name, oid));
  const detail = isSynonym ? `translation for synonym "${name.name}" is no longer valid` : undefined;
  return new SqlError(SqlState.undefinedTable, `relation "${spelled}" does not exist on gaussdb`, { offset, detail });
}

export function invalidView({ name }: Pick<View, "name">): SqlError {
  return new SqlError(SqlState.undefinedObject, `The view ${name} is invalid, please make it valid before operation.`, {
    hint: "Please re-add missing table fields.",
  });
}

/** What a query or a write names. */
export function requireRelation(context: CallContext, name: NameParts): Relation {
  const found = findRelation(context, name);
  if (found?.kind === "view" && found.invalid) throw invalidView(found);
  if (isRelation(found)) return found;
  if (found !== undefined) {
    throw new SqlError(SqlState.wrongObjectType, `"${found.name}" is an index`, { offset: name.offset });
  }
  if (findType(context, name)?.fields !== undefined) {
    throw new SqlError(SqlState.wrongObjectType, `"${name.name}" is a composite type`, { offset: name.offset });
  }
  throw missingRelation(context, name);
}

function typeIn(context: CallContext, namespace: number, name: string): SqlType | undefined {
  const builtin = namespace === PG_CATALOG_OID ? context.builtins.typeNamed(name) : undefined;
  const type = builtin ?? typeDefinedBy(context.catalog.typeOwnerNamed(namespace, name));
  if (type !== undefined || !name.startsWith("_")) return type;
  const element = typeDefinedBy(context.catalog.typeOwnerNamed(namespace, name.slice(1)));
  return element === undefined || element.arrayOid === 0 ? undefined : arrayOf(element);
}

/** A built-in type, a user's, or a relation's row type. */
export function findType(context: CallContext, name: NameParts, bySynonym = true): SqlType | undefined {
  const owner = qualifyingPackage(context, name);
  const inPackage = owner?.types.get(name.name);
  if (inPackage !== undefined && (!inPackage.isPrivate || context.currentPackage === owner?.oid)) return inPackage.type;
  return search(context, name, bySynonym, (namespace, each) => typeIn(context, namespace, each));
}

function routinesIn(context: CallContext, namespace: number, name: string): readonly Routine[] {
  const builtins = context.builtins.routinesNamed(namespace, name);
  const own = context.catalog.allNamed("routine", name, namespace).filter(({ member }) => member === undefined);
  return own.length === 0 ? builtins : [...builtins, ...own.map((object) => object.routine)];
}

export function findPackage(context: CallContext, name: NameParts): Package | undefined {
  return search(context, name, true, (namespace, each) => context.catalog.named("package", each, namespace));
}

/** The package of `[schema.]package.name`. */
function qualifyingPackage(context: CallContext, { catalog, schema }: NameParts): Package | undefined {
  return schema === undefined || schema === "pg_catalog"
    ? undefined
    : findPackage(context, { schema: catalog, name: schema });
}

export function membersOf(catalog: Catalog, owner: number): UserRoutine[] {
  return catalog
    .dependentsOf(owner)
    .filter((object): object is UserRoutine => object.kind === "routine" && object.member?.package === owner);
}

function membersNamed(context: CallContext, { oid, namespace }: Package, name: string): Routine[] {
  return context.catalog
    .allNamed("routine", name, namespace)
    .filter(({ member }) => member?.package === oid && (!member.isPrivate || context.currentPackage === oid))
    .map(({ routine }) => routine);
}

/** Throws unless what stands before a name is a schema or a package. */
export function requireQualifier(context: CallContext, name: NameParts): void {
  if (name.schema !== undefined && qualifyingPackage(context, name) === undefined)
    requireSchema(context, name.schema, name.offset);
}

/** As `routineCandidates`, where a qualifier that means nothing is an error. */
export function callableRoutines(context: CallContext, name: NameParts): readonly Routine[] {
  const routines = routineCandidates(context, name);
  if (routines.length === 0) requireQualifier(context, name);
  return routines;
}

/** The routines that a call may mean, in path order. One hides those later on the path that take the same types. */
export function routineCandidates(context: CallContext, name: NameParts): readonly Routine[] {
  const owner = qualifyingPackage(context, name);
  if (owner !== undefined) return membersNamed(context, owner, name.name);
  const current =
    name.schema === undefined && context.currentPackage !== undefined
      ? context.catalog.find("package", context.currentPackage)
      : undefined;
  let found: readonly Routine[] = current === undefined ? [] : membersNamed(context, current, name.name);
  for (const namespace of schemasFor(context, name)) {
    if (name.schema === undefined && namespace === context.temporarySchema) continue;
    const earlier = found;
    const routines = routinesIn(context, namespace, name.name);
    if (earlier.length === 0) found = routines;
    else if (routines.length > 0) {
      found = [...earlier, ...routines.filter((routine) => !earlier.some((other) => sameInputs(other, routine)))];
    }
  }
  if (found.length > 0) return found;
  const bySynonym = search(context, name, true, (namespace, each) => {
    const routines = routinesIn(context, namespace, each);
    return routines.length > 0 && namespace !== context.temporarySchema ? routines : undefined;
  });
  return bySynonym ?? [];
}

/** A relation or index that DDL or a `regclass` names. Their error differs from a query's. */
export function requireDefinedRelation(context: CallContext, name: NameParts, bySynonym = false): Relation | Index {
  const found = findRelation(context, name, bySynonym);
  if (found !== undefined) return found;
  if (name.schema !== undefined) requireSchema(context, name.schema);
  throw new SqlError(
    SqlState.undefinedTable,
    `relation "${spellName({ ...name, catalog: undefined })}" does not exist`,
  );
}

const NAME_PART = /\s*(?:"((?:[^"]|"")+)"|([^\s."][^\s.]*))\s*(\.|$)/gy;

/** Reads a dotted name that is given as a value. Keywords need no quotes there. */
export function splitName(text: string): NameParts {
  requireBrief(text, "name");
  const matches = [...text.matchAll(NAME_PART)];
  if (matches.at(-1)?.[3] !== "") throw new SqlError(SqlState.invalidName, "invalid name syntax");
  const parts = matches.map(
    ([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
  );
  if (parts.length > 3) {
    throw new SqlError(SqlState.syntaxError, `improper relation name (too many dotted names): ${parts.join(".")}`);
  }
  const [name, schema, catalog] = parts.reverse();
  return { name, schema, catalog };
}

export function routineByOid(context: CallContext, oid: number): Routine | undefined {
  return context.catalog.find("routine", oid)?.routine ?? context.builtins.routineByOid(oid);
}
