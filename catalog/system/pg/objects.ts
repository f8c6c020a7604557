import { FIRST_USER_OID } from "../../../types/sql-type.ts";
import { allCollations, type NamedCollation } from "../../../types/text/collations.ts";
import { findEncoding } from "../../../types/text/encodings.ts";
import { text } from "../../../types/text/types.ts";
import { aclEntries } from "../../acl-entries.ts";
import { EXTENSION_NAMESPACES, PG_CATALOG_OID } from "../../namespaces.ts";
import {
  type CatalogObject,
  DEFAULT_TABLESPACE_OID,
  INITIAL_ROLE_OID,
  type ObjectBase,
  type Schema,
} from "../../objects/index.ts";
import { finderByOid } from "../classes.ts";
import { type Cells, type Listings, listing, maybe } from "../listing.ts";
import { collationOidOf } from "../type-storage.ts";

/** The columns that most catalogs have, under the prefix of their names. */
export function identityColumns(prefix: string): Cells<ObjectBase> {
  return {
    oid: (object) => object.oid,
    [`${prefix}name`]: (object) => object.name,
    [`${prefix}namespace`]: (object) => object.namespace,
    [`${prefix}owner`]: (object) => object.owner,
    [`${prefix}acl`]: (object) => aclEntries(object.acl),
  };
}

const OBJECT_TYPES: Partial<Record<CatalogObject["kind"], string>> = {
  table: "r",
  index: "i",
  sequence: "s",
  view: "v",
  materializedView: "m",
  routine: "P",
  package: "S",
};

function localeOf({ name }: NamedCollation): string {
  if (name === "default") return "";
  return name === "ucs_basic" ? "C" : name;
}

export function objectListings(): Listings {
  return {
    pg_namespace: listing<Schema>({
      items: ({ catalog }) => catalog.allOf("schema"),
      byOid: { oid: finderByOid("schema") },
      byName: { nspname: ({ catalog }, name) => maybe(catalog.named("schema", name)) },
      columns: {
        ...identityColumns("nsp"),
        in_redistribution: "n",
        nspcollation: ({ defaultCollation }) =>
          defaultCollation && collationOidOf({ type: text, collationName: defaultCollation }),
      },
    }),
    pg_database: listing({
      items: ({ sharedCatalog }) => sharedCatalog.allOf("database"),
      columns: {
        ...identityColumns("dat"),
        datdba: (database) => database.owner,
        encoding: (database) => findEncoding(database.encoding)?.id,
        datcollate: (database) => database.collate,
        datctype: (database) => database.ctype,
        datistemplate: (database) => database.isTemplate,
        datallowconn: (database) => database.allowConnections,
        datconnlimit: (database) => database.connectionLimit,
        datlastsysoid: FIRST_USER_OID - 1,
        dattablespace: DEFAULT_TABLESPACE_OID,
        datcompatibility: (database) => database.compatibility,
      },
    }),
    pg_tablespace: listing({
      items: ({ sharedCatalog }) => sharedCatalog.allOf("tablespace"),
      columns: identityColumns("spc"),
    }),
    pg_extension: listing({
      items: ({ catalog }) => catalog.allOf("extension"),
      columns: {
        ...identityColumns("ext"),
        extnamespace: (extension) => extension.schema,
        extrelocatable: (extension) => extension.name !== "plpgsql",
        extversion: (extension) => extension.version,
      },
    }),
    pg_available_extensions: listing<string>({
      items: ({ catalog }) => new Set([...catalog.allOf("extension"), ...EXTENSION_NAMESPACES].map(({ name }) => name)),
      columns: {
        name: (name) => name,
        default_version: (name, { catalog }) => catalog.named("extension", name)?.version ?? "1.0",
        installed_version: (name, { catalog }) => catalog.named("extension", name)?.version,
        comment: (name, { catalog }) => catalog.named("extension", name)?.comment,
      },
    }),
    pg_synonym: listing({
      items: ({ catalog }) => catalog.allOf("synonym"),
      columns: {
        ...identityColumns("syn"),
        synobjschema: (synonym) => synonym.targetSchema,
        synobjname: (synonym) => synonym.targetName,
      },
    }),
    pg_directory: listing({
      items: ({ catalog }) => catalog.allOf("directory"),
      columns: {
        ...identityColumns("dir"),
        owner: (directory) => directory.owner,
        dirpath: (directory) => directory.path,
      },
    }),
    pg_default_acl: listing({
      items: ({ catalog }) => catalog.allOf("defaultPrivileges"),
      columns: {
        ...identityColumns("defacl"),
        defaclrole: (defaults) => defaults.owner,
        defaclobjtype: ({ objectKind }) => ({ table: "r", sequence: "S", routine: "f", type: "T" })[objectKind],
      },
    }),
    pg_largeobject_metadata: listing({
      items: ({ catalog }) => catalog.allOf("largeObject").toReversed(),
      columns: { ...identityColumns("lom"), oid: (object) => -object.oid },
    }),
    pg_largeobject: listing({
      items: ({ catalog }) =>
        catalog
          .allOf("largeObject")
          .toReversed()
          .flatMap(({ oid, pages }) => pages.toArray().map(([number, data]) => ({ oid, number, data }))),
      columns: { loid: (page) => -page.oid, pageno: (page) => page.number, data: (page) => page.data },
    }),
    pg_object: listing<CatalogObject>({
      items: ({ catalog }) => catalog.all().filter(({ kind }) => kind in OBJECT_TYPES),
      byOid: { object_oid: ({ catalog }, oid) => maybe(catalog.get(oid)).filter(({ kind }) => kind in OBJECT_TYPES) },
      columns: {
        object_oid: (object) => object.oid,
        object_type: (object) => OBJECT_TYPES[object.kind],
        creator: (object) => object.owner,
        valid: (object) => !(object.kind === "view" && object.invalid),
      },
    }),
    pg_collation: listing({
      items: allCollations,
      columns: {
        oid: (collation) => collation.oid,
        collname: (collation) => collation.name,
        collnamespace: PG_CATALOG_OID,
        collowner: INITIAL_ROLE_OID,
        collencoding: (collation) => collation.encoding,
        collcollate: localeOf,
        collctype: localeOf,
        collpadattr: ({ modeB }) => modeB && (modeB.padsSpaces ? "PAD SPACE" : "NO PAD"),
        collisdef: ({ modeB }) => modeB?.isDefault || null,
      },
    }),
  };
}
