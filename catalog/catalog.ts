import type SortedBTree from "sorted-btree";
import { arrayOf } from "../types/array/type.ts";
import { SqlError, SqlState, unreachable } from "../types/error.ts";
import { lazyModule } from "../types/lazy.ts";
import { FIRST_USER_OID, type SqlType } from "../types/sql-type.ts";
import { dependenciesOf } from "./dependencies.ts";
import {
  type CatalogObject,
  type Constraint,
  type ForeignKey,
  type Index,
  isKind,
  isRelation,
  type ObjectKind,
  type ObjectOf,
  type Policy,
  type Relation,
  type Rule,
  type SystemRelation,
  type Trigger,
} from "./objects/index.ts";

type BTree<K, V> = SortedBTree.default<K, V>;
const trees = lazyModule<typeof SortedBTree>("sorted-btree");

/** The relations of `pg_catalog` and `information_schema`, which are the same in each database and built on demand. */
export interface SystemRelations {
  get(oid: number): SystemRelation | undefined;
  named(namespace: number, name: string): SystemRelation | undefined;
  all(): Iterable<SystemRelation>;
}

/** Objects whose names can clash share a class. */
type NameClass = Exclude<ObjectKind, Relation["kind"] | "index"> | "relation";

/** Classes in which a schema may hold several objects of one name. */
const SHARED_NAMES: ReadonlySet<NameClass> = new Set([
  "routine",
  "constraint",
  "trigger",
  "rule",
  "policy",
  "operator",
  "defaultPrivileges",
  "anyPrivilege",
]);

interface Entry {
  readonly object: CatalogObject;
  /** Its keys, which take a walk over all its expressions to work out. */
  readonly keys: readonly string[];
}

interface Indexes {
  readonly objects: BTree<number, Entry>;
  /** To OIDs, from keys of the sorts below. */
  readonly keys: BTree<string, number>;
}

/** Quicker than the tree's own comparison, which first asks what its operands are. */
const compareOids = (a: number, b: number): number => a - b;
const compareKeys = (a: string, b: string): number => (a < b ? -1 : a === b ? 0 : 1);

const nameKey = (nameClass: NameClass, namespace: number, name: string): string =>
  `${nameClass} ${namespace} ${name}\0`;
const dependentKey = (on: number): string => `> ${on} `;
const partKey = (table: number): string => `. ${table} `;
const compositeKey = (relation: number): string => `# ${relation}`;
const typeKey = (type: number): string => `= ${type}`;
/** Pads so that keys that differ only by OID sort in the order of creation. */
const suffix = (oid: number): string => String(oid).padStart(10, "0");

/** The type that an object defines. */
export function typeDefinedBy(object: CatalogObject | undefined): SqlType | undefined {
  if (object?.kind === "type") return object.type;
  return isRelation(object) ? object.rowType : undefined;
}

function nameKeysOf(object: CatalogObject): string[] {
  const { oid, namespace, name } = object;
  if (isRelation(object)) return [nameKey("relation", namespace, name), nameKey("type", namespace, name)];
  if (object.kind === "index") return [nameKey("relation", namespace, name)];
  return [nameKey(object.kind, namespace, name) + (SHARED_NAMES.has(object.kind) ? suffix(oid) : "")];
}

function keysOf(object: CatalogObject): string[] {
  const keys = nameKeysOf(object);
  for (const on of new Set(dependenciesOf(object).map((dependency) => dependency.on))) {
    keys.push(dependentKey(on) + suffix(object.oid));
  }
  if ("table" in object) keys.push(partKey(object.table) + suffix(object.oid));
  const type = typeDefinedBy(object);
  if (type !== undefined) keys.push(typeKey(type.oid));
  if (type !== undefined && type.arrayOid !== 0) keys.push(typeKey(type.arrayOid));
  if (object.kind === "type" && object.definition.kind === "composite")
    keys.push(compositeKey(object.definition.relation));
  return keys;
}

/**
 * The objects of a database, or those of the whole server, at one moment. It never changes: `with` and `without`
 * give a new catalog that shares nearly all of the old one. They and each lookup take logarithmic time.
 */
export class Catalog {
  readonly system: SystemRelations | undefined;
  private readonly indexes: Indexes;
  private knownSchemas: readonly number[] | undefined;
  private readonly knownKinds = new Map<ObjectKind, readonly CatalogObject[]>();
  private readonly knownDependents = new Map<number, readonly CatalogObject[]>();
  private readonly knownParts = new Map<number, readonly CatalogObject[]>();
  /** The last that was found under each name. */
  private readonly knownRelations = new Map<string, Relation | Index>();

  private constructor(indexes: Indexes, system: SystemRelations | undefined) {
    this.indexes = indexes;
    this.system = system;
  }

  static of(objects: readonly CatalogObject[], system?: SystemRelations): Catalog {
    const Tree = trees().default;
    const empty = new Catalog(
      { objects: new Tree(undefined, compareOids), keys: new Tree(undefined, compareKeys) },
      system,
    );
    return objects.reduce((catalog, object) => catalog.with(object), empty);
  }

  get(oid: number): CatalogObject | undefined {
    return this.indexes.objects.get(oid)?.object ?? (oid < FIRST_USER_OID ? this.system?.get(oid) : undefined);
  }

  /** The object if it is of this kind. */
  find<K extends ObjectKind>(kind: K, oid: number): ObjectOf<K> | undefined {
    const object = this.get(oid);
    return isKind(object, kind) ? object : undefined;
  }

  /** For an OID that another object of this catalog holds. */
  require<K extends ObjectKind>(kind: K, oid: number): ObjectOf<K> {
    return this.find(kind, oid) ?? unreachable(`lack of ${kind} ${oid}`);
  }

  /** For an OID from an analysed tree: another transaction may have dropped the relation since. */
  relation(oid: number): Relation {
    const object = this.get(oid);
    if (isRelation(object)) return object;
    throw new SqlError(SqlState.undefinedTable, `relation with OID ${oid} does not exist`);
  }

  relationNamed(namespace: number, name: string): Relation | Index | undefined {
    const known = this.knownRelations.get(name);
    if (known?.namespace === namespace) return known;
    const object = this.at(nameKey("relation", namespace, name));
    if (isRelation(object) || object?.kind === "index") {
      this.knownRelations.set(name, object);
      return object;
    }
    return namespace < FIRST_USER_OID ? this.system?.named(namespace, name) : undefined;
  }

  /** A user's type, or the relation whose row type has the name. */
  typeOwnerNamed(namespace: number, name: string): CatalogObject | undefined {
    return this.at(nameKey("type", namespace, name));
  }

  /** Schemas, roles, databases and the others that stand in no schema have the namespace 0. */
  named<K extends NameClass & ObjectKind>(kind: K, name: string, namespace = 0): ObjectOf<K> | undefined {
    const object = this.at(nameKey(kind, namespace, name));
    return isKind(object, kind) ? object : undefined;
  }

  /** For routines, constraints and triggers, of which a schema may hold several of one name. */
  allNamed<K extends NameClass & ObjectKind>(kind: K, name: string, namespace: number): ObjectOf<K>[] {
    return this.under(nameKey(kind, namespace, name)).filter((object) => isKind(object, kind));
  }

  /** The object that defines a type or its array type. */
  typeOwner(typeOid: number): CatalogObject | undefined {
    return this.at(typeKey(typeOid));
  }

  /** The composite type that `pg_class` lists under this OID. */
  compositeOf(relation: number): CatalogObject | undefined {
    return this.at(compositeKey(relation));
  }

  /** A user's type, a row type, or the array type of either. */
  typeByOid(oid: number): SqlType | undefined {
    const type = typeDefinedBy(this.typeOwner(oid));
    return type === undefined || type.oid === oid ? type : arrayOf(type);
  }

  /** In OID order, without the system relations. */
  all(): CatalogObject[] {
    return this.indexes.objects.valuesArray().map(({ object }) => object);
  }

  /** All objects of a kind that is not a relation, without a look at the others. */
  allOf<K extends NameClass & ObjectKind>(kind: K): readonly ObjectOf<K>[] {
    let objects = this.knownKinds.get(kind);
    if (objects === undefined) {
      objects = this.under(`${kind} `)
        .filter((object) => object.kind === kind)
        .sort((a, b) => a.oid - b.oid);
      this.knownKinds.set(kind, objects);
    }
    return objects as readonly ObjectOf<K>[];
  }

  /** The objects that have a dependency on `oid`, oldest first. A schema's are its contents. */
  dependentsOf(oid: number): readonly CatalogObject[] {
    let dependents = this.knownDependents.get(oid);
    if (dependents === undefined) {
      dependents = this.under(dependentKey(oid));
      this.knownDependents.set(oid, dependents);
    }
    return dependents;
  }

  /** The OIDs of the schemas that hold any object, as most of the built-in ones do not. */
  occupiedSchemas(): readonly number[] {
    const isOccupied = (oid: number): boolean =>
      this.indexes.keys.nextHigherKey(dependentKey(oid))?.startsWith(dependentKey(oid)) === true;
    this.knownSchemas ??= this.allOf("schema")
      .map(({ oid }) => oid)
      .filter(isOccupied);
    return this.knownSchemas;
  }

  indexesOf(table: number): Index[] {
    return this.partsOf("index", table);
  }

  constraintsOf(table: number): Constraint[] {
    return this.partsOf("constraint", table);
  }

  triggersOf(table: number): Trigger[] {
    return this.partsOf("trigger", table);
  }

  rulesOf(relation: number): Rule[] {
    return this.partsOf("rule", relation);
  }

  policiesOf(table: number): Policy[] {
    return this.partsOf("policy", table);
  }

  foreignKeysFrom(table: number): ForeignKey[] {
    return this.constraintsOf(table).filter((constraint) => constraint.type === "foreignKey");
  }

  foreignKeysTo(table: number): ForeignKey[] {
    return this.dependentsOf(table).filter(
      (object): object is ForeignKey =>
        object.kind === "constraint" && object.type === "foreignKey" && object.referencedTable === table,
    );
  }

  /** Adds an object, or replaces the one with its OID. */
  with(object: CatalogObject): Catalog {
    return this.replace(object.oid, object);
  }

  without(oid: number): Catalog {
    return this.replace(oid, undefined);
  }

  private replace(oid: number, object: CatalogObject | undefined): Catalog {
    const objects = this.indexes.objects.clone();
    const keys = this.indexes.keys.clone();
    const oldKeys = objects.get(oid)?.keys ?? [];
    const newKeys = object === undefined ? [] : keysOf(object);
    // A write copies a path of the tree, and most changes leave most keys as they are.
    oldKeys.forEach((key, at) => {
      // While two objects swap names, the other may hold this key already.
      if (key !== newKeys[at] && keys.get(key) === oid) keys.delete(key);
    });
    newKeys.forEach((key, at) => {
      if (key !== oldKeys[at] || keys.get(key) !== oid) keys.set(key, oid);
    });
    if (object === undefined) objects.delete(oid);
    else objects.set(oid, { object, keys: newKeys });
    return new Catalog({ objects, keys }, this.system);
  }

  private at(key: string): CatalogObject | undefined {
    const oid = this.indexes.keys.get(key);
    return oid === undefined ? undefined : this.indexes.objects.get(oid)?.object;
  }

  private under(prefix: string): CatalogObject[] {
    const found: CatalogObject[] = [];
    this.indexes.keys.forRange(prefix, `${prefix}\uffff`, false, (_key, oid) => {
      found.push(this.indexes.objects.get(oid)?.object ?? unreachable(`lack of object ${oid}`));
    });
    return found;
  }

  private partsOf<K extends "index" | "constraint" | "trigger" | "rule" | "policy">(
    kind: K,
    table: number,
  ): ObjectOf<K>[] {
    let parts = this.knownParts.get(table);
    if (parts === undefined) {
      parts = this.under(partKey(table));
      this.knownParts.set(table, parts);
    }
    return parts.filter((object) => isKind(object, kind));
  }
}
