import { aclEntries } from "../../acl-entries.ts";
import type { CallContext } from "../../call-context.ts";
import { childrenOf } from "../../inheritance.ts";
import { roleName, schemaName } from "../../lookup.ts";
import type { Constraint, MaterializedView, Persistence, Table, View } from "../../objects/index.ts";
import { GLOBAL_TABLESPACE_OID } from "../../objects/index.ts";
import { INDEX_METHODS } from "../../operator-classes.ts";
import { optionList } from "../../print/index-definition.ts";
import { printView } from "../../print/tree.ts";
import {
  allClasses,
  type Class,
  classByOid,
  classesIn,
  classesInSchemaNamed,
  classesNamed,
  includedNumbers,
  objectsOf,
} from "../classes.ts";
import {
  arrayOrNull,
  type Cells,
  derivedOid,
  expanding,
  type Listing,
  type Listings,
  listing,
  originOf,
} from "../listing.ts";

const PERSISTENCE: Readonly<Record<Persistence, string>> = {
  permanent: "p",
  unlogged: "u",
  temporary: "t",
  globalTemporary: "g",
};

export function relationKindOf(item: Class): string {
  switch (item.kind) {
    case "system":
      return item.relationKind === "view" ? "v" : "r";
    case "index":
      return item.scope === "global" ? "I" : "i";
    case "sequence":
      return item.large ? "L" : "S";
    default:
      return { table: "r", view: "v", materializedView: "m", composite: "c" }[item.kind];
  }
}

function persistenceOf(item: Class, { catalog }: CallContext): string {
  if (item.kind === "composite") return "p";
  return PERSISTENCE[(item.kind === "index" ? catalog.relation(item.table) : item).persistence];
}

function partitionKindOf(item: Class): string {
  if (item.kind === "index") return item.scope === "local" ? "p" : "n";
  if (item.kind !== "table" || item.partitioning === undefined) return "n";
  return item.partitioning.subpartitionBy === undefined ? "p" : "s";
}

function countConstraints(item: Class, { catalog }: CallContext, type: Constraint["type"]): number {
  return catalog.constraintsOf(item.oid).filter((constraint) => constraint.type === type).length;
}

function hasIndexes(item: Class, { catalog }: CallContext): boolean {
  return catalog.indexesOf(item.oid).length > 0;
}

/** The real server enforces foreign keys with triggers, and psql looks for keys only where this says so. */
function hasTriggers(item: Class, context: CallContext): boolean {
  const { catalog } = context;
  return (
    catalog.triggersOf(item.oid).length +
      catalog.foreignKeysTo(item.oid).length +
      countConstraints(item, context, "foreignKey") >
    0
  );
}

const isShared = (item: Class): boolean => item.kind === "system" && item.shared;

export function hasQuery(item: Class): item is View | MaterializedView {
  return item.kind === "view" || item.kind === "materializedView";
}

function pgClass(): Listing<Class> {
  return {
    items: allClasses,
    byOid: { oid: classByOid, relnamespace: classesIn },
    byName: { relname: classesNamed },
    columns: {
      oid: (item) => item.oid,
      relname: (item) => item.name,
      relnamespace: (item) => item.namespace,
      reltype: (item) => (item.kind === "index" || item.kind === "system" ? 0 : item.rowType.oid),
      reloftype: (item) => (item.kind === "table" ? (item.ofType ?? 0) : 0),
      relowner: (item) => item.owner,
      relam: (item) => (item.kind === "index" ? INDEX_METHODS[item.method] : 0),
      relfilenode: (item) => item.oid,
      reltablespace: (item) => (isShared(item) ? GLOBAL_TABLESPACE_OID : 0),
      relpages: (item) => Number(item.kind === "sequence" || (item.kind === "index" && item.scope !== "local")),
      reltuples: (item) => Number(item.kind === "sequence"),
      relhasindex: hasIndexes,
      relisshared: isShared,
      relpersistence: persistenceOf,
      relkind: relationKindOf,
      relnatts: (item) =>
        item.kind === "index" ? item.keys.length + includedNumbers(item).length : item.columns.length,
      relchecks: (item, context) => countConstraints(item, context, "check"),
      relhasoids: (item) => item.kind === "system" && item.hasOids,
      relhaspkey: (item, context) => countConstraints(item, context, "primaryKey") > 0,
      relhasrules: (item, { catalog }) => "vm".includes(relationKindOf(item)) || catalog.rulesOf(item.oid).length > 0,
      relhastriggers: hasTriggers,
      relhassubclass: (item, { catalog }) => childrenOf(catalog, item.oid).length > 0,
      relcmprs: (item) => Number(item.kind === "table"),
      relhasclusterkey: (item, context) => countConstraints(item, context, "clusterKey") > 0,
      relrowmovement: (item) => item.kind === "table" && item.partitioning?.rowMovement === true,
      parttype: partitionKindOf,
      relacl: (item) => aclEntries(item.acl),
      reloptions: (item) => (item.kind === "composite" ? null : arrayOrNull(optionList(item.options))),
      relreplident: (item) => (item.kind === "table" ? "d" : "n"),
      relbucket: null,
    },
  };
}

/** A view such as `pg_tables`, whose columns are named after `noun`, of the classes of one `relkind`. */
function classView(kind: string, noun: string, columns: Cells<Class>): Listing<Class> {
  const ofKind = (item: Class): Class[] => (relationKindOf(item) === kind ? [item] : []);
  return {
    items: (context) => allClasses(context).flatMap(ofKind),
    byName: { [`${noun}name`]: expanding(classesNamed, ofKind), schemaname: expanding(classesInSchemaNamed, ofKind) },
    columns: {
      schemaname: (item, context) => schemaName(context, item.namespace),
      [`${noun}name`]: (item) => item.name,
      [`${noun}owner`]: (item, context) => roleName(context, item.owner),
      hasindexes: hasIndexes,
      definition: (item, context) => (hasQuery(item) ? printView(context, item, { pretty: false }) : null),
      ...columns,
    },
  };
}

export function withQuery(item: Class): (View | MaterializedView)[] {
  return hasQuery(item) ? [item] : [];
}

/** The view whose rule has this OID. */
export function viewOfRule(context: CallContext, rule: number): (View | MaterializedView)[] {
  return classByOid(context, originOf(rule).owner).flatMap(withQuery);
}

function pgInherits(): Listing<{ readonly child: Table; readonly place: number }> {
  const parentsOf = (child: Class): { child: Table; place: number }[] =>
    child.kind === "table" ? (child.parents ?? []).map((_, place) => ({ child, place })) : [];
  return {
    items: (context) => objectsOf(context, "table").flatMap(parentsOf),
    byOid: {
      inhrelid: expanding(classByOid, parentsOf),
      inhparent: ({ catalog }, parent) =>
        childrenOf(catalog, parent)
          .flatMap(parentsOf)
          .filter(({ child, place }) => child.parents?.[place] === parent),
    },
    columns: {
      inhrelid: ({ child }) => child.oid,
      inhparent: ({ child, place }) => child.parents?.[place],
      inhseqno: ({ place }) => place + 1,
    },
  };
}

export function relationListings(): Listings {
  return {
    pg_class: listing(pgClass()),
    pg_inherits: listing(pgInherits()),
    pg_tables: listing(
      classView("r", "table", {
        tablespace: (item) => (isShared(item) ? "pg_global" : null),
        hasrules: (item, { catalog }) => catalog.rulesOf(item.oid).length > 0,
        hastriggers: hasTriggers,
        tablecreator: (item, context) => (item.kind === "system" ? null : roleName(context, item.owner)),
      }),
    ),
    // ORMs join this one to find a table's OID. Its counts are of disk blocks, of which there are none.
    pg_statio_all_tables: listing(
      classView("r", "rel", { relid: (item) => item.oid, heap_blks_read: 0, heap_blks_hit: 0 }),
    ),
    pg_views: listing(classView("v", "view", {})),
    gs_matviews: listing(classView("m", "matview", {})),
    gs_matview: listing({
      items: (context) => objectsOf(context, "materializedView"),
      columns: {
        oid: (view) => derivedOid(view.oid),
        matviewid: (view) => view.oid,
        ivm: (view) => view.incremental,
        needrefresh: null,
      },
    }),
  };
}
