import type { EnumLabel } from "../../../types/enum.ts";
import { baseType, NO_TYPMOD, type SqlType } from "../../../types/sql-type.ts";
import { aclEntries } from "../../acl-entries.ts";
import type { CallContext } from "../../call-context.ts";
import { typeDefinedBy } from "../../catalog.ts";
import { PG_CATALOG_OID } from "../../namespaces.ts";
import {
  type CatalogObject,
  type DomainDefinition,
  INITIAL_ROLE_OID,
  type TypeDefinition,
} from "../../objects/index.ts";
import { defaultOperatorClass } from "../../operator-classes.ts";
import { printExpr } from "../../print/tree.ts";
import { asClass } from "../classes.ts";
import { expressionHandle } from "../expression-handles.ts";
import { expanding, type Listing, type Listings, listing, maybe } from "../listing.ts";
import { alignmentOf, collationOidOf, storageOf } from "../type-storage.ts";

type Direction = "in" | "out" | "recv" | "send";

/** What the names of a type's input and output functions start with, where that is not the type's name. */
const KIND_STEMS: Readonly<Record<string, string | undefined>> = { c: "record", e: "enum", r: "range", o: "array" };
const NAME_STEMS: Readonly<Record<string, string | undefined>> = {
  clob: "text",
  refcursor: "text",
  blob: "raw",
  polygon: "poly",
  money: "cash",
};

function functionOid({ builtins }: CallContext, ...names: readonly string[]): number {
  return names.flatMap((name) => builtins.routinesNamed(PG_CATALOG_OID, name))[0]?.oid ?? 0;
}

function conversionOid(type: SqlType, direction: Direction, context: CallContext): number {
  if (type.base !== undefined) {
    return direction === "in" || direction === "recv"
      ? functionOid(context, `domain_${direction}`)
      : conversionOid(baseType(type), direction, context);
  }
  const stem =
    type.element?.arrayOid === type.oid ? "array" : (KIND_STEMS[type.kind] ?? NAME_STEMS[type.name] ?? type.name);
  return functionOid(context, `${stem}${direction}`, `${stem}_${direction}`);
}

/** The type that an object defines, and its array type. */
function typesOf(object: CatalogObject | undefined, { catalog }: CallContext): SqlType[] {
  const type = typeDefinedBy(object);
  if (type === undefined || object?.kind === "system") return [];
  return object?.kind === "sequence" ? [type] : [type, ...maybe(catalog.typeByOid(type.arrayOid))];
}

function typeByOid(context: CallContext, oid: number): SqlType[] {
  const type = context.typeByOid(oid);
  return type?.namespace === PG_CATALOG_OID ? maybe(context.builtins.typeNamed(type.name)) : maybe(type);
}

function typesNamed(context: CallContext, name: string): SqlType[] {
  const { catalog, builtins } = context;
  const owners = catalog
    .allOf("schema")
    .flatMap(({ oid }) =>
      [...new Set([name, name.replace(/^_/, "")])].map((each) => catalog.typeOwnerNamed(oid, each)),
    );
  return [...maybe(builtins.typeNamed(name)), ...owners.flatMap((owner) => typesOf(owner, context))].filter(
    (type) => type.name === name,
  );
}

function definitionOf({ oid }: SqlType, { catalog }: CallContext): TypeDefinition | undefined {
  return catalog.find("type", oid)?.definition;
}

function domainOf(type: SqlType, context: CallContext): DomainDefinition | undefined {
  const definition = definitionOf(type, context);
  return definition?.kind === "domain" ? definition : undefined;
}

function pgType(): Listing<SqlType> {
  return {
    items: (context) => [
      ...context.builtins.allTypes(),
      ...context.catalog.all().flatMap((object) => typesOf(object, context)),
    ],
    byOid: { oid: typeByOid },
    byName: { typname: typesNamed },
    columns: {
      oid: (type) => type.oid,
      typname: (type) => type.name,
      typnamespace: (type) => type.namespace,
      typowner: (type, { catalog }) => catalog.typeOwner(type.oid)?.owner ?? INITIAL_ROLE_OID,
      typlen: (type) => type.length,
      typbyval: (type) => type.byValue,
      typtype: (type) => type.kind,
      typcategory: (type) => type.category,
      typispreferred: (type) => type.preferred,
      typisdefined: (type, context) => definitionOf(type, context)?.kind !== "shell",
      typdelim: (type) => (type.element ?? type).delimiter ?? ",",
      typrelid: (type, { catalog }) => (type.kind === "c" ? (asClass(catalog.typeOwner(type.oid))[0]?.oid ?? 0) : 0),
      typelem: (type) => (type.kind === "o" ? type.element?.arrayOid : undefined) ?? type.elementOid,
      typarray: (type, { catalog }) => (catalog.typeOwner(type.oid)?.kind === "sequence" ? 0 : type.arrayOid),
      typinput: (type, context) => conversionOid(type, "in", context),
      typoutput: (type, context) => conversionOid(type, "out", context),
      typreceive: (type, context) => conversionOid(type, "recv", context),
      typsend: (type, context) => conversionOid(type, "send", context),
      typmodin: (type, context) => functionOid(context, `${(type.element ?? type).name}typmodin`),
      typmodout: (type, context) => functionOid(context, `${(type.element ?? type).name}typmodout`),
      typalign: alignmentOf,
      typstorage: storageOf,
      typnotnull: (type, context) => domainOf(type, context)?.notNull ?? false,
      typbasetype: (type) => type.base?.type.oid ?? 0,
      typtypmod: (type) => type.base?.typmod ?? NO_TYPMOD,
      typcollation: (type, context) => collationOidOf(domainOf(type, context)?.value ?? { type }),
      typdefaultbin: (type, context) => domainOf(type, context)?.default && expressionHandle("DEFAULT", type.oid),
      typdefault(type, context): string | undefined {
        const expr = domainOf(type, context)?.default;
        return expr && printExpr(context, expr);
      },
      typacl: (type, { catalog }) => aclEntries(catalog.find("type", type.oid)?.acl),
    },
  };
}

export function typeListings(): Listings {
  const labelsOf = (type: SqlType): { type: SqlType; label: EnumLabel }[] =>
    (type.labels ?? []).map((label) => ({ type, label })).sort((a, b) => a.label.oid - b.label.oid);
  return {
    pg_type: listing(pgType()),
    pg_enum: listing({
      items: ({ catalog }) => catalog.allOf("type").flatMap(({ type }) => labelsOf(type)),
      byOid: { enumtypid: expanding(typeByOid, labelsOf) },
      columns: {
        oid: ({ label }) => label.oid,
        enumtypid: ({ type }) => type.oid,
        enumsortorder: ({ label }) => label.order,
        enumlabel: ({ label }) => label.label,
      },
    }),
    pg_set: listing({
      items: ({ catalog }) =>
        catalog
          .allOf("type")
          .flatMap(({ oid, type: { members = [] } }) => members.map((_, at) => ({ oid, members, at }))),
      columns: {
        settypid: ({ oid }) => oid,
        setnum: ({ members }) => members.length,
        setsortorder: ({ at }) => at,
        setlabel: ({ members, at }) => members[at],
      },
    }),
    pg_range: listing<SqlType>({
      items: ({ builtins, catalog }) =>
        [...builtins.allTypes(), ...catalog.allOf("type").map(({ type }) => type)].filter(({ kind }) => kind === "r"),
      columns: {
        rngtypid: (type) => type.oid,
        rngsubtype: (type) => type.subtype?.oid,
        rngsubopc: ({ subtype }, context) => subtype && defaultOperatorClass(context, "btree", subtype)?.oid,
        rngcanonical: ({ name }, context) => functionOid(context, `${name}_canonical`),
        rngsubdiff: ({ name }, context) => functionOid(context, `${name}_subdiff`),
      },
    }),
  };
}
