import type { SqlType } from "../../types/sql-type.ts";
import type { CallContext } from "../call-context.ts";
import {
  type CatalogObject,
  type Index,
  isKind,
  isRelation,
  type ObjectBase,
  type ObjectKind,
  type ObjectOf,
  type Relation,
  type TableColumn,
} from "../objects/index.ts";
import { type Finder, maybe } from "./listing.ts";

/** A composite type as `pg_class` lists it, under an OID of its own. */
export interface CompositeClass extends ObjectBase {
  readonly kind: "composite";
  readonly columns: readonly TableColumn[];
  readonly rowType: SqlType;
}

/** What has a row in `pg_class`. */
export type Class = Relation | Index | CompositeClass;

export function asClass(object: CatalogObject | undefined): Class[] {
  if (isRelation(object) || object?.kind === "index") return [object];
  if (object?.kind !== "type" || object.definition.kind !== "composite") return [];
  const { name, namespace, owner, type, definition } = object;
  return [
    { kind: "composite", oid: definition.relation, name, namespace, owner, columns: definition.columns, rowType: type },
  ];
}

export function allClasses({ catalog }: CallContext): Class[] {
  const classes: Class[] = [...(catalog.system?.all() ?? [])];
  for (const object of catalog.all()) {
    if (object.kind === "type") classes.push(...asClass(object));
    else if (object.kind === "index" || isRelation(object)) classes.push(object);
  }
  return classes;
}

export function classByOid({ catalog }: CallContext, oid: number): Class[] {
  const object = catalog.get(oid);
  return asClass(object?.kind === "type" ? undefined : (object ?? catalog.compositeOf(oid)));
}

export function classesNamed({ catalog }: CallContext, name: string): Class[] {
  return catalog
    .allOf("schema")
    .flatMap(({ oid }) => asClass(catalog.relationNamed(oid, name) ?? catalog.typeOwnerNamed(oid, name)));
}

export function classesIn(context: CallContext, namespace: number): Class[] {
  const { catalog } = context;
  const own = catalog
    .dependentsOf(namespace)
    .flatMap((object) => [object, ...(isRelation(object) ? catalog.indexesOf(object.oid) : [])]);
  return [...(catalog.system?.all() ?? []), ...own].filter((object) => object.namespace === namespace).flatMap(asClass);
}

export function classesInSchemaNamed(context: CallContext, name: string): Class[] {
  return maybe(context.catalog.named("schema", name)).flatMap(({ oid }) => classesIn(context, oid));
}

/** The objects of one kind in the current database, oldest first. */
export function objectsOf<K extends ObjectKind>({ catalog }: CallContext, kind: K): ObjectOf<K>[] {
  return catalog.all().filter((object) => isKind(object, kind));
}

export function finderByOid<K extends ObjectKind>(kind: K): Finder<ObjectOf<K>, number> {
  return ({ catalog }, oid) => maybe(catalog.find(kind, oid));
}

/** For the kinds of which a schema may hold several of one name. */
export function finderByName<K extends "routine" | "constraint" | "trigger">(
  kind: K,
): (context: CallContext, name: string) => ObjectOf<K>[] {
  return ({ catalog }, name) => catalog.occupiedSchemas().flatMap((oid) => catalog.allNamed(kind, name, oid));
}

/** The OIDs of the system tables, as `classoid` and `classid` hold them. */
export const CLASS_IDS = {
  relation: 1259,
  type: 1247,
  routine: 1255,
  schema: 2615,
  constraint: 2606,
  trigger: 2620,
  policy: 3254,
  cast: 2605,
  operator: 2617,
  default: 2604,
  rule: 2618,
  extension: 3079,
  synonym: 3546,
  package: 7815,
  directory: 4347,
  largeObject: 2613,
  defaultPrivileges: 826,
  anyPrivilege: 5566,
  role: 1260,
  database: 1262,
  tablespace: 1213,
} as const;

export function classIdOf(object: CatalogObject): number {
  return isRelation(object) || object.kind === "index" ? CLASS_IDS.relation : CLASS_IDS[object.kind];
}

export const TABLE_OID_COLUMN = -7;

/** A global index also holds the partition of each row. */
export function includedNumbers({ include, scope }: Index): readonly number[] {
  return scope === "global" ? [...include, TABLE_OID_COLUMN] : include;
}
