import type { CallContext } from "../../call-context.ts";
import { typeDefinedBy } from "../../catalog.ts";
import { dependenciesOf } from "../../dependencies.ts";
import { type CatalogObject, type Dependency, INITIAL_ROLE_OID, isRelation, liveColumns } from "../../objects/index.ts";
import { asClass, CLASS_IDS, classIdOf } from "../classes.ts";
import { derivedOid, type Listings, listing, maybe, originOf } from "../listing.ts";

/** An object as `pg_depend` names it: the OID of its system table, its own, and the number of a column. */
type Address = readonly [classId: number, oid: number, column?: number];

interface Link {
  readonly from: Address;
  readonly to: Address;
  readonly kind: Dependency["kind"];
}

function addressOf({ catalog }: CallContext, { on, column }: Dependency): Address {
  const object = catalog.get(on);
  return [object === undefined ? CLASS_IDS.type : classIdOf(object), on, column];
}

/** On the real server a view's query and a column's default are objects of their own, and have the needs. */
function holderOf(object: CatalogObject, { on, from }: Dependency): Address {
  if (from?.byDefault) return [CLASS_IDS.default, derivedOid(object.oid, from.column)];
  if ("query" in object && on !== object.namespace) return [CLASS_IDS.rule, derivedOid(object.oid)];
  return [classIdOf(object), object.oid, from?.column];
}

/** Ties what the real server makes along with an object to that object. */
function linksOfParts(object: CatalogObject): Link[] {
  const links: Link[] = [];
  const type = typeDefinedBy(object);
  if (type === undefined) return links;
  const ofType: Address = [CLASS_IDS.type, type.oid];
  for (const { oid } of asClass(object)) {
    const ofClass: Address = [CLASS_IDS.relation, oid];
    links.push(
      isRelation(object)
        ? { from: ofType, to: ofClass, kind: "internal" }
        : { from: ofClass, to: ofType, kind: "internal" },
    );
    if ("query" in object) links.push({ from: [CLASS_IDS.rule, derivedOid(oid)], to: ofClass, kind: "internal" });
  }
  if (type.arrayOid !== 0) links.push({ from: [CLASS_IDS.type, type.arrayOid], to: ofType, kind: "internal" });
  for (const { number, default: value, generated } of isRelation(object) ? liveColumns(object) : []) {
    if ((value ?? generated) === undefined) continue;
    links.push({
      from: [CLASS_IDS.default, derivedOid(object.oid, number)],
      to: [CLASS_IDS.relation, object.oid, number],
      kind: "auto",
    });
  }
  return links;
}

function linksOf(object: CatalogObject, context: CallContext): Link[] {
  if (object.kind === "system") return [];
  const needs = dependenciesOf(object);
  const byColumn = new Set(needs.filter(({ column }) => column !== undefined).map(({ on }) => on));
  // The need for a column stands for the need for its table, and a constraint's index needs only the constraint.
  const listed = needs.filter(
    ({ on, column, kind }) =>
      (column !== undefined || !byColumn.has(on)) &&
      (object.kind !== "index" || object.constraint === undefined || kind === "internal"),
  );
  const links = listed.map((need) => ({ from: holderOf(object, need), to: addressOf(context, need), kind: need.kind }));
  return [...linksOfParts(object), ...new Map(links.map((link) => [JSON.stringify(link), link])).values()];
}

/** The object that has an OID, or that the type, default or rule with that OID is a part of. */
function objectBehind({ catalog }: CallContext, oid: number): CatalogObject[] {
  return maybe(
    catalog.get(oid) ?? catalog.typeOwner(oid) ?? catalog.compositeOf(oid) ?? catalog.get(originOf(oid).owner),
  );
}

function databaseOwnerLinks({
  catalog,
  sharedCatalog,
  session,
}: CallContext): { database: number; object: CatalogObject }[] {
  const isOwned = ({ kind, owner }: CatalogObject): boolean =>
    owner !== INITIAL_ROLE_OID &&
    !["index", "constraint", "trigger", "rule", "policy", "cast", "role", "anyPrivilege"].includes(kind);
  return [
    ...sharedCatalog
      .all()
      .filter(isOwned)
      .map((object) => ({ database: 0, object })),
    ...catalog
      .all()
      .filter(isOwned)
      .map((object) => ({ database: session.databaseOid, object })),
  ];
}

export function dependencyListings(): Listings {
  const links = (context: CallContext, objects: Iterable<CatalogObject>): Link[] =>
    [...objects].flatMap((object) => linksOf(object, context));
  return {
    pg_depend: listing<Link>({
      items: (context) => links(context, context.catalog.all()),
      byOid: {
        objid: (context, oid) => links(context, objectBehind(context, oid)).filter(({ from }) => from[1] === oid),
        refobjid: (context, oid) =>
          links(context, new Set([...objectBehind(context, oid), ...context.catalog.dependentsOf(oid)])).filter(
            ({ to }) => to[1] === oid,
          ),
      },
      columns: {
        classid: ({ from }) => from[0],
        objid: ({ from }) => from[1],
        objsubid: ({ from }) => from[2] ?? 0,
        refclassid: ({ to }) => to[0],
        refobjid: ({ to }) => to[1],
        refobjsubid: ({ to }) => to[2] ?? 0,
        deptype: ({ kind }) => kind[0],
      },
    }),
    pg_shdepend: listing({
      items: databaseOwnerLinks,
      columns: {
        dbid: ({ database }) => database,
        classid: ({ object }) => classIdOf(object),
        objid: ({ object }) => Math.abs(object.oid),
        refclassid: CLASS_IDS.role,
        refobjid: ({ object }) => object.owner,
        deptype: "o",
      },
    }),
  };
}
